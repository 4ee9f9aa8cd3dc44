//! The values of symbols and of named functions.

use femtocheck_notation::{Formula, Name};

use super::Binding;
use crate::engine::atoms::{Head, Range};
use crate::engine::notes::Note;
use crate::engine::{Engine, Halt, Outcome};
use crate::limits::MAX_ORDER;
use crate::value::{Set, Value, complement};
use crate::{ByParity, Description, Law, Meaning, Reason};

impl Engine<'_> {
    pub(super) fn symbol(&self, name: &Name) -> Outcome<Value> {
        if let Some(value) = self.bound_value(name) {
            return Ok(value);
        }
        let is_affected = self.is_affected(name)?;
        match self.model.meaning(name) {
            None | Some(Meaning::Parameter(_)) => {
                self.intern(Head::Symbol(name.clone()), Vec::new())
            }
            Some(Meaning::Time(_)) => self.intern(Head::Time(name.clone()), Vec::new()),
            Some(Meaning::Defined(arguments, body)) if arguments.is_empty() => {
                let written_out = || self.written_out(name, || self.value(body));
                if is_affected {
                    return written_out();
                }
                self.unbound(|| self.remembered(&Formula::symbol(name), written_out))
            }
            Some(_) => Err(Reason::Misused(name.clone()).into()),
        }
    }

    pub(super) fn call(&self, name: &Name, arguments: &[Value]) -> Outcome<Value> {
        self.is_affected(name)?;
        match (self.model.meaning(name), arguments) {
            (None, _) if self.binding(name).is_none() => {
                let parts = [Value::integer(0)].into_iter().chain(arguments.iter().cloned());
                self.intern(Head::Call(name.clone()), parts.collect())
            }
            (Some(Meaning::Of(Description::Density, time)), [x]) => self.density(time, x),
            (Some(Meaning::Of(Description::Distribution, time)), [x]) => {
                Ok(complement(&self.tail(time, x)?))
            }
            (Some(Meaning::Of(Description::Transform, time)), [s]) => self.transform(time, s),
            (Some(Meaning::Defined(names, body)), _) if names.len() == arguments.len() => {
                self.applied(name, names, arguments, body)
            }
            (Some(Meaning::ByParity(definition)), [fixed @ .., n])
                if definition.arguments.len() == arguments.len() =>
            {
                self.by_parity(name, definition, fixed, n)
            }
            _ => Err(Reason::Misused(name.clone()).into()),
        }
    }

    fn applied(
        &self,
        name: &Name,
        names: &[Name],
        arguments: &[Value],
        body: &Formula,
    ) -> Outcome<Value> {
        let bindings = names.iter().zip(arguments).map(|(name, it)| Binding::new(name, it.clone()));
        self.with_bindings(bindings, || self.written_out(name, || self.value(body)))
    }

    fn by_parity(
        &self,
        name: &Name,
        definition: &ByParity,
        fixed: &[Value],
        n: &Value,
    ) -> Outcome<Value> {
        if !self.is_integer(n) {
            return Err(Reason::Count.into());
        }
        let two = Value::integer(2);
        let mut is_odd = false;
        for term in n.terms(Set::MAX).terms {
            match term.powers[..] {
                _ if self.is_integer(&term.coefficient.over(&two)?) => {}
                [] => is_odd = true,
                [(index, _)] if self.range(index) == Range::Whole => {
                    return Err(Halt::SplitByParity(index));
                }
                _ => return Err(Reason::Count.into()),
            }
        }
        let w = (n - if is_odd { 1 } else { 2 }).over(&two)?;
        let case = |number: usize, guard: Value| {
            if guard.is_zero() {
                return Ok(guard);
            }
            let arguments: Vec<_> = fixed.iter().chain([&w]).cloned().collect();
            let body = &definition.cases[number];
            Ok::<_, Halt>(guard * self.applied(name, &definition.arguments, &arguments, body)?)
        };
        Ok(case(0, self.tie(n)?)? + case(if is_odd { 1 } else { 2 }, self.step(&(&w + 1))?)?)
    }

    /// A derivative of a named function of one argument.
    pub(super) fn derived(&self, name: &Name, order: &Value, at: &Value) -> Outcome<Value> {
        if order.to_integer() > Some(MAX_ORDER) {
            return Err(Reason::Order.into());
        }
        if !self.is_integer(order) {
            self.require(Note::Integer(order.clone()))?;
        }
        self.require(Note::AtLeastZero(order.clone())).map_err(|_| Reason::Count)?;
        self.is_affected(name)?;
        match self.model.meaning(name) {
            None => self.intern(Head::Call(name.clone()), vec![order.clone(), at.clone()]),
            Some(Meaning::Of(Description::Transform, time))
                if order.to_integer().is_none() || matches!(self.law(time)?, Law::Any(_)) =>
            {
                let sign = self.power(&Value::integer(-1), order)?;
                Ok(sign * self.moment(time, order, at, &Value::integer(0))?)
            }
            Some(_) => self.derivative_at(order, at, |x| self.call(name, &[x])),
        }
    }
}
