//! Limits, at a point and at infinity.

use crate::Reason;
use crate::engine::atoms::{Atom, Head, Operator, Sign};
use crate::engine::notes::Note;
use crate::engine::{Engine, Outcome};
use crate::value::{Id, Set, Term, Terms, Value, members};

/// L'Hôpital's rule is applied to a factor at most this often.
const DEEPEST_ZERO: i64 = 8;

impl Engine<'_> {
    /// The value of an antiderivative at a limit of its sum or integral.
    pub(super) fn end_value(&self, value: &Value, t: Id, place: &Value) -> Outcome<Value> {
        if !self.is_infinite(place) {
            return self.value_at(value, t, place);
        }
        let value = self.past_all_breaks(value, t, place)?;
        let mut images: Vec<(Id, Value)> = Vec::new();
        for id in members(self.moving(&value, t)) {
            let atom = self.atom(id);
            if let (Head::Formal(formal), [body, end]) = (&atom.head, &atom.parts[..])
                && formal.operator != Operator::Limit
                && !self.depends(body, t)
                && let Some(rises) = self.rises(end, t)
            {
                let end = if rises { place.clone() } else { -place };
                images.push((id, self.formal_at(*formal, body, &end)?));
            }
        }
        let settled = value.replaced(&images)?;
        // In Σa(n + 1) − Σa(n) the atoms cancel at ∞, which would lose the limit of a(n).
        let is_telescoped = |(at, (_, image)): (usize, &(Id, Value))| {
            image.to_atom().is_some_and(|atom| settled.atoms() >> atom & 1 == 0)
                && images[..at].iter().any(|earlier| earlier.1.same(image))
        };
        if images.iter().enumerate().any(is_telescoped) {
            return Err(Reason::NoClosedForm.into());
        }
        self.limit(&settled, t, place)
    }

    /// The value at a finite place, or its limit there if the formula is 0/0.
    pub(in crate::engine) fn value_at(
        &self,
        value: &Value,
        t: Id,
        place: &Value,
    ) -> Outcome<Value> {
        match self.substitute(value, t, place) {
            Err(halt) if halt.is_singular() && !self.range(t).is_discrete() => {
                let is_rough = |atom: &Atom| {
                    matches!(atom.head, Head::Power | Head::Log)
                        && atom.parts[0].to_atom() == Some(t)
                };
                match self.those(value.atoms(), is_rough) {
                    rough if rough != 0 && place.is_zero() => self.at_origin(value, t, rough),
                    _ => self.by_leading_terms(value, t, place),
                }
            }
            result => result,
        }
    }

    pub(in crate::engine) fn limit(&self, value: &Value, t: Id, place: &Value) -> Outcome<Value> {
        let is_infinite = self.is_infinite(place);
        let value =
            &if is_infinite { self.past_all_breaks(value, t, place)? } else { value.clone() };
        let known = |value: &Value| match is_infinite {
            true if self.is_positive(place) => self.at_infinity(value, t),
            true => {
                let turned = self.twin(t, &-Value::atom(t))?;
                self.at_infinity(&self.substitute(value, t, &-Value::atom(turned))?, turned)
            }
            false if self.jumps_at(value, t, place)? => Err(Reason::NoClosedForm.into()),
            false => self.value_at(value, t, place),
        };
        let unknown = self.unknown_in(value, t);
        if unknown == 0 {
            return known(value);
        }
        let Terms { terms, divisor } = value.terms(self.moving(value, t));
        let is_unknown = |term: &Term| term.powers.iter().any(|it| unknown >> it.0 & 1 == 1);
        let (open, rest): (Vec<_>, Vec<_>) = terms.into_iter().partition(is_unknown);
        let rest = rest.iter().map(Term::value).sum();
        let Some(mut sum) = divisor.is_one().then(|| known(&rest).ok()).flatten() else {
            return self.unsolved(Operator::Limit, true, value, t, place);
        };
        for term in open {
            sum = sum + self.unsolved(Operator::Limit, false, &term.value(), t, place)?;
        }
        Ok(sum)
    }

    /// The atoms of `value` of which it is not known how they vary with `t`.
    pub(super) fn unknown_in(&self, value: &Value, t: Id) -> Set {
        let is_source = |atom: &Atom| {
            atom.within >> t & 1 == 1
                && matches!(atom.head, Head::Call(_) | Head::Mean | Head::Formal(_))
                && !self.grows_slowly(atom, t)
        };
        self.those(self.moving(value, t), |atom| self.those(atom.within, is_source) != 0)
    }

    /// Whether it grows no faster than a power of `t`.
    fn grows_slowly(&self, atom: &Atom, t: Id) -> bool {
        match (&atom.head, &atom.parts[..]) {
            (Head::Variable(..), _) => true,
            (Head::Log, [x]) => self.line(x, t).is_some(),
            (Head::Power, [base, order]) => self.line(base, t).is_some() && !self.depends(order, t),
            (Head::Formal(formal), [body, end]) => {
                formal.operator == Operator::Sum
                    && !self.depends(end, t)
                    && !self.is_infinite(end)
                    && self.those(self.moving(body, t), |it| !self.grows_slowly(it, t)) == 0
            }
            _ => false,
        }
    }

    /// Whether `argument` is a rising line in `t` or a falling one, if it is either.
    fn rises(&self, argument: &Value, t: Id) -> Option<bool> {
        let sign = self.sign(&self.line(argument, t)?.slope)?;
        sign.is_strict.then_some(!sign.is_negative)
    }

    /// `value` once `t` is so far towards `infinity` that no indicator changes any more.
    fn past_all_breaks(&self, value: &Value, t: Id, infinity: &Value) -> Outcome<Value> {
        let upwards = self.is_positive(infinity);
        let settled = members(self.closure(self.moving(value, t))).find_map(|id| {
            let atom = self.atom(id);
            let rises = self.rises(atom.parts.last()?, t)? == upwards;
            match (&atom.head, &atom.parts[..]) {
                (Head::Step, _) => Some((id, Ok(Value::integer(rises.into())))),
                (Head::Tie, _) => Some((id, Ok(Value::integer(0)))),
                (Head::Density(_), _) if !rises => Some((id, Ok(Value::integer(0)))),
                (Head::Moment(time), [order, rate, _]) if !rises => {
                    Some((id, self.moment(time, order, rate, &Value::integer(0))))
                }
                _ => None,
            }
        });
        let Some((id, image)) = settled else { return Ok(value.clone()) };
        self.deeper(|| self.past_all_breaks(&self.substitute(value, id, &image?)?, t, infinity))
    }

    fn jumps_at(&self, value: &Value, t: Id, place: &Value) -> Outcome<bool> {
        for id in members(self.those(self.closure(value.atoms()), Atom::is_comparison)) {
            let argument = &self.atom(id).parts[0];
            if self.depends(argument, t)
                && !self.tie(&self.substitute(argument, t, place)?)?.is_zero()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn at_infinity(&self, value: &Value, t: Id) -> Outcome<Value> {
        let value = self.reduced_roots(value)?;
        let Terms { terms, divisor } = value.terms(self.moving(&value, t));
        let below = divisor.terms(self.moving(&divisor, t)).terms;
        let degree = |term: &Term| match term.powers[..] {
            [(only, degree)] if only == t => degree,
            _ => 0,
        };
        let scale = below.iter().map(degree).max().unwrap_or(0);
        let total = |terms: &[Term]| -> Outcome<Value> {
            terms.iter().map(|term| self.term_at_infinity(term, scale, t)).sum()
        };
        Ok(total(&terms)?.over(&total(&below)?).map_err(|_| Reason::NoClosedForm)?)
    }

    /// The limit of a term over t^scale.
    fn term_at_infinity(&self, term: &Term, scale: i32, t: Id) -> Outcome<Value> {
        let shape = self.shape(&term.powers, t)?;
        let (mut rate, mut has_tail, mut has_factorial) = (shape.rate.clone(), false, false);
        for &(id, exponent) in &shape.others {
            let atom = self.atom(id);
            let last = atom.parts.last().and_then(|last| self.line(last, t));
            let slope = last.map(|line| line.slope).filter(|slope| {
                let fixed = &atom.parts[..atom.parts.len() - 1];
                exponent > 0
                    && self.is_positive(slope)
                    && !fixed.iter().any(|it| self.depends(it, t))
            });
            match (&atom.head, slope) {
                (Head::Moment(_), Some(slope)) => {
                    rate = rate - &atom.parts[1] * slope * i64::from(exponent);
                    has_tail = true;
                }
                (Head::Density(_), Some(_)) => has_tail = true,
                (Head::OverFactorial, Some(_)) => has_factorial = true,
                _ if self.grows_slowly(&atom, t) => {}
                _ => return Err(Reason::NoClosedForm.into()),
            }
        }
        let order = &shape.order + i64::from(shape.degree - scale);
        let only_logarithms = shape.others.iter().all(|it| self.atom(it.0).head == Head::Log);
        let ratio = self.whole_ratio(&shape)?;
        if has_factorial {
        } else if has_tail {
            if !shape.ratio.is_one() || !self.is_at_least_zero(&-rate) {
                self.require(Note::Finite)?;
            }
        } else if !ratio.is_one() {
            self.require(if shape.ratio.is_one() {
                Note::Positive(-rate)
            } else {
                Note::Small(ratio)
            })?;
        } else if shape.others.is_empty() && order.is_zero() {
            return Ok(term.coefficient.clone());
        } else if only_logarithms && (!order.is_zero() || shape.others.len() == 1) {
            self.require(Note::Positive(-order))?;
        } else {
            // Logarithms may cancel, as in ln(t + 1) − ln t.
            return Err(Reason::NoClosedForm.into());
        }
        Ok(Value::integer(0))
    }

    /// The limit at 0 of a value with the `rough` atoms, which are powers and logarithms of `t`.
    fn at_origin(&self, value: &Value, t: Id, rough: Set) -> Outcome<Value> {
        let (zero, Terms { terms, divisor }) = (Value::integer(0), value.terms(rough | 1 << t));
        let mut sum = zero.clone();
        for term in terms {
            let shape = self.shape(&term.powers, t)?;
            let order = shape.order + i64::from(shape.degree);
            let rest = self.substitute(&term.coefficient.over(&divisor)?, t, &zero)?;
            if shape.others.iter().any(|it| self.atom(it.0).head != Head::Log) {
                return Err(Reason::NoClosedForm.into());
            }
            if shape.others.is_empty()
                && (order.is_zero() || self.sign(&order) == Some(Sign::AT_LEAST_ZERO))
            {
                sum = sum + rest * self.tie(&order)?;
            } else {
                self.require(Note::Positive(order))?;
            }
        }
        Ok(sum)
    }

    /// The limit from the first term of each factor's Taylor series that is not zero.
    fn by_leading_terms(&self, value: &Value, t: Id, place: &Value) -> Outcome<Value> {
        let (mut product, mut zeros) = (Value::rational(value.number()), 0);
        'factors: for (mut factor, exponent) in value.factors() {
            for order in 0..=DEEPEST_ZERO {
                let leading = self.reduced(&self.substitute(&factor, t, place)?)?;
                if !leading.is_zero() {
                    product = product * leading.raised(exponent);
                    zeros += order * i64::from(exponent);
                    continue 'factors;
                }
                factor = self.derivative(&factor, t)?.over(&Value::integer(order + 1))?;
            }
            return Err(Reason::NoClosedForm.into());
        }
        match zeros {
            0 => Ok(product),
            1.. => Ok(Value::integer(0)),
            _ => Err(Reason::Diverges.into()),
        }
    }
}
