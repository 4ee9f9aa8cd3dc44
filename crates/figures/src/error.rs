use femtocheck_model::{InputError, Missing};
use femtocheck_optimum::OptimizeError;
use femtocheck_simulation::{Case, SimulationError};

/// Why the figures cannot be made. Their inputs are fixed, so each of these is a fault of ours.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FigureError {
    /// A figure's scenario lies outside the model's range.
    #[error("a figure's scenario is out of range: {0}")]
    Scenario(#[from] InputError),
    /// The closed form has no value for a point on a curve.
    #[error("a curve has no value: {0}")]
    Curve(#[from] Missing),
    /// The optimiser refused a figure's setting.
    #[error("a figure has no optimum: {0}")]
    Optimum(#[from] OptimizeError),
    /// The simulator refused a figure's scenario.
    #[error("a figure cannot be simulated: {0}")]
    Simulation(#[from] SimulationError),
    /// No simulated session of this case shows all that Fig. 4 needs.
    #[error("no simulated session of case {0} suits Fig. 4")]
    NoSession(Case),
    /// The state machine has a transition for which Fig. 3 has no room.
    #[error("Fig. 3 has no place for {0}")]
    Layout(String),
}
