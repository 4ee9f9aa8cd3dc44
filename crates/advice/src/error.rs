use std::fmt;

use femtocheck_optimum::OptimizeError;

/// Why logs that could be read give no advice.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum AdviceError {
    /// No run passes from one layer to the other.
    #[error(
        "the logs hold no handover: no run passes between a small cell and the macrocell, so \
         there is nothing for a timer to save. The values seen are {values}"
    )]
    NoHandover {
        /// The values of the layer column, as a list in words.
        values: String,
    },
    /// A value of the [`Goal`](crate::Goal) is out of range.
    #[error(transparent)]
    Goal(#[from] OptimizeError),
}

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
}

impl Fault {
    pub(crate) fn at(line: u64, cause: impl Into<String>) -> Self {
        Self { line: Some(line), cause: cause.into() }
    }

    pub(crate) fn of_file(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into() }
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
