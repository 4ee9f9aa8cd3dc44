//! From uniform draws to each residence law.

use femtocheck_model::{Family, Law};

use super::elementary::{circle, exp, ln};
use super::uniform::Uniforms;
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
            fixed => fixed,
        }
    }

    /// Writes draws to the front of `out`, and returns how many.
    #[inline(always)]
    pub(super) fn fill(self, uniforms: &mut Uniforms, out: &mut Chunk) -> usize {
        match self {
            Self::Uniform => uniforms.fill(out),
            Self::Fixed(length) => out.fill(length),
            Self::Exponential { mean } => {
                uniforms.fill(out);
                for x in out {
                    *x = -mean * ln(*x);
                }
            }
            Self::Lognormal { mu, sigma } => {
                normal(uniforms, out);
                for x in out {
                    *x = exp(mu + sigma * *x);
                }
            }
            Self::Weibull { power, scale } => {
                uniforms.fill(out);
                for x in out.iter_mut() {
                    *x = -ln(*x);
                }
                raise(out, power, scale);
            }
            Self::LengthBiasedWeibull { power, scale } => {
                let count = gamma(1.0 + power, 1.0, uniforms, out);
                raise(&mut out[..count], power, scale);
                return count;
            }
            Self::Gamma { shape, scale } if shape >= 1.0 => {
                return gamma(shape, scale, uniforms, out);
            }
            Self::Gamma { shape, scale } => {
                // Gamma(k) is Gamma(k + 1) · U^(1/k).
                let count = gamma(shape + 1.0, scale, uniforms, out);
                let mut factors = [0.0; CHUNK];
                uniforms.fill(&mut factors);
                raise(&mut factors, 1.0 / shape, 1.0);
                for (x, factor) in out.iter_mut().zip(&factors) {
                    *x *= factor;
                }
                return count;
            }
        }
        CHUNK
    }
}

/// Replaces each x by `scale` · x^`power`. Two short loops overlap better than one long one.
#[inline(always)]
fn raise(values: &mut [f64], power: f64, scale: f64) {
    for x in values.iter_mut() {
        *x = power * ln(*x);
    }
    for x in values {
        *x = scale * exp(*x);
    }
}

/// Standard normal draws, by Box and Muller's method.
#[inline(always)]
fn normal(uniforms: &mut Uniforms, out: &mut Chunk) {
    uniforms.fill(out);
    let (radii, turns) = out.split_at_mut(CHUNK / 2);
    for radius in radii.iter_mut() {
        *radius = (-2.0 * ln(*radius)).sqrt();
    }
    for (radius, turn) in radii.iter_mut().zip(turns) {
        let (cos, sin) = circle(*turn);
        (*radius, *turn) = (*radius * cos, *radius * sin);
    }
}

/// Gamma draws with a shape of at least 1, by Marsaglia and Tsang's method. Returns how many of the
/// candidates were accepted.
#[inline(always)]
fn gamma(shape: f64, scale: f64, uniforms: &mut Uniforms, out: &mut Chunk) -> usize {
    const REJECTED: f64 = -1.0;
    let d = shape - 1.0 / 3.0;
    let c = 1.0 / (9.0 * d).sqrt();
    let mut levels = [0.0; CHUNK];
    normal(uniforms, out);
    uniforms.fill(&mut levels);
    for (x, level) in out.iter_mut().zip(&levels) {
        let root = 1.0 + c * *x;
        let v = root * root * root;
        let accepted = (v > 0.0) & (ln(*level) < 0.5 * *x * *x + d * (1.0 - v + ln(v)));
        *x = if accepted { d * scale * v } else { REJECTED };
    }
    let mut count = 0;
    for i in 0..CHUNK {
        let x = out[i];
        out[count % CHUNK] = x;
        count += usize::from(x != REJECTED);
    }
    count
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
