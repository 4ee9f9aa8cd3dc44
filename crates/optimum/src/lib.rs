//! The wait before a hand-in that maximises W·Θ + Λ.
//!
//! ```
//! use femtocheck_model::{Accounting, Law, TimerKind};
//! use femtocheck_optimum::{Problem, optimize};
//!
//! // The paper's Fig. 8.
//! let problem = Problem::new(600.0, Law::gamma(60.0, 60_000.0)?, TimerKind::Exponential);
//! let best = optimize(&problem, Accounting::Published)?;
//! assert_eq!(format!("{:.5}", best.wait.seconds()), "4.60375");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Why the maximum is global
//!
//! Take exponential sessions first.
//! A slightly longer fixed wait saves the handovers of the stays that end just then, and costs
//! offloaded time in all others. So the objective rises exactly where the stay's hazard rate
//! exceeds a constant, the *break-even rate*. An exponential wait averages the hazard with a
//! totally positive kernel, which adds no crossing. The hazard of every supported law is monotone
//! or has one hump, so the objective has at most one trough followed by at most one peak. Both are
//! found as roots, and compared with the ends through logarithms that stay distinct long after the
//! objective itself has stopped changing in `f64`.
//!
//! With sessions of another law the break-even rate changes with the wait, and there can be several
//! peaks. [`GeneralCurve::turning_points`] finds them, and the highest is taken.
//!
//! # What is assumed of a law
//!
//! A time is either fixed, or its logarithm has a smooth, log-concave density that changes fast in
//! one place only. The hazard of a stay is monotone or has one hump. A new law that breaks any of
//! this, as a mixture would, needs another search.

// A new law or quantity must fail to compile wherever it needs a case of its own.
#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod curve;
mod discount;
mod general;
mod integrate;
mod peaks;
mod problem;
mod search;
mod slope;
mod solve;
mod stay;
mod wait;

pub use curve::{Curve, TradeOff};
pub use general::GeneralCurve;
pub use peaks::TurningPoints;
pub use problem::{MAX_WEIGHT, OptimizeError, Problem};
pub use search::{Limit, Optimum, optimize};
pub use slope::Turns;
pub use wait::Wait;
