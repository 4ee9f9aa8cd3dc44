//! What an audit finds, as plain data.
//!
//! Every `latex` is printed from a tree that was checked. Ids and reasons for unchecked lines come
//! from the claims file, and are text.

use femtocheck_model::{Accounting, ByAccounting, Estimate, Quantity, Scenario, Verdict};
use serde::{Deserialize, Serialize};

/// The verdicts on a file of claims.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Audit {
    /// The accounting that repairs, `steps`, `inherits` and turns refer to.
    pub accounting: Accounting,
    /// The claims, in the order of the file.
    pub claims: Vec<Claim>,
    /// Model-labelled remarks on the paper that no program can judge. Empty for other files.
    pub notes: Vec<Note>,
    /// Our own closed forms, audited in the `specified` accounting. Only [`run`](crate::run) fills it.
    pub specified_forms: Vec<Claim>,
    /// The scenarios on which every formula was also evaluated.
    pub scenarios: Vec<Scenario>,
    /// How many sessions were simulated in each of them.
    pub sessions: u64,
}

/// One equation: a quantity, its formula and the derivation before it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Claim {
    /// For the paper, the equation's number, or `x1`, `x2` or `x3`.
    pub id: String,
    /// The left side.
    pub quantity: Quantity,
    /// The left side as LaTeX.
    pub left_latex: String,
    /// Whether it defines its quantity, so that it inherits nothing from what it cites.
    pub definition: bool,
    /// The right side of the last line, and what was found of it.
    #[serde(flatten)]
    pub judgement: Judgement,
    /// Whether a slip enters or vanishes at the last line.
    pub turn: Option<Turn>,
    /// The verdict on each of `lines`.
    pub steps: Vec<Verdict>,
    /// The earlier lines.
    pub lines: Vec<Line>,
    /// The earlier lines that the file gives in words, and so are not among `lines`.
    pub unchecked: Vec<UncheckedLine>,
    /// The refuted claims whose quantities this one cites directly.
    pub inherits: Vec<String>,
    /// The claims that inherit from this one.
    pub inherited_by: Vec<String>,
    /// What Table II would show, if the claim is refuted in `published` and leads to that table.
    pub consequence: Option<Consequence>,
}

/// One formula, judged by itself. Each symbol in it stands for its true value.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Judgement {
    /// The formula in the plain notation.
    pub formula: String,
    /// The formula as LaTeX.
    pub latex: String,
    /// The exact verdicts. In JSON they are the fields `published` and `specified`.
    #[serde(flatten)]
    pub verdicts: ByAccounting<Verdict>,
    /// Why, in a phrase each.
    pub reasons: ByAccounting<String>,
    /// What is wrong with the units, if anything.
    pub units: Option<String>,
    /// Proved repairs in the plain notation, smallest edit first.
    pub repairs: Vec<String>,
    /// The same repairs in full.
    pub repair_details: Vec<Repair>,
    /// The evidence, wherever the proof or the numbers are against the formula.
    pub counterexamples: ByAccounting<Option<Counterexample>>,
    /// What the numbers say, without the exact engine.
    pub numerical: ByAccounting<Numerical>,
    /// Whether numbers and proof conflict in either accounting: a failure of the suite itself.
    pub conflict: bool,
    /// A shell command that reproduces the verdicts.
    pub command: String,
}

/// An earlier line of a derivation.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Line {
    /// Its place among all lines, checked or not, from 1.
    pub number: usize,
    /// Whether a slip enters or vanishes here.
    pub turn: Option<Turn>,
    /// What was found of it.
    #[serde(flatten)]
    pub judgement: Judgement,
}

/// A line that a file gives in words.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct UncheckedLine {
    /// Its place among all lines, checked or not, from 1.
    pub number: usize,
    /// Why it is not checked.
    pub reason: String,
}

/// A change of verdict from one checked line to the next.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Turn {
    /// This line is refuted, and the one before it, if any, holds.
    Enters,
    /// This line holds, and the one before it is refuted.
    Vanishes,
}

/// A small edit that makes a formula provably right.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Repair {
    /// The repaired formula in the plain notation.
    pub formula: String,
    /// The repaired formula as LaTeX, to copy.
    pub latex: String,
    /// Each edit in words.
    pub edits: Vec<String>,
    /// The faulty formula as LaTeX, with what changes coloured and underlined.
    pub marked_printed: String,
    /// The repaired formula, marked likewise.
    pub marked_repaired: String,
}

/// A formula's floating-point values against each numerical route.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Numerical {
    /// Against integration, within the error bounds of both.
    pub integration: Agreement,
    /// Against simulation, within six standard errors.
    pub simulation: Agreement,
    /// Whether either contradicts the proof.
    pub conflict: bool,
}

/// How a formula compares with one route over all scenarios.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Agreement {
    /// In no scenario does it differ by more than the errors.
    Agrees,
    /// In some scenario it does.
    Differs,
    /// It cannot be evaluated accurately enough to tell.
    Unresolved,
}

/// An ordinary scenario in which a formula is wrong.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Counterexample {
    /// The scenario.
    pub scenario: Scenario,
    /// The formula's value there, unless floating point cannot reach it.
    pub printed: Option<f64>,
    /// The quantity by integration, with a bound on the error.
    pub integration: Option<Estimate>,
    /// The quantity by simulation, with one standard error.
    pub simulation: Option<Estimate>,
    /// Which routes can tell the formula from the quantity.
    pub seen_by: SeenBy,
    /// The formula minus the quantity, as a fraction, where simulation cannot see it and the
    /// formula has only arithmetic and sums.
    pub exact_difference: Option<String>,
    /// That difference to six digits. It is text, because it may lie beyond the range of `f64`.
    pub difference: Option<String>,
}

/// Which numerical routes see a difference.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SeenBy {
    /// The difference is too small to see.
    Neither,
    /// It is too small for the simulation.
    Integration,
    /// Both see it.
    Both,
}

/// Table II's analytical cells, had a refuted formula been used.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Consequence {
    /// Whether any of the 16 cells changes in a printed digit.
    pub changes: bool,
    /// N_t, T_t, Θ and Λ.
    pub rows: Vec<ConsequenceRow>,
}

/// One row of Table II. Cells have five decimals, and Θ and Λ are in per cent, as there.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct ConsequenceRow {
    /// The row's quantity.
    pub quantity: Quantity,
    /// The claims that carry the slip here, in order, from the refuted one. Empty if none does.
    pub via: Vec<String>,
    /// The claims that give this row rightly without the slip, where `via` is not empty.
    pub bypassed_by: Vec<String>,
    /// The four true cells.
    pub right: Vec<String>,
    /// The four cells with the slip, where they can be evaluated to that accuracy.
    pub with_slip: Vec<Option<String>>,
    /// Whether any of them is known to differ in a printed digit.
    pub changes: bool,
}

/// A model-labelled remark.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Note {
    /// The ids of the claims that it concerns.
    pub claims: Vec<String>,
    /// The remark.
    pub text: String,
}

impl Audit {
    /// Whether every line of every claim holds, and the numbers nowhere conflict with a proof.
    pub fn passed(&self) -> bool {
        let holds = |judgement: &Judgement| judgement.verdicts[self.accounting] == Verdict::Holds;
        self.claims.iter().flat_map(Claim::judgements).all(holds) && self.conflicts().is_empty()
    }

    /// The ids of the claims on which numbers and proof conflict. Any is a failure of the suite.
    pub fn conflicts(&self) -> Vec<&str> {
        let all = self.claims.iter().chain(&self.specified_forms);
        let conflicting = all.filter(|claim| claim.judgements().any(|each| each.conflict));
        conflicting.map(|claim| claim.id.as_str()).collect()
    }
}

impl Claim {
    /// Every checked line in order, the last included.
    pub fn judgements(&self) -> impl Iterator<Item = &Judgement> {
        self.lines.iter().map(|line| &line.judgement).chain([&self.judgement])
    }
}
