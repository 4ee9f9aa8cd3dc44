//! Exact proof, numbers and repair behind one face: the calculus for any manuscript, and the
//! prover for the paper.

use std::collections::BTreeSet;

use femtocheck_audit::paper_counterexample;
use femtocheck_calculus::{Calculator, Condition, Outcome as Exact};
use femtocheck_model::{Accounting, Verdict};
use femtocheck_notation::{Accumulation, Formula, Name, write_latex};
use femtocheck_numeric::{Counterexample, Finding, counterexample};
use femtocheck_prover::{decide_formulas, repairs_against};
use femtocheck_repair::{Reach, repairs};

use crate::Mode;
use crate::meanings::{Meanings, free_names};

/// A manuscript is checked against what its authors meant to compute.
const ACCOUNTING: Accounting = Accounting::Published;

pub(super) struct Engine<'a> {
    mode: Mode,
    meanings: &'a Meanings,
    calculator: Calculator<'a>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Outcome {
    Equal,
    Different,
    Undecided(String),
}

pub(super) struct Decision {
    pub outcome: Outcome,
    /// The reason to give if the members are equal.
    pub proof: String,
    pub conditions: Vec<String>,
    /// Whether a condition rules out some of the declared values.
    pub is_restricted: bool,
    pub opaque: Vec<Name>,
    pub definitions: Vec<Name>,
}

pub(super) struct Example {
    pub words: String,
    pub numbers: Option<Counterexample>,
}

impl<'a> Engine<'a> {
    pub fn new(mode: Mode, meanings: &'a Meanings) -> Self {
        Self { mode, meanings, calculator: Calculator::new(&meanings.model) }
    }

    pub fn decide(&mut self, left: &Formula, right: &Formula) -> Decision {
        if self.mode == Mode::Paper {
            return decide_for_the_paper(left, right);
        }
        let found = self.calculator.compare(left, right);
        let spell = |it: &Formula| self.meanings.shown(&write_latex(it, &self.meanings.spellings));
        let mut proof = "exact algebra shows that the members are equal".to_owned();
        if !found.singular.is_empty() {
            let places: Vec<_> = found.singular.iter().map(spell).collect();
            proof += &format!(", except where {}, which makes a divisor zero", places.join(" or "));
        }
        // That a fraction has a value goes without saying.
        let stated = found.conditions.iter().filter(|it| **it != Condition::Divisors);
        let mut steady = BTreeSet::new();
        [left, right].into_iter().for_each(|side| add_steady(side, &found.opaque, &mut steady));
        let steady = steady.into_iter().map(|(name, variable)| {
            let [name, variable] = [name, variable].map(|it| spell(&Formula::Symbol(it)));
            format!("{name} does not vary with {variable}")
        });
        Decision {
            outcome: match found.outcome {
                Exact::Equal => Outcome::Equal,
                Exact::Different => Outcome::Different,
                Exact::Undecided(reason) => Outcome::Undecided(reason.to_string()),
            },
            proof,
            conditions: stated.map(|it| it.words(&spell)).chain(steady).collect(),
            is_restricted: found
                .conditions
                .iter()
                .any(|it| matches!(it, Condition::Inequality(_) | Condition::Whole(_))),
            opaque: found.opaque,
            definitions: found.definitions,
        }
    }

    pub fn counterexample(&self, left: &Formula, right: &Formula) -> Option<Example> {
        if self.mode == Mode::Paper {
            let words = paper_counterexample(left, right, ACCOUNTING)?;
            return Some(Example { words, numbers: None });
        }
        let Finding::Differs(found) = counterexample(&self.meanings.model, left, right) else {
            return None;
        };
        Some(Example {
            words: found.words(&|name| self.meanings.shown(name)),
            numbers: Some(found),
        })
    }

    /// Formulas near `wrong` that are proved equal to `right`, the nearest first. `origin` is
    /// equal to `right`, and is mostly a quantity's name, against which the prover searches best.
    pub fn repairs(
        &self,
        wrong: &Formula,
        right: &Formula,
        origin: &Formula,
        is_wrong: bool,
    ) -> Vec<Formula> {
        let found = match self.mode {
            Mode::Paper => repairs_against(wrong, origin, ACCOUNTING),
            _ => repairs(
                &self.meanings.model,
                wrong,
                right,
                if is_wrong { Reach::Full } else { Reach::Slip },
            ),
        };
        found.into_iter().map(|repair| repair.formula).collect()
    }
}

/// Adds each `opaque` symbol that is taken for a constant although it may well be a function, with
/// the variable: one under a derivative, or in an integrand that does not show its variable.
fn add_steady(formula: &Formula, opaque: &[Name], steady: &mut BTreeSet<(Name, Name)>) {
    formula.walk(|_, node| {
        let (variable, body) = match node {
            Formula::Derivative(variable, body, _) => (variable, &**body),
            Formula::Ranged(it)
                if it.kind == Accumulation::Integral
                    && !free_names(&it.body).contains(&it.variable) =>
            {
                (&it.variable, &it.body)
            }
            _ => return,
        };
        body.walk(|_, part| {
            if let Formula::Symbol(name) = part
                && name != variable
                && opaque.contains(name)
            {
                steady.insert((name.clone(), variable.clone()));
            }
        });
    });
}

fn decide_for_the_paper(left: &Formula, right: &Formula) -> Decision {
    let (outcome, proof) = match decide_formulas(left, right, ACCOUNTING) {
        Ok(proof) => match proof.verdict {
            Verdict::Holds => (Outcome::Equal, proof.reason),
            Verdict::Refuted => (Outcome::Different, proof.reason),
            Verdict::Inconclusive => (Outcome::Undecided(proof.reason), String::new()),
        },
        Err(fault) => (Outcome::Undecided(fault.to_string()), String::new()),
    };
    let (conditions, opaque, definitions) = Default::default();
    Decision { outcome, proof, conditions, is_restricted: false, opaque, definitions }
}
