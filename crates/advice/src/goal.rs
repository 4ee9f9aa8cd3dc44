//! What the timer should achieve, and the best timer for a law.

use std::str::FromStr;

use femtocheck_digits::round_significant;
use femtocheck_logs::micros::{SECOND, from_seconds};
use femtocheck_model::{
    Accounting, InputError, Law, SessionLaw, TIME_RANGE, TimerKind, checked_time,
};
use femtocheck_optimum::{OptimizeError, Problem, TradeOff, Wait, optimize};
use serde::Serialize;

/// A timer that beats "at once" or "never" by less than this is not worth naming.
pub(crate) const NEGLIGIBLE_GAIN: f64 = 1e-6;

/// The significant digits of a recommended timer.
const DIGITS: usize = 4;

/// The loss that counts as nearly as good, as a share of 1 + W, the most that W·Θ + Λ can be.
const NEARLY: f64 = 0.005;

/// Where the prediction, and so the recommendation, comes from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// From the stays and sessions as they were measured, with no law assumed.
    #[default]
    Measured,
    /// From the law that fits the stays best, with exponential sessions.
    Fitted,
}

impl FromStr for Method {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        match text.trim().to_lowercase().as_str() {
            "measured" => Ok(Self::Measured),
            "fitted" => Ok(Self::Fitted),
            _ => Err(InputError::Parameters("choose measured or fitted".to_owned())),
        }
    }
}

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
    /// How to predict.
    pub method: Method,
}

impl Default for Goal {
    fn default() -> Self {
        Self { weight: 1.0, min_offload: 0.0, try_timer: None, seed: 1, method: Method::default() }
    }
}

impl Goal {
    /// Refuses values out of range. [`advise`](crate::advise) does so too, but after the reading.
    pub fn validate(&self) -> Result<(), OptimizeError> {
        if let Some(Wait::After(seconds)) = self.try_timer {
            checked_time("the timer to try", seconds)?;
        }
        // The optimiser checks the weight and the minimum offload, so run it on a trivial problem.
        let anything = || TradeOff { theta: 1.0, lambda: 0.0 };
        self.best(SessionLaw::exponential(1.0)?, Law::exponential(1.0)?, anything).map(drop)
    }

    /// Whether a timer keeps enough offloaded time.
    pub(crate) fn allows(&self, got: TradeOff) -> bool {
        got.lambda >= self.min_offload
    }

    /// The loss in W·Θ + Λ within which a timer is nearly as good, however large the logs.
    pub(crate) fn tolerance(&self) -> f64 {
        round_significant(NEARLY * (1.0 + self.weight), 6)
    }

    /// The best fixed timer for these laws, and its W·Θ + Λ. `never` gives what no hand-ins achieve.
    pub(crate) fn best(
        &self,
        sessions: SessionLaw,
        stays: Law,
        never: impl Fn() -> TradeOff,
    ) -> Result<(Wait, f64), OptimizeError> {
        let mut problem = Problem::general(sessions, stays, TimerKind::Fixed);
        (problem.weight, problem.min_offload) = (self.weight, self.min_offload);
        let best = optimize(&problem, Accounting::Specified)?;
        let is_as_good = |objective: f64| best.objective - objective < NEGLIGIBLE_GAIN;
        let wait = match best.wait {
            Wait::After(seconds) if seconds < *TIME_RANGE.start() || is_as_good(1.0) => {
                Wait::AtOnce
            }
            Wait::After(seconds) => {
                let never = never();
                if self.allows(never) && is_as_good(never.objective(self.weight)) {
                    Wait::Never
                } else {
                    Wait::After(rounded(seconds.min(*TIME_RANGE.end()), best.limit.is_some()))
                }
            }
            extreme @ (Wait::AtOnce | Wait::Never) => extreme,
        };
        Ok((wait, best.objective))
    }
}

/// A timer that can be typed back in. One at the limit of a constraint must not be rounded past it.
fn rounded(seconds: f64, is_at_limit: bool) -> f64 {
    let last_digit = libm::exp10(libm::log10(seconds).floor() + 1.0 - DIGITS as f64);
    let last_digit = last_digit.max(1.0 / SECOND as f64);
    let digits = seconds / last_digit;
    let digits = if is_at_limit { digits.floor().max(1.0) } else { digits.round() };
    from_seconds(round_significant(digits * last_digit, DIGITS)) / SECOND as f64
}
