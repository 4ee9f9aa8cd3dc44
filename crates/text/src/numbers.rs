//! Puts shares and uncertain values into sentences, the same way in every command and page.

use femtocheck_digits::{format_significant, round_significant};

/// No route resolves more digits than this.
const MOST_DIGITS: i32 = 10;

/// A share to a tenth of a per cent.
///
/// ```
/// assert_eq!(femtocheck_text::numbers::percent(0.42599), "42.6%");
/// ```
pub fn percent(share: f64) -> String {
    percent_to_places(share, 1)
}

/// A share in per cent, with this many decimals.
pub fn percent_to_places(share: f64, places: usize) -> String {
    fixed(100.0 * share, places) + "%"
}

/// A share in per cent, with at most this many significant digits, for shares that may be tiny.
pub fn percent_to_digits(share: f64, digits: usize) -> String {
    format_significant(100.0 * share, digits) + "%"
}

/// A number with this many decimals. One that rounds to zero has no sign.
pub fn fixed(value: f64, places: usize) -> String {
    let text = format!("{value:.places$}");
    match text.strip_prefix('-') {
        Some(size) if size.bytes().all(|byte| matches!(byte, b'0' | b'.')) => size.to_owned(),
        _ => text,
    }
}

/// A count with commas between its thousands.
pub fn grouped(count: u64) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// A value and two digits of its error, both ending at the same place where that needs no exponent.
///
/// ```
/// assert_eq!(femtocheck_text::numbers::with_error(249.0, 0.614), "249.00 ± 0.61");
/// ```
pub fn with_error(value: f64, error: f64) -> String {
    let shown = match shared_places(value, error) {
        Some(places) => fixed(round_significant(error, 2), places),
        None => format_significant(error, 2),
    };
    format!("{} ± {shown}", to_error(value, error))
}

/// As [`with_error`], but the value keeps `digits` digits, so that close values can be told apart.
///
/// ```
/// let shown = femtocheck_text::numbers::with_error_to_digits(249.001234, 0.614, 7);
/// assert_eq!(shown, "249.0012 ± 0.61");
/// ```
pub fn with_error_to_digits(value: f64, error: f64, digits: usize) -> String {
    format!("{} ± {}", format_significant(value, digits), format_significant(error, 2))
}

/// The value alone, as [`with_error`] shows it.
pub fn to_error(value: f64, error: f64) -> String {
    match shared_places(value, error) {
        Some(places) => fixed(value, places),
        None => format_significant(value, MOST_DIGITS as usize),
    }
}

/// The power of ten of a number's first digit, once it is rounded to `digits` digits.
pub fn exponent(value: f64, digits: usize) -> Option<i32> {
    let scientific = format!("{value:.*e}", digits.saturating_sub(1));
    scientific.split_once('e').filter(|_| value != 0.0)?.1.parse().ok()
}

/// The decimals down to the error's second digit, unless that would show too many digits.
fn shared_places(value: f64, error: f64) -> Option<usize> {
    let last = exponent(error, 2).filter(|first| (-8..9).contains(first))? - 1;
    let first = exponent(value, MOST_DIGITS as usize).unwrap_or(0);
    (first - last < MOST_DIGITS && first < 9).then_some((-last).max(0) as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_shown_as_far_as_its_error() {
        for (value, error, shown) in [
            (0.5, 0.0001, "0.50000 ± 0.00010"),
            (5.74, 0.000996, "5.7400 ± 0.0010"),
            (12340.0, 153.0, "12340 ± 150"),
            (-0.00001, 0.02, "0.000 ± 0.020"),
            (500.25, 2e-8, "500.25 ± 2e-8"),
            (1.5e-12, 2e-14, "1.5e-12 ± 2e-14"),
            (2.5e12, 3e7, "2.5e12 ± 30000000"),
            (0.0, 0.0, "0 ± 0"),
        ] {
            assert_eq!(with_error(value, error), shown);
        }
    }

    #[test]
    fn thousands_keep_their_zeros() {
        assert_eq!([999, 1000, 46_000_050].map(grouped), ["999", "1,000", "46,000,050"]);
    }

    #[test]
    fn a_tiny_share_keeps_its_digits_or_loses_its_sign() {
        assert_eq!(percent_to_digits(-1.2345e-5, 3), "-0.00123%");
        assert_eq!(percent_to_places(-1.2345e-5, 2), "0.00%");
    }
}
