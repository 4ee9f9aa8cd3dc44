use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// How many characters an excerpt shows on each side of the fault, and at most of the fault.
const CONTEXT: usize = 36;

/// Why a formula could not be read. It displays as the cause, then an excerpt with a caret.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{cause}\n  {excerpt}\n  {caret}")]
pub struct SyntaxError {
    cause: String,
    span: Range<usize>,
    excerpt: String,
    caret: String,
}

impl SyntaxError {
    /// What is wrong, in one line.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// Where it is wrong, in bytes from the start of the text.
    pub fn offset(&self) -> usize {
        self.span.start
    }

    /// The bytes of the text that are wrong. It is empty where something is missing.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

/// A [`SyntaxError`] without its excerpt. Boxed, to keep the frames of the readers small.
#[derive(Debug)]
pub(crate) struct Fault(Box<(Range<usize>, String)>);

impl Fault {
    pub(crate) fn new(span: Range<usize>, cause: impl Into<String>) -> Self {
        Self(Box::new((span, cause.into())))
    }

    pub(crate) fn unknown(span: Range<usize>, name: &str, suggestion: Option<&str>) -> Self {
        let hint = suggestion.map(|best| format!(": did you mean `{best}`?")).unwrap_or_default();
        Self::new(span, format!("unknown name {}{hint}", quoted(name)))
    }

    pub(crate) fn located_in(self, text: &str) -> SyntaxError {
        let (span, cause) = *self.0;
        let line_start = text[..span.start].rfind('\n').map_or(0, |at| at + 1);
        let line_end =
            text[span.start..].find(['\n', '\r']).map_or(text.len(), |at| span.start + at);
        let before = &text[line_start..span.start];
        let before = match before.char_indices().nth_back(CONTEXT) {
            Some((cut, _)) => format!("…{}", printable(&before[cut..])),
            None => printable(before),
        };
        let marked = shortened(&text[span.start..span.end.min(line_end)], CONTEXT);
        let caret = " ".repeat(before.width()) + &"^".repeat(marked.width().max(1));
        let excerpt = before + &shortened(&text[span.start..line_end], 2 * CONTEXT);
        SyntaxError { cause, span, excerpt, caret }
    }
}

/// A piece of the user's text, fit for a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, CONTEXT))
}

fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((cut, _)) => printable(&text[..cut]) + "…",
        None => printable(text),
    }
}

/// Control characters would move the caret, or drive the terminal.
fn printable(text: &str) -> String {
    let visible = |c: char| match c {
        _ if c.is_whitespace() => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(visible).collect()
}
