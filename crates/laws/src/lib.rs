//! Densities, tails, hazard rates and partial means of the laws of a time.
//!
//! The optimiser, the advice and the figures take them from here. The three routes do not: each has
//! its own, so that the cross-check covers them.
//!
//! [`Distribution`] works in seconds, for any law. [`Smooth`] works in logarithms, for a law that
//! has a density, and stays accurate where the plain values underflow.
//!
//! ```
//! use femtocheck_laws::Distribution;
//!
//! // Nearly half of the stays in the paper's Table II last under a millisecond.
//! let stays = Distribution::of("gamma:mean=60,var=60000".parse()?);
//! assert_eq!(format!("{:.3}", stays.at_most(0.001)), "0.451");
//! # Ok::<(), femtocheck_model::InputError>(())
//! ```

// A new law or quantity must fail to compile wherever it needs a case of its own.
#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod distribution;
mod gamma;
mod lognormal;
mod smooth;
mod tails;
mod weibull;

pub use distribution::Distribution;
pub use gamma::Gamma;
pub use lognormal::Lognormal;
pub use smooth::{Ageing, Bend, Smooth};
pub use tails::Tails;
pub use weibull::Weibull;
