//! Factorials and binomial coefficients.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::Head;
use crate::engine::{Engine, Outcome};
use crate::limits::{MANY_TERMS, MAX_ORDER};
use crate::value::Value;
use crate::{Reason, meter};

/// x(x − 1)…(x − count + 1).
pub(super) fn falling(x: &Value, count: i64) -> Value {
    (0..count).fold(Value::integer(1), |product, less| product * (x - less))
}

impl Engine<'_> {
    /// 1/x!
    pub(in crate::engine) fn over_factorial(&self, x: &Value) -> Outcome<Value> {
        match x.to_integer() {
            Some(..0) => Ok(Value::integer(0)),
            Some(whole @ 0..=MANY_TERMS) => {
                meter::spend(whole as usize)?;
                let factorial: UBig = (1..=whole as u64).map(UBig::from).product();
                Ok(Value::rational(&RBig::from_parts(1.into(), factorial)))
            }
            Some(_) => Err(Reason::Order.into()),
            None if self.is_integer(x) && self.is_positive(&-x) => Ok(Value::integer(0)),
            None => self.intern(Head::OverFactorial, vec![x.clone()]),
        }
    }

    pub(in crate::engine) fn factorial(&self, x: &Value) -> Outcome<Value> {
        let reciprocal = self.over_factorial(x)?;
        self.note_divisor(&reciprocal);
        Ok(reciprocal.power(-1).map_err(|_| Reason::NoValue)?)
    }

    pub(in crate::engine) fn binomial(&self, n: &Value, k: &Value) -> Outcome<Value> {
        // Books differ on the value when n is negative.
        if self.is_integer(n) && self.is_positive(&-n) {
            return Err(Reason::NoValue.into());
        }
        let rest = n - k;
        for few in [k, &rest] {
            if let Some(count @ ..=MAX_ORDER) = few.to_integer() {
                return Ok(falling(n, count) * self.over_factorial(few)?);
            }
        }
        Ok(self.factorial(n)? * self.over_factorial(k)? * self.over_factorial(&rest)?)
    }
}
