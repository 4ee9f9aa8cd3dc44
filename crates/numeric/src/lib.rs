//! The floating-point value of a formula, with a bound on its error.
//!
//! Integrals are integrated as they stand, series are added term by term, derivatives and limits
//! are extrapolated, and probabilities and means are integrated or sampled. Nothing is simplified
//! first, and of the exact engines only the declarations in a [`Model`](femtocheck_calculus::Model)
//! are read. So these values are a check on those engines.
//!
//! Rounding is bounded rigorously. The error of cutting off an integral, a series or an
//! extrapolation is estimated from how it settles, and one that does not settle has no value.
//!
//! [`evaluate`] takes the meaning of names from the caller's [`Names`]. [`counterexample`] chooses
//! values for a model's names, and compares two formulas.
//!
//! ```
//! use femtocheck_calculus::{Domain, Law, Meaning, Model};
//! use femtocheck_notation::{Formula, Vocabulary, parse_formula};
//! use femtocheck_numeric::{Finding, counterexample};
//!
//! let mut model = Model::default();
//! model.declare("mu", Meaning::Parameter(Domain::Positive));
//! model.declare("t", Meaning::Time(Law::Exponential(Formula::symbol("mu"))));
//! let read = |text| parse_formula(text, &Vocabulary::open());
//! let (mean, right, wrong) = (read("E(t | t > 1)")?, read("1 + 1/mu")?, read("1/mu")?);
//! assert_eq!(counterexample(&model, &mean, &right), Finding::Agrees);
//! assert!(matches!(counterexample(&model, &mean, &wrong), Finding::Differs(_)));
//! # Ok::<(), femtocheck_notation::SyntaxError>(())
//! ```

mod ball;
mod compile;
mod counterexample;
mod erlang;
mod extrapolate;
mod instance;
mod law;
mod machine;
mod names;
mod plan;
mod program;
mod quadrature;
mod table;

pub use ball::Ball;
pub use counterexample::{Counterexample, Finding, counterexample};
use femtocheck_notation::Formula;
pub use instance::ChosenLaw;
pub use law::{Law, Random, integrated_transform};
pub use names::{Meaning, Names, Sequence};
pub use plan::{Failure, Method, Plan, SAMPLING_ERRORS, Value};
pub use table::{Column, Table};

/// The value of `formula`.
///
/// # Errors
/// It has no value, or the plan does not reach it.
pub fn evaluate(formula: &Formula, names: &dyn Names, plan: Plan) -> Result<Value, Failure> {
    let program = compile::compile(formula, names, plan)?;
    let ball = machine::Machine::new(&program, plan).value(program.root)?;
    Ok(Value { ball, method: program.method })
}
