//! The long path, against results that can be worked out by hand.

use femtocheck_longpath::{Outcome, Path, PathError, walk};
use femtocheck_model::{Accounting, Estimate, GeneralScenario, Missing, Quantity, Quantity::*};

fn scenario(session: &str, macrocell: &str, femto: &str, threshold: &str) -> GeneralScenario {
    let (macrocell, femto) = (macrocell.parse().unwrap(), femto.parse().unwrap());
    GeneralScenario::new(session.parse().unwrap(), macrocell, femto, threshold.parse().unwrap())
}

fn specified(outcome: &Outcome, quantity: Quantity) -> Estimate {
    outcome.value(Accounting::Specified, quantity).unwrap().unwrap()
}

#[track_caller]
fn assert_near(outcome: &Outcome, quantity: Quantity, truth: f64) {
    let Estimate { value, error } = specified(outcome, quantity);
    assert!((value - truth).abs() <= 4.5 * error, "{quantity}: {value} ± {error}, not {truth}");
    assert!(error <= 0.02 * truth, "{quantity}: {value} ± {error}");
}

/// The rest of a fixed stay of 10 s is uniform, so a session of 4 s outlasts it two times in five.
#[test]
fn the_start_share_and_the_residual_life_emerge() {
    let fixed = scenario("fixed:4", "weibull:30,sd=20", "fixed:10", "fixed:1");
    let outcome = walk(&fixed, &Path::new(200_000, 1)).unwrap();
    for (quantity, truth) in [(PCase2, 0.25), (Tau, 2.0), (Y2, 0.8), (TStay, 2.4), (Tb, 1.0)] {
        assert_near(&outcome, quantity, truth);
    }
    assert_eq!(outcome.correlation, None);
    assert_eq!(outcome.value(Accounting::Published, Alpha), None);
}

/// With u = η_s + η_o, Θ = 1 − (1 − Lf(u))(η_s + 2η_o)/2u and Λ = 1 − η_f(1 − Lf(u))/u.
#[test]
fn correlation_changes_the_cases_but_neither_theta_nor_lambda() {
    let memoryless = scenario("100", "exp:30", "exp:20", "exp:25");
    let [plain, correlated] = [0.0, 0.8]
        .map(|each| walk(&memoryless, &Path::new(400_000, 1).with_correlation(each)).unwrap());
    for (outcome, correlation) in [(&plain, 0.0), (&correlated, 0.8)] {
        assert_near(outcome, Theta, 0.55);
        assert_near(outcome, Lambda, 0.5);
        assert!((outcome.correlation.unwrap() - correlation).abs() < 0.01);
    }
    let [before, after] = [&plain, &correlated].map(|outcome| specified(outcome, X2));
    assert!((before.value - after.value).abs() > 6.0 * (before.error + after.error));
}

#[test]
fn what_never_varied_is_withheld() {
    let unreachable = scenario("fixed:5", "fixed:30", "exp:10", "exp:1");
    let outcome = walk(&unreachable, &Path::new(20_000, 1)).unwrap();
    assert_eq!(outcome.value(Accounting::Published, X3), Some(Err(Missing::TooFewObservations)));
}

#[test]
fn a_path_too_short_for_honest_errors_is_refused() {
    let long = scenario("1000", "exp:5", "exp:5", "exp:1");
    let refusal = |path| walk(&long, &path).unwrap_err();
    assert_eq!(refusal(Path::new(9, 1)), PathError::Cycles { given: 9, fewest: 404_000 });
    assert!(matches!(refusal(Path::new(u64::MAX, 1)), PathError::Cycles { .. }));
    for correlation in [-0.1, 1.0, f64::NAN] {
        let path = Path::new(1_000_000, 1).with_correlation(correlation);
        assert!(matches!(refusal(path), PathError::Correlation(_)));
    }
}
