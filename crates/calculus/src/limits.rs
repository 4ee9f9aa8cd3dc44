//! The limits on what is worked out, besides those of [`femtocheck_algebra`].

/// The most steps in one comparison. A step is about one operation on a term.
pub const MAX_STEPS: u64 = 2_000_000;

/// The most sums, integrals, derivatives and limits inside each other.
pub const MAX_NESTING: usize = 10;

/// The most atoms, such as symbols and values of a transform, that are in use at once.
pub const MAX_UNKNOWNS: usize = femtocheck_algebra::WIDE_VARIABLES;

/// The highest order of a derivative, and the highest power of a variable that is integrated or
/// summed.
pub const MAX_ORDER: i64 = 40;

/// The deepest nesting of a formula, with its definitions written out.
pub const MAX_DEPTH: usize = 300;

/// So many terms are written out one by one in preference to a general formula.
pub(crate) const FEW_TERMS: i64 = 24;

/// The most terms that are written out when there is no general formula, and the largest number
/// whose factorial is worked out.
pub(crate) const MANY_TERMS: i64 = 2_000;
