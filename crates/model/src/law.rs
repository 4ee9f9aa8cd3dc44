use std::fmt;
use std::ops::RangeInclusive;

use femtocheck_digits::{format_significant, round_significant};
use serde::{Deserialize, Serialize};

use crate::checked_time;
use crate::error::{InputError, within};

/// The accepted range of variance/mean² for laws that take a variance.
const RELATIVE_VARIANCE_RANGE: RangeInclusive<f64> = 1e-6..=1e6;

/// A family of residence laws.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Family {
    /// Memoryless stays: the variance is the squared mean.
    #[serde(rename = "exp")]
    Exponential,
    /// The paper's choice.
    Gamma,
    /// Every stay has the same length.
    Fixed,
    /// The logarithm of a stay is normal.
    Lognormal,
    /// A power of the stay is exponential.
    Weibull,
}

impl Family {
    /// Every family.
    pub const ALL: [Self; 5] =
        [Self::Exponential, Self::Gamma, Self::Fixed, Self::Lognormal, Self::Weibull];

    /// The name used on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exponential => "exp",
            Self::Gamma => "gamma",
            Self::Fixed => "fixed",
            Self::Lognormal => "lognormal",
            Self::Weibull => "weibull",
        }
    }

    /// The variance/mean² of a family that has no shape parameter.
    pub(crate) fn implied_relative_variance(self) -> Option<f64> {
        match self {
            Self::Exponential => Some(1.0),
            Self::Fixed => Some(0.0),
            Self::Gamma | Self::Lognormal | Self::Weibull => None,
        }
    }
}

/// The law of a residence time: a family, a mean in seconds and a variance in seconds².
///
/// Shapes and scales are left for each route to work out, so that the cross-check covers them.
///
/// ```
/// use femtocheck_model::Law;
///
/// let law: Law = "Gamma: shape=4, scale=15".parse()?;
/// assert_eq!(law, Law::gamma(60.0, 900.0)?);
/// assert_eq!(law.to_string(), "gamma:mean=60,var=900");
/// # Ok::<(), femtocheck_model::InputError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Law {
    family: Family,
    mean: f64,
    variance: f64,
}

impl Law {
    /// A law of any family. Exponential and fixed laws must be given the variance they imply.
    pub fn new(family: Family, mean: f64, variance: f64) -> Result<Self, InputError> {
        let mean = checked_time("the mean", mean)?;
        let relative = variance / (mean * mean);
        let variance = match family.implied_relative_variance() {
            None => {
                // The division can carry a value at the end of the range just past it.
                within(
                    "variance/mean²",
                    round_significant(relative, 14),
                    &RELATIVE_VARIANCE_RANGE,
                    "",
                )?;
                variance
            }
            Some(implied) if (relative - implied).abs() <= 1e-12 * implied => implied * mean * mean,
            Some(implied) => {
                return Err(InputError::Parameters(format!(
                    "`{}` with mean {mean} has variance {}, not {}; use `gamma` to choose the variance",
                    family.name(),
                    format_significant(implied * mean * mean, 15),
                    format_significant(variance, 15),
                )));
            }
        };
        Ok(Self { family, mean, variance })
    }

    /// Exponential stays.
    pub fn exponential(mean: f64) -> Result<Self, InputError> {
        Self::new(Family::Exponential, mean, mean * mean)
    }

    /// Stays of one length.
    pub fn fixed(length: f64) -> Result<Self, InputError> {
        Self::new(Family::Fixed, length, 0.0)
    }

    /// Gamma stays.
    pub fn gamma(mean: f64, variance: f64) -> Result<Self, InputError> {
        Self::new(Family::Gamma, mean, variance)
    }

    /// The family.
    pub fn family(&self) -> Family {
        self.family
    }

    /// The mean, in seconds.
    pub fn mean(&self) -> f64 {
        self.mean
    }

    /// The variance, in seconds².
    pub fn variance(&self) -> f64 {
        self.variance
    }
}

impl fmt::Display for Law {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:mean={}", self.family.name(), self.mean)?;
        match self.family.implied_relative_variance() {
            None => write!(f, ",var={}", self.variance),
            Some(_) => Ok(()),
        }
    }
}

impl From<Law> for String {
    fn from(law: Law) -> Self {
        law.to_string()
    }
}

impl TryFrom<String> for Law {
    type Error = InputError;

    fn try_from(text: String) -> Result<Self, InputError> {
        text.parse()
    }
}
