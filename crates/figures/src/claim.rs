//! What the paper says that a figure shows, and whether ours shows it.

use femtocheck_model::ByAccounting;
use serde::{Deserialize, Serialize};

/// One thing that the paper reads from a figure.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FigureClaim {
    /// The claim, as a sentence in our words.
    pub says: String,
    /// What the curves drawn here make of it.
    pub outcomes: ByAccounting<Outcome>,
}

/// A claim against the curves of one accounting.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// Whether they bear it out.
    pub support: Support,
    /// A phrase that says where, or where not. It may be empty.
    pub detail: String,
}

/// Whether curves bear a claim out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Support {
    /// They do, wherever an effect can be seen.
    Yes,
    /// They do in some places, and contradict it in others.
    Partly,
    /// They do nowhere.
    No,
}

impl Outcome {
    pub(crate) fn new(support: Support, detail: impl Into<String>) -> Self {
        Self { support, detail: detail.into() }
    }
}
