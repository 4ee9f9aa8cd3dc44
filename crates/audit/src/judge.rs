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

#[cfg(test)]
mod tests {
    use Accounting::{Published, Specified};

    use super::*;
    use crate::Notation;

    fn checked(text: &str, accounting: Accounting) -> Result<Judgement, Error> {
        check(Quantity::Tau, &Notation::Plain.read(text).unwrap(), accounting)
    }

    /// The divisor is zero by the renewal reward theorem, which only `specified` obeys.
    #[test]
    fn a_zero_divisor_is_bad_input_only_in_the_accounting_asked_for() {
        let formula = "tau + 0/(t_b - eta_m/(eta_s*(eta_m + eta_f)))";
        assert!(checked(formula, Specified).is_err());
        let ByAccounting { published, specified } = checked(formula, Published).unwrap().verdicts;
        assert_eq!((published, specified), (Verdict::Holds, Verdict::Inconclusive));
    }

    #[test]
    fn the_command_repeats_the_question() {
        let command = |accounting| checked("sigma", accounting).unwrap().command;
        assert_eq!(command(Published), "femtocheck check tau 'sigma'");
        assert_eq!(command(Specified), "femtocheck check tau 'sigma' --accounting specified");
    }

    #[test]
    fn a_slip_too_small_for_the_numbers_is_shown_exactly() {
        let example = checked("tau + 1e-20", Published).unwrap().counterexamples.published.unwrap();
        assert_eq!(example.exact_difference.unwrap(), format!("1/{}", 10_u128.pow(20)));
        assert_eq!(example.difference.unwrap().parse(), Ok(1e-20));
    }
}
