//! One formula: proof, units, repairs and numbers.

use femtocheck_model::{Accounting, ByAccounting, Quantity, Verdict};
use femtocheck_notation::Formula;
use femtocheck_prover::{decide_formulas, formula_repairs, formula_units};

use crate::error::Error;
use crate::evidence::{Subject, Trials, direct_checks};
use crate::spellings::latex;
use crate::weigh::{Statement, Weighed};
use crate::{DirectCheck, Judgement, Repair};

const UNCONFIRMED: &str = "the exact forms differ, but no number was found that confirms it";

/// Each verdict with its reason.
pub(crate) type Proof = ByAccounting<(Verdict, String)>;

/// A divisor can be zero in one accounting alone. That is bad input only in the one `asked` for.
pub(crate) fn prove(
    quantity: Quantity,
    formula: &Formula,
    asked: Accounting,
) -> Result<Proof, Error> {
    let left = Formula::symbol(quantity.name());
    Proof::try_from_fn(|accounting| match decide_formulas(&left, formula, accounting) {
        Ok(proof) => Ok((proof.verdict, proof.reason)),
        Err(bad) if accounting == asked => Err(Error::new(bad)),
        Err(bad) => Ok((Verdict::Inconclusive, bad.to_string())),
    })
}

/// The judgement, and the direct checks in `accounting`.
pub(crate) fn judge(
    quantity: Quantity,
    formula: &Formula,
    proof: &Proof,
    accounting: Accounting,
    trials: &Trials,
) -> (Judgement, Vec<DirectCheck>) {
    let ((weighed, checks), repairs) = rayon::join(
        || weighed(quantity, formula, proof, trials),
        || match proof[accounting].0 {
            Verdict::Refuted | Verdict::Inconclusive => repairs(quantity, formula, accounting),
            Verdict::Holds => Vec::new(),
        },
    );
    let proof = Proof::from_fn(|each| match weighed[each].is_unconfirmed {
        true => (Verdict::Inconclusive, UNCONFIRMED.to_owned()),
        false => proof[each].clone(),
    });
    let verdicts = proof.map(|(verdict, _)| *verdict);
    let plain = formula.to_string();
    let judgement = Judgement {
        command: command(quantity, &plain, accounting),
        formula: plain,
        latex: latex(formula, &[]),
        verdicts,
        reasons: proof.map(|(_, reason)| reason.clone()),
        // Faults of units can cancel, and then they explain nothing.
        units: formula_units(quantity, formula).filter(|_| verdicts[accounting] != Verdict::Holds),
        repairs: repairs.iter().map(|repair| repair.formula.clone()).collect(),
        repair_details: repairs,
        counterexamples: weighed.map(|it| it.counterexample.clone()),
        numerical: weighed.map(|it| it.numerical),
        conflict: weighed.iter().any(|(_, it)| it.numerical.conflict),
    };
    (judgement, checks[accounting].clone())
}

fn weighed(
    quantity: Quantity,
    formula: &Formula,
    proof: &Proof,
    trials: &Trials,
) -> (ByAccounting<Weighed>, ByAccounting<Vec<DirectCheck>>) {
    let subject = &Subject::new(formula);
    let readings = trials.read(quantity, subject);
    let direct = direct_checks(subject, readings.map(|all| all[0]), trials);
    let weighed = ByAccounting::from_fn(|accounting| {
        let (verdict, seed) = (proof[accounting].0, trials.seed);
        let statement = Statement { quantity, subject, accounting, seed };
        let mut weighed = statement.weigh(verdict, &readings[accounting]);
        weighed.numerical.conflict |= direct[accounting].contradicts(verdict);
        weighed
    });
    (weighed, direct.map(|it| it.checks.clone()))
}

fn repairs(quantity: Quantity, formula: &Formula, accounting: Accounting) -> Vec<Repair> {
    let described =
        formula_repairs(quantity, formula, accounting).into_iter().map(|repair| Repair {
            formula: repair.formula.to_string(),
            latex: latex(&repair.formula, &[]),
            marked_printed: latex(formula, &repair.before),
            marked_repaired: latex(&repair.formula, &repair.after),
            edits: repair.edits,
        });
    described.collect()
}

/// The only quotation mark in the plain notation is a prime, which the shell must be told to keep.
fn command(quantity: Quantity, formula: &str, accounting: Accounting) -> String {
    let formula = formula.replace('\'', r"'\''");
    let flag = if accounting == Accounting::Specified { " --accounting specified" } else { "" };
    format!("femtocheck check {quantity} '{formula}'{flag}")
}

#[cfg(test)]
mod tests {
    use Accounting::{Published, Specified};

    use super::*;
    use crate::{Notation, check_equation};

    fn checked(text: &str, accounting: Accounting) -> Result<Judgement, Error> {
        let members = Notation::Plain.read_equation(text).unwrap();
        Ok(check_equation(Quantity::Tau, &members, accounting)?.judgement)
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
        let primed = super::command(Quantity::Y1, "-Lf'(eta_s)", Published);
        assert_eq!(primed, r"femtocheck check y1 '-Lf'\''(eta_s)'");
    }

    #[test]
    fn a_slip_too_small_for_the_numbers_is_shown_exactly() {
        let example = checked("tau + 1e-20", Published).unwrap().counterexamples.published.unwrap();
        assert_eq!(example.exact_difference.unwrap(), format!("1/{}", 10_u128.pow(20)));
        assert_eq!(example.difference.unwrap().parse(), Ok(1e-20));
    }
}
