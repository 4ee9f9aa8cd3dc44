//! Rational functions, kept as products so that no polynomial GCD is needed.

use std::cmp::Ordering;
use std::sync::Arc;

use dashu_int::IBig;
use dashu_int::ops::Gcd;
use dashu_ratio::RBig;

use crate::limits::{MAX_DEGREE, Work};
use crate::monomial::Variables;
use crate::polynomial::Polynomial;
use crate::residue::Residue;
use crate::scalar::Scalar;
use crate::stop::BadFormula;

/// An exact rational function of up to four variables for each word of a monomial.
///
/// It is a number times powers of nonzero polynomials. The form is not unique, but zero is always
/// recognised, and that decides equality.
#[derive(Debug, Clone)]
pub(crate) struct Quotient<const WORDS: usize> {
    pub number: RBig,
    /// Sorted, with exponents other than zero. Empty if `number` is zero.
    pub powers: Vec<Power<WORDS>>,
}

type Power<const WORDS: usize> = (Arc<Factor<WORDS>>, i32);

/// A variable, or a polynomial whose terms share no divisor and whose last term is positive.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Factor<const WORDS: usize> {
    /// First, because it settles most comparisons.
    fingerprint: u64,
    pub variables: Variables,
    pub polynomial: Polynomial<WORDS>,
}

impl<const WORDS: usize> Factor<WORDS> {
    pub fn new(polynomial: Polynomial<WORDS>) -> Arc<Self> {
        let (fingerprint, variables) = (polynomial.fingerprint().key(), polynomial.variables());
        Arc::new(Self { fingerprint, variables, polynomial })
    }
}

/// A width of monomial that is in use. Its variables are made once and shared.
pub(crate) trait Width<const WORDS: usize> {
    fn variable(number: usize) -> Arc<Factor<WORDS>>;
}

/// Every factor of either list, with its exponent in each.
fn aligned<'a, const WORDS: usize>(
    mut left: &'a [Power<WORDS>],
    mut right: &'a [Power<WORDS>],
) -> impl Iterator<Item = (&'a Arc<Factor<WORDS>>, i32, i32)> {
    std::iter::from_fn(move || {
        let order = match (left.first(), right.first()) {
            (Some(a), Some(b)) if Arc::ptr_eq(&a.0, &b.0) => Ordering::Equal,
            (Some(a), Some(b)) => a.0.cmp(&b.0),
            (Some(_), None) => Ordering::Less,
            (None, _) => Ordering::Greater,
        };
        let a = if order.is_le() { left.split_off_first() } else { None };
        let b = if order.is_ge() { right.split_off_first() } else { None };
        let exponent = |power: Option<&Power<WORDS>>| power.map_or(0, |power| power.1);
        Some((&a.or(b)?.0, exponent(a), exponent(b)))
    })
}

fn checked(exponent: i64) -> Result<i32, BadFormula> {
    if exponent.abs() > MAX_DEGREE.into() { Err(BadFormula::Degree) } else { Ok(exponent as i32) }
}

impl<const WORDS: usize> Quotient<WORDS>
where
    Factor<WORDS>: Width<WORDS>,
{
    pub fn variable(number: usize) -> Self {
        Self { number: RBig::ONE, powers: vec![(Factor::variable(number), 1)] }
    }

    pub fn at<S: Scalar>(&self, point: &[S], work: &mut Work) -> Result<S, BadFormula> {
        self.powers.iter().try_fold(S::rational(&self.number), |product, (factor, exponent)| {
            let power = factor.polynomial.at(point, work)?.power(exponent.unsigned_abs(), work)?;
            if *exponent < 0 { product.over(&power, work) } else { product.times(&power, work) }
        })
    }

    pub fn evident_sign(&self) -> Option<Ordering> {
        let evident = self.powers.iter().all(|power| power.0.polynomial.has_only_positive_terms());
        evident.then(|| self.number.cmp(&RBig::ZERO))
    }

    pub fn fingerprint(&self) -> Residue {
        self.powers.iter().fold(Residue::rational(&self.number), |product, (factor, exponent)| {
            let power = Residue::from_key(factor.fingerprint).raised(exponent.unsigned_abs());
            product * if *exponent < 0 { power.flipped() } else { power }
        })
    }

    /// `self * polynomial`, cancelling what it can against the divisors of `self`.
    pub fn absorb(
        mut self,
        mut polynomial: Polynomial<WORDS>,
        work: &mut Work,
    ) -> Result<Self, BadFormula> {
        let Some((monomial, content)) = polynomial.take_content(work)? else {
            return Ok(Self::integer(0));
        };
        for (factor, exponent) in &mut self.powers {
            while *exponent < 0 && factor.polynomial.len() > 1 {
                let Some(quotient) = polynomial.divided(&factor.polynomial, work)? else { break };
                polynomial = quotient;
                *exponent += 1;
            }
        }
        let mut powers: Vec<_> =
            monomial.powers().map(|(at, to)| (Factor::variable(at), to as i32)).collect();
        if polynomial.len() > 1 {
            work.spend(2 * polynomial.len())?;
            powers.push((Factor::new(polynomial), 1));
        }
        powers.sort();
        self.times(&Self { number: content.into(), powers }, work)
    }
}

impl<const WORDS: usize> Scalar for Quotient<WORDS>
where
    Factor<WORDS>: Width<WORDS>,
{
    fn integer(value: i64) -> Self {
        Self { number: value.into(), powers: Vec::new() }
    }

    fn rational(value: &RBig) -> Self {
        Self { number: value.clone(), powers: Vec::new() }
    }

    fn is_zero(&self) -> bool {
        self.number.is_zero()
    }

    fn to_integer(&self) -> Option<i64> {
        if self.powers.is_empty() {
            return self.number.to_integer();
        }
        // Factors that cancel unseen, as in (x² − 1)/(x − 1)/(x + 1), may still leave an integer.
        let guess = self.fingerprint().to_integer()?;
        let confirmed = self.equals(&Self::integer(guess), &mut Work::new(2_000));
        (confirmed == Ok(true)).then_some(guess)
    }

    fn negated(&self) -> Self {
        Self { number: -&self.number, powers: self.powers.clone() }
    }

    fn inverse(&self) -> Result<Self, BadFormula> {
        let powers = self.powers.iter().map(|(factor, exponent)| (Arc::clone(factor), -exponent));
        Ok(Self { number: self.number.inverse()?, powers: powers.collect() })
    }

    fn plus(&self, other: &Self, work: &mut Work) -> Result<Self, BadFormula> {
        if self.is_zero() || other.is_zero() {
            return Ok(if self.is_zero() { other } else { self }.clone());
        }
        // This also pays for the arithmetic on the numbers below.
        let numbers = self.number.plus(&other.number, work)?;
        if self.powers.is_empty() && other.powers.is_empty() {
            return Ok(Self { number: numbers, powers: Vec::new() });
        }
        work.spend(16 + self.powers.len() + other.powers.len())?;
        let (a, b) = (&self.number, &other.number);
        let denominator = a.denominator() / a.denominator().gcd(b.denominator()) * b.denominator();
        let whole =
            |n: &RBig| Polynomial::constant(n.numerator() * (&denominator / n.denominator()));
        let (mut left, mut right) = (whole(a), whole(b));
        let mut shared = Vec::new();
        for (factor, in_left, in_right) in aligned(&self.powers, &other.powers) {
            let least = in_left.min(in_right);
            let larger = if in_left > in_right { &mut left } else { &mut right };
            if in_left != in_right {
                let taken = std::mem::replace(larger, Polynomial::ZERO);
                *larger =
                    taken.times_power(&factor.polynomial, in_left.abs_diff(in_right), work)?;
            }
            if least != 0 {
                shared.push((Arc::clone(factor), least));
            }
        }
        let shared = Self { number: RBig::from_parts(IBig::ONE, denominator), powers: shared };
        shared.absorb(left.plus(right, work)?, work)
    }

    fn times(&self, other: &Self, work: &mut Work) -> Result<Self, BadFormula> {
        let number = self.number.times(&other.number, work)?;
        let mut powers = Vec::new();
        if !number.is_zero() {
            work.spend(2 + (self.powers.len() + other.powers.len()) / 2)?;
            powers.reserve(self.powers.len() + other.powers.len());
            for (factor, a, b) in aligned(&self.powers, &other.powers) {
                if a + b != 0 {
                    powers.push((Arc::clone(factor), checked((a + b).into())?));
                }
            }
        }
        Ok(Self { number, powers })
    }

    fn power(&self, exponent: u32, work: &mut Work) -> Result<Self, BadFormula> {
        if exponent == 0 {
            return Ok(Self::integer(1));
        }
        let mut powers = self.powers.clone();
        for power in &mut powers {
            power.1 = checked(i64::from(power.1) * i64::from(exponent))?;
            power.0.polynomial.check_power(power.1.unsigned_abs())?;
        }
        Ok(Self { number: self.number.power(exponent, work)?, powers })
    }

    fn equals(&self, other: &Self, work: &mut Work) -> Result<bool, BadFormula> {
        work.spend(1 + self.powers.len() + other.powers.len())?;
        Ok(self.fingerprint() == other.fingerprint() && self.minus(other, work)?.is_zero())
    }
}
