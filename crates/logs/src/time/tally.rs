//! The stays of one file, run by run.

use std::ops::Range;

use femtocheck_model::Layer;

use crate::micros::{Micros, SECOND};
use crate::run::{Resolution, Run, layer_of_stay};

#[derive(Debug, Clone, Default, PartialEq, Hash)]
pub(crate) struct Tally {
    lengths: Vec<Micros>,
    pieces: Vec<Piece>,
}

/// One run's share of the lengths.
#[derive(Debug, Clone, PartialEq, Hash)]
struct Piece {
    /// Which value of the run column.
    origin: usize,
    first_layer: Layer,
    stays: Range<usize>,
}

impl Tally {
    /// Adds time in a layer to the latest run, or to a new run of this origin.
    #[inline]
    pub fn add(&mut self, new_origin: Option<usize>, layer: Layer, length: Micros) {
        let next = self.lengths.len();
        if let Some(origin) = new_origin {
            self.pieces.push(Piece { origin, first_layer: layer, stays: next..next });
        }
        let Some(piece) = self.pieces.last_mut() else { return };
        if layer == layer_of_stay(piece.first_layer, piece.stays.len()) {
            self.lengths.push(length);
            piece.stays.end += 1;
        } else {
            self.lengths[next - 1] += length;
        }
    }

    pub fn has(&self, layer: Layer) -> bool {
        self.pieces.iter().any(|piece| piece.first_layer == layer || piece.stays.len() > 1)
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
