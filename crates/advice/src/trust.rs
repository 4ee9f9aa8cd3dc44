use serde::Serialize;

/// How far to trust a recommendation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Trust {
    /// Too little was measured.
    Low,
    /// Enough was measured, but some assumption is in doubt.
    Rough,
    /// No check found fault.
    Good,
}
