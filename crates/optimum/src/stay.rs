//! Residence laws rescaled to mean 1.
//!
//! Everything is a logarithm, and a function of y = ln t: the best wait can lie where the density
//! and the survival function have both underflowed, and only their ratio is left.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use femtocheck_model::{Family, Law};
use libm::{erfc, exp, lgamma, log, log1p};

use crate::gamma::Gamma;
use crate::integrate::{Bend, ln_integral};
use crate::solve::last_non_negative;

/// A variance/mean² this close to 1 is 1, but for the rounding of the numbers typed.
const EXPONENTIAL_TOLERANCE: f64 = 4.0 * f64::EPSILON;
/// From this score on, `erfc` gives way to a continued fraction, well before it underflows.
const FAR_SCORE: f64 = 20.0;

#[derive(Debug, Clone, Copy)]
pub(crate) enum Stay {
    Fixed,
    Smooth(Smooth),
}

/// A law with a density.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Smooth {
    Gamma(Gamma),
    Weibull { shape: f64, ln_scale: f64 },
    Lognormal { sigma: f64 },
}

/// How the hazard rate changes as a stay goes on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Ageing {
    Constant,
    Rising,
    Falling,
    Humped,
}

impl Stay {
    pub fn of(law: Law) -> Self {
        let spread = law.variance() / (law.mean() * law.mean());
        Self::Smooth(match law.family() {
            Family::Fixed => return Self::Fixed,
            Family::Lognormal => Smooth::Lognormal { sigma: log1p(spread).sqrt() },
            _ if (spread - 1.0).abs() <= EXPONENTIAL_TOLERANCE => Smooth::Gamma(Gamma::new(1.0)),
            Family::Exponential | Family::Gamma => Smooth::Gamma(Gamma::new(1.0 / spread)),
            Family::Weibull => weibull(spread),
        })
    }

    pub fn ageing(&self) -> Ageing {
        match *self {
            Self::Fixed => Ageing::Rising,
            Self::Smooth(Smooth::Lognormal { .. }) => Ageing::Humped,
            Self::Smooth(Smooth::Gamma(Gamma { shape, .. }) | Smooth::Weibull { shape, .. }) => {
                match shape.total_cmp(&1.0) {
                    std::cmp::Ordering::Less => Ageing::Falling,
                    std::cmp::Ordering::Equal => Ageing::Constant,
                    std::cmp::Ordering::Greater => Ageing::Rising,
                }
            }
        }
    }
}

fn weibull(spread: f64) -> Smooth {
    let target = log1p(spread);
    let excess = |ln_shape: f64| {
        let inverse = exp(-ln_shape);
        lgamma(1.0 + 2.0 * inverse) - 2.0 * lgamma(1.0 + inverse) - target
    };
    let shape = exp(last_non_negative(excess, -4.0, 9.0, 0.0));
    Smooth::Weibull { shape, ln_scale: -lgamma(1.0 + 1.0 / shape) }
}

impl Smooth {
    /// The logarithm of the density of y.
    fn ln_density(&self, y: f64) -> f64 {
        match *self {
            Self::Gamma(gamma) => gamma.ln_density(y),
            Self::Weibull { shape, ln_scale } => {
                log(shape) + shape * (y - ln_scale) + self.ln_survival(y)
            }
            Self::Lognormal { sigma } => ln_normal_density(score(sigma, y)) - log(sigma),
        }
    }

    pub fn ln_survival(&self, y: f64) -> f64 {
        match *self {
            Self::Gamma(gamma) => gamma.ln_survival(y),
            Self::Weibull { shape, ln_scale } => -exp(shape * (y - ln_scale)),
            Self::Lognormal { sigma } => match score(sigma, y) {
                z if z < 0.0 => log1p(-erfc(-z * FRAC_1_SQRT_2) / 2.0),
                z if z < FAR_SCORE => log(erfc(z * FRAC_1_SQRT_2) / 2.0),
                z => ln_normal_density(z) - log(far_normal_hazard(z)),
            },
        }
    }

    pub fn ln_hazard(&self, y: f64) -> f64 {
        match *self {
            Self::Gamma(gamma) => gamma.ln_hazard(y),
            Self::Weibull { shape, ln_scale } => {
                log(shape) - ln_scale + (shape - 1.0) * (y - ln_scale)
            }
            Self::Lognormal { sigma } => match score(sigma, y) {
                z if z < FAR_SCORE => self.ln_density(y) - y - self.ln_survival(y),
                z => log(far_normal_hazard(z) / sigma) - y,
            },
        }
    }

    /// ln ∫ tᵖ e^(−rate·t) f(t) dt over `span`, with f the density.
    pub fn ln_density_integral(&self, power: f64, rate: f64, span: (f64, f64)) -> f64 {
        self.ln_discounted(|y| power * y + self.ln_density(y), rate, span)
    }

    /// ln ∫ tᵖ e^(−rate·t) S(t) dt over `span`, with S the survival function.
    pub fn ln_survival_integral(&self, power: f64, rate: f64, span: (f64, f64)) -> f64 {
        self.ln_discounted(|y| (power + 1.0) * y + self.ln_survival(y), rate, span)
    }

    /// The density of y is log-concave in each family, and so is every integrand made from it.
    fn ln_discounted(&self, ln_f: impl Fn(f64) -> f64, rate: f64, (from, to): (f64, f64)) -> f64 {
        let bends = [self.bend(), Bend { at: -log(rate), width: 1.0 }];
        // No session lasts 1e30 mean stays, and a shorter range makes the peak quicker to find.
        let to = to.min(1e30 * from.max(1.0));
        ln_integral(|y| ln_f(y) - rate * exp(y), log(from), log(to), bends)
    }

    fn bend(&self) -> Bend {
        let (at, width) = match *self {
            Self::Gamma(Gamma { shape, .. }) => (-log(shape.min(1.0)), 1.0 / shape.sqrt()),
            Self::Weibull { shape, ln_scale } => (ln_scale, 1.0 / shape),
            Self::Lognormal { sigma } => (-sigma * sigma / 2.0, sigma),
        };
        Bend { at, width: width.min(1.0) }
    }
}

fn score(sigma: f64, y: f64) -> f64 {
    y / sigma + sigma / 2.0
}

fn ln_normal_density(z: f64) -> f64 {
    -(z * z + log(TAU)) / 2.0
}

/// Laplace's continued fraction.
fn far_normal_hazard(z: f64) -> f64 {
    (1..=10).rev().fold(z, |rest, n| z + f64::from(n) / rest)
}
