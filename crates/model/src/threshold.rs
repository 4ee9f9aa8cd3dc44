use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::{Family, InputError, Law, checked_time};

/// How the wait before a hand-in is chosen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum TimerKind {
    /// Drawn afresh on each entry, as in the paper's analysis.
    #[serde(rename = "exp")]
    Exponential,
    /// The same on each entry, as a base station would be configured.
    #[serde(rename = "fixed")]
    Fixed,
}

impl TimerKind {
    /// The name used on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exponential => Family::Exponential.name(),
            Self::Fixed => Family::Fixed.name(),
        }
    }
}

impl FromStr for TimerKind {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        match text.parse() {
            Ok(Family::Exponential) => Ok(Self::Exponential),
            Ok(Family::Fixed) => Ok(Self::Fixed),
            _ => Err(InputError::unreadable(text, "a kind of threshold: choose exp or fixed")),
        }
    }
}

/// The law of the offloading threshold t_o, written like a [`Law`]: `exp:mean=60` or `fixed:10`.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Threshold {
    kind: TimerKind,
    mean: f64,
}

impl Threshold {
    /// A threshold with the given mean in seconds.
    pub fn new(kind: TimerKind, mean: f64) -> Result<Self, InputError> {
        let mean = checked_time("the threshold", mean)?;
        Ok(Self { kind, mean })
    }

    /// Exponential or fixed.
    pub fn kind(&self) -> TimerKind {
        self.kind
    }

    /// The mean wait, in seconds.
    pub fn mean(&self) -> f64 {
        self.mean
    }
}

impl FromStr for Threshold {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        if let Some((kind, _)) = text.split_once(':') {
            kind.parse::<TimerKind>()?;
        }
        let law: Law = text.parse()?;
        Self::new(law.family().name().parse()?, law.mean())
    }
}

impl fmt::Display for Threshold {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:mean={}", self.kind.name(), self.mean)
    }
}

impl From<Threshold> for String {
    fn from(threshold: Threshold) -> Self {
        threshold.to_string()
    }
}

impl TryFrom<String> for Threshold {
    type Error = InputError;

    fn try_from(text: String) -> Result<Self, InputError> {
        text.parse()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_exponential_and_fixed_thresholds_are_read() {
        assert_eq!("Fixed: 500ms".parse(), Threshold::new(TimerKind::Fixed, 0.5));
        assert_eq!("exp:mean=4".parse(), Threshold::new(TimerKind::Exponential, 4.0));
        let refusal = "gamma:mean=1".parse::<Threshold>().unwrap_err();
        assert!(refusal.to_string().contains("exp or fixed"));
    }
}
