use libm::{exp, expm1, lgamma, log, log1p};

use crate::gamma::Gamma;
use crate::tails::Tails;

/// A Weibull law of mean 1.
#[derive(Debug, Clone, Copy)]
pub struct Weibull {
    pub(crate) shape: f64,
    pub(crate) ln_scale: f64,
    ln_shape: f64,
}

impl Weibull {
    /// The law of a positive shape.
    pub fn new(shape: f64) -> Self {
        Self { shape, ln_scale: -lgamma(1.0 + 1.0 / shape), ln_shape: log(shape) }
    }

    /// Solves for the shape by bisection, as the variance falls while the shape grows.
    pub(crate) fn with_variance(variance: f64) -> Self {
        // The shapes of all accepted laws lie between these, with room to spare.
        let (mut low, mut high) = (0.02_f64, 8000.0);
        let target = log1p(variance);
        loop {
            let middle = (low * high).sqrt();
            if middle <= low || middle >= high {
                return Self::new(low);
            }
            *(if ln_second_moment(middle) >= target { &mut low } else { &mut high }) = middle;
        }
    }

    pub(crate) fn variance(&self) -> f64 {
        expm1(ln_second_moment(self.shape))
    }

    pub(crate) fn ln_density(&self, y: f64) -> f64 {
        let ln_cumulative = self.ln_cumulative_hazard(y);
        self.ln_shape + ln_cumulative - exp(ln_cumulative)
    }

    pub(crate) fn tails(&self, y: f64) -> Tails {
        Tails::from_ln_above(-exp(self.ln_cumulative_hazard(y)))
    }

    /// The cumulative hazard is exponential, and weighting by length makes it Gamma.
    pub(crate) fn tails_of_mean(&self, y: f64) -> Tails {
        let added = 1.0 / self.shape;
        Gamma::new(1.0 + added).tails(self.ln_cumulative_hazard(y) - log1p(added))
    }

    pub(crate) fn ln_hazard(&self, y: f64) -> f64 {
        self.ln_shape - self.ln_scale + (self.shape - 1.0) * (y - self.ln_scale)
    }

    fn ln_cumulative_hazard(&self, y: f64) -> f64 {
        self.shape * (y - self.ln_scale)
    }
}

fn ln_second_moment(shape: f64) -> f64 {
    lgamma(1.0 + 2.0 / shape) - 2.0 * lgamma(1.0 + 1.0 / shape)
}
