//! How each log was read, for the user to check.

use serde::Serialize;

/// How one file was read.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LogFile {
    /// The file, as it was named.
    pub file: String,
    /// What each row is.
    pub shape: Shape,
    /// The columns that were taken.
    pub columns: Columns,
    /// The line of the header. Any lines above it were taken for a title. It is 0 in a file
    /// with no header.
    pub header_line: u64,
    /// The rows that were used.
    pub rows: u64,
    /// The rows that were skipped: comments, totals, rows with no layer, and rows out of order.
    pub skipped: u64,
    /// The rows that a [`Condition`](crate::Condition) left out.
    pub filtered: u64,
    /// The runs, counting each piece of a split run.
    pub runs: u64,
    /// How finely stays are measured, in seconds.
    pub resolution: f64,
    /// The longest step that did not split a run, in seconds, where there is such a limit.
    pub max_gap: Option<f64>,
}

/// What each row of a log is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Shape {
    /// The layer at some instant.
    Samples,
    /// An event, such as a change of layer or of cell.
    Changes,
    /// A stay, with its duration or its two ends.
    Visits,
}

/// The names of the columns that were taken, as the file spells them.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Columns {
    /// Dates, where the times have none.
    pub date: Option<String>,
    /// Time stamps.
    pub time: Option<String>,
    /// The ends of stays, where `time` holds their starts.
    pub end: Option<String>,
    /// Durations.
    pub duration: Option<String>,
    /// Serving layers.
    pub layer: String,
    /// What tells runs apart. Several columns are joined by commas.
    pub run: Option<String>,
    /// The unit in which bare numbers were read, such as `ms`.
    pub unit: Option<&'static str>,
}

/// A value of the layer column.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct LayerValue {
    /// Its first spelling.
    pub value: String,
    /// Whether it was taken to mean a small cell.
    pub small: bool,
    /// How many rows have it.
    pub rows: u64,
}
