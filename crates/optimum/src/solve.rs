//! Roots and maxima of functions of one variable, which here is always a logarithm.

/// How closely a root is bracketed: a relative error in the wait.
const ROOT_TOLERANCE: f64 = 1e-13;
/// How closely a maximum is bracketed.
const PEAK_TOLERANCE: f64 = 1e-7;

/// An argument and the function's value there.
pub(crate) type Point = (f64, f64);

/// The last point of `from..to` at which `f` is not negative, for an `f` that starts so, ends
/// negative and changes sign once. The search spreads outwards from `guess`.
pub(crate) fn last_non_negative(f: impl Fn(f64) -> f64, from: f64, to: f64, guess: f64) -> f64 {
    let at = |x: f64| (x, f(x));
    let mut near = at(guess.clamp(from, to));
    let mut step = if near.1 >= 0.0 { 2.0 } else { -2.0 };
    loop {
        let far = at((near.0 + step).clamp(from, to));
        if (far.1 >= 0.0) != (near.1 >= 0.0) {
            return chandrupatla(at, near, far);
        }
        if far.0 == near.0 {
            return far.0;
        }
        (near, step) = (far, 2.0 * step);
    }
}

/// The root of `f` between two points at which its signs differ, from the side that is not negative.
pub(crate) fn root_between(f: impl Fn(f64) -> f64, a: Point, b: Point) -> f64 {
    chandrupatla(|x| (x, f(x)), a, b)
}

/// Chandrupatla's method (Advances in Engineering Software 28(3), 1997): inverse quadratic
/// interpolation where it is safe and bisection elsewhere, infinite values included. Returns the
/// end of the last bracket whose value is not negative.
fn chandrupatla(at: impl Fn(f64) -> Point, mut newest: Point, mut other: Point) -> f64 {
    let mut share = 0.5;
    loop {
        let probe = at(newest.0 + share * (other.0 - newest.0));
        let dropped = if (probe.1 >= 0.0) == (newest.1 >= 0.0) {
            newest
        } else {
            std::mem::replace(&mut other, newest)
        };
        newest = probe;
        let ((a, fa), (b, fb), (c, fc)) = (newest, other, dropped);
        let least = (ROOT_TOLERANCE + 2.0 * f64::EPSILON * a.abs()) / (b - a).abs();
        if least >= 0.5 || fa == 0.0 {
            return if fa >= 0.0 { a } else { b };
        }
        let (xi, phi) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
        share = if phi * phi < xi && (1.0 - phi) * (1.0 - phi) < 1.0 - xi {
            fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        } else {
            0.5
        }
        .max(least)
        .min(1.0 - least);
    }
}

/// The maximum of an `f` with one hump, or the first point seen whose value exceeds `enough`, by
/// golden-section search (Kiefer, Proceedings of the American Mathematical Society 4(3), 1953).
///
/// Ties go left, because functions here reach −∞ only on the right.
pub(crate) fn summit(f: impl Fn(f64) -> f64, mut from: f64, mut to: f64, enough: f64) -> Point {
    const GOLDEN: f64 = 0.381_966_011_250_105_1;
    let at = |x: f64| (x, f(x));
    let mut left = at(from + GOLDEN * (to - from));
    let mut right = at(to - GOLDEN * (to - from));
    while to - from > PEAK_TOLERANCE && left.1.max(right.1) <= enough {
        if left.1 >= right.1 {
            (to, right) = (right.0, left);
            left = at(from + GOLDEN * (to - from));
        } else {
            (from, left) = (left.0, right);
            right = at(to - GOLDEN * (to - from));
        }
    }
    if left.1 >= right.1 { left } else { right }
}
