//! Grids to compute on, and numbers as they are stored and printed.

use femtocheck_digits::{format_significant, log_spaced, round_significant};
use femtocheck_optimum::Wait;

/// Enough points for a curve to look smooth.
pub(crate) const SMOOTH: usize = 49;

/// `count` values from `low` to `high` in equal ratios. They are rounded before use, so that each
/// row of a CSV can be recomputed from its own first column.
pub(crate) fn log_grid(low: f64, high: f64, count: usize) -> Vec<f64> {
    log_spaced(low, high, count).map(|value| round_significant(value, 3)).collect()
}

/// A computed value as a chart stores it: to six digits, and no finer than its route resolves.
pub(crate) fn stored(value: f64) -> f64 {
    round_significant((value * 1e8).round() / 1e8, 6)
}

/// A fraction as a chart stores it, in per cent.
pub(crate) fn stored_percent(fraction: f64) -> f64 {
    stored(100.0 * fraction)
}

/// A wait in a caption or a legend.
pub(crate) fn wait(wait: Wait) -> String {
    match wait {
        Wait::After(seconds) => format!("{} s", format_significant(seconds, 3)),
        Wait::AtOnce | Wait::Never => format!("“{wait}”"),
    }
}

/// "a, b and c".
pub(crate) fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
