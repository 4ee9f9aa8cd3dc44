//! The integration route by itself. The cross-check's tests compare it with the other routes.

mod known;
mod limits;
mod sessions;

use femtocheck_model::{Estimate, Missing, Scenario};

/// Reads a session, a macrocell law, a femtocell law and a threshold, separated by spaces.
fn scenario(text: &str) -> Scenario {
    let [session, macrocell, femto, threshold] = text.split(' ').collect::<Vec<_>>()[..] else {
        panic!("not a scenario: {text}");
    };
    let laws = (macrocell.parse().unwrap(), femto.parse().unwrap());
    Scenario::new(session.parse().unwrap(), laws.0, laws.1, threshold.parse().unwrap()).unwrap()
}

/// The truth is within the stated error, and that error is within the promised 1e-9.
#[track_caller]
fn assert_bounded(found: Result<Estimate, Missing>, truth: f64) {
    let found = found.unwrap();
    assert!((found.value - truth).abs() <= found.error, "{found:?} for {truth:e}");
    assert!(found.error <= 1e-9 * truth, "{found:?} for {truth:e}");
}
