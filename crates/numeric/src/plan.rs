//! How hard to try, and what comes of it.

use std::fmt;

use crate::Ball;

/// The radius of a sampled value, in standard errors. The truth lies outside it about twice in a
/// billion times.
pub const SAMPLING_ERRORS: f64 = 6.0;

/// How a formula is to be evaluated.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// The relative error at which an integral is no longer refined.
    pub tolerance: f64,
    /// The most operations that may be spent.
    pub steps: u64,
    /// Whether every probability and mean is sampled. Otherwise only those over more than three
    /// times are, and the rest are integrated.
    pub samples: bool,
    /// The draws for each probability or mean that is sampled.
    pub draws: u64,
    /// Their seed.
    pub seed: u64,
}

impl Plan {
    /// About ten digits.
    pub const FINE: Self =
        Self { tolerance: 1e-9, steps: 30_000_000, samples: false, draws: 200_000, seed: 1 };

    /// About five digits, for an eighth of the work on a triple integral.
    pub const COARSE: Self = Self { tolerance: 1e-5, steps: 8_000_000, ..Self::FINE };

    /// The same plan, with every probability and mean sampled.
    pub fn sampled(self, draws: u64, seed: u64) -> Self {
        Self { samples: true, draws, seed, ..self }
    }

    /// The same plan, with another limit on the operations.
    pub fn within(self, steps: u64) -> Self {
        Self { steps, ..self }
    }
}

/// What a formula comes to.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Value {
    /// The value, and the bound on its error.
    pub ball: Ball,
    /// The least exact of the methods that were needed.
    pub method: Method,
}

/// A way to evaluate, from the most exact to the least.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Method {
    /// Floating-point arithmetic alone.
    Arithmetic,
    /// Adding terms one by one.
    Summation,
    /// Extrapolating to a derivative or a limit.
    Extrapolation,
    /// Numerical integration.
    Quadrature,
    /// Drawing random times.
    Sampling,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Arithmetic => "arithmetic",
            Self::Summation => "summation",
            Self::Extrapolation => "extrapolation",
            Self::Quadrature => "quadrature",
            Self::Sampling => "sampling",
        })
    }
}

/// Why a formula was not evaluated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// A name has no meaning, or none in the place where it stands.
    Meaningless,
    /// It diverges, overflows, divides by a possible zero or leaves a function's domain.
    NoValue,
    /// It takes more steps than the plan allows, or has a kink that cannot be located.
    OutOfReach,
}

pub(crate) type Outcome = Result<Ball, Failure>;
