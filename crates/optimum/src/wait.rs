use std::fmt;

use femtocheck_digits::format_significant;
use serde::{Deserialize, Serialize};

/// The mean wait before a hand-in. In JSON it is 0, a number of seconds, or `null`.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd, Serialize, Deserialize)]
#[serde(into = "Option<f64>", from = "Option<f64>")]
pub enum Wait {
    /// Hand in on entry: the 3GPP baseline.
    AtOnce,
    /// Hand in after this many seconds, which may lie far outside the model's `TIME_RANGE`.
    After(f64),
    /// Never hand in.
    Never,
}

impl Wait {
    /// Infinity is "never", and whatever is not positive is "at once".
    pub fn from_seconds(seconds: f64) -> Self {
        match seconds {
            f64::INFINITY => Self::Never,
            _ if seconds > 0.0 => Self::After(seconds),
            _ => Self::AtOnce,
        }
    }

    /// The wait in seconds, from 0 to infinity.
    pub fn seconds(self) -> f64 {
        match self {
            Self::AtOnce => 0.0,
            Self::After(seconds) => seconds,
            Self::Never => f64::INFINITY,
        }
    }
}

impl fmt::Display for Wait {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AtOnce => f.write_str("at once"),
            Self::After(seconds) => write!(f, "{} s", format_significant(*seconds, 6)),
            Self::Never => f.write_str("never"),
        }
    }
}

impl From<Wait> for Option<f64> {
    fn from(wait: Wait) -> Self {
        (wait != Wait::Never).then_some(wait.seconds())
    }
}

impl From<Option<f64>> for Wait {
    fn from(seconds: Option<f64>) -> Self {
        seconds.map_or(Self::Never, Self::from_seconds)
    }
}
