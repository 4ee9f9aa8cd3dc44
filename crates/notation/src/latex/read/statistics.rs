//! Probabilities, means, variances and indicators.

use super::cursor::{Cursor, base_span, exponent_of};
use super::events::split_at_given;
use super::{Base, Reader};
use crate::error::Fault;
use crate::latex::atom::{Atom, Kind, List, span_of};
use crate::latex::letters::Font;
use crate::latex::node::Node;
use crate::latex::shapes::{has, has_relation, is, starts_factor, statistic_at};
use crate::{Builtin, Formula, Op, Statistic};

impl Reader<'_> {
    /// `\Pr[…]`, `E[…]` or `\mathrm{Var}[…]`, if `rest` starts with one.
    pub(super) fn statistic<'x>(
        &mut self,
        rest: &mut Cursor<'x>,
    ) -> Result<Option<Base<'x>>, Fault> {
        let whole = *rest;
        let Some((statistic, length)) = statistic_at(rest.atoms) else { return Ok(None) };
        let head = &whole.atoms[length - 1];
        let bracket = whole.atoms.get(length).filter(|it| it.bracketed().is_some());
        if statistic == Statistic::Mean && !self.is_mean(head, bracket)? {
            return Ok(None);
        }
        rest.take(length);
        let Some((bracket, inside)) = bracket.and_then(|it| Some((it, it.bracketed()?))) else {
            let node = self.unbracketed(statistic, whole, rest)?;
            return Ok(Some((
                if head.sup.is_some() { node.unplaced() } else { node },
                head.sup.as_deref(),
            )));
        };
        rest.advance();
        let (written, after) = (whole.before(*rest), exponent_of(bracket)?);
        let (of, given) = split_at_given(inside.into())
            .map_or((inside.into(), None), |(of, given)| (of, Some(given)));
        let mut parts = vec![match statistic {
            Statistic::Probability => self.event(of)?,
            Statistic::Mean => self.restricted(of)?,
            Statistic::Variance => self.value(of)?,
        }];
        let mut exponent = self.one_exponent(written, head.sup.as_deref(), after)?;
        if after.is_some() && statistic != Statistic::Probability && given.is_none() {
            // Many write E(X − μ)² for the variance.
            let (outer, inner) = ("a power of the mean", "the mean of a power");
            let has_terms = has(of.atoms, "+-");
            if has_terms && bracket.opening() == Some('(') {
                self.guess(span_of(written), inner, outer)?;
                let base = parts.remove(0).bracketed(base_span(&written[length..], after));
                parts.push(self.raised((base, exponent.take()), bracket.span.clone())?);
            } else if has_terms || bracket.opening() == Some('(') {
                self.guess(span_of(written), outer, inner)?;
            }
        }
        parts.extend(given.map(|given| self.condition(given)).transpose()?);
        let span = if head.sup.is_some() { 0..0 } else { base_span(written, exponent) };
        Ok(Some((statistic_node(span, statistic, parts), exponent)))
    }

    /// A value, or `X; A`, which is X where A happens and 0 elsewhere.
    fn restricted(&mut self, whole: Cursor) -> Result<Node, Fault> {
        let [of, event] = whole.split(|atom| is(atom, ";")).0[..] else { return self.value(whole) };
        if !has_relation(event.atoms) {
            return self.value(whole);
        }
        let of = self.value(of)?;
        let indicator = Node::apply(0..0, Builtin::Indicator, vec![self.event(event)?]);
        Ok(Node::factors(0..0, vec![(Op::Times, of), (Op::Times, indicator)]))
    }

    /// An E may also be a quantity, such as an energy.
    fn is_mean(&mut self, head: &Atom, bracket: Option<&Atom>) -> Result<bool, Fault> {
        let Some(bracket) = bracket.filter(|_| head.font == Font::Math) else {
            return Ok(!self.is_value(head));
        };
        let is_round = bracket.opening() == Some('(');
        let uses = self.spellings.usage().of(head);
        if is_round && (self.is_value(head) || uses.is_some_and(|it| it.as_value > it.as_function))
        {
            return Ok(false);
        }
        if self.is_value(head) {
            self.guess(head.span.start..bracket.span.end, "a mean", "a product")?;
        }
        Ok(true)
    }

    /// `\mathbb{E} X^2`.
    fn unbracketed(
        &mut self,
        statistic: Statistic,
        whole: Cursor,
        rest: &mut Cursor,
    ) -> Result<Node, Fault> {
        if statistic == Statistic::Probability {
            return Err(self.expected(*rest, "an event in brackets"));
        }
        let of = self.factor(rest)?;
        if let Some(next) =
            rest.first().filter(|next| starts_factor(next) && statistic_at(rest.atoms).is_none())
        {
            let span = whole.span().start..next.span.end;
            return Err(self.ambiguous(span, "the mean of a product", "a mean times a factor"));
        }
        Ok(statistic_node(span_of(whole.before(*rest)), statistic, vec![of]))
    }

    /// The exponent of `f^2(x)` or of `f(x)^2`.
    pub(super) fn one_exponent<'x>(
        &self,
        written: &[Atom],
        before: Option<&'x List>,
        after: Option<&'x List>,
    ) -> Result<Option<&'x List>, Fault> {
        if before.is_some() && after.is_some() {
            return Err(Fault::new(span_of(written), "two exponents are ambiguous: add brackets"));
        }
        Ok(before.or(after))
    }

    /// `\mathbb{1}_{A}` or `I(x < 1)`, if `rest` starts with one.
    pub(super) fn indicator<'x>(
        &mut self,
        rest: &mut Cursor<'x>,
    ) -> Result<Option<Base<'x>>, Fault> {
        let head = &rest.atoms[0];
        let is_one = matches!(&head.kind, Kind::Number(number) if number.to_u64() == Some(1));
        if !is_one && !matches!(head.char(), Some('I' | 'χ')) {
            return Ok(None);
        }
        let (event, length) =
            match (head.sub.as_deref(), rest.atoms.get(1).and_then(Atom::bracketed)) {
                (Some(below), _) if head.primes == 0 => (below, 1),
                (None, Some(inside)) if !head.has_scripts() => (inside, 2),
                _ => return Ok(None),
            };
        let is_named = is_one && head.font == Font::Blackboard;
        if !has_relation(&event.atoms) {
            let is_set =
                length == 1 && rest.atoms.get(1).is_some_and(|next| next.opening() == Some('('));
            if !is_named || is_set {
                return Ok(None);
            }
        }
        let written = rest.take(length).atoms;
        let exponent = if length == 1 { head.sup.as_deref() } else { exponent_of(&written[1])? };
        let event = self.event(event.into())?;
        Ok(Some((
            Node::apply(base_span(written, exponent), Builtin::Indicator, vec![event]),
            exponent,
        )))
    }
}

fn statistic_node(span: std::ops::Range<usize>, statistic: Statistic, parts: Vec<Node>) -> Node {
    Node::of_all(span, parts, |mut parts| {
        let given = parts.split_off(1).pop().map(Box::new);
        Formula::Statistic(statistic, Box::new(parts.remove(0)), given)
    })
}
