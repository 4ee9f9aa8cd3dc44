use std::ops::Range;

use crate::Number;

/// What TeX would set as one piece, with its scripts. Spacing and sizing are gone.
#[derive(Debug, Clone)]
pub(super) struct Atom {
    pub kind: Kind,
    pub span: Range<usize>,
    pub sub: Option<Box<List>>,
    pub sup: Option<Box<List>>,
}

#[derive(Debug, Clone)]
pub(super) enum Kind {
    /// A letter or a sign. Greek letters, `∑` and `∞` stand for their commands.
    Char(char),
    Number(Number),
    Fraction(Box<[List; 2]>),
    Binom(Box<[List; 2]>),
    /// Braces that may have been meant as brackets. All others are dissolved.
    Braced(Box<List>),
}

/// Atoms side by side, and where their source ends.
#[derive(Debug, Clone)]
pub(super) struct List {
    pub atoms: Vec<Atom>,
    pub end: usize,
}

impl Atom {
    pub fn new(kind: Kind, span: Range<usize>) -> Self {
        Self { kind, span, sub: None, sup: None }
    }

    pub fn char(&self) -> Option<char> {
        match self.kind {
            Kind::Char(c) => Some(c),
            _ => None,
        }
    }

    /// The character, if it carries no script.
    pub fn bare(&self) -> Option<char> {
        self.char().filter(|_| self.sub.is_none() && self.sup.is_none())
    }

    /// Whether both are written alike up to the superscript, taking all brackets as one kind.
    pub fn same_base(&self, other: &Self) -> bool {
        let round = |c: char| match c {
            '[' | '{' => '(',
            ']' | '}' => ')',
            _ => c,
        };
        let same_kind = match (&self.kind, &other.kind) {
            (Kind::Char(a), Kind::Char(b)) => round(*a) == round(*b),
            (Kind::Number(a), Kind::Number(b)) => a == b,
            _ => false,
        };
        same_kind && same_script(self.sub.as_deref(), other.sub.as_deref())
    }

    pub fn same(&self, other: &Self) -> bool {
        self.same_base(other) && same_script(self.sup.as_deref(), other.sup.as_deref())
    }
}

fn same_script(a: Option<&List>, b: Option<&List>) -> bool {
    match (a, b) {
        (Some(a), Some(b)) => {
            a.atoms.len() == b.atoms.len() && a.atoms.iter().zip(&b.atoms).all(|(a, b)| a.same(b))
        }
        (a, b) => a.is_none() && b.is_none(),
    }
}

/// The bracket that closes `opening`, if that is an opening bracket.
pub(super) fn closing(opening: char) -> Option<char> {
    match opening {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        _ => None,
    }
}

/// Appends a character. Braces that fill a pair of brackets, as in `({a + b})`, are dissolved.
pub(super) fn push_char(atoms: &mut Vec<Atom>, c: char, span: Range<usize>) {
    if let [.., opening, Atom { kind: Kind::Braced(inside), sub: None, sup: None, .. }] =
        &mut atoms[..]
        && opening.bare().and_then(closing) == Some(c)
    {
        let inside = std::mem::take(&mut inside.atoms);
        atoms.pop();
        atoms.extend(inside);
    }
    atoms.push(Atom::new(Kind::Char(c), span));
}

/// Whether there is a `+` or `-` outside all brackets.
pub(super) fn has_open_sign(atoms: &[Atom]) -> bool {
    let mut depth = 0_isize;
    atoms.iter().filter_map(Atom::char).any(|c| {
        depth += isize::from(closing(c).is_some()) - isize::from(matches!(c, ')' | ']' | '}'));
        depth <= 0 && matches!(c, '+' | '-')
    })
}
