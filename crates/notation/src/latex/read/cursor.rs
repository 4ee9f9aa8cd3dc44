//! A run of atoms, from whose front the reader takes.

use std::ops::Range;

use crate::Sign;
use crate::error::Fault;
use crate::latex::atom::{Atom, List, span_of};
use crate::latex::shapes::is;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'x> {
    pub atoms: &'x [Atom],
    /// Where their source ends.
    pub end: usize,
}

impl<'x> From<&'x List> for Cursor<'x> {
    fn from(list: &'x List) -> Self {
        Self { atoms: &list.atoms, end: list.end }
    }
}

impl<'x> From<&'x [Atom]> for Cursor<'x> {
    fn from(atoms: &'x [Atom]) -> Self {
        Self { atoms, end: span_of(atoms).end }
    }
}

impl<'x> Cursor<'x> {
    pub fn first(self) -> Option<&'x Atom> {
        self.atoms.first()
    }

    pub fn span(self) -> Range<usize> {
        span_of(self.atoms)
    }

    /// The atoms that were taken from it, if `rest` is left.
    pub fn before(self, rest: Cursor) -> &'x [Atom] {
        &self.atoms[..self.atoms.len() - rest.atoms.len()]
    }

    pub fn holds(self, test: &dyn Fn(&Atom) -> bool) -> bool {
        self.atoms.iter().any(|atom| atom.holds(test))
    }

    pub fn take(&mut self, count: usize) -> Self {
        let (atoms, rest) = self.atoms.split_at(count);
        self.atoms = rest;
        Self { atoms, end: rest.first().map_or(self.end, |next| next.span.start) }
    }

    /// Takes an atom that is known to be there.
    pub fn advance(&mut self) -> &'x Atom {
        &self.take(1).atoms[0]
    }

    /// Takes the first atom, if it is one of `characters`.
    pub fn eat(&mut self, characters: &str) -> Option<&'x Atom> {
        self.first().filter(|atom| is(atom, characters)).map(|_| self.advance())
    }

    pub fn eat_last(&mut self, characters: &str) {
        if self.atoms.last().is_some_and(|last| is(last, characters)) {
            *self = self.take(self.atoms.len() - 1);
        }
    }

    /// Takes a `+` or a `-`, and gives its source too.
    pub fn sign(&mut self) -> Option<(Sign, Range<usize>)> {
        let atom = self.eat("+-")?;
        Some((if is(atom, "+") { Sign::Plus } else { Sign::Minus }, atom.span.clone()))
    }

    /// The pieces between separators, of which there is at least one, and the separators.
    pub fn split(mut self, is_separator: impl Fn(&Atom) -> bool) -> (Vec<Self>, Vec<&'x Atom>) {
        let (mut pieces, mut separators) = (Vec::new(), Vec::new());
        while let Some(length) = self.atoms.iter().position(&is_separator) {
            pieces.push(self.take(length));
            separators.push(self.advance());
        }
        pieces.push(self);
        (pieces, separators)
    }

    /// The name before the `=` of `t=0`, if there is one, and the value.
    pub fn assignment(mut self) -> (Option<&'x [Atom]>, Self) {
        let name = self.atoms.iter().position(|atom| is(atom, "=")).map(|at| self.take(at).atoms);
        self.eat("=");
        (name, self)
    }
}

/// The exponent of an atom on which no other script has a meaning.
pub(super) fn exponent_of(atom: &Atom) -> Result<Option<&List>, Fault> {
    let cause = match atom {
        Atom { sub: Some(_), .. } => "a subscript has no meaning here",
        Atom { primes: 1.., .. } => r"this prime does not name its variable: use `\frac{d}{ds}`",
        _ => return Ok(atom.sup.as_deref()),
    };
    Err(Fault::new(atom.span.clone(), cause))
}

/// The source of `atoms` without the exponent of the last. It is empty if the exponent stands in
/// the middle, as in `x^2_i`.
pub(super) fn base_span(atoms: &[Atom], exponent: Option<&List>) -> Range<usize> {
    let span = span_of(atoms);
    match atoms.last().filter(|_| exponent.is_some()) {
        Some(last) => last.base_end.map_or(0..0, |end| span.start..end as usize),
        None => span,
    }
}
