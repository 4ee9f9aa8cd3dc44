//! The Gamma law of mean 1, in logarithms. statrs's tail underflows, and cancels for small shapes.

use std::f64::consts::{EULER_GAMMA, LN_2, TAU};

use libm::{exp, expm1, lgamma, log, log1p};

/// From here on, Stirling's series is exact to rounding and `lgamma` would cancel.
const STIRLING_SHAPE: f64 = 50.0;

/// Its methods take y = ln t.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Gamma {
    pub shape: f64,
    /// The logarithm of the density at the mean.
    ln_height: f64,
}

impl Gamma {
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

    /// The logarithm of the density of y.
    pub fn ln_density(&self, y: f64) -> f64 {
        self.ln_height - self.shape * (expm1(y) - y)
    }

    pub fn ln_survival(&self, y: f64) -> f64 {
        let (k, x) = (self.shape, self.shape * exp(y));
        if x > k + 1.0 {
            return self.ln_density(y) - log(legendre_fraction(k, x));
        }
        let ln_below = if k < 1.0 {
            // The second term restores the digits of k that 1 + k rounds away.
            let ln_factorial = lgamma(1.0 + k) - EULER_GAMMA * (k - ((1.0 + k) - 1.0));
            k * (log(k) + y) - ln_factorial + log1p(k * alternating_series(k, x))
        } else {
            self.ln_density(y) + log(rising_series(k, x))
        };
        if ln_below < -LN_2 { log1p(-exp(ln_below)) } else { log(-expm1(ln_below)) }
    }

    pub fn ln_hazard(&self, y: f64) -> f64 {
        let (k, t) = (self.shape, exp(y));
        if k * t > k + 1.0 {
            return log(legendre_fraction(k, k * t) / t);
        }
        self.ln_density(y) - y - self.ln_survival(y)
    }
}

/// Σ xⁿ / (k (k+1) … (k+n)), from n = 0.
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

/// xᵏ e⁻ˣ / Γ(k, x) for x > k + 1, by Lentz's method.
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
