//! One account of the stays and sessions, and the timers that are good in it.

use femtocheck_digits::round_significant;
use femtocheck_model::{Accounting, Law, SessionLaw, TIME_RANGE, TimerKind};
use femtocheck_optimum::{Curve, GeneralCurve, OptimizeError, TradeOff, Wait};

use crate::goal::Goal;
use crate::measured::Table;

/// Θ and Λ against a fixed timer in the `specified` accounting, with the best timer for a goal.
pub(crate) struct World {
    source: Source,
    pub best: Wait,
    /// W·Θ + Λ at the best timer.
    pub objective: f64,
}

enum Source {
    Measured(Table),
    Fitted(Curve),
    FittedWithAnySessions(Box<GeneralCurve>),
}

impl Source {
    fn at(&self, wait: Wait) -> TradeOff {
        match self {
            Self::Measured(table) => table.at(wait),
            Self::Fitted(curve) => curve.at(wait),
            Self::FittedWithAnySessions(curve) => curve.at(wait),
        }
    }
}

impl World {
    pub fn measured(table: Table, goal: &Goal) -> Self {
        let (best, objective) = table.best(goal);
        Self { source: Source::Measured(table), best, objective }
    }

    pub fn fitted(sessions: SessionLaw, stays: Law, goal: &Goal) -> Result<Self, OptimizeError> {
        let (kind, accounting) = (TimerKind::Fixed, Accounting::Specified);
        let source = match sessions.exponential_mean() {
            Some(mean) => Source::Fitted(Curve::new(mean, stays, kind, accounting)?),
            None => {
                let curve = GeneralCurve::new(sessions, stays, kind, accounting);
                Source::FittedWithAnySessions(Box::new(curve))
            }
        };
        let (best, objective) = goal.best(sessions, stays, || source.at(Wait::Never))?;
        Ok(Self { source, best, objective })
    }

    pub fn at(&self, wait: Wait) -> TradeOff {
        self.source.at(wait)
    }

    /// The unbroken range of timers around the best that the goal allows, and that come within
    /// `tolerance` of the best.
    pub fn nearly_as_good(&self, goal: &Goal, tolerance: f64) -> [Wait; 2] {
        const STEP: f64 = 1.02;
        const SHORTEST: f64 = 1e-3;
        let is_good = |wait: Wait| {
            let got = self.at(wait);
            goal.allows(got) && self.objective - got.objective(goal.weight) <= tolerance
        };
        let start = self.best.seconds().clamp(SHORTEST, *TIME_RANGE.end());
        [(1.0 / STEP, Wait::AtOnce), (STEP, Wait::Never)].map(|(step, end)| {
            let timers = std::iter::successors(Some(start * step), |timer| Some(timer * step))
                .take_while(|timer| (SHORTEST..=*TIME_RANGE.end()).contains(timer))
                .map(|timer| Wait::After(round_significant(timer, 3)));
            timers.chain([end]).take_while(|&wait| is_good(wait)).last().unwrap_or(self.best)
        })
    }
}
