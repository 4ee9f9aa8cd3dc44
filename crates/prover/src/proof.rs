//! Decides formulas in the full syntax, which has probabilities, means and integrals too.

use std::fmt;

use femtocheck_calculus::{Calculator, Comparison, Condition, Outcome, Reason};
use femtocheck_model::{Accounting, Verdict};
use femtocheck_notation::{Formula, Name, Op};
use femtocheck_numeric::{Finding, counterexample};

use crate::names::{COUNTS, STAYS, TIMES};
use crate::paper::{NO_VALUE, paper_model, without_counts};
use crate::{BadFormula, Decision, decide_identity};

/// A verdict with its reason.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// Whether the formulas are equal for all residence laws.
    pub verdict: Verdict,
    /// Why, in a phrase. If they are equal, it says where a formula is 0/0.
    pub reason: String,
}

/// Why a formula means nothing, or which limit it is past.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct BadInput(String);

impl fmt::Display for BadInput {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for BadInput {}

impl Proof {
    fn inconclusive(reason: impl ToString) -> Self {
        Self { verdict: Verdict::Inconclusive, reason: reason.to_string() }
    }

    fn of(decision: Decision, singular: &[Formula]) -> Self {
        let mut reason = decision.to_string();
        let mut places: Vec<_> = singular.iter().map(Formula::to_string).collect();
        places.sort();
        places.dedup();
        if decision == Decision::Holds && !places.is_empty() {
            reason += &format!("; as written it is 0/0 where {}", places.join(" or "));
        }
        Self { verdict: decision.verdict(), reason }
    }
}

/// Whether two formulas are equal. Each name in them stands for its true value in `accounting`.
///
/// # Errors
/// A time or a count stands outside any mean, a divisor is identically zero, or a formula is past
/// a limit.
pub fn decide_formulas(
    left: &Formula,
    right: &Formula,
    accounting: Accounting,
) -> Result<Proof, BadInput> {
    if let Some(name) = [left, right].into_iter().find_map(|side| unbound(side, &mut Vec::new())) {
        return Err(BadInput(format!(
            "`{name}` is random, and has no value here: it must stand inside Pr or E, or be the variable of an integral"
        )));
    }
    // Arithmetic and series alone have a quicker engine.
    let plain = left.to_expr().zip(right.to_expr());
    match plain.map(|(left, right)| decide_identity(&left, &right, accounting)) {
        None | Some(Err(BadFormula::UnknownName)) => by_calculus(left, right, accounting, true),
        Some(Err(bad)) => Err(BadInput(bad.to_string())),
        Some(Ok(Decision::Holds)) => {
            Ok(Proof::of(Decision::Holds, &singular([left, right], accounting)))
        }
        Some(Ok(Decision::Refuted)) => Ok(Proof::of(Decision::Refuted, &[])),
        Some(Ok(undecided @ Decision::Inconclusive(_))) => {
            let second = by_calculus(left, right, accounting, false).ok();
            let decided = second.filter(|proof| proof.verdict != Verdict::Inconclusive);
            Ok(decided.unwrap_or_else(|| Proof::of(undecided, &[])))
        }
    }
}

/// The exact value of `formula` in the rates and the transforms, if it can be written so.
pub fn simplified(formula: &Formula, accounting: Accounting) -> Option<Formula> {
    let value = Calculator::new(paper_model(accounting))
        .simplified(&without_counts(formula, accounting).ok()?)?;
    (!lacks_value(&value)).then_some(value)
}

fn by_calculus(
    left: &Formula,
    right: &Formula,
    accounting: Accounting,
    may_use_numbers: bool,
) -> Result<Proof, BadInput> {
    let written = [left, right];
    let [left, right] = &match [left, right].map(|side| without_counts(side, accounting)) {
        [Ok(left), Ok(right)] => [left, right],
        [Err(reason), _] | [_, Err(reason)] => return Ok(Proof::inconclusive(reason)),
    };
    let model = paper_model(accounting);
    let mut calculator = Calculator::new(model);
    let Comparison { outcome, conditions, opaque, independent, singular, .. } =
        calculator.compare(left, right);
    if let Some(name) = opaque.first() {
        return Err(BadInput(format!("`{name}` is no name of the paper, and nothing binds it")));
    }
    if let Outcome::Undecided(reason) = outcome {
        // Rewriting the counts turns "given A" into a division by Pr[A], which may be the zero.
        if reason == Reason::Arithmetic(BadFormula::DivisionByZero) && written != [left, right] {
            return Ok(Proof::inconclusive("a condition is impossible, or a divisor is zero"));
        }
        return if reason.is_bad_input() {
            Err(BadInput(reason.to_string()))
        } else {
            Ok(Proof::inconclusive(reason))
        };
    }
    let mut is_undefined =
        |side| lacks_value(side) && calculator.simplified(side).is_none_or(|it| lacks_value(&it));
    if is_undefined(left) || is_undefined(right) {
        return Ok(Proof::inconclusive(
            "it speaks of a stay, or a number of crossings, that the session cannot have",
        ));
    }
    let is_confirmed =
        || may_use_numbers && matches!(counterexample(model, left, right), Finding::Differs(_));
    Ok(match conditions.iter().find(|condition| **condition != Condition::Divisors) {
        None if outcome == Outcome::Equal => Proof::of(Decision::Holds, &singular),
        _ if outcome == Outcome::Different && (independent || is_confirmed()) => {
            Proof::of(Decision::Refuted, &[])
        }
        Some(condition) => Proof::inconclusive(format!(
            "it may diverge or have no value: it is not proved that {}",
            condition.words(&Formula::to_string)
        )),
        None => {
            Proof::inconclusive("the exact forms differ, but through terms that may be related")
        }
    })
}

fn lacks_value(formula: &Formula) -> bool {
    formula.mentions(NO_VALUE)
}

/// A time or a count that stands outside every probability and mean, and is not `bound`.
fn unbound<'f>(formula: &'f Formula, bound: &mut Vec<&'f Name>) -> Option<&'f Name> {
    let is_random =
        |name: &str| TIMES.contains(&name) || COUNTS.contains(&name) || STAYS.contains(&name);
    match formula {
        Formula::Statistic(..) => return None,
        Formula::Symbol(name) | Formula::Call(name, _) | Formula::Derivative(name, ..)
            if is_random(name) && !bound.contains(&name) =>
        {
            return Some(name);
        }
        _ => {}
    }
    formula.children().into_iter().enumerate().find_map(|(number, child)| {
        let outer = bound.len();
        bound.extend(formula.binds().filter(|_| number == 0));
        let found = unbound(child, bound);
        bound.truncate(outer);
        found
    })
}

/// The equations between rates and transforms at which a divisor in `sides` is zero.
fn singular(sides: [&Formula; 2], accounting: Accounting) -> Vec<Formula> {
    let mut divisors = Vec::new();
    for side in sides {
        side.walk(|_, node| match node {
            Formula::Mul(factors) => {
                divisors.extend(factors.iter().filter(|it| it.0 == Op::Over).map(|it| &it.1))
            }
            Formula::Pow(base, exponent) if matches!(**exponent, Formula::Neg(_)) => {
                divisors.push(base)
            }
            _ => {}
        });
    }
    let mut calculator = Calculator::new(paper_model(accounting));
    let zeros = |divisor: &Formula| {
        let reciprocal = Formula::factors(vec![(Op::Over, divisor.clone())]);
        calculator.compare(&reciprocal, &reciprocal).singular
    };
    divisors.into_iter().flat_map(zeros).collect()
}
