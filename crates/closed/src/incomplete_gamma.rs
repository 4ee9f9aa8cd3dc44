//! The regularised upper incomplete gamma function Q(k, x), to any precision.

use crate::real::{Float, is_zero};

/// Beyond this, products of tails would overflow a float's exponent, an `isize` of 64 bits.
const LARGEST_ARGUMENT: u64 = 1 << 56;

/// e^(−x) for x ≥ 0, or 0 beyond [`LARGEST_ARGUMENT`].
pub(crate) fn decay(x: &Float) -> Float {
    if is_zero(x) {
        Float::ONE
    } else if *x > Float::from(LARGEST_ARGUMENT) {
        Float::ZERO
    } else {
        (-x).exp()
    }
}

/// Q(k, ·) for one shape k.
///
/// Γ(k) is the sum of the lower and upper integrals at a pivot where both expansions converge
/// quickly, so no table of constants limits the precision.
pub(crate) struct UpperGamma {
    shape: Float,
    pivot: Float,
    /// Γ(k) / (pivot^k e^(−pivot)).
    complete: Float,
}

impl UpperGamma {
    pub fn new(shape: Float) -> Self {
        // The continued fraction is slow for small arguments, whatever the shape.
        let pivot = &shape + 20u8;
        let complete = lower_series(&shape, &pivot) + upper_fraction(&shape, &pivot);
        Self { shape, pivot, complete }
    }

    /// Q(k, x) and Q(k + 1, x), for x > 0. Both are 0 beyond [`LARGEST_ARGUMENT`].
    pub fn at(&self, x: &Float) -> (Float, Float) {
        let Self { shape, pivot, complete } = self;
        if *x > Float::from(LARGEST_ARGUMENT) {
            return (Float::ZERO, Float::ZERO);
        }
        // x^k e^(−x) / Γ(k).
        let weight = (shape * (x / pivot).ln() + pivot - x).exp() / complete;
        let tail = if x < pivot {
            1u8 - &weight * lower_series(shape, x)
        } else {
            &weight * upper_fraction(shape, x)
        };
        let next = &tail + weight / shape;
        (tail, next)
    }
}

/// γ(k, x) / (x^k e^(−x)) = Σ xⁿ / (k (k+1) … (k+n)), as in <https://dlmf.nist.gov/8.7>.
fn lower_series(shape: &Float, x: &Float) -> Float {
    let mut term = 1u8 / shape;
    let mut sum = term.clone();
    for n in 1u32.. {
        term = term * x / (shape + n);
        if is_negligible(&term, &sum) {
            break;
        }
        sum += &term;
    }
    sum
}

/// Γ(k, x) / (x^k e^(−x)) for x > k, by Legendre's continued fraction (<https://dlmf.nist.gov/8.9>).
///
/// It is summed as a series by Steed's method: Barnett, Feng, Steed and Goldfarb, Computer Physics
/// Communications 8 (1974), 377–395.
fn upper_fraction(shape: &Float, x: &Float) -> Float {
    let mut denominator = x + 1u8 - shape;
    let mut inverse = 1u8 / &denominator;
    let mut step = inverse.clone();
    let mut sum = step.clone();
    for n in 1u32.. {
        denominator += 2u8;
        let correction = (shape - n) * n * inverse;
        inverse = 1u8 / (&denominator + &correction);
        step = -step * correction * &inverse;
        if is_negligible(&step, &sum) {
            break;
        }
        sum += &step;
    }
    sum
}

fn is_negligible(term: &Float, sum: &Float) -> bool {
    let magnitude = |x: &Float| x.repr().exponent() + x.repr().digits() as isize;
    is_zero(term) || magnitude(sum) - magnitude(term) > sum.precision() as isize
}
