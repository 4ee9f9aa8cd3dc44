//! Sparse polynomials with integer coefficients.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use dashu_int::ops::{BitTest, DivRem, Gcd};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::limits::{MAX_POLYNOMIAL_TERMS, Work};
use crate::monomial::{Monomial, Variables};
use crate::residue::Residue;
use crate::scalar::Scalar;
use crate::stop::BadFormula;

type Term<const WORDS: usize> = (Monomial<WORDS>, IBig);

/// Terms in rising order of their monomials, none of them zero.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Polynomial<const WORDS: usize>(Vec<Term<WORDS>>);

impl<const WORDS: usize> Polynomial<WORDS> {
    pub const ZERO: Self = Self(Vec::new());

    /// A constant, which must not be zero.
    pub fn constant(value: IBig) -> Self {
        Self(vec![(Monomial::ONE, value)])
    }

    pub fn variable(variable: usize) -> Self {
        Self(vec![(Monomial::variable(variable), IBig::ONE)])
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn variables(&self) -> Variables {
        Monomial::variables(self.0.iter().map(|term| term.0))
    }

    /// Each product of `variables` that occurs, with the polynomial that multiplies it.
    pub fn grouped_by(self, variables: Variables) -> BTreeMap<Monomial<WORDS>, Self> {
        let mut groups = BTreeMap::new();
        for (monomial, coefficient) in self.0 {
            let (taken, rest) = monomial.parted(variables);
            groups.entry(taken).or_insert(Self::ZERO).0.push((rest, coefficient));
        }
        groups
    }

    pub fn has_only_positive_terms(&self) -> bool {
        self.0.iter().all(|(_, coefficient)| *coefficient > IBig::ZERO)
    }

    /// The machine words in the longest coefficient, beyond the first.
    fn extra_words(&self) -> usize {
        self.0.iter().map(|(_, coefficient)| coefficient.bit_len() / 64).max().unwrap_or(0)
    }

    pub fn plus(self, other: Self, work: &mut Work) -> Result<Self, BadFormula> {
        work.spend((self.len() + other.len()) / 2)?;
        let mut sum = Vec::with_capacity(self.len() + other.len());
        let (mut left, mut right) = (self.0.into_iter(), other.0.into_iter());
        while let (Some(a), Some(b)) = (left.as_slice().first(), right.as_slice().first()) {
            match a.0.cmp(&b.0) {
                Ordering::Less => sum.extend(left.next()),
                Ordering::Greater => sum.extend(right.next()),
                Ordering::Equal => {
                    let both = left.next().zip(right.next()).map(|(a, b)| (a.0, a.1 + b.1));
                    sum.extend(both.filter(|(_, coefficient)| !coefficient.is_zero()));
                }
            }
        }
        sum.extend(left.chain(right));
        if sum.len() > MAX_POLYNOMIAL_TERMS {
            Err(BadFormula::PolynomialSize)
        } else {
            Ok(Self(sum))
        }
    }

    pub fn times(&self, other: &Self, work: &mut Work) -> Result<Self, BadFormula> {
        work.spend(self.len().saturating_mul(other.len()).saturating_mul(self.price(other)))?;
        let (short, long) = if self.len() < other.len() { (self, other) } else { (other, self) };
        long.times_terms(&short.0, work)
    }

    /// The steps charged for multiplying one term of `self` by one of `other`.
    fn price(&self, other: &Self) -> usize {
        let (a, b) = (self.extra_words(), other.extra_words());
        1 + (a + b) / 3 + a * b / 64
    }

    fn times_terms(&self, terms: &[Term<WORDS>], work: &mut Work) -> Result<Self, BadFormula> {
        match terms {
            [] => Ok(Self::ZERO),
            [(monomial, coefficient)] => {
                let mut product = Vec::with_capacity(self.len());
                for term in &self.0 {
                    product.push((term.0.times(*monomial)?, &term.1 * coefficient));
                }
                Ok(Self(product))
            }
            _ => {
                let (low, high) = terms.split_at(terms.len() / 2);
                self.times_terms(low, work)?.plus(self.times_terms(high, work)?, work)
            }
        }
    }

    /// `self * base^exponent`.
    pub fn times_power(
        mut self,
        base: &Self,
        exponent: u32,
        work: &mut Work,
    ) -> Result<Self, BadFormula> {
        if let [(monomial, coefficient)] = base.0.as_slice()
            && coefficient.is_one()
        {
            work.spend(1 + self.len() / 4)?;
            let monomial = monomial.power(exponent)?;
            for term in &mut self.0 {
                term.0 = term.0.times(monomial)?;
            }
            return Ok(self);
        }
        base.check_power(exponent)?;
        for _ in 0..exponent {
            self = self.times(base, work)?;
        }
        Ok(self)
    }

    /// Refuses a power if both bounds on its size, from terms and from degrees, are far too large.
    pub fn check_power(&self, exponent: u32) -> Result<(), BadFormula> {
        if exponent <= 2 || self.len() <= 2 {
            return Ok(());
        }
        let exponent = f64::from(exponent);
        let by_terms: f64 = (1..self.len()).map(|each| 1.0 + exponent / each as f64).product();
        let mut degrees = vec![0; 4 * WORDS];
        for (variable, degree) in self.0.iter().flat_map(|term| term.0.powers()) {
            degrees[variable] = degree.max(degrees[variable]);
        }
        let by_degrees: f64 =
            degrees.iter().map(|&each| 1.0 + exponent * f64::from(each)).product();
        let hopeless = by_terms.min(by_degrees) > 100.0 * MAX_POLYNOMIAL_TERMS as f64;
        if hopeless { Err(BadFormula::PolynomialSize) } else { Ok(()) }
    }

    /// The quotient, if `divisor` leaves no remainder.
    pub fn divided(&self, divisor: &Self, work: &mut Work) -> Result<Option<Self>, BadFormula> {
        let (Some(last), Some((lead, rest))) = (self.0.last(), divisor.0.split_last()) else {
            return Ok(None);
        };
        if last.0.over(lead.0).is_none() || self.0[0].0.over(divisor.0[0].0).is_none() {
            return Ok(None);
        }
        work.spend(self.len())?;
        let price = 2 * divisor.len() * self.price(divisor);
        let mut remainder: BTreeMap<_, _> = self.0.iter().cloned().collect();
        let mut quotient = Vec::new();
        while let Some((monomial, coefficient)) = remainder.pop_last() {
            if coefficient.is_zero() {
                continue;
            }
            work.spend(price)?;
            let (coefficient, left_over) = coefficient.div_rem(&lead.1);
            // A longer quotient would not be a simplification, and a failing one can run on.
            let worthwhile = left_over.is_zero() && quotient.len() < 2 * self.len();
            let Some(monomial) = monomial.over(lead.0).filter(|_| worthwhile) else {
                return Ok(None);
            };
            for term in rest {
                let Ok(product) = term.0.times(monomial) else { return Ok(None) };
                *remainder.entry(product).or_default() -= &term.1 * &coefficient;
            }
            quotient.push((monomial, coefficient));
        }
        quotient.reverse();
        Ok(Some(Self(quotient)))
    }

    /// Divides by the term that all terms share, signed so as to leave the last one positive.
    /// Zero has no such term.
    pub fn take_content(&mut self, work: &mut Work) -> Result<Option<Term<WORDS>>, BadFormula> {
        let Some((mut monomial, lead)) = self.0.last().cloned() else { return Ok(None) };
        let mut divisor = UBig::ZERO;
        for term in &self.0 {
            monomial = monomial.common(term.0);
            if !divisor.is_one() {
                let words = term.1.bit_len() / 64;
                work.spend(words + words * words / 32)?;
                divisor = (&divisor).gcd(&term.1);
            }
        }
        let content = lead.sign() * divisor;
        for term in &mut self.0 {
            term.0 = term.0.over(monomial).expect("the common monomial divides every term");
            if !content.is_one() {
                term.1 /= &content;
            }
        }
        Ok(Some((monomial, content)))
    }

    /// The value at one fixed, arbitrary point.
    pub fn fingerprint(&self) -> Residue {
        self.0.iter().fold(Residue::integer(0), |sum, (monomial, coefficient)| {
            let powers = monomial.powers().map(|(at, to)| Residue::arbitrary(at as u64).raised(to));
            sum + powers.fold(Residue::whole(coefficient), |product, power| product * power)
        })
    }

    pub fn at<S: Scalar>(&self, point: &[S], work: &mut Work) -> Result<S, BadFormula> {
        self.0.iter().try_fold(S::integer(0), |sum, (monomial, coefficient)| {
            let mut term = S::rational(&RBig::from(coefficient.clone()));
            for (variable, exponent) in monomial.powers() {
                term = term.times(&point[variable].power(exponent, work)?, work)?;
            }
            sum.plus(&term, work)
        })
    }
}
