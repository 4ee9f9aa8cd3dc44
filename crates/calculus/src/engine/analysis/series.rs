//! Sums of polynomials times the terms of the geometric, exponential and binomial series.

use super::shape::{Group, Shape};
use crate::engine::atoms::{Head, Operator};
use crate::engine::notes::Note;
use crate::engine::{Engine, Outcome};
use crate::value::{Id, Value, complement};

/// The sum of a series that has a closed form.
pub(super) struct Complete {
    pub first: i64,
    /// The place after its last term, if it has a last term.
    pub end: Option<Value>,
    kind: Series,
    ratio: Value,
    coefficient: Value,
}

enum Series {
    /// rᵗ/t!
    Exponential,
    /// rᵗ/(t!(n − t)!)
    Binomial(Value),
    /// rᵗ(t + d)!/t!
    NegativeBinomial(Value),
    /// rᵗ/t
    Logarithmic,
    /// rᵗ/t! times this moment, whose order is t plus a constant.
    Moments(Id, Value),
}

impl Engine<'_> {
    pub(super) fn sum_group(&self, group: &Group) -> Outcome<Value> {
        let shape = self.shape(&group.kernel, group.t)?;
        if shape.others.is_empty() && shape.order.is_zero() && group.is_undivided() {
            return self.geometric(group, &shape);
        }
        if let Some(simpler) = self.with_fewer_factors(group)? {
            return self.antiderivative(&simpler, group.t);
        }
        if let Some(shifted) = self.by_shifting(group)? {
            return Ok(shifted);
        }
        if group.is_undivided() && shape.order.is_zero() {
            let place = |id| {
                let atom = self.atom(id);
                let is_own = matches!(atom.head, Head::OverFactorial | Head::Formal(_));
                atom.parts.last().and_then(Value::to_atom).filter(|_| is_own)
            };
            let is_known = |power: &(Id, i32)| {
                matches!(self.atom(power.0).head, Head::OverFactorial | Head::Moment(_))
            };
            let own = shape.others.iter().find(|it| it.1 == 1 && place(it.0) == Some(group.t));
            match own {
                Some(&(own, _)) if shape.others.iter().all(is_known) => {
                    return self.by_lowering(own, group);
                }
                Some(&(own, _)) if shape.others.len() == 1 => {
                    if let Some(sum) = self.sum_by_parts(own, group)? {
                        return Ok(sum);
                    }
                }
                _ => {}
            }
        }
        self.unsolved_group(group)
    }

    /// The difference of tᵏrᵗ holds no higher power of t, so each sum follows from the lower ones.
    fn geometric(&self, group: &Group, shape: &Shape) -> Outcome<Value> {
        let (t, ratio) = (Value::atom(group.t), self.whole_ratio(shape)?);
        let is_level = ratio.is_one();
        let mut sums: Vec<Value> = Vec::new();
        for degree in 0..=group.polynomial.iter().map(|term| term.0).max().unwrap_or(0) {
            let top = degree + i32::from(is_level);
            let (mut lower, mut binomial) = (Value::integer(0), 1);
            for (below, sum) in (0..).zip(&sums) {
                lower = lower + sum * binomial;
                binomial = binomial * (i64::from(top) - below) / (below + 1);
            }
            let divisor = if is_level { Value::integer(top.into()) } else { &ratio - 1 };
            sums.push((t.raised(top) - &ratio * lower).over(&divisor)?);
        }
        let sum_of = |(degree, coefficient): &(i32, Value)| coefficient * &sums[*degree as usize];
        let total: Value = group.polynomial.iter().map(sum_of).sum();
        Ok(if is_level { total } else { total * &shape.growth })
    }

    /// The group with (t + 1)!/t! cancelled, or with t!(t + 1) as one factorial.
    fn with_fewer_factors(&self, group: &Group) -> Outcome<Option<Value>> {
        let value = group.value()?;
        let moving = self.moving(&value, group.t);
        let merged = self.with_common_factorials(&value, moving)?;
        if merged.atoms() & moving != moving {
            return Ok(Some(merged));
        }
        for &(id, exponent) in &group.kernel {
            let atom = self.atom(id);
            if atom.head == Head::OverFactorial && exponent > 0 {
                let next = &atom.parts[0] + 1;
                let is_next = |factor: &Value| factor.same(&next) || factor.same(&-&next);
                if value.factors().any(|(factor, power)| power < 0 && is_next(&factor)) {
                    let longer = self.over_factorial(&next)? * next;
                    return Ok(Some((value * longer).over(&Value::atom(id))?));
                }
            }
        }
        Ok(None)
    }

    /// t/t! is 1/(t − 1)!, which lowers the polynomial's degree.
    fn by_lowering(&self, own: Id, group: &Group) -> Outcome<Value> {
        let (t, kernel) = (Value::atom(group.t), Value::monomial(&group.kernel));
        let constant = group.polynomial().without(1 << group.t);
        let rest = ((group.polynomial() - &constant) * &kernel).over(&(&t * Value::atom(own)))?;
        let lowered = self.antiderivative(&(rest * self.over_factorial(&(&t - 1))?), group.t)?;
        Ok(lowered + self.unsolved(Operator::Sum, false, &(constant * kernel), group.t, &t)?)
    }

    /// Exchanges the order of a double sum whose inner sum ends at t.
    fn sum_by_parts(&self, inner: Id, group: &Group) -> Outcome<Option<Value>> {
        let (t, atom) = (group.t, self.atom(inner));
        let Head::Formal(formal) = atom.head else { return Ok(None) };
        if formal.operator != Operator::Sum || self.depends(&atom.parts[0], t) {
            return Ok(None);
        }
        let inner = Value::atom(inner);
        let raised = self.antiderivative(&group.value()?.over(&inner)?, t)?;
        let next = self.substitute(&raised, t, &(Value::atom(t) + 1))?;
        let term = self.rename(&atom.parts[0], self.bound_of(formal)?, t)?;
        Ok(Some(raised * inner - self.antiderivative(&(next * term), t)?))
    }

    /// The series of which `body` is the term at `t`, if it has a closed form.
    pub(super) fn recognised(&self, body: &Value, t: Id) -> Outcome<Option<Complete>> {
        let Some((coefficient, shape)) = self.single_term(body, t)? else { return Ok(None) };
        let (mut factorials, mut moments) = (Vec::new(), Vec::new());
        for &(id, exponent) in &shape.others {
            let atom = self.atom(id);
            match atom.parts.first().and_then(|argument| self.line(argument, t)) {
                Some(line) if atom.head == Head::OverFactorial => {
                    factorials.push((exponent, line.slope.to_integer(), line.offset));
                }
                Some(line)
                    if matches!(atom.head, Head::Moment(_))
                        && (exponent, line.slope.to_integer()) == (1, Some(1))
                        && !atom.parts[1..].iter().any(|part| self.depends(part, t)) =>
                {
                    moments.push((id, line.offset));
                }
                _ => return Ok(None),
            }
        }
        let own = factorials.iter().position(|it| (it.0, it.1) == (1, Some(1)) && it.2.is_zero());
        let has_own = own.map(|own| factorials.remove(own)).is_some();
        let kind = match (has_own, shape.degree, &factorials[..]) {
            _ if !shape.order.is_zero() => return Ok(None),
            (true, 0, []) if let [(moment, order)] = &moments[..] => {
                Series::Moments(*moment, order.clone())
            }
            _ if !moments.is_empty() => return Ok(None),
            (true, 0, []) => Series::Exponential,
            (true, 0, [(1, Some(-1), n)]) if self.is_integer(n) => Series::Binomial(n.clone()),
            (true, 0, [(-1, Some(1), d)]) => Series::NegativeBinomial(d.clone()),
            (false, -1, []) => Series::Logarithmic,
            _ => return Ok(None),
        };
        let end = if let Series::Binomial(n) = &kind { Some(n + 1) } else { None };
        let ratio = self.whole_ratio(&shape)?;
        Ok(Some(Complete { first: (!has_own).into(), end, kind, ratio, coefficient }))
    }

    /// Σ rᵗE[Tᵗ⁺ᵏe^(−sT)]/t! is E[Tᵏe^(−(s − r)T)].
    fn summed_under_the_mean(&self, moment: Id, order: &Value, ratio: &Value) -> Outcome<Value> {
        let atom = self.atom(moment);
        let (Head::Moment(time), [_, rate, above]) = (&atom.head, &atom.parts[..]) else {
            return Err(crate::Reason::NoClosedForm.into());
        };
        if !self.is_at_least_zero(&(rate - ratio)) || !self.is_at_least_zero(&(rate + ratio)) {
            self.require(Note::Finite)?;
        }
        self.moment(time, order, &(rate - ratio), above)
    }

    pub(super) fn total(&self, series: &Complete) -> Outcome<Value> {
        let ratio = &series.ratio;
        if matches!(series.kind, Series::NegativeBinomial(_) | Series::Logarithmic) {
            self.require(Note::Small(ratio.clone()))?;
        }
        let total = match &series.kind {
            Series::Exponential => self.exp(ratio)?,
            Series::Binomial(n) => self.power(&(ratio + 1), n)? * self.over_factorial(n)?,
            Series::NegativeBinomial(d) => {
                self.power(&complement(ratio), &(-d - 1))?.over(&self.over_factorial(d)?)?
            }
            Series::Logarithmic => -self.log(&complement(ratio))?,
            Series::Moments(moment, order) => self.summed_under_the_mean(*moment, order, ratio)?,
        };
        Ok(total * &series.coefficient)
    }
}
