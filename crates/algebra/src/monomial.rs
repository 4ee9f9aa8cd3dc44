//! Products of variables, packed four to a word.

use std::array;

use crate::limits::MAX_DEGREE;
use crate::stop::BadFormula;

/// The top bit of each exponent is kept clear, and shows a carry or a borrow.
const GUARDS: u64 = 0x8000_8000_8000_8000;

/// The exponent of each variable. The order is lexicographic, so multiplying preserves it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Monomial<const WORDS: usize>([u64; WORDS]);

/// A set of variables, with bit n for variable n.
pub type Variables = u128;

impl<const WORDS: usize> Monomial<WORDS> {
    pub const ONE: Self = Self([0; WORDS]);

    pub fn variable(variable: usize) -> Self {
        let mut words = [0; WORDS];
        words[variable / 4] = 1 << (16 * (variable % 4));
        Self(words)
    }

    /// Each variable that occurs, with its exponent.
    pub fn powers(self) -> impl Iterator<Item = (usize, u32)> {
        let used = 4 * self.0.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        let exponent = move |at: usize| u32::from((self.0[at / 4] >> (16 * (at % 4))) as u16);
        (0..used).map(move |at| (at, exponent(at))).filter(|&(_, exponent)| exponent > 0)
    }

    /// The variables that occur in any of `monomials`.
    pub fn variables(monomials: impl Iterator<Item = Self>) -> Variables {
        let merged = monomials.fold(Self::ONE, |a, b| Self(array::from_fn(|at| a.0[at] | b.0[at])));
        merged.powers().fold(0, |set, (variable, _)| set | 1 << variable)
    }

    /// The powers of `variables`, and the rest.
    pub fn parted(self, variables: Variables) -> (Self, Self) {
        let mut taken = Self::ONE;
        for (at, exponent) in self.powers().filter(|(at, _)| variables >> at & 1 == 1) {
            taken.0[at / 4] |= u64::from(exponent) << (16 * (at % 4));
        }
        (taken, Self(array::from_fn(|at| self.0[at] - taken.0[at])))
    }

    #[inline]
    pub fn times(self, other: Self) -> Result<Self, BadFormula> {
        let words: [u64; WORDS] = array::from_fn(|at| self.0[at] + other.0[at]);
        let carried = words.iter().fold(0, |all, word| all | word) & GUARDS;
        if carried == 0 { Ok(Self(words)) } else { Err(BadFormula::Degree) }
    }

    pub fn power(self, exponent: u32) -> Result<Self, BadFormula> {
        if self.powers().any(|(_, each)| each.saturating_mul(exponent) > MAX_DEGREE) {
            return Err(BadFormula::Degree);
        }
        Ok(Self(self.0.map(|word| word * u64::from(exponent))))
    }

    #[inline]
    pub fn over(self, other: Self) -> Option<Self> {
        let words: [u64; WORDS] = array::from_fn(|at| (self.0[at] | GUARDS) - other.0[at]);
        let unborrowed = words.iter().fold(GUARDS, |all, word| all & word);
        (unborrowed == GUARDS).then(|| Self(words.map(|word| word & !GUARDS)))
    }

    /// The greatest common divisor.
    pub fn common(self, other: Self) -> Self {
        Self(array::from_fn(|at| {
            let (a, b) = (self.0[at], other.0[at]);
            let b_is_less = ((((a | GUARDS) - b) & GUARDS) >> 15) * 0xffff;
            (b & b_is_less) | (a & !b_is_less)
        }))
    }
}
