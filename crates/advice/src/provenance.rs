//! How the files were read, in a few sentences.

use crate::advice::Advice;
use crate::words::{counted, in_seconds, quoted};

impl Advice {
    /// One sentence for each way in which logs were read, and one for the sessions.
    pub fn readings(&self) -> Vec<String> {
        let mean = in_seconds(self.sessions.mean());
        let sessions = match self.sessions.measured() {
            None => format!("Sessions: mean {mean}, as given."),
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
}
