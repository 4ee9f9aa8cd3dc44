//! Double-exponential quadrature of a function that is smooth between its limits.
//!
//! A change of variable makes the integrand fall doubly exponentially at both ends, after which the
//! trapezoidal rule doubles its digits with each halving of the step (Takahasi and Mori,
//! Publications of the Research Institute for Mathematical Sciences 9(3), 1974, 721–741). The
//! `quadrature` crate has the same rule, but no infinite limits, and reads NaN as 0.

use std::f64::consts::FRAC_PI_2;
use std::sync::LazyLock;

use crate::plan::Outcome;
use crate::{Ball, Failure};

/// The first step is 1/2, and the finest is 1/`FINEST`.
const FINEST: i32 = 128;

/// The range of the new variable, in finest steps. Beyond its start, x underflows. Its end lets an
/// integrand that falls as a power of x run out.
const FIRST: i32 = -6 * FINEST;
const LAST: i32 = 40 * FINEST;

/// The rule always covers this much on each side, so that it does not stop short of a peak.
const LEAST_REACH: i32 = 5 * FINEST / 2;

/// Terms below this have underflowed, and their sizes say nothing.
const UNDERFLOWED: f64 = 1e-250;

/// A node's distance from the nearer limit, and its weight, in a range of length or scale 1.
type Nodes = LazyLock<Vec<(f64, f64)>>;

/// x = tanh(π/2·sinh t), for t ≥ 0.
static FINITE: Nodes = LazyLock::new(|| {
    let node = |t: f64| {
        let distance = 1.0 / (1.0 + libm::exp(2.0 * FRAC_PI_2 * libm::sinh(t)));
        (distance, 2.0 * FRAC_PI_2 * libm::cosh(t) * distance * (1.0 - distance))
    };
    (0..=-FIRST).map(|step| node(f64::from(step) / f64::from(FINEST))).collect()
});

/// x = exp(t − e^(−t)), which suits an integrand that falls exponentially.
static INFINITE: Nodes = LazyLock::new(|| {
    let node = |t: f64| {
        let distance = libm::exp(t - libm::exp(-t));
        (distance, distance * (1.0 + libm::exp(-t)))
    };
    (FIRST..=LAST).map(|step| node(f64::from(step) / f64::from(FINEST))).collect()
});

pub(crate) struct Quadrature {
    pub tolerance: f64,
    /// The length over which the integrand is expected to fall, where a limit is infinite.
    pub scale: f64,
    /// Whether it lies inside another integral. If so, a value that does not settle is returned
    /// with a wide radius, since its weight may be tiny. Otherwise it is an error.
    pub is_inner: bool,
}

type Integrand<'a> = &'a mut dyn FnMut(f64) -> Outcome;

impl Quadrature {
    /// The integral from `low` to a greater `high`. At most one of them is infinite.
    pub fn between(&self, low: f64, high: f64, integrand: Integrand) -> Outcome {
        let length = high - low;
        if length <= 1e-11 * low.abs().min(high.abs()) {
            // The limits differ by rounding alone, so the integral is 0 with a small error.
            return Ok(
                Ball::ZERO.widened(2.0 * length * integrand(low + length / 2.0)?.magnitude())
            );
        }
        let scale = self.scale.max(1e-4 * low.abs().min(high.abs()));
        let last = if length.is_finite() { -FIRST } else { LAST };
        // `None` once a node is so near a limit that it rounds to it.
        let mut term = |step: i32| -> Option<Outcome> {
            let (x, weight) = if length.is_finite() {
                let (distance, weight) = FINITE[step.unsigned_abs() as usize];
                let x = if step < 0 { low + length * distance } else { high - length * distance };
                (x, length * weight)
            } else {
                let (distance, weight) = INFINITE[(step - FIRST) as usize];
                let distance = scale * distance;
                (if low.is_finite() { low + distance } else { high - distance }, scale * weight)
            };
            (low < x && x < high).then(|| Ok(integrand(x)? * Ball::rounded(weight, 0.0)))
        };
        // An exact zero comes from an event that fails, and then it fails over the whole piece.
        let middle = term(0).ok_or(Failure::NoValue)??;
        if middle == Ball::ZERO && term(FINEST / 3) == Some(Ok(Ball::ZERO)) {
            return Ok(Ball::ZERO);
        }
        let mut sums = Sums { total: middle, size: middle.magnitude(), cut_off: 0.0 };
        let stop = self.march(&mut sums, last, &mut term)?;
        let start = self.march(&mut sums, FIRST, &mut term)?;
        if sums.cut_off > 1e-3 * sums.size + UNDERFLOWED && !(self.is_inner && length.is_finite()) {
            return Err(Failure::NoValue);
        }
        let mut stride = FINEST / 2;
        loop {
            let before = sums.total.centre;
            for step in (start + stride / 2..stop).step_by(stride as usize) {
                sums.add(term(step).unwrap_or(Ok(Ball::ZERO))?);
            }
            stride /= 2;
            let change = (sums.total.centre - 2.0 * before).abs();
            let has_settled = change <= self.tolerance * sums.size + sums.total.radius;
            if has_settled || stride == 1 {
                // Beside a pole, two sums can be close by chance, so their gap is no bound.
                let error = if has_settled { change } else { 10.0 * sums.size };
                let step = Ball::exact(f64::from(stride) / f64::from(FINEST));
                let total = sums.total.widened(error);
                if !self.is_inner && total.radius > 0.1 * sums.size + UNDERFLOWED {
                    return Err(Failure::NoValue);
                }
                return Ok((total * step).widened(sums.cut_off));
            }
        }
    }

    /// Adds terms at the first step towards `end` until they are negligible, and says where.
    fn march(
        &self,
        sums: &mut Sums,
        end: i32,
        term: &mut dyn FnMut(i32) -> Option<Outcome>,
    ) -> Result<i32, Failure> {
        let (stride, mut step, mut last) = (end.signum() * FINEST / 2, 0, f64::INFINITY);
        let negligible = self.tolerance / 100.0;
        while step != end {
            step += stride;
            let Some(value) = term(step).transpose()? else { break };
            sums.add(value);
            let size = value.magnitude();
            // One small term may be a zero of the integrand, so the one before must be smallish.
            let is_over = size <= negligible * sums.size && last <= negligible.sqrt() * sums.size;
            last = size;
            if (is_over || size < UNDERFLOWED / 1e3) && step.abs() >= LEAST_REACH {
                break;
            }
        }
        // What is left out is far less than the last term if the integral exists. If it does not,
        // that term is large, and this leaves no digit.
        sums.cut_off += 10.0 * last.min(sums.size);
        Ok(step)
    }
}

struct Sums {
    total: Ball,
    size: f64,
    cut_off: f64,
}

impl Sums {
    fn add(&mut self, term: Ball) {
        (self.total, self.size) = (self.total + term, self.size + term.magnitude());
    }
}
