//! Sets the numbers beside a verdict: as its evidence, and as a check on it.

use femtocheck_model::{Accounting, Quantity, Verdict};
use femtocheck_notation::{Expr, Formula, Sign};
use femtocheck_numeric::Ball;
use femtocheck_prover::{Decision, Difference, decide, exact_difference, simplified, witness};

use crate::evidence::{Reading, SPARE, Subject, Trial, overall, setting};
use crate::{Agreement, Counterexample, Numerical, SeenBy};

/// The sessions simulated in a scenario that serves one formula alone.
const WITNESS_SESSIONS: u64 = 100_000;

/// A rounded [`Difference`] has six digits.
const ROUNDING: f64 = 1e-5;

/// The statement that a formula is `quantity` in `accounting`.
pub(crate) struct Statement<'a> {
    pub quantity: Quantity,
    pub subject: &'a Subject<'a>,
    pub accounting: Accounting,
    /// For any further simulation.
    pub seed: u64,
}

pub(crate) struct Weighed {
    pub numerical: Numerical,
    pub counterexample: Option<Counterexample>,
    /// Whether it is refuted by the calculus alone, with no number to show for it.
    pub is_unconfirmed: bool,
}

/// Whether the numbers show a difference of another size than the proof does, and the evidence.
/// Agreement is no conflict with a refutation, since a slip can be too small to see.
type Refutation = (bool, Option<Counterexample>);

impl Statement<'_> {
    pub fn weigh(&self, verdict: Verdict, readings: &[Reading]) -> Weighed {
        let integration = overall(readings, Reading::by_integration);
        let simulation = overall(readings, Reading::by_simulation);
        let differs = [integration, simulation].contains(&Agreement::Differs);
        let (conflict, counterexample) = match (verdict, self.arithmetic()) {
            (Verdict::Refuted, Some(formula)) => self.refuted_by_arithmetic(&formula, readings),
            (Verdict::Refuted, None) => self.refuted_by_calculus(readings),
            (Verdict::Holds | Verdict::Inconclusive, _) => {
                let example = clearest(readings).filter(|_| differs).map(Reading::counterexample);
                (differs && verdict == Verdict::Holds, example)
            }
        };
        Weighed {
            numerical: Numerical { integration, simulation, conflict },
            is_unconfirmed: verdict == Verdict::Refuted && counterexample.is_none() && !conflict,
            counterexample,
        }
    }

    fn arithmetic(&self) -> Option<Expr> {
        self.subject.formula.to_expr()
    }

    /// Such a formula has a rational value where the stays are Gamma with whole shapes.
    fn refuted_by_arithmetic(&self, formula: &Expr, readings: &[Reading]) -> Refutation {
        let Self { quantity, accounting, .. } = *self;
        let exact = readings.iter().find_map(|reading| {
            Some((*reading, exact_difference(quantity, formula, accounting, &reading.scenario)?))
        });
        if exact.is_none() && decide(quantity, formula, accounting) != Ok(Decision::Refuted) {
            return self.refuted_by_calculus(readings);
        }
        let conflict = exact.as_ref().is_some_and(|(reading, it)| reading.contradicts(ball(it)));
        let clearest = clearest(readings);
        let visible = clearest.filter(|reading| reading.seen_by() == SeenBy::Both);
        let exactly = || {
            let (reading, difference) = exact.filter(|(_, it)| !it.is_zero()).or_else(|| {
                let (scenario, difference) = witness(quantity, formula, accounting)?;
                Some((self.read(&Trial::of(scenario, WITNESS_SESSIONS, self.seed)), difference))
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

    /// A difference too small to see counts if its simplified form has a value other than zero, in
    /// a scenario where the formula has a value too.
    fn refuted_by_calculus(&self, readings: &[Reading]) -> Refutation {
        let (formula, quantity) = (self.subject.formula, Formula::symbol(self.quantity.name()));
        let excess = Formula::Add(vec![(Sign::Plus, formula.clone()), (Sign::Minus, quantity)]);
        let excess = simplified(&excess, self.accounting);
        let excess = excess.as_ref().and_then(|excess| {
            let value = Subject::new(excess).value(&setting(0), self.accounting)?;
            Some((readings.first()?, value.safe()))
        });
        let conflict = excess.is_some_and(|(first, excess)| first.contradicts(excess));
        let is_seen = |reading: &Reading| reading.seen_by() != SeenBy::Neither;
        let elsewhere = || {
            let trials = SPARE.map(|it| Trial::new(setting(it), WITNESS_SESSIONS, self.seed));
            trials.map(|trial| self.read(&trial)).find(is_seen)
        };
        let exactly = || {
            let (first, Ball { centre, radius }) = excess?;
            (first.formula.is_some() && radius < ROUNDING * centre.abs()).then(|| Counterexample {
                difference: Some(format!("{centre:.5e}")),
                ..first.counterexample()
            })
        };
        let seen = clearest(readings).copied().filter(is_seen).or_else(elsewhere);
        (conflict, seen.map(|reading| reading.counterexample()).or_else(exactly))
    }

    fn read(&self, trial: &Trial) -> Reading {
        trial.read(self.quantity, self.subject)[self.accounting]
    }
}

/// The first of the readings in which the most routes see a difference.
fn clearest(readings: &[Reading]) -> Option<&Reading> {
    readings.iter().rev().max_by_key(|reading| reading.seen_by())
}

fn ball(difference: &Difference) -> Ball {
    let centre = difference.rounded().parse().unwrap_or(f64::INFINITY);
    Ball::rounded(centre, ROUNDING * centre.abs())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Notation;
    use crate::evidence::Trials;

    /// Weighs a verdict on `judged` for tau, with the numbers of `evaluated`.
    fn weighed(judged: &str, verdict: Verdict, evaluated: &str) -> Weighed {
        let formulas = [judged, evaluated].map(|text| Notation::Plain.read_formula(text).unwrap());
        let [subject, evaluated] = &formulas.each_ref().map(Subject::new);
        let (quantity, accounting) = (Quantity::Tau, Accounting::Published);
        let readings = Trials::new([], 20_000, 1).read(quantity, evaluated).published;
        Statement { quantity, subject, accounting, seed: 1 }.weigh(verdict, &readings)
    }

    #[test]
    fn a_false_proof_conflicts_with_the_numbers() {
        for (text, verdict, conflicts) in [
            ("sigma", Verdict::Holds, false),
            ("xi", Verdict::Holds, true),
            ("sigma*(1 + 1e-9)", Verdict::Holds, true),
            ("E(psi_f | t_s < psi_f)", Verdict::Holds, true),
            ("xi", Verdict::Refuted, false),
            ("sigma*(1 + 1e-20)", Verdict::Refuted, false),
        ] {
            let found = weighed(text, verdict, text).numerical.conflict;
            assert_eq!(found, conflicts, "{text} {verdict}");
        }
    }

    #[test]
    fn a_false_refutation_conflicts_with_the_numbers() {
        for judged in ["xi", "E(t_f | t_s > t_f)"] {
            assert!(weighed(judged, Verdict::Refuted, "sigma").numerical.conflict, "{judged}");
        }
    }

    #[test]
    fn a_refutation_by_the_calculus_needs_a_number() {
        let is_unconfirmed = |text| weighed(text, Verdict::Refuted, text).is_unconfirmed;
        assert!(is_unconfirmed("E(psi_f | t_s > psi_f)"));
        assert!(!is_unconfirmed("E(psi_f | t_s > psi_f) + 1e-20"));
        assert!(!is_unconfirmed("E(psi_f | t_o > psi_f)"));
    }
}
