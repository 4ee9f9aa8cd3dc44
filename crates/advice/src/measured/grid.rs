//! The timers that are compared: every time of three significant digits from 1 ms up.
//!
//! Between 5 and 10 times a power of ten the last digit is 0 or 5, so neighbours are never more than
//! 1% apart. Counting stays between them makes the work independent of the size of the logs.

use femtocheck_logs::micros::Micros;

/// One LTE subframe. No network could keep a shorter timer.
const SHORTEST: Micros = 1000;

const PER_DECADE: usize = 500;

/// Past the longest stay the grid thins to every so many times, and goes on for so many decades.
const TAIL_STRIDE: usize = 10;
const TAIL_DECADES: usize = 6;

/// Rising times from 0. Cell i holds the times above edge i, up to and including edge i + 1.
#[derive(Debug, Clone)]
pub(crate) struct Grid {
    /// In seconds.
    pub edges: Vec<f64>,
    /// How many cells can hold a stay. These come first.
    pub cells: usize,
}

impl Grid {
    pub fn reaching(longest: Micros) -> Self {
        let cells = cell_of(longest) + 1;
        let tail =
            (cells..cells + TAIL_DECADES * PER_DECADE).filter(|cell| cell % TAIL_STRIDE == 0);
        let tops = (0..cells).chain(tail).map(top_of);
        Self { edges: [0.0].into_iter().chain(tops).collect(), cells }
    }
}

/// The cell that holds a time.
pub(super) fn cell_of(time: Micros) -> usize {
    if time <= SHORTEST {
        return 0;
    }
    let decade = (time - 1).ilog10() - SHORTEST.ilog10();
    let digits = (time as u64).div_ceil(10_u64.pow(decade + 1)) as usize;
    let within = if digits <= 500 { digits - 100 } else { 400 + (digits - 500).div_ceil(5) };
    decade as usize * PER_DECADE + within
}

/// The longest time in a cell, in seconds.
fn top_of(cell: usize) -> f64 {
    let (decade, within) = (cell / PER_DECADE, cell % PER_DECADE);
    let digits = if within <= 400 { 100 + within } else { 500 + 5 * (within - 400) };
    // Dividing last gives the very number that a user would type.
    digits as f64 * (10_u128.pow(decade as u32 + 1) as f64) / 1e6
}

#[cfg(test)]
mod tests {
    use femtocheck_logs::micros::from_seconds;

    use super::*;

    #[test]
    fn each_edge_closes_its_own_cell() {
        let grid = Grid::reaching(7_654_321_000);
        for (cell, &top) in grid.edges[1..=grid.cells].iter().enumerate() {
            let micros = from_seconds(top) as Micros;
            assert_eq!([cell_of(micros), cell_of(micros + 1)], [cell, cell + 1], "{top}");
        }
        assert!(grid.edges.contains(&13.7) && grid.edges.is_sorted());
        assert_eq!(grid.edges[grid.cells], 7700.0);
    }
}
