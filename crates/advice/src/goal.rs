//! What the timer should achieve, and the best timer for a law.

use femtocheck_logs::micros::{SECOND, from_seconds};
use femtocheck_model::{Accounting, Law, TIME_RANGE, TimerKind, checked_time, round_significant};
use femtocheck_optimum::{Curve, OptimizeError, Problem, Wait, optimize};

/// A timer that beats "at once" or "never" by less than this is not worth naming.
const NEGLIGIBLE_GAIN: f64 = 1e-6;

/// The significant digits of a recommended timer.
const DIGITS: usize = 4;

/// What to ask of the timer.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Goal {
    /// W in W·Θ + Λ.
    pub weight: f64,
    /// The smallest Λ allowed.
    pub min_offload: f64,
    /// A timer to judge in place of the recommended one.
    pub try_timer: Option<Wait>,
    /// The seed of the bootstrap.
    pub seed: u64,
}

impl Default for Goal {
    fn default() -> Self {
        Self { weight: 1.0, min_offload: 0.0, try_timer: None, seed: 1 }
    }
}

impl Goal {
    /// Refuses values out of range. [`advise`](crate::advise) does so too, but after the reading.
    pub fn validate(&self) -> Result<(), OptimizeError> {
        if let Some(Wait::After(seconds)) = self.try_timer {
            checked_time("the timer to try", seconds)?;
        }
        // The optimiser owns the ranges of the others, and they are the same for any law.
        self.best(1.0, Law::exponential(1.0)?).map(drop)
    }

    /// The best fixed timer for these stays, and its W·Θ + Λ.
    pub(crate) fn best(&self, session: f64, stays: Law) -> Result<(Wait, f64), OptimizeError> {
        let mut problem = Problem::new(session, stays, TimerKind::Fixed);
        (problem.weight, problem.min_offload) = (self.weight, self.min_offload);
        let best = optimize(&problem, Accounting::Specified)?;
        let is_as_good = |objective: f64| best.objective - objective < NEGLIGIBLE_GAIN;
        let wait = match best.wait {
            Wait::After(seconds) if seconds < *TIME_RANGE.start() || is_as_good(1.0) => {
                Wait::AtOnce
            }
            Wait::After(seconds) => {
                let never = curve(session, stays)?.at(Wait::Never);
                if never.lambda >= self.min_offload && is_as_good(never.objective(self.weight)) {
                    Wait::Never
                } else {
                    Wait::After(rounded(seconds.min(*TIME_RANGE.end()), best.limit.is_some()))
                }
            }
            extreme => extreme,
        };
        Ok((wait, best.objective))
    }
}

/// Θ and Λ against a fixed timer, in the `specified` accounting.
pub(crate) fn curve(session: f64, stays: Law) -> Result<Curve, OptimizeError> {
    Ok(Curve::new(session, stays, TimerKind::Fixed, Accounting::Specified)?)
}

/// A timer that can be typed back in. One at the limit of a constraint must not be rounded past it.
fn rounded(seconds: f64, is_at_limit: bool) -> f64 {
    let last_digit = libm::exp10(libm::log10(seconds).floor() + 1.0 - DIGITS as f64);
    let last_digit = last_digit.max(1.0 / SECOND as f64);
    let digits = seconds / last_digit;
    let digits = if is_at_limit { digits.floor().max(1.0) } else { digits.round() };
    from_seconds(round_significant(digits * last_digit, DIGITS)) / SECOND as f64
}
