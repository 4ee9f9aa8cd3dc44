//! The arithmetic that formulas are evaluated in.

use dashu_int::ops::BitTest;
use dashu_ratio::RBig;

use crate::limits::{MAX_BITS, Work};
use crate::stop::BadFormula;

/// An element of a field, whose operations are metered and may pass a limit.
pub trait Scalar: Clone {
    /// The whole number `value`.
    fn integer(value: i64) -> Self;

    /// The rational number `value`.
    fn rational(value: &RBig) -> Self;

    /// Whether this is zero.
    fn is_zero(&self) -> bool;

    /// The whole number that this is known to be, saturated at the ends of `i64`.
    fn to_integer(&self) -> Option<i64>;

    /// `-self`.
    fn negated(&self) -> Self;

    /// `1/self`.
    fn inverse(&self) -> Result<Self, BadFormula>;

    /// `self + other`.
    fn plus(&self, other: &Self, work: &mut Work) -> Result<Self, BadFormula>;

    /// `self * other`.
    fn times(&self, other: &Self, work: &mut Work) -> Result<Self, BadFormula>;

    /// `self^exponent`, where 0⁰ is 1.
    fn power(&self, exponent: u32, work: &mut Work) -> Result<Self, BadFormula>;

    /// Whether the two are equal.
    fn equals(&self, other: &Self, work: &mut Work) -> Result<bool, BadFormula>;

    /// `self - other`.
    fn minus(&self, other: &Self, work: &mut Work) -> Result<Self, BadFormula> {
        self.plus(&other.negated(), work)
    }

    /// `self / other`.
    fn over(&self, other: &Self, work: &mut Work) -> Result<Self, BadFormula> {
        self.times(&other.inverse()?, work)
    }
}

fn bits(number: &RBig) -> usize {
    number.numerator().bit_len() + number.denominator().bit_len()
}

/// Pays for making a number of this size.
fn afford(bits: usize, work: &mut Work) -> Result<(), BadFormula> {
    if bits > MAX_BITS {
        return Err(BadFormula::NumberSize);
    }
    let words = bits / 64;
    work.spend(1 + words + words * words / 128)
}

impl Scalar for RBig {
    fn integer(value: i64) -> Self {
        value.into()
    }

    fn rational(value: &RBig) -> Self {
        value.clone()
    }

    fn is_zero(&self) -> bool {
        RBig::is_zero(self)
    }

    fn to_integer(&self) -> Option<i64> {
        let beyond = || if *self < Self::ZERO { -i64::MAX } else { i64::MAX };
        self.is_int().then(|| self.numerator().try_into().unwrap_or_else(|_| beyond()))
    }

    fn negated(&self) -> Self {
        -self
    }

    fn inverse(&self) -> Result<Self, BadFormula> {
        if RBig::is_zero(self) { Err(BadFormula::DivisionByZero) } else { Ok(Self::ONE / self) }
    }

    fn plus(&self, other: &Self, work: &mut Work) -> Result<Self, BadFormula> {
        afford(bits(self) + bits(other), work)?;
        Ok(self + other)
    }

    fn times(&self, other: &Self, work: &mut Work) -> Result<Self, BadFormula> {
        afford(bits(self) + bits(other), work)?;
        Ok(self * other)
    }

    fn power(&self, exponent: u32, work: &mut Work) -> Result<Self, BadFormula> {
        // Zero and ±1 do not grow.
        let growth = if bits(self) <= 2 { 0 } else { bits(self) - 1 };
        afford(growth.saturating_mul(exponent as usize), work)?;
        Ok(if exponent == 0 { Self::ONE } else { self.pow(exponent as isize) })
    }

    fn equals(&self, other: &Self, _: &mut Work) -> Result<bool, BadFormula> {
        Ok(self == other)
    }
}
