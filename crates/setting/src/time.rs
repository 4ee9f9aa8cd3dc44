//! The law of one of the model's times.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use femtocheck_integral::{residual_transform, transform};
use femtocheck_laws::{Distribution, Smooth};
use femtocheck_model::{Estimate, Law};
use femtocheck_numeric::{Ball, Random, integrated_transform};
use rand::RngExt;
use rand_distr::{Gamma, StandardNormal};

use crate::bounded;

/// A whole time, or the rest of one that is met at a random instant.
pub(crate) struct Time {
    law: Law,
    whole: Distribution,
    is_residual: bool,
    /// The transform at each argument asked for so far, by the argument's bits.
    transforms: Mutex<BTreeMap<u64, Option<Estimate>>>,
}

impl Time {
    pub fn whole(law: Law) -> Self {
        Self { law, whole: Distribution::of(law), is_residual: false, transforms: Mutex::default() }
    }

    pub fn residual(law: Law) -> Self {
        Self { is_residual: true, ..Self::whole(law) }
    }

    fn integrated(&self, rate: f64) -> Option<Estimate> {
        let known = || self.transforms.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(estimate) = known().get(&rate.to_bits()) {
            return *estimate;
        }
        let integrate = if self.is_residual { residual_transform } else { transform };
        let estimate = integrate(self.law, rate).ok();
        *known().entry(rate.to_bits()).or_insert(estimate)
    }

    /// A draw of the whole time over its mean. The stay that covers a random instant is chosen in
    /// proportion to its length, which keeps each family and shifts one parameter.
    fn draw_whole(&self, law: Smooth, random: &mut Random) -> f64 {
        let (shape, bias) = (law.shape(), f64::from(self.is_residual));
        let mut gamma = |shape| Gamma::new(shape, 1.0).map_or(f64::NAN, |it| random.sample(it));
        let standard = match law {
            Smooth::Gamma(_) => gamma(shape + bias),
            Smooth::Weibull(_) => libm::pow(gamma(1.0 + bias / shape), 1.0 / shape),
            Smooth::Lognormal(_) => {
                libm::exp(shape * (random.sample::<f64, _>(StandardNormal) + bias * shape))
            }
        };
        standard * libm::exp(law.ln_scale())
    }
}

impl femtocheck_numeric::Law for Time {
    fn mean(&self) -> f64 {
        let mean = self.law.mean();
        if self.is_residual { (mean + self.law.variance() / mean) / 2.0 } else { mean }
    }

    fn density(&self, time: f64) -> f64 {
        let mean = self.law.mean();
        match self.whole.smooth() {
            _ if self.is_residual => self.whole.survival(time) / mean,
            Some(law) => libm::exp(law.ln_density(libm::log(time / mean))) / time,
            None => f64::NAN,
        }
    }

    fn at_most(&self, time: f64) -> f64 {
        let share = time / self.law.mean();
        match self.whole.smooth() {
            _ if !self.is_residual => self.whole.at_most(time),
            Some(law) => {
                law.tails_of_mean(libm::log(share)).below() + share * self.whole.survival(time)
            }
            None => share.min(1.0),
        }
    }

    fn draw(&self, random: &mut Random) -> f64 {
        let whole = self.whole.smooth().map_or(1.0, |law| self.draw_whole(law, random));
        self.law.mean() * whole * if self.is_residual { random.random::<f64>() } else { 1.0 }
    }

    fn transform(&self, order: u32, at: Ball) -> Option<Ball> {
        let rate = if at.whole() == Some(0) { 0.0 } else { at.centre };
        if !(rate == 0.0 || rate > at.radius) {
            return None;
        }
        if order > 0 {
            return integrated_transform(self, order, at);
        }
        // On s ≥ 0, a transform is nowhere steeper than the mean of its law.
        Some(bounded(self.integrated(rate)?).widened(2.0 * self.mean() * at.radius))
    }

    fn transform_steps(&self) -> u64 {
        20_000
    }

    fn is_fixed(&self) -> bool {
        self.whole.smooth().is_none() && !self.is_residual
    }

    fn end(&self) -> Option<f64> {
        self.whole.smooth().is_none().then(|| self.law.mean())
    }
}
