use femtocheck_model::{InputError, Missing};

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
    /// The state machine has a transition for which Fig. 3 has no room.
    #[error("Fig. 3 has no place for {0}")]
    Layout(String),
}
