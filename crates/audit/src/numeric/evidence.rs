//! A formula's values against integration and simulation.

use femtocheck_model::{Accounting, Estimate, InputError, Quantity, Scenario, Values};
use femtocheck_notation::Expr;
use femtocheck_simulation::{Options, simulate};
use rayon::prelude::*;

use super::{Ball, Setting, evaluate};
use crate::{Agreement, Counterexample, SeenBy};

/// Mean session, macrocell law, femtocell law and threshold. No two times in one are equal, so no
/// exchange of symbols can hide. Sessions are short, so series fall fast and every case is common.
/// The first has whole Gamma shapes, so that a difference there is a rational number.
const SCENARIOS: [(f64, &str, &str, &str); 3] = [
    (120.0, "gamma:mean=90,var=2700", "gamma:mean=40,var=800", "exp:mean=15"),
    (60.0, "weibull:mean=25,var=400", "lognormal:mean=100,var=20000", "exp:mean=45"),
    (45.0, "exp:mean=150", "fixed:mean=20", "exp:mean=8"),
];

/// A true formula is this far from a simulated value about twice in a billion comparisons.
const STANDARD_ERRORS: f64 = 6.0;

/// A value less sharp than this, relative to the quantity, is no evidence of agreement.
const SHARP: f64 = 1e-4;

/// The scenarios, each integrated and simulated once.
pub(crate) struct Trials {
    pub sessions: u64,
    pub seed: u64,
    pub each: Vec<Trial>,
}

pub(crate) struct Trial {
    pub setting: Setting,
    simulated: Option<Values<Estimate>>,
}

/// The three values in one scenario and one accounting.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    pub scenario: Scenario,
    formula: Option<Ball>,
    integration: Option<Estimate>,
    simulation: Option<Estimate>,
}

impl Trials {
    pub fn new(sessions: u64, seed: u64) -> Self {
        let trial = |number: usize| {
            let (session, macrocell, femto, threshold) = SCENARIOS[number];
            let read = || -> Result<_, InputError> {
                Scenario::new(session, macrocell.parse()?, femto.parse()?, threshold.parse()?)
            };
            let scenario = read().expect("the built-in scenarios are in range");
            Trial::new(scenario, sessions, seed.wrapping_add(number as u64))
        };
        Self { sessions, seed, each: (0..SCENARIOS.len()).into_par_iter().map(trial).collect() }
    }
}

impl Trial {
    pub fn new(scenario: Scenario, sessions: u64, seed: u64) -> Self {
        let outcome = simulate(&scenario, &Options::new(sessions, seed));
        Self { setting: Setting::new(scenario), simulated: outcome.ok().map(|it| it.values) }
    }

    /// Each quantity that the formula cites takes its value by integration.
    pub fn read(&self, quantity: Quantity, formula: &Expr, accounting: Accounting) -> Reading {
        let integrated = |quantity| self.setting.quantity(accounting, quantity);
        Reading {
            scenario: self.setting.scenario,
            formula: evaluate(formula, &self.setting, &|cited| integrated(cited).map(Ball::from)),
            integration: integrated(quantity),
            simulation: self.simulated.as_ref().and_then(|all| all[accounting][quantity].ok()),
        }
    }
}

impl Reading {
    pub fn by_integration(&self) -> Agreement {
        compare(self.formula, self.integration, 1.0)
    }

    pub fn by_simulation(&self) -> Agreement {
        compare(self.formula, self.simulation, STANDARD_ERRORS)
    }

    /// Whether the formula minus the quantity is certainly not `excess`.
    pub fn contradicts(&self, excess: Ball) -> bool {
        let corrected = self.formula.map(|formula| formula - excess);
        compare(corrected, self.integration, 1.0) == Agreement::Differs
    }

    pub fn seen_by(&self) -> SeenBy {
        match (self.by_integration(), self.by_simulation()) {
            (Agreement::Differs, Agreement::Differs) => SeenBy::Both,
            (Agreement::Differs, _) => SeenBy::Integration,
            _ => SeenBy::Neither,
        }
    }

    pub fn counterexample(&self) -> Counterexample {
        let scale = self.integration.map_or(0.0, |it| it.value.abs());
        Counterexample {
            scenario: self.scenario,
            printed: self.formula.and_then(|value| shown(value, scale)),
            integration: self.integration.map(Estimate::rounded),
            simulation: self.simulation.map(Estimate::rounded),
            seen_by: self.seen_by(),
            exact_difference: None,
            difference: None,
        }
    }
}

fn compare(formula: Option<Ball>, route: Option<Estimate>, errors_allowed: f64) -> Agreement {
    let Some((formula, route)) = formula.zip(route) else { return Agreement::Unresolved };
    let gap = formula - Ball::rounded(route.value, errors_allowed * route.error);
    if gap.centre.abs() > gap.radius {
        Agreement::Differs
    } else if formula.radius <= SHARP * route.value.abs() {
        Agreement::Agrees
    } else {
        Agreement::Unresolved
    }
}

/// One difference settles it, and agreement needs every scenario.
pub(crate) fn overall(readings: &[Reading], by_route: fn(&Reading) -> Agreement) -> Agreement {
    let occurs = |wanted: &Agreement| readings.iter().any(|each| by_route(each) == *wanted);
    [Agreement::Differs, Agreement::Unresolved]
        .into_iter()
        .find(occurs)
        .unwrap_or(Agreement::Agrees)
}

/// The digits that the radius leaves, if they are enough to compare with a value of size `scale`.
fn shown(Ball { centre, radius }: Ball, scale: f64) -> Option<f64> {
    let rounded = Estimate { value: centre, error: 10.0 * radius }.rounded().value;
    let value = if centre.abs() <= radius { 0.0 } else { rounded };
    (radius <= SHARP * centre.abs().max(scale) && value.is_finite()).then_some(value)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Notation;

    #[test]
    fn each_route_sees_what_its_errors_allow() {
        use Agreement::*;
        let trials = Trials::new(20_000, 1);
        for (formula, integration, simulation) in [
            ("1 - Lf(eta_s + eta_o)/Lf(eta_s)", Agrees, Agrees),
            ("alpha*(1 + 1e-20)", Agrees, Agrees),
            ("alpha*(1 + 1e-9)", Differs, Agrees),
            ("alpha*1.1", Differs, Differs),
            ("alpha + 1e30 - 1e30", Unresolved, Unresolved),
        ] {
            let tree = Notation::Plain.read(formula).unwrap();
            let read = |trial: &Trial| trial.read(Quantity::Alpha, &tree, Accounting::Published);
            let readings: Vec<_> = trials.each.iter().map(read).collect();
            assert_eq!(overall(&readings, Reading::by_integration), integration, "{formula}");
            assert_eq!(overall(&readings, Reading::by_simulation), simulation, "{formula}");
        }
    }
}
