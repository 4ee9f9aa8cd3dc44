//! What is found of definitions, integrals and counts, beyond their verdicts.

use femtocheck_model::{Estimate, Quantity, Scenario, Verdict};
use serde::{Deserialize, Serialize};

use crate::Agreement;

/// A line that was evaluated as it stands, with nothing simplified first.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DirectCheck {
    /// How.
    pub method: DirectMethod,
    /// Where.
    pub scenario: Scenario,
    /// The line's value. Its error is an estimate for quadrature, and else one standard error.
    pub value: Estimate,
    /// The quantity by the integration route, with a bound on the error.
    pub quantity: Estimate,
    /// How the two compare.
    pub agreement: Agreement,
}

/// A way to evaluate integrals, probabilities and means.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DirectMethod {
    /// Nested numerical integration.
    Quadrature,
    /// Drawing the random times.
    Sampling,
    /// The simulator's tally of the joint law of a session's counts.
    Tally,
}

/// The direct checks of one line, in the accounting that was audited.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LineChecks {
    /// The id of its claim.
    pub claim: String,
    /// Its place among the claim's lines, from 1.
    pub line: usize,
    /// One for each method that applies to it.
    pub checks: Vec<DirectCheck>,
}

/// A quantity derived from its definition, and compared with the closed route's formula.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Derivation {
    /// The quantity.
    pub quantity: Quantity,
    /// The probability or mean that defines it.
    pub definition: Typeset,
    /// What the calculus makes of that.
    pub derived: Typeset,
    /// The closed route's formula.
    pub closed: Typeset,
    /// Whether the two are equal for all laws.
    pub verdict: Verdict,
    /// The definition, integrated and sampled.
    pub checks: Vec<DirectCheck>,
    /// Whether the numbers contradict the verdict: a failure of the suite itself.
    pub conflict: bool,
}

/// A formula in both notations.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Typeset {
    /// In the plain notation.
    pub formula: String,
    /// As LaTeX.
    pub latex: String,
}
