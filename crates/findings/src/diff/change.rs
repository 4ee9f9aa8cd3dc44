//! What a comparison finds, as plain data.

use serde::Serialize;
use serde_json::Value;

/// Everything that differs between two sets of results.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Diff {
    /// Each verdict that changed, then each that went, then each that came.
    pub verdicts: Vec<Change>,
    /// Each value that does not depend on the seed and that moved or went, the largest move first.
    pub exact: Vec<Change>,
    /// Each simulated value that moved by more than `z_limit` standard errors, the furthest first.
    pub simulated: Vec<Change>,
    /// The number of distinct simulated values that moved by less.
    pub within_noise: usize,
    /// The standard errors of a difference that chance can explain, among so many values.
    pub z_limit: f64,
    /// The number of other differences that follow from the seed and have no error to be judged by.
    pub untested: usize,
    /// Changes of wording, layout, settings, tallies and error bounds, and values that are new.
    pub other: Vec<Change>,
}

/// One thing that differs.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// Where it is, such as `cross_check › Table II, 60 s › n_t › published › closed`.
    pub place: String,
    /// What it was, or null if it is new.
    pub old: Value,
    /// What it is, or null if it went.
    pub new: Value,
    /// The move of an exact number, as a share of the larger of its two values.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub relative: Option<f64>,
    /// The move of a simulated value, in standard errors of the difference.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub z: Option<f64>,
}

impl Diff {
    /// Whether no verdict or exact value changed, and no simulated value moved beyond noise.
    pub fn passed(&self) -> bool {
        self.verdicts.is_empty() && self.exact.is_empty() && self.simulated.is_empty()
    }
}
