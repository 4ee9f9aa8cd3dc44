//! High-precision floats, and a [`Field`] of them that carries the reason for a missing value.

use std::ops::{Add, Div, Mul, Sub};

use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use femtocheck_model::Missing;

use crate::Field;

/// Its exponent is an `isize`, so on a 64-bit machine e^(−10⁹) is an ordinary number.
pub(crate) type Float = FBig<HalfEven, 2>;

/// The exact value of `x`, to be worked on with `bits` of precision.
pub(crate) fn float(x: f64, bits: usize) -> Float {
    Float::try_from(x).expect("the model holds finite values").with_precision(bits).value()
}

pub(crate) fn is_zero(x: &Float) -> bool {
    x.repr().significand().is_zero()
}

#[derive(Debug, Clone)]
pub(crate) struct Real(pub Result<Float, Missing>);

impl Real {
    fn combine(self, other: Self, operation: impl FnOnce(Float, Float) -> Float) -> Self {
        Self(self.0.and_then(|left| Ok(operation(left, other.0?))))
    }
}

impl From<Float> for Real {
    fn from(value: Float) -> Self {
        Self(Ok(value))
    }
}

impl Field for Real {
    fn integer(n: i32) -> Self {
        // An operation takes the higher precision of its operands.
        Float::from(n).into()
    }
}

impl Add for Real {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.combine(other, Float::add)
    }
}

impl Sub for Real {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.combine(other, Float::sub)
    }
}

impl Mul for Real {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.combine(other, Float::mul)
    }
}

impl Div for Real {
    type Output = Self;

    /// The only divisor that can vanish is the probability of a conditioning event.
    fn div(self, other: Self) -> Self {
        match &other.0 {
            Ok(divisor) if is_zero(divisor) => Self(Err(Missing::Undefined)),
            _ => self.combine(other, Float::div),
        }
    }
}
