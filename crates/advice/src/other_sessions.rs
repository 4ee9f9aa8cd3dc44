//! Whether the advice would change if sessions of the given mean were not exponential.

use femtocheck_digits::{round_significant, round_to_places};
use femtocheck_model::{Family, Law};
use femtocheck_optimum::{OptimizeError, Wait};
use serde::Serialize;

use crate::goal::Goal;
use crate::sessions::Sessions;
use crate::world::World;

/// The standard deviation of bursty sessions, in means.
const BURSTY_DEVIATION: f64 = 4.0;

/// A prediction of Θ or Λ that moves by more than this is another answer.
const LARGE_SHIFT: f64 = 0.1;

/// A minimum offload that is missed by more than this is not met.
const OFFLOAD_SLACK: f64 = 0.01;

/// What the recommended timer would do with sessions of the same mean and another law.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct OtherSessions {
    /// The other law.
    pub law: Law,
    /// Θ of the recommended timer with it.
    pub theta: f64,
    /// Λ of the recommended timer with it.
    pub lambda: f64,
    /// The best timer with it.
    pub threshold: Wait,
    /// How far the recommended timer's W·Θ + Λ falls short of that one's.
    pub loss: f64,
    /// Whether the recommended timer would no longer be nearly the best, or no longer be allowed.
    pub changes_timer: bool,
    /// Whether its Θ or its Λ would move by more than 0.1.
    pub changes_prediction: bool,
}

impl OtherSessions {
    /// What such sessions are like, in a few words.
    pub fn kind(&self) -> &'static str {
        if self.law.variance() < self.law.mean().powi(2) {
            "all of one length"
        } else {
            "mostly short with a few very long"
        }
    }
}

/// Tries the two extremes: sessions all of one length, and mostly short ones with a few very long.
/// There is nothing to try if more than the mean is known.
pub(crate) fn compare(
    sessions: &Sessions,
    estimate: &World,
    goal: &Goal,
    world_with: impl Fn(Law) -> Result<World, OptimizeError>,
) -> Result<Vec<OtherSessions>, OptimizeError> {
    let Some(mean) = sessions.bare_mean() else { return Ok(Vec::new()) };
    let bursty = Law::new(Family::Lognormal, mean, (BURSTY_DEVIATION * mean).powi(2))?;
    let predicted = estimate.at(estimate.best);
    let with = |law| {
        let world = world_with(law)?;
        let got = world.at(estimate.best);
        let loss = (world.objective - got.objective(goal.weight)).max(0.0);
        let shift =
            f64::max((got.theta - predicted.theta).abs(), (got.lambda - predicted.lambda).abs());
        Ok(OtherSessions {
            law,
            theta: round_significant(got.theta, 6),
            lambda: round_significant(got.lambda, 6),
            threshold: world.best,
            loss: round_to_places(loss, 4),
            changes_timer: loss > goal.tolerance() || got.lambda < goal.min_offload - OFFLOAD_SLACK,
            changes_prediction: shift > LARGE_SHIFT,
        })
    };
    [Law::fixed(mean)?, bursty].into_iter().map(with).collect()
}
