//! Times are whole microseconds, so that a stay of 0.3 s equals a timer of 0.3 s on any clock.

use femtocheck_digits::format_significant;

/// A time in microseconds.
pub type Micros = i64;

/// One second.
pub const SECOND: Micros = 1_000_000;
pub(crate) const DAY: Micros = 86_400 * SECOND;

/// The same time in seconds.
pub fn seconds(time: Micros) -> f64 {
    time as f64 / SECOND as f64
}

/// The nearest whole microseconds, as a float so that an endless wait stays endless.
pub fn from_seconds(time: f64) -> f64 {
    (time * SECOND as f64).round()
}

/// A number of seconds as messages write it, such as `12.5 s`.
pub fn in_seconds(time: f64) -> String {
    format!("{} s", format_significant(time, 6))
}
