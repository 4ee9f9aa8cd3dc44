//! Numbers as they are set in print: as in the terminal, but with a true minus sign.

use femtocheck_digits::format_significant;
use femtocheck_text::numbers;

fn with_minus(number: String) -> String {
    number.replace('-', "−")
}

pub(crate) fn significant(x: f64, digits: usize) -> String {
    with_minus(format_significant(x, digits))
}

/// As [`significant`], but with trailing zeros, so that the digits show the precision.
pub(crate) fn padded(x: f64, digits: usize) -> String {
    match numbers::exponent(x, digits) {
        Some(exponent @ -4..=5) => fixed(x, (digits as i32 - 1 - exponent).max(0) as usize),
        _ => significant(x, digits),
    }
}

pub(crate) fn fixed(x: f64, places: usize) -> String {
    with_minus(numbers::fixed(x, places))
}

pub(crate) fn percent(share: f64, places: usize) -> String {
    with_minus(numbers::percent_to_places(share, places))
}

/// Ends at the second digit of `error`, trailing zeros included.
pub(crate) fn to_error(x: f64, error: f64) -> String {
    with_minus(numbers::to_error(x, error))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_set_as_in_print() {
        assert_eq!(significant(-1.2345e-7, 3), "−1.23e−7");
        assert_eq!(fixed(-0.004, 2), "0.00");
        assert_eq!(fixed(-0.04, 2), "−0.04");
        assert_eq!([22.5, 0.99999999, 0.0].map(|x| padded(x, 6)), ["22.5000", "1.00000", "0"]);
    }

    #[test]
    fn a_value_ends_where_its_error_does() {
        assert_eq!(to_error(5.74, 0.0012), "5.7400");
        assert_eq!(to_error(1920.0, 130.0), "1920");
        assert_eq!(to_error(0.25, 0.0), "0.25");
        assert_eq!(to_error(1.5e-12, 2e-14), "1.5e−12");
    }
}
