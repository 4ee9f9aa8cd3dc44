use std::fmt;

/// Bad input: a claims file, a quantity or a formula that cannot be judged.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub struct Error {
    line: Option<usize>,
    claim: Option<String>,
    cause: String,
    /// The other faults of the same file.
    others: Vec<Error>,
}

impl Error {
    pub(crate) fn new(cause: impl ToString) -> Self {
        Self { line: None, claim: None, cause: cause.to_string(), others: Vec::new() }
    }

    /// Every value, or else every fault at once.
    pub(crate) fn gather<T>(
        all: impl IntoIterator<Item = Result<T, Self>>,
    ) -> Result<Vec<T>, Self> {
        let (mut values, mut faults) = (Vec::new(), Vec::new());
        for each in all {
            match each {
                Ok(value) => values.push(value),
                Err(mut fault) => {
                    let others = std::mem::take(&mut fault.others);
                    faults.extend([fault].into_iter().chain(others));
                }
            }
        }
        let mut faults = faults.into_iter();
        faults.next().map_or(Ok(values), |first| Err(Self { others: faults.collect(), ..first }))
    }

    pub(crate) fn at_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    pub(crate) fn in_claim(self, id: &str) -> Self {
        let others = self.others.into_iter().map(|other| other.in_claim(id)).collect();
        Self { claim: Some(id.to_owned()), others, ..self }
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
        f.write_str(&self.cause)?;
        if self.others.is_empty() {
            return Ok(());
        }
        self.others.iter().try_for_each(|other| write!(f, "\n{other}"))?;
        write!(f, "\nThat makes {} faults in all.", 1 + self.others.len())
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
