//! Repairs for formulas of the model.
//!
//! Those that have only arithmetic and sums go to a search with exact fingerprints, which is the
//! quicker and finds more pairs of edits. All others go to [`femtocheck_repair`].

mod series;

use femtocheck_algebra::editing::FormulaRepair;
use femtocheck_calculus::{Calculator, Meaning, Model, Outcome};
use femtocheck_model::{Accounting, Quantity, Verdict};
use femtocheck_notation::{Expr, Formula};
use femtocheck_repair::{Reach, Subject, repairs_proved_by};

pub use self::series::repairs;
use crate::decision::{Decision, decide_identity};
use crate::names::{COUNTS, CROSSINGS, STAYS};
use crate::paper::{NO_VALUE, paper_model, without_counts};
use crate::proof::decide_formulas;

/// The most steps of the calculus in one search. One candidate may take half of them.
const PROOF_STEPS: u64 = 600_000;

/// Like [`repairs`], for a formula in the full syntax.
pub fn formula_repairs(
    quantity: Quantity,
    formula: &Formula,
    accounting: Accounting,
) -> Vec<FormulaRepair> {
    repairs_against(formula, &Formula::symbol(quantity.name()), accounting)
}

/// Up to five proved repairs that make `wrong` equal to `right`, smallest edit first. There are
/// none if the two are equal already.
pub fn repairs_against(
    wrong: &Formula,
    right: &Formula,
    accounting: Accounting,
) -> Vec<FormulaRepair> {
    let mut judge =
        Judge { right, accounting, calculator: Calculator::new(paper_model(accounting)) };
    if let Some(wrong) = wrong.to_expr()
        && let Some(right) = judge.right_as_expr()
        && let Ok(decision) = decide_identity(&wrong, &right, accounting)
    {
        if decision == Decision::Holds {
            return Vec::new();
        }
        let found = series::against(&wrong, &right, accounting);
        if !found.is_empty() || decision == Decision::Refuted {
            return found;
        }
    }
    repairs_proved_by(&Paper(accounting), wrong, right, Reach::Full, &mut |it| judge.accepts(it))
}

/// Compares formulas with one that is right, within one budget.
struct Judge<'a> {
    right: &'a Formula,
    accounting: Accounting,
    calculator: Calculator<'static>,
}

impl Judge<'_> {
    fn is_equal(&mut self, formula: &Formula) -> bool {
        let left = PROOF_STEPS.saturating_sub(self.calculator.spent());
        self.calculator.set_budget(left.min(PROOF_STEPS / 2));
        match [formula, self.right].map(|side| without_counts(side, self.accounting)) {
            [Ok(formula), Ok(right)] if left > 0 => {
                self.calculator.compare(&formula, &right).outcome == Outcome::Equal
            }
            _ => false,
        }
    }

    /// The calculator rejects most wrong formulas cheaply. The rest must pass the proof that
    /// `femtocheck check` uses, so that it accepts every repair.
    fn accepts(&mut self, formula: &Formula) -> bool {
        self.is_equal(formula)
            && decide_formulas(self.right, formula, self.accounting)
                .is_ok_and(|proof| proof.verdict == Verdict::Holds)
    }

    /// The right formula, or else the name of a quantity that it equals.
    fn right_as_expr(&mut self) -> Option<Expr> {
        self.right.to_expr().or_else(|| {
            let mut names = Quantity::ALL.into_iter().map(Quantity::name);
            names.find(|name| self.is_equal(&Formula::symbol(name))).map(Expr::symbol)
        })
    }
}

struct Paper(Accounting);

impl Subject for Paper {
    fn model(&self) -> &Model {
        paper_model(self.0)
    }

    fn random_names(&self) -> Vec<(&str, usize)> {
        COUNTS.map(|name| (name, 0)).into_iter().chain(STAYS.map(|name| (name, 1))).collect()
    }

    fn in_model(&self, statistic: &Formula) -> Option<Formula> {
        without_counts(statistic, self.0).ok()
    }

    /// The model also has names that serve only to rewrite the counts.
    fn may_write(&self, name: &str) -> bool {
        let is_sequence = matches!(self.model().meaning(name), Some(Meaning::ByParity(_)));
        name != NO_VALUE && (!is_sequence || CROSSINGS.contains(&name))
    }
}
