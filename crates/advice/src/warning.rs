use femtocheck_logs::{Note, NoteKind};
use serde::Serialize;

use crate::trust::Trust;

/// Something to know before trusting the advice.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Warning {
    /// What it is about, for scripts.
    pub kind: WarningKind,
    /// The same in plain words.
    pub message: String,
}

/// What a [`Warning`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum WarningKind {
    /// Some rows were left out, or have an unexpected shape.
    Rows,
    /// A run was split at a gap or at a backward step of the clock.
    Split,
    /// A form could be read in two ways, and one was far likelier.
    Assumed,
    /// A value said to mean a layer never occurs.
    UnseenValue,
    /// There are too few stays to trust the timer.
    FewStays,
    /// The stays are too few or too alike for a prediction, so the timer comes from the replay.
    NoFit,
    /// The fitted method is in use, and even the best law is far from the measured stays.
    PoorFit,
    /// Chance in the stays leaves the best timer, or what it achieves, open.
    Unsettled,
    /// The fitted method is in use, and session lengths are far from exponential.
    SessionsNotExponential,
    /// Waiting gains next to nothing over handing in at once, or never.
    NoTimerHelps,
    /// The timer is shorter than the logs can resolve.
    BelowResolution,
    /// Most macrocell stays are too short to be real.
    Flicker,
    /// The timer keeps less time in small cells than was asked for.
    OffloadMissed,
    /// The rows are probably not all from the serving cell of one phone.
    MixedRows,
    /// The same log was given more than once.
    RepeatedLog,
    /// A log may well have been misread, and the stays depend on it.
    DoubtfulReading,
    /// There are too few runs to show how much phones and routes differ.
    FewRuns,
    /// The file of sessions holds too few of them.
    FewSessions,
    /// Only a mean session was given, and another session law would change the answer.
    SessionLawMatters,
    /// The timer is longer than the runs show stays to last.
    BeyondRuns,
}

impl Warning {
    /// Passes on what the reader of logs had to say.
    pub(crate) fn from_note(note: &Note) -> Self {
        let kind = match note.kind {
            NoteKind::Rows => WarningKind::Rows,
            NoteKind::Split => WarningKind::Split,
            NoteKind::Assumed => WarningKind::Assumed,
            NoteKind::UnseenValue => WarningKind::UnseenValue,
            NoteKind::MixedRows => WarningKind::MixedRows,
            NoteKind::RepeatedLog => WarningKind::RepeatedLog,
            NoteKind::Doubtful => WarningKind::DoubtfulReading,
            // A kind that is not known here must not pass for harmless.
            _ => WarningKind::DoubtfulReading,
        };
        kind.says(&note.message)
    }

    /// The least trust that any of the warnings leaves.
    pub(crate) fn trust_left(warnings: &[Self]) -> Trust {
        let doubts = warnings.iter().filter_map(|warning| warning.kind.doubt());
        doubts.map(|(trust, _)| trust).min().unwrap_or(Trust::Good)
    }

    /// The message as a sentence, with a capital unless it opens with a file's name or a flag.
    pub fn sentence(&self) -> String {
        let mut sentence = format!("{}.", self.message);
        if !self.kind.is_from_reader()
            && let Some(initial) = sentence.get_mut(..1)
        {
            initial.make_ascii_uppercase();
        }
        sentence
    }
}

impl WarningKind {
    fn is_from_reader(self) -> bool {
        matches!(self, Self::Rows | Self::Split | Self::Assumed | Self::UnseenValue)
            || matches!(self, Self::MixedRows | Self::RepeatedLog | Self::DoubtfulReading)
    }

    /// The most trust that this leaves, and the reason in a few words.
    pub(crate) fn doubt(self) -> Option<(Trust, &'static str)> {
        match self {
            Self::MixedRows => {
                Some((Trust::Low, "the rows do not all seem to be one phone's serving cell"))
            }
            Self::RepeatedLog => Some((Trust::Rough, "a log is counted more than once")),
            Self::DoubtfulReading => Some((Trust::Rough, "a log may have been misread")),
            Self::FewStays => Some((Trust::Low, "there are too few visits")),
            Self::NoFit => Some((Trust::Low, "nothing could be predicted")),
            Self::FewRuns => Some((Trust::Rough, "there are few runs")),
            Self::FewSessions => Some((Trust::Rough, "there are few sessions")),
            Self::SessionLawMatters => {
                Some((Trust::Rough, "it rests on the sessions being exponential"))
            }
            Self::BeyondRuns => Some((Trust::Rough, "the runs are too short")),
            Self::PoorFit => Some((Trust::Rough, "the law fits the stays poorly")),
            Self::Unsettled => Some((Trust::Rough, "the logs leave much to chance")),
            Self::SessionsNotExponential => {
                Some((Trust::Rough, "sessions are far from exponential"))
            }
            Self::BelowResolution => Some((Trust::Rough, "the clock is too coarse")),
            Self::Flicker => Some((Trust::Rough, "the reported layer seems to flicker")),
            Self::Rows | Self::Split | Self::Assumed | Self::UnseenValue => None,
            Self::NoTimerHelps | Self::OffloadMissed => None,
        }
    }

    pub(crate) fn says(self, message: impl Into<String>) -> Warning {
        Warning { kind: self, message: message.into() }
    }
}
