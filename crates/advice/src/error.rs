use femtocheck_optimum::OptimizeError;

/// Why logs that could be read give no advice.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum AdviceError {
    /// No run passes from one layer to the other.
    #[error(
        "the logs hold no handover: no run passes between a small cell and the macrocell, so \
         there is nothing for a timer to save. The values seen are {values}"
    )]
    NoHandover {
        /// The values of the layer column, as a list in words.
        values: String,
    },
    /// A value of the [`Goal`](crate::Goal) is out of range.
    #[error(transparent)]
    Goal(#[from] OptimizeError),
}
