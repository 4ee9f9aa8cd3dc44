//! A rational function of numbered atoms. What the atoms stand for is the engine's business.

use std::ops::{Add, Mul, Neg, Sub};

use dashu_ratio::RBig;
use femtocheck_algebra::{BadFormula, Scalar, WideFraction};

use crate::meter::metered;

/// The number of an atom.
pub(crate) type Id = usize;

/// A set of atoms, with bit n for atom n.
pub(crate) type Set = femtocheck_algebra::Variables;

pub(crate) fn members(mut set: Set) -> impl Iterator<Item = Id> {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as Id)?;
        set &= set - 1;
        Some(first)
    })
}

pub(crate) fn set_of(atoms: impl IntoIterator<Item = Id>) -> Set {
    atoms.into_iter().fold(0, |set, atom| set | 1 << atom)
}

#[derive(Debug, Clone)]
pub(crate) struct Value(WideFraction);

/// A product of powers of chosen atoms, times a coefficient that is free of them.
pub(crate) struct Term {
    pub powers: Vec<(Id, i32)>,
    pub coefficient: Value,
}

/// A sum of terms over a divisor, which is 1 unless a sum that holds the chosen atoms divides.
pub(crate) struct Terms {
    pub terms: Vec<Term>,
    pub divisor: Value,
}

impl Value {
    pub fn integer(value: i64) -> Self {
        Self(WideFraction::integer(value))
    }

    pub fn rational(value: &RBig) -> Self {
        Self(WideFraction::rational(value))
    }

    pub fn atom(atom: Id) -> Self {
        Self(WideFraction::variable(atom))
    }

    pub fn monomial(powers: &[(Id, i32)]) -> Self {
        let raised = powers.iter().map(|&(atom, exponent)| Self::atom(atom).raised(exponent));
        raised.fold(Self::integer(1), |product, power| product * power)
    }

    fn or_zero(result: Option<WideFraction>) -> Self {
        result.map_or_else(|| Self::integer(0), Self)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.to_integer() == Some(1)
    }

    /// One that is too large for an `i64` becomes the largest of the same sign and parity, so that
    /// (−1)ⁿ stays right.
    pub fn to_integer(&self) -> Option<i64> {
        let whole = self.0.to_integer()?;
        if (1 - i64::MAX..i64::MAX).contains(&whole) {
            return Some(whole);
        }
        let is_even = self.number().numerator() % 2_i8 == 0;
        Some(whole.signum() * (i64::MAX - i64::from(is_even)))
    }

    pub fn to_number(&self) -> Option<&RBig> {
        (self.atoms() == 0).then(|| self.number())
    }

    pub fn to_atom(&self) -> Option<Id> {
        self.0.to_variable()
    }

    /// The atoms that stand in it, without those inside them.
    pub fn atoms(&self) -> Set {
        self.0.variables()
    }

    /// The number by which its factors are multiplied.
    pub fn number(&self) -> &RBig {
        self.0.number()
    }

    /// Its factors, each an atom or a sum, with their exponents.
    pub fn factors(&self) -> impl Iterator<Item = (Self, i32)> + use<> {
        self.0.factors().into_iter().map(|(factor, exponent)| (Self(factor), exponent))
    }

    /// Whether the coefficients show it to be zero or less wherever all atoms are positive.
    pub fn looks_negative(&self) -> bool {
        self.0.evident_sign().is_some_and(|sign| sign.is_le())
    }

    pub fn same(&self, other: &Self) -> bool {
        metered(|work| self.0.equals(&other.0, work)) == Some(true)
    }

    pub fn over(&self, divisor: &Self) -> Result<Self, BadFormula> {
        Ok(self * Self(divisor.0.inverse()?))
    }

    /// A power, of a value that must not be zero if the exponent is negative.
    pub fn raised(&self, exponent: i32) -> Self {
        Self::or_zero(metered(|work| {
            let power = self.0.power(exponent.unsigned_abs(), work)?;
            if exponent < 0 { power.inverse() } else { Ok(power) }
        }))
    }

    /// A power of any value.
    pub fn power(&self, exponent: i32) -> Result<Self, BadFormula> {
        let is_undefined = exponent < 0 && self.is_zero();
        if is_undefined { Err(BadFormula::DivisionByZero) } else { Ok(self.raised(exponent)) }
    }

    pub fn terms(&self, atoms: Set) -> Terms {
        let Some(expansion) = metered(|work| self.0.expanded(atoms, work)) else {
            return Terms { terms: Vec::new(), divisor: Self::integer(1) };
        };
        let term = |(powers, coefficient)| Term { powers, coefficient: Self(coefficient) };
        let terms = expansion.terms.into_iter().map(term).collect();
        Terms { terms, divisor: Self(expansion.divisor) }
    }

    /// The sum of the terms that hold none of `atoms`.
    pub fn without(&self, atoms: Set) -> Self {
        let Terms { terms, divisor } = self.terms(atoms);
        let free = terms.into_iter().find(|term| term.powers.is_empty() && divisor.is_one());
        free.map_or(Self::integer(0), |term| term.coefficient)
    }

    /// The value with an image in place of each of some atoms, wherever they stand in it directly.
    pub fn replaced(&self, images: &[(Id, Self)]) -> Result<Self, BadFormula> {
        let changed = set_of(images.iter().map(|image| image.0));
        let image = |atom| images.iter().find(|image| image.0 == atom).map(|image| &image.1);
        let mut product = Self::rational(self.number());
        for (mut factor, exponent) in self.factors() {
            if factor.atoms() & changed != 0 {
                let terms = factor.terms(changed).terms.into_iter().map(|term| {
                    let powers = term.powers.iter().filter_map(|&(a, k)| Some(image(a)?.raised(k)));
                    powers.fold(term.coefficient, |product, power| product * power)
                });
                factor = terms.sum();
            }
            product = product * factor.power(exponent)?;
        }
        Ok(product)
    }
}

impl Term {
    pub fn value(&self) -> Value {
        &self.coefficient * Value::monomial(&self.powers)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $metered:ident,)*) => {$(
        impl $operator<&Value> for &Value {
            type Output = Value;

            fn $method(self, other: &Value) -> Value {
                Value::or_zero(metered(|work| self.0.$metered(&other.0, work)))
            }
        }
        operators!(@from $operator $method, &Value, Value, |other| &other);
        operators!(@from $operator $method, Value, Value, |other| &other);
        operators!(@from $operator $method, Value, &Value, |other| other);
        operators!(@from $operator $method, &Value, i64, |other| &Value::integer(other));
        operators!(@from $operator $method, Value, i64, |other| &Value::integer(other));
    )*};
    (@from $operator:ident $method:ident, $left:ty, $right:ty, |$other:ident| $borrowed:expr) => {
        impl $operator<$right> for $left {
            type Output = Value;

            fn $method(self, $other: $right) -> Value {
                <&Value as $operator<&Value>>::$method(&self, $borrowed)
            }
        }
    };
}

operators! { Add add plus, Sub sub minus, Mul mul times, }

impl Neg for &Value {
    type Output = Value;

    fn neg(self) -> Value {
        Value(self.0.negated())
    }
}

impl Neg for Value {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl std::iter::Sum for Value {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::integer(0), |sum, term| sum + term)
    }
}

/// 1 − `value`.
pub(crate) fn complement(value: &Value) -> Value {
    -value + 1
}
