//! Decides exactly whether two formulas with sums, integrals, probabilities and means are equal.
//!
//! A [`Model`] declares parameters and independent random times. Each formula is worked out to a
//! rational function of *atoms*: symbols, exponentials, factorials, and moments E[Tᵏe^(−sT)] of
//! the times that may have any law. The formulas are equal if the difference is zero.
//!
//! ```
//! use femtocheck_calculus::{Description, Domain, Law, Meaning, Model, Outcome, compare};
//! use femtocheck_notation::{Formula, Vocabulary, parse_formula};
//!
//! let mut model = Model::default();
//! model.declare("mu", Meaning::Parameter(Domain::Positive));
//! model.declare("call", Meaning::Time(Law::Exponential(Formula::symbol("mu"))));
//! model.declare("stay", Meaning::Time(Law::Any(None)));
//! model.declare("L", Meaning::Of(Description::Transform, "stay".into()));
//!
//! let read = |text| parse_formula(text, &Vocabulary::open());
//! let race = read("E(min(call, stay))")?;
//! assert_eq!(compare(&model, &race, &read("(1 - L(mu))/mu")?).outcome, Outcome::Equal);
//! assert_eq!(compare(&model, &race, &read("L(mu)/mu")?).outcome, Outcome::Different);
//! # Ok::<(), femtocheck_notation::SyntaxError>(())
//! ```

mod calculator;
mod comparison;
mod engine;
mod limits;
mod meter;
mod model;
mod reason;
mod survey;
mod value;

pub use calculator::{Calculator, compare};
pub use comparison::{Comparison, Condition, Outcome};
pub use limits::{MAX_DEPTH, MAX_NESTING, MAX_ORDER, MAX_STEPS, MAX_UNKNOWNS};
pub use model::{ByParity, Description, Domain, Law, Meaning, Model};
pub use reason::Reason;
