use serde::{Deserialize, Serialize};

/// How much the report simulates and samples. Exact results are the same either way.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Effort {
    /// Little, for iterating.
    Quick,
    /// Enough for the precision that the report promises.
    Full,
}
