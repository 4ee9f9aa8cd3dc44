//! Why a comparison was not decided.

use femtocheck_algebra::BadFormula;
use femtocheck_notation::Name;
use thiserror::Error;

use crate::limits::{MAX_DEPTH, MAX_NESTING, MAX_ORDER, MAX_UNKNOWNS};

/// Why two formulas were neither proved equal nor found to differ. `Display` gives a phrase.
#[derive(Debug, Clone, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum Reason {
    /// A divisor is zero, or the arithmetic is past a limit.
    #[error(transparent)]
    Arithmetic(BadFormula),
    /// See [`MAX_STEPS`](crate::MAX_STEPS).
    #[error("working it out is beyond the limit on the number of steps")]
    Budget,
    /// See [`MAX_NESTING`].
    #[error("sums, integrals and derivatives are nested beyond the limit of {MAX_NESTING} levels")]
    Nesting,
    /// See [`MAX_UNKNOWNS`].
    #[error("it has more distinct symbols and terms than the limit of {MAX_UNKNOWNS}")]
    Unknowns,
    /// See [`MAX_ORDER`].
    #[error("a derivative, a power or a factorial is beyond the limit (order {MAX_ORDER}, 2000!)")]
    Order,
    /// See [`MAX_DEPTH`].
    #[error(
        "with its definitions written out, it is nested beyond the limit of {MAX_DEPTH} levels"
    )]
    Depth,
    /// A definition uses itself.
    #[error("the definition of `{0}` uses itself")]
    Circular(Name),
    /// A function stands as a value or the other way round, or has too many or too few arguments.
    #[error("`{0}` is not used with the arguments that it takes")]
    Misused(Name),
    /// The variable of a sum or an integral hides a parameter on which something else rests, or
    /// a parameter varies on which an unknown law rests.
    #[error("`{0}` varies here, and it is not known how a law or a definition varies with it")]
    Varies(Name),
    /// A time in a probability or a mean is also a variable of integration, and it matters.
    #[error("a time inside Pr or E may be random, or the variable of the integral around it")]
    TwoReadings,
    /// A logarithm, a root or a factorial has no real value.
    #[error("a logarithm, a root or a factorial is taken where it has no value")]
    NoValue,
    /// ∞ or an event stands where a number should.
    #[error("∞ or an event stands where a number should")]
    NotANumber,
    /// A probability or a mean is taken given something that cannot happen.
    #[error("the condition is impossible: it has probability 0")]
    ImpossibleCondition,
    /// It has no finite value.
    #[error("an integral, a series or a limit diverges")]
    Diverges,
    /// It has a value only under a condition that could not be proved or stated.
    #[error("an integral or a series may diverge, or a root may have no value")]
    MayDiverge,
    /// A count is not known to be whole, or to be even or odd where that matters.
    #[error("a limit of a sum, an order or a count is not a known whole number")]
    Count,
    /// Two times that may have any law are compared.
    #[error("two times that may have any law race each other, which has no closed form")]
    Race,
    /// No rule gives the value.
    #[error("a sum, an integral, a derivative or a limit has no closed form that is known here")]
    NoClosedForm,
}

impl Reason {
    /// Whether the formula means nothing or is past a limit, rather than merely undecided.
    pub fn is_bad_input(&self) -> bool {
        use Reason::*;
        matches!(
            self,
            Arithmetic(_) | Nesting | Order | Depth | Circular(_) | Misused(_) | NotANumber
        )
    }
}

impl From<BadFormula> for Reason {
    fn from(bad: BadFormula) -> Self {
        if bad == BadFormula::TooMuchWork { Self::Budget } else { Self::Arithmetic(bad) }
    }
}
