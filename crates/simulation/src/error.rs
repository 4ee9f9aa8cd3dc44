use femtocheck_model::format_significant;

/// Why a simulation was refused.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SimulationError {
    /// A count is zero or past its limit.
    #[error("the number of {what} must lie between 1 and {most}, but is {given}")]
    OutOfRange {
        /// What was counted.
        what: &'static str,
        /// The number given.
        given: u64,
        /// The largest number accepted.
        most: u64,
    },
    /// Sessions are so much longer than stays that too few of them could be played.
    #[error(
        "too many crossings to simulate: about {} in each session, so that too few sessions fit \
         the limit of {} in all; shorten the session, lengthen the stays or raise the limit",
        format_significant(*.per_session, 2),
        format_significant(*.limit as f64, 2)
    )]
    TooManyCrossings {
        /// The crossings in a session, roughly.
        per_session: f64,
        /// The limit for the whole run.
        limit: u64,
    },
    /// The system would not start the threads asked for.
    #[error("cannot start the simulation's threads: {0}")]
    Threads(String),
}

/// Refuses a count outside `1..=most`.
pub(crate) fn check_count(
    what: &'static str,
    given: u64,
    most: u64,
) -> Result<(), SimulationError> {
    if (1..=most).contains(&given) {
        Ok(())
    } else {
        Err(SimulationError::OutOfRange { what, given, most })
    }
}
