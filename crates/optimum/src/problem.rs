use femtocheck_digits::format_significant;
use femtocheck_model::{InputError, Law, SessionLaw, TimerKind, checked_time};

use crate::wait::Wait;

/// The largest weight of Θ that is accepted.
pub const MAX_WEIGHT: f64 = 1e6;

/// What to maximise, and under which constraints. The macrocell's law plays no part.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    /// The mean session length, in seconds. Changing it rescales the session's law.
    pub session: f64,
    /// The law of a session at its original mean, unless it is exponential.
    session_shape: Option<Law>,
    /// The law of a stay in a femtocell.
    pub femto: Law,
    /// Whether the wait is drawn afresh or fixed.
    pub kind: TimerKind,
    /// W in W·Θ + Λ, from 0 to [`MAX_WEIGHT`].
    pub weight: f64,
    /// The shortest mean wait allowed, in seconds: the paper's 1/δ. 0 allows "at once".
    pub min_threshold: f64,
    /// The longest mean wait allowed, in seconds. Infinity allows "never".
    pub max_threshold: f64,
    /// The smallest Λ allowed, from 0 to 1.
    pub min_offload: f64,
}

impl Problem {
    /// Maximise Θ + Λ without constraints, for exponential sessions of the mean `session`.
    pub fn new(session: f64, femto: Law, kind: TimerKind) -> Self {
        Self {
            session,
            session_shape: None,
            femto,
            kind,
            weight: 1.0,
            min_threshold: 0.0,
            max_threshold: f64::INFINITY,
            min_offload: 0.0,
        }
    }

    /// Maximise Θ + Λ without constraints, for sessions of any law.
    pub fn general(session: SessionLaw, femto: Law, kind: TimerKind) -> Self {
        let session_shape = session.exponential_mean().is_none().then_some(session.law());
        Self { session_shape, ..Self::new(session.law().mean(), femto, kind) }
    }

    /// The law of a session's length.
    pub fn session_law(&self) -> Result<SessionLaw, InputError> {
        let Some(shape) = self.session_shape else { return SessionLaw::exponential(self.session) };
        let stretch = checked_time("the mean session length", self.session)? / shape.mean();
        Law::new(shape.family(), self.session, shape.variance() * stretch * stretch).map(Into::into)
    }

    pub(crate) fn validate(&self) -> Result<(), OptimizeError> {
        check_weight(self.weight)?;
        check("the minimum offload", self.min_offload, 1.0, "a fraction from 0 to 1")?;
        let (min, max) = (self.min_threshold, self.max_threshold);
        check("the minimum threshold", min, f64::MAX, "finite and not negative")?;
        check("the maximum threshold", max, f64::INFINITY, "zero or more")?;
        if min > max {
            return Err(OptimizeError::CrossedBounds { min, max });
        }
        Ok(())
    }
}

pub(crate) fn check_weight(weight: f64) -> Result<(), OptimizeError> {
    check("the weight", weight, MAX_WEIGHT, "between 0 and 1e6")
}

fn check(
    what: &'static str,
    value: f64,
    most: f64,
    expected: &'static str,
) -> Result<(), OptimizeError> {
    if (0.0..=most).contains(&value) {
        return Ok(());
    }
    Err(OptimizeError::OutOfRange { what, expected, value })
}

/// Why there is no optimum.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum OptimizeError {
    /// The session length is outside the model's range.
    #[error(transparent)]
    Input(#[from] InputError),
    /// A weight, bound or share is negative, too large or not a number.
    #[error("{what} must be {expected}, but is {}", format_significant(*.value, 6))]
    OutOfRange {
        /// The name of the value.
        what: &'static str,
        /// What would have been accepted.
        expected: &'static str,
        /// The value given.
        value: f64,
    },
    /// The bounds leave no wait.
    #[error("the minimum threshold, {min} s, is above the maximum threshold, {max} s")]
    CrossedBounds {
        /// The shortest wait allowed.
        min: f64,
        /// The longest wait allowed.
        max: f64,
    },
    /// The problem is well formed, but no wait within the bounds offloads enough.
    #[error(
        "the minimum offload is {required}, but even the shortest threshold allowed, {shortest}, keeps only {}",
        format_significant(*.attainable, 12)
    )]
    Infeasible {
        /// The Λ asked for.
        required: f64,
        /// The shortest wait allowed, which has the largest Λ.
        shortest: Wait,
        /// Λ at that wait.
        attainable: f64,
    },
}
