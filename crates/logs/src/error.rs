use std::fmt;

use crate::limits::MAX_RUNS;

/// Why a file cannot be used, and where.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub struct ReadError {
    /// The file, as it was named.
    pub file: String,
    /// The line, counted from 1, unless the cause is the file as a whole.
    pub line: Option<u64>,
    /// The cause, with the flag that settles it if there is one.
    pub cause: String,
}

impl ReadError {
    /// An error whose cause is the file as a whole.
    pub fn of_file(file: &str, cause: impl Into<String>) -> Self {
        Fault::of_file(cause).in_file(file)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}, line {line}: {}", self.file, self.cause),
            None => write!(f, "{}: {}", self.file, self.cause),
        }
    }
}

/// A [`ReadError`] that has yet to learn its file's name.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Fault {
    line: Option<u64>,
    cause: String,
    is_about_header: bool,
}

impl Fault {
    pub(crate) fn at(line: u64, cause: impl Into<String>) -> Self {
        Self { line: Some(line), cause: cause.into(), is_about_header: false }
    }

    pub(crate) fn of_file(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into(), is_about_header: false }
    }

    /// The columns could not be given their roles. Line 0 stands for a file with no header.
    pub(crate) fn of_header(line: u64, cause: String) -> Self {
        Self { line: (line > 0).then_some(line), cause, is_about_header: true }
    }

    pub(crate) fn too_many_runs(line: u64) -> Self {
        Self::at(
            line,
            format!("the file holds more than {MAX_RUNS} runs; is --run the right column?"),
        )
    }

    pub(crate) fn is_about_header(&self) -> bool {
        self.is_about_header
    }

    /// The place and the cause, without the remedies.
    pub(crate) fn first_sentence(&self) -> String {
        let cause = self.cause.split(". ").next().unwrap_or_default();
        self.line.map_or(cause.to_owned(), |line| format!("on line {line}, {cause}"))
    }

    pub(crate) fn in_file(self, file: &str) -> ReadError {
        ReadError { file: file.to_owned(), line: self.line, cause: self.cause }
    }
}

impl From<std::io::Error> for Fault {
    fn from(error: std::io::Error) -> Self {
        Self::of_file(format!("cannot read it: {error}"))
    }
}
