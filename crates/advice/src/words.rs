//! Small pieces of messages.

use femtocheck_model::{Family, format_significant};
use femtocheck_optimum::Wait;

/// Users' text in backticks, on one line and of bounded length.
pub(crate) fn quoted(text: impl AsRef<[u8]>) -> String {
    format!("`{}`", shortened(text))
}

pub(crate) fn shortened(text: impl AsRef<[u8]>) -> String {
    const LONGEST: usize = 60;
    let text = String::from_utf8_lossy(text.as_ref());
    let mut chars = text.chars().map(|c| if c.is_control() { '\u{fffd}' } else { c });
    let start: String = chars.by_ref().take(LONGEST).collect();
    if chars.next().is_some() { start + "…" } else { start }
}

/// The first few items, quoted, and how many more there are.
pub(crate) fn listed(items: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    const MOST: usize = 30;
    let mut items = items.into_iter();
    let start = items.by_ref().take(MOST).map(quoted).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => start,
        more => format!("{start} and {more} more"),
    }
}

/// `1 row`, `2 rows`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(crate) fn in_seconds(time: f64) -> String {
    format!("{} s", format_significant(time, 6))
}

pub(crate) fn percent(fraction: f64) -> String {
    format!("{:.1}%", 100.0 * fraction)
}

pub(crate) fn timer(wait: Wait) -> String {
    match wait {
        Wait::AtOnce => in_seconds(0.0),
        Wait::After(seconds) => in_seconds(seconds),
        Wait::Never => "never".to_owned(),
    }
}

pub(crate) fn objective(weight: f64) -> String {
    match weight {
        1.0 => "Θ + Λ".to_owned(),
        _ => format!("{}·Θ + Λ", format_significant(weight, 6)),
    }
}

pub(crate) fn law_name(family: Family) -> &'static str {
    match family {
        Family::Exponential => "exponential",
        Family::Gamma => "Gamma",
        Family::Weibull => "Weibull",
        Family::Lognormal | Family::Fixed => family.name(),
    }
}
