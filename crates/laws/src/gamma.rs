//! The Gamma law and the incomplete gamma function. statrs is not used, because its upper tail
//! underflows, and cancels for small shapes.

use std::f64::consts::{EULER_GAMMA, TAU};

use libm::{exp, expm1, lgamma, log, log1p};

use crate::tails::Tails;

/// From here on, Stirling's series (<https://dlmf.nist.gov/5.11>) is exact to rounding and `lgamma`
/// would cancel.
const STIRLING_SHAPE: f64 = 50.0;

/// A Gamma law of mean 1.
#[derive(Debug, Clone, Copy)]
pub struct Gamma {
    shape: f64,
    /// The logarithm of the density at the mean.
    ln_height: f64,
}

impl Gamma {
    /// The law of a positive shape. A shape of 1 is the exponential law.
    pub fn new(shape: f64) -> Self {
        let ln_height = if shape < STIRLING_SHAPE {
            shape * log(shape) - shape - lgamma(shape)
        } else {
            let r = 1.0 / (shape * shape);
            let series = 1.0 / 12.0 - r * (1.0 / 360.0 - r * (1.0 / 1260.0 - r / 1680.0));
            log(shape / TAU) / 2.0 - series / shape
        };
        Self { shape, ln_height }
    }

    /// The shape, which is one over the variance.
    pub fn shape(&self) -> f64 {
        self.shape
    }

    pub(crate) fn ln_density(&self, y: f64) -> f64 {
        self.ln_height - self.shape * (expm1(y) - y)
    }

    pub(crate) fn tails(&self, y: f64) -> Tails {
        let (k, x) = (self.shape, self.shape * exp(y));
        if x == f64::INFINITY {
            Tails::from_ln_above(f64::NEG_INFINITY)
        } else if x > k + 1.0 {
            Tails::from_ln_above(self.ln_density(y) - log(legendre_fraction(k, x)))
        } else if k < 1.0 {
            // The second term restores the digits of k that 1 + k rounds away.
            let ln_factorial = lgamma(1.0 + k) - EULER_GAMMA * (k - ((1.0 + k) - 1.0));
            let ln_leading = k * (log(k) + y) - ln_factorial;
            Tails::from_ln_below(ln_leading + log1p(k * alternating_series(k, x)))
        } else {
            Tails::from_ln_below(self.ln_density(y) + log(rising_series(k, x)))
        }
    }

    /// Weighting by length adds 1 to the shape and keeps the scale.
    pub(crate) fn tails_of_mean(&self, y: f64) -> Tails {
        Self::new(self.shape + 1.0).tails(y - log1p(1.0 / self.shape))
    }

    pub(crate) fn ln_hazard(&self, y: f64) -> f64 {
        let (k, t) = (self.shape, exp(y));
        if k * t > k + 1.0 {
            return log(legendre_fraction(k, k * t) / t);
        }
        self.ln_density(y) - y - self.tails(y).ln_above()
    }
}

/// Σ xⁿ / (k (k+1) … (k+n)), from n = 0, as in <https://dlmf.nist.gov/8.7>.
fn rising_series(k: f64, x: f64) -> f64 {
    let (mut term, mut sum, mut divisor) = (1.0, 1.0, k);
    while term > sum * f64::EPSILON / 16.0 {
        divisor += 1.0;
        term *= x / divisor;
        sum += term;
    }
    sum / k
}

/// Σ (−x)ⁿ / (n! (k+n)), from n = 1, for x ≤ 2.
fn alternating_series(k: f64, x: f64) -> f64 {
    let (mut power, mut sum, mut n) = (1.0_f64, 0.0, 0.0);
    while power.abs() > f64::EPSILON / 16.0 {
        n += 1.0;
        power *= -x / n;
        sum += power / (k + n);
    }
    sum
}

/// xᵏ e⁻ˣ / Γ(k, x) for x > k + 1: Legendre's continued fraction (<https://dlmf.nist.gov/8.9>),
/// evaluated by Lentz's method (Applied Optics 15(3), 1976, 668–671).
fn legendre_fraction(k: f64, x: f64) -> f64 {
    // The largest shape needs about a thousand.
    const MOST_TERMS: u32 = 20_000;
    let mut b = x - k + 1.0;
    let (mut value, mut c, mut d) = (b, b, 0.0);
    for n in (1..MOST_TERMS).map(f64::from) {
        let a = n * (k - n);
        b += 2.0;
        (c, d) = (b + a / c, 1.0 / (b + a * d));
        let change = c * d;
        if change.is_nan() || (change - 1.0).abs() <= f64::EPSILON {
            break;
        }
        value *= change;
    }
    value
}
