//! The cross-check of the report.

use std::sync::LazyLock;

use femtocheck_crosscheck::{Agreement, CrossCheck, Route, compare, run};
use femtocheck_model::{Effort, Family, Quantity, Scenario, TimerKind};
use femtocheck_simulation::{Options, z_limit};

static QUICK: LazyLock<CrossCheck> = LazyLock::new(|| run(Effort::Quick, 1));

#[test]
fn even_a_quick_run_settles_every_cell() {
    let tally = QUICK.tally;
    assert_eq!((tally.disagree, tally.inconclusive, tally.unchecked), (0, 0, 0));
    assert!(!QUICK.routes_disagree());

    let rows = QUICK.scenarios.iter().flat_map(|each| &each.rows);
    let undefined = rows.filter(|row| row.cells.published.agreement == Agreement::Undefined);
    let undefined: Vec<_> = undefined.map(|row| row.quantity).collect();
    assert_eq!((undefined, tally.undefined), (vec![Quantity::Phi, Quantity::Rho], 2));
}

/// Of a scenario's 66 + 12 cells, 22 are defined alike in both accountings. Table II's later columns
/// repeat 31 more that ignore the threshold. A timer that every whole stay outlasts makes 6 alike.
#[test]
fn each_value_is_counted_once() {
    let (scenarios, beyond) = (QUICK.scenarios.len(), QUICK.any_sessions.len());
    assert_eq!(QUICK.tally.total() + QUICK.repeats, scenarios * (66 + 12) + beyond * 12);
    assert_eq!(QUICK.repeats, scenarios * 22 + 3 * 31 + 6 + beyond);
}

#[test]
fn the_limit_on_z_allows_for_every_simulated_value() {
    let walked = QUICK.long_path.as_ref().unwrap().tally;
    assert_eq!(walked.agree, walked.total());
    assert!(z_limit(QUICK.tally.total() + walked.total(), QUICK.false_alarm_rate) <= QUICK.z_limit);
}

#[test]
fn every_law_of_sessions_is_met_and_correlated_stays_change_no_total() {
    for family in Family::ALL {
        assert!(QUICK.any_sessions.iter().any(|each| each.scenario.session().family() == family));
    }
    assert!(QUICK.any_sessions.iter().any(|each| each.correlation > 0.5));
    for check in &QUICK.any_sessions {
        assert!(
            (check.measured_correlation.unwrap() - check.correlation).abs() < 0.06,
            "{}",
            check.name
        );
        assert_eq!(check.rows.iter().map(|row| row.quantity).collect::<Vec<_>>(), Quantity::TOTALS);
        for (_, cell) in check.rows.iter().flat_map(|row| row.cells.iter()) {
            assert!(cell.long_path_z.unwrap().abs() <= QUICK.z_limit, "{}", check.name);
        }
    }
}

#[test]
fn every_law_is_met_in_each_layer_and_under_each_timer() {
    let scenarios: Vec<_> = QUICK.scenarios.iter().map(|each| each.scenario).collect();
    let (table_two, lopsided) = scenarios.split_at(4);
    assert_eq!(table_two, Scenario::table_two());
    assert!(lopsided.iter().all(|each| each.macrocell().mean() != each.femto().mean()));
    for family in Family::ALL {
        assert!(lopsided.iter().any(|each| each.macrocell().family() == family), "{family:?}");
        for kind in [TimerKind::Exponential, TimerKind::Fixed] {
            let mut pairs =
                lopsided.iter().map(|each| (each.femto().family(), each.threshold().kind()));
            assert!(pairs.any(|pair| pair == (family, kind)), "{family:?} with {kind:?}");
        }
    }
}

#[test]
fn a_disagreement_anywhere_fails_the_run() {
    let (mut in_a_cell, mut in_a_region) = (QUICK.clone(), QUICK.clone());
    in_a_cell.tally.disagree = 1;
    in_a_region.accuracy[3].disagreements = 1;
    assert!(in_a_cell.routes_disagree() && in_a_region.routes_disagree());
}

#[test]
fn each_route_states_what_it_could_detect() {
    let limits = [(Route::Closed, 1e-12), (Route::Integral, 1e-10), (Route::Simulation, 0.3)];
    assert_eq!(QUICK.sensitivity.len(), limits.len());
    for (found, (route, limit)) in QUICK.sensitivity.iter().zip(limits) {
        assert_eq!(found.route, route);
        assert!(0.0 < found.median && found.median <= found.worst, "{found:?}");
        assert!(found.worst <= limit, "{found:?}");
    }
}

#[test]
fn a_stated_seed_replays_the_scenario_and_rounded_bounds_still_hold() {
    for check in [&QUICK.scenarios[2], &QUICK.scenarios[5]] {
        let options = Options::new(check.sessions, check.seed);
        let replayed = compare(&check.scenario, &Route::ALL, &options).unwrap();
        for (row, exact) in check.rows.iter().zip(replayed.rows) {
            let (cell, exact) = (row.cells.specified, exact.cells.specified);
            assert_eq!(
                cell.simulation.unwrap().estimate(),
                exact.rounded().simulation.unwrap().estimate()
            );
            let truth = exact.closed.unwrap().estimate().unwrap().value;
            for reading in [cell.closed, cell.integral] {
                let shown = reading.unwrap().estimate().unwrap();
                assert!((shown.value - truth).abs() <= shown.error, "{shown:?} for {truth}");
            }
        }
    }
}

#[test]
fn the_result_survives_json_and_ignores_the_number_of_threads() {
    let json = serde_json::to_string(&*QUICK).unwrap();
    assert!(serde_json::from_str::<CrossCheck>(&json).unwrap() == *QUICK);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    assert!(pool.install(|| run(Effort::Quick, 1)) == *QUICK);
}
