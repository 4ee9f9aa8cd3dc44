//! Derivatives: `\frac{d}{ds}`, and primes on a function.

use std::slice;

use super::application::Standing;
use super::cursor::{Cursor, base_span, exponent_of};
use super::variables::{Variable, depends_on};
use super::{Base, Reader};
use crate::Formula;
use crate::error::Fault;
use crate::latex::atom::{Atom, Kind, List, span_of};
use crate::latex::node::Node;
use crate::latex::shapes::{bracketed_script, has, is, is_label, term_length};
use crate::latex::template::spelt;

/// How many atoms may stand between the `d` and the slash of `df(s)/ds`.
const LONGEST_NUMERATOR: usize = 8;

impl Reader<'_> {
    /// A fraction that is a derivative, and which `rest` follows.
    pub(super) fn derivative<'x>(
        &mut self,
        fraction: &'x Atom,
        rest: &mut Cursor<'x>,
    ) -> Result<Base<'x>, Fault> {
        let [above, below] = [0, 1].map(|part| &fraction.parts()[part].atoms[..]);
        let exponent = exponent_of(fraction)?;
        if exponent.is_some() {
            return Err(self.ambiguous(fraction.span.clone(), "a power", "a repeated derivative"));
        }
        Ok((self.differentiated(slice::from_ref(fraction), above, below, rest)?, None))
    }

    /// `df(s)/ds`, if `rest` starts with that.
    pub(super) fn slashed_derivative<'x>(
        &mut self,
        rest: &mut Cursor<'x>,
    ) -> Result<Option<Base<'x>>, Fault> {
        let atoms = rest.atoms;
        let is_d = |atom: &Atom| {
            matches!(atom.char(), Some('d' | '∂')) && atom.sub.is_none() && atom.accent.is_none()
        };
        if !is_d(&atoms[0]) {
            return Ok(None);
        }
        let slash = atoms.iter().take(LONGEST_NUMERATOR).position(|atom| is(atom, "/+-"));
        match slash.map(|at| atoms.split_at(at)) {
            Some((above, [slash, d, variable, ..]))
                if is(slash, "/") && is_d(d) && variable.is_letter() =>
            {
                let written = rest.take(above.len() + 3).atoms;
                Ok(Some((
                    self.differentiated(written, above, &written[above.len() + 1..], rest)?,
                    None,
                )))
            }
            _ => Ok(None),
        }
    }

    /// The derivative that is `written` as `above` over `below`, each of which starts with a d.
    fn differentiated(
        &mut self,
        written: &[Atom],
        above: &[Atom],
        below: &[Atom],
        rest: &mut Cursor,
    ) -> Result<Node, Fault> {
        let (sign, mut span) = (&written[0], span_of(written));
        self.count_operator(sign)?;
        let variable = self.variable(&below[1..], sign, false)?;
        let orders = [&above[0], &below[below.len() - 1]].map(|it| it.sup.as_deref());
        let [upper, lower] = orders.map(|order| order.map(|it| spelt(&it.atoms)));
        if upper != lower || below[0].has_scripts() || above[0].primes > 0 {
            return Err(Fault::new(
                span,
                "the orders above and below the line of this derivative differ",
            ));
        }
        if !self.spellings.is_open() && !variable.is_spelt && self.bound_at(&below[1..]).is_none() {
            let name = self.quoted(&span_of(&below[1..]));
            return Err(Fault::new(
                span,
                format!("{name} has no value: add one, as in `|_{{s=0}}`"),
            ));
        }
        let order = orders[0].map_or(Ok(Node::implied(Formula::integer(1))), |it| self.list(it))?;
        let is_operator = above.len() == 1;
        let of = if is_operator { rest.take(term_length(rest.atoms)) } else { above[1..].into() };
        let body = self.binding(&variable, |reader| reader.term(of))?;
        self.check_dependence(&body, &variable, of)?;
        span.end = span.end.max(of.span().end);
        let varying = |factors: &[(_, Formula)]| {
            factors.iter().filter(|(_, it)| depends_on(it, &variable.name)).count()
        };
        match &*body.formula {
            Formula::Mul(factors) if is_operator && of.atoms.len() > 1 && varying(factors) > 1 => {
                self.guess(
                    span.clone(),
                    "the derivative of the whole product",
                    "that of its first factor",
                )?;
            }
            Formula::At(inner, ..) if *inner == variable.name => {
                return Err(self.ambiguous(
                    span,
                    "the derivative at a point",
                    "that of a constant",
                ));
            }
            _ => {}
        }
        Ok(Node::of(span, [body, order], |[body, order]| {
            Formula::Derivative(variable.name, body, order)
        }))
    }

    /// In dy/dt the y surely depends on t, but it would be taken for a constant.
    pub(super) fn check_dependence(
        &self,
        body: &Node,
        variable: &Variable,
        written: Cursor,
    ) -> Result<(), Fault> {
        let mut is_hidden = false;
        if !depends_on(&body.formula, &variable.name) {
            body.formula.walk(|_, node| {
                is_hidden |= matches!(node, Formula::Symbol(_) | Formula::Call(..))
            });
        }
        if !is_hidden {
            return Ok(());
        }
        let (body, name) = (self.quoted(&written.span()), &variable.name);
        Err(Fault::new(written.span(), format!("{body} does not show how it depends on `{name}`")))
    }

    /// `f'(x)` or `f^{(n)}(x)`, if `rest` starts with that.
    pub(super) fn primed<'x>(&mut self, rest: &mut Cursor<'x>) -> Result<Option<Base<'x>>, Fault> {
        let [head, bracket, ..] = rest.atoms else { return Ok(None) };
        let argument = bracket
            .bracketed()
            .filter(|it| bracket.opening() == Some('(') && !has(&it.atoms, ",;|∣"));
        let (Some(argument), Some((function, order))) = (argument, differentiated_function(head))
        else {
            return Ok(None);
        };
        let name = match self.spellings.function_with_head(&function) {
            Some(name) => name.clone(),
            None if self.spellings.is_open()
                && function.sub.is_none()
                && function.sup.as_ref().is_none_or(|label| label.atoms.len() == 1)
                && function.char() != Some('e')
                && (order.is_none() || !self.is_value(&function))
                && self.is_applied(
                    slice::from_ref(&function),
                    &rest.atoms[1..],
                    Standing::Unknown,
                )? =>
            {
                format!("{}(#)", spelt(slice::from_ref(&function))).into()
            }
            None => return Ok(None),
        };
        let is_law = function.sup.is_none()
            && function.accent.is_none()
            && function.char().is_some_and(|c| "fFgGhH".contains(c));
        if order.is_some() && is_law && self.spellings.is_open() {
            self.guess(head.span.clone(), "a derivative", "a convolution")?;
        }
        let order = match order {
            Some(order) => self.list(order)?,
            None => Node::implied(Formula::integer(head.primes.into())),
        };
        let exponent = exponent_of(bracket)?;
        let span = base_span(rest.take(2).atoms, exponent);
        let parts = [order, self.argument(argument.into())?];
        Ok(Some((Node::of(span, parts, |[order, at]| Formula::Derived(name, order, at)), exponent)))
    }
}

/// The function under the primes or the `^{(n)}` of `head`, and that n.
fn differentiated_function(head: &Atom) -> Option<(Atom, Option<&List>)> {
    let script = head.sup.as_deref().map_or(&[][..], |script| &script.atoms);
    let starred = usize::from(script.first().is_some_and(|first| is(first, "*")));
    let order = bracketed_script(&script[starred..]);
    if (head.primes > 0) == order.is_some() || (order.is_none() && script.len() > starred) {
        return None;
    }
    let function = match &head.kind {
        Kind::Braced(inside) | Kind::Fenced('(', inside, ')')
            if starred == 0 && head.sub.is_none() =>
        {
            let is_name = |it: &&Atom| {
                it.is_letter() && it.primes == 0 && it.sup.as_deref().is_some_and(is_label)
            };
            inside.atoms.first().filter(is_name).filter(|_| inside.atoms.len() == 1)?.clone()
        }
        _ if head.is_letter() => {
            let star = List::new(script[..starred].to_vec(), head.span.end);
            Atom { primes: 0, sup: (starred > 0).then(|| Box::new(star)), ..head.clone() }
        }
        _ => return None,
    };
    Some((function, order))
}
