//! Events, probabilities, means and variances.

use std::collections::BTreeSet;

use femtocheck_notation::{Formula, Op, Relation, Sign, Statistic};

use super::scope::{Binding, Reach};
use super::{Compiled, Compiler, MOST_DEPTH};
use crate::program::{End, Id, Kind, Mean, Range, Slot, Tabled};
use crate::{Column, Failure, Law, Meaning, Table};

/// The work of quadrature grows as a power of the number of times, and that of sampling does not.
const MOST_INTEGRATED: usize = 3;

/// What a mean is taken over.
enum Space<'a> {
    Times(Vec<(Slot, Id, &'a dyn Law)>),
    Outcomes(&'a Table, Vec<(Slot, usize)>),
}

impl<'a> Compiler<'a> {
    pub(super) fn event(&mut self, formula: &'a Formula) -> Compiled {
        let mut parts = Vec::new();
        match formula {
            Formula::Compare(first, rest) => {
                let mut left = self.value(first)?;
                for (relation, right) in rest {
                    let right = self.value(right)?;
                    parts.push(self.add(Kind::Compare(left, *relation, right)));
                    left = right;
                }
            }
            Formula::All(events) => {
                parts = events.iter().map(|each| self.event(each)).collect::<Result<_, _>>()?;
            }
            Formula::Any(events) => {
                let each = events.iter().map(|each| self.event(each)).collect::<Result<_, _>>()?;
                return self.greatest(each);
            }
            Formula::Symbol(name) if let Meaning::Defined(names, event) = self.meaning(name)? => {
                return self.written_out(names, &[], event, Self::event);
            }
            _ => return Err(Failure::Meaningless),
        }
        Ok(self.all(parts))
    }

    fn all(&mut self, events: Vec<Id>) -> Id {
        let joined = events.into_iter().reduce(|a, b| self.add(Kind::Where(a, b)));
        joined.unwrap_or_else(|| self.constant(1.0))
    }

    pub(super) fn statistic(
        &mut self,
        statistic: Statistic,
        of: &'a Formula,
        given: Option<&'a Formula>,
    ) -> Compiled {
        let mut conditions = Vec::new();
        given.into_iter().for_each(|event| conjuncts(event, &mut conditions));
        let mut random = self.random_names(&[&[of], &conditions[..]].concat());
        let outer = self.scope.len();
        self.pin(&mut conditions, &mut random)?;
        let space = self.space(random)?;
        let is_probability = statistic == Statistic::Probability;
        let of = if is_probability { self.event(of)? } else { self.value(of)? };
        let conditions: Vec<_> =
            conditions.into_iter().map(|each| self.event(each)).collect::<Result<_, _>>()?;
        self.scope.truncate(outer);
        let given = self.all(conditions);
        let mean = self.mean(Mean { of, given, is_probability }, &space)?;
        match statistic {
            Statistic::Probability | Statistic::Mean => Ok(mean),
            Statistic::Variance => {
                let [of, mean_squared] =
                    [of, mean].map(|x| self.add(Kind::Mul(vec![(Op::Times, x); 2])));
                let square = self.mean(Mean { of, given, is_probability }, &space)?;
                Ok(self.add(Kind::Add(vec![(Sign::Plus, square), (Sign::Minus, mean_squared)])))
            }
            _ => Err(Failure::Meaningless),
        }
    }

    /// The times and columns that the formulas name, also through abbreviations.
    fn random_names(&self, formulas: &[&'a Formula]) -> BTreeSet<&'a str> {
        let (mut seen, mut waiting) = (BTreeSet::new(), formulas.to_vec());
        while let Some(formula) = waiting.pop() {
            if let Formula::Symbol(name) | Formula::Call(name, _) | Formula::Derived(name, ..) =
                formula
                && seen.insert(&**name)
            {
                match self.names.meaning(name) {
                    Some(Meaning::Defined(_, body)) => waiting.push(body),
                    Some(Meaning::ByParity(_, cases)) => waiting.extend(cases),
                    _ => {}
                }
            }
            // A statistic inside another is a number, with random values of its own.
            if !matches!(formula, Formula::Statistic(..)) {
                waiting.extend(formula.children());
            }
        }
        seen.retain(|name| self.is_time(name) || self.column(name).is_some());
        seen
    }

    fn is_time(&self, name: &str) -> bool {
        matches!(self.names.meaning(name), Some(Meaning::Time(..)))
    }

    fn column(&self, name: &str) -> Option<usize> {
        self.names.table()?.column(name)
    }

    /// A condition such as T = x has no probability to divide by. It gives T that value instead.
    fn pin(
        &mut self,
        conditions: &mut Vec<&'a Formula>,
        random: &mut BTreeSet<&'a str>,
    ) -> Result<(), Failure> {
        for condition in std::mem::take(conditions) {
            if let Formula::Compare(first, rest) = condition
                && let (Formula::Symbol(name), [(Relation::Equal, value)]) = (&**first, &rest[..])
                && self.is_time(name)
                && self.random_names(&[value]).is_empty()
                && random.iter().all(|name| self.is_time(name))
                && random.remove(&**name)
            {
                let value = self.value(value)?;
                self.scope.push(Binding::Name(name, value, Reach::Random));
            } else {
                conditions.push(condition);
            }
        }
        Ok(())
    }

    /// Binds the random names. Once one of them is known to the table alone, all must be columns.
    fn space(&mut self, random: BTreeSet<&'a str>) -> Result<Space<'a>, Failure> {
        let table = self.names.table().filter(|_| random.iter().any(|name| !self.is_time(name)));
        let (mut times, mut columns) = (Vec::new(), Vec::new());
        for name in random {
            let (slot, mut id) = self.variable();
            match table {
                Some(table) => {
                    columns.push((slot, table.column(name).ok_or(Failure::Meaningless)?))
                }
                None => match self.meaning(name)? {
                    Meaning::Time(law, _) if law.is_fixed() => id = self.constant(law.mean()),
                    Meaning::Time(law, _) => times.push((slot, id, law)),
                    _ => return Err(Failure::Meaningless),
                },
            }
            self.scope.push(Binding::Name(name, id, Reach::Random));
        }
        Ok(table.map_or(Space::Times(times), |table| Space::Outcomes(table, columns)))
    }

    fn mean(&mut self, mean: Mean, space: &Space<'a>) -> Compiled {
        let kind = match space {
            Space::Outcomes(table, columns) => self.tabled(mean, table, columns)?,
            Space::Times(times)
                if times.len() > MOST_INTEGRATED || self.plan.samples && !times.is_empty() =>
            {
                Kind::Sampled(mean, times.iter().map(|(slot, _, law)| (*slot, *law)).collect())
            }
            Space::Times(times) => {
                let within = self.add(Kind::Where(mean.given, mean.of));
                let [part, chance] = [within, mean.given].map(|body| self.integrated(body, times));
                Kind::Mul(vec![(Op::Times, part), (Op::Over, chance)])
            }
        };
        Ok(self.add(kind))
    }

    fn integrated(&mut self, mut body: Id, times: &[(Slot, Id, &'a dyn Law)]) -> Id {
        for &(slot, time, law) in times.iter().rev() {
            if self.program.nodes[body].free.contains(&slot) {
                let density = self.add(Kind::Density(law, time));
                let weighted = self.add(Kind::Mul(vec![(Op::Times, density), (Op::Times, body)]));
                let (from, to) = (End::At(self.constant(0.0)), End::Infinity);
                body = self.add(Kind::Integral(Range { slot, from, to, body: weighted }));
            }
        }
        body
    }

    fn tabled(
        &mut self,
        mean: Mean,
        table: &'a Table,
        columns: &[(Slot, usize)],
    ) -> Result<Kind<'a>, Failure> {
        let is_averaged =
            |column: &&(Slot, usize)| matches!(table.columns[column.1], Column::Averaged(_));
        let averaged: Vec<_> = columns.iter().filter(is_averaged).map(|column| column.0).collect();
        if self.uses(mean.given, &averaged) || !self.is_linear(mean.of, &averaged, 0) {
            return Err(Failure::Meaningless);
        }
        let within = self.add(Kind::Where(mean.given, mean.of));
        let [part, weight] = [within, mean.given].map(|body| {
            let key = self.key(body, columns);
            self.add(Kind::Tabled(body, Tabled { table, columns: columns.to_vec(), key }))
        });
        Ok(Kind::Share { part, weight, is_probability: mean.is_probability })
    }

    /// A column, and the count that it must have for `body` to be other than 0.
    fn key(&self, body: Id, columns: &[(Slot, usize)]) -> Option<(usize, Id)> {
        let (nodes, slots) = (&self.program.nodes, Vec::from_iter(columns.iter().map(|it| it.0)));
        let mut waiting = vec![body];
        while let Some(id) = waiting.pop() {
            match nodes[id].kind {
                Kind::Where(event, value) => waiting.extend([value, event]),
                Kind::Compare(left, Relation::Equal, count) if !self.uses(count, &slots) => {
                    let is_named =
                        |slot| matches!(nodes[left].kind, Kind::Variable(it) if it == slot);
                    if let Some((_, column)) = columns.iter().find(|column| is_named(column.0)) {
                        return Some((*column, count));
                    }
                }
                _ => {}
            }
        }
        None
    }

    fn uses(&self, id: Id, slots: &[Slot]) -> bool {
        self.program.nodes[id].free.iter().any(|slot| slots.contains(slot))
    }

    fn is_linear(&self, id: Id, slots: &[Slot], depth: usize) -> bool {
        let is_linear = |id| depth < MOST_DEPTH && self.is_linear(id, slots, depth + 1);
        let kind = &self.program.nodes[id].kind;
        let using: Vec<_> =
            kind.children().into_iter().filter(|it| self.uses(*it, slots)).collect();
        match kind {
            _ if using.is_empty() => true,
            Kind::Add(_) => using.into_iter().all(is_linear),
            Kind::Mul(factors) => {
                matches!(using[..], [only] if factors.contains(&(Op::Times, only)) && is_linear(only))
            }
            Kind::Sum(range) => using == [range.body] && is_linear(range.body),
            _ => false,
        }
    }
}

fn conjuncts<'a>(event: &'a Formula, found: &mut Vec<&'a Formula>) {
    match event {
        Formula::All(events) => events.iter().for_each(|each| conjuncts(each, found)),
        single => found.push(single),
    }
}
