//! How the files were read, in a few sentences.

use crate::advice::Advice;
use crate::words::{counted, in_seconds, quoted};

impl Advice {
    /// One sentence for each way in which logs were read, and one for the sessions.
    pub fn readings(&self) -> Vec<String> {
        let mean = in_seconds(self.sessions.mean());
        let sessions = match self.sessions.measured() {
            None => match self.sessions.law() {
                Some(law) => format!("Sessions: {law}, as given."),
                None => format!(
                    "Sessions: mean {mean}, as given, and taken to be exponential.{}",
                    self.robustness()
                ),
            },
            Some(measured) => format!(
                "Sessions: mean {mean}, from {} in {}{}; {} of zero or less skipped.",
                counted(measured.count, "length"),
                measured.file,
                match &*measured.column {
                    "" => String::new(),
                    column => format!(", column {}", quoted(column)),
                },
                measured.skipped,
            ),
        };
        let mut sentences = femtocheck_logs::describe(&self.files, &self.layers);
        sentences.push(sessions);
        sentences
    }

    /// A sentence to add if the timer suits other session laws too. If not, a warning says so.
    fn robustness(&self) -> &'static str {
        let others = &self.other_sessions;
        if others.is_empty() || others.iter().any(|other| other.changes_timer) {
            return "";
        }
        " The timer is nearly as good if they are all of one length, or very uneven."
    }
}
