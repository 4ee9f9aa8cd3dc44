//! Compares formulas within a budget, and keeps the values that it has worked out.

use femtocheck_notation::Formula;

use crate::engine::{Engine, Halt, Timing};
use crate::limits::MAX_STEPS;
use crate::meter;
use crate::survey::{Presumed, Surveyor};
use crate::{Comparison, Meaning, Model, Outcome, Reason};

/// Whether two formulas are equal, with the meaning that `model` gives their names.
pub fn compare(model: &Model, left: &Formula, right: &Formula) -> Comparison {
    Calculator::new(model).compare(left, right)
}

/// Compares many formulas under one model. It remembers the value of every definition, sum,
/// integral and mean, so a formula that shares them with an earlier one costs little.
pub struct Calculator<'m> {
    model: &'m Model,
    surveyor: Surveyor<'m>,
    engine: Option<Engine<'m>>,
    budget: u64,
    spent: u64,
}

impl<'m> Calculator<'m> {
    /// A calculator that allows [`MAX_STEPS`] for each call.
    pub fn new(model: &'m Model) -> Self {
        Self { model, surveyor: Surveyor::new(model), engine: None, budget: MAX_STEPS, spent: 0 }
    }

    /// Allows this many steps for each later call.
    pub fn set_budget(&mut self, steps: u64) {
        self.budget = steps;
    }

    /// The steps that all calls have taken. They are the same on every machine.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// Whether two formulas are equal.
    pub fn compare(&mut self, left: &Formula, right: &Formula) -> Comparison {
        let uses = self.surveyor.uses_of_all(&[left, right]);
        let presumed = self.surveyor.presume(&[left, right], &uses);
        let names = |wanted: fn(Option<&Meaning>) -> bool| -> Vec<_> {
            uses.all().filter(|name| wanted(self.model.meaning(name))).cloned().collect()
        };
        let mut comparison = Comparison {
            outcome: Outcome::Different,
            conditions: presumed.conditions().collect(),
            opaque: names(|meaning| meaning.is_none()),
            definitions: names(|it| {
                matches!(it, Some(Meaning::Defined(..) | Meaning::ByParity(_)))
            }),
            independent: false,
            singular: Vec::new(),
        };
        let judge = |engine: &Engine| engine.judge(left, right);
        let mut judged = self.run(&presumed, Timing::RandomAgain, judge);
        if self.engine.as_ref().is_some_and(Engine::met_mixed_times) {
            let outcome = |result: &Result<crate::engine::Judged, Reason>| {
                result.as_ref().ok().map(|judged| judged.outcome.clone())
            };
            if outcome(&judged) != outcome(&self.run(&presumed, Timing::Bound, judge)) {
                judged = Err(Reason::TwoReadings);
            }
        }
        match judged {
            Err(reason) => comparison.outcome = Outcome::Undecided(reason),
            Ok(judged) => {
                for condition in judged.conditions {
                    if !comparison.conditions.contains(&condition) {
                        comparison.conditions.push(condition);
                    }
                }
                comparison.independent = judged.independent
                    && comparison.conditions.is_empty()
                    && comparison.opaque.is_empty();
                (comparison.outcome, comparison.singular) = (judged.outcome, judged.singular);
            }
        }
        comparison
    }

    /// The value of `formula` as a product of expanded factors, if it can be worked out and
    /// written. It may rest on conditions, so [`compare`](Self::compare) whatever is built on it.
    pub fn simplified(&mut self, formula: &Formula) -> Option<Formula> {
        let presumed = self.surveyor.presume(&[formula], &self.surveyor.uses(formula));
        self.run(&presumed, Timing::RandomAgain, |engine| engine.simplified(formula)).ok()?
    }

    fn run<T>(
        &mut self,
        presumed: &Presumed,
        timing: Timing,
        job: impl Fn(&Engine) -> Result<T, Halt>,
    ) -> Result<T, Reason> {
        let used = self.engine.take().filter(|engine| engine.reads_as(presumed, timing));
        let was_used = used.is_some();
        let engine = used.unwrap_or_else(|| Engine::new(self.model, presumed.clone(), timing));
        let (result, spent) = meter::within(self.budget, || job(&engine));
        self.spent += spent;
        // Past a limit the arithmetic gives zeros, which may be cached, so `?` drops the engine.
        let result = result?.map_err(Halt::into_reason);
        if was_used && matches!(result, Err(Reason::Unknowns)) {
            return self.run(presumed, timing, job);
        }
        self.engine = Some(engine);
        result
    }
}
