//! A law by its shape and scale, and the likelihood of binned stays under it.
//!
//! Every function takes y = ln t, in which all four densities are smooth and log-concave.

use femtocheck_laws::{Gamma, Lognormal, Smooth, Weibull};
use femtocheck_model::{Family, InputError, Law, TIME_RANGE};
use libm::{exp, log};

use super::bins::{Bin, Bounds};

/// Probabilities below this have lost digits to underflow.
const TINY: f64 = 1e-290;

/// The log density far out in an upper tail is held at this, so that a likelihood stays finite.
const LOWEST_LN_DENSITY: f64 = -1e43;

/// What the search varies: the logarithms of a typical length and of the shape.
pub(super) type Point = [f64; 2];

#[derive(Debug, Clone, Copy)]
pub(crate) struct Candidate {
    pub family: Family,
    /// The law of a stay over its mean.
    relative: Smooth,
    ln_mean: f64,
    pub(super) point: Point,
}

impl Candidate {
    /// The law nearest to `point` whose mean and variance the model accepts.
    pub(super) fn near(family: Family, [typical, ln_shape]: Point) -> Self {
        let (least, most) = match family {
            Family::Gamma => (1e-4, 1e5),
            Family::Lognormal => (2e-3, 3.7),
            Family::Weibull => (0.1, 500.0),
            Family::Exponential | Family::Fixed => (1.0, 1.0),
        };
        let ln_shape = ln_shape.clamp(log(least), log(most));
        let shape = exp(ln_shape);
        let relative = match family {
            Family::Gamma => Smooth::Gamma(Gamma::new(shape)),
            Family::Lognormal => Smooth::Lognormal(Lognormal::new(shape)),
            Family::Weibull | Family::Exponential | Family::Fixed => {
                Smooth::Weibull(Weibull::new(shape))
            }
        };
        // The typical length is the one that depends least on the shape: the mean of a Gamma law,
        // and the scale of the others.
        let to_mean = match relative {
            Smooth::Gamma(_) => 0.0,
            Smooth::Lognormal(_) | Smooth::Weibull(_) => -relative.ln_scale(),
        };
        let [low, high] = [2.0 * TIME_RANGE.start(), TIME_RANGE.end() / 2.0].map(log);
        let typical = typical.clamp(low - to_mean, high - to_mean);
        Self { family, relative, ln_mean: typical + to_mean, point: [typical, ln_shape] }
    }

    /// Roughly the law with this mean and variance/mean².
    pub(super) fn guess(family: Family, mean: f64, spread: f64) -> Self {
        let shape = match family {
            Family::Lognormal => libm::log1p(spread).sqrt(),
            Family::Weibull => 1.0 / spread.sqrt(),
            Family::Gamma | Family::Exponential | Family::Fixed => 1.0 / spread,
        };
        let unit = Self::near(family, [0.0, log(shape)]);
        Self::near(family, [unit.point[0] + log(mean) - unit.ln_mean, unit.point[1]])
    }

    /// σ for a lognormal law, and 1 for an exponential one.
    pub fn shape(&self) -> f64 {
        self.relative.shape()
    }

    pub fn ln_scale(&self) -> f64 {
        self.ln_mean + self.relative.ln_scale()
    }

    pub fn law(&self) -> Result<Law, InputError> {
        let mean = exp(self.ln_mean);
        let spread = if self.has_shape() { self.relative.variance() } else { 1.0 };
        Law::new(self.family, mean, spread * mean * mean)
    }

    /// Whether the family has a shape to fit, besides its mean.
    pub fn has_shape(&self) -> bool {
        match self.family {
            Family::Exponential | Family::Fixed => false,
            Family::Gamma | Family::Lognormal | Family::Weibull => true,
        }
    }

    pub fn parameters(&self) -> f64 {
        if self.has_shape() { 2.0 } else { 1.0 }
    }

    pub fn survival(&self, y: f64) -> f64 {
        self.relative.tails(y - self.ln_mean).above()
    }

    /// The log probability of each stay's tick of the clock, or of outlasting its run.
    pub fn log_likelihood(&self, bins: &[Bin]) -> f64 {
        let each = bins.iter().filter(|bin| bin.count > 0).map(|bin| {
            let ln_chance = match bin.bounds {
                Bounds::Between { low, high, ticks } => self.ln_between(low, high) - ticks,
                Bounds::Above(low) => match self.survival(low) {
                    chance if chance > TINY => log(chance),
                    _ => self.ln_density(low),
                },
            };
            bin.count as f64 * ln_chance
        });
        each.sum()
    }

    fn ln_between(&self, low: f64, high: f64) -> f64 {
        let [left, middle, right] = [low, low.midpoint(high), high].map(|y| self.ln_density(y));
        // Over a narrow bin the two tails cancel, and Simpson's rule is good to about 1e-7.
        if (right - left).abs() < 0.1 && (left + right - 2.0 * middle).abs() < 2e-3 {
            let weights = exp(left - middle) + 4.0 + exp(right - middle);
            return middle + log(weights * (high - low) / 6.0);
        }
        let [from, to] = [low, high].map(|y| self.relative.tails(y - self.ln_mean));
        match if to.below() < 0.5 { to.below() - from.below() } else { from.above() - to.above() } {
            chance if chance > TINY => log(chance),
            // So far out, the density at the nearer edge is enough to lead the search back.
            _ => left.max(right),
        }
    }

    fn ln_density(&self, y: f64) -> f64 {
        let ln_density = self.relative.ln_density(y - self.ln_mean);
        if y > self.ln_mean { ln_density.max(LOWEST_LN_DENSITY) } else { ln_density }
    }
}
