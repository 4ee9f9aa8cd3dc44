//! Exact rational functions, series and repair search.
//!
//! The crate knows no model. The caller lists its [`Names`], and gives their meaning as a [`Model`]
//! over some [`Scalar`]: [`Fraction`] for proofs, a rational number for one exact value, or
//! [`Residue`] for a quick fingerprint.
//!
//! ```
//! use femtocheck_algebra::{Fraction, Scalar, Work};
//!
//! let work = &mut Work::default();
//! let (x, one) = (Fraction::variable(0), Fraction::integer(1));
//! let quotient = x.power(2, work)?.minus(&one, work)?.over(&x.minus(&one, work)?, work)?;
//! assert!(quotient.equals(&x.plus(&one, work)?, work)?);
//! # Ok::<(), femtocheck_algebra::BadFormula>(())
//! ```

mod expansion;
mod fraction;
mod limits;
mod model;
mod monomial;
mod polynomial;
mod quotient;
mod repair;
mod residue;
mod scalar;
mod series;
mod stop;
mod tree;

pub use expansion::Expansion;
pub use fraction::{Fraction, VARIABLES, WIDE_VARIABLES, WideFraction};
pub use limits::{
    MAX_BITS, MAX_DEGREE, MAX_EXPONENT, MAX_INDEX, MAX_INDEX_DEGREE, MAX_POLYNOMIAL_TERMS,
    MAX_REPAIR_WORK, MAX_SUM_TERMS, MAX_WORK, Work,
};
pub use model::{Model, Names, Sequence};
pub use monomial::Variables;
pub use repair::{Lexicon, Repair, editing, find_repairs, find_repairs_against};
pub use residue::Residue;
pub use scalar::Scalar;
pub use series::evaluate;
pub use stop::{BadFormula, Stop, Undecided};
