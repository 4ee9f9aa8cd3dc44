//! Logarithm, exponential and a point on the circle, without branches or tables.
//!
//! Each reduces its argument and sums a Taylor series, to a relative error below 1e-13.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, LN_2, LOG2_E};

const MANTISSA_BITS: u32 = 52;
const EXPONENT_BIAS: u64 = 1023;
/// From here on, consecutive floats are consecutive integers.
const TWO_TO_52: f64 = (1u64 << MANTISSA_BITS) as f64;

/// The natural logarithm of a positive normal number.
#[inline(always)]
pub(super) fn ln(x: f64) -> f64 {
    const ATANH: [f64; 8] = {
        let mut terms = [0.0; 8];
        let mut i = 0;
        while i < terms.len() {
            terms[i] = 2.0 / (2 * i + 1) as f64;
            i += 1;
        }
        terms
    };
    // x = 2^exponent · m, with m in [√½, √2).
    let lowest = FRAC_1_SQRT_2.to_bits();
    let bits = x.to_bits().wrapping_add(1f64.to_bits() - lowest);
    let biased = f64::from_bits(TWO_TO_52.to_bits() | (bits >> MANTISSA_BITS));
    let exponent = biased - (TWO_TO_52 + EXPONENT_BIAS as f64);
    let m = f64::from_bits((bits & ((1 << MANTISSA_BITS) - 1)) + lowest);
    let s = (m - 1.0) / (m + 1.0);
    exponent * LN_2 + s * polynomial(s * s, ATANH)
}

/// e^x for x up to 700. Below −700 it is 0.
#[inline(always)]
pub(super) fn exp(x: f64) -> f64 {
    const ROUNDER: f64 = 1.5 * TWO_TO_52 + EXPONENT_BIAS as f64;
    // Adding the rounder leaves the nearest integer, with the bias, in the lowest bits.
    let rounded = x * LOG2_E + ROUNDER;
    let rest = x - (rounded - ROUNDER) * LN_2;
    let power = f64::from_bits(rounded.to_bits() << MANTISSA_BITS);
    let power = if x < -700.0 { 0.0 } else { power };
    power * polynomial(rest, const { taylor::<12>(0, 1, 1.0) })
}

/// The cosine and sine of 2π(turn − ½), for `turn` in \[0, 1\].
#[inline(always)]
pub(super) fn circle(turn: f64) -> (f64, f64) {
    let quarter = (turn - 0.5) * FRAC_PI_2;
    let square = quarter * quarter;
    let cos = polynomial(square, const { taylor::<8>(0, 2, -1.0) });
    let sin = quarter * polynomial(square, const { taylor::<8>(1, 2, -1.0) });
    let (cos, sin) = (cos * cos - sin * sin, 2.0 * cos * sin);
    (cos * cos - sin * sin, 2.0 * cos * sin)
}

/// The terms sign^i / (first + step·i)!, where `first` is 0 or 1.
const fn taylor<const N: usize>(first: usize, step: usize, sign: f64) -> [f64; N] {
    let mut terms = [1.0; N];
    let mut n = first;
    let mut i = 1;
    while i < N {
        terms[i] = sign * terms[i - 1];
        while n < first + step * i {
            n += 1;
            terms[i] /= n as f64;
        }
        i += 1;
    }
    terms
}

/// Horner's rule in x² over pairs of terms, which halves the chain of dependent operations.
#[inline(always)]
fn polynomial<const N: usize>(x: f64, terms: [f64; N]) -> f64 {
    const { assert!(N.is_multiple_of(2)) };
    let square = x * x;
    let mut sum = terms[N - 2] + terms[N - 1] * x;
    for pair in (0..N / 2 - 1).rev() {
        sum = sum * square + (terms[2 * pair] + terms[2 * pair + 1] * x);
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    fn grid(from: f64, to: f64) -> impl Iterator<Item = f64> {
        (0..=20_011).map(move |i| from + (to - from) * f64::from(i) / 20_011.0)
    }

    #[test]
    fn ln_matches_libm() {
        let near_one = grid(1.0 - 1e-12, 1.0 + 1e-12);
        for x in grid(-700.0, 700.0).map(libm::exp).chain(grid(0.5, 2.0)).chain(near_one) {
            assert!((ln(x) - libm::log(x)).abs() <= 1e-13 * libm::log(x).abs(), "{x}");
        }
    }

    #[test]
    fn exp_matches_libm_and_underflows_to_zero() {
        for x in grid(-700.0, 700.0).chain(grid(-1.0, 1.0)) {
            assert!((exp(x) / libm::exp(x) - 1.0).abs() <= 1e-13, "{x}");
        }
        for x in grid(-1e8, -700.1).chain(grid(-3000.0, -700.1)) {
            assert_eq!(exp(x), 0.0, "{x}");
        }
    }

    #[test]
    fn circle_matches_libm() {
        for turn in grid(0.0, 1.0) {
            let (sin, cos) = libm::sincos(std::f64::consts::TAU * (turn - 0.5));
            let point = circle(turn);
            assert!(libm::hypot(point.0 - cos, point.1 - sin) <= 1e-13, "{turn}");
        }
    }
}
