use femtocheck_model::{InputError, Missing};
use femtocheck_optimum::OptimizeError;
use femtocheck_simulation::SimulationError;

/// Why a study could not be finished. With the embedded data, none of these occurs.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StudyError {
    /// A data file is malformed or inconsistent.
    #[error("the paper's data is at fault: {0}")]
    Data(String),
    /// A setting lies outside the model's range.
    #[error(transparent)]
    Input(#[from] InputError),
    /// A route gave no value.
    #[error(transparent)]
    Missing(#[from] Missing),
    /// An optimum could not be found.
    #[error(transparent)]
    Optimize(#[from] OptimizeError),
    /// The simulation was refused.
    #[error(transparent)]
    Simulation(#[from] SimulationError),
}

pub(crate) type Result<T> = std::result::Result<T, StudyError>;
