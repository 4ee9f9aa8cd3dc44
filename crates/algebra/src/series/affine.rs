//! Whole numbers that are linear in the counters of the series being summed.

use std::array;
use std::ops::{Add, Sub};

use crate::limits::MAX_INDEX;
use crate::stop::BadFormula;

/// How many series can be open at once. Each has a counter, which runs from 0.
pub(crate) const COUNTERS: usize = 4;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Affine {
    pub constant: i64,
    pub slopes: [i64; COUNTERS],
}

impl Affine {
    pub fn number(constant: i64) -> Self {
        Self { constant, ..Self::default() }
    }

    pub fn counter(counter: usize, slope: i64) -> Self {
        Self { constant: 0, slopes: array::from_fn(|each| if each == counter { slope } else { 0 }) }
    }

    pub fn to_number(self) -> Option<i64> {
        (self.slopes == [0; COUNTERS]).then_some(self.constant)
    }

    pub fn never_rises(self) -> bool {
        self.slopes.iter().all(|&slope| slope <= 0)
    }

    /// Refuses sizes at which the arithmetic here could overflow.
    pub fn bounded(self) -> Result<Self, BadFormula> {
        let small = |value: &i64| (-MAX_INDEX..=MAX_INDEX).contains(value);
        let fits = small(&self.constant) && self.slopes.iter().all(small);
        if fits { Ok(self) } else { Err(BadFormula::Index) }
    }

    /// The form with `value` in place of a counter.
    pub fn with(self, counter: usize, value: Self) -> Result<Self, BadFormula> {
        let (mut rest, value) = (self.bounded()?, value.bounded()?);
        let slope = std::mem::take(&mut rest.slopes[counter]);
        (rest + value.map(|each| each * slope)).bounded()
    }

    /// Half, rounded down; or else a counter whose parity that depends on.
    pub fn halved(self) -> Result<Self, usize> {
        let odd = self.slopes.iter().rposition(|slope| slope % 2 != 0);
        odd.map_or_else(|| Ok(self.map(|each| each.div_euclid(2))), Err)
    }

    pub fn map(self, change: impl Fn(i64) -> i64) -> Self {
        Self { constant: change(self.constant), slopes: self.slopes.map(change) }
    }
}

impl Add for Affine {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let slopes = array::from_fn(|each| self.slopes[each] + other.slopes[each]);
        Self { constant: self.constant + other.constant, slopes }
    }
}

impl Sub for Affine {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(other.map(|each| -each))
    }
}

impl Add<i64> for Affine {
    type Output = Self;

    fn add(self, other: i64) -> Self {
        Self { constant: self.constant + other, ..self }
    }
}

impl Sub<i64> for Affine {
    type Output = Self;

    fn sub(self, other: i64) -> Self {
        Self { constant: self.constant - other, ..self }
    }
}
