//! The Gamma function's relatives, in logarithms and for shapes from 1e-6 to 1e6.
//!
//! Library versions underflow in the tails and lose digits at both ends of that range.

use std::f64::consts::{SQRT_2, TAU};

use libm::{erfc, exp, expm1, lgamma, log, log1p};

/// No series below needs as many terms: the slowest takes about nine times the root of the shape.
const MOST_TERMS: u32 = 100_000;

/// ln Γ(1 + x) for x > 0, keeping the digits of a small `x` that `1.0 + x` drops.
pub(crate) fn ln_factorial(x: f64) -> f64 {
    let sum = 1.0 + x;
    if x < 0.25 { lgamma(sum) * (x / (sum - 1.0)) } else { lgamma(sum) }
}

/// ln(t·f(t)) for the Gamma density f, where `ratio` is t over the mean.
pub(crate) fn gamma_ln_height(shape: f64, ratio: f64) -> f64 {
    shape * (log(ratio) - (ratio - 1.0)) + ln_height_at_mean(shape)
}

/// k·ln k − k − ln Γ(k). For a large k the terms cancel, and Stirling's series
/// (<https://dlmf.nist.gov/5.11>) gives what is left.
fn ln_height_at_mean(shape: f64) -> f64 {
    const STIRLING: [f64; 5] =
        [1.0 / 12.0, -1.0 / 360.0, 1.0 / 1260.0, -1.0 / 1680.0, 1.0 / 1188.0];
    if shape < 15.0 {
        return shape * log(shape) - shape - lgamma(shape);
    }
    let correction = STIRLING.iter().rev().fold(0.0, |sum, term| sum / (shape * shape) + term);
    0.5 * log(shape / TAU) - correction / shape
}

/// ln Pr[T > t] for a Gamma law, where `ratio` is t over the mean.
pub(crate) fn gamma_ln_survival(shape: f64, ratio: f64) -> f64 {
    let x = shape * ratio;
    if x == f64::INFINITY {
        f64::NEG_INFINITY
    } else if x >= (shape + 1.0).max(1.5) {
        gamma_ln_height(shape, ratio) - log(upper_fraction(shape, x))
    } else if shape < 1.0 {
        log(small_shape_survival(shape, x))
    } else {
        log1p(-exp(gamma_ln_height(shape, ratio)) * lower_series(shape, x))
    }
}

/// ln Pr[T ≤ t] for a Gamma law of shape 1 or more, where t is e^`ln_ratio` times the mean.
pub(crate) fn gamma_ln_distribution(shape: f64, ln_ratio: f64) -> f64 {
    let ratio = exp(ln_ratio);
    if shape * ratio >= shape + 1.0 {
        return log1p(-exp(gamma_ln_survival(shape, ratio)));
    }
    let ln_height = shape * (ln_ratio - expm1(ln_ratio)) + ln_height_at_mean(shape);
    ln_height + log(lower_series(shape, shape * ratio))
}

/// ln Pr[Z ≤ `score`] for a standard normal Z. It stays finite where `erfc` underflows.
pub(crate) fn normal_ln_distribution(score: f64) -> f64 {
    const FAR: f64 = 25.0;
    if score > -FAR {
        return log(0.5 * erfc(-score / SQRT_2));
    }
    // Laplace's continued fraction for the density over the tail (<https://dlmf.nist.gov/7.9>).
    let hazard = (1..=12).rev().fold(-score, |rest, n| f64::from(n) / rest - score);
    -0.5 * (score * score + log(TAU)) - log(hazard)
}

/// Pr[T ≤ t] / (t·f(t)), by its power series (<https://dlmf.nist.gov/8.7>).
fn lower_series(shape: f64, x: f64) -> f64 {
    let mut term = 1.0 / shape;
    let mut sum = term;
    for n in 1..MOST_TERMS {
        term *= x / (shape + f64::from(n));
        if sum + term == sum {
            break;
        }
        sum += term;
    }
    sum
}

/// t·f(t) / Pr[T > t], by Legendre's continued fraction (<https://dlmf.nist.gov/8.9>), evaluated by
/// Lentz's method (Applied Optics 15(3), 1976, 668–671).
fn upper_fraction(shape: f64, x: f64) -> f64 {
    let mut denominator = x - shape + 1.0;
    let (mut fraction, mut above, mut below) = (denominator, denominator, 0.0);
    for n in (1..MOST_TERMS).map(f64::from) {
        let numerator = n * (shape - n);
        denominator += 2.0;
        below = 1.0 / (denominator + numerator * below);
        above = denominator + numerator / above;
        fraction *= above * below;
        if (above * below - 1.0).abs() <= f64::EPSILON {
            break;
        }
    }
    fraction
}

/// With a small shape Pr[T ≤ t] is close to 1, so its leading term is taken from 1 by `expm1`.
fn small_shape_survival(shape: f64, x: f64) -> f64 {
    let ln_leading = shape * log(x) - ln_factorial(shape);
    let (mut power, mut rest) = (1.0, 0.0);
    for n in (1..MOST_TERMS).map(f64::from) {
        power *= -x / n;
        let term = power / (shape + n);
        if rest + term == rest {
            break;
        }
        rest += term;
    }
    -expm1(ln_leading) - exp(ln_leading) * shape * rest
}

/// The point between `low` and `high` at which `is_below` turns false, to the last bit.
pub(crate) fn bisect(mut low: f64, mut high: f64, is_below: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..80 {
        let middle = 0.5 * (low + high);
        if middle == low || middle == high {
            break;
        }
        *(if is_below(middle) { &mut low } else { &mut high }) = middle;
    }
    low
}

#[cfg(test)]
mod tests {
    use super::*;

    /// For a whole shape k the height is kᵏe⁻ᵏ/(k − 1)!, and these integers are exact.
    #[test]
    fn stirlings_series_keeps_every_digit_where_it_takes_over() {
        for k in [15_u32, 16, 20] {
            let factorial: u128 = (1..k).map(u128::from).product();
            let truth = u128::from(k).pow(k) as f64 / factorial as f64 * libm::exp(-f64::from(k));
            assert!((ln_height_at_mean(k.into()) - log(truth)).abs() < 2e-15, "{k}");
        }
    }
}
