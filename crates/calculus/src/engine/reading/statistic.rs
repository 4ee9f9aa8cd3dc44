//! Events, probabilities, means and variances.

use femtocheck_notation::{Formula, Name, Relation, Statistic};

use super::Binding;
use crate::engine::atoms::{Head, Range};
use crate::engine::notes::Note;
use crate::engine::{Engine, Outcome, Timing};
use crate::value::{Value, complement};
use crate::{Meaning, Reason};

impl Engine<'_> {
    /// 1 if the event happens, and otherwise 0.
    pub(super) fn event(&self, event: &Formula) -> Outcome<Value> {
        let one = Value::integer(1);
        self.deeper(|| match event {
            Formula::Compare(first, rest) => {
                let (mut all, mut left) = (one, self.place(first)?);
                for (relation, right) in rest {
                    let right = self.place(right)?;
                    let gap = match (self.is_infinite(&left), self.is_infinite(&right)) {
                        (true, true) => return Err(Reason::NotANumber.into()),
                        (true, false) => left,
                        (false, true) => -&right,
                        (false, false) => left - &right,
                    };
                    (all, left) = (all * self.indicator(&gap, *relation)?, right);
                }
                Ok(all)
            }
            Formula::All(events) => {
                events.iter().try_fold(one, |all, it| Ok(all * self.event(it)?))
            }
            Formula::Any(events) => {
                let none = events
                    .iter()
                    .try_fold(one, |none, it| Outcome::Ok(none * complement(&self.event(it)?)));
                Ok(complement(&none?))
            }
            Formula::Symbol(name) => match self.model.meaning(name) {
                None if self.binding(name).is_none() => {
                    self.intern(Head::Event(name.clone()), Vec::new())
                }
                Some(Meaning::Defined(arguments, body)) if arguments.is_empty() => {
                    self.written_out(name, || self.event(body))
                }
                _ => Err(Reason::Misused(name.clone()).into()),
            },
            _ => Err(Reason::NoClosedForm.into()),
        })
    }

    pub(super) fn statistic(
        &self,
        whole: &Formula,
        kind: Statistic,
        of: &Formula,
        given: Option<&Formula>,
    ) -> Outcome<Value> {
        let (mut times, mut has_random_mean) = (Vec::new(), false);
        whole.walk(|path, node| {
            // With X undeclared, E[Y | X] may be a random value and not a mean given an event.
            if let Formula::Statistic(_, _, Some(given)) = node {
                has_random_mean |= !path.is_empty() && names_an_event(given);
            }
            if let Formula::Symbol(name) = node
                && self.surveyor.is_time(name)
            {
                times.push(name);
            }
        });
        if has_random_mean {
            return Err(Reason::NoClosedForm.into());
        }
        let (bound, free): (Vec<_>, Vec<_>) =
            times.into_iter().partition(|it| self.binding(it).is_some());
        let is_mixed = !bound.is_empty() && !free.is_empty();
        if is_mixed {
            self.require(Note::MixedTimes)?;
        }
        let hidden = bound.into_iter().filter(|_| !is_mixed || self.timing == Timing::RandomAgain);
        let hidden =
            hidden.map(|name| Binding { name: name.clone(), value: None, is_dummy: false });
        self.with_bindings(hidden, || {
            let names: Vec<_> = self.surveyor.uses(whole).inside.into_iter().collect();
            self.with_fixed(&names, &|| self.conditional(kind, of, given))
        })
    }

    /// Runs `job` with a constant in place of each of `names` that is bound to a random value:
    /// if G(x) is Pr[X > x], then G(T) is a function of T, and not Pr[X > T].
    fn with_fixed(&self, names: &[Name], job: &dyn Fn() -> Outcome<Value>) -> Outcome<Value> {
        let random = |name| Some((name, self.bound_value(name).filter(|it| self.is_random(it))?));
        let Some((name, value)) = names.iter().find_map(random) else { return job() };
        self.with_variable(
            if self.is_positive(&value) { Range::Positive } else { Range::Any },
            |x| {
                let result = self.with_bindings([Binding::new(name, Value::atom(x))], || {
                    self.with_fixed(names, job)
                })?;
                self.substitute(&result, x, &value)
            },
        )
    }

    fn conditional(
        &self,
        kind: Statistic,
        of: &Formula,
        given: Option<&Formula>,
    ) -> Outcome<Value> {
        let (mut fixed, mut events) = (Vec::new(), Vec::new());
        given
            .into_iter()
            .try_for_each(|given| self.sort_condition(given, &mut fixed, &mut events))?;
        self.with_bindings(fixed, || {
            let weight = events
                .into_iter()
                .try_fold(Value::integer(1), |all, it| Outcome::Ok(all * self.event(it)?))?;
            let chance = self.mean(&weight)?;
            if self.is_hidden_zero(&chance)? {
                return Err(Reason::ImpossibleCondition.into());
            }
            let mean = |value: &Value| Outcome::Ok(self.mean(&(value * &weight))?.over(&chance)?);
            match kind {
                Statistic::Probability => mean(&self.event(of)?),
                Statistic::Mean => mean(&self.value(of)?),
                Statistic::Variance => {
                    let value = self.value(of)?;
                    Ok(mean(&value.raised(2))? - mean(&value)?.raised(2))
                }
                _ => Err(Reason::NoClosedForm.into()),
            }
        })
    }

    /// Parts a condition into the times that it fixes, as T = t does, and its other events.
    fn sort_condition<'f>(
        &self,
        given: &'f Formula,
        fixed: &mut Vec<Binding>,
        events: &mut Vec<&'f Formula>,
    ) -> Outcome<()> {
        match given {
            Formula::All(all) => {
                return all.iter().try_for_each(|it| self.sort_condition(it, fixed, events));
            }
            Formula::Compare(first, rest) => {
                if let (Formula::Symbol(name), [(Relation::Equal, value)]) = (&**first, &rest[..])
                    && self.surveyor.is_time(name)
                    && self.binding(name).is_none()
                    && fixed.iter().all(|earlier| earlier.name != *name)
                    && let value = self.value(value)?
                    && !self.is_random(&value)
                    && !self.is_positive(&-&value)
                {
                    fixed.push(Binding::new(name, value));
                    return Ok(());
                }
            }
            _ => {}
        }
        events.push(given);
        Ok(())
    }
}

fn names_an_event(event: &Formula) -> bool {
    match event {
        Formula::All(events) | Formula::Any(events) => events.iter().any(names_an_event),
        _ => matches!(event, Formula::Symbol(_)),
    }
}
