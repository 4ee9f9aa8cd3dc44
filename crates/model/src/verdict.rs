use std::fmt;

use serde::{Deserialize, Serialize};

/// The judgement on a formula.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// It is an exact identity, for all residence laws.
    Holds,
    /// It differs from the quantity that it claims to be.
    Refuted,
    /// It could not be decided. This is never a pass.
    Inconclusive,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Holds => "holds",
            Self::Refuted => "refuted",
            Self::Inconclusive => "inconclusive",
        })
    }
}
