//! Non-negative numbers of any size, with an error bound.

use std::ops::{Add, Div, Mul};

use femtocheck_model::{Estimate, Missing};
use libm::{exp, expm1, log, log1p};

use crate::profile::ROUNDING;

/// A positive value below this is reported as 0, with this as its error. The margin above f64's
/// own limit leaves room for products that underflow on the way to a result.
pub(crate) const NEGLIGIBLE: f64 = 1e-250;

/// A value with a larger relative error than this is not reported.
const LARGEST_ERROR: f64 = 1e-3;

/// A number held as its logarithm, with a bound on the logarithm's absolute error.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Magnitude {
    ln: f64,
    error: f64,
}

impl Magnitude {
    /// The weight of an impossible event, as opposed to an underflow.
    pub const ZERO: Self = Self { ln: f64::NEG_INFINITY, error: 0.0 };
    pub const ONE: Self = Self { ln: 0.0, error: 0.0 };

    /// e^`ln`, where `ln` is off by at most `error` before it is rounded.
    pub fn from_ln(ln: f64, error: f64) -> Self {
        if ln == f64::NEG_INFINITY {
            return Self::ZERO;
        }
        Self { ln, error: error + f64::EPSILON * ln.abs() }
    }

    /// e^(−x), for an `x` that is a few operations from exact.
    pub fn decay(x: f64) -> Self {
        Self::from_ln(-x, ROUNDING * x)
    }

    pub fn is_zero(self) -> bool {
        self == Self::ZERO
    }

    pub fn power(self, exponent: f64) -> Self {
        Self::from_ln(self.ln * exponent, self.error * exponent)
    }

    pub fn estimate(self) -> Result<Estimate, Missing> {
        if self.is_zero() {
            Ok(Estimate { value: 0.0, error: 0.0 })
        } else if self.ln + self.error < log(NEGLIGIBLE) {
            Ok(Estimate { value: 0.0, error: NEGLIGIBLE })
        } else if self.error < LARGEST_ERROR {
            let value = exp(self.ln);
            Ok(Estimate { value, error: value * expm1(self.error + ROUNDING) })
        } else {
            Err(Missing::Unresolved)
        }
    }

    /// As [`Self::estimate`], for a value that cannot exceed 1.
    pub fn probability(self) -> Result<Estimate, Missing> {
        self.estimate().map(at_most_one)
    }
}

/// Rounding can take a probability just past 1. Moving it back only brings it nearer the truth.
pub(crate) fn at_most_one(estimate: Estimate) -> Estimate {
    Estimate { value: estimate.value.min(1.0), ..estimate }
}

impl Add for Magnitude {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let ln_sum = |a: f64, b: f64| a.max(b) + log1p(exp(-(a - b).abs()));
        let ln = ln_sum(self.ln, other.ln);
        let highest = ln_sum(self.ln + self.error, other.ln + other.error);
        Self::from_ln(ln, highest - ln + ROUNDING * (1.0 + ln.abs()))
    }
}

impl Mul for Magnitude {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::from_ln(self.ln + other.ln, self.error + other.error)
    }
}

impl Div for Magnitude {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self::from_ln(self.ln - other.ln, self.error + other.error)
    }
}

/// An integral, with the integrand's height at its anchor kept apart.
///
/// The height may be so small that its logarithm has no digits to spare. Between two integrals over
/// the same event it cancels exactly, and its error with it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Scaled {
    pub height: Magnitude,
    pub area: Magnitude,
}

impl Scaled {
    pub const ZERO: Self = Self { height: Magnitude::ONE, area: Magnitude::ZERO };

    pub fn total(self) -> Magnitude {
        self.height * self.area
    }

    pub fn times(self, factor: Magnitude) -> Self {
        Self { height: self.height * factor, ..self }
    }

    /// Divides by the probability of the event conditioned on.
    pub fn given(self, event: Self) -> Result<Estimate, Missing> {
        if event.area.is_zero() {
            Err(Missing::Undefined)
        } else if self.height == event.height {
            (self.area / event.area).estimate()
        } else {
            (self.total() / event.total()).estimate()
        }
    }
}
