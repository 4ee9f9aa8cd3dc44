//! The forms that bind a variable: sums, products, integrals, derivatives, bars and limits.

use femtocheck_notation::{Accumulation, Formula, Name, Ranged};

use super::Binding;
use crate::Reason;
use crate::engine::atoms::{Head, Range};
use crate::engine::notes::Note;
use crate::engine::{Engine, Halt, Outcome};
use crate::limits::{FEW_TERMS, MANY_TERMS, MAX_ORDER};
use crate::value::Value;

impl Engine<'_> {
    pub(super) fn ranged(&self, ranged: &Ranged) -> Outcome<Value> {
        let (from, to) = (self.place(&ranged.from)?, self.place(&ranged.to)?);
        if ranged.kind == Accumulation::Integral {
            let is_positive = self.is_at_least_zero(&from) && self.is_at_least_zero(&to);
            return self
                .with_variable(if is_positive { Range::Positive } else { Range::Real }, |t| {
                    self.accumulated(&self.body_at(ranged, Value::atom(t))?, t, &from, &to)
                });
        }
        if self.is_infinite(&from) || (self.is_infinite(&to) && !self.is_positive(&to)) {
            return Err(Reason::NoClosedForm.into());
        }
        self.require(Note::Integer(from.clone()))?;
        if self.is_infinite(&to) {
            return self.in_general(ranged, &from, 1, &to);
        }
        self.require(Note::Integer(to.clone()))?;
        let count = to - &from + 1;
        match count.to_integer() {
            Some(few @ ..=FEW_TERMS) => self.one_by_one(ranged, &from, few),
            Some(many @ ..=MANY_TERMS) => match self.in_general(ranged, &from, 1, &count) {
                Ok(value) if !self.holds(&value, |it| matches!(it.head, Head::Formal(_))) => {
                    Ok(value)
                }
                general => self.one_by_one(ranged, &from, many).or(general),
            },
            _ if self.is_at_least_zero(&-&count) => self.one_by_one(ranged, &from, 0),
            // An outer index may leave this range empty, which a formula for the sum cannot tell.
            _ if self.holds(&count, |atom| matches!(atom.head, Head::Variable(..))) => {
                let value = self.in_general(ranged, &from, 1, &count)?;
                if self.is_at_least_zero(&count) {
                    return Ok(value);
                }
                let empty = self.one_by_one(ranged, &from, 0)?;
                Ok(self.step(&count)? * (value - &empty) + empty)
            }
            _ => {
                self.require(Note::AtLeastZero(count.clone()))?;
                self.in_general(ranged, &from, 1, &count)
            }
        }
    }

    fn body_at(&self, ranged: &Ranged, value: Value) -> Outcome<Value> {
        self.with_bindings([Binding::dummy(&ranged.variable, value)], || self.value(&ranged.body))
    }

    fn one_by_one(&self, ranged: &Ranged, first: &Value, count: i64) -> Outcome<Value> {
        let is_sum = ranged.kind == Accumulation::Sum;
        (0..count).try_fold(Value::integer((!is_sum).into()), |all, number| {
            let term = self.body_at(ranged, first + number)?;
            Ok(if is_sum { all + term } else { all * term })
        })
    }

    /// The sum or product of `count` terms, whose index starts at `first` and rises by `stride`.
    fn in_general(
        &self,
        ranged: &Ranged,
        first: &Value,
        stride: i64,
        count: &Value,
    ) -> Outcome<Value> {
        let (mut own, is_sum) = (None, ranged.kind == Accumulation::Sum);
        let result = self.with_variable(Range::Whole, |j| {
            own = Some(j);
            let body = self.body_at(ranged, first + Value::atom(j) * stride)?;
            self.check_divisors(j, count)?;
            match (is_sum, self.is_infinite(count)) {
                (true, _) => self.accumulated(&body, j, &Value::integer(0), count),
                (false, false) => self.product(&body, j, count),
                (false, true) => Err(Reason::NoClosedForm.into()),
            }
        });
        match result {
            Err(Halt::SplitByParity(index)) if Some(index) == own => {
                if !is_sum || stride != 1 || !self.is_infinite(count) {
                    return Err(Reason::Count.into());
                }
                let half = |first: &Value| self.in_general(ranged, first, 2, count);
                Ok(half(first)? + half(&(first + 1))?)
            }
            result => result,
        }
    }

    pub(super) fn written_derivative(
        &self,
        variable: &Name,
        body: &Formula,
        order: &Formula,
    ) -> Outcome<Value> {
        // An undeclared y in dy/dx is surely a function of x, and not a constant.
        let uses = self.surveyor.uses(body);
        let is_opaque =
            |name: &Name| self.model.meaning(name).is_none() && self.binding(name).is_none();
        if !uses.all().any(|name| name == variable) && uses.all().any(is_opaque) {
            return Err(Reason::NoClosedForm.into());
        }
        self.derivative_at(&self.value(order)?, &self.symbol(variable)?, |x| {
            self.with_bindings([Binding::new(variable, x)], || self.value(body))
        })
    }

    pub(super) fn derivative_at(
        &self,
        order: &Value,
        place: &Value,
        function: impl FnOnce(Value) -> Outcome<Value>,
    ) -> Outcome<Value> {
        let order = match order.to_integer() {
            Some(order @ 0..=MAX_ORDER) => order,
            Some(1..) => return Err(Reason::Order.into()),
            _ => return Err(Reason::Count.into()),
        };
        self.with_variable(self.range_near(place), |t| {
            let mut value = function(Value::atom(t))?;
            for _ in 0..order {
                value = self.derivative(&value, t)?;
            }
            self.move_notes(t, place)?;
            self.value_at(&value, t, place)
        })
    }

    fn range_near(&self, place: &Value) -> Range {
        if self.is_positive(place) { Range::Positive } else { Range::Real }
    }

    pub(super) fn bar(
        &self,
        variable: &Name,
        body: &Formula,
        at: &Formula,
        lower: Option<&Formula>,
    ) -> Outcome<Value> {
        let value_at = |place: &Formula| {
            let place = self.place(place)?;
            if self.is_infinite(&place) {
                return self.written_limit(variable, body, &place);
            }
            match self.with_bindings([Binding::new(variable, place.clone())], || self.value(body)) {
                Err(halt) if halt.is_singular() => self.written_limit(variable, body, &place),
                result => result,
            }
        };
        Ok(value_at(at)? - lower.map_or(Ok(Value::integer(0)), value_at)?)
    }

    pub(super) fn written_limit(
        &self,
        variable: &Name,
        body: &Formula,
        place: &Value,
    ) -> Outcome<Value> {
        // A variable that stands in the limits of a sum runs through whole numbers.
        let is_whole = self.is_infinite(place) && self.is_positive(place) && counts(variable, body);
        self.with_variable(if is_whole { Range::Whole } else { self.range_near(place) }, |t| {
            let value =
                self.with_bindings([Binding::new(variable, Value::atom(t))], || self.value(body))?;
            // An undeclared y in lim y may well vary with the variable.
            if !self.depends(&value, t)
                && self.holds(&value, |atom| self.is_opaque(atom))
                && !body.mentions(variable)
            {
                return Err(Reason::NoClosedForm.into());
            }
            if !self.is_infinite(place) {
                self.move_notes(t, place)?;
            }
            self.limit(&value, t, place)
        })
    }
}

/// Whether `variable` is in the upper limit of a sum or product, so that it must be whole.
fn counts(variable: &Name, formula: &Formula) -> bool {
    formula.any(&|node| {
        let Formula::Ranged(ranged) = node else { return false };
        ranged.kind != Accumulation::Integral && ranged.to.mentions(variable)
    })
}
