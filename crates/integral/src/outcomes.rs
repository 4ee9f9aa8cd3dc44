//! The ways in which one stay can turn out, each integrated by itself.
//!
//! T is the stay, R the rest of the session and W the wait. No probability is taken as 1 less the
//! others, because a small one would lose its digits.

use femtocheck_model::{Missing, Scenario, TimerKind};

use crate::expectation::{Stay, Window};
use crate::kernel::Kernel;
use crate::magnitude::{Magnitude, Scaled};

/// One value for each end of a stay: the phone leaves (T < R), or the session ends first.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Ends<T> {
    pub leaves: T,
    pub ends: T,
}

/// The chance of each end, for one layer.
pub(crate) struct Chances {
    /// In the stay during which the session starts.
    pub first: Ends<Scaled>,
    /// In any later stay.
    pub later: Ends<Scaled>,
}

impl Chances {
    pub fn of(stay: &Stay, session_rate: f64) -> Result<Self, Missing> {
        let ends = Kernel::rings(session_rate);
        Ok(Self {
            first: Ends {
                leaves: stay.residual(Kernel::ONE, session_rate)?,
                ends: stay.residual(ends, 0.0)?,
            },
            later: Ends {
                leaves: stay.whole(Kernel::ONE, session_rate, Window::All)?,
                ends: stay.whole(ends, 0.0, Window::All)?,
            },
        })
    }
}

/// Everything that a session's totals are built from.
pub(crate) struct Outcomes {
    pub macrocell: Chances,
    pub femto: Chances,
    /// E[min(ψ, R); each end], in a femtocell in which the session starts.
    pub first_time: Ends<Scaled>,
    /// E[min(T, R); each end], in a later femtocell.
    pub later_time: Ends<Scaled>,
    pub timer: Timer,
}

/// What the threshold does to a later stay in a femtocell.
pub(crate) struct Timer {
    /// Pr[W < min(T, R); each end].
    pub fires: Ends<Scaled>,
    /// Pr[W ≥ min(T, R); each end].
    pub suppresses: Ends<Magnitude>,
    /// E[min(T, R) − W; the timer fires; each end].
    pub attached: Ends<Scaled>,
}

impl Outcomes {
    pub fn of(scenario: &Scenario) -> Result<Self, Missing> {
        let s = 1.0 / scenario.session();
        let femto = Stay::new(scenario.femto());
        let until_end = Kernel::time_until_ring(s);
        let threshold = scenario.threshold();
        Ok(Self {
            macrocell: Chances::of(&Stay::new(scenario.macrocell()), s)?,
            femto: Chances::of(&femto, s)?,
            first_time: Ends {
                leaves: femto.residual(Kernel::LENGTH, s)?,
                ends: femto.residual(until_end, 0.0)?,
            },
            later_time: Ends {
                leaves: femto.whole(Kernel::LENGTH, s, Window::All)?,
                ends: femto.whole(until_end, 0.0, Window::All)?,
            },
            timer: match threshold.kind() {
                TimerKind::Exponential => Timer::exponential(&femto, s, 1.0 / threshold.mean())?,
                TimerKind::Fixed => Timer::fixed(&femto, s, threshold.mean())?,
            },
        })
    }
}

impl Timer {
    fn exponential(femto: &Stay, s: f64, o: f64) -> Result<Self, Missing> {
        let mean = |kernel, discount| femto.whole(kernel, discount, Window::All);
        Ok(Self {
            fires: Ends {
                leaves: mean(Kernel::rings(o), s)?,
                ends: mean(Kernel::ends_attached(s, o), 0.0)?,
            },
            suppresses: Ends {
                leaves: mean(Kernel::ONE, s + o)?.total(),
                ends: mean(Kernel::ends_waiting(s, o), 0.0)?.total(),
            },
            attached: Ends {
                leaves: mean(Kernel::time_after_ring(o), s)?,
                ends: mean(Kernel::time_attached_until_end(s, o), 0.0)?,
            },
        })
    }

    /// A session that outlasts the wait has, from then on, the same exponential rest as before.
    fn fixed(femto: &Stay, s: f64, wait: f64) -> Result<Self, Missing> {
        let long = |kernel, discount| femto.whole(kernel, discount, Window::Beyond(wait));
        let short = |kernel, discount| femto.whole(kernel, discount, Window::UpTo(wait));
        let outlasts_wait = Magnitude::decay(s * wait);
        let ends = Kernel::rings(s);
        let ends_in_wait = Magnitude::from_ln(ends.ln(wait), 2.0 * ends.ln_error(wait));
        Ok(Self {
            fires: Ends {
                leaves: long(Kernel::ONE, s)?,
                ends: long(ends, 0.0)?.times(outlasts_wait),
            },
            suppresses: Ends {
                leaves: short(Kernel::ONE, s)?.total(),
                ends: short(ends, 0.0)?.total() + long(Kernel::ONE, 0.0)?.total() * ends_in_wait,
            },
            attached: Ends {
                leaves: long(Kernel::LENGTH, s)?,
                ends: long(Kernel::time_until_ring(s), 0.0)?.times(outlasts_wait),
            },
        })
    }
}
