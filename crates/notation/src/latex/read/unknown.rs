//! A manuscript's names that have no spelling. Each is named by its LaTeX, with a `#` for whatever
//! its value may depend on.

use std::ops::Range;
use std::slice;

use super::cursor::{Cursor, base_span, exponent_of};
use super::events::split_at_given;
use super::{Base, Reader};
use crate::error::Fault;
use crate::latex::atom::{Atom, GIVEN, Kind, List, span_of};
use crate::latex::letters::Font;
use crate::latex::node::Node;
use crate::latex::shapes::{
    bracketed_script, has, has_relation, is, is_label, is_single, word_length,
};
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
            self.subscript(below, &mut holes)?;
        }
        holes.template.primes(last);
        let mut exponent = last.sup.as_deref();
        if let Some(label) = exponent.take_if(|script| is_part_of_name(script, is_applied)) {
            self.label(label, &mut holes)?;
        }
        let mut span = base_span(word, exponent);
        if is_applied {
            let bracket = rest.advance();
            let written = whole.before(*rest);
            if matches!(word, [only] if is(only, "oO")) && !has(&bracket.parts()[0].atoms, ",") {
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
        Ok((self.filled(holes, span, whole.before(*rest))?, exponent))
    }

    /// The symbol or call that is `written` so.
    fn filled(
        &mut self,
        holes: Holes,
        span: Range<usize>,
        written: &[Atom],
    ) -> Result<Node, Fault> {
        let name: Name = holes.template.text.into();
        if name.matches('#').count() != holes.arguments.len() {
            return Err(Fault::new(span_of(written), "`#` is outside the notation"));
        }
        if holes.arguments.is_empty() {
            self.free.insert(name.clone());
            return Ok(Node::leaf(Formula::Symbol(name), span));
        }
        Ok(Node::of_all(span, holes.arguments, |all| Formula::Call(name, all)))
    }

    fn subscript<'x>(&mut self, script: &'x List, holes: &mut Holes<'x>) -> Result<(), Fault> {
        holes.template.push("_{");
        self.separated(script.into(), holes, |reader, piece, holes| {
            if !is_arithmetic(piece.atoms) {
                return reader.letters(piece.atoms, holes);
            }
            reader.index(piece).map(|index| holes.fill(index))
        })?;
        holes.template.push("}");
        Ok(())
    }

    /// Reads each of the pieces between commas and semicolons.
    fn separated<'x>(
        &mut self,
        whole: Cursor<'x>,
        holes: &mut Holes<'x>,
        read: fn(&mut Self, Cursor<'x>, &mut Holes<'x>) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let (pieces, separators) = whole.split(|atom| is(atom, ",;"));
        let mut separators = separators.into_iter().filter_map(Atom::char);
        for piece in pieces {
            read(self, piece, holes)?;
            if let Some(separator) = separators.next() {
                holes.template.character(separator);
            }
        }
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

    fn bracket<'x>(&mut self, bracket: &'x Atom, holes: &mut Holes<'x>) -> Result<(), Fault> {
        let Kind::Fenced(open, inside, close) = &bracket.kind else { return Ok(()) };
        holes.template.character(*open);
        let mut inside = Cursor::from(&**inside);
        if let Some((of, given)) = split_at_given(inside) {
            self.separated(of, holes, Self::unknown_argument)?;
            holes.template.character(GIVEN);
            inside = given;
        }
        self.separated(inside, holes, Self::unknown_argument)?;
        holes.template.character(*close);
        Ok(())
    }

    /// An event, a value, or a value and the side from which it is neared, as in `L(t-)`.
    fn unknown_argument(&mut self, mut piece: Cursor, holes: &mut Holes) -> Result<(), Fault> {
        let side = piece.atoms.last().filter(|last| is(last, "+-")).and_then(Atom::char);
        piece.eat_last("+-");
        holes.fill(if has_relation(piece.atoms) { self.event(piece)? } else { self.limit(piece)? });
        if let Some(side) = side {
            holes.template.character(side);
        }
        Ok(())
    }

    /// ⌊x⌋ or ⌈x⌉, of which no more is known than of any other function.
    pub(super) fn rounded(
        &mut self,
        atom: &Atom,
        inside: &List,
        span: Range<usize>,
    ) -> Result<Node, Fault> {
        let name = match atom.kind {
            Kind::Fenced('⌊', _, '⌋') => r"\lfloor #\rfloor",
            Kind::Fenced('⌈', _, '⌉') => r"\lceil #\rceil",
            _ => return Err(Fault::new(atom.span.clone(), "these brackets do not match")),
        };
        Ok(Node::of_all(span, vec![self.list(inside)?], |all| Formula::Call(name.into(), all)))
    }

    /// A name whose superscript is a label, whatever that looks like.
    pub(super) fn labelled(&mut self, atom: &Atom) -> Result<Node, Fault> {
        let mut holes = Holes::default();
        holes.template.nucleus(slice::from_ref(atom));
        if let Some(below) = &atom.sub {
            self.subscript(below, &mut holes)?;
        }
        holes.template.primes(atom);
        if let Some(label) = &atom.sup {
            self.label(label, &mut holes)?;
        }
        self.filled(holes, atom.span.clone(), slice::from_ref(atom))
    }

    fn label<'x>(&mut self, label: &'x List, holes: &mut Holes<'x>) -> Result<(), Fault> {
        holes.template.push("^{");
        self.letters(&label.atoms, holes)?;
        holes.template.push("}");
        Ok(())
    }

    /// A name such as `\overline{X^2}`.
    pub(super) fn accented<'x>(
        &mut self,
        atom: &'x Atom,
        inside: &List,
    ) -> Result<Base<'x>, Fault> {
        if Cursor::from(inside).holds(&|it| self.bound_at(slice::from_ref(it)).is_some()) {
            return Err(Fault::new(
                atom.span.clone(),
                "an accent over a formula that varies is outside the notation",
            ));
        }
        self.unknown(&mut slice::from_ref(atom).into(), false)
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
