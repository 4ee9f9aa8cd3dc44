//! Writes a value as a formula.

use dashu_int::UBig;
use dashu_int::ops::UnsignedAbs;
use dashu_ratio::RBig;
use femtocheck_notation::{Builtin, Formula, Name, Op, Relation, Sign, Statistic};

use super::Engine;
use super::atoms::Head;
use crate::value::{Id, Set, Term, Value};
use crate::{Description, Meaning};

fn whole(number: &UBig) -> Option<Formula> {
    let digits = number.to_string();
    femtocheck_notation::parse_formula(&digits, &femtocheck_notation::Vocabulary::open()).ok()
}

fn raised(base: Formula, exponent: u32) -> Formula {
    if exponent == 1 {
        base
    } else {
        Formula::Pow(base.into(), Formula::integer(exponent.into()).into())
    }
}

fn compared(left: Formula, relation: Relation, right: Formula) -> Formula {
    Formula::Compare(left.into(), vec![(relation, right)])
}

fn is_negative(value: &Value) -> bool {
    *value.number() < RBig::ZERO
}

impl Engine<'_> {
    /// `None` if it holds a sum, an integral or a limit that has no closed form.
    pub(super) fn expressed(&self, value: &Value) -> Option<Formula> {
        let (sign, size) = self.signed(value)?;
        Some(Formula::terms(vec![(sign, size)]))
    }

    fn signed(&self, value: &Value) -> Option<(Sign, Formula)> {
        let (mut is_negated, mut exponent) = (is_negative(value), Value::integer(0));
        let [mut above, mut below] =
            [&value.number().numerator().unsigned_abs(), value.number().denominator()].map(
                |number| whole(number).into_iter().filter(|_| !number.is_one()).collect::<Vec<_>>(),
            );
        let mut factors: Vec<_> = value.factors().collect();
        factors.sort_by_key(|(factor, _)| (factor.to_atom().is_none(), factor.atoms()));
        for (factor, power) in factors {
            let formula = match factor.to_atom().map(|id| (id, self.atom(id))) {
                Some((_, atom)) if atom.head == Head::Exp => {
                    exponent = exponent + &atom.parts[0] * i64::from(power);
                    continue;
                }
                Some((_, atom)) if atom.head == Head::OverFactorial => {
                    let factorial =
                        Formula::Apply(Builtin::Factorial, vec![self.expressed(&atom.parts[0])?]);
                    if power > 0 { &mut below } else { &mut above }
                        .push(raised(factorial, power.unsigned_abs()));
                    continue;
                }
                Some((id, _)) => self.atom_as_formula(id)?,
                None => {
                    let is_turned =
                        is_negative(&factor.without(Set::MAX)) || self.is_positive(&-&factor);
                    is_negated ^= is_turned && power % 2 != 0;
                    self.sum_as_formula(
                        &if is_turned { -factor } else { factor }.terms(Set::MAX).terms,
                    )?
                }
            };
            if power > 0 { &mut above } else { &mut below }
                .push(raised(formula, power.unsigned_abs()));
        }
        if !exponent.is_zero() {
            above.push(Formula::Apply(Builtin::Exp, vec![self.expressed(&exponent)?]));
        }
        let product = |all: Vec<Formula>| {
            Formula::factors(all.into_iter().map(|it| (Op::Times, it)).collect())
        };
        let divisor = (!below.is_empty()).then(|| (Op::Over, product(below)));
        let size =
            Formula::factors([(Op::Times, product(above))].into_iter().chain(divisor).collect());
        Some((if is_negated { Sign::Minus } else { Sign::Plus }, size))
    }

    /// The terms that are added come first.
    fn sum_as_formula<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Option<Formula> {
        let mut terms =
            terms.into_iter().map(|it| self.signed(&it.value())).collect::<Option<Vec<_>>>()?;
        terms.sort_by_key(|(sign, _)| *sign == Sign::Minus);
        Some(Formula::terms(terms))
    }

    fn atom_as_formula(&self, id: Id) -> Option<Formula> {
        let atom = self.atom(id);
        let part = |number: usize| self.expressed(&atom.parts[number]);
        Some(match &atom.head {
            Head::Symbol(name) | Head::Time(name) => Formula::symbol(name),
            Head::Event(_) | Head::Step | Head::Tie => {
                Formula::Apply(Builtin::Indicator, vec![self.event_as_formula(id)?])
            }
            Head::Call(name) => self.function(name, &atom.parts)?,
            Head::Density(time) => {
                self.function(self.name_of(Description::Density, time)?, &atom.parts)?
            }
            Head::Power if (&atom.parts[1] * 2).is_one() => {
                Formula::Apply(Builtin::Sqrt, vec![part(0)?])
            }
            Head::Power => Formula::Pow(part(0)?.into(), part(1)?.into()),
            Head::Log => Formula::Apply(Builtin::Log, vec![part(0)?]),
            Head::Moment(time) => self.moment_as_formula(time, &atom.parts)?,
            Head::Mean => {
                match atom.parts[0].to_atom().and_then(|only| self.event_as_formula(only)) {
                    Some(event) => Formula::Statistic(Statistic::Probability, event.into(), None),
                    None => Formula::Statistic(Statistic::Mean, part(0)?.into(), None),
                }
            }
            _ => return None,
        })
    }

    fn event_as_formula(&self, id: Id) -> Option<Formula> {
        let atom = self.atom(id);
        match &atom.head {
            Head::Event(name) => Some(Formula::symbol(name)),
            Head::Step => self.compared_with_zero(&atom.parts[0], Relation::Greater),
            Head::Tie => self.compared_with_zero(&atom.parts[0], Relation::Equal),
            _ => None,
        }
    }

    /// `parts` are the order of the derivative and the arguments.
    fn function(&self, name: &Name, parts: &[Value]) -> Option<Formula> {
        let mut arguments =
            parts[1..].iter().map(|it| self.expressed(it)).collect::<Option<Vec<_>>>()?;
        Some(match &parts[0] {
            order if order.is_zero() => Formula::Call(name.clone(), arguments),
            order => Formula::Derived(
                name.clone(),
                self.expressed(order)?.into(),
                arguments.pop()?.into(),
            ),
        })
    }

    fn name_of(&self, description: Description, time: &Name) -> Option<&Name> {
        let wanted = Meaning::Of(description, time.clone());
        self.model.names().find(|(_, meaning)| **meaning == wanted).map(|(name, _)| name)
    }

    fn moment_as_formula(&self, time: &Name, parts: &[Value]) -> Option<Formula> {
        let [order, rate, above] = parts else { return None };
        if order.is_zero()
            && above.is_zero()
            && let Some(name) = self.name_of(Description::Transform, time)
        {
            return self.function(name, &parts[..2]);
        }
        let time = self.intern(Head::Time(time.clone()), Vec::new()).ok()?;
        let beyond = self.compared_with_zero(&(&time - above), Relation::Greater)?;
        if order.is_zero() && rate.is_zero() {
            return Some(Formula::Statistic(Statistic::Probability, beyond.into(), None));
        }
        let weight =
            self.expressed(&(self.power(&time, order).ok()? * self.exp(&-(rate * time)).ok()?))?;
        let indicator =
            (!above.is_zero()).then(|| Formula::Apply(Builtin::Indicator, vec![beyond]));
        let factors = [weight].into_iter().chain(indicator).map(|it| (Op::Times, it)).collect();
        Some(Formula::Statistic(Statistic::Mean, Formula::factors(factors).into(), None))
    }

    /// The comparison with the subtracted terms moved to the right: μ > λ for μ − λ > 0.
    pub(super) fn compared_with_zero(&self, value: &Value, relation: Relation) -> Option<Formula> {
        let is_divisor = |(factor, power): &(Value, i32)| *power < 0 && self.is_positive(factor);
        let divisors = value.factors().filter(is_divisor);
        let value =
            divisors.fold(value.clone(), |value, (factor, power)| value * factor.raised(-power));
        let crate::value::Terms { terms, divisor } = value.terms(Set::MAX);
        if !divisor.is_one() {
            return Some(compared(self.expressed(&value)?, relation, Formula::integer(0)));
        }
        let (mut right, left): (Vec<_>, Vec<_>) =
            terms.into_iter().partition(|it| is_negative(&it.coefficient));
        right.iter_mut().for_each(|term| term.coefficient = -&term.coefficient);
        Some(compared(self.sum_as_formula(&left)?, relation, self.sum_as_formula(&right)?))
    }

    pub(super) fn below_one(&self, ratio: &Value) -> Option<Formula> {
        let (_, size) = self.signed(ratio)?;
        let has_sign =
            self.sign(ratio).is_some() && self.is_at_least_zero(&self.value(&size).ok()?);
        let size = if has_sign { size } else { Formula::Apply(Builtin::Abs, vec![size]) };
        Some(compared(size, Relation::Less, Formula::integer(1)))
    }
}
