//! The paper's equations as data, and the verdicts on them.

mod error;
mod findings;
mod names;

pub use findings::{
    Agreement, Audit, Claim, Consequence, ConsequenceRow, Counterexample, Judgement, Line, Note,
    Numerical, Repair, SeenBy, Turn, UncheckedLine,
};
pub use names::{Notation, latex_name};
