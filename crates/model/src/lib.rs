//! Laws, scenarios, quantities and the Threshold Offloading state machine.
//!
//! This is the vocabulary that the three routes share. It holds no transform and no result, so
//! that two routes cannot inherit the same mistake from it.
//!
//! [`Verdict`] and [`Effort`] are no part of the model. Release 0.1.0 defined them here, and
//! cargo-semver-checks takes a type that moves to another crate for one that was removed.
//!
//! ```
//! use femtocheck_model::Scenario;
//!
//! let scenario = Scenario::new(
//!     600.0,
//!     "exp:1min".parse()?,
//!     "gamma:mean=20,sd=40".parse()?,
//!     "fixed:mean=8".parse()?,
//! )?;
//! assert_eq!(scenario.femto().variance(), 1600.0);
//! # Ok::<(), femtocheck_model::InputError>(())
//! ```

// A new law or quantity must fail to compile wherever it needs a case of its own.
#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod accounting;
mod duration;
mod effort;
mod error;
mod general_scenario;
mod law;
mod law_syntax;
mod offloader;
mod quantity;
mod released;
mod scenario;
mod session;
mod threshold;
mod values;
mod verdict;

pub use accounting::{Accounting, ByAccounting};
pub use duration::{TIME_RANGE, checked_time, parse_duration, parse_time};
pub use effort::Effort;
pub use error::InputError;
pub use general_scenario::GeneralScenario;
pub use law::{Family, Law};
pub use offloader::{Action, Event, Offloader, State, Visit};
pub use quantity::{ByQuantity, Quantity, Unit};
pub use released::{format_significant, log_spaced, round_significant};
pub use scenario::{Layer, Scenario};
pub use session::SessionLaw;
pub use threshold::{Threshold, TimerKind};
pub use values::{Estimate, Missing, Values};
pub use verdict::Verdict;
