//! What sums and integrals share: their limits, their break points, and changes of variable.

use super::shape::Group;
use crate::Reason;
use crate::engine::atoms::{Head, Line, Operator};
use crate::engine::{Engine, Halt, Outcome};
use crate::limits::MAX_ORDER;
use crate::value::{Id, Value, members};

impl Engine<'_> {
    /// The integral of `body` from `from` to `to`; or, if `t` is discrete, the sum of its terms
    /// from `from` up to but not including `to`.
    pub(in crate::engine) fn accumulated(
        &self,
        body: &Value,
        t: Id,
        from: &Value,
        to: &Value,
    ) -> Outcome<Value> {
        if !self.range(t).is_discrete()
            && from.is_zero()
            && let Some(beta) = self.beta_integral(body, t, to)?
        {
            return Ok(beta);
        }
        let between = |it: &Value| Ok(self.end_value(it, t, to)? - self.end_value(it, t, from)?);
        let antiderivative = self.antiderivative(&self.reduced_roots(body)?, t)?;
        let noted = self.notes.borrow().len();
        match between(&antiderivative) {
            // ∫(1 − F(t)) dt may converge although each term diverges, so try the body as a whole.
            Err(Halt::Failed(Reason::Diverges | Reason::MayDiverge | Reason::NoClosedForm))
                if self.unknown_in(&antiderivative, t) != 0 =>
            {
                self.notes.borrow_mut().truncate(noted);
                between(&self.entire(body, t)?)
            }
            result => result,
        }
    }

    pub(super) fn operator(&self, t: Id) -> Operator {
        if self.range(t).is_discrete() { Operator::Sum } else { Operator::Integral }
    }

    pub(super) fn antiderivative(&self, value: &Value, t: Id) -> Outcome<Value> {
        self.deeper(|| {
            if let Some((indicator, line)) = self.break_point(value, t) {
                return self.across(value, t, indicator, &line);
            }
            let mut sum = Value::integer(0);
            for group in self.groups(value, t) {
                if group.polynomial.iter().any(|term| i64::from(term.0.abs()) > MAX_ORDER) {
                    return Err(Reason::Order.into());
                }
                sum = sum
                    + match self.operator(t) {
                        Operator::Sum => self.sum_group(&group)?,
                        _ => self.integrate_group(&group)?,
                    };
            }
            Ok(sum)
        })
    }

    /// An indicator in `value` that switches at one value of `t`, and its argument.
    fn break_point(&self, value: &Value, t: Id) -> Option<(Id, Line)> {
        let inside = self.closure(self.moving(value, t));
        let ties = self.those(inside, |atom| atom.head == Head::Tie);
        let steps = self.those(inside, |atom| atom.head == Head::Step);
        members(ties).chain(members(steps)).find_map(|id| {
            let argument = &self.atom(id).parts[0];
            let line = self.line(argument, t)?;
            let is_exact = !self.range(t).is_discrete()
                || (self.is_integer(argument) && line.slope.raised(2).is_one());
            is_exact.then_some((id, line))
        })
    }

    fn across(&self, value: &Value, t: Id, indicator: Id, line: &Line) -> Outcome<Value> {
        // A divisor may be zero only on a side of the break that the range never reaches.
        let when = |state| match self.substitute(value, indicator, &Value::integer(state)) {
            Err(halt) if halt.is_singular() => Err(Reason::NoClosedForm.into()),
            result => result,
        };
        let (off, root) = (when(0)?, line.root()?);
        let base = self.antiderivative(&off, t)?;
        let is_discrete = self.range(t).is_discrete();
        if self.atom(indicator).head == Head::Tie {
            if !is_discrete {
                return Ok(base);
            }
            let single = self.substitute(&(when(1)? - off), t, &root)?;
            return Ok(base + single * self.step(&(Value::atom(t) - root))?);
        }
        // The extra part is made 0 where it switches on, so that the result has no jump.
        let extra = self.antiderivative(&(when(1)? - off), t)?;
        let edge = root + i64::from(is_discrete && line.slope.is_one());
        Ok(base + Value::atom(indicator) * (&extra - self.value_at(&extra, t, &edge)?))
    }

    /// The antiderivative that `find` gives, with `line` as the variable.
    pub(super) fn with_variable_as(
        &self,
        value: &Value,
        t: Id,
        line: &Line,
        find: impl FnOnce(&Value, Id) -> Outcome<Value>,
    ) -> Outcome<Value> {
        let place = &line.slope * Value::atom(t) + &line.offset;
        let u = self.twin(t, &place)?;
        let old = (Value::atom(u) - &line.offset).over(&line.slope)?;
        let found = find(&self.substitute(value, t, &old)?, u)?;
        // If u falls as t rises, the terms before t are those from u + 1 on.
        let is_reversed = self.range(t).is_discrete() && !line.slope.is_one();
        Ok(self.substitute(&found, u, &(place + i64::from(is_reversed)))?.over(&line.slope)?)
    }

    /// The antiderivative of a group by a change of variable, if it is not yet in standard form.
    pub(super) fn by_shifting(&self, group: &Group) -> Outcome<Option<Value>> {
        let value = group.value()?;
        let shifted = |line| {
            self.with_variable_as(&value, group.t, &line, |value, u| self.antiderivative(value, u))
        };
        self.anchor(&value, group.t).map(shifted).transpose()
    }
}
