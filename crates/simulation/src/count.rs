//! What the count of a rare event says of a value that has no honest standard error.
//!
//! A sum to which few sessions add is close to a weighted sum of Poisson counts. Its limits are the
//! gamma interval of Fay and Feuer (Statistics in Medicine 16, 1997, 791–801), which for equal
//! weights is the exact Poisson interval.

use femtocheck_model::round_significant;
use serde::{Deserialize, Serialize};
use statrs::function::gamma::{gamma_lr, gamma_ur};

/// A range no wider than this share of its quantity's usual size confirms a value inside it.
const NARROW: f64 = 0.01;

/// The values that a count allows.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CountRange {
    /// The least.
    pub low: f64,
    /// The greatest.
    pub high: f64,
    /// Whether the range is tight enough to confirm a value: no wider than the value seen, or than a
    /// hundredth of certainty, of a session's handovers or of its femtocell time.
    pub narrow: bool,
    /// Whether a value above `high` is refuted. That is so of a probability. A mean might instead
    /// owe its size to sessions far larger than any in the run.
    pub refutes_above: bool,
}

/// The sums behind a value, as a count.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Count {
    /// The sum of the sessions' terms.
    pub(crate) sum: f64,
    /// The variance of that sum, were the number of terms a Poisson count.
    pub(crate) variance: f64,
    /// What the sum is divided by.
    pub(crate) trials: f64,
    pub(crate) kind: Kind,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    /// The share of independent trials that succeeded.
    Chance,
    /// A mean of terms that are not negative.
    Mean {
        /// How much one more session might have added to the sum.
        large: f64,
        /// The size beside which a range is narrow or not.
        usual: f64,
    },
}

impl Count {
    /// The range that misses the true value with a chance of at most `risk`, if there were trials.
    pub(crate) fn range(self, risk: f64) -> Option<CountRange> {
        let Self { sum, variance, trials, kind } = self;
        if trials <= 0.0 {
            return None;
        }
        let shares = |sum, variance, large| {
            let [low, high] = gamma_interval(sum, variance, large, risk).map(|end| end / trials);
            // Rounding outward also hides the last bits, which statrs takes from the system.
            [round_significant(0.999 * low, 4), round_significant(1.001 * high, 4)]
        };
        let ([low, high], usual) = match kind {
            Kind::Chance if 2.0 * sum <= trials => (shares(sum, sum, 1.0).map(|p| p.min(1.0)), 1.0),
            Kind::Chance => {
                let [fewest, most] = shares(trials - sum, trials - sum, 1.0);
                ([(1.0 - most).max(0.0), 1.0 - fewest], 1.0)
            }
            Kind::Mean { large, usual } => (shares(sum, variance, large), usual),
        };
        let narrow = high - low <= (NARROW * usual).max(sum / trials) && trials >= 1.0 / NARROW;
        Some(CountRange { low, high, narrow, refutes_above: kind == Kind::Chance })
    }
}

/// Limits on the mean of a sum. The upper one allows for one more term, of the size `large`.
fn gamma_interval(sum: f64, variance: f64, large: f64, risk: f64) -> [f64; 2] {
    let tail = risk / 2.0;
    let low = if sum > 0.0 && variance > 0.0 {
        gamma_point(sum, variance, |shape, x| gamma_lr(shape, x) < tail)
    } else {
        0.0
    };
    let (sum, variance) = (sum + large, variance + large * large);
    [low, gamma_point(sum, variance, |shape, x| gamma_ur(shape, x) > tail)]
}

/// Where `is_below` stops holding, for the Gamma law with this mean and variance, by bisection.
/// statrs's own `inverse_cdf` fails for small shapes.
fn gamma_point(mean: f64, variance: f64, is_below: impl Fn(f64, f64) -> bool) -> f64 {
    let shape = mean * mean / variance;
    let (mut low, mut high): (f64, f64) = (1e-100, 2.0 * shape + 1e3);
    for _ in 0..48 {
        let middle = (low * high).sqrt();
        if is_below(shape, middle) {
            low = middle;
        } else {
            high = middle;
        }
    }
    high * variance / mean
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chance(successes: f64, trials: f64) -> CountRange {
        Count { sum: successes, variance: successes, trials, kind: Kind::Chance }
            .range(0.05)
            .unwrap()
    }

    /// The exact 95% limits on a Poisson mean are 0 to 3.689 for no event, and 4.795 to 18.39 for ten.
    #[test]
    fn a_rare_event_and_a_rare_failure_get_the_poisson_limits() {
        for (events, low, high) in [(0.0, 0.0, 3.689), (10.0, 4.795, 18.39)] {
            let (rare, nearly_certain) = (chance(events, 1e6), chance(1e6 - events, 1e6));
            let failures = [1.0 - nearly_certain.high, 1.0 - nearly_certain.low];
            for found in [[rare.low, rare.high], failures].map(|ends| ends.map(|end| 1e6 * end)) {
                assert!((0.998 * low..=low).contains(&found[0]), "{found:?}");
                assert!((high..=1.002 * high).contains(&found[1]), "{found:?}");
            }
            assert!(rare.narrow && rare.refutes_above && nearly_certain.narrow);
        }
    }

    #[test]
    fn few_trials_confirm_nothing() {
        assert!(!chance(0.0, 300.0).narrow && chance(0.0, 400.0).narrow);
        assert!(!chance(20.0, 20.0).narrow);
    }

    #[test]
    fn a_mean_scales_with_its_terms_and_refutes_nothing_above() {
        let kind = Kind::Mean { large: 7.0, usual: 1.0 };
        let range = Count { sum: 70.0, variance: 490.0, trials: 1e6, kind }.range(0.05).unwrap();
        assert!((range.high / chance(10.0, 1e6).high - 7.0).abs() < 0.01 && !range.refutes_above);
    }
}
