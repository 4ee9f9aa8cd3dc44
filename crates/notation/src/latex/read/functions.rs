//! The functions that need no vocabulary: exp, ln, min, max and their kin.

use super::cursor::{Cursor, base_span, exponent_of};
use super::{Base, Reader};
use crate::error::Fault;
use crate::latex::atom::{Atom, Kind, List, span_of};
use crate::latex::commands::function_words;
use crate::latex::letters::Font;
use crate::latex::node::Node;
use crate::latex::shapes::{has, is, starts_factor, starts_with_word};
use crate::{Builtin, Formula};

/// The word of the function that `atoms` start with. In italics it needs its brackets.
fn word_at(atoms: &[Atom]) -> Option<&'static str> {
    atoms.get(1).filter(|second| second.is_letter() && atoms[0].is_letter())?;
    let mut words = ["exp", "ln", "log", "min", "max", "lim"].into_iter().chain(function_words());
    words.find(|word| {
        starts_with_word(atoms, word)
            && (atoms[0].font.makes_words()
                || atoms.get(word.len()).is_some_and(|it| it.bracketed().is_some()))
    })
}

impl Reader<'_> {
    /// A function that is written as a word, if `rest` starts with one.
    pub(super) fn function<'x>(
        &mut self,
        rest: &mut Cursor<'x>,
    ) -> Result<Option<Base<'x>>, Fault> {
        let whole = *rest;
        let Some(word) = word_at(rest.atoms)
            .filter(|_| self.bound_at(rest.atoms).is_none() || whole.atoms[0].font != Font::Math)
        else {
            return Ok(None);
        };
        let head = rest.take(word.len()).atoms;
        if word == "lim" {
            return Ok(Some((self.tending(head, rest)?, None)));
        }
        let last = &head[head.len() - 1];
        let is_inverse = last
            .sup
            .as_ref()
            .is_some_and(|script| script.atoms.first().is_some_and(|first| is(first, "-")));
        if last.primes > 0 || is_inverse || (last.sub.is_some() && word != "log") {
            let cause = format!("{} is outside the notation", self.quoted(&span_of(head)));
            return Err(Fault::new(span_of(head), cause));
        }
        let (arguments, after) = self.arguments(word, whole, rest)?;
        let written = whole.before(*rest);
        if after.is_some() && !matches!(word, "exp" | "min" | "max") {
            self.guess(span_of(written), "a power of the function", "the function of a power")?;
        }
        let exponent = self.one_exponent(written, last.sup.as_deref(), after)?;
        let span = if last.sup.is_some() { 0..0 } else { base_span(written, after) };
        let node = match (word, last.sub.as_deref()) {
            ("log", Some(base)) => {
                let base = Node::apply(0..0, Builtin::Log, vec![self.list(base)?]);
                Node::quotient(span, Node::apply(0..0, Builtin::Log, arguments), base)
            }
            ("log", None) if self.spellings.is_open() => {
                self.guess(span_of(head), "the natural logarithm", "one to another base")?;
                Node::apply(span, Builtin::Log, arguments)
            }
            ("log" | "ln", _) => Node::apply(span, Builtin::Log, arguments),
            ("exp", _) => Node::apply(span, Builtin::Exp, arguments),
            ("min", _) => Node::apply(span, Builtin::Min, arguments),
            ("max", _) => Node::apply(span, Builtin::Max, arguments),
            _ if self.spellings.is_open() => Node::of_all(span, arguments, |all| {
                Formula::Call(format!(r"\{word}(#)").into(), all)
            }),
            _ => {
                return Err(Fault::new(
                    span_of(head),
                    format!(r"`\{word}` is outside the notation"),
                ));
            }
        };
        Ok(Some((node, exponent)))
    }

    /// The arguments of the function with which `whole` starts, and the exponent of their brackets.
    fn arguments<'x>(
        &mut self,
        word: &str,
        whole: Cursor,
        rest: &mut Cursor<'x>,
    ) -> Result<(Vec<Node>, Option<&'x List>), Fault> {
        let takes_several = matches!(word, "min" | "max");
        let enclosed = rest.first().and_then(|next| match &next.kind {
            Kind::Braced(inside) if !next.has_scripts() => Some(&**inside),
            _ => next.bracketed(),
        });
        let Some(inside) = enclosed else {
            if takes_several {
                return Err(self.expected(*rest, "values in brackets"));
            }
            return Ok((vec![self.bare_argument(whole, rest)?], None));
        };
        let bracket = rest.advance();
        let pieces = Cursor::from(inside).split(|atom| takes_several && is(atom, ",;")).0;
        if takes_several && pieces.len() == 1 {
            return Err(Fault::new(
                bracket.span.clone(),
                format!("`{word}` needs two values or more"),
            ));
        }
        let arguments: Result<_, _> = pieces.into_iter().map(|piece| self.value(piece)).collect();
        Ok((arguments?, exponent_of(bracket)?))
    }

    /// The x of `\ln x`.
    fn bare_argument(&mut self, whole: Cursor, rest: &mut Cursor) -> Result<Node, Fault> {
        let argument = self.factor(rest)?;
        let mut ahead = *rest;
        ahead.eat("/");
        match ahead.first() {
            Some(next) if starts_factor(next) && word_at(ahead.atoms).is_none() => {
                let span = whole.span().start..next.span.end;
                Err(self.ambiguous(span, "the function of all this", "that of its first factor"))
            }
            _ => Ok(argument),
        }
    }

    /// A power of e, or e itself.
    pub(super) fn exponential(&mut self, e: &Atom) -> Result<Node, Fault> {
        let exponent = match e.sup.as_deref() {
            Some(exponent) => self.list(exponent)?,
            None if e.font == Font::Math && self.spellings.is_open() => {
                self.guess(e.span.clone(), "Euler's number", "a variable")?;
                Node::implied(Formula::integer(1))
            }
            None => Node::implied(Formula::integer(1)),
        };
        Ok(Node::apply(e.span.clone(), Builtin::Exp, vec![exponent]))
    }

    /// `a \wedge b` or `a \vee b`.
    pub(super) fn extremum(&mut self, whole: Cursor) -> Result<Node, Fault> {
        let builtin = if has(whole.atoms, "∧") { Builtin::Min } else { Builtin::Max };
        if has(whole.atoms, "+-") || (has(whole.atoms, "∧") && has(whole.atoms, "∨")) {
            let cause =
                "a wedge could take all that is on each side, or only its neighbours: add brackets";
            return Err(Fault::new(whole.span(), cause));
        }
        let mut arguments = Vec::new();
        for mut piece in whole.split(|atom| is(atom, "∧∨")).0 {
            arguments.push(self.factor(&mut piece)?);
            if !piece.atoms.is_empty() {
                return Err(self.ambiguous(
                    whole.span(),
                    "an extreme of products",
                    "a product with one",
                ));
            }
        }
        Ok(Node::apply(whole.span(), builtin, arguments))
    }
}
