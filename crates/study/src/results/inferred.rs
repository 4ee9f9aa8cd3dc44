use femtocheck_optimum::Wait;
use serde::{Deserialize, Serialize};

/// What the paper leaves unstated.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Inferred {
    /// Table II's mean session length 1/η_s.
    pub session: Inference,
    /// The variance v_f of Fig. 8's green line.
    pub variance: Inference,
    /// That variance as c in v_f = c/η_f.
    pub variance_factor: f64,
    /// The ways to read Fig. 8's δ, which bounds a rate but is given in seconds.
    pub bound: Vec<BoundReading>,
    /// What cannot be recovered, and is our choice.
    pub choices: Vec<Choice>,
}

/// A parameter solved from one printed number.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Inference {
    /// What was inferred, in words.
    pub what: String,
    /// The value taken: the one with the fewest digits that gives the printed number.
    pub value: f64,
    /// Its unit.
    pub unit: String,
    /// The printed number that it was solved from, in words.
    pub solved_from: String,
    /// The range that was searched.
    pub searched: [f64; 2],
    /// Every solution in that range.
    pub solutions: Vec<Solution>,
    /// The other printed numbers, in words.
    pub checked_on: String,
    /// How many of them there are.
    pub checked: usize,
    /// How many the value reproduces to the printed digit.
    pub confirmed: usize,
    /// Whether the solution is the only one, and if not why it was taken, in words.
    pub remark: String,
}

/// The values that round to one printed number.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// The least.
    pub low: f64,
    /// The greatest.
    pub high: f64,
    /// The one with the fewest digits.
    pub roundest: f64,
}

/// One way to read δ.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BoundReading {
    /// The reading, in words.
    pub reading: String,
    /// The best mean threshold under it, as `published`.
    pub threshold: Wait,
    /// Whether that is the printed optimum.
    pub matches: bool,
}

/// Something that the paper's text does not determine.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Choice {
    /// What is missing.
    pub what: String,
    /// What this project does instead.
    pub ours: String,
}
