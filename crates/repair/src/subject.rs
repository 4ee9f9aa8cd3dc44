//! What a search needs to know of the names in its formulas.

use femtocheck_calculus::Model;
use femtocheck_notation::Formula;

/// A [`Model`], with any random values that it cannot declare.
pub trait Subject {
    /// The meaning of the other names.
    fn model(&self) -> &Model;

    /// The random values that the model lacks, each with its number of arguments.
    fn random_names(&self) -> Vec<(&str, usize)> {
        Vec::new()
    }

    /// A probability or mean of those values in the model's terms, if it can be put so.
    fn in_model(&self, _statistic: &Formula) -> Option<Formula> {
        None
    }

    /// Whether a repair may bring in this name of the model.
    fn may_write(&self, _name: &str) -> bool {
        true
    }
}

impl Subject for Model {
    fn model(&self) -> &Model {
        self
    }
}
