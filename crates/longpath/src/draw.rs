//! Each law as a distribution of `rand_distr`.

use femtocheck_model::{Family, Law};
use rand_distr::{Distribution, Exp1, Gamma, LogNormal, Weibull};
use rand_xoshiro::Xoshiro256PlusPlus;

pub(crate) type Random = Xoshiro256PlusPlus;

pub(crate) enum Draw {
    Fixed(f64),
    Exponential { mean: f64 },
    Gamma(Gamma<f64>),
    Lognormal(LogNormal<f64>),
    Weibull(Weibull<f64>),
}

impl Draw {
    pub(crate) fn of(law: Law) -> Self {
        const VALID: &str = "a law's mean and variance are positive and finite";
        let (mean, variance) = (law.mean(), law.variance());
        match law.family() {
            Family::Fixed => Self::Fixed(mean),
            Family::Exponential => Self::Exponential { mean },
            Family::Gamma => {
                Self::Gamma(Gamma::new(mean * mean / variance, variance / mean).expect(VALID))
            }
            Family::Lognormal => {
                Self::Lognormal(LogNormal::from_mean_cv(mean, variance.sqrt() / mean).expect(VALID))
            }
            Family::Weibull => {
                let shape = weibull_shape(1.0 + variance / (mean * mean));
                let scale = mean / libm::tgamma(1.0 + 1.0 / shape);
                Self::Weibull(Weibull::new(scale, shape).expect(VALID))
            }
        }
    }

    pub(crate) fn sample(&self, random: &mut Random) -> f64 {
        match self {
            Self::Fixed(length) => *length,
            Self::Exponential { mean } => mean * Distribution::<f64>::sample(&Exp1, random),
            Self::Gamma(law) => law.sample(random),
            Self::Lognormal(law) => law.sample(random),
            Self::Weibull(law) => law.sample(random),
        }
    }
}

/// The shape at which E\[T²\]/E\[T\]² is `ratio`, by bisection of its logarithm. It is not taken from
/// `femtocheck-laws`, so that this simulator shares no mistake with what it checks.
fn weibull_shape(ratio: f64) -> f64 {
    let (mut low, mut high): (f64, f64) = (0.05, 1e4);
    for _ in 0..64 {
        let shape = (low * high).sqrt();
        let first = libm::tgamma(1.0 + 1.0 / shape);
        if libm::tgamma(1.0 + 2.0 / shape) > ratio * first * first {
            low = shape;
        } else {
            high = shape;
        }
    }
    low
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Shape ½ has the moments 2 and 24, shape 1 is exponential, and shape 2 is Rayleigh's law.
    #[test]
    fn weibull_shapes_are_found_from_their_moments() {
        for (ratio, shape) in [(6.0, 0.5), (2.0, 1.0), (4.0 / std::f64::consts::PI, 2.0)] {
            assert!((weibull_shape(ratio) - shape).abs() < 1e-12, "{shape}");
        }
    }
}
