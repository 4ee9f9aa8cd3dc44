//! Runs the three routes and compares them.
//!
//! [`compare`] takes one scenario by any routes. [`run`] is the cross-check of the report, in which
//! the long-path simulator also checks what the routes share.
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

// A new law or quantity must fail to compile wherever it needs a case of its own.
#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod accuracy;
mod allocation;
mod cell;
mod comparison;
mod distinct;
mod long_path;
mod results;
mod route;
mod rule;
mod scenarios;
mod suite;

pub use accuracy::{Accuracy, Disagreement, Region};
pub use allocation::{SIMULATION_TARGET, Sensitivity};
pub use cell::{Agreement, Cell, Reading, Row, Tally};
pub use comparison::{Comparison, compare, compare_general};
pub use distinct::{Placed, Subject};
pub use long_path::{LongPathCheck, PathCalibration};
pub use results::{CrossCheck, CrossingCheck, ScenarioCheck, SessionCheck};
pub use route::{Route, UnknownRoute};
pub use rule::FALSE_ALARM_RATE;
pub use suite::run;
