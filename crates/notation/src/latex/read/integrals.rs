//! Integrals, each of which reaches to its differential.

use super::Reader;
use super::cursor::Cursor;
use super::sums::ranged;
use super::variables::Variable;
use crate::error::Fault;
use crate::latex::atom::{Atom, Gap, List};
use crate::latex::node::Node;
use crate::latex::shapes::{
    differential_above, is, is_single, starts_factor, starts_with_differential, term_length,
    word_length,
};
use crate::{Accumulation, Formula, Op};

/// What stands after the sign of an integral.
struct Parts<'x> {
    integrand: Cursor<'x>,
    variable: &'x [Atom],
    /// The F(x) of dF(x).
    measure: Option<Cursor<'x>>,
}

impl Reader<'_> {
    /// An integral, of which `rest` follows the sign.
    pub(super) fn integral(&mut self, sign: &Atom, rest: &mut Cursor) -> Result<Node, Fault> {
        self.count_operator(sign)?;
        let (Some(below), Some(above), 0) = (&sign.sub, &sign.sup, sign.primes) else {
            let cause = r"an integral needs both limits, as in `\int_0^\infty`";
            return Err(Fault::new(sign.span.clone(), cause));
        };
        let limits = [below, above].map(|limit| Cursor::from(&**limit).assignment());
        let whole = *rest;
        let parts = self.parts(sign, rest)?;
        let variable = self.variable_of(sign, &parts, limits.map(|(named, _)| named))?;
        let ((from, is_sided), to) = (self.sided(limits[0].1)?, self.limit(limits[1].1)?);
        if is_sided {
            self.guess(
                limits[0].1.span(),
                "the point itself",
                "meant to take in or leave out a jump",
            )?;
        }
        let is_in_limits = limits.iter().any(|(_, limit)| self.mentions(limit.atoms, &variable));
        let goes_on = !is_in_limits && self.goes_on(sign, &parts, &variable, *rest)?;
        self.open_ended.extend(goes_on.then(|| (variable.name.clone(), sign.span.clone())));
        let body = self.binding(&variable, |reader| {
            let integrand = reader.integrand(&parts, &variable)?;
            match integrand {
                _ if !goes_on => Ok(integrand.unwrap_or_else(one)),
                None if rest.first().is_some_and(starts_factor) => {
                    reader.term(rest.take(term_length(rest.atoms)))
                }
                _ => {
                    Ok(reader.more_factors(integrand.unwrap_or_else(one), whole, rest)?.unplaced())
                }
            }
        })?;
        let span = sign.span.start..Cursor::from(whole.before(*rest)).end;
        Ok(ranged(span, Accumulation::Integral, variable, [body, from, to]))
    }

    fn parts<'x>(&mut self, sign: &Atom, rest: &mut Cursor<'x>) -> Result<Parts<'x>, Fault> {
        let (atoms, mut inner) = (rest.atoms, 0_usize);
        let place = (0..atoms.len()).find(|&at| {
            inner += usize::from(atoms[at].char() == Some('∫'));
            let is_end =
                starts_with_differential(&atoms[at..]) || differential_above(&atoms[at]).is_some();
            let is_own = is_end && inner == 0;
            inner = inner.saturating_sub(is_end.into());
            is_own
        });
        let Some(place) = place else {
            return Err(Fault::new(
                sign.span.clone(),
                "this integral has no differential, such as `dt`",
            ));
        };
        if let Some([d, variable @ ..]) = differential_above(&atoms[place]) {
            self.differentials.push(d.span.start);
            return Ok(Parts { integrand: rest.take(place + 1), variable, measure: None });
        }
        let mut integrand = rest.take(place);
        integrand.eat_last("·");
        rest.advance();
        let after_d = *rest;
        let variable = rest.take(word_length(rest.atoms)).atoms;
        let argument =
            rest.first().filter(|next| next.opening() == Some('(') && next.gap < Gap::Thin);
        match argument.and_then(|it| Some((it, &it.bracketed()?.atoms))) {
            Some((bracket, inside)) if is_single(inside) && !bracket.has_scripts() => {
                rest.advance();
                Ok(Parts {
                    integrand,
                    variable: inside,
                    measure: Some(after_d.before(*rest).into()),
                })
            }
            Some((bracket, _)) if self.looks_like_function(&variable[0]) => {
                let span = atoms[place].span.start..bracket.span.end;
                Err(Fault::new(
                    span,
                    "a differential such as `dF(x)` needs one letter as its argument",
                ))
            }
            _ => Ok(Parts { integrand, variable, measure: None }),
        }
    }

    /// Limits such as `t=0` name the variable, and then the differentials may come in any order.
    fn variable_of(
        &self,
        sign: &Atom,
        parts: &Parts,
        named: [Option<&[Atom]>; 2],
    ) -> Result<Variable, Fault> {
        let differential = self.variable(parts.variable, sign, false)?;
        let mut named = named.into_iter().flatten().map(|word| self.variable(word, sign, false));
        let Some(variable) = named.next().transpose()? else { return Ok(differential) };
        let atoms = parts.integrand.atoms;
        let is_swapped = parts.measure.is_none()
            && (self.swapped.contains(&variable.name) || self.has_differential(atoms, &variable));
        let agree = named.next().transpose()?.is_none_or(|upper| upper.name == variable.name);
        if agree && (variable.name == differential.name || is_swapped) {
            return Ok(variable);
        }
        let cause = "the limits of this integral and its differential name different variables";
        Err(Fault::new(sign.span.clone(), cause))
    }

    fn has_differential(&self, atoms: &[Atom], variable: &Variable) -> bool {
        (0..atoms.len()).any(|at| {
            starts_with_differential(&atoms[at..])
                && self.mentions(&atoms[at + 1..atoms.len().min(at + 2)], variable)
        })
    }

    /// Whether the integrand goes on after the differential, as in `\int dx \int_x^1 f(y) dy`.
    fn goes_on(
        &mut self,
        sign: &Atom,
        parts: &Parts,
        variable: &Variable,
        rest: Cursor,
    ) -> Result<bool, Fault> {
        let Some(next) = rest.first().filter(|next| starts_factor(next) || is(next, "·*/")) else {
            return Ok(false);
        };
        let after = &rest.atoms[..term_length(rest.atoms)];
        if !self.mentions(after, variable)
            || self.bound.iter().any(|outer| outer.name == variable.name)
        {
            return Ok(false);
        }
        if self.has_differential(after, variable) {
            self.open_ended.push((variable.name.clone(), sign.span.clone()));
            return Ok(false);
        }
        if parts.integrand.atoms.is_empty() || next.char() == Some('∫') {
            return Ok(true);
        }
        if !variable.is_spelt {
            self.guess(Cursor::from(after).span(), "inside the integral", "outside it")?;
        }
        Ok(!variable.is_spelt)
    }

    /// What precedes the differential, times F′(x) if that is dF(x).
    fn integrand(&mut self, parts: &Parts, variable: &Variable) -> Result<Option<Node>, Fault> {
        let own = self.variable(parts.variable, &parts.variable[0], false)?.name;
        let is_swapped = own != variable.name;
        self.swapped.extend(is_swapped.then_some(own));
        let written = Some(parts.integrand).filter(|it| !it.atoms.is_empty());
        let integrand = written.map(|written| self.value(written)).transpose()?;
        self.swapped.truncate(self.swapped.len() - usize::from(is_swapped));
        let Some(measure) = parts.measure else { return Ok(integrand) };
        let density = Node::implied(match *self.value(measure)?.formula {
            Formula::Call(name, mut of) if of.len() == 1 => {
                Formula::Derived(name, one().formula, Box::new(of.remove(0)))
            }
            call @ Formula::Call(..) => {
                Formula::Derivative(variable.name.clone(), Box::new(call), one().formula)
            }
            _ => return Err(Fault::new(measure.span(), "expected a function after the `d`")),
        });
        let factors = integrand.into_iter().chain([density]).map(|factor| (Op::Times, factor));
        Ok(Some(Node::factors(0..0, factors.collect())))
    }

    /// A numerator, without the differential of an integral that it may end in.
    pub(super) fn numerator(&mut self, above: &List) -> Result<Node, Fault> {
        let mut rest = Cursor::from(above);
        match rest.atoms.iter().position(|atom| self.differentials.contains(&atom.span.start)) {
            None => self.value(rest),
            Some(0) => Ok(one()),
            Some(length) => self.term(rest.take(length)),
        }
    }
}

fn one() -> Node {
    Node::implied(Formula::integer(1))
}
