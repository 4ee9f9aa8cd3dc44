//! Runs the three routes and compares them.
//!
//! [`compare`] takes one scenario by any routes. [`run`] is the cross-check of the report.
//!
//! ```
//! use femtocheck_crosscheck::{Route, compare};
//! use femtocheck_model::Scenario;
//! use femtocheck_simulation::Options;
//!
//! let [scenario, ..] = Scenario::table_two();
//! let comparison = compare(&scenario, &Route::ALL, &Options::new(50_000, 1))?;
//! assert_eq!(comparison.tally.agree, 66);
//! # Ok::<(), femtocheck_simulation::SimulationError>(())
//! ```

mod accuracy;
mod cell;
mod comparison;
mod route;
mod rule;
mod scenarios;
mod suite;

pub use accuracy::{Accuracy, Region};
pub use cell::{Agreement, Cell, Reading, Row, Tally};
pub use comparison::{Comparison, compare};
pub use route::{Route, UnknownRoute};
pub use rule::FALSE_ALARM_RATE;
pub use suite::{CrossCheck, CrossingCheck, ScenarioCheck, Sensitivity, run};
