//! Densities, tails, transforms and moments of the declared times.

use femtocheck_notation::{Formula, Name};

use super::{Head, Range};
use crate::engine::{Engine, Outcome};
use crate::value::{Value, complement};
use crate::{Law, Meaning, Reason};

impl<'m> Engine<'m> {
    pub(in crate::engine) fn law(&self, time: &Name) -> Outcome<&'m Law> {
        let Some(Meaning::Time(law)) = self.model.meaning(time) else {
            return Err(Reason::Misused(time.clone()).into());
        };
        Ok(law)
    }

    fn rate(&self, time: &Name, rate: &Formula) -> Outcome<Value> {
        let rate = self.written_out(time, || self.value(rate))?;
        if self.is_random(&rate) {
            return Err(Reason::Misused(time.clone()).into());
        }
        self.require(crate::engine::Note::Positive(rate.clone()))?;
        Ok(rate)
    }

    pub(in crate::engine) fn mean_of_time(&self, time: &Name) -> Outcome<Value> {
        let zero = Value::integer(0);
        match self.law(time)? {
            Law::Exponential(rate) => Ok(self.rate(time, rate)?.power(-1)?),
            _ => self.moment(time, &Value::integer(1), &zero, &zero),
        }
    }

    pub(in crate::engine) fn density(&self, time: &Name, x: &Value) -> Outcome<Value> {
        let is_inside = complement(&self.step(&-x)?);
        Ok(match self.law(time)? {
            Law::Exponential(rate) => {
                let rate = self.rate(time, rate)?;
                is_inside * self.exp(&-(&rate * x))? * rate
            }
            Law::Residual(of) => self.written_out(time, || {
                Ok((is_inside * self.tail(of, x)?).over(&self.mean_of_time(of)?)?)
            })?,
            Law::Any(_) => self.any_density(time, &Value::integer(0), x)?,
        })
    }

    /// A derivative of the density of a time of any law.
    pub(in crate::engine) fn any_density(
        &self,
        time: &Name,
        order: &Value,
        x: &Value,
    ) -> Outcome<Value> {
        if self.is_positive(&-x) {
            return Ok(Value::integer(0));
        }
        self.intern(Head::Density(time.clone()), vec![order.clone(), x.clone()])
    }

    /// Pr[T > x].
    pub(in crate::engine) fn tail(&self, time: &Name, x: &Value) -> Outcome<Value> {
        let zero = Value::integer(0);
        self.moment(time, &zero, &zero, x)
    }

    /// E[e^(−sT)].
    pub(in crate::engine) fn transform(&self, time: &Name, s: &Value) -> Outcome<Value> {
        let zero = Value::integer(0);
        match self.law(time)? {
            Law::Exponential(rate) => {
                let rate = self.rate(time, rate)?;
                Ok(rate.over(&(&rate + s))?)
            }
            Law::Residual(of) if !s.is_zero() => self.written_out(time, || {
                Ok(complement(&self.transform(of, s)?).over(&(s * self.mean_of_time(of)?))?)
            }),
            _ => self.moment(time, &zero, s, &zero),
        }
    }

    /// E[Tᵏe^(−sT); T > above], with k the order and s the rate.
    pub(in crate::engine) fn moment(
        &self,
        time: &Name,
        order: &Value,
        rate: &Value,
        above: &Value,
    ) -> Outcome<Value> {
        let Law::Any(mean) = self.law(time)? else {
            return self.with_variable(Range::Positive, |t| {
                let x = Value::atom(t);
                let weight = self.power(&x, order)? * self.exp(&-(rate * &x))?;
                let body = weight * self.step(&(&x - above))? * self.density(time, &x)?;
                self.accumulated(&body, t, &Value::integer(0), &self.infinity()?)
            });
        };
        let above = if self.is_at_least_zero(&-above) { Value::integer(0) } else { above.clone() };
        if above.is_zero() && rate.is_zero() {
            match (order.to_integer(), mean) {
                (Some(0), _) => return Ok(Value::integer(1)),
                (Some(1), Some(mean)) => {
                    return self.unbound(|| self.written_out(time, || self.value(mean)));
                }
                _ => {}
            }
        }
        self.intern(Head::Moment(time.clone()), vec![order.clone(), rate.clone(), above])
    }
}
