//! How far from the truth a simulated value can fall by chance.

use statrs::distribution::{ContinuousCDF, Normal};

use crate::ratio::FEWEST_EFFECTIVE_SESSIONS;

/// A 95% interval reaches this many standard errors to each side.
pub const INTERVAL_REACH: f64 = 1.959_963_984_540_054;

/// The standard errors within which all of `values` estimates lie, but for `false_alarm_rate`.
///
/// Bonferroni's inequality shares out the rate, however the estimates are correlated. A mean of
/// skewed terms has a longer tail than the normal law, so the limit includes the first
/// Cornish–Fisher term of a studentised mean, at the largest skewness that is not withheld (Cornish
/// and Fisher, Review of the International Statistical Institute 5(4), 1938).
///
/// ```
/// assert_eq!(femtocheck_simulation::z_limit(66, 0.001), 5.3);
/// ```
///
/// # Panics
/// If the rate is no probability.
pub fn z_limit(values: usize, false_alarm_rate: f64) -> f64 {
    let z = -Normal::standard().inverse_cdf(false_alarm_rate / (2.0 * values.max(1) as f64));
    let skewness = 1.0 / FEWEST_EFFECTIVE_SESSIONS.sqrt();
    // Rounding up also hides the last bits, which statrs takes from the system.
    (10.0 * (z + skewness * (2.0 * z * z + 1.0) / 6.0)).ceil() / 10.0
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The normal quantiles are 1.960, 4.326 and 5.731, and a skewness of 1/√50 adds the rest.
    #[test]
    fn the_limit_is_a_normal_quantile_widened_for_skewness() {
        for (values, rate, limit) in [(1, 0.05, 2.2), (66, 1e-3, 5.3), (100_000, 1e-3, 7.4)] {
            assert_eq!(z_limit(values, rate), limit, "{values} values");
        }
    }
}
