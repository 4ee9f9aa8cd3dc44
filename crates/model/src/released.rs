//! Paths of release 0.1.0 whose code now lives in `femtocheck_digits`.
//!
//! They are functions and not re-exports, because cargo-semver-checks cannot see into another crate.

/// The same as [`femtocheck_digits::round_significant`].
pub fn round_significant(value: f64, digits: usize) -> f64 {
    femtocheck_digits::round_significant(value, digits)
}

/// The same as [`femtocheck_digits::format_significant`].
pub fn format_significant(value: f64, digits: usize) -> String {
    femtocheck_digits::format_significant(value, digits)
}

/// The same as [`femtocheck_digits::log_spaced`].
pub fn log_spaced(from: f64, to: f64, points: usize) -> impl Iterator<Item = f64> {
    femtocheck_digits::log_spaced(from, to, points)
}
