//! Integrals of a stay's density f and survival function S against e^(−rate·t).

use femtocheck_laws::Smooth;
use libm::{exp, expm1, log, log1p};

use crate::stay::{Stay, ln_density_integral, ln_survival_integral};

const ALL_TIME: (f64, f64) = (0.0, f64::INFINITY);

impl Stay {
    /// ln ∫ e^(−rate·t) f: the Laplace transform.
    pub fn ln_transform(&self, rate: f64) -> f64 {
        match self {
            Self::Fixed => -rate,
            Self::Smooth(Smooth::Gamma(gamma)) => -gamma.shape() * log1p(rate / gamma.shape()),
            Self::Smooth(law) => ln_density_integral(law, 0.0, rate, ALL_TIME),
        }
    }

    /// ln ∫ t e^(−rate·t) f: the paper's Y1.
    pub fn ln_first_moment(&self, rate: f64) -> f64 {
        match self {
            Self::Fixed => -rate,
            Self::Smooth(Smooth::Gamma(gamma)) => {
                -(gamma.shape() + 1.0) * log1p(rate / gamma.shape())
            }
            Self::Smooth(law) => ln_density_integral(law, 1.0, rate, ALL_TIME),
        }
    }

    /// ∫ e^(−rate·t) S: the mean of the shorter of the stay and an exponential time.
    pub fn overlap(&self, rate: f64) -> f64 {
        match self {
            Self::Fixed | Self::Smooth(Smooth::Gamma(_)) => -expm1(self.ln_transform(rate)) / rate,
            Self::Smooth(law) => exp(ln_survival_integral(law, 0.0, rate, ALL_TIME)),
        }
    }

    /// ∫ e^(−rate·t) S from 0 to `wait`.
    pub fn overlap_until(&self, rate: f64, wait: f64) -> f64 {
        match self {
            Self::Fixed => -expm1(-rate * wait.min(1.0)) / rate,
            Self::Smooth(law) => exp(ln_survival_integral(law, 0.0, rate, (0.0, wait))),
        }
    }

    /// ln (rate² ∫ t e^(−rate·t) S): the chance that a stay sees two events of a Poisson process.
    pub fn ln_two_events(&self, rate: f64) -> f64 {
        // The chance of fewer is e^(−exponent), with the exponent a sum of positive terms.
        let exponent = match self {
            Self::Fixed => above_log1p(rate),
            Self::Smooth(Smooth::Gamma(gamma)) => {
                let k = gamma.shape();
                let q = rate / (k + rate);
                let log_above_q = if q < 0.5 { above_log1p(-q) } else { log1p(rate / k) - q };
                k * log_above_q + above_log1p(k * q)
            }
            Self::Smooth(law) => {
                return 2.0 * log(rate) + ln_survival_integral(law, 1.0, rate, ALL_TIME);
            }
        };
        log(-expm1(-exponent))
    }

    /// The logarithm of the hazard rate f/S, averaged with the weight t e^(−rate·t) S.
    pub fn ln_mean_hazard(&self, rate: f64) -> f64 {
        let ln_scaled_moment = match self {
            // Two large logarithms would cancel where the shape is near 1.
            Self::Smooth(Smooth::Gamma(gamma)) => {
                let k = gamma.shape();
                let q = rate / (k + rate);
                log(k * k * q * q) + (1.0 - k) * log1p(rate / k)
            }
            Self::Fixed | Self::Smooth(Smooth::Weibull(_) | Smooth::Lognormal(_)) => {
                2.0 * log(rate) + self.ln_first_moment(rate)
            }
        };
        ln_scaled_moment - self.ln_two_events(rate)
    }
}

/// x − ln(1 + x), without cancellation near 0.
fn above_log1p(x: f64) -> f64 {
    if x.abs() > 0.1 {
        return x - log1p(x);
    }
    // ln(1 + x) = 2 artanh(r), and x − 2r = x·r.
    let r = x / (2.0 + x);
    let series =
        [13.0, 11.0, 9.0, 7.0, 5.0, 3.0].iter().fold(0.0, |sum, n| (sum + 1.0 / n) * r * r);
    r * (x - 2.0 * series)
}
