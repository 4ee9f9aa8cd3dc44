//! Plays the measured stays through the state machine. No law is assumed.

use femtocheck_digits::round_significant;
use femtocheck_logs::Place;
use femtocheck_logs::micros::{Micros, SECOND, from_seconds, seconds};
use femtocheck_model::{Layer, Offloader};
use femtocheck_optimum::Wait;
use rayon::prelude::*;
use serde::Serialize;

use crate::goal::Goal;
use crate::stays::Stays;

/// About how many timers a sweep tries at each of its two spacings.
const SWEEP: usize = 100;

/// Totals over all runs in the `specified` accounting, with each run as one long session.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Replay {
    /// Handovers without a timer.
    pub n_b: u64,
    /// Handovers that remain with the timer.
    pub n_t: u64,
    /// Seconds served by small cells without a timer.
    pub t_b: f64,
    /// Seconds served by small cells with the timer.
    pub t_t: f64,
    /// 1 − `n_t`/`n_b`.
    pub theta: f64,
    /// `t_t`/`t_b`, unless every stay in a small cell has length zero.
    pub lambda: Option<f64>,
}

/// The whole stays in small cells that measure under a second, the usual limit for a ping-pong
/// handover, and are handed in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ShortStays {
    /// Without a timer, which is all of them.
    pub before: u64,
    /// With the timer.
    pub after: u64,
    /// Whether every log's clock is finer than a second. A coarser one misses or misplaces them.
    pub resolved: bool,
}

/// Replays logs that hold at least one handover.
pub(crate) struct Replayer<'a> {
    stays: &'a Stays,
    baseline: (u64, f64),
}

impl<'a> Replayer<'a> {
    pub fn new(stays: &'a Stays) -> Option<Self> {
        let baseline = play(stays, Wait::AtOnce);
        (baseline.0 > 0).then_some(Self { stays, baseline })
    }

    pub fn at(&self, wait: Wait) -> Replay {
        let ((n_b, t_b), (n_t, t_t)) = (self.baseline, play(self.stays, wait));
        let theta = round_significant((n_b - n_t) as f64 / n_b as f64, 12);
        let lambda = (t_b > 0.0).then(|| round_significant(t_t / t_b, 12));
        Replay { n_b, n_t, t_b, t_t, theta, lambda }
    }

    pub fn short_stays(&self, wait: Wait) -> ShortStays {
        let wait = from_seconds(wait.seconds());
        let mut counts = ShortStays { before: 0, after: 0, resolved: self.stays.step() < SECOND };
        for (_, lengths) in self.stays.pools(Layer::Femto, Place::Whole) {
            let short = &lengths[..lengths.partition_point(|&length| length < SECOND)];
            let suppressed = short.partition_point(|&length| {
                !Offloader::new(Layer::Macro).visit(wait, length as f64, f64::INFINITY).handed_in
            });
            counts.before += short.len() as u64;
            counts.after += (short.len() - suppressed) as u64;
        }
        counts
    }

    /// Timers from "at once" to "never". The replay is best at the length of some stay, so those
    /// are the ones tried: all of them in a small log, and a spread of them in a large one.
    pub fn sweep(&self) -> Vec<(Wait, Replay)> {
        let entered = [Place::Whole, Place::Last].map(|place| self.stays.at(Layer::Femto, place));
        // Any positive timer suppresses a stay of length zero.
        let least = |length| if length == 0 { self.stays.step() } else { length };
        let mut lengths: Vec<Micros> = entered.into_iter().flatten().map(least).collect();
        lengths.sort_unstable();
        lengths.dedup();
        let waits = spread(lengths).into_iter().map(|length| Wait::After(seconds(length)));
        let waits: Vec<_> = [Wait::AtOnce].into_iter().chain(waits).chain([Wait::Never]).collect();
        waits.into_par_iter().map(|wait| (wait, self.at(wait))).collect()
    }
}

/// The shortest of the swept timers that do best.
pub(crate) fn best(sweep: &[(Wait, Replay)], goal: &Goal) -> Wait {
    const ROUNDING: f64 = 1e-11;
    let mut best = (Wait::AtOnce, 1.0);
    for &(wait, Replay { theta, lambda, .. }) in sweep {
        let lambda = lambda.unwrap_or(1.0);
        let objective = goal.weight * theta + lambda;
        if lambda >= goal.min_offload && objective > best.1 * (1.0 + ROUNDING) {
            best = (wait, objective);
        }
    }
    best.0
}

/// Thins rising lengths to those evenly spaced in rank or in logarithm.
fn spread(lengths: Vec<Micros>) -> Vec<Micros> {
    let (Some(&first), Some(&last)) = (lengths.first(), lengths.last()) else { return lengths };
    if lengths.len() <= 2 * SWEEP {
        return lengths;
    }
    let by_rank = (0..=SWEEP).map(|step| step * (lengths.len() - 1) / SWEEP);
    let by_ratio = (0..SWEEP).map(|step| {
        let mark = first as f64 * libm::pow(last as f64 / first as f64, step as f64 / SWEEP as f64);
        lengths.partition_point(|&length| length as f64 <= mark).saturating_sub(1)
    });
    let chosen: std::collections::BTreeSet<_> = by_rank.chain(by_ratio).collect();
    chosen.into_iter().map(|index| lengths[index]).collect()
}

/// Handovers, and seconds attached. The machine is back outside after each stay, so the order of
/// the stays plays no part. It runs in microseconds, in which ties with the timer are exact.
fn play(stays: &Stays, wait: Wait) -> (u64, f64) {
    let wait = from_seconds(wait.seconds());
    let (mut handovers, mut attached) = (0, 0.0);
    for place in Place::ALL {
        let starts_inside = matches!(place, Place::First | Place::Only);
        let exits = matches!(place, Place::Whole | Place::First);
        let start = if starts_inside { Layer::Femto } else { Layer::Macro };
        for (_, lengths) in stays.pools(Layer::Femto, place) {
            for equal in lengths.chunk_by(Micros::eq) {
                let (length, count) = (equal[0], equal.len() as u64);
                let session_left = if exits { f64::INFINITY } else { length as f64 };
                let visit = Offloader::new(start).visit(wait, length as f64, session_left);
                handovers += count * (u64::from(visit.handed_in) + u64::from(visit.handed_out));
                attached += count as f64 * visit.attached;
            }
        }
    }
    (handovers, attached / SECOND as f64)
}
