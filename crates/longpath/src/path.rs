//! How long a path is, and whether that is long enough.

use femtocheck_model::GeneralScenario;

/// The path is cut into this many stretches, and the errors come from the spread between them.
pub const STRETCHES: u64 = 400;

/// A longer path would take hours.
const MOST_CYCLES: u64 = 100_000_000_000;

/// A stretch is at least this many times as long as anything that ties it to the next one.
const SEPARATION: f64 = 10.0;

/// The path to walk. A *cycle* is a stay in the macrocell and the femtocell stay after it.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Path {
    /// The number of cycles, which is rounded down to a multiple of [`STRETCHES`].
    pub cycles: u64,
    /// Fixes every random draw.
    pub seed: u64,
    /// The chance that a cycle repeats the one before. Each layer keeps its law, and its stays k
    /// cycles apart have this correlation to the power k.
    pub correlation: f64,
}

/// Why a path was not walked.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PathError {
    /// The correlation is out of range.
    #[error("the correlation must be at least 0 and below 1, but is {0}")]
    Correlation(f64),
    /// The stretches would depend on each other, or the path is too long.
    #[error("the path must have between {fewest} and {MOST_CYCLES} cycles, but has {given}")]
    Cycles {
        /// The number given.
        given: u64,
        /// The fewest that give honest errors with these sessions and this correlation.
        fewest: u64,
    },
}

impl Path {
    /// A path of independent stays.
    pub fn new(cycles: u64, seed: u64) -> Self {
        Self { cycles, seed, correlation: 0.0 }
    }

    /// Sets [`correlation`](Self::correlation).
    pub fn with_correlation(self, correlation: f64) -> Self {
        Self { correlation, ..self }
    }

    /// Stretches are tied by the sessions that overhang them, and by cycles that repeat.
    pub(crate) fn check(&self, scenario: &GeneralScenario) -> Result<(), PathError> {
        if !(0.0..1.0).contains(&self.correlation) {
            return Err(PathError::Correlation(self.correlation));
        }
        let session = scenario.session();
        let overhang = (session.mean() + session.variance() / session.mean()) / 2.0;
        let tied = overhang / mean_cycle(scenario) + 1.0 / (1.0 - self.correlation);
        let fewest = ((SEPARATION * tied).ceil() as u64).saturating_mul(STRETCHES);
        if (fewest..=MOST_CYCLES).contains(&self.cycles) {
            Ok(())
        } else {
            Err(PathError::Cycles { given: self.cycles, fewest })
        }
    }
}

/// It sizes the work; no value uses it.
pub(crate) fn mean_cycle(scenario: &GeneralScenario) -> f64 {
    scenario.macrocell().mean() + scenario.femto().mean()
}
