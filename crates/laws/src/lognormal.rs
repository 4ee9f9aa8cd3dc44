use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use libm::{erfc, log};

use crate::tails::Tails;

/// From this score on, `erfc` gives way to a continued fraction, well before it underflows.
const FAR_SCORE: f64 = 20.0;

/// A lognormal law of mean 1.
#[derive(Debug, Clone, Copy)]
pub struct Lognormal {
    pub(crate) sigma: f64,
    /// The logarithm of the density of ln t at its peak.
    ln_height: f64,
}

impl Lognormal {
    /// The law whose logarithm has the standard deviation `sigma`.
    pub fn new(sigma: f64) -> Self {
        Self { sigma, ln_height: -log(TAU) / 2.0 - log(sigma) }
    }

    pub(crate) fn ln_density(&self, y: f64) -> f64 {
        self.ln_height - self.score(y).powi(2) / 2.0
    }

    pub(crate) fn tails(&self, y: f64) -> Tails {
        normal_tails(self.score(y))
    }

    /// Weighting by length moves the mean of the logarithm up by its variance.
    pub(crate) fn tails_of_mean(&self, y: f64) -> Tails {
        normal_tails(self.score(y) - self.sigma)
    }

    pub(crate) fn ln_hazard(&self, y: f64) -> f64 {
        match self.score(y) {
            z if z < FAR_SCORE => self.ln_density(y) - y - self.tails(y).ln_above(),
            z => log(far_normal_hazard(z) / self.sigma) - y,
        }
    }

    fn score(&self, y: f64) -> f64 {
        y / self.sigma + self.sigma / 2.0
    }
}

fn normal_tails(score: f64) -> Tails {
    let ln_smaller = match score.abs() {
        z if z < FAR_SCORE => log(erfc(z * FRAC_1_SQRT_2) / 2.0),
        z => -(z * z + log(TAU)) / 2.0 - log(far_normal_hazard(z)),
    };
    if score < 0.0 { Tails::from_ln_below(ln_smaller) } else { Tails::from_ln_above(ln_smaller) }
}

/// The normal density over its upper tail, by Laplace's continued fraction
/// (<https://dlmf.nist.gov/7.9>).
fn far_normal_hazard(z: f64) -> f64 {
    (1..=10).rev().fold(z, |rest, n| z + f64::from(n) / rest)
}
