//! Logarithm, exponential and a point on the circle, without branches or tables.
//!
//! Each reduces its argument and evaluates a polynomial. One with n coefficients interpolates the
//! function named above it at the n Chebyshev nodes of the range given there, and is written lowest
//! power first. The relative error is below 1e-12.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, LN_2, LOG2_E};

const MANTISSA_BITS: u32 = 52;
const EXPONENT_BIAS: u64 = 1023;
/// From here on, consecutive floats are consecutive integers.
const TWO_TO_52: f64 = (1u64 << MANTISSA_BITS) as f64;

/// ln((1 + s)/(1 − s))/s, in s² up to (3 − 2√2)².
const LN: [f64; 6] = [
    1.9999999999999472,
    0.6666666667957926,
    0.3999999489183238,
    0.28572166145875727,
    0.2217424991007749,
    0.19608095639753054,
];
/// e^x, in x within ±½ ln 2.
const EXP: [f64; 10] = [
    1.0000000000000135,
    1.0000000000000013,
    0.4999999999943859,
    0.16666666666615648,
    0.04166666704055191,
    0.008333333367311603,
    0.0013888801749656543,
    0.0001984119064754424,
    2.4884459751751116e-05,
    2.7632640675430236e-06,
];
/// cos x, in x² up to (π/4)².
const COS: [f64; 6] = [
    0.9999999999999444,
    -0.49999999999351113,
    0.04166666654391119,
    -0.0013888880393776424,
    2.4798928755323667e-05,
    -2.717342984102282e-07,
];
/// (sin x)/x, in x² up to (π/4)².
const SIN: [f64; 6] = [
    0.9999999999999957,
    -0.16666666666616686,
    0.00833333332387815,
    -0.0001984126329839051,
    2.7555271893389817e-06,
    -2.475655877198039e-08,
];

/// The natural logarithm of a positive normal number. Anything else gives a meaningless value.
#[inline(always)]
pub(super) fn ln(x: f64) -> f64 {
    let (whole, s) = reduce(x);
    whole + s * polynomial(s * s, LN)
}

/// Replaces each x by `factor` · ln x. `room` is working space.
///
/// One loop would be a long chain of steps that each wait for the last. Two short ones overlap better.
#[inline(always)]
pub(super) fn scaled_logs(values: &mut [f64], factor: f64, room: &mut [f64]) {
    for (x, whole) in values.iter_mut().zip(&mut *room) {
        (*whole, *x) = reduce(*x);
    }
    for (s, whole) in values.iter_mut().zip(room) {
        *s = factor * (*whole + *s * polynomial(*s * *s, LN));
    }
}

/// With x = 2^k · (1 + s)/(1 − s) and the fraction in \[√½, √2), gives k ln 2 and s.
#[inline(always)]
fn reduce(x: f64) -> (f64, f64) {
    let lowest = FRAC_1_SQRT_2.to_bits();
    let bits = x.to_bits().wrapping_add(1f64.to_bits() - lowest);
    let biased = f64::from_bits(TWO_TO_52.to_bits() | (bits >> MANTISSA_BITS));
    let exponent = biased - (TWO_TO_52 + EXPONENT_BIAS as f64);
    let m = f64::from_bits((bits & ((1 << MANTISSA_BITS) - 1)) + lowest);
    (exponent * LN_2, (m - 1.0) / (m + 1.0))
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
    power * polynomial(rest, EXP)
}

/// Replaces each x by `scale` · x^`power`. `room` is working space.
#[inline(always)]
pub(super) fn raise(values: &mut [f64], power: f64, scale: f64, room: &mut [f64]) {
    scaled_logs(values, power, room);
    for x in values {
        *x = scale * exp(*x);
    }
}

/// The cosine and sine of 2π(turn − ½), for `turn` in \[0, 1\].
#[inline(always)]
pub(super) fn circle(turn: f64) -> (f64, f64) {
    let quarter = (turn - 0.5) * FRAC_PI_2;
    let square = quarter * quarter;
    let cos = polynomial(square, COS);
    let sin = quarter * polynomial(square, SIN);
    let (cos, sin) = (cos * cos - sin * sin, 2.0 * cos * sin);
    (cos * cos - sin * sin, 2.0 * cos * sin)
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

    /// An interpolant meets its function at the nodes, far more closely than it does between them.
    #[test]
    fn the_coefficients_interpolate_at_the_chebyshev_nodes() {
        fn check<const N: usize>(terms: [f64; N], [from, to]: [f64; 2], function: fn(f64) -> f64) {
            for k in 0..N {
                let angle = std::f64::consts::PI * (k as f64 + 0.5) / N as f64;
                let node = from + (to - from) * (1.0 + libm::cos(angle)) / 2.0;
                assert!((polynomial(node, terms) / function(node) - 1.0).abs() < 7e-16, "{node}");
            }
        }
        let up_to = |x: f64| [0.0, x * x];
        let (s, eighth) = (3.0 - 2.0 * std::f64::consts::SQRT_2, FRAC_PI_2 / 2.0);
        check(LN, up_to(s), |square| 2.0 * libm::atanh(square.sqrt()) / square.sqrt());
        check(EXP, [-LN_2 / 2.0, LN_2 / 2.0], libm::exp);
        check(COS, up_to(eighth), |square| libm::cos(square.sqrt()));
        check(SIN, up_to(eighth), |square| libm::sin(square.sqrt()) / square.sqrt());
    }

    #[test]
    fn ln_matches_libm() {
        let near_one = grid(1.0 - 1e-12, 1.0 + 1e-12);
        for x in grid(-700.0, 700.0).map(libm::exp).chain(grid(0.5, 2.0)).chain(near_one) {
            assert!((ln(x) - libm::log(x)).abs() <= 1e-12 * libm::log(x).abs(), "{x}");
        }
    }

    #[test]
    fn exp_matches_libm_and_underflows_to_zero() {
        for x in grid(-700.0, 700.0).chain(grid(-1.0, 1.0)) {
            assert!((exp(x) / libm::exp(x) - 1.0).abs() <= 1e-12, "{x}");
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
            assert!(libm::hypot(point.0 - cos, point.1 - sin) <= 1e-12, "{turn}");
        }
    }
}
