//! A law by its shape and scale, and the likelihood of binned stays under it.
//!
//! Every function takes y = ln t, in which all four densities are smooth and log-concave.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use femtocheck_model::{Family, InputError, Law, TIME_RANGE};
use libm::{erfc, exp, expm1, lgamma, log};
use statrs::function::gamma::{checked_gamma_lr, checked_gamma_ur};

use super::bins::{Bin, Bounds};

/// Probabilities below this have lost digits to underflow.
const TINY: f64 = 1e-290;

/// What the search varies: the logarithms of a typical length and of the shape.
pub(super) type Point = [f64; 2];

#[derive(Debug, Clone, Copy)]
pub(crate) struct Candidate {
    pub family: Family,
    /// σ for a lognormal law, and 1 for an exponential one.
    pub shape: f64,
    pub ln_scale: f64,
    /// The part of the log density that does not depend on y.
    ln_factor: f64,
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
        let (to_scale, ln_factor) = match family {
            // The mean of a Gamma law is all but independent of its shape; the scale is not.
            Family::Gamma => (-ln_shape, -lgamma(shape)),
            Family::Lognormal => (0.0, -ln_shape - log(TAU) / 2.0),
            _ => (0.0, ln_shape),
        };
        let to_mean = to_scale + ln_moment(family, shape, 1.0);
        let [low, high] = [2.0 * TIME_RANGE.start(), TIME_RANGE.end() / 2.0].map(log);
        let typical = typical.clamp(low - to_mean, high - to_mean);
        Self { family, shape, ln_scale: typical + to_scale, ln_factor, point: [typical, ln_shape] }
    }

    /// Roughly the law with this mean and variance/mean².
    pub(super) fn guess(family: Family, mean: f64, spread: f64) -> Self {
        let shape = match family {
            Family::Lognormal => libm::log1p(spread).sqrt(),
            Family::Weibull => 1.0 / spread.sqrt(),
            _ => 1.0 / spread,
        };
        let unit = Self::near(family, [0.0, log(shape)]);
        Self::near(family, [unit.point[0] + log(mean / unit.mean()), unit.point[1]])
    }

    fn mean(&self) -> f64 {
        exp(self.ln_scale + ln_moment(self.family, self.shape, 1.0))
    }

    pub fn law(&self) -> Result<Law, InputError> {
        let [first, second] = [1.0, 2.0].map(|power| ln_moment(self.family, self.shape, power));
        let spread = match self.family {
            Family::Exponential => 1.0,
            Family::Gamma => 1.0 / self.shape,
            _ => expm1(second - 2.0 * first),
        };
        Law::new(self.family, self.mean(), spread * self.mean() * self.mean())
    }

    pub fn parameters(&self) -> f64 {
        if self.family == Family::Exponential { 1.0 } else { 2.0 }
    }

    pub fn survival(&self, y: f64) -> f64 {
        self.tails(y).1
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
        let (from, to) = (self.tails(low), self.tails(high));
        match if to.0 < 0.5 { to.0 - from.0 } else { from.1 - to.1 } {
            chance if chance > TINY => log(chance),
            // So far out, the density at the nearer edge is enough to lead the search back.
            _ => left.max(right),
        }
    }

    fn ln_density(&self, y: f64) -> f64 {
        let x = y - self.ln_scale;
        let kernel = match self.family {
            Family::Gamma => self.shape * x - exp(x),
            Family::Lognormal => -(x / self.shape).powi(2) / 2.0,
            _ => self.shape * x - exp((self.shape * x).min(100.0)),
        };
        self.ln_factor + kernel
    }

    /// The chances of a shorter and of a longer stay, the smaller of them to full precision.
    fn tails(&self, y: f64) -> (f64, f64) {
        let x = y - self.ln_scale;
        let from_lower = |lower: f64| (lower, 1.0 - lower);
        let from_upper = |upper: f64| (1.0 - upper, upper);
        match self.family {
            // statrs rounds the lower tail to 0 near here, though a small shape leaves it large.
            Family::Gamma if x < -30.0 => {
                from_lower(exp(self.shape * x + self.ln_factor) / self.shape)
            }
            Family::Gamma if exp(x) < self.shape => {
                from_lower(checked_gamma_lr(self.shape, exp(x)).unwrap_or(0.0))
            }
            Family::Gamma => from_upper(checked_gamma_ur(self.shape, exp(x)).unwrap_or(0.0)),
            Family::Lognormal => {
                let tail = erfc((x / self.shape).abs() * FRAC_1_SQRT_2) / 2.0;
                if x < 0.0 { from_lower(tail) } else { from_upper(tail) }
            }
            _ => match exp(self.shape * x) {
                hazard if hazard < 1.0 => from_lower(-expm1(-hazard)),
                hazard => from_upper(exp(-hazard)),
            },
        }
    }
}

/// ln E[tᵖ] at scale 1.
fn ln_moment(family: Family, shape: f64, power: f64) -> f64 {
    match family {
        Family::Gamma => lgamma(shape + power) - lgamma(shape),
        Family::Lognormal => (power * shape).powi(2) / 2.0,
        _ => lgamma(1.0 + power / shape),
    }
}
