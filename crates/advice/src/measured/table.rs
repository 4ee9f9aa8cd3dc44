//! Θ and Λ at every timer of the grid, from a tally of stays.
//!
//! With F̄ the share of stays that outlast u, and a(u) the chance that a session does, a timer w has
//!
//! ```text
//! Θ = 1 − a(w) F̄(w) − ½ ∫₀ʷ F̄ |da|        Λ = 1 − ∫₀ʷ a F̄ du / (the mean stay)
//! ```
//!
//! These are the totals of `docs/model.md`. They need F̄ only up to w, so no tail has to be fitted.

use std::sync::Arc;

use femtocheck_model::TIME_RANGE;
use femtocheck_optimum::{TradeOff, Wait};
use libm::exp;

use super::grid::Grid;
use super::tally::Tally;
use crate::goal::{Goal, NEGLIGIBLE_GAIN};

/// The Kaplan–Meier curve is followed while the runs show at least this share of the stays that last
/// so long. Further out a single exit would move it as much as ten do elsewhere.
const LEAST_FOLLOWED: f64 = 0.1;

/// The law of the stays, as far as a tally shows it.
pub(super) struct Survival {
    /// The share of stays that outlast each edge of the grid.
    beyond: Vec<f64>,
    /// The mean stay in seconds: the time in small cells over the visits.
    mean: f64,
    /// The last edge that rests on measured lengths.
    pub horizon: usize,
}

impl Survival {
    /// The Kaplan–Meier curve, continued by the exponential tail that gives the measured mean.
    /// None if no entry was seen.
    pub fn of(tally: &Tally, grid: &Grid) -> Option<Self> {
        let mut at_risk = vec![0.0; grid.cells + 1];
        for cell in (0..grid.cells).rev() {
            at_risk[cell] = at_risk[cell + 1] + tally.ended[cell] + tally.cut_off[cell];
        }
        let entered = Some(at_risk[0]).filter(|&entered| entered > 0.0)?;
        let (mut beyond, mut share, mut area) = (Vec::with_capacity(grid.edges.len()), 1.0, 0.0);
        beyond.push(share);
        for (cell, &[low, high]) in grid.edges[..=grid.cells].array_windows().enumerate() {
            if at_risk[cell] <= LEAST_FOLLOWED * entered * share {
                break;
            }
            let next = share * (at_risk[cell + 1] + tally.cut_off[cell]) / at_risk[cell];
            area += (high - low) * (share + next) / 2.0;
            share = next.min(share);
            beyond.push(share);
        }
        let horizon = beyond.len() - 1;
        let mean = area.max(tally.time / tally.visits);
        let tail = grid.edges[horizon + 1..].iter().map(|u| match mean - area {
            left if left > 0.0 && share > 0.0 => {
                share * exp((grid.edges[horizon] - u) * share / left)
            }
            _ => 0.0,
        });
        beyond.extend(tail);
        Some(Self { beyond, mean, horizon })
    }

    /// The share of stays that outlast the horizon.
    pub fn unfollowed(&self) -> f64 {
        self.beyond[self.horizon]
    }
}

/// Θ and Λ at each edge of a grid. The last edge is so far out that it stands for "never".
pub(crate) struct Table {
    grid: Arc<Grid>,
    rows: Vec<TradeOff>,
}

impl Table {
    /// `outlasts` is a(u) at each edge.
    pub(super) fn new(stays: &Survival, outlasts: &[f64], grid: &Arc<Grid>) -> Self {
        let (mut waited, mut session_ended) = (0.0, 0.0);
        let mut rows = Vec::with_capacity(grid.edges.len());
        rows.push(TradeOff { theta: 0.0, lambda: 1.0 });
        for edge in 1..grid.edges.len() {
            let staying = stays.beyond[edge - 1].midpoint(stays.beyond[edge]);
            let width = grid.edges[edge] - grid.edges[edge - 1];
            waited += width * staying * outlasts[edge - 1].midpoint(outlasts[edge]);
            session_ended += staying * (outlasts[edge - 1] - outlasts[edge]);
            let theta = 1.0 - outlasts[edge] * stays.beyond[edge] - session_ended / 2.0;
            let lambda = if stays.mean > 0.0 { 1.0 - waited / stays.mean } else { 1.0 };
            rows.push(TradeOff { theta: theta.max(0.0), lambda: lambda.max(0.0) });
        }
        Self { grid: Arc::clone(grid), rows }
    }

    pub fn at(&self, wait: Wait) -> TradeOff {
        let (edges, wait) = (&self.grid.edges, wait.seconds());
        let next = edges.partition_point(|&edge| edge <= wait);
        let low = self.rows[next - 1];
        let Some(high) = self.rows.get(next) else { return low };
        let part = (wait - edges[next - 1]) / (edges[next] - edges[next - 1]);
        TradeOff {
            theta: low.theta + part * (high.theta - low.theta),
            lambda: low.lambda + part * (high.lambda - low.lambda),
        }
    }

    /// The shortest of the best timers, and its W·Θ + Λ.
    pub fn best(&self, goal: &Goal) -> (Wait, f64) {
        let mut best = (Wait::AtOnce, 1.0);
        let timers = self.grid.edges.iter().take_while(|&timer| timer <= TIME_RANGE.end());
        for (&timer, row) in timers.zip(&self.rows).take_while(|(_, row)| goal.allows(**row)) {
            if row.objective(goal.weight) > best.1 {
                best = (Wait::After(timer), row.objective(goal.weight));
            }
        }
        let never = self.at(Wait::Never);
        let never = Some(never.objective(goal.weight)).filter(|_| goal.allows(never));
        let top = best.1.max(never.unwrap_or(1.0));
        if top - 1.0 < NEGLIGIBLE_GAIN {
            (Wait::AtOnce, top)
        } else if never.is_some_and(|never| top - never < NEGLIGIBLE_GAIN) {
            (Wait::Never, top)
        } else {
            best
        }
    }
}
