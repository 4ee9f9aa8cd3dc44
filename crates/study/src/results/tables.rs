use femtocheck_model::{ByAccounting, Quantity, Scenario};
use serde::{Deserialize, Serialize};

use super::PrintedRun;

/// A row of Table I.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Parameter {
    /// The paper's symbol, in LaTeX.
    pub latex: String,
    /// What it stands for.
    pub meaning: String,
    /// This project's flag, quantity or formula for it, if it has one.
    pub name: Option<String>,
    /// How that name relates to the symbol, or where the symbol appears instead.
    pub remark: String,
}

/// Table II. Values are in the table's own units, so Θ and Λ are percentages.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TableTwo {
    /// The four thresholds.
    pub columns: Vec<Column>,
    /// The four quantities.
    pub rows: Vec<Row>,
    /// How many cells there are of each kind: analytical, simulated and error.
    pub cells: usize,
    /// The analytical cells that match ours to the printed digit.
    pub analytical_matches: usize,
    /// The printed errors that follow from their own two cells.
    pub errors_consistent: usize,
    /// The largest printed error, in percent.
    pub largest_printed_error: f64,
    /// The sessions that we simulated, shared by all columns.
    pub sessions: u64,
    /// Our largest standard error in the `published` cells, in percent of the value.
    pub largest_standard_error: f64,
    /// Our simulation's largest distance from the exact `published` value, in percent of it.
    pub largest_deviation: f64,
    /// Whether those two are at most 0.03% and 0.1%. A quick run does not aim for that.
    pub precise: bool,
    /// The largest |z| of our simulation, in either accounting.
    pub largest_z: f64,
    /// The |z| that a right simulation exceeds in any cell only at `false_alarm_rate`.
    pub z_limit: f64,
    /// The chance that `simulation_agrees` is false although both routes are right.
    pub false_alarm_rate: f64,
    /// Whether our simulation agrees with our exact value in every cell and both accountings.
    pub simulation_agrees: bool,
    /// The verdict on the paper's own simulated cells. Release 0.1.0 did not store it.
    #[serde(default)]
    pub printed_simulation: Option<PrintedRun>,
}

/// A column of Table II.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Column {
    /// The mean threshold in mean sessions, as printed.
    pub printed: String,
    /// The mean threshold, in seconds.
    pub threshold: f64,
    /// The scenario, with the inferred session length.
    pub scenario: Scenario,
}

/// The three printed rows of one quantity, each with a cell for each column.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    /// The quantity.
    pub quantity: Quantity,
    /// Its heading, in LaTeX.
    pub latex: String,
    /// `s`, `%` or nothing.
    pub unit: String,
    /// The row "Analytical".
    pub analytical: Vec<AnalyticalCell>,
    /// The row "Simulated".
    pub simulated: Vec<SimulatedCell>,
    /// The row "Error (%)".
    pub errors: Vec<ErrorCell>,
}

/// A printed analytical value, and ours in closed form.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AnalyticalCell {
    /// The cell.
    pub printed: String,
    /// Our values, to as many decimals.
    pub ours: ByAccounting<String>,
    /// Whether our `published` value has the same digits.
    pub matches: bool,
}

/// A printed simulated value, and ours.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SimulatedCell {
    /// The cell.
    pub printed: String,
    /// Its signed distance from the exact `published` value, in percent of it.
    pub printed_deviation: f64,
    /// Our simulation.
    pub ours: ByAccounting<Simulation>,
}

/// One value of our simulation.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Simulation {
    /// The estimate.
    pub value: f64,
    /// One standard error.
    pub error: f64,
    /// The estimate with its 95% interval, such as `5.7401 ± 0.0023`.
    pub interval: String,
    /// The signed distance from the exact value, in percent of it.
    pub deviation: f64,
    /// The same distance, in standard errors.
    pub z: f64,
    /// Whether |z| is within [`TableTwo::z_limit`].
    pub agrees: bool,
}

/// A printed error in percent, recomputed from the two cells above it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ErrorCell {
    /// The cell.
    pub printed: String,
    /// The least that the two cells can give, once their rounding is allowed for.
    pub low: String,
    /// The most.
    pub high: String,
    /// Whether the cell lies between them.
    pub consistent: bool,
}
