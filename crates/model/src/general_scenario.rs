use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Law, Scenario, SessionLaw, Threshold};

/// A scenario whose sessions may follow any law. Displayed as the flags of `femtocheck eval`.
///
/// It is a type apart from [`Scenario`] so that code which relies on exponential sessions cannot be
/// handed any others. With exponential sessions the two are displayed and stored alike.
///
/// ```
/// use femtocheck_model::{GeneralScenario, Scenario};
///
/// let [paper, ..] = Scenario::table_two();
/// let general = GeneralScenario::from(paper);
/// assert_eq!(general.exponential(), Some(paper));
/// assert_eq!(general.to_string(), paper.to_string());
/// assert_eq!(general.with_session("fixed:600".parse()?).exponential(), None);
/// # Ok::<(), femtocheck_model::InputError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct GeneralScenario {
    session: SessionLaw,
    #[serde(rename = "macro")]
    macrocell: Law,
    femto: Law,
    threshold: Threshold,
}

impl GeneralScenario {
    /// A scenario with the given laws.
    pub fn new(session: SessionLaw, macrocell: Law, femto: Law, threshold: Threshold) -> Self {
        Self { session, macrocell, femto, threshold }
    }

    /// The same stays and threshold with other sessions.
    pub fn with_session(self, session: SessionLaw) -> Self {
        Self { session, ..self }
    }

    /// The same sessions and stays under another threshold.
    pub fn with_threshold(self, threshold: Threshold) -> Self {
        Self { threshold, ..self }
    }

    /// The same scenario in the paper's model, if its sessions are exponential.
    pub fn exponential(&self) -> Option<Scenario> {
        let mean = self.session.exponential_mean()?;
        Scenario::new(mean, self.macrocell, self.femto, self.threshold).ok()
    }

    /// The law of a session's length.
    pub fn session(&self) -> Law {
        self.session.law()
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

impl From<Scenario> for GeneralScenario {
    fn from(scenario: Scenario) -> Self {
        let session = SessionLaw::exponential(scenario.session())
            .expect("a scenario's mean session is in range");
        Self::new(session, scenario.macrocell(), scenario.femto(), scenario.threshold())
    }
}

impl fmt::Display for GeneralScenario {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { session, macrocell, femto, threshold } = self;
        write!(f, "--session {session} --macro {macrocell} --femto {femto} --threshold {threshold}")
    }
}
