//! Powers, exponentials and logarithms.
//!
//! A power is split into atoms that each have one factor of the base and one term of the exponent.
//! So e^(−(a+b)t) and e^(−at)·e^(−bt) get the same form.

use dashu_int::UBig;
use dashu_int::ops::UnsignedAbs;
use dashu_ratio::RBig;
use femtocheck_algebra::{BadFormula, MAX_EXPONENT};

use super::Head;
use crate::Reason;
use crate::engine::notes::Note;
use crate::engine::{Engine, Outcome};
use crate::value::{Set, Terms, Value};

/// Numbers are split into the primes below this, and what is left.
const LARGEST_PRIME: u32 = 1_000;

/// A base as a product of powers of single factors.
struct Split {
    factors: Vec<(Value, i32)>,
    is_negated: bool,
}

fn small(exponent: &RBig) -> Outcome<i32> {
    let is_small = |whole: &i64| (-MAX_EXPONENT..=MAX_EXPONENT).contains(whole);
    let exponent = i64::try_from(exponent.numerator()).ok().filter(is_small);
    Ok(exponent.ok_or(BadFormula::Exponent)? as i32)
}

/// Splits the whole multiple off an exponent: 3x gives x and 3, so that e^(3x) is (eˣ)³.
fn as_multiple(term: &Value) -> Outcome<(Value, i32)> {
    // A huge multiple stays in the exponent, where it needs no huge power.
    let multiple = small(term.number()).unwrap_or(if *term.number() < RBig::ZERO { -1 } else { 1 });
    Ok((term.over(&Value::integer(multiple.into()))?, multiple))
}

fn single_terms(exponent: &Value) -> Outcome<Vec<Value>> {
    let Terms { terms, divisor } = exponent.terms(Set::MAX);
    terms.iter().map(|term| Ok(term.value().over(&divisor)?)).collect()
}

fn primes(mut number: UBig, direction: i32) -> Vec<(Value, i32)> {
    let mut found = Vec::new();
    for prime in 2..LARGEST_PRIME {
        if number.is_one() {
            return found;
        }
        if let Some(times @ 1..) = number.remove(&prime.into()) {
            found.push((Value::integer(prime.into()), direction * times as i32));
        }
    }
    found.extend((!number.is_one()).then(|| (Value::rational(&number.into()), direction)));
    found
}

impl Engine<'_> {
    pub(in crate::engine) fn exp(&self, exponent: &Value) -> Outcome<Value> {
        let mut product = Value::integer(1);
        for term in single_terms(exponent)? {
            let logarithm = term.factors().find_map(|(factor, power)| {
                let atom = self.atom(factor.to_atom()?);
                (power == 1 && atom.head == Head::Log).then(|| (atom.parts[0].clone(), factor))
            });
            product = product
                * if let Some((base, logarithm)) = logarithm {
                    self.power(&base, &term.over(&logarithm)?)?
                } else {
                    let (unit, multiple) = as_multiple(&term)?;
                    self.intern(Head::Exp, vec![unit])?.raised(multiple)
                };
        }
        Ok(product)
    }

    pub(in crate::engine) fn power(&self, base: &Value, exponent: &Value) -> Outcome<Value> {
        if base.is_one() {
            return Ok(base.clone());
        }
        if let Some(whole) = exponent.to_integer() {
            let whole = if (-base).is_one() { whole % 2 } else { whole };
            return Ok(base.power(small(&whole.into())?)?);
        }
        if base.is_zero() {
            return self.power_of_zero(exponent);
        }
        let mut product = Value::integer(1);
        for mut term in single_terms(exponent)? {
            if let Some(number) = term.to_number().cloned() {
                let whole = RBig::from(number.floor());
                product = product * base.power(small(&whole)?)?;
                term = Value::rational(&(number - whole));
            }
            if !term.is_zero() {
                product = product * self.deeper(|| self.power_by_one_term(base, &term))?;
            }
        }
        Ok(product)
    }

    fn power_of_zero(&self, exponent: &Value) -> Outcome<Value> {
        if self.is_positive(&-exponent) {
            return Err(BadFormula::DivisionByZero.into());
        }
        if self.is_integer(exponent) {
            return self.tie(exponent);
        }
        self.require(Note::Positive(exponent.clone()))?;
        Ok(Value::integer(0))
    }

    fn power_by_one_term(&self, base: &Value, exponent: &Value) -> Outcome<Value> {
        let is_integer = self.is_integer(exponent);
        let split = if is_integer { oriented(base) } else { self.positive_factors(base)? };
        let mut product = Value::integer(1);
        if split.is_negated {
            let (unit, multiple) = as_multiple(exponent)?;
            if !unit.number().is_one() || unit.atoms() == 0 {
                return Err(Reason::NoValue.into());
            }
            self.require(Note::Integer(unit.clone()))?;
            if multiple % 2 != 0 {
                product = self.intern(Head::Power, vec![Value::integer(-1), unit])?;
            }
        }
        for (factor, times) in split.factors {
            let exponent = exponent * i64::from(times);
            let atom = factor.to_atom().map(|id| self.atom(id));
            product = product
                * match atom.as_ref().map(|atom| (&atom.head, &atom.parts)) {
                    Some((Head::Exp, parts)) => self.exp(&(&parts[0] * exponent))?,
                    Some((Head::Power, parts)) => self.power(&parts[0], &(&parts[1] * exponent))?,
                    _ if exponent.to_integer().is_some() => self.power(&factor, &exponent)?,
                    _ => {
                        let (unit, multiple) = as_multiple(&exponent)?;
                        self.intern(Head::Power, vec![factor, unit])?.raised(multiple)
                    }
                };
        }
        Ok(product)
    }

    /// Splits a base into factors that are positive, provably or by a noted assumption.
    fn positive_factors(&self, base: &Value) -> Outcome<Split> {
        let Split { mut factors, mut is_negated } = oriented(base);
        let mut unproved = Vec::new();
        for (place, (factor, times)) in factors.iter_mut().enumerate() {
            match self.sign(factor) {
                Some(sign) if sign.is_negative => {
                    *factor = -&*factor;
                    is_negated ^= *times % 2 != 0;
                }
                Some(_) => {}
                // The root of (a − b)² is not a − b.
                None if *times % 2 == 0 && factor.to_atom().is_none() => {
                    (*factor, *times) = (factor.raised(2), *times / 2);
                }
                None => unproved.push(place),
            }
        }
        let is_sum = |place: &&usize| factors[**place].0.to_atom().is_none();
        if let Some(&place) = unproved.iter().find(is_sum).filter(|_| is_negated) {
            (factors[place].0, is_negated) = (-&factors[place].0, false);
        }
        if !matches!(&factors[..], [(only, 1)] if only.to_atom().is_none_or(|id| self.atom(id).head != Head::Power))
        {
            for place in unproved {
                self.require(Note::Positive(factors[place].0.clone()))?;
            }
        }
        Ok(Split { factors, is_negated })
    }

    pub(in crate::engine) fn log(&self, argument: &Value) -> Outcome<Value> {
        if argument.is_zero() {
            return Err(Reason::NoValue.into());
        }
        let Split { factors, is_negated: false } = self.positive_factors(argument)? else {
            return Err(Reason::NoValue.into());
        };
        let mut sum = Value::integer(0);
        for (factor, times) in factors {
            let atom = factor.to_atom().map(|id| self.atom(id));
            let logarithm = match atom.as_ref().map(|atom| (&atom.head, &atom.parts)) {
                Some((Head::Exp, parts)) => parts[0].clone(),
                Some((Head::Power, parts)) => &parts[1] * self.deeper(|| self.log(&parts[0]))?,
                _ => self.intern(Head::Log, vec![factor])?,
            };
            sum = sum + logarithm * i64::from(times);
        }
        Ok(sum)
    }
}

/// Splits a base other than zero, turning each sum so that its constant is positive, as in 1 − p.
fn oriented(base: &Value) -> Split {
    let number = base.number();
    let mut is_negated = *number < RBig::ZERO;
    let mut factors = primes(number.numerator().unsigned_abs(), 1);
    factors.extend(primes(number.denominator().clone(), -1));
    for (factor, times) in base.factors() {
        let is_turned = *factor.without(Set::MAX).number() < RBig::ZERO;
        is_negated ^= is_turned && times % 2 != 0;
        factors.push((if is_turned { -factor } else { factor }, times));
    }
    Split { factors, is_negated }
}
