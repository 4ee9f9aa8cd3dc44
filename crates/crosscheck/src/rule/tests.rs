use femtocheck_model::{Accounting, Scenario};
use femtocheck_simulation::{Options, simulate};

use super::*;
use crate::Tally;

fn scenario() -> Scenario {
    let laws =
        ("gamma:mean=20,var=100".parse().unwrap(), "gamma:mean=70,var=9000".parse().unwrap());
    Scenario::new(150.0, laws.0, laws.1, "exp:15".parse().unwrap()).unwrap()
}

fn answers_for(scenario: &Scenario) -> Answers {
    Answers {
        closed: Some(femtocheck_closed::evaluate(scenario)),
        integral: Some(femtocheck_integral::evaluate(scenario)),
        simulation: Some(simulate(scenario, &Options::new(2_000_000, 1)).unwrap().values),
    }
}

fn value_of(answers: &mut Answers, route: Route, at: (Accounting, Quantity)) -> &mut f64 {
    let estimates = match route {
        Route::Closed => return answers.closed.as_mut().unwrap()[at.0][at.1].as_mut().unwrap(),
        Route::Integral => &mut answers.integral,
        Route::Simulation => &mut answers.simulation,
    };
    &mut estimates.as_mut().unwrap()[at.0][at.1].as_mut().unwrap().value
}

#[test]
fn a_fault_planted_in_any_value_is_caught_there_and_nowhere_else() {
    let (rule, truth) = (Rule::new(66, Quorum::Every), answers_for(&scenario()));
    let places = Accounting::ALL.map(|accounting| Quantity::ALL.map(|each| (accounting, each)));
    for (accounting, quantity) in places.into_iter().flatten() {
        // The smallest faults are beyond the simulation, which then cannot take sides.
        for (route, fault, named) in [
            (Route::Closed, 0.04, Some(Route::Closed)),
            (Route::Integral, -0.04, Some(Route::Integral)),
            (Route::Simulation, 0.04, Some(Route::Simulation)),
            (Route::Closed, -1e-11, None),
            (Route::Integral, 1e-11, None),
        ] {
            let mut answers = truth.clone();
            *value_of(&mut answers, route, (accounting, quantity)) *= 1.0 + fault;
            let rows = rule.rows(&answers);
            let cell = rows[quantity as usize].cells[accounting];
            assert_eq!(
                (cell.agreement, cell.odd_one_out),
                (Agreement::Disagree, named),
                "{cell:?}"
            );
            let cells = rows.iter().flat_map(|row| [&row.cells.published, &row.cells.specified]);
            assert_eq!(Tally::of(cells), Tally { agree: 65, disagree: 1, ..Tally::default() });
        }
    }
}

fn near(value: f64, error: f64) -> Answer<Estimate> {
    Some(Ok(Estimate { value, error }))
}

fn lacking<T>(why: Missing) -> Answer<T> {
    Some(Err(why))
}

#[test]
fn a_cell_states_digits_z_and_what_each_route_detects() {
    let rule = Rule { z_limit: 5.0, quorum: Quorum::Every };
    let cell = rule.cell(Some(Ok(4.0)), near(4.0 + 2e-10, 4e-10), near(3.98, 0.01)).rounded();
    assert_eq!((cell.agreement, cell.digits, cell.z), (Agreement::Agree, Some(10), Some(-2.0)));
    let detects = Route::ALL.map(|route| cell.reading(route).unwrap().detects());
    assert_eq!(detects, [Some(1e-12), Some(1e-10), Some(0.013)]);

    let without_closed = |z: f64| {
        rule.cell(lacking(Missing::NoClosedForm), near(4.0, 0.0), near(4.0 + 0.01 * z, 0.01))
    };
    assert_eq!(without_closed(4.99).agreement, Agreement::Agree);
    assert_eq!(without_closed(4.99).digits, Some(1));
    assert_eq!(without_closed(-5.01).agreement, Agreement::Disagree);
    assert_eq!(without_closed(-5.01).odd_one_out, None);
}

#[test]
fn silence_is_never_agreement() {
    use Agreement::{Agree, Disagree, Inconclusive, Unchecked, Undefined};
    use Missing::{NoClosedForm, TooFewObservations as TooFew, Undefined as Never, Unresolved};

    let (one, good) = (Some(Ok(1.0)), near(1.0, 1e-13));
    for (closed, integral, simulation, with_two, with_every) in [
        (one, good, lacking(TooFew), Agree, Inconclusive),
        (one, good, near(1.0, 0.2), Agree, Inconclusive),
        (one, lacking(Unresolved), good, Agree, Inconclusive),
        (lacking(NoClosedForm), good, good, Agree, Agree),
        (lacking(NoClosedForm), good, lacking(TooFew), Inconclusive, Inconclusive),
        (lacking(NoClosedForm), good, near(1.0, 0.2), Inconclusive, Inconclusive),
        (lacking(NoClosedForm), good, near(9.0, 1.0), Disagree, Disagree),
        (lacking(NoClosedForm), good, None, Unchecked, Inconclusive),
        (one, None, None, Unchecked, Inconclusive),
        (lacking(Never), lacking(Never), lacking(Never), Undefined, Undefined),
        (lacking(Never), lacking(Never), lacking(TooFew), Undefined, Inconclusive),
        (lacking(Never), lacking(Never), good, Disagree, Disagree),
        (one, lacking(Never), good, Disagree, Disagree),
        (one, near(f64::NAN, 1.0), good, Disagree, Disagree),
        (one, near(2.0, f64::INFINITY), good, Disagree, Disagree),
        (Some(Ok(1e-260)), near(0.0, 1e-250), None, Agree, Agree),
        (Some(Ok(1e-190)), near(0.0, 1e-250), None, Disagree, Disagree),
    ] {
        let cell = |quorum| Rule::new(66, quorum).cell(closed, integral, simulation);
        let found = (cell(Quorum::Two).agreement, cell(Quorum::Every).agreement);
        assert_eq!(found, (with_two, with_every), "{:?}", cell(Quorum::Two));
    }
}

#[test]
fn three_different_values_single_out_no_route() {
    let cell = Rule::new(66, Quorum::Two).cell(Some(Ok(1.0)), near(2.0, 0.0), near(3.0, 0.01));
    assert_eq!((cell.agreement, cell.odd_one_out), (Agreement::Disagree, None));
}

#[test]
fn a_value_that_two_routes_find_undefined_singles_out_the_third() {
    let never = Missing::Undefined;
    let cell = Rule::new(66, Quorum::Two).cell(lacking(never), lacking(never), near(3.0, 0.01));
    assert_eq!((cell.agreement, cell.odd_one_out), (Agreement::Disagree, Some(Route::Simulation)));
}

#[test]
fn values_too_small_to_be_guaranteed_share_every_digit() {
    let cell = Rule::new(66, Quorum::Two).cell(Some(Ok(1e-260)), near(0.0, 1e-250), None);
    assert_eq!(cell.digits, Some(Cell::MOST_DIGITS));
}

/// A rare event's count is Poisson, the most skewed case that the simulation reports.
#[test]
fn false_alarms_stay_within_their_share_for_rare_events() {
    for cells in [66, 1000] {
        let rule = Rule::new(cells, Quorum::Two);
        let chance_of_alarm = |mean: f64| -> f64 {
            let alarms = (50..3000).map(f64::from).filter(|&count| {
                let cell = rule.cell(Some(Ok(mean)), None, near(count, count.sqrt()));
                cell.agreement == Agreement::Disagree
            });
            alarms.map(|n| libm::exp(n * libm::log(mean) - mean - libm::lgamma(n + 1.0))).sum()
        };
        let worst = (40..200).chain([500, 2000]).map(|mean| chance_of_alarm(mean.into()));
        let share = worst.fold(0.0, f64::max) * cells as f64 / FALSE_ALARM_RATE;
        assert!((0.1..=1.0).contains(&share), "{cells} cells use {share} of the allowance");
    }
}

/// A slip in a route's mathematics acts like a wrong parameter, and moves many values at once.
#[test]
fn a_route_whose_timer_runs_three_percent_slow_is_named() {
    let truth = answers_for(&scenario());
    let slow = answers_for(&scenario().with_threshold("exp:15.45".parse().unwrap()));
    for (route, answers) in [
        (Route::Closed, Answers { closed: slow.closed, ..truth.clone() }),
        (Route::Integral, Answers { integral: slow.integral, ..truth.clone() }),
        (Route::Simulation, Answers { simulation: slow.simulation, ..truth.clone() }),
    ] {
        let rows = Rule::new(66, Quorum::Every).rows(&answers);
        let cell = |quantity: Quantity| rows[quantity as usize].cells.specified;
        assert_eq!(cell(Quantity::Theta).odd_one_out, Some(route));
        assert_eq!(cell(Quantity::Tb).agreement, Agreement::Agree);
        assert!(
            Quantity::ALL.iter().all(|&each| cell(each).odd_one_out.is_none_or(|r| r == route))
        );
    }
}

/// α is 0.99999995 here, and the run sees no whole stay that is not handed in.
#[test]
fn a_count_confirms_a_nearly_certain_event_and_refutes_a_wrong_value() {
    use Agreement::{Agree, Disagree, Inconclusive};
    let (macrocell, femto) = ("exp:60".parse().unwrap(), "lognormal:60,sd=60".parse().unwrap());
    let scenario = Scenario::new(600.0, macrocell, femto, "fixed:0.5".parse().unwrap()).unwrap();
    let judged = |sessions, alpha| {
        let outcome = simulate(&scenario, &Options::new(sessions, 1)).unwrap();
        let simulated = Some(outcome.values.published[Quantity::Alpha]);
        let cell = Rule::new(66, Quorum::Two).cell(
            lacking(Missing::NoClosedForm),
            near(alpha, 1e-13),
            simulated,
        );
        assert_eq!(cell.agreement, Inconclusive);
        let range = || outcome.range_by_count(Accounting::Published, Quantity::Alpha, 1e-5);
        Rule::with_count(cell, range).agreement
    };
    assert_eq!(judged(100_000, 0.999_999_95), Agree);
    assert_eq!(judged(100_000, 0.9999), Disagree);
    assert_eq!(judged(10, 0.999_999_95), Inconclusive);
}

/// Hand-ins are rare here. Unseen long sessions could make their mean larger, but none make it smaller.
#[test]
fn a_mean_above_its_count_is_unconfirmed_and_one_below_is_refuted() {
    let scenario = scenario().with_threshold("fixed:800".parse().unwrap());
    let outcome = simulate(&scenario, &Options::new(4_000_000, 1)).unwrap();
    let (accounting, quantity) = (Accounting::Specified, Quantity::Nt12);
    let truth = femtocheck_closed::evaluate(&scenario)[accounting][quantity].unwrap();
    for (factor, expected) in
        [(1.0, Agreement::Agree), (100.0, Agreement::Inconclusive), (1e-4, Agreement::Disagree)]
    {
        let simulated = Some(outcome.values[accounting][quantity]);
        let cell = Rule::new(66, Quorum::Two).cell(Some(Ok(factor * truth)), None, simulated);
        let cell = Rule::with_count(cell, || outcome.range_by_count(accounting, quantity, 1e-5));
        assert_eq!((cell.agreement, cell.by_count.is_some()), (expected, true), "{cell:?}");
    }
}

#[test]
fn the_long_path_can_only_spoil_an_agreement() {
    use Agreement::{Agree, Disagree, Inconclusive};
    let rule = Rule { z_limit: 5.0, quorum: Quorum::Every };
    let cell = |simulated| rule.cell(Some(Ok(4.0)), near(4.0, 1e-12), near(simulated, 0.01));
    for (simulated, walked, expected) in [
        (4.0, None, Agree),
        (4.0, near(4.49, 0.1), Agree),
        (4.0, near(3.49, 0.1), Disagree),
        (4.0, near(4.0, 1.0), Inconclusive),
        (4.0, near(f64::NAN, 0.1), Inconclusive),
        (4.0, lacking(Missing::TooFewObservations), Inconclusive),
        (5.0, near(4.0, 0.1), Disagree),
        (5.0, lacking(Missing::TooFewObservations), Disagree),
    ] {
        assert_eq!(rule.with_long_path(cell(simulated), walked).agreement, expected, "{walked:?}");
    }
}
