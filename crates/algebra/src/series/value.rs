//! General terms: sums of polynomial × geometric × binomial terms in the counters.

use super::affine::{Affine, COUNTERS};
use crate::limits::{MAX_EXPONENT, MAX_INDEX_DEGREE, Work};
use crate::scalar::Scalar;
use crate::stop::{BadFormula, Stop, Undecided};

/// The steps charged for handling a term, beside the arithmetic on its parts.
const TERM_STEPS: usize = 2;

/// `coefficient · Π jᵖ·ratioʲ · binom(n, k)`, the product being over the counters j.
#[derive(Debug, Clone)]
pub(crate) struct Term<S> {
    pub coefficient: S,
    pub degrees: [u8; COUNTERS],
    /// Never zero or one: `None` stands for one.
    pub ratios: [Option<S>; COUNTERS],
    pub binomial: Option<Box<(Affine, Affine)>>,
}

#[derive(Debug, Clone)]
pub(crate) enum Value<S> {
    /// The same for all values of the counters.
    Plain(S),
    /// Unlike terms, none of them zero, and at least one with a counter in it.
    Terms(Vec<Term<S>>),
}

/// `base^exponent`.
pub(crate) fn raise<S: Scalar>(base: &S, exponent: i64, work: &mut Work) -> Result<S, BadFormula> {
    if exponent.abs() > MAX_EXPONENT {
        // Powers of ±1 do not grow, so they need no limit.
        return match base.to_integer() {
            Some(1 | -1) => raise(base, exponent % 2, work),
            _ => Err(BadFormula::Exponent),
        };
    }
    let power = base.power(exponent.unsigned_abs() as u32, work)?;
    if exponent < 0 { power.inverse() } else { Ok(power) }
}

fn unless_one<S: Scalar>(ratio: S, work: &mut Work) -> Result<Option<S>, BadFormula> {
    Ok((!ratio.equals(&S::integer(1), work)?).then_some(ratio))
}

impl<S: Scalar> Term<S> {
    pub fn new(coefficient: S) -> Self {
        let ratios = [const { None }; COUNTERS];
        Self { coefficient, degrees: [0; COUNTERS], ratios, binomial: None }
    }

    fn is_polynomial(&self) -> bool {
        self.binomial.is_none() && self.ratios.iter().all(Option::is_none)
    }

    fn is_like(&self, other: &Self, work: &mut Work) -> Result<bool, BadFormula> {
        if self.degrees != other.degrees || self.binomial != other.binomial {
            return Ok(false);
        }
        for pair in self.ratios.iter().zip(&other.ratios) {
            match pair {
                (None, None) => {}
                (Some(a), Some(b)) if a.equals(b, work)? => {}
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    fn multiply(&mut self, other: &Self, work: &mut Work) -> Result<(), Stop> {
        work.spend(TERM_STEPS)?;
        self.coefficient = self.coefficient.times(&other.coefficient, work)?;
        for counter in 0..COUNTERS {
            self.degrees[counter] += other.degrees[counter];
            if self.degrees[counter] > MAX_INDEX_DEGREE {
                return Err(BadFormula::IndexDegree.into());
            }
            if let Some(theirs) = &other.ratios[counter] {
                self.ratios[counter] = match &self.ratios[counter] {
                    Some(ours) => unless_one(ours.times(theirs, work)?, work)?,
                    None => Some(theirs.clone()),
                };
            }
        }
        match (&self.binomial, &other.binomial) {
            (Some(_), Some(_)) => return Err(Undecided::Binomial.into()),
            (None, Some(theirs)) => self.binomial = Some(theirs.clone()),
            (_, None) => {}
        }
        Ok(())
    }

    /// Adds this to `terms`, merging it with a like term.
    fn join(self, terms: &mut Vec<Self>, work: &mut Work) -> Result<(), BadFormula> {
        work.spend(TERM_STEPS + terms.len() / 4)?;
        for at in 0..terms.len() {
            if terms[at].is_like(&self, work)? {
                terms[at].coefficient = terms[at].coefficient.plus(&self.coefficient, work)?;
                if terms[at].coefficient.is_zero() {
                    terms.swap_remove(at);
                }
                return Ok(());
            }
        }
        terms.push(self);
        Ok(())
    }
}

impl<S: Scalar> Value<S> {
    pub fn integer(value: i64) -> Self {
        Self::Plain(S::integer(value))
    }

    pub fn from_terms(mut terms: Vec<Term<S>>) -> Self {
        match terms.as_slice() {
            [] => Self::integer(0),
            [only] if only.degrees == [0; COUNTERS] && only.is_polynomial() => {
                Self::Plain(terms.swap_remove(0).coefficient)
            }
            _ => Self::Terms(terms),
        }
    }

    pub fn into_terms(self) -> Vec<Term<S>> {
        match self {
            Self::Plain(value) if value.is_zero() => Vec::new(),
            Self::Plain(value) => vec![Term::new(value)],
            Self::Terms(terms) => terms,
        }
    }

    pub fn linear(form: Affine) -> Self {
        if let Some(number) = form.to_number() {
            return Self::integer(number);
        }
        let mut terms = Vec::with_capacity(3);
        for (counter, slope) in form.slopes.into_iter().enumerate().filter(|each| each.1 != 0) {
            let mut term = Term::new(S::integer(slope));
            term.degrees[counter] = 1;
            terms.push(term);
        }
        terms.extend((form.constant != 0).then(|| Term::new(S::integer(form.constant))));
        Self::Terms(terms)
    }

    /// `base^exponent`, for a base that is not zero.
    pub fn geometric(base: &S, exponent: Affine, work: &mut Work) -> Result<Self, BadFormula> {
        work.spend(TERM_STEPS)?;
        let mut term = Term::new(raise(base, exponent.constant, work)?);
        for (ratio, slope) in term.ratios.iter_mut().zip(exponent.slopes) {
            if slope != 0 {
                *ratio = unless_one(raise(base, slope, work)?, work)?;
            }
        }
        Ok(Self::from_terms(vec![term]))
    }

    /// The value as a linear form with whole coefficients, if it is one.
    pub fn to_affine(&self) -> Option<Affine> {
        let terms = match self {
            Self::Plain(value) => return value.to_integer().map(Affine::number),
            Self::Terms(terms) => terms,
        };
        let mut form = Affine::default();
        for term in terms {
            if !term.is_polynomial() || term.degrees.iter().sum::<u8>() > 1 {
                return None;
            }
            let counter = term.degrees.iter().position(|&degree| degree == 1);
            let place = counter.map_or(&mut form.constant, |counter| &mut form.slopes[counter]);
            *place = term.coefficient.to_integer()?;
        }
        Some(form)
    }

    pub fn negated(mut self) -> Self {
        match &mut self {
            Self::Plain(value) => *value = value.negated(),
            Self::Terms(terms) => {
                terms.iter_mut().for_each(|term| term.coefficient = term.coefficient.negated());
            }
        }
        self
    }

    /// `1/self`. Only a geometric term is known to be nonzero at every index.
    pub fn inverse(self) -> Result<Self, Stop> {
        let mut terms = match self {
            Self::Plain(value) => return Ok(Self::Plain(value.inverse()?)),
            Self::Terms(terms) => terms,
        };
        let [Term { coefficient, degrees: [0, 0, 0, 0], ratios, binomial: None }] = &mut terms[..]
        else {
            return Err(Undecided::IndexInDivisor.into());
        };
        for part in ratios.iter_mut().flatten().chain([coefficient]) {
            *part = part.inverse()?;
        }
        Ok(Self::Terms(terms))
    }

    pub fn plus(self, other: Self, work: &mut Work) -> Result<Self, BadFormula> {
        let (mut terms, more) = match (self, other) {
            (Self::Plain(a), Self::Plain(b)) => return Ok(Self::Plain(a.plus(&b, work)?)),
            (Self::Plain(plain), terms) | (terms, Self::Plain(plain)) if plain.is_zero() => {
                return Ok(terms);
            }
            (a, b) => (a.into_terms(), b.into_terms()),
        };
        more.into_iter().try_for_each(|term| term.join(&mut terms, work))?;
        Ok(Self::from_terms(terms))
    }

    pub fn scaled(mut self, by: &S, work: &mut Work) -> Result<Self, BadFormula> {
        match &mut self {
            Self::Plain(value) => *value = value.times(by, work)?,
            Self::Terms(_) if by.is_zero() => return Ok(Self::integer(0)),
            Self::Terms(terms) => {
                work.spend(terms.len())?;
                for term in terms {
                    term.coefficient = term.coefficient.times(by, work)?;
                }
            }
        }
        Ok(self)
    }

    pub fn times(self, other: Self, work: &mut Work) -> Result<Self, Stop> {
        let (mut long, mut short) = match (self, other) {
            (value, Self::Plain(by)) | (Self::Plain(by), value) => {
                return Ok(value.scaled(&by, work)?);
            }
            (Self::Terms(a), Self::Terms(b)) => (a, b),
        };
        if long.len() < short.len() {
            std::mem::swap(&mut long, &mut short);
        }
        if let [only] = short.as_slice()
            && only.binomial.is_none()
        {
            // Multiplying by one term cannot make two terms alike, so nothing needs merging.
            long.iter_mut().try_for_each(|term| term.multiply(only, work))?;
            return Ok(Self::from_terms(long));
        }
        let mut product = Vec::with_capacity(long.len() + 1);
        for (a, b) in long.iter().flat_map(|a| short.iter().map(move |b| (a, b))) {
            let mut term = a.clone();
            term.multiply(b, work)?;
            term.join(&mut product, work)?;
        }
        Ok(Self::from_terms(product))
    }

    pub fn power(self, exponent: i64, work: &mut Work) -> Result<Self, Stop> {
        let base = match self {
            Self::Plain(base) => return Ok(Self::Plain(raise(&base, exponent, work)?)),
            _ if exponent.abs() > MAX_EXPONENT => return Err(BadFormula::Exponent.into()),
            _ if exponent < 0 => self.inverse()?,
            _ => self,
        };
        (0..exponent.abs()).try_fold(Self::integer(1), |power, _| power.times(base.clone(), work))
    }

    /// `self·(self − 1)·…`, with `count` factors.
    pub fn falling(&self, count: i64, work: &mut Work) -> Result<Self, Stop> {
        (0..count).try_fold(Self::integer(1), |product, step| {
            work.spend(1)?;
            product.times(self.clone().plus(Self::integer(-step), work)?, work)
        })
    }
}
