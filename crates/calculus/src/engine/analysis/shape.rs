//! Sorts the factors of a term by how they vary with a variable t.

use crate::engine::atoms::Head;
use crate::engine::{Engine, Outcome};
use crate::value::{Id, Terms, Value};

/// t^(degree + order) · e^(rate·t) · ratio^t · the others.
pub(super) struct Shape {
    pub degree: i32,
    pub order: Value,
    pub rate: Value,
    pub ratio: Value,
    /// e^(rate·t) · ratio^t.
    pub growth: Value,
    pub others: Vec<(Id, i32)>,
}

/// The terms of a value that differ only in their power of t: a polynomial, times the kernel,
/// over the divisor.
pub(super) struct Group {
    pub t: Id,
    /// Each power of t, with its coefficient.
    pub polynomial: Vec<(i32, Value)>,
    pub kernel: Vec<(Id, i32)>,
    pub divisor: Value,
}

impl Group {
    pub fn polynomial(&self) -> Value {
        let terms = self.polynomial.iter();
        terms.map(|(degree, coefficient)| coefficient * Value::atom(self.t).raised(*degree)).sum()
    }

    pub fn value(&self) -> Outcome<Value> {
        Ok((self.polynomial() * Value::monomial(&self.kernel)).over(&self.divisor)?)
    }

    /// Whether nothing divides, not even t.
    pub fn is_undivided(&self) -> bool {
        self.divisor.is_one() && self.polynomial.iter().all(|(degree, _)| *degree >= 0)
    }
}

impl Engine<'_> {
    pub(super) fn groups(&self, value: &Value, t: Id) -> Vec<Group> {
        let Terms { terms, divisor } = value.terms(self.moving(value, t));
        let mut groups: Vec<Group> = Vec::new();
        for term in terms {
            let (own, kernel): (Vec<_>, _) = term.powers.into_iter().partition(|it| it.0 == t);
            let entry = (own.first().map_or(0, |power| power.1), term.coefficient);
            match groups.iter_mut().find(|group| group.kernel == kernel) {
                Some(group) => group.polynomial.push(entry),
                None => {
                    groups.push(Group {
                        t,
                        polynomial: vec![entry],
                        kernel,
                        divisor: divisor.clone(),
                    });
                }
            }
        }
        groups
    }

    pub(super) fn shape(&self, powers: &[(Id, i32)], t: Id) -> Outcome<Shape> {
        let (zero, one) = (Value::integer(0), Value::integer(1));
        let (order, rate, ratio) = (zero.clone(), zero, one.clone());
        let mut shape = Shape { degree: 0, order, rate, ratio, growth: one, others: Vec::new() };
        for &(id, exponent) in powers {
            let atom = self.atom(id);
            let times = i64::from(exponent);
            let slope = atom.parts.last().and_then(|last| self.line(last, t)).map(|it| it.slope);
            match (&atom.head, &atom.parts[..], slope) {
                _ if id == t => shape.degree = exponent,
                (Head::Exp, _, Some(slope)) => {
                    shape.rate = shape.rate + slope * times;
                    shape.growth = shape.growth * Value::atom(id).raised(exponent);
                }
                (Head::Power, [base, _], Some(slope)) if !self.depends(base, t) => {
                    shape.ratio = shape.ratio * self.power(base, &(slope * times))?;
                    shape.growth = shape.growth * Value::atom(id).raised(exponent);
                }
                (Head::Power, [base, order], _)
                    if base.to_atom() == Some(t) && !self.depends(order, t) =>
                {
                    shape.order = shape.order + order * times;
                }
                _ => shape.others.push((id, exponent)),
            }
        }
        Ok(shape)
    }

    /// By what the growth is multiplied when t rises by 1.
    pub(super) fn whole_ratio(&self, shape: &Shape) -> Outcome<Value> {
        self.reduced(&(&shape.ratio * self.exp(&shape.rate)?))
    }

    /// The r for which the growth is e^(rt).
    pub(super) fn whole_rate(&self, shape: &Shape) -> Outcome<Value> {
        Ok(&shape.rate + self.log(&shape.ratio)?)
    }
}
