//! Sums, integrals and limits that have no closed form become atoms, so that they can still cancel.

use super::shape::{Group, Shape};
use crate::engine::atoms::{Formal, Head, Operator, Range};
use crate::engine::notes::Note;
use crate::engine::{Engine, Outcome};
use crate::limits::FEW_TERMS;
use crate::value::{Id, Set, Terms, Value, members};

impl Formal {
    fn range(self) -> Range {
        match self.operator {
            Operator::Sum => Range::Integer,
            Operator::Integral => Range::Real,
            Operator::Limit => Range::Any,
        }
    }
}

impl Engine<'_> {
    pub(super) fn bound_of(&self, formal: Formal) -> Outcome<Id> {
        self.id_of(Head::Bound(formal.height, formal.range()), Vec::new())
    }

    /// The antiderivative of a group, with an atom for each power of its variable.
    pub(super) fn unsolved_group(&self, group: &Group) -> Outcome<Value> {
        let (t, mut sum) = (Value::atom(group.t), Value::integer(0));
        let kernel = Value::monomial(&group.kernel).over(&group.divisor)?;
        for (degree, coefficient) in &group.polynomial {
            let body = t.raised(*degree) * &kernel;
            sum = sum
                + coefficient * self.unsolved(self.operator(group.t), false, &body, group.t, &t)?;
        }
        Ok(sum)
    }

    /// The antiderivative of all of `body`, as one atom.
    pub(super) fn entire(&self, body: &Value, t: Id) -> Outcome<Value> {
        let close =
            |body: &Value, t| self.unsolved(self.operator(t), true, body, t, &Value::atom(t));
        match self.anchor(body, t) {
            Some(line) => self.with_variable_as(body, t, &line, close),
            None => close(body, t),
        }
    }

    /// An operation on `body` with respect to `t`, taken at `place`.
    pub(super) fn unsolved(
        &self,
        operator: Operator,
        is_entire: bool,
        body: &Value,
        t: Id,
        place: &Value,
    ) -> Outcome<Value> {
        if body.is_zero() {
            return Ok(body.clone());
        }
        let varying = |value: &Value, t| {
            let factors = value.factors().filter(|(factor, _)| self.depends(factor, t));
            factors.fold(Value::integer(1), |all, (factor, power)| all * factor.raised(power))
        };
        let kernel = varying(body, t);
        let inner = members(kernel.atoms()).map(|id| self.atom(id).height).max().unwrap_or(0);
        let formal = Formal { operator, is_entire, height: inner.saturating_add(1) };
        let bound = self.bound_of(formal)?;
        // Renaming may turn a − b into −(b − a), and that sign belongs outside the atom.
        let renamed = self.rename(&kernel, t, bound)?;
        let closed = varying(&renamed, bound);
        let constant = body.over(&kernel)? * renamed.over(&closed)?;
        Ok(constant * self.formal_at(formal, &closed, place)?)
    }

    /// The operation on a body that is already in its standard form.
    pub(in crate::engine) fn formal_at(
        &self,
        formal: Formal,
        body: &Value,
        place: &Value,
    ) -> Outcome<Value> {
        let bound = self.bound_of(formal)?;
        let atom_at = |place| self.intern(Head::Formal(formal), vec![body.clone(), place]);
        let is_endless = self.is_infinite(place) && self.is_positive(place);
        if formal.operator == Operator::Sum
            && let Some(series) = self.recognised(body, bound)?
        {
            let past_end = match &series.end {
                _ if is_endless => Some(0),
                end => end.as_ref().and_then(|end| (place - end).to_integer()),
            };
            if let Some(past_end) = past_end.filter(|count| count.abs() <= FEW_TERMS) {
                let (extra, _) = self.terms_before(body, bound, place, past_end)?;
                return Ok(atom_at(Value::integer(series.first))? + self.total(&series)? + extra);
            }
        }
        if formal.operator == Operator::Integral
            && is_endless
            && let Some(total) = self.gamma_integral(body, bound)?
        {
            return Ok(atom_at(Value::integer(0))? + total);
        }
        if self.is_infinite(place) || formal.operator == Operator::Limit {
            self.require(Note::Converges)?;
        }
        // While the place varies, its terms stay in the atom, where they vanish at ∞.
        let varies = self.holds(place, |atom| matches!(atom.head, Head::Variable(..)));
        match place.without(Set::MAX).to_integer().filter(|count| count.abs() <= FEW_TERMS) {
            Some(count) if formal.operator == Operator::Sum && !varies => {
                let (terms, start) = self.terms_before(body, bound, place, count)?;
                Ok(atom_at(start)? + terms)
            }
            _ => atom_at(place.clone()),
        }
    }

    /// The sum of `count` terms just before `place`, or minus that of the terms from it on if
    /// `count` is negative; and where they start. It stops short at a term that has no value.
    fn terms_before(
        &self,
        body: &Value,
        t: Id,
        place: &Value,
        count: i64,
    ) -> Outcome<(Value, Value)> {
        let (mut sum, mut start) = (Value::integer(0), place.clone());
        for _ in 0..count.abs() {
            match self.substitute(body, t, &(&start - i64::from(count > 0))) {
                Ok(term) => sum = sum + term * count.signum(),
                Err(halt) if halt.is_singular() && place.atoms() == 0 => break,
                Err(halt) => return Err(halt),
            }
            start = start - count.signum();
        }
        Ok((sum, start))
    }

    /// The operation done afresh, after a change to its body.
    pub(in crate::engine) fn reworked(
        &self,
        formal: Formal,
        body: &Value,
        place: &Value,
        change: impl FnOnce(&Value) -> Outcome<Value>,
    ) -> Outcome<Value> {
        self.with_variable(formal.range(), |t| {
            let body = change(&self.rename(body, self.bound_of(formal)?, t)?)?;
            match formal.operator {
                Operator::Limit => self.limit(&body, t, place),
                _ if formal.is_entire => self.end_value(&self.entire(&body, t)?, t, place),
                _ => self.end_value(&self.antiderivative(&body, t)?, t, place),
            }
        })
    }

    /// The coefficient and the shape of `value`, if it is a single term in `t`.
    pub(super) fn single_term(&self, value: &Value, t: Id) -> Outcome<Option<(Value, Shape)>> {
        let Terms { terms, divisor } = value.terms(self.moving(value, t));
        match &terms[..] {
            [only] if divisor.is_one() => {
                Ok(Some((only.coefficient.clone(), self.shape(&only.powers, t)?)))
            }
            _ => Ok(None),
        }
    }
}
