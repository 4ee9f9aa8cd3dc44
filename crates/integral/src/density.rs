//! The density and survival function of each residence law.

use std::f64::consts::{SQRT_2, TAU};

use femtocheck_model::{Family, Law};
use libm::{erfc, exp, expm1, log, log1p};

use crate::profile::{Profile, ROUNDING};
use crate::special::{
    bisect, gamma_ln_distribution, gamma_ln_height, gamma_ln_survival, ln_factorial,
    normal_ln_distribution,
};

/// A cumulative hazard is cut off at e^645 ≈ 1e280, to keep it finite. The chance of a stay that
/// long, and the time by which it overshoots, are both far below what is reported as negligible.
const LARGEST_LN_HAZARD: f64 = 645.0;

/// The density of a residence law that has one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Density {
    mean: f64,
    form: Form,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Form {
    Gamma {
        shape: f64,
    },
    Lognormal {
        log_variance: f64,
    },
    Weibull {
        shape: f64,
        /// The relative error with which the shape was recovered from the variance.
        shape_error: f64,
        ln_mean_over_scale: f64,
    },
}

/// Where a time lies in its law, once each length is weighted by itself.
enum Weighted {
    /// At e^`ln_ratio` times the mean of a Gamma law.
    Gamma { shape: f64, ln_ratio: f64 },
    /// At so many deviations from the mean of a normal law.
    Normal { score: f64 },
}

impl Density {
    /// The density of `law`, or `None` for a fixed law.
    pub fn of(law: Law) -> Option<Self> {
        let mean = law.mean();
        let relative_variance = law.variance() / (mean * mean);
        let form = match law.family() {
            Family::Fixed => return None,
            Family::Exponential => {
                Form::Weibull { shape: 1.0, shape_error: 0.0, ln_mean_over_scale: 0.0 }
            }
            Family::Gamma => Form::Gamma { shape: 1.0 / relative_variance },
            Family::Lognormal => Form::Lognormal { log_variance: log1p(relative_variance) },
            Family::Weibull => weibull(relative_variance),
        };
        Some(Self { mean, form })
    }

    /// ln Pr[T > t].
    pub fn ln_survival(&self, t: f64) -> f64 {
        let ratio = t / self.mean;
        match self.form {
            Form::Gamma { shape } => gamma_ln_survival(shape, ratio),
            Form::Lognormal { log_variance } => {
                let score = (log(ratio) + 0.5 * log_variance) / log_variance.sqrt();
                log(0.5 * erfc(score / SQRT_2))
            }
            Form::Weibull { shape, ln_mean_over_scale, .. } => {
                -exp(shape * (log(ratio) + ln_mean_over_scale))
            }
        }
    }

    /// ln Pr[T ≤ t].
    pub fn ln_distribution(&self, t: f64) -> f64 {
        log(-expm1(self.ln_survival(t)))
    }

    /// ln (E[T; T > t] / E[T]).
    pub fn ln_mean_share_above(&self, t: f64) -> f64 {
        match self.weighted_by_length(t) {
            Weighted::Gamma { shape, ln_ratio } => gamma_ln_survival(shape, exp(ln_ratio)),
            Weighted::Normal { score } => normal_ln_distribution(-score),
        }
    }

    /// ln (E[T; T ≤ t] / E[T]).
    pub fn ln_mean_share_up_to(&self, t: f64) -> f64 {
        match self.weighted_by_length(t) {
            Weighted::Gamma { shape, ln_ratio } => gamma_ln_distribution(shape, ln_ratio),
            Weighted::Normal { score } => normal_ln_distribution(score),
        }
    }

    fn weighted_by_length(&self, t: f64) -> Weighted {
        let ln_ratio = log(t / self.mean);
        match self.form {
            Form::Gamma { shape } => {
                Weighted::Gamma { shape: shape + 1.0, ln_ratio: ln_ratio - log1p(1.0 / shape) }
            }
            Form::Lognormal { log_variance } => {
                Weighted::Normal { score: (ln_ratio - 0.5 * log_variance) / log_variance.sqrt() }
            }
            // The cumulative hazard of a Weibull time is exponential.
            Form::Weibull { shape, ln_mean_over_scale, .. } => Weighted::Gamma {
                shape: 1.0 + 1.0 / shape,
                ln_ratio: shape * (ln_ratio + ln_mean_over_scale) - log1p(1.0 / shape),
            },
        }
    }

    /// The density of ln T, seen from the time `anchor`.
    pub fn around(&self, anchor: f64) -> Profile {
        let ratio = anchor / self.mean;
        let ln_ratio = log(ratio);
        match self.form {
            Form::Gamma { shape } => Profile {
                ln_height: gamma_ln_height(shape, ratio),
                height_error: ROUNDING * (20.0 + shape * (ln_ratio.abs() + (ratio - 1.0).abs())),
                slope: shape,
                slope_error: ROUNDING * shape,
                hazard: shape * ratio,
                ..Profile::FLAT
            },
            Form::Lognormal { log_variance } => {
                let from_median = ln_ratio + 0.5 * log_variance;
                let slope_error = ROUNDING * (1.0 + ln_ratio.abs() + log_variance) / log_variance;
                Profile {
                    ln_height: -0.5
                        * (from_median * from_median / log_variance + log(TAU * log_variance)),
                    height_error: 4.0 * ROUNDING + from_median.abs() * slope_error,
                    slope: -from_median / log_variance,
                    slope_error,
                    bend: 0.5 / log_variance,
                    ..Profile::FLAT
                }
            }
            Form::Weibull { shape, shape_error, ln_mean_over_scale } => {
                let ln_hazard = (shape * (ln_ratio + ln_mean_over_scale)).min(LARGEST_LN_HAZARD);
                let hazard = exp(ln_hazard);
                let hazard_error = (ln_hazard.abs() + 3.0) * shape_error
                    + ROUNDING * (1.0 + shape * (1.0 + ln_ratio.abs() + ln_mean_over_scale.abs()));
                Profile {
                    ln_height: log(shape) + ln_hazard - hazard,
                    height_error: (1.0 + hazard) * hazard_error,
                    slope: shape,
                    slope_error: shape * (ROUNDING + shape_error),
                    hazard,
                    hazard_error,
                    power: shape,
                    power_error: ROUNDING + shape_error,
                    ..Profile::FLAT
                }
            }
        }
    }
}

/// Solves Γ(1 + 2/k) / Γ(1 + 1/k)² = 1 + variance/mean² for the shape k.
fn weibull(relative_variance: f64) -> Form {
    let target = log1p(relative_variance);
    let inverse = bisect(1e-4, 20.0, |x| ln_factorial(2.0 * x) - 2.0 * ln_factorial(x) < target);
    let shape = 1.0 / inverse;
    // The two logarithms agree in their first log₁₀(k) digits.
    let shape_error = ROUNDING * (2.0 + shape);
    Form::Weibull { shape, shape_error, ln_mean_over_scale: ln_factorial(inverse) }
}

#[cfg(test)]
mod tests;
