use femtocheck_model::Law;
use serde::{Deserialize, Serialize};

use super::Best;

/// How much of the saving is owed to the law that Table II gives a femtocell stay.
///
/// Everything is counted as `specified`, with the sessions of Table II's first column.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StayLaws {
    /// A stay too short for any phone to make, in seconds.
    pub instant: f64,
    /// The Θ of a fixed timer of that length, with Table II's stays.
    pub saved_by_instant: f64,
    /// That Θ as a fraction of the Θ in Table II's first column.
    pub instant_share: f64,
    /// Table II's Gamma law.
    pub table_two: StayLaw,
    /// The lognormal law of the same mean and variance.
    pub lognormal: StayLaw,
    /// The exponential law of the same mean.
    pub exponential: StayLaw,
}

/// What the algorithm achieves under one law of the femtocell stay.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StayLaw {
    /// The law.
    pub law: Law,
    /// The median stay, in seconds.
    pub median: f64,
    /// The fraction of stays that last no longer than [`StayLaws::instant`].
    pub under_instant: f64,
    /// The fraction that last no longer than a second.
    pub under_a_second: f64,
    /// Θ and Λ with the timer of Table II's first column.
    pub same_timer: Best,
    /// The largest Θ that leaves Λ at [`Savings::kept`](super::Savings::kept) or more.
    pub largest_saving: f64,
}
