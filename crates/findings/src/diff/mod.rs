//! What differs between two `results.json` files, and whether it matters.
//!
//! The files are compared as JSON, not as [`Findings`](crate::Findings). So a field that one release
//! has and another lacks is seen to come or go, and a new field is compared without new code.

mod change;
mod items;
mod role;
mod text;
mod walk;
mod words;

use serde::de::Error;
use serde_json::Value;

pub use change::{Change, Diff};

use crate::json::{ReadError, read_value};

/// The parts that every released version has.
const SECTIONS: [&str; 5] = ["summary", "audit", "cross_check", "study", "figures"];

/// The content of a `results.json` of any released version, as it was stored.
#[derive(Debug, Clone, PartialEq)]
pub struct StoredResults(Value);

impl StoredResults {
    /// Reads the text of a `results.json`.
    pub fn from_json(text: &str) -> Result<Self, ReadError> {
        let stored = read_value(text)?;
        match SECTIONS.into_iter().find(|&section| !stored[section].is_object()) {
            Some(section) => Err(serde_json::Error::missing_field(section).into()),
            None => Ok(Self(stored)),
        }
    }

    /// What changed from these results to `new`.
    ///
    /// ```no_run
    /// use femtocheck_findings::StoredResults;
    ///
    /// let old = StoredResults::from_json(&std::fs::read_to_string("reports/results.json")?)?;
    /// let new = StoredResults::from_json(&std::fs::read_to_string("out/results.json")?)?;
    /// println!("{}", old.diff(&new).headline());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn diff(&self, new: &Self) -> Diff {
        walk::compare(&self.0, &new.0)
    }
}

#[cfg(test)]
mod tests;
