use femtocheck_model::{Missing, Quantity, Scenario};
use femtocheck_simulation::{
    MAX_SESSIONS, MAX_THREADS, MAX_THRESHOLDS, Options, SimulationError, simulate,
    simulate_thresholds, trace,
};

use crate::{assert_near, play, scenario};

#[test]
fn billions_of_crossings_in_a_session_are_refused() {
    let scenario = scenario(1e9, "exp:0.01", "exp:0.01", "exp:1");
    for sessions in [1, 1_000_000, MAX_SESSIONS] {
        let refusal = simulate(&scenario, &Options::new(sessions, 1)).unwrap_err();
        assert!(refusal.to_string().contains("about 1e11 in each session"), "{refusal}");
    }
    assert!(matches!(trace(&scenario, 1, 1), Err(SimulationError::TooManyCrossings { .. })));
}

#[test]
fn even_one_session_is_refused_past_two_million_crossings() {
    let with =
        |session| simulate(&scenario(session, "exp:1", "exp:1", "exp:1"), &Options::new(1, 1));
    assert!(with(2e6).is_ok());
    assert!(matches!(with(2.1e6), Err(SimulationError::TooManyCrossings { .. })));
    let raised = Options::new(1, 1).with_max_crossings(3_000_000_000);
    assert!(simulate(&scenario(2.1e6, "exp:1", "exp:1", "exp:1"), &raised).is_ok());
}

/// Sessions average one crossing, but nearly all crossings come in bursts of tens of thousands.
#[test]
fn bursts_of_tiny_stays_end_and_leave_the_mean_inconclusive() {
    let bursty = "gamma:mean=1,var=1e6";
    let outcome = play(&scenario(1.0, bursty, bursty, "exp:1"), 1_000_000);
    assert_eq!((outcome.sessions, outcome.warning), (1_000_000, None));
    assert_eq!(outcome.values.published[Quantity::Nb], Err(Missing::TooFewObservations));
    assert_near(outcome.values.specified[Quantity::Tb], 0.5, Quantity::Tb);
}

#[test]
fn a_run_past_its_budget_is_scaled_down_with_a_warning() {
    let options = Options::new(1_000_000, 1).with_max_crossings(5_000_000);
    let outcome = simulate(&scenario(1000.0, "exp:1", "exp:1", "exp:1"), &options).unwrap();
    assert_eq!(outcome.sessions, 5000);
    let warning = outcome.warning.unwrap().to_string();
    assert!(warning.contains("5000 sessions in place of 1000000"), "{warning}");
    assert_near(outcome.values.published[Quantity::Nb], 1000.0, Quantity::Nb);
}

#[test]
fn counts_out_of_range_are_refused_by_name() {
    let [scenario, ..] = Scenario::table_two();
    let options = Options::new(10, 1);
    for (what, options, thresholds) in [
        ("sessions", Options::new(0, 1), 1),
        ("sessions", Options::new(MAX_SESSIONS + 1, 1), 1),
        ("sessions", Options::new(u64::MAX, 1), 1),
        ("threads", options.with_threads(Some(0)), 1),
        ("threads", options.with_threads(Some(MAX_THREADS + 1)), 1),
        ("thresholds", options, 0),
        ("thresholds", options, MAX_THRESHOLDS + 1),
    ] {
        let thresholds = vec![scenario.threshold(); thresholds];
        let refusal = simulate_thresholds(&scenario, &thresholds, &options).unwrap_err();
        assert!(refusal.to_string().contains(what), "{refusal}");
    }
}
