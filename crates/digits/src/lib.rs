//! Rounds, spaces and prints numbers, the same on every machine.

mod printing;
mod rounding;
mod spacing;

pub use printing::{format_significant, percent, percent_to, places_of_error, with_error};
pub use rounding::{round_significant, round_to_places};
pub use spacing::log_spaced;
