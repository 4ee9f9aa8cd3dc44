/// Rounds to `digits` significant decimal digits, the same on every machine.
///
/// ```
/// assert_eq!(femtocheck_model::round_significant(192.43504, 4), 192.4);
/// ```
pub fn round_significant(value: f64, digits: usize) -> f64 {
    let decimals = digits.saturating_sub(1);
    // Adding zero turns −0 into 0.
    format!("{value:.decimals$e}").parse().unwrap_or(value) + 0.0
}

/// Prints at most `digits` significant digits, with an exponent only for very small or large values.
///
/// ```
/// use femtocheck_model::format_significant;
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
