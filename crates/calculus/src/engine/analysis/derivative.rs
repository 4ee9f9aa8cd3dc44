//! Derivatives.

use crate::Reason;
use crate::engine::atoms::{Head, Operator};
use crate::engine::{Engine, Outcome};
use crate::value::{Id, Value, members};

impl Engine<'_> {
    pub(in crate::engine) fn derivative(&self, value: &Value, t: Id) -> Outcome<Value> {
        let mut sum = Value::integer(0);
        for id in members(self.moving(value, t)) {
            let inner = self.deeper(|| self.derivative_of_atom(id, t))?;
            if !inner.is_zero() {
                sum = sum + by_atom(value, id)? * inner;
            }
        }
        Ok(sum)
    }

    fn derivative_of_atom(&self, id: Id, t: Id) -> Outcome<Value> {
        let (atom, itself) = (self.atom(id), Value::atom(id));
        let slope = |part: &Value| self.derivative(part, t);
        // The chain rule, without working out a factor that a zero would multiply.
        let through = |part: &Value, outer: &dyn Fn() -> Outcome<Value>| match slope(part)? {
            inner if inner.is_zero() => Ok(inner),
            inner => Ok::<_, crate::engine::Halt>(inner * outer()?),
        };
        Ok(match (&atom.head, &atom.parts[..]) {
            _ if id == t => Value::integer(1),
            (Head::Step | Head::Tie, _) => Value::integer(0),
            (Head::Exp, [exponent]) => itself * slope(exponent)?,
            (Head::Log, [x]) => slope(x)?.over(x)?,
            (Head::Power, [base, exponent]) => {
                let by_base = through(base, &|| Ok(exponent.over(base)?))?;
                itself * (by_base + through(exponent, &|| self.log(base))?)
            }
            (Head::Call(_) | Head::Density(_), [order, x]) if !self.depends(order, t) => {
                slope(x)? * self.intern(atom.head.clone(), vec![order + 1, x.clone()])?
            }
            (Head::Moment(time), [order, rate, above]) if !self.depends(order, t) => {
                let at_edge = || {
                    let weight = self.power(above, order)? * self.exp(&-(rate * above))?;
                    Ok(weight * self.any_density(time, &Value::integer(0), above)?)
                };
                let higher = || self.moment(time, &(order + 1), rate, above);
                -through(rate, &higher)? - through(above, &at_edge)?
            }
            (Head::Mean, [body]) if !self.has_break(body, t) => {
                self.require(crate::engine::Note::Converges)?;
                self.mean_by_terms(&slope(body)?)?
            }
            (Head::Formal(formal), [body, place]) if !self.has_break(body, t) => {
                let at_end = || match formal.operator {
                    Operator::Integral => self.substitute(body, self.bound_of(*formal)?, place),
                    _ => Err(Reason::NoClosedForm.into()),
                };
                let inside = match formal.operator {
                    _ if !self.depends(body, t) => Value::integer(0),
                    Operator::Limit => return Err(Reason::NoClosedForm.into()),
                    _ => self.reworked(*formal, body, place, slope)?,
                };
                through(place, &at_end)? + inside
            }
            _ => return Err(Reason::NoClosedForm.into()),
        })
    }

    /// Whether `value` jumps somewhere as `t` varies. Differentiating it inside a mean or an
    /// integral would then miss what the jump adds.
    fn has_break(&self, value: &Value, t: Id) -> bool {
        self.holds(value, |atom| {
            matches!(atom.head, Head::Step | Head::Tie | Head::Density(_))
                && atom.within >> t & 1 == 1
        })
    }
}

/// The derivative with respect to an atom, as if the others did not depend on it.
fn by_atom(value: &Value, id: Id) -> Outcome<Value> {
    let mut sum = Value::integer(0);
    for (factor, exponent) in value.factors().filter(|(factor, _)| factor.atoms() >> id & 1 == 1) {
        let terms = factor.terms(1 << id).terms;
        let slopes = terms.iter().filter_map(|term| {
            let degree = term.powers.first()?.1;
            Some(&term.coefficient * i64::from(degree) * Value::atom(id).raised(degree - 1))
        });
        sum = sum + value.over(&factor)? * slopes.sum::<Value>() * i64::from(exponent);
    }
    Ok(sum)
}
