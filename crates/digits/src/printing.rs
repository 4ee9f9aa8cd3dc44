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
