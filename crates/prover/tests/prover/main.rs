//! Tests of the prover's public interface.

mod calculus;
mod calculus_by_numbers;
mod decisions;
mod differences;
mod limits;
mod measurement;
mod repairs;
mod series;
mod units;

use femtocheck_model::Accounting;
use femtocheck_notation::{Expr, parse_plain};
use femtocheck_prover::{BadFormula, Decision, decide_identity, vocabulary};

fn read(text: &str) -> Expr {
    parse_plain(text, vocabulary()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Decides `LEFT = RIGHT`.
fn decided(equation: &str, accounting: Accounting) -> Result<Decision, BadFormula> {
    let (left, right) = equation.split_once('=').expect("an equation");
    decide_identity(&read(left), &read(right), accounting)
}

/// Checks the outcome of each equation in the `published` accounting.
#[track_caller]
fn all_are(expected: Result<Decision, BadFormula>, equations: &[&str]) {
    for equation in equations {
        assert_eq!(decided(equation, Accounting::Published), expected, "{equation}");
    }
}
