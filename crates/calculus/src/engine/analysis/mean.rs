//! Means: integrals over the declared times, and atoms for whatever is undeclared.

use crate::engine::atoms::{Atom, Head, Operator, Range};
use crate::engine::{Engine, Outcome};
use crate::value::{Id, Terms, Value, members};
use crate::{Law, Reason};

impl Engine<'_> {
    pub(in crate::engine) fn mean(&self, value: &Value) -> Outcome<Value> {
        let is_unknown = |atom: &Atom| atom.is_wild;
        if !self.holds(value, is_unknown) {
            return self.over_times(value);
        }
        let value = self.reduced(value)?;
        let Terms { terms, divisor } = value.terms(self.those(value.atoms(), |it| it.is_random));
        let has_random_end = self.holds(&value, |atom| {
            matches!(atom.head, Head::Formal(_)) && self.is_random(&atom.parts[1])
        });
        let mut sum = Value::integer(0);
        for term in terms {
            let product = Value::monomial(&term.powers).over(&divisor)?;
            let alone = product.to_atom().map(|id| self.atom(id));
            // It is not known whether an undeclared value is independent of the declared times.
            let mean = match alone.as_ref().map(|atom| (&atom.head, &atom.parts)) {
                _ if !self.holds(&product, is_unknown) => self.over_times(&product)?,
                Some((Head::Formal(formal), parts))
                    if formal.operator != Operator::Limit && !has_random_end =>
                {
                    self.reworked(*formal, &parts[0], &parts[1], |body| self.mean(body))?
                }
                _ => self.mean_by_terms(&product)?,
            };
            sum = sum + term.coefficient * mean;
        }
        Ok(sum)
    }

    /// Integrates over the exponential times first: what they leave is again a polynomial times
    /// an exponential.
    fn over_times(&self, value: &Value) -> Outcome<Value> {
        let mut times = Vec::new();
        for id in members(self.closure(value.atoms())) {
            if let Head::Time(name) = &self.atom(id).head {
                let rank = match self.law(name)? {
                    Law::Exponential(_) => 0,
                    Law::Residual(_) => 1,
                    Law::Any(_) => 2,
                };
                times.push((rank, name.clone(), id));
            }
        }
        times.sort();
        let noted = self.notes.borrow().len();
        let mean = times.into_iter().try_fold(value.clone(), |value, (_, name, id)| {
            if !self.depends(&value, id) {
                return Ok(value);
            }
            self.with_variable(Range::Positive, |t| {
                let x = Value::atom(t);
                let body = self.substitute(&value, id, &x)? * self.density(&name, &x)?;
                self.accumulated(&body, t, &Value::integer(0), &self.infinity()?)
            })
        })?;
        if self.assumes_of_times(noted) { Err(Reason::MayDiverge.into()) } else { Ok(mean) }
    }

    /// The mean of a value that holds undeclared random values, with an atom for each term.
    pub(in crate::engine) fn mean_by_terms(&self, value: &Value) -> Outcome<Value> {
        let Terms { terms, divisor } = value.terms(self.those(value.atoms(), |it| it.is_random));
        let mut sum = Value::integer(0);
        for mut term in terms {
            for (id, exponent) in &mut term.powers {
                if self.atom(*id).is_indicator() {
                    *exponent = (*exponent).min(1);
                }
            }
            let product = Value::monomial(&term.powers).over(&divisor)?;
            let mean = match self.with_tie_used(&product, &term.powers)? {
                Some(simpler) => self.deeper(|| self.mean_by_terms(&simpler))?,
                None if self.is_random(&product) => self.intern(Head::Mean, vec![product])?,
                None => product,
            };
            sum = sum + term.coefficient * mean;
        }
        Ok(sum)
    }

    /// The product with n for X in all its other factors, if one factor is the indicator of X = n.
    fn with_tie_used(&self, product: &Value, powers: &[(Id, i32)]) -> Outcome<Option<Value>> {
        for &(id, _) in powers.iter().filter(|it| it.1 == 1 && self.atom(it.0).head == Head::Tie) {
            let rest = product.over(&Value::atom(id))?;
            if let Some((known, value)) = self.solved(&self.atom(id).parts[0])
                && !self.is_random(&value)
                && self.depends(&rest, known)
            {
                return Ok(Some(self.substitute(&rest, known, &value)? * Value::atom(id)));
            }
        }
        Ok(None)
    }
}
