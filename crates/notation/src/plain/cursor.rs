//! A place in plain text, and the tokens that follow it.

use std::ops::Range;

use super::words::RELATIONS;
use crate::error::{Fault, quoted};
use crate::{Relation, Sign};

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    /// The next character after spaces.
    pub fn peek(&mut self) -> Option<char> {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest.chars().next()
    }

    pub fn advance(&mut self) {
        self.at += self.peek().map_or(0, char::len_utf8);
    }

    pub fn sees(&mut self, token: &str) -> bool {
        self.peek().is_some() && self.text[self.at..].starts_with(token)
    }

    pub fn eat(&mut self, token: &str) -> bool {
        let found = self.sees(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    /// Like `eat`, but not the start of a longer word.
    pub fn eat_word(&mut self, word: &str) -> bool {
        self.text[self.next_span()] == *word && self.eat(word)
    }

    pub fn sign(&mut self) -> Option<Sign> {
        let sign = match self.peek()? {
            '+' => Sign::Plus,
            '-' | '−' | '–' => Sign::Minus,
            _ => return None,
        };
        self.advance();
        Some(sign)
    }

    pub fn relation(&mut self) -> Option<Relation> {
        RELATIONS.into_iter().find(|(sign, _)| self.eat(sign)).map(|(_, relation)| relation)
    }

    pub fn name(&mut self) -> Option<(&'a str, Range<usize>)> {
        self.peek().filter(|c| c.is_alphabetic())?;
        let span = self.next_span();
        self.at = span.end;
        Some((&self.text[span.clone()], span))
    }

    /// The next word, or else the next character.
    pub fn next_span(&mut self) -> Range<usize> {
        let first = self.peek().map_or(0, char::len_utf8);
        let rest = &self.text[self.at..];
        let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        self.at..self.at + word.max(first)
    }

    /// Whether a bracket opens here that holds a whole event, as in `(a < b) and c`, rather than
    /// the start of a value, as in `(a + b) < c`.
    pub fn sees_bracketed_event(mut self) -> bool {
        if !self.eat("(") {
            return false;
        }
        let mut open = 1;
        let length = self.text[self.at..].bytes().position(|byte| {
            open += i32::from(byte == b'(') - i32::from(byte == b')');
            open == 0
        });
        let Some(length) = length else { return false };
        self.at += length + 1;
        matches!(self.peek(), None | Some(')' | ',' | '|'))
            || self.eat_word("and")
            || self.eat_word("or")
    }

    #[cold]
    pub fn expected(&mut self, wanted: &str) -> Fault {
        let span = self.next_span();
        let found = &self.text[span.clone()];
        let hint = match found.chars().next() {
            None => return Fault::new(span, format!("expected {wanted}, but the formula ends")),
            Some('\\' | '{' | '}') => ": this looks like LaTeX, not the plain notation",
            Some('[' | ']') => ": the plain notation has round brackets only",
            Some('=') => ": give the right-hand side alone",
            Some(c) if wanted.starts_with("an operator") && (c.is_alphanumeric() || c == '(') => {
                ": a product needs `*`"
            }
            Some(_) => "",
        };
        Fault::new(span, format!("expected {wanted}, found {}{hint}", quoted(found)))
    }
}
