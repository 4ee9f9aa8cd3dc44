//! What a timer that was chosen on some of the logs does on the rest.

use std::sync::Arc;

use femtocheck_digits::{round_significant, round_to_places};
use femtocheck_optimum::{TradeOff, Wait};
use serde::Serialize;

use super::grid::Grid;
use super::table::{Survival, Table};
use super::tally::Tally;
use crate::goal::Goal;

const MOST_FOLDS: usize = 10;

/// The logs are split into folds. Each fold is judged with the timer that the others give.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct HeldOut {
    /// How many folds were judged.
    pub folds: u64,
    /// The shortest and the longest of the timers chosen.
    pub thresholds: [Wait; 2],
    /// Θ over all folds, each with its own timer.
    pub theta: f64,
    /// Λ, likewise.
    pub lambda: f64,
    /// How much less W·Θ + Λ that is than the recommended timer gets on the same folds, with the
    /// advantage of having seen them.
    pub loss: f64,
}

/// None unless at least two folds hold an entry into a small cell.
pub(super) fn check(
    parts: &[Tally],
    outlasts: &[f64],
    grid: &Arc<Grid>,
    goal: &Goal,
    recommended: Wait,
) -> Option<HeldOut> {
    let folds = parts.len().min(MOST_FOLDS);
    let judged = (0..folds).filter_map(|fold| {
        let side = |is_held_out: bool| {
            let is_in_fold = |part: usize| part * folds / parts.len() == fold;
            let times = (0..parts.len()).map(|part| f64::from(is_in_fold(part) == is_held_out));
            let tally = Tally::sum(grid, parts.iter().zip(times));
            Some((Table::new(&Survival::of(&tally, grid)?, outlasts, grid), tally))
        };
        let ((table, tally), (others, _)) = (side(true)?, side(false)?);
        Some((table, tally, others.best(goal).0))
    });
    let judged: Vec<_> = judged.collect();
    // Θ is a share of handovers and Λ a share of time, so each is pooled by its own weights.
    let pooled = |timer: &dyn Fn(Wait) -> Wait| {
        let mean = |weight: fn(&Tally) -> f64, share: fn(TradeOff) -> f64| {
            let total: f64 = judged.iter().map(|(_, tally, _)| weight(tally)).sum();
            let terms = judged.iter().map(|(table, tally, chosen)| {
                let weight =
                    if total > 0.0 { weight(tally) / total } else { 1.0 / judged.len() as f64 };
                weight * share(table.at(timer(*chosen)))
            });
            terms.sum()
        };
        TradeOff {
            theta: mean(|tally| tally.visits, |got| got.theta),
            lambda: mean(|tally| tally.time, |got| got.lambda),
        }
    };
    let (unseen, seen) = (pooled(&|chosen| chosen), pooled(&|_| recommended));
    let timers = || judged.iter().map(|(.., timer)| timer.seconds());
    let loss = seen.objective(goal.weight) - unseen.objective(goal.weight);
    (judged.len() >= 2).then(|| HeldOut {
        folds: judged.len() as u64,
        thresholds: [timers().fold(f64::INFINITY, f64::min), timers().fold(0.0, f64::max)]
            .map(Wait::from_seconds),
        theta: round_significant(unseen.theta, 6),
        lambda: round_significant(unseen.lambda, 6),
        loss: round_to_places(loss, 4),
    })
}
