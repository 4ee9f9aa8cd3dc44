//! The stays of one file, run by run.

use std::ops::Range;

use femtocheck_model::Layer;

use crate::micros::{Micros, SECOND};
use crate::run::{Resolution, Run};

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Tally {
    lengths: Vec<Micros>,
    pieces: Vec<Piece>,
}

/// One run's share of the lengths.
#[derive(Debug, Clone, PartialEq)]
struct Piece {
    /// Which value of the run column.
    origin: usize,
    first_layer: Layer,
    stays: Range<usize>,
}

impl Tally {
    /// Adds a run that begins in `first_layer` at `start` and changes layer at each of `changes`.
    pub fn add_run(
        &mut self,
        origin: usize,
        first_layer: Layer,
        mut start: Micros,
        changes: &[Micros],
        end: Micros,
    ) {
        let first = self.lengths.len();
        let ends = changes.iter().chain([&end]);
        self.lengths.extend(ends.map(|&end| end - std::mem::replace(&mut start, end)));
        self.pieces.push(Piece { origin, first_layer, stays: first..self.lengths.len() });
    }

    /// The runs, with their origins numbered from `first_origin`.
    pub fn runs(
        &self,
        file: usize,
        first_origin: usize,
        resolution: Resolution,
    ) -> impl Iterator<Item = Run<'_>> + Clone {
        self.pieces.iter().map(move |piece| Run {
            file,
            origin: first_origin + piece.origin,
            first_layer: piece.first_layer,
            lengths: &self.lengths[piece.stays.clone()],
            resolution,
        })
    }

    pub fn run_count(&self) -> u64 {
        self.pieces.len() as u64
    }

    pub fn origin_count(&self) -> usize {
        self.pieces.iter().map(|piece| piece.origin + 1).max().unwrap_or(0)
    }

    pub fn count(&self) -> u64 {
        self.lengths.len() as u64
    }

    pub fn longest(&self) -> Micros {
        self.lengths.iter().copied().max().unwrap_or(0)
    }

    /// The tick of the clock, judged by what divides every length.
    pub fn tick(&self) -> Micros {
        /// Fewer lengths than this can share a divisor by chance.
        const CONVINCING: usize = 8;
        let divisor = self.lengths.iter().copied().fold(0, greatest_common_divisor);
        let mut distinct = Vec::new();
        let is_convincing = self.lengths.iter().any(|length| {
            if !distinct.contains(length) {
                distinct.push(*length);
            }
            distinct.len() == CONVINCING
        });
        if is_convincing { divisor } else { greatest_common_divisor(divisor, SECOND) }
    }
}

fn greatest_common_divisor(a: Micros, b: Micros) -> Micros {
    if a == 0 { b } else { greatest_common_divisor(b % a, a) }
}
