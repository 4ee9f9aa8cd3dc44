//! Sets the numbers beside a verdict: as its evidence, and as a check on it.

use femtocheck_model::{Accounting, Quantity, Verdict};
use femtocheck_notation::Expr;
use femtocheck_prover::{Difference, exact_difference, witness};

use crate::numeric::{Ball, Reading, Trial, Trials, overall};
use crate::{Agreement, Counterexample, Numerical, SeenBy};

/// The sessions simulated in a scenario that serves one formula alone.
const WITNESS_SESSIONS: u64 = 100_000;

/// A rounded [`Difference`] has six digits.
const ROUNDING: f64 = 1e-5;

/// The statement that `formula` is `quantity` in `accounting`.
pub(crate) struct Statement<'a> {
    pub quantity: Quantity,
    pub formula: &'a Expr,
    pub accounting: Accounting,
}

impl Statement<'_> {
    pub fn weigh(&self, verdict: Verdict, trials: &Trials) -> (Numerical, Option<Counterexample>) {
        let readings: Vec<_> = trials.each.iter().map(|trial| self.read(trial)).collect();
        let integration = overall(&readings, Reading::by_integration);
        let simulation = overall(&readings, Reading::by_simulation);
        let differs = [integration, simulation].contains(&Agreement::Differs);
        // Of equally clear readings, `max_by_key` takes the last.
        let clearest = readings.iter().rev().max_by_key(|reading| reading.seen_by());
        let (conflict, counterexample) = match verdict {
            Verdict::Refuted => self.refutation(&readings, clearest, trials.seed),
            Verdict::Holds | Verdict::Inconclusive => {
                let counterexample = clearest.filter(|_| differs).map(Reading::counterexample);
                (differs && verdict == Verdict::Holds, counterexample)
            }
        };
        (Numerical { integration, simulation, conflict }, counterexample)
    }

    /// Agreement is no conflict with a refutation, since a slip can be too small to see. A
    /// difference of another size than the prover's is one.
    fn refutation(
        &self,
        readings: &[Reading],
        clearest: Option<&Reading>,
        seed: u64,
    ) -> (bool, Option<Counterexample>) {
        let Self { quantity, formula, accounting } = *self;
        let exact = readings.iter().find_map(|reading| {
            Some((*reading, exact_difference(quantity, formula, accounting, &reading.scenario)?))
        });
        let conflict = exact.as_ref().is_some_and(|(reading, it)| reading.contradicts(ball(it)));
        let visible = clearest.filter(|reading| reading.seen_by() == SeenBy::Both);
        let exactly = || {
            let (reading, difference) = exact.filter(|(_, it)| !it.is_zero()).or_else(|| {
                let (scenario, difference) = witness(quantity, formula, accounting)?;
                Some((self.read(&Trial::new(scenario, WITNESS_SESSIONS, seed)), difference))
            })?;
            Some(Counterexample {
                exact_difference: Some(difference.exact()),
                difference: Some(difference.rounded()),
                ..reading.counterexample()
            })
        };
        let example = visible.map(Reading::counterexample).or_else(exactly);
        (conflict, example.or_else(|| clearest.map(Reading::counterexample)))
    }

    fn read(&self, trial: &Trial) -> Reading {
        trial.read(self.quantity, self.formula, self.accounting)
    }
}

fn ball(difference: &Difference) -> Ball {
    let centre = difference.rounded().parse().unwrap_or(f64::INFINITY);
    Ball::rounded(centre, ROUNDING * centre.abs())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Notation;

    #[test]
    fn a_false_proof_conflicts_with_the_numbers() {
        let trials = Trials::new(20_000, 1);
        for (text, verdict, conflicts) in [
            ("sigma", Verdict::Holds, false),
            ("xi", Verdict::Holds, true),
            ("sigma*(1 + 1e-9)", Verdict::Holds, true),
            ("xi", Verdict::Refuted, false),
            ("sigma*(1 + 1e-20)", Verdict::Refuted, false),
        ] {
            let formula = &Notation::Plain.read(text).unwrap();
            let statement =
                Statement { quantity: Quantity::Tau, formula, accounting: Accounting::Published };
            assert_eq!(statement.weigh(verdict, &trials).0.conflict, conflicts, "{text} {verdict}");
        }
    }

    #[test]
    fn a_false_refutation_conflicts_with_the_numbers() {
        let trials = Trials::new(20_000, 1);
        let [judged, evaluated] = ["xi", "sigma"].map(|text| Notation::Plain.read(text).unwrap());
        let about = |formula| Statement {
            quantity: Quantity::Tau,
            formula,
            accounting: Accounting::Published,
        };
        let readings = [about(&evaluated).read(&trials.each[0])];
        assert!(about(&judged).refutation(&readings, None, 1).0);
    }
}
