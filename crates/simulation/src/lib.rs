//! The simulation route: sessions played crossing by crossing through the state machine.
//!
//! It knows no transform and no result of another route. Each value comes with one standard error,
//! or is withheld where that error would not be honest. The same seed gives the same bits on any
//! number of threads and any instruction set.
//!
//! ```
//! use femtocheck_model::{Quantity, Scenario};
//! use femtocheck_simulation::{Options, simulate};
//!
//! let [scenario, ..] = Scenario::table_two();
//! let outcome = simulate(&scenario, &Options::new(100_000, 1))?;
//! let handovers = outcome.values.published[Quantity::Nb]?;
//! assert!((handovers.value - 10.0).abs() < 4.0 * handovers.error);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod batch;
mod calibration;
mod confidence;
mod count;
mod definitions;
mod error;
mod evidence;
mod instructions;
mod joint;
mod ledger;
mod options;
mod outcome;
mod plan;
mod positions;
mod ratio;
mod run;
mod sampling;
mod support;
mod tally;
mod terms;
mod trace;

pub use calibration::{
    Assessment, Band, Calibration, CalibrationSetting, Coverage, assess_intervals, calibrate,
};
pub use confidence::{INTERVAL_REACH, z_limit};
pub use count::CountRange;
pub use error::SimulationError;
pub use joint::{CountBin, FemtoTime, JointCounts, MAX_JOINT_CROSSINGS, Sums, joint_counts};
pub use options::{
    CROSSING_BUDGET, MAX_SESSIONS, MAX_THREADS, MAX_THRESHOLDS, Options, TABLE_TWO_SESSIONS,
};
pub use outcome::{MAX_COUNTED_CROSSINGS, Outcome, ScaledDown};
pub use run::{simulate, simulate_general, simulate_thresholds};
pub use trace::{Case, MAX_TRACED_STAYS, Stay, Trace, trace};
