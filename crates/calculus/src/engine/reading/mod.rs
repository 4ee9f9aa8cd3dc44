//! Walks a formula and works out its value.

mod names;
mod ranged;
mod scope;
mod statistic;

use femtocheck_notation::{Builtin, Formula, Op, Sign};

pub(super) use self::scope::Binding;
use super::{Engine, Outcome};
use crate::Reason;
use crate::value::Value;

impl Engine<'_> {
    pub(super) fn value(&self, formula: &Formula) -> Outcome<Value> {
        self.deeper(|| match formula {
            Formula::Number(number) => Ok(Value::rational(number.value())),
            Formula::Symbol(name) => self.symbol(name),
            Formula::Call(name, arguments) => self.call(name, &self.values(arguments)?),
            Formula::Derived(name, order, at) => {
                self.derived(name, &self.value(order)?, &self.value(at)?)
            }
            Formula::Neg(operand) => Ok(-self.value(operand)?),
            Formula::Add(terms) => self.sum_of_terms(terms),
            Formula::Mul(factors) => self.product_of_factors(factors),
            Formula::Pow(base, exponent) => self.written_power(base, exponent),
            Formula::Binom(n, k) => self.binomial(&self.value(n)?, &self.value(k)?),
            Formula::Apply(builtin, arguments) => self.builtin(*builtin, arguments),
            Formula::Ranged(ranged) => self.remembered(formula, || self.ranged(ranged)),
            Formula::Derivative(variable, body, order) => {
                self.written_derivative(variable, body, order)
            }
            Formula::At(variable, body, at, lower) => {
                self.bar(variable, body, at, lower.as_deref())
            }
            Formula::Limit(variable, body, to) => {
                self.written_limit(variable, body, &self.place(to)?)
            }
            Formula::Statistic(kind, of, given) => {
                self.remembered(formula, || self.statistic(formula, *kind, of, given.as_deref()))
            }
            _ => Err(Reason::NotANumber.into()),
        })
    }

    fn values(&self, formulas: &[Formula]) -> Outcome<Vec<Value>> {
        formulas.iter().map(|formula| self.value(formula)).collect()
    }

    /// A value, ∞ or −∞.
    fn place(&self, formula: &Formula) -> Outcome<Value> {
        match formula {
            Formula::Infinity => self.infinity(),
            Formula::Neg(operand) if **operand == Formula::Infinity => Ok(-self.infinity()?),
            _ => self.value(formula),
        }
    }

    fn sum_of_terms(&self, terms: &[(Sign, Formula)]) -> Outcome<Value> {
        terms.iter().try_fold(Value::integer(0), |sum, (sign, term)| {
            let term = self.value(term)?;
            Ok(if *sign == Sign::Minus { sum - term } else { sum + term })
        })
    }

    fn product_of_factors(&self, factors: &[(Op, Formula)]) -> Outcome<Value> {
        factors.iter().try_fold(Value::integer(1), |product, (op, factor)| {
            let factor = self.value(factor)?;
            if *op == Op::Over { self.quotient(&product, &factor) } else { Ok(product * factor) }
        })
    }

    fn quotient(&self, dividend: &Value, divisor: &Value) -> Outcome<Value> {
        if self.is_hidden_zero(divisor)? {
            return Err(femtocheck_algebra::BadFormula::DivisionByZero.into());
        }
        self.note_divisor(divisor);
        Ok(dividend.over(divisor)?)
    }

    fn written_power(&self, base: &Formula, exponent: &Formula) -> Outcome<Value> {
        let (base, exponent) = (self.value(base)?, self.value(exponent)?);
        if exponent.to_integer().is_some_and(|whole| whole < 0) {
            return self.quotient(&Value::integer(1), &self.power(&base, &-exponent)?);
        }
        self.power(&base, &exponent)
    }

    fn builtin(&self, builtin: Builtin, arguments: &[Formula]) -> Outcome<Value> {
        if let (Builtin::Indicator, [event]) = (builtin, arguments) {
            return self.event(event);
        }
        let values = self.values(arguments)?;
        let Some((first, rest)) = values.split_first() else {
            return Err(Reason::NotANumber.into());
        };
        match builtin {
            Builtin::Exp => self.exp(first),
            Builtin::Log => self.log(first),
            Builtin::Sqrt => self.power(first, &Value::integer(2).raised(-1)),
            Builtin::Factorial => self.factorial(first),
            Builtin::Abs => Ok(self.positive_part(first)? * 2 - first),
            Builtin::Min => rest.iter().try_fold(first.clone(), |least, next| {
                Ok(&least - self.positive_part(&(&least - next))?)
            }),
            Builtin::Max => rest.iter().try_fold(first.clone(), |most, next| {
                Ok(&most + self.positive_part(&(next - &most))?)
            }),
            _ => Err(Reason::NoClosedForm.into()),
        }
    }
}
