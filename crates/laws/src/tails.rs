use std::f64::consts::LN_2;

use libm::{exp, expm1, log, log1p};

/// The shares of a law on either side of a time. It holds the one that was computed, as a
/// logarithm, so that the smaller share keeps all its digits.
#[derive(Debug, Clone, Copy)]
pub struct Tails(Known);

#[derive(Debug, Clone, Copy)]
enum Known {
    LnBelow(f64),
    LnAbove(f64),
}

impl Tails {
    pub(crate) fn from_ln_below(ln_share: f64) -> Self {
        Self(Known::LnBelow(ln_share))
    }

    pub(crate) fn from_ln_above(ln_share: f64) -> Self {
        Self(Known::LnAbove(ln_share))
    }

    /// The share at or below the time.
    pub fn below(self) -> f64 {
        match self.0 {
            Known::LnBelow(ln_share) => exp(ln_share),
            Known::LnAbove(ln_share) => -expm1(ln_share),
        }
    }

    /// The share above the time.
    pub fn above(self) -> f64 {
        match self.0 {
            Known::LnBelow(ln_share) => -expm1(ln_share),
            Known::LnAbove(ln_share) => exp(ln_share),
        }
    }

    /// The logarithm of [`Self::above`], which is finite even where that underflows.
    pub fn ln_above(self) -> f64 {
        match self.0 {
            Known::LnBelow(ln_share) if ln_share < -LN_2 => log1p(-exp(ln_share)),
            Known::LnBelow(ln_share) => log(-expm1(ln_share)),
            Known::LnAbove(ln_share) => ln_share,
        }
    }
}
