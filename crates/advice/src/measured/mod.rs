//! Θ and Λ from the stays and sessions as they were measured, with no law assumed.

mod grid;
mod held_out;
mod parts;
mod session_tail;
mod table;
mod tally;

use std::sync::Arc;

use femtocheck_logs::{Logs, Run};
use femtocheck_model::{InputError, Law};
use femtocheck_optimum::Wait;
use rand_xoshiro::Xoshiro256PlusPlus;

use self::grid::Grid;
pub use self::held_out::HeldOut;
pub use self::parts::{Resampling, ResamplingUnit};
use self::session_tail::SessionTail;
use self::table::Survival;
pub(crate) use self::table::Table;
use self::tally::Tally;
use crate::goal::Goal;
use crate::sessions::Sessions;

/// How far the runs show what becomes of a stay.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Horizon {
    /// Beyond this length, in seconds, the runs end before nearly all of the stays do.
    pub seconds: f64,
    /// The share of stays that last longer.
    pub share_beyond: f64,
}

/// The logs and the sessions, counted on one grid.
pub(crate) struct Measured {
    grid: Arc<Grid>,
    parts: Vec<Tally>,
    stays: Survival,
    sessions: SessionTail,
}

impl Measured {
    /// None if the logs hold no entry into a small cell.
    pub fn new(
        logs: &Logs,
        resampling: Resampling,
        sessions: &Sessions,
    ) -> Result<Option<Self>, InputError> {
        let reach =
            |run: Run| run.lengths.iter().max().map_or(0, |longest| longest + run.resolution.step);
        let grid = Arc::new(Grid::reaching(logs.runs().map(reach).max().unwrap_or(0)));
        let parts = parts::tallies(logs, resampling, &grid);
        let sessions = match sessions.lengths() {
            Some(lengths) => SessionTail::of_lengths(lengths, &grid),
            None => SessionTail::of_law(sessions.assumed_law()?, &grid),
        };
        let all = Tally::sum(&grid, parts.iter().map(|part| (part, 1.0)));
        Ok(Survival::of(&all, &grid).map(|stays| Self { grid, parts, stays, sessions }))
    }

    pub fn table(&self) -> Table {
        Table::new(&self.stays, &self.sessions.outlasts(), &self.grid)
    }

    /// The table for the same stays, with sessions of another law.
    pub fn table_for(&self, sessions: Law) -> Table {
        Table::new(&self.stays, &SessionTail::of_law(sessions, &self.grid).outlasts(), &self.grid)
    }

    /// The table for a resample of the parts and of the sessions, unless it holds no entry.
    pub fn resampled(&self, random: &mut Xoshiro256PlusPlus) -> Option<Table> {
        let times = parts::drawn(self.parts.len(), random);
        let tally = Tally::sum(&self.grid, self.parts.iter().zip(times));
        let outlasts = self.sessions.outlasts_with(&parts::drawn(self.sessions.groups(), random));
        Some(Table::new(&Survival::of(&tally, &self.grid)?, &outlasts, &self.grid))
    }

    /// How much wider a 95% interval must be than the resamples suggest, because the parts are few.
    pub fn widening(&self) -> f64 {
        parts::widening(&self.parts)
    }

    pub fn held_out(&self, goal: &Goal, recommended: Wait) -> Option<HeldOut> {
        held_out::check(&self.parts, &self.sessions.outlasts(), &self.grid, goal, recommended)
    }

    pub fn horizon(&self) -> Horizon {
        Horizon {
            seconds: self.grid.edges[self.stays.horizon],
            share_beyond: self.stays.unfollowed(),
        }
    }
}
