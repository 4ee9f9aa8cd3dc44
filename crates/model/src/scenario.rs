use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{InputError, Law, Threshold, TimerKind, checked_time};

/// Where a phone is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Layer {
    /// In the macrocell only. A session that starts here is the paper's case 1.
    Macro,
    /// Inside a femtocell. A session that starts here is the paper's case 2.
    Femto,
}

/// Everything that the quantities depend on. Displayed as the flags of `femtocheck eval`.
///
/// Its sessions are exponential, as in the paper. A [`GeneralScenario`](crate::GeneralScenario)
/// allows any law.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Scenario {
    #[serde(deserialize_with = "checked_session")]
    session: f64,
    #[serde(rename = "macro")]
    macrocell: Law,
    femto: Law,
    threshold: Threshold,
}

impl Scenario {
    /// A scenario whose sessions are exponential with mean `session` seconds.
    pub fn new(
        session: f64,
        macrocell: Law,
        femto: Law,
        threshold: Threshold,
    ) -> Result<Self, InputError> {
        let session = checked_time("the mean session length", session)?;
        Ok(Self { session, macrocell, femto, threshold })
    }

    /// The four columns of the paper's Table II, with the inferred mean session of 600 s.
    pub fn table_two() -> [Self; 4] {
        let columns = || -> Result<_, InputError> {
            let (macrocell, femto) = (Law::gamma(60.0, 60.0)?, Law::gamma(60.0, 60_000.0)?);
            let column = |wait| {
                Self::new(600.0, macrocell, femto, Threshold::new(TimerKind::Exponential, wait)?)
            };
            Ok([column(60.0)?, column(120.0)?, column(180.0)?, column(240.0)?])
        };
        columns().expect("Table II's parameters are in range")
    }

    /// The same sessions and stays under another threshold.
    pub fn with_threshold(self, threshold: Threshold) -> Self {
        Self { threshold, ..self }
    }

    /// The mean session length 1/η_s, in seconds.
    pub fn session(&self) -> f64 {
        self.session
    }

    /// The law of a stay in the macrocell.
    pub fn macrocell(&self) -> Law {
        self.macrocell
    }

    /// The law of a stay in a femtocell.
    pub fn femto(&self) -> Law {
        self.femto
    }

    /// The law of the wait before a hand-in.
    pub fn threshold(&self) -> Threshold {
        self.threshold
    }
}

impl fmt::Display for Scenario {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { session, macrocell, femto, threshold } = self;
        write!(f, "--session {session} --macro {macrocell} --femto {femto} --threshold {threshold}")
    }
}

fn checked_session<'de, D: serde::Deserializer<'de>>(source: D) -> Result<f64, D::Error> {
    checked_time("the mean session length", f64::deserialize(source)?)
        .map_err(serde::de::Error::custom)
}
