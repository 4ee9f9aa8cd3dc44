//! A second, plain simulator, which checks what the three routes all take as given.
//!
//! The routes are told how many sessions start in each layer, and the law of the rest of the first
//! stay. This simulator is told neither. It walks one long path of stays and drops sessions on it
//! at random instants. It draws with `rand_distr` and applies the timer without the state machine,
//! so it also checks the main simulator's samplers, and the machine.
//!
//! ```
//! use femtocheck_longpath::{Path, walk};
//! use femtocheck_model::{Accounting, Quantity, Scenario};
//!
//! let outcome = walk(&Scenario::table_two()[0].into(), &Path::new(100_000, 1))?;
//! let share = outcome.value(Accounting::Published, Quantity::PCase2).unwrap()?;
//! assert!((share.value - 0.5).abs() < 4.0 * share.error);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod counts;
mod draw;
mod outcome;
mod path;
mod stays;
mod walk;

pub use outcome::Outcome;
pub use path::{Path, PathError, STRETCHES};
pub use walk::walk;
