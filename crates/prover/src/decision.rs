//! Whether two formulas are equal for all residence laws.

use std::fmt;

use femtocheck_algebra::{BadFormula, Scalar, Stop, Undecided, Work, evaluate};
use femtocheck_model::{Accounting, Quantity, Verdict};
use femtocheck_notation::Expr;

use crate::any_laws::{AnyLaws, REFERENCE};
use crate::difference::first_difference;
use crate::names::NAMES;

/// What exact arithmetic says of a claim. `Display` gives the reason in a phrase.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Decision {
    /// The sides are the same rational function: equal for all laws, with an exponential threshold.
    Holds,
    /// The sides differ for some laws.
    Refuted,
    /// A side lies outside the decidable fragment.
    Inconclusive(Undecided),
}

impl Decision {
    /// The decision without its reason.
    pub fn verdict(self) -> Verdict {
        match self {
            Self::Holds => Verdict::Holds,
            Self::Refuted => Verdict::Refuted,
            Self::Inconclusive(_) => Verdict::Inconclusive,
        }
    }
}

impl fmt::Display for Decision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Holds => f.write_str("an exact identity, for all residence laws"),
            Self::Refuted => f.write_str("the exact difference is not zero"),
            Self::Inconclusive(reason) => reason.fmt(f),
        }
    }
}

/// Whether `formula` is `quantity`. Each symbol in it stands for its true value in `accounting`.
///
/// # Errors
/// Division by something identically zero, or a formula past a limit.
pub fn decide(
    quantity: Quantity,
    formula: &Expr,
    accounting: Accounting,
) -> Result<Decision, BadFormula> {
    decide_identity(formula, &Expr::symbol(quantity.name()), accounting)
}

/// Whether two formulas are equal.
///
/// # Errors
/// As for [`decide`].
pub fn decide_identity(
    left: &Expr,
    right: &Expr,
    accounting: Accounting,
) -> Result<Decision, BadFormula> {
    match are_equal(left, right, accounting, &mut Work::default()) {
        Ok(true) => Ok(Decision::Holds),
        Ok(false) => Ok(Decision::Refuted),
        Err(Stop::Bad(bad)) => Err(bad),
        // These obstacles vanish for particular laws, and one counterexample is enough.
        Err(Stop::Undecided(Undecided::MayDiverge | Undecided::TooManyUnknowns))
            if first_difference(left, right, accounting).is_some() =>
        {
            Ok(Decision::Refuted)
        }
        Err(Stop::Undecided(reason)) => Ok(Decision::Inconclusive(reason)),
    }
}

pub(crate) fn are_equal(
    left: &Expr,
    right: &Expr,
    accounting: Accounting,
    work: &mut Work,
) -> Result<bool, Stop> {
    let meaning = &mut REFERENCE.meaning(accounting, AnyLaws::default());
    match [left, right].map(|side| evaluate(side, &NAMES, meaning, work)) {
        [Ok(left), Ok(right)] => Ok(left.equals(&right, work)?),
        [Err(bad @ Stop::Bad(_)), _] | [_, Err(bad @ Stop::Bad(_))] => Err(bad),
        [Err(undecided), _] | [_, Err(undecided)] => Err(undecided),
    }
}
