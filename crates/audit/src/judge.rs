//! One formula: proof, units, repairs and numbers.

use femtocheck_model::{Accounting, ByAccounting, Quantity, Verdict};
use femtocheck_notation::Expr;
use femtocheck_prover::{check_units, decide};

use crate::error::Error;
use crate::names::latex;
use crate::numeric::Trials;
use crate::weigh::Statement;
use crate::{Judgement, Repair};

/// The sessions simulated in each scenario for one formula, and their seed.
const SESSIONS: u64 = 50_000;
const SEED: u64 = 1;

/// Each verdict with its reason.
pub(crate) type Proof = ByAccounting<(Verdict, String)>;

/// Judges one formula for `quantity` in both accountings, and seeks repairs in `accounting`.
///
/// # Errors
/// A division by something identically zero, or a formula past the limits of exact arithmetic.
pub fn check(
    quantity: Quantity,
    formula: &Expr,
    accounting: Accounting,
) -> Result<Judgement, Error> {
    let proof = prove(quantity, formula, accounting)?;
    Ok(judge(quantity, formula, &proof, accounting, &Trials::new(SESSIONS, SEED)))
}

/// A divisor can be zero in one accounting alone. That is bad input only in the one `asked` for.
pub(crate) fn prove(quantity: Quantity, formula: &Expr, asked: Accounting) -> Result<Proof, Error> {
    Proof::try_from_fn(|accounting| match decide(quantity, formula, accounting) {
        Ok(decision) => Ok((decision.verdict(), decision.to_string())),
        Err(bad) if accounting == asked => Err(Error::new(bad)),
        Err(bad) => Ok((Verdict::Inconclusive, bad.to_string())),
    })
}

pub(crate) fn judge(
    quantity: Quantity,
    formula: &Expr,
    proof: &Proof,
    accounting: Accounting,
    trials: &Trials,
) -> Judgement {
    let verdicts = proof.map(|(verdict, _)| *verdict);
    let weigh = |accounting| {
        Statement { quantity, formula, accounting }.weigh(verdicts[accounting], trials)
    };
    let (weighed, repairs) = rayon::join(
        || ByAccounting::from_fn(weigh),
        || match verdicts[accounting] {
            Verdict::Refuted => repairs(quantity, formula, accounting),
            Verdict::Holds | Verdict::Inconclusive => Vec::new(),
        },
    );
    let plain = formula.to_string();
    Judgement {
        command: command(quantity, &plain, accounting),
        formula: plain,
        latex: latex(formula, &[]),
        verdicts,
        reasons: proof.map(|(_, reason)| reason.clone()),
        // Faults of units can cancel, and then they explain nothing.
        units: check_units(quantity, formula).filter(|_| verdicts[accounting] != Verdict::Holds),
        repairs: repairs.iter().map(|repair| repair.formula.clone()).collect(),
        repair_details: repairs,
        counterexamples: weighed.map(|(_, counterexample)| counterexample.clone()),
        numerical: weighed.map(|(numerical, _)| *numerical),
        conflict: weighed.iter().any(|(_, (numerical, _))| numerical.conflict),
    }
}

fn repairs(quantity: Quantity, formula: &Expr, accounting: Accounting) -> Vec<Repair> {
    let found = femtocheck_prover::repairs(quantity, formula, accounting).into_iter();
    let described = found.map(|repair| Repair {
        formula: repair.formula.to_string(),
        latex: latex(&repair.formula, &[]),
        marked_printed: latex(formula, &repair.before),
        marked_repaired: latex(&repair.formula, &repair.after),
        edits: repair.edits,
    });
    described.collect()
}

/// The plain notation has no quotation mark, so single quotes protect all of it.
fn command(quantity: Quantity, formula: &str, accounting: Accounting) -> String {
    let flag = if accounting == Accounting::Specified { " --accounting specified" } else { "" };
    format!("femtocheck check {quantity} '{formula}'{flag}")
}
