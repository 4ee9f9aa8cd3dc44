//! Runs and their stays, in the order in which they happened.

use femtocheck_model::Layer;

use crate::micros::Micros;

/// An unbroken record of one phone. Its stays alternate between the two layers.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Run<'a> {
    /// Its file's place in [`Logs::files`](crate::Logs::files).
    pub file: usize,
    /// Numbers the files, and the values of the run column in each, from 0. Where a record was
    /// split at a gap or at a backward clock, all of its pieces have the same origin.
    pub origin: usize,
    /// The layer of the first stay.
    pub first_layer: Layer,
    /// The length of each stay, in order. There is at least one.
    pub lengths: &'a [Micros],
    /// How finely those lengths were measured.
    pub resolution: Resolution,
}

/// An unbroken time in one layer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stay {
    /// Where the phone was.
    pub layer: Layer,
    /// How long it was seen there.
    pub length: Micros,
    /// Whether an edge of the run cut it off.
    pub place: Place,
}

/// Where a stay lies in its run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// Both its entry and its exit were seen.
    Whole,
    /// It was under way when the run began.
    First,
    /// It was still going on when the run ended.
    Last,
    /// It is the whole run, and so is cut off at both ends.
    Only,
}

/// How finely a file measures stays.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Resolution {
    /// The step between samples, or else the tick of the clock.
    pub step: Micros,
    /// The layer was only looked at once a step, so a shorter stay shows as one step or not at all.
    pub is_sampled: bool,
}

impl Place {
    /// Every place, in the order of their discriminants.
    pub const ALL: [Self; 4] = [Self::Whole, Self::First, Self::Last, Self::Only];
}

impl<'a> Run<'a> {
    /// The stays in order.
    pub fn stays(self) -> impl ExactSizeIterator<Item = Stay> + Clone + 'a {
        self.lengths.iter().enumerate().map(move |(index, &length)| Stay {
            layer: layer_of_stay(self.first_layer, index),
            length,
            place: match (index == 0, index + 1 == self.lengths.len()) {
                (false, false) => Place::Whole,
                (true, false) => Place::First,
                (false, true) => Place::Last,
                (true, true) => Place::Only,
            },
        })
    }
}

/// The layer of a run's stay number `index`, counted from 0.
pub(crate) fn layer_of_stay(first_layer: Layer, index: usize) -> Layer {
    match (first_layer, index % 2) {
        (Layer::Macro, 0) | (Layer::Femto, 1) => Layer::Macro,
        _ => Layer::Femto,
    }
}
