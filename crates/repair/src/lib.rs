//! Finds the smallest edits that make one formula equal to another.
//!
//! Edits reach every part of a formula: events, conditions, integrands, limits, derivatives and
//! exponents. A floating-point probe picks out the ones that seem right, and the calculus proves
//! each before it is listed. A search stops after a fixed number of steps, so its result is the
//! same on every machine, and finding no repair does not prove that there is none.
//!
//! ```
//! use femtocheck_calculus::{Domain, Meaning, Model};
//! use femtocheck_notation::{Vocabulary, parse_formula};
//! use femtocheck_repair::{Reach, repairs};
//!
//! let mut model = Model::default();
//! model.declare("p", Meaning::Parameter(Domain::Fraction));
//! let read = |text| parse_formula(text, &Vocabulary::open());
//! let found = repairs(&model, &read("sum(i, 1, inf, p^i)")?, &read("1/(1 - p)")?, Reach::Full);
//! assert_eq!(found[0].edits, ["start the sum over i at 0"]);
//! # Ok::<(), femtocheck_notation::SyntaxError>(())
//! ```

mod candidates;
mod closed_forms;
mod names;
mod phrases;
mod probe;
mod search;
mod sites;
mod slip;
mod solve;
mod subject;
mod write;

use femtocheck_algebra::Work;
pub use femtocheck_algebra::editing::FormulaRepair as Repair;
use femtocheck_algebra::editing::{LIGHTEST, NEAR, Shortlist};
use femtocheck_calculus::{Calculator, MAX_STEPS, Model, Outcome};
use femtocheck_notation::Formula;

use self::closed_forms::{ClosedForms, closed_forms};
use self::names::Names;
use self::probe::Probe;
use self::search::{Search, listed};
pub use self::subject::Subject;

/// The most steps of the calculus in all the proofs of one search.
const PROOF_STEPS: u64 = 2 * MAX_STEPS;

/// How far a search goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reach {
    /// For a step that may well be right in its context: one small edit, which neither brings in
    /// nor removes a name, and does not make the two sides the same. It is quick.
    Slip,
    /// For a formula that is known to be wrong: any one edit, or two likely ones.
    Full,
}

impl Reach {
    /// The most steps of the probe, each about one arithmetic operation, and the most proofs.
    fn budget(self) -> (u64, usize) {
        match self {
            Self::Slip => (600_000, 4),
            Self::Full => (20_000_000, 24),
        }
    }
}

/// Up to five repairs that make `wrong` equal to `right`, lightest first.
pub fn repairs(model: &Model, wrong: &Formula, right: &Formula, reach: Reach) -> Vec<Repair> {
    let mut calculator = Calculator::new(model);
    let prove = &mut |formula: &Formula| {
        let Some(left) = PROOF_STEPS.checked_sub(calculator.spent()) else { return false };
        calculator.set_budget(left.min(MAX_STEPS));
        calculator.compare(formula, right).outcome == Outcome::Equal
    };
    repairs_proved_by(model, wrong, right, reach, prove)
}

/// Like [`repairs`], but a candidate is listed if `prove` accepts it.
pub fn repairs_proved_by(
    subject: &dyn Subject,
    wrong: &Formula,
    right: &Formula,
    reach: Reach,
    prove: &mut dyn FnMut(&Formula) -> bool,
) -> Vec<Repair> {
    let (steps, proofs) = reach.budget();
    let names = &Names::new(subject, [wrong, right], reach == Reach::Full);
    let mut shortlist = Shortlist::new(wrong, prove, proofs);
    let forms = match reach {
        Reach::Full => closed_forms(subject.model(), names, [wrong, right]),
        Reach::Slip => ClosedForms::new(),
    };
    let Some(probe) = Probe::new(subject, names, forms, [wrong, right], Work::new(steps)) else {
        // The probe gives the right formula no value, so the likeliest edits go straight to proof.
        let most = if reach == Reach::Full { 100 * proofs } else { 0 };
        for edit in listed(wrong, names, &[], LIGHTEST..=NEAR, most).into_iter().take(proofs) {
            if let Some(formula) = edit.applied_to(wrong) {
                shortlist.consider(formula, vec![(wrong.clone(), edit)]);
            }
        }
        return shortlist.into_repairs();
    };
    let mut search = Search { wrong, right, names, probe, shortlist };
    match reach {
        Reach::Full => search.thorough(),
        // A step that the numbers bear out has no slip, though the calculus could not prove it.
        Reach::Slip if !search.probe.sees_a_difference() => {}
        Reach::Slip => {
            search.likely(&|edit, repaired| slip::is_likely(wrong, edit, repaired, right))
        }
    }
    search.shortlist.into_repairs()
}
