use std::fmt;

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
