//! Counts the stays in small cells on the grid.

use std::collections::BTreeMap;

use femtocheck_logs::micros::{Micros, seconds};
use femtocheck_logs::{Place, Resolution, Stay};

use super::grid::{Grid, cell_of, shares};

/// What some part of the logs says about the stays in small cells.
#[derive(Debug, Clone)]
pub(super) struct Tally {
    /// The stays that ended in each cell of the grid.
    pub ended: Vec<f64>,
    /// The stays that were entered, and had reached each cell when their run ended.
    pub cut_off: Vec<f64>,
    /// The seconds in small cells, in stays of every kind.
    pub time: f64,
    /// Half the entries and exits. A stay that is cut off at one end counts half, and at both not at all.
    pub visits: f64,
}

impl Tally {
    pub fn empty(grid: &Grid) -> Self {
        let zeros = vec![0.0; grid.cells];
        Self { ended: zeros.clone(), cut_off: zeros, time: 0.0, visits: 0.0 }
    }

    /// The sum of the tallies, each counted so many times.
    pub fn sum<'a>(grid: &Grid, terms: impl Iterator<Item = (&'a Self, f64)>) -> Self {
        let mut sum = Self::empty(grid);
        for (tally, times) in terms.filter(|&(_, times)| times > 0.0) {
            add_times(&mut sum.ended, &tally.ended, times);
            add_times(&mut sum.cut_off, &tally.cut_off, times);
            sum.time += times * tally.time;
            sum.visits += times * tally.visits;
        }
        sum
    }
}

pub(super) fn add_times(sums: &mut [f64], terms: &[f64], times: f64) {
    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += times * term);
}

/// A [`Tally`] in the making.
pub(super) struct Counter {
    tally: Tally,
    /// How many stays lie in each tick that spans several cells. A coarse clock has few such ticks.
    ticks: BTreeMap<(Micros, Micros), u64>,
}

impl Counter {
    pub fn new(grid: &Grid) -> Self {
        Self { tally: Tally::empty(grid), ticks: BTreeMap::new() }
    }

    /// Adds a stay in a small cell.
    pub fn add(&mut self, Stay { length, place, .. }: Stay, clock: Resolution) {
        let half_tick = clock.step / 2;
        self.tally.time += seconds(length);
        match place {
            // The clock only tells the length to within a tick, so the stay is spread over that.
            Place::Whole => {
                let (low, high) = ((length - half_tick).max(0), length + half_tick);
                match cell_of(high) {
                    cell if cell <= cell_of(low + 1) => self.tally.ended[cell] += 1.0,
                    _ => *self.ticks.entry((low, high)).or_default() += 1,
                }
                self.tally.visits += 1.0;
            }
            // A stay that the last sample still shows has outlasted all that measure the same.
            Place::Last => {
                let reached = if clock.is_sampled { length + half_tick } else { length };
                self.tally.cut_off[cell_of(reached)] += 1.0;
                self.tally.visits += 0.5;
            }
            // A run is likelier to begin in a long stay, so these say nothing direct about lengths.
            Place::First => self.tally.visits += 0.5,
            Place::Only => {}
        }
    }

    pub fn finish(mut self) -> Tally {
        for ((low, high), count) in self.ticks {
            shares(low, high)
                .for_each(|(cell, share)| self.tally.ended[cell] += share * count as f64);
        }
        self.tally
    }
}
