//! The paper's equations as data, and the verdicts on them or on anyone's formulas.
//!
//! Each formula is judged twice: exactly, by the prover, and in floating point against integration
//! and simulation. The verdict is the prover's. The numbers are its evidence, and a check on it.
//!
//! ```
//! use femtocheck_audit::{Notation, check};
//! use femtocheck_model::{Accounting, Quantity, Verdict};
//!
//! let formula = Notation::Latex.read(r"\frac{\eta_m}{\eta_f + \eta_m}")?;
//! let judgement = check(Quantity::PCase1, &formula, Accounting::Published)?;
//! assert_eq!(judgement.verdicts.published, Verdict::Refuted);
//! assert_eq!(judgement.repairs[0], "eta_f/(eta_f + eta_m)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod audit;
mod checks;
mod citations;
mod claims;
mod consequence;
mod derivations;
mod equation;
mod error;
mod evidence;
mod findings;
mod judge;
mod names;
mod notation;
mod run;
mod spellings;
mod weigh;

pub use audit::{FullAudit, LatexLine, audit, audit_in_full};
pub use checks::{Derivation, DirectCheck, DirectMethod, LineChecks, Typeset};
pub use citations::MAX_LISTED;
pub use claims::{Claims, FORMAT_VERSION, MAX_FILE_BYTES, MAX_ID_LENGTH, MAX_LINES};
pub use equation::{Checked, MAX_STEPS, check, check_equation};
pub use error::Error;
pub use evidence::paper_counterexample;
pub use femtocheck_notation::{Expr, Formula, MAX_LENGTH as MAX_FORMULA_BYTES};
pub use femtocheck_prover::Measurement;
pub use findings::{
    Agreement, Audit, Claim, Consequence, ConsequenceRow, Counterexample, Judgement, Line, Note,
    Numerical, Repair, SeenBy, Turn, UncheckedLine,
};
pub use names::{latex_name, lone_quantity, read_quantity};
pub use notation::Notation;
pub use run::{PaperAudit, run};
pub use spellings::paper_spellings;
