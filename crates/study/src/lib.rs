//! The paper's tables, optimum, Algorithm 1 and statements, reproduced.

mod results;

pub use results::*;

/// How many sessions are simulated for Table II. Everything else is the same either way.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// Few, for iterating.
    Quick,
    /// Enough for a standard error of at most 0.03% in every cell.
    Full,
}
