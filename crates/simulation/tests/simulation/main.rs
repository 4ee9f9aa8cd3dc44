//! The simulator through its public interface, against results that can be worked out by hand.

mod joint;
mod limits;
mod repeatability;
mod traces;
mod values;
mod withholding;

use femtocheck_model::{Estimate, Missing, Scenario};
use femtocheck_simulation::{Options, Outcome, simulate};

fn scenario(session: f64, macrocell: &str, femto: &str, threshold: &str) -> Scenario {
    let (macrocell, femto) = (macrocell.parse().unwrap(), femto.parse().unwrap());
    Scenario::new(session, macrocell, femto, threshold.parse().unwrap()).unwrap()
}

fn play(scenario: &Scenario, sessions: u64) -> Outcome {
    simulate(scenario, &Options::new(sessions, 1)).unwrap()
}

/// The estimate is within 4.5 errors of the truth, and sharp enough for that to mean something.
#[track_caller]
fn assert_near(estimate: Result<Estimate, Missing>, truth: f64, what: impl std::fmt::Debug) {
    let Estimate { value, error } = estimate.unwrap_or_else(|why| panic!("{what:?}: {why}"));
    assert!((value - truth).abs() <= 4.5 * error, "{what:?}: {value} ± {error}, not {truth}");
    assert!(error <= 0.03 * truth, "{what:?}: {value} ± {error}");
}
