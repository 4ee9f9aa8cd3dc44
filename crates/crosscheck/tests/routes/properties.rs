//! What must hold everywhere in the stated range.

use femtocheck_crosscheck::{Agreement, Route, compare, compare_general};
use femtocheck_model::{
    Accounting, Estimate, Family, GeneralScenario, Law, Missing, Quantity, Scenario, Threshold,
    TimerKind, Unit, Values,
};
use femtocheck_simulation::Options;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

const WITH_CLOSED_FORM: &[Family] = &[Family::Gamma, Family::Exponential, Family::Fixed];

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn powers_of_ten(low: f64, high: f64) -> impl Strategy<Value = f64> {
    (low..=high).prop_map(libm::exp10)
}

fn law(families: &'static [Family]) -> impl Strategy<Value = Law> {
    let parts = (select(families), powers_of_ten(-2.0, 6.0), powers_of_ten(-3.0, 3.0));
    parts.prop_map(|(family, mean, spread)| {
        let spread = match family {
            Family::Exponential => 1.0,
            Family::Fixed => 0.0,
            _ => spread,
        };
        Law::new(family, mean, spread * mean * mean).unwrap()
    })
}

fn scenario(families: &'static [Family]) -> impl Strategy<Value = Scenario> {
    let timer = (select(&[TimerKind::Exponential, TimerKind::Fixed]), powers_of_ten(-4.0, 7.0));
    let parts = (powers_of_ten(-2.0, 6.0), law(families), law(families), timer);
    parts.prop_map(|(session, macrocell, femto, (kind, wait))| {
        Scenario::new(session, macrocell, femto, Threshold::new(kind, wait).unwrap()).unwrap()
    })
}

fn scaled(scenario: &Scenario, factor: f64) -> Scenario {
    let law = |law: Law| {
        Law::new(law.family(), factor * law.mean(), factor * factor * law.variance()).unwrap()
    };
    let timer = scenario.threshold();
    let timer = Threshold::new(timer.kind(), factor * timer.mean()).unwrap();
    let (macrocell, femto) = (law(scenario.macrocell()), law(scenario.femto()));
    Scenario::new(factor * scenario.session(), macrocell, femto, timer).unwrap()
}

/// The closed form, with the error that it guarantees, and integration.
fn precise_routes(scenario: &Scenario) -> [Values<Estimate>; 2] {
    let guarantee = |value: f64| Estimate { value, error: (1e-12 * value).max(1e-200) };
    let closed = femtocheck_closed::evaluate(scenario);
    let closed = closed.map(|values| values.map(|value| value.map(guarantee)));
    [closed, femtocheck_integral::evaluate(scenario)]
}

fn places() -> impl Iterator<Item = (Accounting, Quantity)> {
    Accounting::ALL.into_iter().flat_map(|each| Quantity::ALL.map(|quantity| (each, quantity)))
}

/// Whether `after` can be `factor` times `before`.
fn matches(
    before: Result<Estimate, Missing>,
    factor: f64,
    after: Result<Estimate, Missing>,
) -> bool {
    match (before, after) {
        (Ok(a), Ok(b)) => (factor * a.value - b.value).abs() <= factor * a.error + b.error,
        _ => before == after,
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn integration_agrees_with_the_closed_form(scenario in scenario(WITH_CLOSED_FORM)) {
        let routes = [Route::Closed, Route::Integral];
        let comparison = compare(&scenario, &routes, &Options::new(1, 1)).unwrap();
        for (accounting, quantity) in places() {
            let cell = comparison.rows[quantity as usize].cells[accounting];
            let agreed = cell.agreement == Agreement::Agree && cell.digits >= Some(9);
            prop_assert!(agreed || cell.agreement == Agreement::Undefined, "{quantity}: {cell:?}");
        }
    }

    #[test]
    fn the_simulation_contradicts_no_route(scenario in scenario(&Family::ALL)) {
        let options = Options::new(20_000, 1).with_max_crossings(1_000_000);
        let comparison = compare(&scenario, &Route::ALL, &options).unwrap();
        for (accounting, quantity) in places() {
            let cell = comparison.rows[quantity as usize].cells[accounting];
            prop_assert!(cell.agreement != Agreement::Disagree, "{quantity}: {cell:?}");
        }
    }

    #[test]
    fn no_route_is_contradicted_with_sessions_of_any_law(
        scenario in scenario(&Family::ALL),
        session in law(&Family::ALL),
    ) {
        let scenario = GeneralScenario::from(scenario).with_session(session.into());
        let options = Options::new(20_000, 1).with_max_crossings(300_000);
        let comparison = compare_general(&scenario, &Route::ALL, &options).unwrap();
        for (accounting, quantity) in places() {
            let cell = comparison.rows[quantity as usize].cells[accounting];
            prop_assert!(cell.agreement != Agreement::Disagree, "{quantity}: {cell:?}");
        }
    }

    #[test]
    fn probabilities_lie_between_zero_and_one(scenario in scenario(&Family::ALL)) {
        for values in precise_routes(&scenario) {
            for (accounting, quantity) in places() {
                let most = if quantity.unit() == Unit::Fraction { 1.0 } else { f64::MAX };
                match values[accounting][quantity] {
                    Ok(found) => prop_assert!((0.0..=most).contains(&found.value), "{quantity}"),
                    Err(why) => prop_assert_ne!(why, Missing::Unresolved, "{}", quantity),
                }
            }
        }
    }

    /// The factor is a power of two, so that the scaled inputs are exact.
    #[test]
    fn scaling_all_times_changes_no_ratio(
        scenario in scenario(&Family::ALL),
        factor in select(&[1.0 / 64.0, 0.5, 8.0, 64.0]),
    ) {
        let both = precise_routes(&scenario).into_iter();
        for (before, after) in both.zip(precise_routes(&scaled(&scenario, factor))) {
            for (accounting, quantity) in places() {
                let (before, after) = (before[accounting][quantity], after[accounting][quantity]);
                let factor = if quantity.unit() == Unit::Seconds { factor } else { 1.0 };
                prop_assert!(matches(before, factor, after), "{quantity}: {before:?}, {after:?}");
            }
        }
    }

    /// Integration does not know this: its renewal equations use the macrocell's law throughout.
    #[test]
    fn the_macro_law_changes_neither_theta_nor_lambda(
        scenario in scenario(&Family::ALL),
        other in law(&Family::ALL),
    ) {
        let changed =
            Scenario::new(scenario.session(), other, scenario.femto(), scenario.threshold());
        let both = precise_routes(&scenario).into_iter();
        for (before, after) in both.zip(precise_routes(&changed.unwrap())) {
            for accounting in Accounting::ALL {
                for quantity in [Quantity::Theta, Quantity::Lambda] {
                    let pair = (before[accounting][quantity], after[accounting][quantity]);
                    prop_assert!(matches(pair.0, 1.0, pair.1), "{quantity}: {pair:?}");
                }
            }
        }
    }
}
