//! Counts the stays in small cells on the grid.

use femtocheck_logs::micros::{Micros, seconds};
use femtocheck_logs::{Place, Resolution, Stay};

use super::grid::{Grid, cell_of};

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
pub(super) struct Counter<'a> {
    grid: &'a Grid,
    tally: Tally,
    /// Difference arrays for the stays that are spread evenly over whole cells: the change from the
    /// cell before in their number, and in their density. So a stay costs the same for any tick.
    changes: Vec<(i64, f64)>,
}

impl<'a> Counter<'a> {
    pub fn new(grid: &'a Grid) -> Self {
        Self { grid, tally: Tally::empty(grid), changes: vec![(0, 0.0); grid.cells] }
    }

    /// Adds a stay in a small cell.
    pub fn add(&mut self, Stay { length, place, .. }: Stay, clock: Resolution) {
        let half_tick = clock.step / 2;
        self.tally.time += seconds(length);
        match place {
            // The clock only tells the length to within a tick, so the stay is spread over that.
            Place::Whole => {
                self.spread((length - half_tick).max(0), length + half_tick);
                self.tally.visits += 1.0;
            }
            // The last sample still shows this stay, so it outlasts whole stays of the same measure.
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

    /// Counts one stay as ending evenly between two times.
    fn spread(&mut self, low: Micros, high: Micros) {
        let (first, last) = (cell_of(low + 1), cell_of(high));
        if last <= first {
            self.tally.ended[last] += 1.0;
            return;
        }
        let (low, high) = (seconds(low), seconds(high));
        let density = 1.0 / (high - low);
        self.tally.ended[first] += density * (self.grid.edges[first + 1] - low);
        self.tally.ended[last] += density * (high - self.grid.edges[last]);
        for (cell, sign) in [(first + 1, 1), (last, -1)] {
            self.changes[cell].0 += sign;
            self.changes[cell].1 += sign as f64 * density;
        }
    }

    pub fn finish(mut self) -> Tally {
        let (mut stays, mut density) = (0, 0.0);
        for (cell, (more_stays, more_density)) in self.changes.into_iter().enumerate() {
            stays += more_stays;
            // The count is exact, so rounding cannot leave a trace in an empty cell.
            density = if stays == 0 { 0.0 } else { density + more_density };
            self.tally.ended[cell] += density * (self.grid.edges[cell + 1] - self.grid.edges[cell]);
        }
        self.tally
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_stay_is_spread_evenly_and_counts_once() {
        let grid = Grid::reaching(20_000_000);
        let mut counter = Counter::new(&grid);
        for (low, high) in [(0, 500_000), (1999, 2001), (9_503_000, 10_503_000), (7, 7)] {
            counter.spread(low, high);
        }
        let ended = counter.finish().ended;
        for (time, expected) in [(250_000, 2.5), (10_000_000, 3.497), (20_000_000, 4.0)] {
            assert!((ended[..=cell_of(time)].iter().sum::<f64>() - expected).abs() < 1e-9);
        }
        assert_eq!(ended[cell_of(5_000_000)], 0.0);
    }
}
