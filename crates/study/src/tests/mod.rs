//! The study against known results, against the integration route, and against altered data.

mod algorithm;
mod optimum;
mod printed_run;
mod statements;
mod tables;

use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};

use femtocheck_model::{Accounting, Law, Quantity, Scenario, Threshold, TimerKind};

use crate::{Effort, Study};

static STUDY: LazyLock<Study> = LazyLock::new(|| crate::run(Effort::Quick, 1).unwrap());

fn integrated(scenario: &Scenario, accounting: Accounting, quantity: Quantity) -> f64 {
    femtocheck_integral::evaluate(scenario)[accounting][quantity].unwrap().value
}

/// "At once" and "never" become the shortest and the longest threshold that the routes accept.
fn scenario(session: f64, femto: Law, kind: TimerKind, wait: f64) -> Scenario {
    let threshold = Threshold::new(kind, wait.clamp(1e-6, 1e9)).unwrap();
    Scenario::new(session, Law::exponential(60.0).unwrap(), femto, threshold).unwrap()
}

/// Θ + Λ by integration.
fn objective(scenario: &Scenario, accounting: Accounting) -> f64 {
    let values = &femtocheck_integral::evaluate(scenario)[accounting];
    values[Quantity::Theta].unwrap().value + values[Quantity::Lambda].unwrap().value
}

#[track_caller]
fn assert_six_digits(found: f64, expected: f64) {
    assert!((found / expected - 1.0).abs() < 6e-6, "{found} for {expected}");
}

#[test]
fn a_study_survives_json_and_reports_its_progress() {
    let json = serde_json::to_string(&*STUDY).unwrap();
    assert_eq!(serde_json::from_str::<Study>(&json).unwrap(), *STUDY);

    let left = AtomicU64::new(u64::MAX);
    let progress = |done, total: u64| left.store(total - done, Ordering::Relaxed);
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let again = one_thread.install(|| crate::run_with_progress(Effort::Quick, 1, &progress));
    assert_eq!(again.unwrap(), *STUDY);
    assert_eq!(left.into_inner(), 0);
}

#[test]
fn a_disagreement_between_our_own_routes_is_flagged() {
    assert!(STUDY.routes_agree());
    let mut simulated = STUDY.clone();
    simulated.table_two.simulation_agrees = false;
    assert!(!simulated.routes_agree());
    let mut proved = STUDY.clone();
    proved.statements[0].verdicts.specified.proof.as_mut().unwrap().holds = false;
    assert!(!proved.routes_agree());
}
