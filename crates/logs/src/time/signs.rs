//! Counts of what the rows did, from which the kind of log is told.

use crate::micros::{Micros, SECOND};
use crate::time::entry::Occurrences;

/// Rows this close together are one report, written a cell at a time.
pub(crate) const MOMENT: Micros = SECOND / 50;

#[derive(Clone, Default)]
pub(crate) struct Signs {
    /// Rows that follow another row of their run.
    pub joints: u64,
    /// Changes of layer.
    pub changes: u64,
    /// Steps after which the layer column reads the same, leaving out the last of each run.
    pub value_repeats: u64,
    /// Those among them after which the serving cell is the same too.
    pub cell_repeats: u64,
    /// Stays that were seen at one instant only.
    pub single: Occurrences,
    /// Those among them that share their instant with a row of the other layer.
    pub tied: u64,
    /// The same, counting rows within a [`MOMENT`] as one instant.
    pub nearly_tied: Occurrences,
    /// Visits that begin well before the previous one ends.
    pub overlaps: Occurrences,
    /// Visits in the same layer as the previous one.
    pub joined: u64,
}

impl Signs {
    /// Notes a change of layer between samples. `span` is the time from the first row of the stay
    /// that ends to its last, and `nearest` the shorter of the steps into and out of it.
    pub fn end_stay(&mut self, span: Micros, nearest: Micros, line: u64) {
        self.changes += 1;
        if span == 0 {
            self.single.add(line);
            self.tied += u64::from(nearest == 0);
        }
        if span <= MOMENT && nearest <= MOMENT {
            self.nearly_tied.add(line);
        }
    }

    /// Whether it is still worth checking if each row names a new cell.
    #[inline]
    pub fn may_be_events(&self) -> bool {
        const PLAINLY_SAMPLES: u64 = 100_000;
        self.cell_repeats < PLAINLY_SAMPLES || 3 * self.cell_repeats < 2 * self.joints
    }
}
