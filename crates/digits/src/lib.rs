//! Rounds, spaces and prints numbers, the same on every machine.

mod printing;
mod rounding;
mod spacing;

pub use printing::format_significant;
pub use rounding::{round_significant, round_to_places};
pub use spacing::log_spaced;
