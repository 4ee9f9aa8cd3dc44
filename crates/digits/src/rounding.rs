/// Rounds to `digits` significant decimal digits.
///
/// ```
/// assert_eq!(femtocheck_digits::round_significant(192.43504, 4), 192.4);
/// ```
pub fn round_significant(value: f64, digits: usize) -> f64 {
    let decimals = digits.saturating_sub(1);
    // Adding zero turns −0 into 0.
    format!("{value:.decimals$e}").parse().unwrap_or(value) + 0.0
}

/// Rounds to so many decimal places, with halves away from zero. The result is never −0.
///
/// ```
/// use femtocheck_digits::round_to_places;
///
/// assert_eq!(round_to_places(192.43504, 2), 192.44);
/// assert!(round_to_places(-0.001, 2).is_sign_positive());
/// ```
pub fn round_to_places(value: f64, places: u8) -> f64 {
    let scale = (0..places).fold(1.0, |scale, _| 10.0 * scale);
    (scale * value).round() / scale + 0.0
}
