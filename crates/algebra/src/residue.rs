//! Arithmetic modulo a prime: a fingerprint of a value that costs a few nanoseconds.

use std::ops::{Add, Mul, Neg, Sub};

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::limits::{MAX_INDEX, Work};
use crate::scalar::Scalar;
use crate::stop::BadFormula;

const PRIME: u64 = (1 << 61) - 1;

/// A value modulo 2⁶¹ − 1.
///
/// Formulas whose residues differ are different (the identity test of Schwartz, Journal of the ACM
/// 27(4), 1980). Equal residues prove nothing, and only select what is worth proving. It is held as
/// a quotient, so that division needs no modular inverse.
#[derive(Debug, Clone, Copy)]
pub struct Residue {
    above: u64,
    below: u64,
}

#[inline(always)]
fn add(a: u64, b: u64) -> u64 {
    let sum = a + b;
    if sum >= PRIME { sum - PRIME } else { sum }
}

#[inline(always)]
fn multiply(a: u64, b: u64) -> u64 {
    let product = u128::from(a).wrapping_mul(u128::from(b));
    add(product as u64 & PRIME, (product >> 61) as u64)
}

fn raise(mut base: u64, mut exponent: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = multiply(result, base);
        }
        base = multiply(base, base);
        exponent >>= 1;
    }
    result
}

fn reduce(value: &IBig) -> u64 {
    let remainder = i64::try_from(value).unwrap_or_else(|_| value % PRIME as i64);
    remainder.rem_euclid(PRIME as i64) as u64
}

impl Residue {
    /// A value that bears no simple relation to those of other seeds.
    pub fn arbitrary(seed: u64) -> Self {
        // The output function of SplitMix64 (Steele, Lea and Flood, OOPSLA 2014).
        let mut mixed = seed.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        Self::from_key(mixed ^ (mixed >> 31))
    }

    /// The value at `self` of a function about which nothing is known, told apart by its number.
    pub fn through_unknown(self, function: usize) -> Self {
        Self::arbitrary(self.key() ^ Self::arbitrary(!(function as u64)).above)
    }

    /// A number that equal residues share.
    pub fn key(self) -> u64 {
        if self.below == 1 {
            self.above
        } else {
            multiply(self.above, raise(self.below, PRIME - 2))
        }
    }

    pub(crate) fn from_key(key: u64) -> Self {
        Self { above: key % PRIME, below: 1 }
    }

    pub(crate) fn whole(value: &IBig) -> Self {
        Self { above: reduce(value), below: 1 }
    }

    /// The keys of many values, for the price of one inverse, by Montgomery's simultaneous
    /// inversion (Mathematics of Computation 48, 1987, 243–264).
    pub(crate) fn keys(values: &[Self]) -> Vec<u64> {
        let below = |value: &Self| value.below.max(1);
        let mut keys = Vec::with_capacity(values.len());
        let mut product = 1;
        for value in values {
            keys.push(product);
            product = multiply(product, below(value));
        }
        let mut inverse = raise(product, PRIME - 2);
        for (key, value) in keys.iter_mut().zip(values).rev() {
            *key = multiply(multiply(*key, inverse), value.above);
            inverse = multiply(inverse, below(value));
        }
        keys
    }

    /// `1/self`, which for zero is a value that means nothing.
    pub(crate) fn flipped(self) -> Self {
        Self { above: self.below, below: self.above }
    }

    /// One of the two square roots, if there are any.
    pub(crate) fn square_root(self) -> Option<Self> {
        // The prime is 3 modulo 4, and a/b is a·b/b².
        let square = multiply(self.above, self.below);
        let root = (0..59).fold(square, |power, _| multiply(power, power));
        (multiply(root, root) == square).then_some(Self { above: root, below: self.below })
    }

    pub(crate) fn raised(self, exponent: u32) -> Self {
        Self {
            above: raise(self.above, exponent.into()),
            below: raise(self.below, exponent.into()),
        }
    }
}

impl PartialEq for Residue {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        multiply(self.above, other.below) == multiply(other.above, self.below)
    }
}

impl Add for Residue {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self {
            above: add(multiply(self.above, other.below), multiply(other.above, self.below)),
            below: multiply(self.below, other.below),
        }
    }
}

impl Neg for Residue {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { above: add(PRIME - self.above, 0), below: self.below }
    }
}

impl Sub for Residue {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Mul for Residue {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self { above: multiply(self.above, other.above), below: multiply(self.below, other.below) }
    }
}

impl Scalar for Residue {
    #[inline]
    fn integer(value: i64) -> Self {
        Self { above: value.rem_euclid(PRIME as i64) as u64, below: 1 }
    }

    fn rational(value: &RBig) -> Self {
        Self { above: reduce(value.numerator()), below: reduce(value.denominator().as_ibig()) }
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.above == 0
    }

    fn to_integer(&self) -> Option<i64> {
        let key = self.key() as i64;
        [key, key - PRIME as i64].into_iter().find(|value| value.abs() <= MAX_INDEX)
    }

    #[inline]
    fn negated(&self) -> Self {
        -*self
    }

    #[inline]
    fn inverse(&self) -> Result<Self, BadFormula> {
        if self.is_zero() { Err(BadFormula::DivisionByZero) } else { Ok(self.flipped()) }
    }

    #[inline]
    fn plus(&self, other: &Self, _: &mut Work) -> Result<Self, BadFormula> {
        Ok(*self + *other)
    }

    #[inline]
    fn times(&self, other: &Self, _: &mut Work) -> Result<Self, BadFormula> {
        Ok(*self * *other)
    }

    fn power(&self, exponent: u32, _: &mut Work) -> Result<Self, BadFormula> {
        Ok(self.raised(exponent))
    }

    #[inline]
    fn equals(&self, other: &Self, _: &mut Work) -> Result<bool, BadFormula> {
        Ok(self == other)
    }
}
