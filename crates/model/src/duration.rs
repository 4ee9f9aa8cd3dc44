use std::ops::RangeInclusive;

use crate::error::{InputError, within};

/// The mean times and thresholds that are accepted, in seconds: a microsecond to about 30 years.
pub const TIME_RANGE: RangeInclusive<f64> = 1e-6..=1e9;

/// Each unit's names and its length in seconds, as a fraction so that `500ms` is exactly 0.5.
const UNITS: [(&[&str], f64, f64); 6] = [
    (&["us", "µs", "μs", "microsecond", "microseconds"], 1.0, 1e6),
    (&["ms", "msec", "millisecond", "milliseconds"], 1.0, 1e3),
    (&["", "s", "sec", "secs", "second", "seconds"], 1.0, 1.0),
    (&["m", "min", "mins", "minute", "minutes"], 60.0, 1.0),
    (&["h", "hr", "hrs", "hour", "hours"], 3600.0, 1.0),
    (&["d", "day", "days"], 86400.0, 1.0),
];

/// Returns `seconds` if it lies in [`TIME_RANGE`]. The error calls it `what`.
pub fn checked_time(what: &str, seconds: f64) -> Result<f64, InputError> {
    within(what, seconds, &TIME_RANGE, " seconds")
}

/// Reads a duration in seconds, of any sign and size but finite.
///
/// ```
/// assert_eq!(femtocheck_model::parse_duration("10 min"), Ok(600.0));
/// assert_eq!(femtocheck_model::parse_duration("500ms"), Ok(0.5));
/// ```
pub fn parse_duration(text: &str) -> Result<f64, InputError> {
    in_seconds(text, 1)
        .ok_or_else(|| InputError::unreadable(text, "a finite time, such as 600, 10min or 500ms"))
}

/// Reads a duration and checks that it lies in [`TIME_RANGE`].
pub fn parse_time(text: &str) -> Result<f64, InputError> {
    checked_time("a time", parse_duration(text)?)
}

/// Reads a variance in seconds², such as `900`, `900s^2` or `0.25min²`.
pub(crate) fn parse_variance(text: &str) -> Result<f64, InputError> {
    let text = text.trim();
    let squared = text.strip_suffix("^2").or_else(|| text.strip_suffix('²'));
    let squared = squared.or_else(|| text.strip_suffix("s2").map(|_| &text[..text.len() - 1]));
    match squared {
        Some(rest) if rest.ends_with(char::is_alphabetic) => in_seconds(rest, 2),
        Some(_) => None,
        None => text.parse().ok().filter(|value: &f64| value.is_finite()),
    }
    .ok_or_else(|| InputError::unreadable(text, "a finite variance, such as 900 or 0.25min^2"))
}

fn in_seconds(text: &str, power: i32) -> Option<f64> {
    let text = text.trim().to_lowercase();
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = &text[number.len()..];
    let (_, times, over) = UNITS.iter().find(|(names, ..)| names.contains(&unit))?;
    let value = number.trim().parse::<f64>().ok()? * times.powi(power) / over.powi(power);
    value.is_finite().then_some(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_scale_the_number() {
        for (text, seconds) in [("1e3", 1e3), (" 2 H ", 7200.0), ("1d", 86400.0), ("3us", 3e-6)] {
            assert_eq!(parse_duration(text), Ok(seconds), "{text}");
        }
        assert_eq!(parse_variance("0.25min^2"), Ok(900.0));
        assert_eq!(parse_variance("900 s²"), Ok(900.0));
        assert_eq!(parse_variance("900s2"), Ok(900.0));
    }

    #[test]
    fn nonsense_is_refused() {
        for text in ["", "nan", "inf", "1e999", "10 parsecs", "1,5", "0", "-1", "1e300"] {
            assert!(parse_time(text).is_err(), "{text}");
        }
        // Both could mean a variance or a standard deviation.
        assert!(parse_variance("10min").is_err());
        assert!(parse_variance("30^2").is_err());
    }
}
