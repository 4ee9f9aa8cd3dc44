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
mod hollow;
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
use femtocheck_calculus::{Calculator, Model, Outcome};
use femtocheck_notation::Formula;

use self::closed_forms::{ClosedForms, closed_forms};
use self::names::Names;
use self::probe::Probe;
use self::search::{Search, listed};
pub use self::subject::Subject;

/// The most steps of the calculus in one search. One candidate may take half of them.
const PROOF_STEPS: u64 = 600_000;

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
            Self::Slip => (400_000, 4),
            Self::Full => (8_000_000, 40),
        }
    }
}

/// Up to five repairs that make `wrong` equal to `right`, lightest first. There are none if the
/// two are equal already.
pub fn repairs(model: &Model, wrong: &Formula, right: &Formula, reach: Reach) -> Vec<Repair> {
    let mut calculator = Calculator::new(model);
    let prove = &mut |formula: &Formula| {
        let Some(left) = PROOF_STEPS.checked_sub(calculator.spent()) else { return false };
        calculator.set_budget(left.min(PROOF_STEPS / 2));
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
    let prove = &mut |formula: &Formula| !hollow::is_hollow(wrong, formula) && prove(formula);
    let (steps, proofs) = reach.budget();
    let names = &Names::new(subject, [wrong, right], reach == Reach::Full);
    let forms = match reach {
        Reach::Full => closed_forms(subject.model(), names, [wrong, right]),
        Reach::Slip => ClosedForms::new(),
    };
    let probe = Probe::new(subject, names, forms, [wrong, right], Work::new(steps));
    // A step that the numbers bear out has no slip, even if the calculus cannot prove it.
    let may_hold = !probe.as_ref().is_some_and(Probe::sees_a_difference);
    if may_hold && (reach == Reach::Slip || prove(wrong)) {
        return Vec::new();
    }
    let mut shortlist = Shortlist::new(wrong, prove, proofs);
    let Some(probe) = probe else {
        // The probe gives the right formula no value, so the likeliest edits go straight to proof.
        for edit in
            listed(wrong, names, &[], LIGHTEST..=NEAR, 100 * proofs).into_iter().take(proofs)
        {
            if let Some(formula) = edit.applied_to(wrong) {
                shortlist.consider(formula, vec![(wrong.clone(), edit)]);
            }
        }
        return shortlist.into_repairs();
    };
    let mut search = Search { wrong, right, names, probe, shortlist };
    match reach {
        Reach::Full => search.thorough(),
        Reach::Slip => search.likely(&|repaired| slip::is_likely(wrong, repaired, right)),
    }
    search.shortlist.into_repairs()
}
