//! The pieces that TeX sets side by side.

use std::ops::Range;

use super::letters::{Accent, Font, is_letter};
use crate::Number;

/// A bar that can only mean "given", as `\mid` sets it.
pub(super) const GIVEN: char = '∣';

/// The bracket that `\left.` does not print.
pub(super) const INVISIBLE: char = '.';

/// What TeX would set as one piece, with its scripts.
#[derive(Debug, Clone)]
pub(super) struct Atom {
    pub kind: Kind,
    pub span: Range<usize>,
    pub sub: Option<Box<List>>,
    /// The superscript, without its primes.
    pub sup: Option<Box<List>>,
    /// Where the source ends without the superscript, unless a subscript is written after that.
    pub base_end: Option<u32>,
    pub primes: u8,
    pub font: Font,
    pub accent: Option<Accent>,
    /// The space before it.
    pub gap: Gap,
    /// Whether it continues the word before it, as the `a` and `r` of `\mathrm{Var}` do.
    pub is_joined: bool,
}

#[derive(Debug, Clone)]
pub(super) enum Kind {
    /// A letter or a sign. Greek letters, `∑` and the like stand for their commands.
    Char(char),
    Number(Number),
    Fraction(Box<[List; 2]>),
    Binom(Box<[List; 2]>),
    /// Two rows with no line between them.
    Stack(Box<[List; 2]>),
    /// What is under the sign, and the degree, which is empty for a square root.
    Root(Box<[List; 2]>),
    /// A group that does not show in print, but may have been meant as brackets.
    Braced(Box<List>),
    /// What the accent of the atom covers, if that is more than a letter.
    Accented(Box<List>),
    /// An opening bracket, what it holds, and the closing bracket.
    Fenced(char, Box<List>, char),
}

/// The space between two atoms, narrowest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    /// A space in the source, which TeX ignores.
    Source,
    Thin,
    /// Enough to set off a remark or an equation's number.
    Wide,
    /// A new row of the display.
    Row,
    /// A new row of a box within the display.
    Stacked,
}

/// Atoms side by side, and where their source ends.
#[derive(Debug, Clone)]
pub(super) struct List {
    pub atoms: Vec<Atom>,
    pub end: usize,
    /// How many lists deep it is, itself included.
    pub height: usize,
}

impl List {
    pub fn new(atoms: Vec<Atom>, end: usize) -> Self {
        let inner = atoms.iter().flat_map(Atom::lists).map(|list| list.height).max();
        Self { atoms, end, height: 1 + inner.unwrap_or(0) }
    }
}

impl Atom {
    pub fn new(kind: Kind, span: Range<usize>) -> Self {
        Self {
            kind,
            span,
            sub: None,
            sup: None,
            base_end: None,
            primes: 0,
            font: Font::Math,
            accent: None,
            gap: Gap::None,
            is_joined: false,
        }
    }

    pub fn char(&self) -> Option<char> {
        match self.kind {
            Kind::Char(c) => Some(c),
            _ => None,
        }
    }

    pub fn has_scripts(&self) -> bool {
        self.sub.is_some() || self.sup.is_some() || self.primes > 0
    }

    /// The character, if it carries no script or accent.
    pub fn bare(&self) -> Option<char> {
        self.char().filter(|_| !self.has_scripts() && self.accent.is_none())
    }

    pub fn is_letter(&self) -> bool {
        self.char().is_some_and(is_letter)
    }

    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number(_))
    }

    /// Whether it is a number with a fractional part.
    pub fn is_decimal(&self) -> bool {
        matches!(&self.kind, Kind::Number(number) if !number.value().denominator().is_one())
    }

    /// Whether its superscript is a lone sign, as in `0^+`.
    pub fn has_side(&self) -> bool {
        let script = self.sup.as_deref().map(|script| &script.atoms[..]);
        matches!(script, Some([only]) if matches!(only.bare(), Some('+' | '-')))
    }

    /// What its round, square or curly brackets hold.
    pub fn bracketed(&self) -> Option<&List> {
        match &self.kind {
            Kind::Fenced(open, inside, close) if closing(*open) == Some(*close) => {
                matches!(open, '(' | '[' | '{').then_some(inside)
            }
            _ => None,
        }
    }

    /// What it holds, if it is an interval such as `(s, t]`.
    pub fn half_open(&self) -> Option<&List> {
        match &self.kind {
            Kind::Fenced('(', inside, ']') | Kind::Fenced('[', inside, ')') => Some(inside),
            _ => None,
        }
    }

    pub fn opening(&self) -> Option<char> {
        match self.kind {
            Kind::Fenced(open, ..) => Some(open),
            _ => None,
        }
    }

    /// The lists that it is made of, without its scripts.
    pub fn parts(&self) -> &[List] {
        match &self.kind {
            Kind::Char(_) | Kind::Number(_) => &[],
            Kind::Fraction(two) | Kind::Binom(two) | Kind::Stack(two) | Kind::Root(two) => &**two,
            Kind::Braced(one) | Kind::Accented(one) | Kind::Fenced(_, one, _) => {
                std::slice::from_ref(one)
            }
        }
    }

    /// Its parts and its scripts.
    pub fn lists(&self) -> impl Iterator<Item = &List> {
        self.parts().iter().chain(self.sub.as_deref()).chain(self.sup.as_deref())
    }

    /// Whether it, or an atom anywhere inside it, passes `test`.
    pub fn holds(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.lists().any(|list| list.atoms.iter().any(|atom| atom.holds(test)))
    }
}

/// The bracket that closes `opening`, if that is an opening bracket.
pub(super) fn closing(opening: char) -> Option<char> {
    match opening {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        '⌊' => Some('⌋'),
        '⌈' => Some('⌉'),
        _ => None,
    }
}

pub(super) fn is_closing(c: char) -> bool {
    matches!(c, ')' | ']' | '}' | '⌋' | '⌉')
}

/// The source of some atoms.
pub(super) fn span_of(atoms: &[Atom]) -> Range<usize> {
    match (atoms.first(), atoms.last()) {
        (Some(first), Some(last)) => first.span.start..last.span.end.max(first.span.end),
        _ => 0..0,
    }
}
