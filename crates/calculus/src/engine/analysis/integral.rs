//! Integrals of polynomials times exponentials times densities.

use super::shape::{Group, Shape};
use crate::engine::atoms::{Head, Operator, Range};
use crate::engine::notes::Note;
use crate::engine::{Engine, Outcome};
use crate::value::{Id, Value};

impl Engine<'_> {
    pub(super) fn integrate_group(&self, group: &Group) -> Outcome<Value> {
        if let Some(shifted) = self.by_shifting(group)? {
            return Ok(shifted);
        }
        let shape = self.shape(&group.kernel, group.t)?;
        let found = match shape.others[..] {
            _ if !group.divisor.is_one() => None,
            [] => {
                let mut sum = Value::integer(0);
                for (degree, coefficient) in &group.polynomial {
                    sum = sum + coefficient * self.elementary(*degree, &shape, group)?;
                }
                Some(sum)
            }
            [(special, 1)] => self.against(special, &shape, group)?,
            _ => None,
        };
        found.map_or_else(|| self.unsolved_group(group), Ok)
    }

    /// The integral of t^degree times the kernel, which is a power of t and an exponential.
    fn elementary(&self, degree: i32, shape: &Shape, group: &Group) -> Outcome<Value> {
        let (t, rate) = (Value::atom(group.t), self.whole_rate(shape)?);
        let order = &shape.order + i64::from(degree);
        let term = t.raised(degree) * Value::monomial(&group.kernel);
        let has_no_pole = degree >= 0 || self.range(group.t) == Range::Positive;
        if rate.is_zero() && has_no_pole {
            let raised = order + 1;
            return if raised.is_zero() { self.log(&t) } else { Ok((term * t).over(&raised)?) };
        }
        if shape.order.is_zero() && degree >= 0 {
            // By parts, once for each power of t.
            let (mut sum, mut part) = (Value::integer(0), t.raised(degree).over(&rate)?);
            for left in (0..=degree).rev() {
                sum = sum + &part;
                part = (part * -i64::from(left)).over(&(&rate * &t))?;
            }
            return Ok(sum * &shape.growth);
        }
        if shape.order.is_zero() || rate.is_zero() || !self.is_integer(&order) {
            return self.unsolved(Operator::Integral, false, &term, group.t, &t);
        }
        // The tail of an Erlang law is a sum of Poisson probabilities.
        self.require(Note::AtLeastZero(order.clone()))?;
        let poisson = self.with_variable(Range::Whole, |j| {
            let index = Value::atom(j);
            let term = self.power(&-(&rate * &t), &index)? * self.over_factorial(&index)?;
            self.accumulated(&term, j, &Value::integer(0), &(&order + 1))
        })?;
        let scale = self.over_factorial(&order)? * self.power(&-&rate, &(&order + 1))?;
        Ok(-(poisson * &shape.growth).over(&scale)?)
    }

    /// The integral of a group with one factor that is no power and no exponential.
    fn against(&self, special: Id, shape: &Shape, group: &Group) -> Outcome<Option<Value>> {
        let (t, atom) = (group.t, self.atom(special));
        let Some((argument, fixed)) = atom.parts.split_last() else { return Ok(None) };
        if argument.to_atom() != Some(t) || fixed.iter().any(|part| self.depends(part, t)) {
            return Ok(None);
        }
        let weight = group.value()?.over(&Value::atom(special))?;
        let order = fixed.first().and_then(Value::to_integer);
        Ok(match (&atom.head, order) {
            (Head::Density(time), Some(0)) => {
                let (rate, mut sum) = (-self.whole_rate(shape)?, Value::integer(0));
                for (degree, coefficient) in &group.polynomial {
                    let order = &shape.order + i64::from(*degree);
                    if !self.is_at_least_zero(&order) {
                        self.require(Note::Converges)?;
                    }
                    sum = sum - coefficient * self.moment(time, &order, &rate, argument)?;
                }
                Some(sum)
            }
            (Head::Density(_) | Head::Call(_), Some(order @ 1..)) if fixed.len() == 1 => {
                let parts = vec![Value::integer(order - 1), argument.clone()];
                let lower = self.intern(atom.head.clone(), parts)?;
                let rest = self.antiderivative(&(&lower * self.derivative(&weight, t)?), t)?;
                Some(lower * weight - rest)
            }
            (Head::Moment(_) | Head::Log, _) => self.by_parts(special, &weight, t)?,
            (Head::Formal(formal), _) if formal.operator == Operator::Integral => {
                self.by_parts(special, &weight, t)?
            }
            _ => None,
        })
    }

    fn by_parts(&self, special: Id, weight: &Value, t: Id) -> Outcome<Option<Value>> {
        let raised = self.antiderivative(weight, t)?;
        let is_awkward = |atom: &_| matches!(atom, Head::Formal(_) | Head::Log);
        if self.those(self.moving(&raised, t), |atom| is_awkward(&atom.head)) != 0 {
            return Ok(None);
        }
        let special = Value::atom(special);
        let rest = self.antiderivative(&(&raised * self.derivative(&special, t)?), t)?;
        Ok(Some(raised * special - rest))
    }

    /// The integral of `body` from 0 to `end`, if it is tᵃ(end − t)ᵇ and b is not a number.
    pub(super) fn beta_integral(&self, body: &Value, t: Id, end: &Value) -> Outcome<Option<Value>> {
        let (zero, mut scale) = (Value::integer(0), Value::rational(body.number()));
        let (mut a, mut b) = (zero.clone(), zero);
        for (factor, exponent) in body.factors() {
            if !self.depends(&factor, t) {
                scale = scale * factor.raised(exponent);
                continue;
            }
            let atom = factor.to_atom().map(|id| self.atom(id)).filter(|it| it.head == Head::Power);
            let (base, order) = match &atom {
                Some(atom) => (&atom.parts[0], &atom.parts[1] * i64::from(exponent)),
                None => (&factor, Value::integer(exponent.into())),
            };
            match self.line(base, t).filter(|_| !self.depends(&order, t)) {
                Some(line) if line.offset.is_zero() && line.slope.is_one() => a = a + order,
                Some(line) if line.root()?.same(end) => {
                    scale = scale * self.power(&-line.slope, &order)?;
                    b = b + order;
                }
                _ => return Ok(None),
            }
        }
        if b.to_integer().is_some() || !self.is_positive(end) {
            return Ok(None);
        }
        self.require(Note::Positive(&a + 1))?;
        self.require(Note::Positive(&b + 1))?;
        let order = &a + &b + 1;
        let whole = scale * self.power(end, &order)? * self.over_factorial(&order)?;
        Ok(Some(whole.over(&(self.over_factorial(&a)? * self.over_factorial(&b)?))?))
    }

    /// The integral of `body` from 0 to ∞, if it is a Gamma integral.
    pub(super) fn gamma_integral(&self, body: &Value, t: Id) -> Outcome<Option<Value>> {
        let Some((coefficient, shape)) = self.single_term(body, t)? else { return Ok(None) };
        let (order, decay) = (&shape.order + i64::from(shape.degree), -self.whole_rate(&shape)?);
        if !shape.others.is_empty() || decay.is_zero() || shape.order.is_zero() {
            return Ok(None);
        }
        self.require(Note::Positive(decay.clone()))?;
        self.require(Note::Positive(&order + 1))?;
        let scale = self.over_factorial(&order)? * self.power(&decay, &(order + 1))?;
        Ok(Some(coefficient.over(&scale)?))
    }
}
