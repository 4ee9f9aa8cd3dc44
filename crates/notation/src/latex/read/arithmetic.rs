//! Terms, factors, powers, fractions and brackets.

use std::ops::Range;
use std::slice;

use super::cursor::{Cursor, base_span, exponent_of};
use super::{Base, Reader};
use crate::error::Fault;
use crate::latex::atom::{Atom, Gap, INVISIBLE, Kind, List, closing, span_of};
use crate::latex::letters::Font;
use crate::latex::node::Node;
use crate::latex::shapes::{bracketed_script, has, is, is_derivative, is_single, starts_factor};
use crate::{Accumulation, Builtin, Formula, Op, Sign};

impl Reader<'_> {
    /// Reads the whole of `whole` as a number.
    pub(super) fn value(&mut self, whole: Cursor) -> Result<Node, Fault> {
        if has(whole.atoms, "∧∨") {
            return self.extremum(whole);
        }
        let (mut rest, mut terms) = (whole, Vec::new());
        let mut next = rest.sign().or(Some((Sign::Plus, 0..0)));
        while let Some((sign, link)) = next {
            let term = match rest.atoms {
                [only @ Atom { kind: Kind::Braced(inside), .. }, after @ ..]
                    if sign == Sign::Plus
                        && !only.has_scripts()
                        && after.first().is_none_or(|next| is(next, "+-")) =>
                {
                    rest.advance();
                    self.deeper(only, |reader| reader.list(inside))?.bracketed(only.span.clone())
                }
                _ => self.product(&mut rest)?,
            };
            terms.push((sign, term.linked(link)));
            next = rest.sign();
        }
        self.finish(rest)?;
        Ok(Node::terms(whole.span(), terms))
    }

    pub(super) fn list(&mut self, list: &List) -> Result<Node, Fault> {
        self.value(list.into())
    }

    /// A value, or ±∞.
    pub(super) fn limit(&mut self, whole: Cursor) -> Result<Node, Fault> {
        let mut rest = whole;
        let (sign, link) = rest.sign().unwrap_or((Sign::Plus, 0..0));
        match rest.atoms {
            [only] if is(only, "∞") => {
                let infinity = Node::leaf(Formula::Infinity, only.span.clone()).linked(link);
                Ok(Node::terms(whole.span(), vec![(sign, infinity)]))
            }
            _ => self.value(whole),
        }
    }

    /// Reads the whole of `whole` as one term, which may have a sign.
    pub(super) fn term(&mut self, whole: Cursor) -> Result<Node, Fault> {
        let mut rest = whole;
        let (sign, link) = rest.sign().unwrap_or((Sign::Plus, 0..0));
        let term = self.product(&mut rest)?.linked(link);
        self.finish(rest)?;
        Ok(Node::terms(whole.span(), vec![(sign, term)]))
    }

    fn product(&mut self, rest: &mut Cursor) -> Result<Node, Fault> {
        let whole = *rest;
        let first = match self.up_to_bar(rest)? {
            Some(evaluated) => evaluated,
            None => self.factor(rest)?,
        };
        self.more_factors(first, whole, rest)
    }

    /// The product of `first`, with which `whole` starts, and the factors in `rest`.
    pub(super) fn more_factors(
        &mut self,
        first: Node,
        whole: Cursor,
        rest: &mut Cursor,
    ) -> Result<Node, Fault> {
        let mut factors = vec![(Op::Times, first)];
        while let Some(next) = rest.first() {
            let factor = if rest.eat("·*/").is_some() {
                self.after_operator(next, rest)?
            } else if starts_factor(next) {
                self.check_neighbours(whole.before(*rest), factors[factors.len() - 1].0, *rest)?;
                (Op::Times, self.factor(rest)?)
            } else {
                break;
            };
            factors.push(factor);
        }
        Ok(Node::factors(span_of(whole.before(*rest)), factors))
    }

    fn after_operator(&mut self, operator: &Atom, rest: &mut Cursor) -> Result<(Op, Node), Fault> {
        if is(operator, "*") && self.spellings.is_open() {
            self.guess(operator.span.clone(), "a product", "a convolution")?;
        }
        if let Some(sign) = rest.first().filter(|next| is(next, "+-") && next.gap >= Gap::Wide) {
            let span = operator.span.start..sign.span.end;
            return Err(self.ambiguous(span, "a signed factor", "a stray sign before a new term"));
        }
        let whole = *rest;
        let (sign, link) = rest.sign().unwrap_or((Sign::Plus, 0..0));
        let op = if is(operator, "/") { Op::Over } else { Op::Times };
        if let (Op::Over, Some(Kind::Braced(inside))) = (op, rest.first().map(|it| &it.kind)) {
            self.check_braces(inside, true)?;
        }
        let factor = self.factor(rest)?.linked(link);
        let signed = Node::terms(span_of(whole.before(*rest)), vec![(sign, factor)]);
        Ok((op, signed.linked(operator.span.clone())))
    }

    pub(super) fn factor(&mut self, rest: &mut Cursor) -> Result<Node, Fault> {
        let Some(first) = rest.first().filter(|atom| starts_factor(atom)) else {
            return Err(self.expected(*rest, "a number, a name or a bracket"));
        };
        self.deeper(first, |reader| {
            let whole = *rest;
            let base = reader.base(rest)?;
            let node = reader.raised(base, span_of(whole.before(*rest)))?;
            reader.factorial(node, whole, rest)
        })
    }

    /// `of`, with which `whole` starts, or its factorial if `rest` starts with a `!`.
    fn factorial(&mut self, of: Node, whole: Cursor, rest: &mut Cursor) -> Result<Node, Fault> {
        let is_mark = |atom: &&Atom| atom.char() == Some('!');
        if rest.first().filter(is_mark).is_none() {
            return Ok(of);
        }
        let exponent = exponent_of(rest.advance())?;
        let written = whole.before(*rest);
        if let Some(second) = rest.first().filter(is_mark) {
            let span = written[0].span.start..second.span.end;
            return Err(self.ambiguous(span, "a double factorial", "the factorial of a factorial"));
        }
        let factorial = Node::apply(base_span(written, exponent), Builtin::Factorial, vec![of]);
        self.raised((factorial, exponent), span_of(written))
    }

    /// A base with its superscript, which together have the source `span`.
    pub(super) fn raised(
        &mut self,
        (base, script): Base,
        span: Range<usize>,
    ) -> Result<Node, Fault> {
        let Some(script) = script else { return Ok(base) };
        if matches!(&script.atoms[..], [only] if is(only, "+")) {
            return Ok(positive_part(span, base));
        }
        if let Some(order) = bracketed_script(&script.atoms) {
            // A manuscript's `p_n` is a call too, but has no derivative.
            let is_applied = |formula: &Formula| {
                matches!(formula, Formula::Derived(..))
                    || matches!(formula, Formula::Call(name, _) if !name.ends_with('}'))
            };
            if is_applied(&base.formula) || (is_single(&order.atoms) && has_call(&base.formula)) {
                return Err(self.ambiguous(span, "a power", "a derivative"));
            }
            let is_name = matches!(*base.formula, Formula::Symbol(_) | Formula::Call(..))
                && self.spellings.is_open();
            let is_sure = matches!(*base.formula, Formula::Number(_))
                && script.atoms[0].opening() == Some('(');
            if is_name || (is_single(&order.atoms) && !is_sure) {
                self.guess(span.clone(), "a power", "a label or a citation")?;
            }
        }
        Ok(Node::power(span, base, self.list(script)?))
    }

    fn base<'x>(&mut self, rest: &mut Cursor<'x>) -> Result<Base<'x>, Fault> {
        if let Some(base) = self.named(rest)? {
            return Ok(base);
        }
        let whole = *rest;
        let first = rest.advance();
        let node = match &first.kind {
            Kind::Char('∑') => self.sum(Accumulation::Sum, first, rest)?,
            Kind::Char('∏') => self.sum(Accumulation::Product, first, rest)?,
            Kind::Char('∫') => self.integral(first, rest)?,
            Kind::Accented(inside) if self.spellings.is_open() => {
                return self.accented(first, inside);
            }
            Kind::Char('|') => return self.between_bars(whole, rest),
            Kind::Fraction(parts) if is_derivative(parts) => return self.derivative(first, rest),
            Kind::Fenced(_, inside, _) if is_positive_part(first) => {
                positive_part(first.span.clone(), self.list(inside)?)
            }
            Kind::Fenced(_, inside, _) if first.sub.is_some() => self.evaluated(first, inside)?,
            Kind::Braced(inside) if rest.first().is_some_and(|next| next.char() == Some('!')) => {
                return self.check_braces(inside, true).and_then(|()| self.simple(first));
            }
            _ => return self.simple(first),
        };
        Ok((node, None))
    }

    /// A base that is one atom.
    fn simple<'x>(&mut self, atom: &'x Atom) -> Result<Base<'x>, Fault> {
        let exponent = exponent_of(atom)?;
        let span = base_span(slice::from_ref(atom), exponent);
        let node = match &atom.kind {
            Kind::Number(number) if atom.font != Font::Blackboard => {
                Node::leaf(Formula::Number(number.clone()), span)
            }
            Kind::Fraction(parts) => {
                if exponent.is_some() && self.spellings.is_open() {
                    self.guess(
                        atom.span.clone(),
                        "a power of the fraction",
                        "one of its numerator",
                    )?;
                }
                Node::quotient(span, self.numerator(&parts[0])?, self.list(&parts[1])?)
            }
            Kind::Binom(parts) => self.binom(span, parts)?,
            Kind::Root(parts) => self.root(span, parts)?,
            Kind::Braced(inside) => {
                self.check_braces(inside, exponent.is_some())?;
                self.list(inside)?.bracketed(span)
            }
            Kind::Fenced('|', inside, _) => {
                Node::apply(span, Builtin::Abs, vec![self.list(inside)?])
            }
            Kind::Fenced('⌊' | '⌈', inside, _) if self.spellings.is_open() => {
                self.rounded(atom, inside, span)?
            }
            Kind::Fenced(..) => self.brackets(atom, span)?,
            Kind::Number(_) | Kind::Char(_) | Kind::Stack(_) | Kind::Accented(_) => {
                return Err(self.expected(slice::from_ref(atom).into(), "a number or a name"));
            }
        };
        Ok((node, exponent))
    }

    fn brackets(&mut self, atom: &Atom, span: Range<usize>) -> Result<Node, Fault> {
        let Some(inside) = atom.bracketed() else { return Err(odd_brackets(atom)) };
        match &inside.atoms[..] {
            [only @ Atom { kind: Kind::Stack(parts), .. }]
                if atom.opening() == Some('(') && !only.has_scripts() =>
            {
                self.binom(span, parts)
            }
            _ => Ok(self.list(inside)?.bracketed(span)),
        }
    }

    fn binom(&mut self, span: Range<usize>, parts: &[List; 2]) -> Result<Node, Fault> {
        let parts = [self.list(&parts[0])?, self.list(&parts[1])?];
        Ok(Node::of(span, parts, |[n, k]| Formula::Binom(n, k)))
    }

    fn root(&mut self, span: Range<usize>, [of, degree]: &[List; 2]) -> Result<Node, Fault> {
        let of = self.list(of)?;
        if degree.atoms.is_empty() {
            return Ok(Node::apply(span, Builtin::Sqrt, vec![of]));
        }
        let one = Node::implied(Formula::integer(1));
        Ok(Node::power(span, of, Node::quotient(0..0, one, self.list(degree)?)))
    }

    /// `|x|`, of which `rest` follows the first bar.
    fn between_bars<'x>(
        &mut self,
        whole: Cursor<'x>,
        rest: &mut Cursor<'x>,
    ) -> Result<Base<'x>, Fault> {
        let Some(length) = rest.atoms.iter().position(|atom| atom.char() == Some('|')) else {
            return Err(Fault::new(whole.atoms[0].span.clone(), "this bar is never closed"));
        };
        let inside = self.value(rest.take(length))?;
        let exponent = exponent_of(rest.advance())?;
        let span = base_span(whole.before(*rest), exponent);
        Ok((Node::apply(span, Builtin::Abs, vec![inside]), exponent))
    }
}

/// Whether it is written as `(x)_+`.
fn is_positive_part(atom: &Atom) -> bool {
    let below = atom.sub.as_deref().map(|script| &script.atoms[..]);
    atom.bracketed().is_some()
        && atom.sup.is_none()
        && atom.primes == 0
        && matches!(below, Some([only]) if is(only, "+"))
}

fn positive_part(span: Range<usize>, of: Node) -> Node {
    Node::apply(span, Builtin::Max, vec![of, Node::implied(Formula::integer(0))])
}

pub(super) fn has_call(formula: &Formula) -> bool {
    matches!(formula, Formula::Call(..) | Formula::Derived(..))
        || formula.children().into_iter().any(has_call)
}

#[cold]
fn odd_brackets(atom: &Atom) -> Fault {
    let cause = match atom.kind {
        Kind::Fenced(INVISIBLE, ..) => "this bar needs a value, as in `|_{s=0}`".to_owned(),
        Kind::Fenced('⌊' | '⌈', ..) => "rounding is outside the notation".to_owned(),
        _ => format!(
            "this bracket should end in `{}`",
            atom.opening().and_then(closing).unwrap_or(')')
        ),
    };
    Fault::new(atom.span.clone(), cause)
}
