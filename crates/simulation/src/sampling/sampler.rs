//! From uniform draws to each residence law.

use femtocheck_model::{Family, Law};

use super::elementary::exp;
use super::standard::Source;
use super::{CHUNK, Chunk};

/// A law in the form in which it is drawn.
#[derive(Debug, Clone, Copy)]
pub(super) enum Sampler {
    Uniform,
    Fixed(f64),
    Exponential {
        mean: f64,
    },
    Gamma {
        shape: f64,
        scale: f64,
    },
    Lognormal {
        mu: f64,
        sigma: f64,
    },
    Weibull {
        power: f64,
        scale: f64,
    },
    /// `scale` · G^`power`, where G is Gamma with shape 1 + `power`.
    LengthBiasedWeibull {
        power: f64,
        scale: f64,
    },
}

impl Sampler {
    pub(super) fn of(law: Law) -> Self {
        let mean = law.mean();
        let spread = law.variance() / (mean * mean);
        match law.family() {
            Family::Fixed => Self::Fixed(mean),
            Family::Exponential => Self::Exponential { mean },
            Family::Gamma => Self::Gamma { shape: 1.0 / spread, scale: mean * spread },
            Family::Lognormal => {
                let variance = libm::log1p(spread);
                Self::Lognormal { mu: libm::log(mean) - variance / 2.0, sigma: variance.sqrt() }
            }
            Family::Weibull => {
                let power = weibull_power(spread);
                Self::Weibull { power, scale: mean / libm::tgamma(1.0 + power) }
            }
        }
    }

    /// The law of the stay that covers a random instant: the density is weighted by the length.
    pub(super) fn length_biased(law: Law) -> Self {
        match Self::of(law) {
            Self::Exponential { mean } => Self::Gamma { shape: 2.0, scale: mean },
            Self::Gamma { shape, scale } => Self::Gamma { shape: shape + 1.0, scale },
            Self::Lognormal { mu, sigma } => Self::Lognormal { mu: mu + sigma * sigma, sigma },
            Self::Weibull { power, scale } => Self::LengthBiasedWeibull { power, scale },
            same @ Self::Fixed(_) => same,
            Self::Uniform | Self::LengthBiasedWeibull { .. } => {
                unreachable!("no law is drawn as these")
            }
        }
    }

    /// Writes draws to the front of `out`, and returns how many.
    #[inline(always)]
    pub(super) fn fill(self, source: &mut Source, out: &mut Chunk) -> usize {
        let mut count = CHUNK;
        match self {
            Self::Uniform => *out = *source.uniform(),
            Self::Fixed(length) => out.fill(length),
            Self::Exponential { mean } => source.exponential(mean, out),
            Self::Lognormal { mu, sigma } => {
                for (x, &z) in out.iter_mut().zip(source.normal()) {
                    *x = exp(mu + sigma * z);
                }
            }
            Self::Weibull { power, scale } => {
                source.exponential(1.0, out);
                source.raise(out, power, scale);
            }
            Self::LengthBiasedWeibull { power, scale } => {
                count = source.gamma(1.0 + power, 1.0, out);
                source.raise(&mut out[..count], power, scale);
            }
            Self::Gamma { shape, scale } => count = source.gamma(shape, scale, out),
        }
        count
    }
}

/// The reciprocal of the Weibull shape that gives this variance/mean², by bisection.
fn weibull_power(spread: f64) -> f64 {
    let (mut low, mut high) = (0.0, 64.0);
    for _ in 0..80 {
        let power = (low + high) / 2.0;
        let second_moment = libm::lgamma(1.0 + 2.0 * power) - 2.0 * libm::lgamma(1.0 + power);
        if second_moment < libm::log1p(spread) {
            low = power;
        } else {
            high = power;
        }
    }
    high
}
