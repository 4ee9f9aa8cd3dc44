//! Exact rational functions in two sizes: a quick one, and one with many variables.

use std::cmp::Ordering;
use std::sync::{Arc, LazyLock};

use dashu_ratio::RBig;

use crate::limits::Work;
use crate::polynomial::Polynomial;
use crate::quotient::{Factor, Quotient, Width};
use crate::residue::Residue;
use crate::scalar::Scalar;
use crate::stop::BadFormula;

/// How many variables a [`Fraction`] can have.
pub const VARIABLES: usize = 24;

/// How many variables a [`WideFraction`] can have.
pub const WIDE_VARIABLES: usize = 128;

/// An exact rational function of up to [`VARIABLES`] variables.
///
/// It is a number times powers of nonzero polynomials. The form is not unique, but zero is always
/// recognised, and that decides equality.
#[derive(Debug, Clone)]
pub struct Fraction(Quotient<{ VARIABLES / 4 }>);

/// Like a [`Fraction`], but of up to [`WIDE_VARIABLES`] variables, and so slower. It can also be
/// taken apart.
#[derive(Debug, Clone)]
pub struct WideFraction(pub(crate) Quotient<{ WIDE_VARIABLES / 4 }>);

macro_rules! rational_function {
    ($name:ident, $variables:ident) => {
        impl Width<{ $variables / 4 }> for Factor<{ $variables / 4 }> {
            fn variable(number: usize) -> Arc<Self> {
                static ALL: LazyLock<[Arc<Factor<{ $variables / 4 }>>; $variables]> =
                    LazyLock::new(|| std::array::from_fn(|n| Factor::new(Polynomial::variable(n))));
                Arc::clone(&ALL[number])
            }
        }

        impl $name {
            /// A variable, by its number.
            ///
            /// # Panics
            #[doc = concat!("If the number is not below [`", stringify!($variables), "`].")]
            pub fn variable(number: usize) -> Self {
                Self(Quotient::variable(number))
            }

            /// The value with `point[n]` in place of variable `n`.
            ///
            /// # Panics
            /// If `point` has no value for a variable that occurs.
            pub fn at<S: Scalar>(&self, point: &[S], work: &mut Work) -> Result<S, BadFormula> {
                self.0.at(point, work)
            }

            /// The sign wherever all variables are positive, if the coefficients show it.
            pub fn evident_sign(&self) -> Option<Ordering> {
                self.0.evident_sign()
            }

            /// The value at one fixed, arbitrary point.
            pub fn fingerprint(&self) -> Residue {
                self.0.fingerprint()
            }
        }

        impl Scalar for $name {
            fn integer(value: i64) -> Self {
                Self(Quotient::integer(value))
            }

            fn rational(value: &RBig) -> Self {
                Self(Quotient::rational(value))
            }

            fn is_zero(&self) -> bool {
                self.0.is_zero()
            }

            fn to_integer(&self) -> Option<i64> {
                self.0.to_integer()
            }

            fn negated(&self) -> Self {
                Self(self.0.negated())
            }

            fn inverse(&self) -> Result<Self, BadFormula> {
                self.0.inverse().map(Self)
            }

            fn plus(&self, other: &Self, work: &mut Work) -> Result<Self, BadFormula> {
                self.0.plus(&other.0, work).map(Self)
            }

            fn times(&self, other: &Self, work: &mut Work) -> Result<Self, BadFormula> {
                self.0.times(&other.0, work).map(Self)
            }

            fn power(&self, exponent: u32, work: &mut Work) -> Result<Self, BadFormula> {
                self.0.power(exponent, work).map(Self)
            }

            fn equals(&self, other: &Self, work: &mut Work) -> Result<bool, BadFormula> {
                self.0.equals(&other.0, work)
            }
        }
    };
}

rational_function!(Fraction, VARIABLES);
rational_function!(WideFraction, WIDE_VARIABLES);
