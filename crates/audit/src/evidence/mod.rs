//! Formulas in floating point. Nothing here uses the exact engines or the closed forms.

mod direct;
mod reading;
mod scenarios;
mod subject;
mod tally;
mod trials;

pub(crate) use direct::direct_checks;
pub(crate) use reading::{Reading, overall};
pub use scenarios::paper_counterexample;
pub(crate) use scenarios::{SPARE, setting};
pub(crate) use subject::Subject;
pub(crate) use trials::{Trial, Trials};
