//! Integrals over a time u of a product of tails and partial means of independent times.
//!
//! Every factor is log-concave in ln u, because it integrates a log-concave density from one end.
//! So is their product, which is all that the panels need.

use femtocheck_model::{Estimate, Law, Missing};
use libm::{exp, log};

use crate::density::Density;
use crate::magnitude::{Magnitude, NEGLIGIBLE};
use crate::panels::Integrand;
use crate::profile::{Profile, ROUNDING};

/// The peak of any product of accepted laws lies between these times, in seconds.
const PEAK_RANGE: (f64, f64) = (1e-40, 1e60);

/// A peak this far below [`NEGLIGIBLE`], in its logarithm, leaves an area that is below it too.
const NEGLIGIBLE_MARGIN: f64 = 25.0;

/// A random time, ready to be integrated over.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Time {
    law: Law,
    density: Option<Density>,
}

impl Time {
    pub fn new(law: Law) -> Self {
        Self { law, density: Density::of(law) }
    }
}

/// A function of u.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Factor {
    /// u itself.
    Elapsed,
    /// Pr[T > u].
    Exceeds(Time),
    /// Pr[T ≥ u].
    AtLeast(Time),
    /// Pr[T ≤ u].
    AtMost(Time),
    /// E[T; T > u].
    MeanAbove(Time),
    /// E[T; T ≤ u].
    MeanUpTo(Time),
}

impl Factor {
    fn time(self) -> Option<Time> {
        match self {
            Self::Elapsed => None,
            Self::Exceeds(time) | Self::AtLeast(time) | Self::AtMost(time) => Some(time),
            Self::MeanAbove(time) | Self::MeanUpTo(time) => Some(time),
        }
    }

    /// The first and the last u at which the factor is positive. Only a fixed time sets a limit.
    fn support(self) -> (f64, f64) {
        let Some(Time { law, density: None }) = self.time() else { return (0.0, f64::INFINITY) };
        match self {
            Self::Elapsed => (0.0, f64::INFINITY),
            Self::Exceeds(_) | Self::MeanAbove(_) => (0.0, law.mean().next_down()),
            Self::AtLeast(_) => (0.0, law.mean()),
            Self::AtMost(_) | Self::MeanUpTo(_) => (law.mean(), f64::INFINITY),
        }
    }

    /// The logarithm at `u`, which is taken to lie within the support.
    fn ln(self, u: f64) -> f64 {
        let tail = |time: Time, of: fn(&Density, f64) -> f64| {
            time.density.map_or(0.0, |density| of(&density, u))
        };
        match self {
            Self::Elapsed => log(u),
            Self::Exceeds(time) | Self::AtLeast(time) => tail(time, Density::ln_survival),
            Self::AtMost(time) => tail(time, Density::ln_distribution),
            Self::MeanAbove(time) => {
                log(time.law.mean()) + tail(time, Density::ln_mean_share_above)
            }
            Self::MeanUpTo(time) => log(time.law.mean()) + tail(time, Density::ln_mean_share_up_to),
        }
    }

    /// A bound on the absolute error of [`Self::ln`].
    fn ln_error(self, u: f64) -> f64 {
        // A law of small spread magnifies the rounding of u by its mean over its deviation.
        let steepness = match self.time() {
            Some(Time { law, density: Some(_) }) => 16.0 + 4.0 * law.mean() / law.variance().sqrt(),
            Some(Time { density: None, .. }) | None => 1.0,
        };
        let scale = self.time().map_or(0.0, |time| log(time.law.mean()));
        let size = match self {
            Self::MeanAbove(_) | Self::MeanUpTo(_) => (self.ln(u) - scale).abs(),
            Self::Elapsed | Self::Exceeds(_) | Self::AtLeast(_) | Self::AtMost(_) => {
                self.ln(u).abs()
            }
        };
        ROUNDING * (steepness * (1.0 + size) + scale.abs())
    }
}

/// ∫ Π factors(u) du, over all u > 0.
pub(crate) fn integral(factors: &[Factor]) -> Result<Estimate, Missing> {
    over_ln_time(None, &[factors, &[Factor::Elapsed]].concat())
}

/// E[Π factors(T)].
pub(crate) fn expectation(time: Time, factors: &[Factor]) -> Result<Estimate, Missing> {
    if time.density.is_some() {
        return over_ln_time(time.density, factors);
    }
    let (u, (first, last)) = (time.law.mean(), support(factors));
    let ln = ln_product(factors, u);
    if !(first..=last).contains(&u) {
        Magnitude::ZERO.estimate()
    } else if ln < log(NEGLIGIBLE) - NEGLIGIBLE_MARGIN {
        Ok(Estimate { value: 0.0, error: NEGLIGIBLE })
    } else {
        Magnitude::from_ln(ln, ln_product_error(factors, u)).estimate()
    }
}

/// The integral over ln u of the factors, times the density of ln u if there is one.
fn over_ln_time(density: Option<Density>, factors: &[Factor]) -> Result<Estimate, Missing> {
    let (first, last) = support(factors);
    if first >= last {
        return Magnitude::ZERO.estimate();
    }
    let ln_height =
        |u| ln_product(factors, u) + density.map_or(0.0, |density| density.around(u).ln_height);
    let (from, to) = (first.max(PEAK_RANGE.0), last.min(PEAK_RANGE.1));
    let anchor = exp(summit(|y| ln_height(exp(y)), log(from), log(to))).clamp(from, to);
    if ln_height(anchor) < log(NEGLIGIBLE) - NEGLIGIBLE_MARGIN {
        return Ok(Estimate { value: 0.0, error: NEGLIGIBLE });
    }
    let profile = density.map_or(Profile::FLAT, |density| density.around(anchor));
    let time = |y: f64| anchor * exp(y);
    let integrand = Integrand {
        ln: &|y| profile.change(y) + ln_product(factors, time(y)),
        ln_error: &|y| profile.change_error(y) + ln_product_error(factors, time(y)),
        width: profile.width(),
    };
    let area = integrand.integrate(log(first / anchor), log(last / anchor))?;
    let estimate =
        (Magnitude::from_ln(profile.ln_height, profile.height_error) * area).estimate()?;
    // Rounding moves a finite limit by a few parts in 1e16, where the integrand is at most its peak.
    let limits = f64::from(u8::from(first > 0.0) + u8::from(last.is_finite()));
    Ok(Estimate { error: estimate.error + limits * ROUNDING * exp(ln_height(anchor)), ..estimate })
}

fn support(factors: &[Factor]) -> (f64, f64) {
    let each = factors.iter().map(|factor| factor.support());
    each.fold((0.0, f64::INFINITY), |all, one| (all.0.max(one.0), all.1.min(one.1)))
}

fn ln_product(factors: &[Factor], u: f64) -> f64 {
    factors.iter().map(|factor| factor.ln(u)).sum()
}

fn ln_product_error(factors: &[Factor], u: f64) -> f64 {
    factors.iter().map(|factor| factor.ln_error(u)).sum()
}

/// Where a concave function is highest, by ternary search. Ties go left, because the functions here
/// underflow to −∞ only on the right.
fn summit(f: impl Fn(f64) -> f64, mut from: f64, mut to: f64) -> f64 {
    const TOLERANCE: f64 = 1e-8;
    while to - from > TOLERANCE {
        let third = (to - from) / 3.0;
        if f(from + third) >= f(to - third) {
            to -= third;
        } else {
            from += third;
        }
    }
    from.midpoint(to)
}
