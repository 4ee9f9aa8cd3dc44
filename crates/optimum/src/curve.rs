use femtocheck_model::{Accounting, InputError, Law, TimerKind, checked_time};
use libm::{exp, expm1, log};
use serde::{Deserialize, Serialize};

use crate::stay::Stay;
use crate::wait::Wait;

/// The waits that are told apart from "at once" and "never", in mean stays.
pub(crate) const SHORTEST: f64 = 1e-280;
pub(crate) const LONGEST: f64 = 1e280;

/// What one wait saves and keeps.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct TradeOff {
    /// Θ, the share of handovers saved.
    pub theta: f64,
    /// Λ, the share of offloaded time kept.
    pub lambda: f64,
}

impl TradeOff {
    /// W·Θ + Λ.
    pub fn objective(&self, weight: f64) -> f64 {
        weight * self.theta + self.lambda
    }
}

/// Θ and Λ as functions of the wait, to an absolute error of about 1e-12.
///
/// ```
/// use femtocheck_model::{Accounting, Law, TimerKind};
/// use femtocheck_optimum::{Curve, Wait};
///
/// let stays = Law::exponential(60.0)?;
/// let curve = Curve::new(60.0, stays, TimerKind::Fixed, Accounting::Specified)?;
/// assert_eq!(curve.at(Wait::AtOnce).lambda, 1.0);
/// // A session that starts in a femtocell is attached, whatever the wait.
/// assert!((curve.at(Wait::Never).lambda - 0.5).abs() < 1e-12);
/// # Ok::<(), femtocheck_model::InputError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Curve {
    pub(crate) stay: Stay,
    pub(crate) kind: TimerKind,
    pub(crate) accounting: Accounting,
    /// The mean stay in seconds, which is the unit of every other time and rate in this crate.
    pub(crate) unit: f64,
    /// η_s.
    pub(crate) session_rate: f64,
    /// E\[T_b\] per entry into a femtocell.
    pub(crate) baseline: f64,
}

impl Curve {
    /// The curve for exponential sessions with a mean of `session` seconds.
    pub fn new(
        session: f64,
        femto: Law,
        kind: TimerKind,
        accounting: Accounting,
    ) -> Result<Self, InputError> {
        let rate = femto.mean() / checked_time("the mean session length", session)?;
        let stay = Stay::of(femto);
        let baseline = match accounting {
            Accounting::Published => stay.overlap(rate) + exp(stay.ln_two_events(rate)) / rate,
            Accounting::Specified => 1.0,
        };
        Ok(Self { stay, kind, accounting, unit: femto.mean(), session_rate: rate, baseline })
    }

    /// Θ and Λ at a mean wait.
    pub fn at(&self, wait: Wait) -> TradeOff {
        let wait = self.scaled(wait);
        let waited = self.time_waited(wait);
        let missed = self.hand_ins_missed(wait, waited);
        let theta = match self.accounting {
            Accounting::Published => missed / 2.0,
            // A hand-in that the end of the session prevents had no hand-out to save.
            Accounting::Specified => missed - self.session_rate * waited / 2.0,
        };
        TradeOff { theta, lambda: (1.0 - waited / self.baseline).max(0.0) }
    }

    /// A wait in mean stays.
    pub(crate) fn scaled(&self, wait: Wait) -> f64 {
        match wait.seconds() / self.unit {
            wait if wait > 2.0 * LONGEST => f64::INFINITY,
            wait if wait >= SHORTEST / 2.0 => wait,
            _ => 0.0,
        }
    }

    /// The mean time per entry that a session spends in the femtocell unattached.
    pub(crate) fn time_waited(&self, wait: f64) -> f64 {
        match self.kind {
            _ if wait == 0.0 => 0.0,
            TimerKind::Fixed if wait.is_finite() => {
                self.stay.overlap_until(self.session_rate, wait)
            }
            TimerKind::Fixed | TimerKind::Exponential => {
                self.stay.overlap(self.session_rate + 1.0 / wait)
            }
        }
    }

    /// The chance that the stay or the session ends before the wait does.
    fn hand_ins_missed(&self, wait: f64, waited: f64) -> f64 {
        let rate = self.session_rate;
        match (self.kind, self.stay) {
            _ if wait == 0.0 => 0.0,
            _ if wait.is_infinite() => 1.0,
            (TimerKind::Exponential, stay) => {
                (exp(stay.ln_transform(rate + 1.0 / wait)) + rate * waited).min(1.0)
            }
            (TimerKind::Fixed, Stay::Fixed) if wait >= 1.0 => 1.0,
            (TimerKind::Fixed, Stay::Fixed) => -expm1(-rate * wait),
            (TimerKind::Fixed, Stay::Smooth(law)) => {
                -expm1(law.tails(log(wait)).ln_above() - rate * wait)
            }
        }
    }
}
