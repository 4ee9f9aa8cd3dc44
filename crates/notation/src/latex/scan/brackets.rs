//! Pairs the brackets that show in print.

use crate::MAX_DEPTH;
use crate::error::Fault;
use crate::latex::atom::{Atom, Kind, List, closing, is_closing};
use crate::limits::too_deep;

/// The slash of `\middle/`, until its group has been checked.
pub(super) const STRETCHED_SLASH: char = '⧸';

/// Makes one atom of each pair of brackets and what it holds. The two may differ, as in `(0, t]`.
pub(super) fn paired(atoms: Vec<Atom>, end: usize) -> Result<List, Fault> {
    let mut done: Vec<Atom> = Vec::with_capacity(atoms.len());
    let mut openings = Vec::new();
    for atom in atoms {
        match atom.char() {
            Some(c) if closing(c).is_some() => {
                if atom.has_scripts() {
                    return Err(Fault::new(atom.span, "an opening bracket takes no script"));
                }
                if openings.len() > MAX_DEPTH {
                    return Err(too_deep(atom.span.start));
                }
                openings.push((c, done.len()));
                done.push(atom);
            }
            Some(close) if is_closing(close) => {
                let Some((open, first)) = openings.pop() else {
                    return Err(Fault::new(atom.span, "this bracket closes none"));
                };
                let inside = Box::new(finished(done.split_off(first + 1), atom.span.start)?);
                let opening = &done[first];
                done[first] = Atom {
                    kind: Kind::Fenced(open, inside, close),
                    span: opening.span.start..atom.span.end,
                    gap: opening.gap,
                    font: opening.font,
                    is_joined: false,
                    ..atom
                };
            }
            _ => done.push(unbraced(atom)),
        }
    }
    match openings.pop() {
        Some((_, first)) => {
            Err(Fault::new(done[first].span.clone(), "this bracket is never closed"))
        }
        None => finished(done, end),
    }
}

/// A list without the braces that hold the whole of it, as in `({a + b})`.
fn finished(mut atoms: Vec<Atom>, end: usize) -> Result<List, Fault> {
    if let [only] = &mut atoms[..]
        && !only.has_scripts()
        && let Kind::Braced(inside) = &mut only.kind
    {
        atoms = std::mem::take(&mut inside.atoms);
    }
    let list = List::new(atoms, end);
    if list.height > MAX_DEPTH + 1 { Err(too_deep(end)) } else { Ok(list) }
}

/// An atom without the braces that hold only a pair of brackets, as in `{(a + b)}^2`.
fn unbraced(mut atom: Atom) -> Atom {
    if let Kind::Braced(inside) = &mut atom.kind
        && let Some(only) = inside.atoms.first()
        && inside.atoms.len() == 1
        && only.opening().is_some()
        && !only.has_scripts()
    {
        atom.kind = inside.atoms.remove(0).kind;
    }
    atom
}

/// The characters outside all brackets, among atoms whose brackets are not yet paired.
pub(super) fn open_characters(atoms: &[Atom]) -> impl Iterator<Item = char> {
    let mut depth = 0;
    atoms.iter().filter_map(Atom::char).filter(move |c| {
        depth += step(*c);
        depth <= 0
    })
}

pub(super) fn are_balanced(atoms: &[Atom]) -> bool {
    atoms.iter().filter_map(Atom::char).map(step).sum::<isize>() == 0
}

fn step(c: char) -> isize {
    isize::from(closing(c).is_some()) - isize::from(is_closing(c))
}
