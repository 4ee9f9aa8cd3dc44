use femtocheck_model::{Family, Law};
use libm::{expm1, log, log1p};

use crate::gamma::Gamma;
use crate::lognormal::Lognormal;
use crate::tails::Tails;
use crate::weibull::Weibull;

/// A variance/mean² this close to 1 is 1, but for the rounding of the numbers typed.
const EXPONENTIAL_TOLERANCE: f64 = 4.0 * f64::EPSILON;

/// A law with a density, rescaled to mean 1. Its methods take y = ln t.
///
/// In every family the density of y is log-concave, and the hazard rate is monotone or has one hump.
/// The optimiser relies on both.
#[derive(Debug, Clone, Copy)]
pub enum Smooth {
    /// A Gamma or exponential law.
    Gamma(Gamma),
    /// A Weibull law.
    Weibull(Weibull),
    /// A lognormal law.
    Lognormal(Lognormal),
}

/// How the hazard rate changes as time goes on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ageing {
    /// It never changes.
    Constant,
    /// It only rises.
    Rising,
    /// It only falls.
    Falling,
    /// It rises, and then falls.
    Humped,
}

/// Where a function of y = ln t changes fastest, so that a numerical method can look closer there.
#[derive(Debug, Clone, Copy)]
pub struct Bend {
    /// The value of y.
    pub at: f64,
    /// The distance in y over which it changes there, at most 1.
    pub width: f64,
}

impl Smooth {
    /// The law of a time over its mean, or `None` for a fixed time.
    pub fn of(law: Law) -> Option<Self> {
        let variance = law.variance() / (law.mean() * law.mean());
        let is_exponential = (variance - 1.0).abs() <= EXPONENTIAL_TOLERANCE;
        Some(match law.family() {
            Family::Fixed => return None,
            Family::Exponential => Self::Gamma(Gamma::new(1.0)),
            Family::Gamma | Family::Weibull if is_exponential => Self::Gamma(Gamma::new(1.0)),
            Family::Gamma => Self::Gamma(Gamma::new(1.0 / variance)),
            Family::Weibull => Self::Weibull(Weibull::with_variance(variance)),
            Family::Lognormal => Self::Lognormal(Lognormal::new(log1p(variance).sqrt())),
        })
    }

    /// The shape: σ for a lognormal law.
    pub fn shape(&self) -> f64 {
        match self {
            Self::Gamma(law) => law.shape(),
            Self::Weibull(law) => law.shape,
            Self::Lognormal(law) => law.sigma,
        }
    }

    /// The logarithm of the scale: of the median, for a lognormal law.
    pub fn ln_scale(&self) -> f64 {
        match self {
            Self::Gamma(law) => -log(law.shape()),
            Self::Weibull(law) => law.ln_scale,
            Self::Lognormal(law) => -law.sigma * law.sigma / 2.0,
        }
    }

    /// The variance.
    pub fn variance(&self) -> f64 {
        match self {
            Self::Gamma(law) => 1.0 / law.shape(),
            Self::Weibull(law) => law.variance(),
            Self::Lognormal(law) => expm1(law.sigma * law.sigma),
        }
    }

    /// The logarithm of the density of y.
    pub fn ln_density(&self, y: f64) -> f64 {
        match self {
            Self::Gamma(law) => law.ln_density(y),
            Self::Weibull(law) => law.ln_density(y),
            Self::Lognormal(law) => law.ln_density(y),
        }
    }

    /// Pr\[T ≤ t\] and Pr\[T > t\].
    pub fn tails(&self, y: f64) -> Tails {
        match self {
            Self::Gamma(law) => law.tails(y),
            Self::Weibull(law) => law.tails(y),
            Self::Lognormal(law) => law.tails(y),
        }
    }

    /// The partial means E\[T; T ≤ t\] and E\[T; T > t\].
    pub fn tails_of_mean(&self, y: f64) -> Tails {
        match self {
            Self::Gamma(law) => law.tails_of_mean(y),
            Self::Weibull(law) => law.tails_of_mean(y),
            Self::Lognormal(law) => law.tails_of_mean(y),
        }
    }

    /// The logarithm of the hazard rate: the density of t over Pr\[T > t\].
    pub fn ln_hazard(&self, y: f64) -> f64 {
        match self {
            Self::Gamma(law) => law.ln_hazard(y),
            Self::Weibull(law) => law.ln_hazard(y),
            Self::Lognormal(law) => law.ln_hazard(y),
        }
    }

    /// How the hazard rate changes.
    pub fn ageing(&self) -> Ageing {
        match self {
            Self::Lognormal(_) => Ageing::Humped,
            Self::Gamma(_) | Self::Weibull(_) => match self.shape().total_cmp(&1.0) {
                std::cmp::Ordering::Less => Ageing::Falling,
                std::cmp::Ordering::Equal => Ageing::Constant,
                std::cmp::Ordering::Greater => Ageing::Rising,
            },
        }
    }

    /// Where the density and the tails change fastest.
    pub fn bend(&self) -> Bend {
        let (at, width) = match self {
            Self::Gamma(law) => (-log(law.shape().min(1.0)), 1.0 / law.shape().sqrt()),
            Self::Weibull(law) => (law.ln_scale, 1.0 / law.shape),
            Self::Lognormal(law) => (self.ln_scale(), law.sigma),
        };
        Bend { at, width: width.min(1.0) }
    }
}
