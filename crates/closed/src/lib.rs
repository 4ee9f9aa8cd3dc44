//! The closed-form route: Laplace transforms and summed series.
//!
//! The formulas are written once, over any [`Field`]. [`evaluate`] runs them on high-precision
//! floats and the prover runs them on rational functions, so proofs rest on the very formulas that
//! the other two routes check.
//!
//! ```
//! use femtocheck_model::{Quantity, Scenario};
//!
//! let values = femtocheck_closed::evaluate(&Scenario::table_two()[0]);
//! let theta = values.published[Quantity::Theta].unwrap();
//! assert_eq!(format!("{:.5}", 100.0 * theta), "42.59933");
//! ```

// A new law or quantity must fail to compile wherever it needs a case of its own.
#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod any_session;
mod atoms;
mod evaluate;
mod field;
mod formulas;
mod hand_in;
mod incomplete_gamma;
mod overlap;
mod real;
mod transform;

pub use any_session::evaluate_general;
pub use atoms::Atoms;
pub use evaluate::{crossing_probability, evaluate};
pub use field::Field;
pub use formulas::{Crossings, Formulas, formulas};
