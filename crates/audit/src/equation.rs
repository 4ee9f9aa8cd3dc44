//! One formula or one whole equation, as `check` judges it.

use femtocheck_model::{Accounting, Quantity, Verdict};
use femtocheck_notation::{Expr, Formula};
use serde::Serialize;

use crate::audit::lines;
use crate::error::{Error, clipped};
use crate::evidence::Trials;
use crate::judge::{judge, prove};
use crate::names::lone_quantity;
use crate::{DirectCheck, Judgement, Line};

/// The most `=` signs in one equation.
pub const MAX_STEPS: usize = 100;

/// The sessions simulated in each scenario, and their seed.
const SESSIONS: u64 = 50_000;
const SEED: u64 = 1;

/// The verdicts on an equation. It holds only if every line of it does.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Checked {
    /// The line that decides: the first that is refuted, or else the first that is inconclusive,
    /// or else the last. In the other accounting, the verdict and its evidence are those of the
    /// line that decides there.
    #[serde(flatten)]
    pub judgement: Judgement,
    /// That line, evaluated as it stands.
    pub checks: Vec<DirectCheck>,
    /// Every line, if there are several.
    pub lines: Vec<Line>,
}

/// Judges one formula for `quantity` in both accountings, and seeks repairs in `accounting`.
///
/// # Errors
/// A division by something identically zero, or a formula past the limits of exact arithmetic.
pub fn check(
    quantity: Quantity,
    formula: &Expr,
    accounting: Accounting,
) -> Result<Judgement, Error> {
    Ok(check_equation(quantity, &[formula.into()], accounting)?.judgement)
}

/// Like [`check`], for any formula, or for the members of an equation whose left side is
/// `quantity`. Each member is compared with the quantity.
///
/// # Errors
/// As for [`check`]; and no member, too many, or a left side that is not the quantity.
pub fn check_equation(
    quantity: Quantity,
    members: &[Formula],
    accounting: Accounting,
) -> Result<Checked, Error> {
    let formulas = match members {
        [] => return Err(Error::new("the formula is empty")),
        _ if members.len() > MAX_STEPS + 1 => {
            return Err(Error::new(format!("there are more than the limit of {MAX_STEPS} `=`")));
        }
        [left, rest @ ..] if !rest.is_empty() && lone_quantity(left) == Some(quantity) => rest,
        [left, _, ..] => check_left_side(quantity, left, accounting).map(|()| members)?,
        [_] => members,
    };
    let proofs = Error::gather((1..).zip(formulas).map(|(line, formula)| {
        let proof = prove(quantity, formula, accounting);
        proof.map_err(|error| if formulas.len() > 1 { error.at_line(line) } else { error })
    }))?;
    let trials = Trials::new(formulas, SESSIONS, SEED);
    let judged = formulas.iter().zip(&proofs);
    let (judgements, mut checks): (Vec<_>, Vec<_>) =
        judged.map(|(formula, proof)| judge(quantity, formula, proof, accounting, &trials)).unzip();
    let judgement = of_whole(&judgements, accounting);
    let checks = checks.swap_remove(deciding(&judgements, accounting));
    let several = if judgements.len() > 1 { judgements } else { Vec::new() };
    Ok(Checked { judgement, checks, lines: lines((1..).zip(several).collect(), accounting) })
}

/// An equation about something else may well be true, so it is refused and not refuted.
fn check_left_side(quantity: Quantity, left: &Formula, asked: Accounting) -> Result<(), Error> {
    if prove(quantity, left, asked)?[asked].0 == Verdict::Holds {
        return Ok(());
    }
    let advice = match lone_quantity(left) {
        Some(other) => format!("Name `{other}` as the quantity"),
        None => format!("To judge it as a formula for {quantity}, put the quantity and `=` first"),
    };
    let left = clipped(&left.to_string());
    Err(Error::new(format!("the left side, `{left}`, is not shown to be {quantity}.\n{advice}.")))
}

fn deciding(judgements: &[Judgement], accounting: Accounting) -> usize {
    let first = |verdict| judgements.iter().position(|it| it.verdicts[accounting] == verdict);
    first(Verdict::Refuted).or(first(Verdict::Inconclusive)).unwrap_or(judgements.len() - 1)
}

fn of_whole(judgements: &[Judgement], asked: Accounting) -> Judgement {
    let mut whole = judgements[deciding(judgements, asked)].clone();
    for accounting in Accounting::ALL {
        let line = &judgements[deciding(judgements, accounting)];
        whole.verdicts[accounting] = line.verdicts[accounting];
        whole.reasons[accounting].clone_from(&line.reasons[accounting]);
        whole.counterexamples[accounting].clone_from(&line.counterexamples[accounting]);
        whole.numerical[accounting] = line.numerical[accounting];
    }
    whole.conflict = judgements.iter().any(|line| line.conflict);
    whole
}
