/// `points` values from `from` to `to`, each the same multiple of the one before.
///
/// ```
/// let doubling: Vec<_> = femtocheck_digits::log_spaced(1.0, 4.0, 3).collect();
/// assert_eq!(doubling, [1.0, 2.0, 4.0]);
/// ```
pub fn log_spaced(from: f64, to: f64, points: usize) -> impl Iterator<Item = f64> {
    let steps = points.saturating_sub(1).max(1) as f64;
    (0..points).map(move |step| from * libm::pow(to / from, step as f64 / steps))
}
