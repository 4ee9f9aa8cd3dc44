//! The tokens still to be read from one file: those that macros put back, and then its text.

use std::sync::Arc;

use super::token::{Kind, Token, lex, render};
use crate::span::Span;

pub(super) struct Input {
    pub file: usize,
    /// Whether `@` may be part of a command's name, as in a style file.
    pub at_is_letter: bool,
    text: Arc<str>,
    offset: usize,
    /// In reverse order.
    pending: Vec<Token>,
    /// How many tokens have been taken, counting those that were put back again.
    pub taken: usize,
}

impl Input {
    pub fn new(file: usize, text: Arc<str>) -> Self {
        Self { file, at_is_letter: false, text, offset: 0, pending: Vec::new(), taken: 0 }
    }

    pub fn next(&mut self) -> Option<Token> {
        self.taken += 1;
        if let Some(token) = self.pending.pop() {
            return Some(token);
        }
        while self.offset < self.text.len() {
            let start = self.offset;
            let (kind, length) = lex(&self.text[start..], self.at_is_letter);
            self.offset += length;
            if let Some(kind) = kind {
                return Some(Token {
                    kind,
                    span: Span { file: self.file, start, end: self.offset },
                });
            }
        }
        None
    }

    pub fn put_back(
        &mut self,
        tokens: impl IntoIterator<Item = Token, IntoIter: DoubleEndedIterator>,
    ) {
        self.pending.extend(tokens.into_iter().rev());
    }

    /// Where the last token that came from the text ends.
    pub fn here(&self) -> Span {
        Span { file: self.file, start: self.offset, end: self.offset }
    }

    pub fn rest_of_line(&self) -> &str {
        const FURTHEST: usize = 200;
        let rest = &self.text[self.offset..];
        rest[..rest.floor_char_boundary(FURTHEST)].split(['\n', '\r']).next().unwrap_or_default()
    }

    /// Takes the next token that is not a space, if it is wanted. Otherwise it takes nothing.
    pub fn next_if(&mut self, wanted: impl Fn(&Token) -> bool) -> Option<Token> {
        let mut space = None;
        loop {
            match self.next() {
                Some(token) if token.kind == Kind::Space => space = Some(token),
                Some(token) if wanted(&token) => return Some(token),
                other => {
                    self.put_back(space.into_iter().chain(other));
                    return None;
                }
            }
        }
    }

    pub fn take(&mut self, character: char) -> bool {
        self.next_if(|token| token.is(character)).is_some()
    }

    /// One token or a group without its braces, and the span of its last token or brace.
    pub fn argument(&mut self) -> Option<(Vec<Token>, Span)> {
        let first = self.next_if(|token| !token.is('}') && token.kind != Kind::Paragraph)?;
        let span = first.span;
        if first.is('{') { self.until(&[Kind::Char('}')]) } else { Some((vec![first], span)) }
    }

    /// An argument as text, such as the name of a file or an environment.
    pub fn word(&mut self) -> String {
        self.argument().map(|(tokens, _)| render(&tokens).text).unwrap_or_default()
    }

    /// An argument in square brackets, if one follows.
    pub fn optional(&mut self) -> Option<(Vec<Token>, Span)> {
        self.next_if(|token| token.is('['))?;
        self.until(&[Kind::Char(']')])
    }

    /// The tokens before `end` stands outside all braces, and the span of its last token. If it
    /// never does, nothing is taken.
    pub fn until(&mut self, end: &[Kind]) -> Option<(Vec<Token>, Span)> {
        let (mut tokens, mut depth) = (Vec::<Token>::new(), 0);
        while let Some(token) = self.next() {
            let (span, was_outside) = (token.span, depth == 0);
            depth += i32::from(token.is('{')) - i32::from(token.is('}'));
            tokens.push(token);
            let start = tokens.len().saturating_sub(end.len());
            if was_outside && tokens[start..].iter().map(|it| &it.kind).eq(end) {
                tokens.truncate(start);
                return Some((tokens, span));
            } else if depth < 0 {
                break;
            }
        }
        self.put_back(tokens);
        None
    }

    /// Passes over raw text up to and including `end`, and says whether `end` was there.
    pub fn skip_past(&mut self, end: &str) -> bool {
        let found = self.text[self.offset..].find(end);
        self.pending.clear();
        self.offset = found.map_or(self.text.len(), |at| self.offset + at + end.len());
        found.is_some()
    }

    /// Passes over the argument of `\verb` or `\url`, in which `%` and `$` mean nothing.
    pub fn skip_verbatim_argument(&mut self) {
        if !self.pending.is_empty() {
            return;
        }
        let line = self.rest_of_line();
        let rest = line.trim_start_matches('*');
        let Some(opening) = rest.chars().next() else { return };
        let closing = if opening == '{' { '}' } else { opening };
        if let Some((_, after)) = rest[opening.len_utf8()..].split_once(closing) {
            self.offset += line.len() - after.len();
        }
    }

    /// Passes over a branch of a conditional, up to its `\fi` or, if wanted, its `\else`.
    pub fn skip_branch(&mut self, stop_at_else: bool) -> bool {
        let mut depth = 0;
        while let Some(token) = self.next() {
            match token.command() {
                "fi" if depth == 0 => return true,
                "else" if depth == 0 && stop_at_else => return true,
                "fi" => depth -= 1,
                // Packages' tests, such as `\ifthenelse{…}`, take arguments and have no `\fi`.
                name if is_conditional(name) && !self.rest_of_line().starts_with('{') => depth += 1,
                _ => {}
            }
        }
        false
    }
}

pub(super) fn is_conditional(command: &str) -> bool {
    command.starts_with("if") && command != "iff"
}
