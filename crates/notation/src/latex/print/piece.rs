//! Pieces of LaTeX, and the brackets and signs that they need beside each other.

use crate::Number;

/// What a piece of LaTeX can stand next to without brackets, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Binding {
    Events,
    Terms,
    Factors,
    /// An operator such as a sum, which swallows the factors that follow it.
    Operator,
    Factor,
    Base,
}

/// What a piece starts with.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Opening {
    Digit,
    Fraction,
    Bracket,
    Other,
}

/// How a piece ends, which decides where a `\cdot` must follow. A digit always needs one before it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    /// Needs one before a fraction, or the two would read as a mixed number.
    Digit,
    /// Needs one before a bracket, which would read as its argument.
    Function,
    /// Needs one before anything, as d and Δ do.
    Prefix,
    Other,
}

pub(super) struct Piece {
    pub text: String,
    pub binding: Binding,
    /// How deeply brackets nest inside it.
    pub brackets: usize,
    pub is_tall: bool,
    pub opening: Opening,
    pub ending: Ending,
}

impl Piece {
    pub fn new(text: String, binding: Binding, parts: &[&Self]) -> Self {
        Self {
            text,
            binding,
            brackets: parts.iter().map(|part| part.brackets).max().unwrap_or(0),
            is_tall: parts.iter().any(|part| part.is_tall),
            opening: Opening::Other,
            ending: Ending::Other,
        }
    }

    pub fn tall(self) -> Self {
        Self { is_tall: true, ..self }
    }

    /// In brackets unless it binds this tightly. Round and square ones alternate.
    pub fn at_least(self, needed: Binding) -> Self {
        match self.brackets.is_multiple_of(2) {
            _ if self.binding >= needed => self,
            true => self.between("(", ")"),
            false => self.between("[", "]"),
        }
    }

    pub fn between(self, open: &str, close: &str) -> Self {
        let (left, right) = if self.is_tall { (r"\left", r"\right") } else { ("", "") };
        let text = format!("{left}{open}{}{right}{close}", self.text);
        let piece = Self::new(text, Binding::Base, &[&self]);
        Self { brackets: self.brackets + 1, opening: Opening::Bracket, ..piece }
    }

    /// With a word such as `\min` before it.
    pub fn after(self, word: &str, binding: Binding) -> Self {
        Self { text: format!("{word}{}", self.text), binding, opening: Opening::Other, ..self }
    }

    pub fn followed_by(mut self, separator: &str, next: &Self, binding: Binding) -> Self {
        self.text.extend([separator, &next.text]);
        let (brackets, is_tall) = (self.brackets.max(next.brackets), self.is_tall || next.is_tall);
        Self { binding, brackets, is_tall, ending: next.ending, ..self }
    }
}

pub(super) fn joined(pieces: Vec<Piece>, separator: &str, binding: Binding) -> Piece {
    let chain =
        pieces.into_iter().reduce(|chain, next| chain.followed_by(separator, &next, binding));
    chain.unwrap_or_else(|| Piece::new(String::new(), binding, &[]))
}

pub(super) fn product(mut factors: Vec<Piece>) -> Piece {
    let Some(last) = factors.pop() else { return number(&1.into()) };
    let mut before = factors.into_iter().map(|factor| factor.at_least(Binding::Factor));
    let Some(mut chain) = before.next() else { return last };
    for next in before.chain([last.at_least(Binding::Operator)]) {
        let needs_dot = matches!(
            (chain.ending, next.opening),
            (_, Opening::Digit)
                | (Ending::Prefix, _)
                | (Ending::Digit, Opening::Fraction)
                | (Ending::Function, Opening::Bracket)
        );
        chain =
            chain.followed_by(if needs_dot { r" \cdot " } else { " " }, &next, Binding::Factors);
    }
    chain
}

/// `above / divisors… / denominator`. All divisions but the last are slashes, so that a long chain
/// does not nest.
pub(super) fn fraction(mut above: Vec<Piece>, divisors: Vec<Piece>, denominator: &Piece) -> Piece {
    if !divisors.is_empty() {
        above = above.into_iter().map(|factor| factor.at_least(Binding::Factor)).collect();
    }
    let above = divisors.into_iter().fold(product(above), |above, divisor| {
        above.followed_by("/", &divisor.at_least(Binding::Factor), Binding::Factors)
    });
    let text = format!(r"\frac{{{}}}{{{}}}", above.text, denominator.text);
    Piece { opening: Opening::Fraction, ..Piece::new(text, Binding::Factor, &[]).tall() }
}

pub(super) fn number(value: &Number) -> Piece {
    let written = value.to_string();
    let (text, binding) = match written.split_once(['e', 'E']) {
        Some(("1", exponent)) => (format!("10^{{{exponent}}}"), Binding::Factor),
        Some((digits, exponent)) => {
            (format!(r"{} \cdot 10^{{{exponent}}}", digits.trim_end_matches('.')), Binding::Factors)
        }
        None => (written.trim_end_matches('.').to_owned(), Binding::Base),
    };
    Piece { opening: Opening::Digit, ending: Ending::Digit, ..Piece::new(text, binding, &[]) }
}
