use std::fmt;

/// Bad input: a claims file, a quantity or a formula that cannot be judged.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub struct Error {
    line: Option<usize>,
    claim: Option<String>,
    cause: String,
}

impl Error {
    pub(crate) fn new(cause: impl ToString) -> Self {
        Self { line: None, claim: None, cause: cause.to_string() }
    }

    pub(crate) fn at_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    pub(crate) fn in_claim(self, id: &str) -> Self {
        Self { claim: Some(id.to_owned()), ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.line, &self.claim) {
            (Some(line), Some(id)) => write!(f, "line {line}, claim `{id}`: ")?,
            (Some(line), None) => write!(f, "line {line}: ")?,
            (None, Some(id)) => write!(f, "claim `{id}`: ")?,
            (None, None) => {}
        }
        f.write_str(&self.cause)
    }
}

/// The start of a user's text, short enough for a message.
pub(crate) fn clipped(text: &str) -> String {
    const MOST_CHARACTERS: usize = 160;
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}
