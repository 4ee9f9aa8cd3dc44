//! What the reader asks of the atoms before it.

use std::ops::Range;

use super::atom::{Atom, Kind, List, closing};
use crate::error::Fault;
use crate::{Expr, Name, Op, Sign};

pub(super) fn is_infinity(list: &List) -> bool {
    let signs: Vec<_> = list.atoms.iter().take(3).map(Atom::bare).collect();
    matches!(signs[..], [Some('∞')] | [Some('+'), Some('∞')])
}

pub(super) fn starts_factor(atom: &Atom) -> bool {
    atom.char().is_none_or(|c| c.is_alphabetic() || c == '∑' || closing(c).is_some())
}

pub(super) fn continues_product(atom: &Atom) -> bool {
    starts_factor(atom) || matches!(atom.bare(), Some('*' | '/'))
}

pub(super) fn exponent_of(atom: &Atom) -> Result<Option<&List>, Fault> {
    match atom.sub {
        Some(_) => Err(Fault::new(atom.span.clone(), "a subscript has no meaning here")),
        None => Ok(atom.sup.as_deref()),
    }
}

/// Why `next`, written straight after `last`, need not be a plain product.
pub(super) fn ambiguity(last: &(Op, Expr), next: &Atom) -> Option<&'static str> {
    let is_number = |list: &List| matches!(list.atoms[..], [Atom { kind: Kind::Number(_), .. }]);
    match (last, &next.kind) {
        ((Op::Over, _), _) => {
            Some(r"after `/` this factor could be above or below the line: use `\frac` or brackets")
        }
        ((_, Expr::Number(_)), Kind::Number(_)) => {
            Some(r"two numbers side by side are ambiguous: join them, or put `\cdot` between")
        }
        ((_, Expr::Number(_)), Kind::Fraction(parts)) if parts.iter().all(is_number) => {
            Some(r"this could be a mixed number: put `+` or `\cdot` before the fraction")
        }
        _ => None,
    }
}

/// A mixture written out. Its argument is copied, so nesting would double the tree at each level.
pub(super) fn mixed(parts: &[(Name, Name)], argument: &Expr, at: &Atom) -> Result<Expr, Fault> {
    fn has_call(part: &Expr) -> bool {
        matches!(part, Expr::Call(..)) || part.children().any(has_call)
    }
    if has_call(argument) {
        return Err(Fault::new(at.span.clone(), "this argument cannot hold another function"));
    }
    let terms = parts.iter().map(|(weight, function)| {
        let factors = [Expr::symbol(weight), Expr::call(function, argument.clone())];
        (Sign::Plus, Expr::factors(factors.map(|factor| (Op::Times, factor)).into()))
    });
    Ok(Expr::terms(terms.collect()))
}

/// The extent of an unknown name: its letters and, as in `E[…]`, a bracket straight after them.
pub(super) fn name_span(atoms: &[Atom]) -> Range<usize> {
    let is_latin = |atom: &&Atom| atom.char().is_some_and(|c| c.is_ascii_alphabetic());
    let joined = atoms.windows(2).take_while(|pair| {
        pair[0].bare().is_some()
            && pair.iter().all(|atom| is_latin(&atom))
            && pair[1].span.start <= pair[0].span.end
    });
    let mut last = joined.count();
    let takes_bracket = is_latin(&&atoms[0]) && !matches!(atoms[0].bare(), Some('i'..='n'));
    if takes_bracket && atoms.get(last + 1).and_then(Atom::char).and_then(closing).is_some() {
        let mut open = 0;
        let length = atoms[last + 1..].iter().position(|atom| {
            open += i32::from(matches!(atom.char(), Some('(' | '[' | '{')));
            open -= i32::from(matches!(atom.char(), Some(')' | ']' | '}')));
            open == 0
        });
        last += length.map_or(0, |length| length + 1);
    }
    atoms[0].span.start..atoms[last].span.end
}
