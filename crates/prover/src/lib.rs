//! Decides and repairs formulas of the femtocell model exactly.
//!
//! A name stands for its value in [`femtocheck_closed::formulas`], worked out over rational
//! functions. So proofs rest on the very formulas that integration and simulation check.
//!
//! ```
//! use femtocheck_model::{Accounting::Published, Quantity::Alpha};
//! use femtocheck_notation::parse_plain;
//! use femtocheck_prover::{Decision, decide, vocabulary};
//!
//! let right = parse_plain("1 - Lf(eta_o + eta_s)/Lf(eta_s)", vocabulary())?;
//! assert_eq!(decide(Alpha, &right, Published)?, Decision::Holds);
//!
//! let wrong = parse_plain("1 - Lf(eta_o + eta_s)/Lm(eta_s)", vocabulary())?;
//! assert_eq!(decide(Alpha, &wrong, Published)?, Decision::Refuted);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod any_laws;
mod convergence;
mod decision;
mod derivations;
mod difference;
mod meaning;
mod measure;
mod names;
mod paper;
mod proof;
mod repair;
mod units;

pub use decision::{Decision, decide, decide_identity};
pub use derivations::{Derivation, derivations};
pub use difference::{Difference, exact_difference, witness};
pub use femtocheck_algebra::editing::FormulaRepair;
pub use femtocheck_algebra::{BadFormula, Repair, Undecided};
pub use measure::{
    Measurement, OfKind, RewriteCounts, RightFormula, RightLine, SlipCounts, measure, measure_lines,
};
pub use names::{formula_vocabulary, vocabulary};
pub use paper::{paper_model, without_counts};
pub use proof::{BadInput, Proof, decide_formulas, simplified};
pub use repair::{formula_repairs, repairs, repairs_against};
pub use units::{check_units, formula_units};
