use crate::rounding::round_significant;

/// Prints at most `digits` significant digits, with an exponent only for very small or large values.
///
/// ```
/// use femtocheck_digits::format_significant;
///
/// assert_eq!(format_significant(0.4259933, 4), "0.426");
/// assert_eq!(format_significant(1.23456e-9, 3), "1.23e-9");
/// ```
pub fn format_significant(value: f64, digits: usize) -> String {
    let rounded = round_significant(value, digits);
    if rounded == 0.0 || (1e-4..1e9).contains(&rounded.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

/// A fraction as a percentage with one decimal place.
///
/// ```
/// assert_eq!(femtocheck_digits::percent(0.4259933), "42.6%");
/// ```
pub fn percent(fraction: f64) -> String {
    percent_to(fraction, 1)
}

/// A fraction as a percentage with so many decimal places. One that rounds to zero has no sign.
///
/// ```
/// use femtocheck_digits::percent_to;
///
/// assert_eq!([-0.0151, -0.004].map(|share| percent_to(share, 0)), ["-2%", "0%"]);
/// ```
pub fn percent_to(fraction: f64, places: usize) -> String {
    let text = format!("{:.places$}%", 100.0 * fraction);
    match text.strip_prefix('-') {
        Some(size) if size.bytes().all(|byte| b"0.%".contains(&byte)) => size.to_owned(),
        _ => text,
    }
}

/// The decimal places that show two digits of an error. There are none if it is under 1e-7 or is
/// not finite, as it then needs an exponent.
///
/// ```
/// use femtocheck_digits::places_of_error;
///
/// assert_eq!([0.0012, 0.0999, 130.0, 0.0].map(places_of_error), [Some(4), Some(2), Some(0), None]);
/// ```
pub fn places_of_error(error: f64) -> Option<usize> {
    let scaled = std::iter::successors(Some(error), |each| Some(10.0 * each));
    (1e-7..f64::INFINITY).contains(&error).then(|| scaled.take_while(|&each| each < 9.95).count())
}

/// A value and its error, both down to the error's second digit. Where that would take an exponent
/// or more than eight digits, the value is given to `digits` significant ones.
///
/// ```
/// use femtocheck_digits::with_error;
///
/// assert_eq!(with_error(249.0, 0.61, 12), "249.00 ± 0.61");
/// assert_eq!(with_error(0.5, 0.0001, 12), "0.50000 ± 0.00010");
/// assert_eq!(with_error(12340.0, 150.0, 12), "12340 ± 150");
/// assert_eq!(with_error(22.5, 1.7e-12, 12), "22.5 ± 1.7e-12");
/// assert_eq!(with_error(0.0, 0.0, 12), "0 ± 0");
/// ```
pub fn with_error(value: f64, error: f64, digits: usize) -> String {
    match places_of_error(error) {
        Some(places) if error < 10.0 && value.abs() < 1e8 * error => {
            format!("{value:.places$} ± {error:.places$}")
        }
        _ => format!("{} ± {}", format_significant(value, digits), format_significant(error, 2)),
    }
}
