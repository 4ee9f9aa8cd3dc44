use std::fmt;
use std::sync::Arc;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::MAX_DECIMAL_EXPONENT;
use crate::error::Fault;

/// An exact decimal number, zero or more. It prints as it was written, so `0.50` and `0.5` have
/// one value but are different nodes.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Number(Arc<Literal>);

#[derive(Debug, PartialEq, Eq, Hash)]
struct Literal {
    text: String,
    value: RBig,
    /// The bits of the nearest `f64`, kept because finding it takes a long division.
    nearest: u64,
}

impl Number {
    fn new(text: String, value: RBig) -> Self {
        let nearest = value.to_f64().value().to_bits();
        Self(Arc::new(Literal { text, value, nearest }))
    }

    /// The exact value.
    pub fn value(&self) -> &RBig {
        &self.0.value
    }

    /// The value, if it is a whole number that fits.
    pub fn to_u64(&self) -> Option<u64> {
        let value = self.value();
        value.denominator().is_one().then(|| value.numerator().try_into().ok())?
    }

    /// The nearest floating-point number, which may be 0 or infinity.
    pub fn to_f64(&self) -> f64 {
        f64::from_bits(self.0.nearest)
    }

    /// Reads the number that starts at byte `start`, and returns it with its end.
    pub(crate) fn read(source: &str, start: usize) -> Result<(Self, usize), Fault> {
        let digits_from = |at: usize| {
            let count = source[at..].bytes().take_while(u8::is_ascii_digit).count();
            &source[at..at + count]
        };
        let whole = digits_from(start);
        let mut end = start + whole.len();
        let mut decimals = "";
        if source[end..].starts_with('.') {
            decimals = digits_from(end + 1);
            end += 1 + decimals.len();
        }
        let mut exponent = 0_i64;
        if source[end..].starts_with(['e', 'E']) {
            let sign = usize::from(source[end + 1..].starts_with(['+', '-']));
            let digits = digits_from(end + 1 + sign);
            if !digits.is_empty() {
                let written = &source[end + 1..end + 1 + sign + digits.len()];
                end += 1 + written.len();
                exponent = written.parse().unwrap_or(i64::MAX);
            }
        }
        if exponent.unsigned_abs() > MAX_DECIMAL_EXPONENT.into() {
            let cause = format!("the exponent is beyond the limit of ±{MAX_DECIMAL_EXPONENT}");
            return Err(Fault::new(start..end, cause));
        }
        let digits: IBig = format!("{whole}{decimals}")
            .parse()
            .map_err(|_| Fault::new(start..end, "a number needs a digit"))?;
        let shift = exponent - decimals.len() as i64;
        let scale = UBig::from(10_u8).pow(shift.unsigned_abs() as usize);
        let value =
            if shift < 0 { RBig::from_parts(digits, scale) } else { (digits * scale).into() };
        Ok((Self::new(source[start..end].to_owned(), value), end))
    }
}

impl From<u64> for Number {
    fn from(value: u64) -> Self {
        Self::new(value.to_string(), value.into())
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.text)
    }
}
