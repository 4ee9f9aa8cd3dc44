//! Why a formula has no value.

use thiserror::Error;

use crate::limits::{
    MAX_BITS, MAX_DEGREE, MAX_EXPONENT, MAX_INDEX, MAX_INDEX_DEGREE, MAX_POLYNOMIAL_TERMS,
    MAX_SUM_TERMS, MAX_WORK,
};

/// A formula that is bad input: it means nothing, or it is past a limit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum BadFormula {
    /// A divisor is zero whatever the values of its symbols.
    #[error("division by zero: a divisor is identically zero")]
    DivisionByZero,
    /// The tree was read with another vocabulary.
    #[error("the formula uses a name that the model does not have")]
    UnknownName,
    /// See [`MAX_EXPONENT`].
    #[error("an exponent is beyond the limit of ±{MAX_EXPONENT}")]
    Exponent,
    /// See [`MAX_INDEX`].
    #[error("a sum's range or another count is beyond the limit of ±{MAX_INDEX}")]
    Index,
    /// See [`MAX_SUM_TERMS`].
    #[error("a sum's range is beyond the limit of {MAX_SUM_TERMS} terms (nested sums multiply)")]
    SumRange,
    /// See [`MAX_POLYNOMIAL_TERMS`].
    #[error("the formula expands to a polynomial beyond the limit of {MAX_POLYNOMIAL_TERMS} terms")]
    PolynomialSize,
    /// See [`MAX_DEGREE`].
    #[error("exponents multiply to a degree beyond the limit of {MAX_DEGREE}")]
    Degree,
    /// See [`MAX_INDEX_DEGREE`].
    #[error("the exponent of a summation index is beyond the limit of {MAX_INDEX_DEGREE}")]
    IndexDegree,
    /// See [`MAX_BITS`].
    #[error("a number grows beyond the limit of {MAX_BITS} bits")]
    NumberSize,
    /// See [`MAX_WORK`].
    #[error("the formula is too large: expanding it is beyond the limit of {MAX_WORK} steps")]
    TooMuchWork,
}

/// Why a formula lies outside the decidable fragment.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum Undecided {
    /// As in `x^(1/2)` or `2^x`.
    #[error("an exponent is not a whole number, nor linear in the indices of sums")]
    Exponent,
    /// As in `sum(i, 0, x, …)`.
    #[error("a summation limit is not a whole number, nor linear in the indices of outer sums")]
    Limit,
    /// As in `binom(n, 1/2)`.
    #[error("an argument that counts is not a whole number, nor linear in the indices of sums")]
    Count,
    /// As in `sum(i, 0, inf, 2^i)`.
    #[error("a series diverges")]
    Diverges,
    /// As in `sum(i, 0, inf, x^i)`, where `x` may exceed 1.
    #[error("a series may diverge: its ratio is not provably between -1 and 1")]
    MayDiverge,
    /// As in `sum(i, 1, inf, x^i/i)`.
    #[error("a series divides by an expression in its index")]
    IndexInDivisor,
    /// As in `sum(i, 1, inf, i^(-i))`.
    #[error("a power has a summation index in both base and exponent")]
    IndexInBase,
    /// As in `sum(i, 1, inf, f(i*x))`.
    #[error("a transform's argument depends on the index of a series")]
    IndexInArgument,
    /// As in `sum(i, 0, inf, binom(2*i, i)*x^i)`.
    #[error("a sum of binomial coefficients is not a case of the binomial theorem")]
    Binomial,
    /// As in `sum(i, 0, inf, sum(k, i, 500, …))`.
    #[error("a series has no general term that covers all but its first and last few terms")]
    NoGeneralTerm,
    /// Too many sums without numeric limits lie inside each other.
    #[error("series are nested more than four deep")]
    Nesting,
    /// The variables of [`Fraction`](crate::Fraction) have run out.
    #[error("the transforms are taken at too many different arguments")]
    TooManyUnknowns,
}

/// Why an evaluation stopped.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Error)]
pub enum Stop {
    /// The formula is bad input.
    #[error(transparent)]
    Bad(#[from] BadFormula),
    /// The formula may be right, but its value cannot be found.
    #[error(transparent)]
    Undecided(#[from] Undecided),
}
