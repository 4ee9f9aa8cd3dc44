use femtocheck_model::{ByAccounting, Law};
use serde::{Deserialize, Serialize};

/// Algorithm 1, run as printed. Rates are per second, and f is Θ + Λ.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AlgorithmOne {
    /// The lines that were run.
    pub lines: Vec<AlgorithmLine>,
    /// Where roots are sought and which is taken, in words.
    pub root_rule: String,
    /// The run on the paper's own example.
    pub example: ByAccounting<AlgorithmRun>,
    /// Each way in which it was seen to go wrong.
    pub faults: Vec<Fault>,
    /// The wrong answers on the searched inputs, by cause. With [`Searched::right`] they add up to
    /// [`Searched::inputs`]. Release 0.1.0 did not store them.
    #[serde(default)]
    pub causes: Vec<Cause>,
    /// The inputs that were searched, in words.
    pub grid: String,
    /// How it fared on them.
    pub searched: ByAccounting<Searched>,
    /// The changes that make the mended algorithm, in words.
    pub repair: String,
}

/// A line of the algorithm.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AlgorithmLine {
    /// Its number, from 1.
    pub number: usize,
    /// How many `if`s enclose it.
    pub depth: usize,
    /// The line as printed.
    pub text: String,
    /// The line in the mended algorithm, if it differs.
    pub mended: Option<String>,
}

/// One input, what the algorithm returns, and what it should.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AlgorithmRun {
    /// The mean session, in seconds.
    pub session: f64,
    /// The law of the stays.
    pub femto: Law,
    /// The bound δ.
    pub delta: f64,
    /// Every root of f′ on (0, ∞), in rising order.
    pub roots: Vec<Root>,
    /// f(0).
    pub f_zero: f64,
    /// f(δ).
    pub f_delta: f64,
    /// The line that returns.
    pub line: usize,
    /// What it returns, which the caller takes for a rate.
    pub returned: f64,
    /// f at that rate.
    pub returned_objective: f64,
    /// The best rate in \[0, δ\].
    pub best_rate: f64,
    /// f at the best rate.
    pub best_objective: f64,
    /// What went wrong, if anything did.
    pub fault: Option<FaultKind>,
    /// The run in a sentence or two.
    pub summary: String,
    /// The command that gives the best rate.
    pub command: String,
}

/// A root of f′.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Root {
    /// The rate η′.
    pub rate: f64,
    /// f(η′).
    pub objective: f64,
    /// Whether f has a maximum there, and not a minimum.
    pub is_maximum: bool,
    /// Whether the run took this root.
    pub taken: bool,
}

/// A way in which the algorithm goes wrong.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FaultKind {
    /// It returns the value f(δ) in place of a rate.
    ValueAtBound,
    /// It returns the value f(0) in place of a rate.
    ValueAtZero,
    /// It returns the value f(η′) in place of a rate.
    ValueAtRoot,
    /// It returns a root above δ.
    RootBeyondBound,
    /// It returns 0, which is best but outside its stated range.
    Zero,
    /// It misses the maximum if it is handed the other of two roots.
    OtherRoot,
    /// It returns an allowed rate that is not the best.
    NotBest,
}

/// A fault, with the inputs that show it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fault {
    /// Which fault.
    pub kind: FaultKind,
    /// The fault in words.
    pub title: String,
    /// How many of the searched inputs show it. [`FaultKind::OtherRoot`] needs lognormal stays,
    /// which are tried once, apart from the search.
    pub inputs: ByAccounting<usize>,
    /// The first of them. The search starts from the paper's example.
    pub example: ByAccounting<Option<AlgorithmRun>>,
}

/// One mistake in the printed lines, and how often it gives a wrong answer.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cause {
    /// The mistake, in words.
    pub title: String,
    /// The faults in which it shows.
    pub kinds: Vec<FaultKind>,
    /// The searched inputs on which it gives a wrong answer.
    pub inputs: ByAccounting<usize>,
}

/// Counts over the searched inputs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Searched {
    /// The inputs.
    pub inputs: usize,
    /// Those on which the printed algorithm returns the best rate, 0 included.
    pub right: usize,
    /// Those on which the mended algorithm does.
    pub right_when_mended: usize,
}
