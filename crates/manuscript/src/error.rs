use std::fmt::Display;

/// Why a manuscript or a symbols file was refused. It displays as the place, then the cause.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    pub(crate) fn at(place: impl Display, cause: impl Display) -> Self {
        Self(format!("{place}: {cause}"))
    }
}

/// A piece of the user's LaTeX, on one line and short enough for a message.
pub(crate) fn quoted(text: &str) -> String {
    femtocheck_text::words::quoted(text.split_whitespace().collect::<Vec<_>>().join(" "))
}
