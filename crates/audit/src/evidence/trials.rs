//! The scenarios, each integrated and simulated once.

use std::sync::Arc;

use femtocheck_model::{Accounting, ByAccounting, Estimate, Quantity, Scenario, Values};
use femtocheck_notation::Formula;
use femtocheck_setting::{Setting, uses_counts};
use femtocheck_simulation::{Options, simulate};
use rayon::prelude::*;

use super::scenarios::{USUAL, setting};
use super::tally::Tally;
use super::{Reading, Subject};

/// A tally splits its sessions among many outcomes, so it takes more of them.
const TALLIED_PER_SESSION: u64 = 8;
const MOST_TALLIED: u64 = 2_000_000;

pub(crate) struct Trials {
    pub sessions: u64,
    pub seed: u64,
    pub each: Vec<Trial>,
    /// The joint law of the counts in the first scenario, if a formula speaks of them.
    pub(super) tally: Option<Tally>,
}

pub(crate) struct Trial {
    pub setting: Arc<Setting>,
    simulated: Option<Values<Estimate>>,
}

impl Trials {
    /// Simulates all that `formulas` need.
    pub fn new<'a>(
        formulas: impl IntoIterator<Item = &'a Formula>,
        sessions: u64,
        seed: u64,
    ) -> Self {
        let trial =
            |number| Trial::new(setting(number), sessions, seed.wrapping_add(number as u64));
        let tallied = (TALLIED_PER_SESSION * sessions).min(MOST_TALLIED);
        let is_tallied = formulas.into_iter().any(uses_counts);
        let (each, tally) = rayon::join(
            || USUAL.into_par_iter().map(trial).collect(),
            || is_tallied.then(|| Tally::new(&setting(0), tallied, seed)).flatten(),
        );
        Self { sessions, seed, each, tally }
    }

    /// A reading for each scenario to which the formula applies. The first always does.
    pub fn read(&self, quantity: Quantity, subject: &Subject) -> ByAccounting<Vec<Reading>> {
        let trials = self.each.par_iter().filter(|trial| subject.applies_to(&trial.setting));
        let all: Vec<_> = trials.map(|trial| trial.read(quantity, subject)).collect();
        ByAccounting::from_fn(|accounting| all.iter().map(|each| each[accounting]).collect())
    }
}

impl Trial {
    pub fn of(scenario: Scenario, sessions: u64, seed: u64) -> Self {
        Self::new(Setting::new(scenario).into(), sessions, seed)
    }

    pub fn new(setting: Arc<Setting>, sessions: u64, seed: u64) -> Self {
        let outcome = simulate(&setting.scenario(), &Options::new(sessions, seed));
        Self { setting, simulated: outcome.ok().map(|it| it.values) }
    }

    pub fn read(&self, quantity: Quantity, subject: &Subject) -> ByAccounting<Reading> {
        let setting = &*self.setting;
        let published = subject.value(setting, Accounting::Published);
        let specified = match subject.varies_with_accounting(setting) {
            true => subject.value(setting, Accounting::Specified),
            false => published,
        };
        let values = ByAccounting { published, specified };
        ByAccounting::from_fn(|accounting| Reading {
            scenario: setting.scenario(),
            formula: values[accounting],
            integration: setting.quantity(accounting, quantity),
            simulation: self.simulated.as_ref().and_then(|all| all[accounting][quantity].ok()),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::evidence::overall;
    use crate::{Agreement, Notation};

    #[test]
    fn each_route_sees_what_its_errors_allow() {
        use Agreement::*;
        let trials = Trials::new([], 20_000, 1);
        for (formula, integration, simulation) in [
            ("1 - Lf(eta_s + eta_o)/Lf(eta_s)", Agrees, Agrees),
            ("int(t, 0, inf, f_f(t)*F_o(t)*(1 - F_s(t)))/Lf(eta_s)", Agrees, Agrees),
            ("alpha*(1 + 1e-20)", Agrees, Agrees),
            ("alpha*(1 + 1e-9)", Differs, Agrees),
            ("alpha*1.1", Differs, Differs),
            ("alpha + 1e30 - 1e30", Unresolved, Unresolved),
        ] {
            let tree = Notation::Plain.read_formula(formula).unwrap();
            let readings = trials.read(Quantity::Alpha, &Subject::new(&tree)).published;
            assert_eq!(overall(&readings, Reading::by_integration), integration, "{formula}");
            assert_eq!(overall(&readings, Reading::by_simulation), simulation, "{formula}");
        }
    }
}
