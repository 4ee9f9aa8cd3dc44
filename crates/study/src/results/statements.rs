use std::fmt;

use femtocheck_model::{ByAccounting, Scenario};
use serde::{Deserialize, Serialize};

/// A quantitative statement of the paper's prose, and how it stands.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Statement {
    /// A permanent name, fit for an anchor.
    pub id: String,
    /// Where the paper makes it, such as `VI-A`.
    pub section: String,
    /// The statement, in our words.
    pub says: String,
    /// How directly the paper says it.
    pub basis: Basis,
    /// Whether it is one of the paper's main conclusions or a variant of one, or is disproved.
    pub conclusion: bool,
    /// How we read what the paper leaves open. It may be empty.
    pub reading: String,
    /// What is tested at each point, in words.
    pub test: String,
    /// The grid, a phrase for each parameter.
    pub grid: Vec<String>,
    /// Differences up to this size count neither for nor against.
    pub tolerance: f64,
    /// For a statement on how Θ or Λ moves: the least movement the wrong way that counts against it.
    #[serde(default)]
    pub materiality: Option<f64>,
    /// The verdict in each accounting.
    pub verdicts: ByAccounting<Judgement>,
    /// Whether it holds somewhere as `specified`, and fails there at no point at which it holds as
    /// `published`: that is, whether mending the two departures leaves it standing.
    pub survives: bool,
}

/// How directly the paper makes a statement. Only what it states counts for or against it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Basis {
    /// A sentence says so.
    #[default]
    Stated,
    /// A reader would take it for granted.
    Implied,
    /// We narrowed or widened one of its sentences, to find the limits.
    Variant,
}

/// The verdict on a statement.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Standing {
    /// Some points support it and none contradicts it.
    Holds,
    /// Some points support it and some contradict it.
    HoldsOnlyWhere,
    /// Some points contradict it and none supports it.
    Fails,
    /// Every point lies within the tolerance.
    Inconclusive,
    /// The paper does not make the statement of this accounting, so it was not tested there.
    NotApplicable,
}

impl fmt::Display for Standing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Holds => "holds",
            Self::HoldsOnlyWhere => "holds only in part",
            Self::Fails => "fails",
            Self::Inconclusive => "inconclusive",
            Self::NotApplicable => "not applicable",
        })
    }
}

/// A statement in one accounting.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Judgement {
    /// The verdict on the grid.
    pub standing: Standing,
    /// The verdict in a sentence, with the region or the proof.
    pub summary: String,
    /// The points of the grid.
    pub points: usize,
    /// Those that support the statement.
    pub supporting: usize,
    /// Those that contradict it.
    pub contradicting: usize,
    /// Those that go the wrong way by less than [`Statement::materiality`]. The rest lie within
    /// the tolerance.
    #[serde(default)]
    pub immaterial: usize,
    /// If it holds only in part, the largest box of the grid in which it does, in words.
    pub region: Option<String>,
    /// The least and greatest value of what is tested, in words.
    pub observed: String,
    /// Present if any point contradicts it.
    pub counterexample: Option<Counterexample>,
    /// A proof or disproof for every residence law, where one was found.
    pub proof: Option<Proof>,
}

impl Judgement {
    /// Whether the grid and the proof disagree, which would be a fault of this project.
    pub fn conflicts_with_proof(&self) -> bool {
        let expected = |proof: &Proof| if proof.holds { Standing::Holds } else { Standing::Fails };
        // A proof allows no exception, however small.
        let conflicts =
            |proof: &Proof| expected(proof) != self.standing || proof.holds && self.immaterial > 0;
        self.proof.as_ref().is_some_and(conflicts)
    }
}

/// Values that contradict a statement.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counterexample {
    /// The setting and the values, in a sentence.
    pub summary: String,
    /// Each value that the sentence quotes.
    pub observations: Vec<Observation>,
}

/// One value in one scenario.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Observation {
    /// What was measured, such as `theta` or `best_threshold`.
    pub measure: String,
    /// The value: a fraction, seconds or a rate. `None` is a threshold of "never".
    pub value: Option<f64>,
    /// The scenario.
    pub scenario: Scenario,
    /// The command that gives the value, or the values that it is made from.
    pub command: String,
}

/// An argument for every residence law, with an exponential threshold.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Proof {
    /// Whether it proves the statement, and not its opposite.
    pub holds: bool,
    /// The identities that the prover confirmed, in the plain notation: `theta = …`.
    pub identities: Vec<String>,
    /// What follows from their form.
    pub argument: String,
}

/// A statement that was not tested.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Untested {
    /// Where the paper makes it.
    pub section: String,
    /// The statement, in our words.
    pub says: String,
    /// Why it was not tested.
    pub reason: String,
}
