use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Family, InputError, Law, checked_time, parse_duration};

/// The law of a session's length.
///
/// It is written like any [`Law`], except that a bare time is the mean of an exponential law. In
/// JSON an exponential law is that mean, as a number, and any other law is a string.
///
/// ```
/// use femtocheck_model::SessionLaw;
///
/// assert_eq!("10min".parse::<SessionLaw>()?.exponential_mean(), Some(600.0));
/// assert_eq!("fixed:10min".parse::<SessionLaw>()?.exponential_mean(), None);
/// # Ok::<(), femtocheck_model::InputError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SessionLaw(Law);

impl SessionLaw {
    /// Exponential sessions, as in the paper, with a mean in seconds.
    pub fn exponential(mean: f64) -> Result<Self, InputError> {
        Law::exponential(checked_time("the mean session length", mean)?).map(Self)
    }

    /// The law itself.
    pub fn law(&self) -> Law {
        self.0
    }

    /// The mean in seconds, if the law is of the exponential family.
    pub fn exponential_mean(&self) -> Option<f64> {
        (self.0.family() == Family::Exponential).then_some(self.0.mean())
    }
}

impl From<Law> for SessionLaw {
    fn from(law: Law) -> Self {
        Self(law)
    }
}

impl FromStr for SessionLaw {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        if text.contains(':') || text.parse::<Family>().is_ok() {
            return text.parse().map(Self);
        }
        let mean = parse_duration(text).map_err(|_| {
            let expected = "a finite time, such as 600 or 10min, or a law, such as fixed:600";
            InputError::unreadable(text, expected)
        })?;
        Self::exponential(mean)
    }
}

impl fmt::Display for SessionLaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.exponential_mean() {
            Some(mean) => write!(f, "{mean}"),
            None => write!(f, "{}", self.0),
        }
    }
}

impl Serialize for SessionLaw {
    fn serialize<S: Serializer>(&self, target: S) -> Result<S::Ok, S::Error> {
        match self.exponential_mean() {
            Some(mean) => mean.serialize(target),
            None => self.0.serialize(target),
        }
    }
}

impl<'de> Deserialize<'de> for SessionLaw {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "expected a mean session length in seconds, or a law")]
        enum Stored {
            Mean(f64),
            Law(String),
        }
        match Stored::deserialize(source)? {
            Stored::Mean(mean) => Self::exponential(mean),
            Stored::Law(text) => text.parse(),
        }
        .map_err(de::Error::custom)
    }
}

#[cfg(test)]
mod tests {
    use serde::de::IntoDeserializer;
    use serde::de::value::Error;

    use super::*;

    #[test]
    fn a_printed_law_reads_back() {
        for text in ["600", "exp:1min", "fixed:12", "lognormal:mean=77,var=40000"] {
            let law: SessionLaw = text.parse().unwrap();
            assert_eq!(law.to_string().parse(), Ok(law));
        }
        assert_eq!("exp:1min".parse::<SessionLaw>().unwrap().to_string(), "60");
    }

    #[test]
    fn a_number_and_a_string_are_both_stored_forms() {
        let number: Result<_, Error> = SessionLaw::deserialize(600_u64.into_deserializer());
        assert_eq!(number.ok(), SessionLaw::exponential(600.0).ok());
        let text: Result<_, Error> = SessionLaw::deserialize("fixed:mean=9".into_deserializer());
        assert_eq!(text.ok(), Law::fixed(9.0).map(SessionLaw::from).ok());
    }

    #[test]
    fn refusals_name_the_cause() {
        for (text, cause) in [
            ("-1", "between"),
            ("nan", "finite time"),
            ("soon", "or a law"),
            ("gamma", "exactly one pair"),
            ("pareto:mean=1", "pareto"),
        ] {
            let message = text.parse::<SessionLaw>().unwrap_err().to_string();
            assert!(message.contains(cause), "{text}: {message}");
        }
    }
}
