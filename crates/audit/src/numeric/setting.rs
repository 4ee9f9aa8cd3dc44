use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use femtocheck_integral::{crossing_probability, residual_transform, transform};
use femtocheck_model::{Accounting, Estimate, Layer, Quantity, Scenario, Values};

use super::Ball;

/// A function of the notation at one argument.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Integral {
    Femto(Bits),
    Macro(Bits),
    Residual(Bits),
    FromMacro(u32),
    FromFemto(u32),
}

impl Integral {
    pub fn crossings(start: Layer, count: u32) -> Self {
        match start {
            Layer::Macro => Self::FromMacro(count),
            Layer::Femto => Self::FromFemto(count),
        }
    }
}

/// The bits of an `f64`, which unlike it can be a key.
type Bits = u64;

/// A scenario, with what each name of the notation comes to there by integration.
pub(crate) struct Setting {
    pub scenario: Scenario,
    integrated: Values<Estimate>,
    integrals: Mutex<BTreeMap<Integral, Option<Estimate>>>,
}

impl Setting {
    pub fn new(scenario: Scenario) -> Self {
        let integrated = femtocheck_integral::evaluate(&scenario);
        Self { scenario, integrated, integrals: Mutex::default() }
    }

    pub fn quantity(&self, accounting: Accounting, quantity: Quantity) -> Option<Estimate> {
        self.integrated[accounting][quantity].ok()
    }

    pub(super) fn rate(&self, name: &str) -> Option<Ball> {
        let mean = match name {
            "eta_s" => self.scenario.session(),
            "eta_m" => self.scenario.macrocell().mean(),
            "eta_f" => self.scenario.femto().mean(),
            "eta_o" => self.scenario.threshold().mean(),
            _ => return None,
        };
        Some(Ball::ONE.over(Ball::exact(mean)))
    }

    /// The integral behind a transform, and the error that the argument's radius adds to it.
    pub(super) fn transform(&self, function: &str, argument: Ball) -> Option<(Integral, f64)> {
        let (macrocell, femto) = (self.scenario.macrocell(), self.scenario.femto());
        // On s ≥ 0, a transform is nowhere steeper than the mean of its law.
        let (integral, mean): (fn(Bits) -> Integral, f64) = match function {
            "Lf" => (Integral::Femto, femto.mean()),
            "Lm" => (Integral::Macro, macrocell.mean()),
            "Lpsi" => (Integral::Residual, (femto.mean() + femto.variance() / femto.mean()) / 2.0),
            _ => return None,
        };
        let rate = if argument.whole() == Some(0) { 0.0 } else { argument.centre };
        let in_domain = rate == 0.0 && argument.radius < 1e-12 || rate > argument.radius;
        in_domain.then(|| (integral(rate.to_bits()), 2.0 * mean * argument.radius))
    }

    pub(super) fn integrate(&self, integral: Integral) -> Option<Estimate> {
        let known = || self.integrals.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(estimate) = known().get(&integral) {
            return *estimate;
        }
        let scenario = &self.scenario;
        let estimate = match integral {
            Integral::Femto(rate) => transform(scenario.femto(), f64::from_bits(rate)),
            Integral::Macro(rate) => transform(scenario.macrocell(), f64::from_bits(rate)),
            Integral::Residual(rate) => residual_transform(scenario.femto(), f64::from_bits(rate)),
            Integral::FromMacro(count) => crossing_probability(scenario, Layer::Macro, count),
            Integral::FromFemto(count) => crossing_probability(scenario, Layer::Femto, count),
        };
        *known().entry(integral).or_insert(estimate.ok())
    }
}
