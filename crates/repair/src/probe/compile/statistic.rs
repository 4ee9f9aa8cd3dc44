//! Probabilities, means and variances.

use femtocheck_calculus::Meaning;
use femtocheck_notation::{Accumulation, Formula, Name, Relation, Statistic};

use super::{Binding, Compiler};
use crate::names::bare_names;
use crate::probe::law::StandIn;
use crate::probe::program::{Draws, Id, Operation};
use crate::probe::{Roughness, UNKNOWN};

/// Inside a mean, an opaque value is random: it varies with a hidden variable of these values.
const HIDDEN: [f64; 3] = [-0.3, 0.05, 0.2];

impl<'a> Compiler<'a> {
    pub(super) fn statistic(
        &mut self,
        statistic: Statistic,
        of: &'a Formula,
        given: Option<&'a Formula>,
    ) -> Option<Id> {
        let outer = (self.state.scope.len(), self.state.slots, self.state.hidden.take());
        let mut conditions = match given {
            Some(Formula::All(events)) => events.iter().collect(),
            given => Vec::from_iter(given),
        };
        let mut random = Vec::new();
        for name in conditions.iter().chain([&of]).flat_map(|part| bare_names(self.model, part)) {
            random.extend((!random.contains(&name)).then_some(name));
        }
        self.pin(&mut conditions, &mut random)?;
        let mut draws = Vec::new();
        for name in &random {
            if let Some(Meaning::Time(_)) = self.model.meaning(name) {
                let (law, (slot, time)) = (self.law(name)?, self.variable()?);
                self.state.scope.push(Binding::Name(name, time, true));
                draws.push(Draws {
                    slot,
                    rate: law.rate,
                    values: self.quantiles.of(law, self.resolution),
                });
                self.roughen(Roughness::Rough);
            }
        }
        if random.iter().any(|name| self.is_opaque(name)) {
            let (slot, hidden) = self.variable()?;
            draws.push(Draws { slot, rate: 1.0, values: HIDDEN.into() });
            self.state.hidden = Some(hidden);
        }
        let of = self.value(of)?;
        let conditions = conditions.into_iter().map(|event| Some((false, self.value(event)?)));
        let given = conditions.collect::<Option<_>>()?;
        let given = self.add(Operation::Mul(given));
        self.state.scope.truncate(outer.0);
        (self.state.slots, self.state.hidden) = (outer.1, outer.2);
        let mean = self.add(Operation::Mean(draws.clone(), of, given));
        if statistic != Statistic::Variance {
            return Some(mean);
        }
        let [square, mean_squared] =
            [of, mean].map(|x| self.add(Operation::Mul(vec![(false, x); 2])));
        let square = self.add(Operation::Mean(draws, square, given));
        Some(self.add(Operation::Add(vec![(false, square), (true, mean_squared)])))
    }

    /// The mean of a smooth function of one time, as an integral of its density.
    pub(super) fn moment(&mut self, time: &'a Name, of: &'a Formula) -> Option<Id> {
        if bare_names(self.model, of).iter().any(|name| self.is_opaque(name)) {
            return self.statistic(Statistic::Mean, of, None);
        }
        let (law, from, to) = (self.law(time)?, self.constant(0.0), self.constant(f64::INFINITY));
        let first = self.constant(1.0);
        let (slot, body) = self.varying(|this, variable| {
            let density = this.add(Operation::OfLaw(StandIn::distribution, law, first, variable));
            let value = this.with(time, variable, true, of)?;
            Some(this.add(Operation::Mul(vec![(false, density), (false, value)])))
        })?;
        self.roughen(Roughness::Series);
        Some(self.add(Operation::Range(Accumulation::Integral, slot, [body, from, to])))
    }

    fn is_opaque(&self, name: &str) -> bool {
        self.model.meaning(name).is_none() && name != UNKNOWN && self.bound(name).is_none()
    }

    /// No draw meets a condition such as T = x, so T is given that value instead.
    fn pin(&mut self, conditions: &mut Vec<&'a Formula>, random: &mut Vec<&'a Name>) -> Option<()> {
        for condition in std::mem::take(conditions) {
            if let Formula::Compare(first, rest) = condition
                && let (Formula::Symbol(name), [(Relation::Equal, value)]) = (&**first, &rest[..])
                && let Some(Meaning::Time(_)) = self.model.meaning(name)
            {
                let value = self.value(value)?;
                self.state.scope.push(Binding::Name(name, value, true));
                random.retain(|it| *it != name);
            } else {
                conditions.push(condition);
            }
        }
        Some(())
    }
}
