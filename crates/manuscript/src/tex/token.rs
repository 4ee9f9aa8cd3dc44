//! TeX's tokens, each with the place in the source that it came from.

use std::ops::Range;
use std::sync::Arc;

use crate::span::Span;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Kind {
    Char(char),
    /// A command, without its backslash.
    Command(Arc<str>),
    /// A command that `\let` saved, and that keeps LaTeX's meaning even if it is redefined.
    Saved(Arc<str>),
    Space,
    /// An empty line.
    Paragraph,
    /// The comment `% femtocheck: skip`.
    Skip,
}

#[derive(Debug, Clone)]
pub(crate) struct Token {
    pub kind: Kind,
    /// For a token from the body of a macro, the whole call of the macro.
    pub span: Span,
}

impl Token {
    pub fn is(&self, character: char) -> bool {
        self.kind == Kind::Char(character)
    }

    pub fn is_space(&self) -> bool {
        matches!(self.kind, Kind::Space | Kind::Paragraph | Kind::Skip)
    }

    pub fn is_digit(&self) -> bool {
        matches!(self.kind, Kind::Char('0'..='9'))
    }

    /// The name of the command, or nothing if this is no command.
    pub fn command(&self) -> &str {
        match &self.kind {
            Kind::Command(name) | Kind::Saved(name) => name,
            _ => "",
        }
    }

    /// Whether this is one of the commands in a list that spaces separate.
    pub fn is_among(&self, commands: &str) -> bool {
        let name = self.command();
        !name.is_empty() && commands.split(' ').any(|each| each == name)
    }
}

/// Reads the token at the start of `text`, and gives its length. A comment gives no token.
pub(super) fn lex(text: &str, at_is_letter: bool) -> (Option<Kind>, usize) {
    let length_of =
        |text: &str, wanted: &dyn Fn(char) -> bool| text.find(|c| !wanted(c)).unwrap_or(text.len());
    let Some(first) = text.chars().next() else { return (None, 0) };
    match first {
        '\\' => {
            let rest = &text[1..];
            let letters = length_of(rest, &|c| c.is_ascii_alphabetic() || at_is_letter && c == '@');
            let name = &rest[..letters.max(rest.chars().next().map_or(0, char::len_utf8))];
            match name.trim() {
                "" => (Some(Kind::Command(" ".into())), 1),
                _ => (Some(Kind::Command(name.into())), 1 + name.len()),
            }
        }
        '%' => {
            let length = length_of(text, &|c| c != '\n' && c != '\r');
            let words = text[..length].trim_start_matches('%').trim_start();
            let order = words.strip_prefix("femtocheck:").map(str::trim_start);
            (order.is_some_and(|it| it.starts_with("skip")).then_some(Kind::Skip), length)
        }
        _ if first.is_whitespace() => {
            let blank = &text[..length_of(text, &char::is_whitespace)];
            let line_ends = blank.matches('\n').count().max(blank.matches('\r').count());
            (Some(if line_ends > 1 { Kind::Paragraph } else { Kind::Space }), blank.len())
        }
        _ => (Some(Kind::Char(first)), first.len_utf8()),
    }
}

/// Tokens as text, with the way back to the source.
#[derive(Debug, Clone, Default)]
pub(crate) struct Rendered {
    pub text: String,
    /// Where each visible token starts in the text, and where it came from.
    origins: Vec<(usize, Span)>,
}

impl Rendered {
    /// The source of the tokens that start in a range of the text.
    pub fn source(&self, range: Range<usize>) -> Option<Span> {
        let index = |offset| self.origins.partition_point(|(start, _)| *start < offset);
        let tokens = self.origins.get(index(range.start)..index(range.end))?;
        tokens.iter().map(|(_, span)| *span).reduce(Span::with)
    }

    /// The source of the whole text.
    pub fn whole_source(&self) -> Option<Span> {
        self.source(0..self.text.len())
    }

    /// The source of the token at or before an offset.
    pub fn source_near(&self, offset: usize) -> Option<Span> {
        let after = self.origins.partition_point(|(start, _)| *start <= offset);
        self.origins.get(after.saturating_sub(1)).map(|(_, span)| *span)
    }
}

pub(crate) fn render<'a>(tokens: impl IntoIterator<Item = &'a Token>) -> Rendered {
    let mut all = Rendered::default();
    let (mut space_is_due, mut ends_in_word) = (false, false);
    for token in tokens {
        if token.is_space() {
            space_is_due = !all.text.is_empty();
            continue;
        }
        let is_letter = matches!(token.kind, Kind::Char(c) if c.is_alphabetic());
        if std::mem::take(&mut space_is_due) || ends_in_word && is_letter {
            all.text.push(' ');
        }
        all.origins.push((all.text.len(), token.span));
        match token.kind {
            Kind::Char(character) => all.text.push(character),
            _ => all.text.extend(["\\", token.command()]),
        }
        ends_in_word = token.command().ends_with(char::is_alphabetic);
    }
    all
}

/// The argument that starts at `from`, without its braces, and the index after it.
pub(crate) fn argument_at(tokens: &[Token], from: usize) -> (Range<usize>, usize) {
    let Some(first) = (from..tokens.len()).find(|&at| !tokens[at].is_space()) else {
        return (tokens.len()..tokens.len(), tokens.len());
    };
    if !tokens[first].is('{') {
        return (first..first + 1, first + 1);
    }
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate().skip(first) {
        depth += i32::from(token.is('{')) - i32::from(token.is('}'));
        if depth == 0 {
            return (first + 1..at, at + 1);
        }
    }
    (first + 1..tokens.len(), tokens.len())
}
