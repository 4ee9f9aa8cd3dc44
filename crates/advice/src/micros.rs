//! Times are whole microseconds, so that a stay of 0.3 s equals a timer of 0.3 s on any clock.

pub(crate) type Micros = i64;

pub(crate) const SECOND: Micros = 1_000_000;
pub(crate) const DAY: Micros = 86_400 * SECOND;

pub(crate) fn seconds(time: Micros) -> f64 {
    time as f64 / SECOND as f64
}

/// Stays a float, so that an endless wait stays endless.
pub(crate) fn from_seconds(time: f64) -> f64 {
    (time * SECOND as f64).round()
}
