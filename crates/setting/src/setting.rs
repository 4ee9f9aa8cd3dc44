//! One scenario, integrated.

use std::sync::OnceLock;

use femtocheck_model::{Accounting, Estimate, Law, Layer, Quantity, Scenario, Values};
use femtocheck_numeric::Ball;

use crate::Counts;
use crate::crossings::Crossings;
use crate::time::Time;

/// A scenario whose threshold is exponential, with what each name comes to there by integration.
pub struct Setting {
    scenario: Scenario,
    integrated: Values<Estimate>,
    times: Vec<(&'static str, Time)>,
    crossings: [OnceLock<Crossings>; 2],
    pub(crate) counts: OnceLock<Option<Counts>>,
}

impl Setting {
    /// Integrates every quantity.
    pub fn new(scenario: Scenario) -> Self {
        let exponential = |name, mean| Some((name, Time::whole(Law::exponential(mean).ok()?)));
        let mut times = vec![
            ("t_f", Time::whole(scenario.femto())),
            ("t_m", Time::whole(scenario.macrocell())),
            ("psi_f", Time::residual(scenario.femto())),
            ("psi_m", Time::residual(scenario.macrocell())),
        ];
        times.extend(exponential("t_s", scenario.session()));
        times.extend(exponential("t_o", scenario.threshold().mean()));
        let integrated = femtocheck_integral::evaluate(&scenario);
        Self { scenario, integrated, times, crossings: Default::default(), counts: OnceLock::new() }
    }

    /// The scenario.
    pub fn scenario(&self) -> Scenario {
        self.scenario
    }

    /// A quantity, with a bound on its error.
    pub fn quantity(&self, accounting: Accounting, quantity: Quantity) -> Option<Estimate> {
        self.integrated[accounting][quantity].ok()
    }

    pub(crate) fn rate(&self, name: &str) -> Option<Ball> {
        let mean = match name {
            "eta_s" => self.scenario.session(),
            "eta_m" => self.scenario.macrocell().mean(),
            "eta_f" => self.scenario.femto().mean(),
            "eta_o" => self.scenario.threshold().mean(),
            _ => return None,
        };
        Some(Ball::ONE.over(Ball::exact(mean)))
    }

    pub(crate) fn time(&self, name: &str) -> Option<&Time> {
        self.times.iter().find(|time| time.0 == name).map(|time| &time.1)
    }

    pub(crate) fn crossings(&self, start: Layer) -> &Crossings {
        self.crossings[start as usize].get_or_init(|| Crossings::integrated(&self.scenario, start))
    }
}
