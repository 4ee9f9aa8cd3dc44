//! The limits on what is worked out, and the meter that enforces the last of them.

use crate::stop::BadFormula;

/// The largest size of an exponent.
pub const MAX_EXPONENT: i64 = 10_000;

/// The largest size of a summation limit, or of any other number that counts.
pub const MAX_INDEX: i64 = 1_000_000_000;

/// The most terms in a sum with numeric limits. Nested sums multiply.
pub const MAX_SUM_TERMS: i64 = 10_000_000;

/// The most terms in one expanded polynomial.
pub const MAX_POLYNOMIAL_TERMS: usize = 100_000;

/// The highest power of one variable in a polynomial.
pub const MAX_DEGREE: u32 = 32_767;

/// The highest power of a summation index in a series.
pub const MAX_INDEX_DEGREE: u8 = 40;

/// The most bits in a number, numerator and denominator together: about 300,000 digits.
pub const MAX_BITS: usize = 1_000_000;

/// The most steps in one exact evaluation. A step is about one operation on a term.
pub const MAX_WORK: u64 = 8_000_000;

/// The most steps in one search for repairs.
pub const MAX_REPAIR_WORK: u64 = 3_000_000;

/// Counts steps, so that a long computation stops at the same point on every machine.
#[derive(Debug, Clone)]
pub struct Work {
    left: u64,
}

impl Work {
    /// A meter that allows this many steps.
    pub fn new(steps: u64) -> Self {
        Self { left: steps }
    }

    /// Takes `steps` from what is left, and fails if nothing remains.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), BadFormula> {
        self.left = self.left.saturating_sub(steps as u64);
        if self.is_spent() { Err(BadFormula::TooMuchWork) } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn is_spent(&self) -> bool {
        self.left == 0
    }

    /// The steps that remain.
    pub fn left(&self) -> u64 {
        self.left
    }
}

impl Default for Work {
    fn default() -> Self {
        Self::new(MAX_WORK)
    }
}
