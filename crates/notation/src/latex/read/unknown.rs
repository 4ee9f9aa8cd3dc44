//! A manuscript's names that have no spelling. Each is named by its LaTeX, with a `#` for whatever
//! its value may depend on.

use std::slice;

use super::cursor::{Cursor, base_span, exponent_of};
use super::events::split_at_given;
use super::{Base, Reader};
use crate::error::Fault;
use crate::latex::atom::{Atom, GIVEN, Kind, List, closing, span_of};
use crate::latex::letters::Font;
use crate::latex::node::Node;
use crate::latex::shapes::{bracketed_script, has_relation, is, is_label, is_single, word_length};
use crate::latex::template::Template;
use crate::{Formula, Name};

/// A name as far as it has been read, and what stands in its holes.
#[derive(Default)]
struct Holes<'x> {
    template: Template<'x>,
    arguments: Vec<Node>,
}

impl Holes<'_> {
    fn fill(&mut self, argument: Node) {
        self.template.push("#");
        self.arguments.push(argument);
    }
}

impl Reader<'_> {
    /// The name that `rest` starts with, and the bracket after it if it `is_applied`.
    pub(super) fn unknown<'x>(
        &mut self,
        rest: &mut Cursor<'x>,
        is_applied: bool,
    ) -> Result<Base<'x>, Fault> {
        let whole = *rest;
        let word = rest.take(word_length(rest.atoms)).atoms;
        let last = &word[word.len() - 1];
        let mut holes = Holes::default();
        holes.template.nucleus(word);
        if let Some(below) = &last.sub {
            self.script("_{", below, &mut holes)?;
        }
        holes.template.primes(last);
        let mut exponent = last.sup.as_deref();
        if let Some(label) = exponent.take_if(|script| is_part_of_name(script, is_applied)) {
            holes.template.push("^{");
            self.letters(&label.atoms, &mut holes)?;
            holes.template.push("}");
        }
        let mut span = base_span(word, exponent);
        if is_applied {
            let bracket = rest.advance();
            let written = whole.before(*rest);
            if matches!(word, [only] if is(only, "oO")) {
                return Err(Fault::new(
                    span_of(written),
                    "an order term such as o(h) has no one value",
                ));
            }
            self.bracket(bracket, &mut holes)?;
            span =
                if exponent.is_some() { 0..0 } else { base_span(written, bracket.sup.as_deref()) };
            exponent = self.one_exponent(written, exponent, exponent_of(bracket)?)?;
        }
        let name: Name = holes.template.text.into();
        if name.matches('#').count() != holes.arguments.len() {
            return Err(Fault::new(span_of(whole.before(*rest)), "`#` is outside the notation"));
        }
        if holes.arguments.is_empty() {
            self.free.insert(name.clone());
            return Ok((Node::leaf(Formula::Symbol(name), span), exponent));
        }
        Ok((Node::of_all(span, holes.arguments, |all| Formula::Call(name, all)), exponent))
    }

    fn script<'x>(
        &mut self,
        opening: &str,
        script: &'x List,
        holes: &mut Holes<'x>,
    ) -> Result<(), Fault> {
        holes.template.push(opening);
        let (pieces, separators) = Cursor::from(script).split(|atom| is(atom, ",;"));
        for (position, piece) in pieces.into_iter().enumerate() {
            if is_arithmetic(piece.atoms) {
                holes.fill(self.index(piece)?);
            } else {
                self.letters(piece.atoms, holes)?;
            }
            separators
                .get(position)
                .and_then(|it| it.char())
                .into_iter()
                .for_each(|c| holes.template.character(c));
        }
        holes.template.push("}");
        Ok(())
    }

    /// A script that is no formula, such as the `ij` of `p_{ij}`. Each letter is an argument.
    fn letters<'x>(&mut self, atoms: &'x [Atom], holes: &mut Holes<'x>) -> Result<(), Fault> {
        holes.template.letters = Some(Vec::new());
        holes.template.atoms(atoms);
        for letter in holes.template.letters.take().into_iter().flatten() {
            holes.arguments.push(self.index(slice::from_ref(letter).into())?);
        }
        Ok(())
    }

    /// The e of `\mu_e` is not Euler's number.
    fn index(&mut self, whole: Cursor) -> Result<Node, Fault> {
        match whole.atoms {
            [only] if is(only, "e") && !self.is_value(only) => {
                Ok(Node::leaf(Formula::symbol("e"), whole.span()))
            }
            _ => self.value(whole),
        }
    }

    fn bracket(&mut self, bracket: &Atom, holes: &mut Holes) -> Result<(), Fault> {
        let opening = bracket.opening().unwrap_or('(');
        holes.template.character(opening);
        let inside = Cursor::from(&bracket.parts()[0]);
        let sides = split_at_given(inside).map_or(vec![inside], |(of, given)| vec![of, given]);
        for (position, side) in sides.into_iter().enumerate() {
            if position > 0 {
                holes.template.character(GIVEN);
            }
            let (pieces, separators) = side.split(|atom| is(atom, ",;"));
            for (position, piece) in pieces.into_iter().enumerate() {
                holes.fill(if has_relation(piece.atoms) {
                    self.event(piece)?
                } else {
                    self.limit(piece)?
                });
                separators
                    .get(position)
                    .and_then(|it| it.char())
                    .into_iter()
                    .for_each(|c| holes.template.character(c));
            }
        }
        holes.template.character(closing(opening).unwrap_or(')'));
        Ok(())
    }
}

/// Whether a superscript is a label, as in `x^*`, `x^{(k)}` and `F^{-1}(y)`, rather than a power.
fn is_part_of_name(script: &List, is_applied: bool) -> bool {
    let is_inverse = matches!(&script.atoms[..], [minus, one] if is(minus, "-") && one.is_number());
    is_label(script)
        || (is_applied && is_inverse)
        || bracketed_script(&script.atoms).is_some_and(|it| is_applied || is_single(&it.atoms))
}

/// Whether a subscript has a value, as `n+1` and `2k` have. `ij`, `01`, `1b` and `1-2` are labels:
/// as values they would equal `ji`, `1`, `b` and `2-3`.
fn is_arithmetic(atoms: &[Atom]) -> bool {
    let is_variable = |atom: &Atom| atom.is_letter() && atom.font == Font::Math;
    let count = |atom: &Atom| match &atom.kind {
        Kind::Number(number) => number.to_u64().filter(|it| it.to_string() == number.to_string()),
        _ => None,
    };
    let is_operand =
        |atom: &Atom| is_variable(atom) || count(atom).is_some() || atom.opening() == Some('(');
    let may_follow = |pair: &[Atom]| match (is_operand(&pair[0]), is_operand(&pair[1])) {
        (true, true) if pair[1].opening().is_some() => true,
        (true, true) => count(&pair[0]) > Some(1) && is_variable(&pair[1]),
        (first, second) => first || second,
    };
    atoms.last().is_some_and(is_operand)
        && atoms.iter().all(|atom| is_operand(atom) || is(atom, "+-"))
        && atoms.windows(2).all(may_follow)
        && (atoms.iter().any(is_variable) || matches!(atoms, [only] if only.is_number()))
}
