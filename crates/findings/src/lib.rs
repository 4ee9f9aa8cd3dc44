//! Runs every check on the paper, and holds the results that `results.json` stores.
//!
//! ```no_run
//! use femtocheck_findings::Findings;
//!
//! let findings = Findings::from_json(&std::fs::read_to_string("reports/results.json")?)?;
//! println!("misprinted: {}", findings.summary.refuted.join(", "));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod coverage;
mod diff;
mod doubts;
mod evidence;
mod json;
mod run;
mod summary;

use femtocheck_audit::{Audit, Derivation, LineChecks};
use femtocheck_crosscheck::CrossCheck;
use femtocheck_figures::Figures;
use femtocheck_model::Effort;
use femtocheck_prover::Measurement;
use femtocheck_simulation::Calibration;
use femtocheck_study::Study;
use serde::{Deserialize, Serialize};

pub use coverage::{Entry, Item};
pub use diff::{Change, Diff, StoredResults};
pub use json::{FORMAT_VERSION, ReadError};
pub use run::{RunError, run};
pub use summary::{Standings, Summary};

/// Everything that the report says. The same effort and seed give the same values on any number
/// of threads.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Findings {
    /// The [`FORMAT_VERSION`] in which these were written.
    pub format_version: u32,
    /// The program that wrote them, and its version.
    pub generator: String,
    /// How much was simulated.
    pub effort: Effort,
    /// Fixes every random draw.
    pub seed: u64,
    /// The headline results.
    pub summary: Summary,
    /// The verdict on each of the paper's equations.
    pub audit: Audit,
    /// The paper's integrals, probabilities and means, evaluated as they stand.
    #[serde(default)]
    pub line_checks: Vec<LineChecks>,
    /// α, β, τ, σ, ξ, φ and ρ, derived from their definitions.
    #[serde(default)]
    pub derivations: Vec<Derivation>,
    /// How well the checker finds and repairs planted slips.
    pub measurement: Measurement,
    /// The three routes against each other.
    pub cross_check: CrossCheck,
    /// How often the simulation's intervals cover the truth.
    pub calibrations: Vec<NamedCalibration>,
    /// The paper's tables, optimum, algorithm and statements.
    pub study: Study,
    /// How each numbered item of the paper was checked.
    pub coverage: Vec<Entry>,
    /// Every figure, as data.
    pub figures: Figures,
}

/// The calibration of the simulation in one kind of scenario.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct NamedCalibration {
    /// The kind of scenario.
    pub name: String,
    /// What was measured.
    #[serde(flatten)]
    pub calibration: Calibration,
}
