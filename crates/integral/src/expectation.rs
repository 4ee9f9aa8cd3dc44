//! Expectations over one stay, as integrals on a logarithmic time axis.
//!
//! On that axis every law's density and survival function is smooth and log-concave, even a Gamma
//! density with a pole at 0, and so is every kernel.

use femtocheck_model::{Law, Missing};
use libm::{exp, expm1, log};

use crate::density::Density;
use crate::kernel::Kernel;
use crate::magnitude::{Magnitude, Scaled};
use crate::panels::Integrand;
use crate::profile::ROUNDING;
use crate::special::bisect;

/// The stays that an expectation counts.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Window {
    All,
    /// Those no longer than a time.
    UpTo(f64),
    /// Those longer than a time. The kernel sees only the excess.
    Beyond(f64),
}

/// A residence law, ready to be integrated over.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Stay {
    law: Law,
    density: Option<Density>,
}

impl Stay {
    pub fn new(law: Law) -> Self {
        Self { law, density: Density::of(law) }
    }

    /// E[kernel(T)·e^(−discount·T); T in the window], for a whole stay T, from its density.
    pub fn whole(&self, kernel: Kernel, discount: f64, window: Window) -> Result<Scaled, Missing> {
        let Some(density) = self.density else {
            return Ok(at_point(self.law.mean(), kernel, discount, window));
        };
        let around = |t: f64| density.around(t).discounted(discount * t);
        let ln_mean = log(self.law.mean());
        // Wide enough for every accepted law, under any discount.
        let ln_shortest = ln_mean.min(-log(discount)) - 40.0;
        let peak = exp(bisect(ln_shortest, ln_mean + 1.0, |y| around(exp(y)).gradient() > 0.0));
        let (anchor, low, high) = match window {
            Window::All => (peak, f64::NEG_INFINITY, f64::INFINITY),
            Window::UpTo(end) => (peak.min(end), f64::NEG_INFINITY, log(end / peak).max(0.0)),
            Window::Beyond(start) => (peak.max(start), log(start / peak).min(0.0), f64::INFINITY),
        };
        let seen = |y: f64| match window {
            Window::Beyond(start) => start * expm1(y - low),
            Window::All | Window::UpTo(_) => anchor * exp(y),
        };
        let profile = around(anchor);
        let integrand = Integrand {
            ln: &|y| profile.change(y) + kernel.ln(seen(y)),
            ln_error: &|y| profile.change_error(y) + kernel.ln_error(seen(y)),
            width: profile.width(),
        };
        let height = Magnitude::from_ln(profile.ln_height, profile.height_error);
        Ok(Scaled { height, area: integrand.integrate(low, high)? })
    }

    /// E[kernel(ψ)·e^(−discount·ψ)], for the rest ψ of a stay met at a random instant. Its density
    /// is the survival function over the mean.
    pub fn residual(&self, kernel: Kernel, discount: f64) -> Result<Scaled, Missing> {
        let mean = self.law.mean();
        let anchor = mean.min(1.0 / discount);
        let time = |y: f64| anchor * exp(y);
        let ln_survival = |y| self.density.map_or(0.0, |density| density.ln_survival(time(y)));
        // A law of small spread magnifies the rounding of t by its mean over its deviation.
        let steepness = self.density.map_or(0.0, |_| mean / self.law.variance().sqrt());
        let integrand = Integrand {
            ln: &|y| y + ln_survival(y) - discount * time(y) + kernel.ln(time(y)),
            ln_error: &|y| {
                let of_survival = (16.0 + 2.0 * steepness) * (1.0 - ln_survival(y));
                kernel.ln_error(time(y)) + ROUNDING * (of_survival + y.abs() + discount * time(y))
            },
            width: 1.0,
        };
        let high = if self.density.is_some() { f64::INFINITY } else { log(mean / anchor) };
        let height = Magnitude::from_ln(log(anchor / mean), ROUNDING);
        Ok(Scaled { height, area: integrand.integrate(f64::NEG_INFINITY, high)? })
    }
}

/// The expectation over a law that has all its mass at `length`.
fn at_point(length: f64, kernel: Kernel, discount: f64, window: Window) -> Scaled {
    let seen = match window {
        Window::All => length,
        Window::UpTo(end) if length <= end => length,
        Window::Beyond(start) if length > start => length - start,
        Window::UpTo(_) | Window::Beyond(_) => return Scaled::ZERO,
    };
    let ln = kernel.ln(seen);
    let area = Magnitude::from_ln(ln, kernel.ln_error(seen) + ROUNDING * ln.abs());
    Scaled { height: Magnitude::decay(discount * length), area }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_cuts_an_exponential_law_at_its_end() {
        for (mean, ratio) in [(0.01, 0.3), (0.01, 2.5), (40.0, 0.3), (40.0, 1.01), (40.0, 2.5)] {
            let (stay, cut) = (Stay::new(Law::exponential(mean).unwrap()), ratio * mean);
            for (window, truth) in
                [(Window::UpTo(cut), -expm1(-ratio)), (Window::Beyond(cut), exp(-ratio))]
            {
                let found = stay.whole(Kernel::ONE, 0.0, window).unwrap().total().estimate();
                assert!((found.unwrap().value - truth).abs() < 1e-13, "{window:?} of {mean}");
            }
        }
    }
}
