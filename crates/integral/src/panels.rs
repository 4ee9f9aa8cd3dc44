//! Integrates a log-concave function, with an error bound that does not rest on `quadrature`'s.
//!
//! `quadrature` misses narrow peaks and reads NaN as 0, and reports convergence in both cases.
//! Concavity rules out a second peak and bounds the tails, so panels laid outward from a point in
//! the bulk miss nothing. Each panel is then integrated whole and in halves, until the two agree.

use std::cell::Cell;

use femtocheck_model::Missing;
use libm::{exp, expm1, log};
use quadrature::Output;

use crate::magnitude::Magnitude;
use crate::profile::ROUNDING;

/// The error sought in each panel, relative to the whole integral.
const TOLERANCE: f64 = 4e-14;
/// How many times the gap between a panel and its halves is counted as error. A step that the
/// rule cannot resolve leaves an error about equal to the gap; a smooth integrand leaves far less.
const SAFETY: f64 = 4.0;
/// Panels end where the logarithm is this far below its highest value.
const DEPTH: f64 = 42.0;
/// The most by which the logarithm may fall across one panel.
const STEEPEST_FALL: f64 = 24.0;
/// Panels stop widening while the logarithm rises faster than this, lest one swallow the peak.
const STEEPEST_RISE: f64 = 6.0;
/// Limits on the work for one integral. Past them its value is unresolved.
const MOST_STEPS: usize = 2000;
const MOST_SPLITS: u32 = 1000;

/// A function of y, given by its logarithm, which must be concave.
pub(crate) struct Integrand<'a> {
    pub ln: &'a dyn Fn(f64) -> f64,
    /// A bound on the absolute error of `ln`, growing with the distance from 0.
    pub ln_error: &'a dyn Fn(f64) -> f64,
    /// The width of the first panel on each side of 0.
    pub width: f64,
}

#[derive(Clone, Copy)]
struct Knot {
    y: f64,
    ln: f64,
}

/// The knots on one side of 0, and the logarithm of a bound on the area beyond the last.
struct Side {
    knots: Vec<Knot>,
    ln_tail: f64,
}

impl Integrand<'_> {
    /// The integral from `low` ≤ 0 to `high` ≥ 0. Either may be infinite.
    pub fn integrate(&self, low: f64, high: f64) -> Result<Magnitude, Missing> {
        let sides = [self.march(low, -1.0)?, self.march(high, 1.0)?];
        let panels = || sides.iter().flat_map(|side| side.knots.array_windows::<2>());
        let top = panels().flatten().map(|knot| knot.ln).fold(f64::NEG_INFINITY, f64::max);
        let at_least: f64 = panels().map(|[a, b]| area_under_chord(*a, *b, top)).sum();
        let rule = Rule {
            integrand: self,
            top,
            tolerance: TOLERANCE * at_least,
            splits: Cell::new(0),
            failed: Cell::new(false),
        };
        let mut area = 0.0;
        let mut error: f64 = sides.iter().map(|side| exp(side.ln_tail - top)).sum();
        for [a, b] in panels() {
            let noise = self.noise(*a).max(self.noise(*b));
            let (from, to) = (a.y.min(b.y), a.y.max(b.y));
            let part = rule.refine(from, to, rule.apply(from, to), noise);
            area += part.0;
            error += part.1 + noise * part.0;
        }
        let resolved = !rule.failed.get() && area.is_normal() && error < 0.1 * area;
        let bound = -libm::log1p(-error / area) + ROUNDING * (4.0 + log(area).abs());
        resolved.then(|| Magnitude::from_ln(top + log(area), bound)).ok_or(Missing::Unresolved)
    }

    /// Lays panels from 0 toward `end`, until it is reached or the integrand has died away.
    fn march(&self, end: f64, direction: f64) -> Result<Side, Missing> {
        let mut last = Knot { y: 0.0, ln: (self.ln)(0.0) };
        let mut knots = vec![last];
        let (mut step, mut top) = (self.width, last.ln);
        for _ in 0..MOST_STEPS {
            if last.y == end {
                return Ok(Side { knots, ln_tail: f64::NEG_INFINITY });
            }
            // The margin keeps the last panel from being a sliver.
            let y = if (end - last.y).abs() < 1.5 * step { end } else { last.y + direction * step };
            let next = Knot { y, ln: (self.ln)(y) };
            let fall = last.ln - next.ln;
            let vanishes_at_start = direction < 0.0 && y == end && next.ln == f64::NEG_INFINITY;
            if (fall > STEEPEST_FALL || fall.is_nan()) && !vanishes_at_start {
                step *= 0.5;
                continue;
            }
            knots.push(next);
            top = top.max(next.ln);
            if next.ln < top - DEPTH {
                // Beyond a chord's end, a concave function lies below the chord's line.
                let ln_tail = next.ln + log((y - last.y).abs() / fall);
                return Ok(Side { knots, ln_tail });
            }
            if (-STEEPEST_RISE..0.5 * STEEPEST_FALL).contains(&fall) {
                step *= 2.0;
            }
            last = next;
        }
        Err(Missing::Unresolved)
    }

    /// The relative error of the integrand itself, near a knot.
    fn noise(&self, knot: Knot) -> f64 {
        let size = if knot.ln.is_finite() { knot.ln.abs() } else { 0.0 };
        (self.ln_error)(knot.y) + ROUNDING * (4.0 + size)
    }
}

/// A lower bound on a panel's area, in units of e^`top`.
fn area_under_chord(a: Knot, b: Knot, top: f64) -> f64 {
    let fall = (a.ln - b.ln).abs().clamp(f64::MIN_POSITIVE, 1e3);
    (a.y - b.y).abs() * exp(a.ln.max(b.ln) - top) * -expm1(-fall) / fall
}

/// Adaptive bisection over `quadrature`'s rule of Clenshaw and Curtis (Numerische Mathematik 2,
/// 1960, 197–205). That crate's double exponential rule is not used: it stops on a test that calls
/// the system's logarithm, so it could stop elsewhere on another machine.
struct Rule<'a> {
    integrand: &'a Integrand<'a>,
    top: f64,
    tolerance: f64,
    splits: Cell<u32>,
    failed: Cell<bool>,
}

impl Rule<'_> {
    fn apply(&self, from: f64, to: f64) -> Output {
        let height = |y: f64| {
            let height = exp((self.integrand.ln)(y.clamp(from, to)) - self.top);
            self.failed.set(self.failed.get() || !height.is_finite());
            height
        };
        quadrature::clenshaw_curtis::integrate(height, from, to, self.tolerance)
    }

    /// The area of a panel and a bound on the rule's error there.
    fn refine(&self, from: f64, to: f64, whole: Output, noise: f64) -> (f64, f64) {
        let middle = 0.5 * (from + to);
        let (left, right) = (self.apply(from, middle), self.apply(middle, to));
        let area = left.integral + right.integral;
        let gap = (area - whole.integral).abs();
        let error = SAFETY * gap + left.error_estimate + right.error_estimate;
        let settled = error <= self.tolerance + SAFETY * noise * area;
        if settled || middle == from || middle == to || self.failed.get() {
            return (area, error);
        }
        self.splits.set(self.splits.get() + 1);
        self.failed.set(self.splits.get() > MOST_SPLITS);
        let left = self.refine(from, middle, left, noise);
        let right = self.refine(middle, to, right, noise);
        (left.0 + right.0, left.1 + right.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn integral(ln: impl Fn(f64) -> f64, low: f64, high: f64) -> Result<Magnitude, Missing> {
        Integrand { ln: &ln, ln_error: &|_| 0.0, width: 1.0 }.integrate(low, high)
    }

    #[track_caller]
    fn assert_bounded(found: Result<Magnitude, Missing>, truth: f64) {
        let found = found.and_then(Magnitude::estimate).unwrap();
        assert!((found.value - truth).abs() <= found.error, "{found:?} for {truth}");
        assert!(found.error < 1e-12 * truth, "{found:?}");
    }

    #[test]
    fn narrow_wide_and_distant_peaks_are_found() {
        for (centre, width) in [(0.0, 1e-9), (0.0, 1e9), (9.0, 1.0), (-9.0, 1.0)] {
            let ln = |y: f64| -0.5 * ((y - centre) / width).powi(2);
            let truth = width * std::f64::consts::TAU.sqrt();
            assert_bounded(integral(ln, f64::NEG_INFINITY, f64::INFINITY), truth);
        }
    }

    #[test]
    fn a_thin_layer_at_an_end_is_counted() {
        for rate in [1e3, 1e6, 1e9, 1e12, 1e15] {
            let ln = |y: f64| log(-expm1(-rate * y)) - y;
            assert_bounded(integral(ln, 0.0, f64::INFINITY), rate / (1.0 + rate));
        }
    }

    #[test]
    fn nan_and_divergence_give_no_value() {
        let holed = |y: f64| if (0.4..0.6).contains(&y) { f64::NAN } else { -y };
        assert_eq!(integral(holed, 0.0, 9.0), Err(Missing::Unresolved));
        assert_eq!(integral(|y| y, 0.0, f64::INFINITY), Err(Missing::Unresolved));
    }
}
