use femtocheck_model::Law;
use libm::log;

use crate::smooth::Smooth;

/// The tails and partial means of a time T of any law. Times are in seconds, finite and not negative.
#[derive(Debug, Clone, Copy)]
pub struct Distribution {
    mean: f64,
    smooth: Option<Smooth>,
}

impl Distribution {
    /// The distribution that a law describes.
    pub fn of(law: Law) -> Self {
        Self { mean: law.mean(), smooth: Smooth::of(law) }
    }

    /// E\[T\].
    pub fn mean(&self) -> f64 {
        self.mean
    }

    /// The law of T over its mean, unless T is fixed.
    pub fn smooth(&self) -> Option<Smooth> {
        self.smooth
    }

    /// Pr\[T ≤ t\].
    pub fn at_most(&self, t: f64) -> f64 {
        self.smooth.map_or(f64::from(t >= self.mean), |law| law.tails(self.y(t)).below())
    }

    /// Pr\[T > t\].
    pub fn survival(&self, t: f64) -> f64 {
        self.smooth.map_or(f64::from(t < self.mean), |law| law.tails(self.y(t)).above())
    }

    /// E\[T; T > t\].
    pub fn mean_above(&self, t: f64) -> f64 {
        let share = |law: Smooth| law.tails_of_mean(self.y(t)).above();
        self.mean * self.smooth.map_or(f64::from(t < self.mean), share)
    }

    /// E\[(T − t)⁺\]: the mean time by which T outlasts t, with 0 where it does not.
    pub fn excess(&self, t: f64) -> f64 {
        (self.mean_above(t) - t * self.survival(t)).max(0.0)
    }

    fn y(&self, t: f64) -> f64 {
        log(t / self.mean)
    }
}

#[cfg(test)]
mod tests {
    use libm::exp;

    use super::*;

    fn of(law: &str) -> Distribution {
        Distribution::of(law.parse().unwrap())
    }

    #[test]
    fn tails_and_excesses_match_elementary_formulas() {
        let half_normal_tail = libm::erfc(1.5) * std::f64::consts::PI.sqrt();
        for (law, t, survival, excess) in [
            ("exp:4", 6.0, exp(-1.5), 4.0 * exp(-1.5)),
            ("gamma:shape=2,scale=3", 3.0, 2.0 * exp(-1.0), 9.0 * exp(-1.0)),
            ("gamma:shape=2,scale=3", 30.0, 11.0 * exp(-10.0), 36.0 * exp(-10.0)),
            ("weibull:shape=2,scale=2", 3.0, exp(-2.25), half_normal_tail),
            ("weibull:shape=0.5,scale=1", 4.0, exp(-2.0), 6.0 * exp(-2.0)),
            ("lognormal:mu=0,sigma=1", 1.0, 0.5, exp(0.5) * 0.841_344_746_068_542_9 - 0.5),
            ("fixed:5", 2.0, 1.0, 3.0),
            ("fixed:5", 5.0, 0.0, 0.0),
        ] {
            assert!((of(law).survival(t) - survival).abs() <= 1e-13 * survival, "{law}");
            assert!((of(law).at_most(t) + survival - 1.0).abs() <= 1e-13, "{law}");
            assert!((of(law).excess(t) - excess).abs() <= 1e-12 * excess, "{law}");
        }
    }

    #[test]
    fn the_ends_of_time_give_numbers() {
        for family in ["gamma", "weibull", "lognormal"] {
            for variance in [1e-6, 1.0, 1e6] {
                let law = of(&format!("{family}:mean=1,var={variance}"));
                assert_eq!((law.survival(0.0), law.excess(0.0)), (1.0, 1.0), "{law:?}");
                assert_eq!((law.survival(1e300), law.excess(1e300)), (0.0, 0.0), "{law:?}");
                let solved = law.smooth().unwrap().variance();
                assert!((solved / variance - 1.0).abs() < 1e-9, "{law:?}");
            }
        }
    }
}
