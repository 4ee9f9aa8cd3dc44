//! Values known independently of these formulas. The cross-check compares the rest.

use femtocheck_closed::{crossing_probability, evaluate, evaluate_general};
use femtocheck_model::Quantity::*;
use femtocheck_model::{Accounting, GeneralScenario, Layer, Missing, Quantity, Scenario, Values};

fn scenario(session: f64, macrocell: &str, femto: &str, threshold: &str) -> Scenario {
    Scenario::new(
        session,
        macrocell.parse().unwrap(),
        femto.parse().unwrap(),
        threshold.parse().unwrap(),
    )
    .unwrap()
}

#[track_caller]
fn assert_close(value: Result<f64, Missing>, expected: f64) {
    let value = value.unwrap();
    assert!((value - expected).abs() <= 1e-14 * expected, "{value:e} is not {expected:e}");
}

#[test]
fn table_two_matches_high_precision_values() {
    let values = evaluate(&Scenario::table_two()[0]);
    assert_close(values.published[Nt], 5.740066803796788);
    assert_close(values.published[Tt22], 101.64417232412144);
    assert_close(values.published[Lambda], 0.8125139939030801);
    assert_close(values.published[Rho], 248.77884996942143);
    assert_close(values.specified[Nt22], 0.6127990369673263);
    assert_close(values.specified[Tb], 300.0);
    assert_close(values.specified[Theta], 0.8445859712026745);
}

#[test]
fn exponential_stays_forget_the_wait() {
    // Stay and session race at the joint rate, and what is left after the wait is memoryless.
    for (session, stay, wait) in
        [(1e6, 0.01, 1e-4), (0.01, 1e6, 1e-4), (30.0, 10.0, 1e3), (1e9, 1e-6, 1e-6)]
    {
        let race = 1.0 / (1.0 / session + 1.0 / stay);
        for kind in ["exp", "fixed"] {
            let values = evaluate(&scenario(
                session,
                "exp:7",
                &format!("exp:{stay}"),
                &format!("{kind}:{wait}"),
            ));
            for quantity in [Phi, Rho, Tau, Sigma, Xi] {
                assert_close(values.published[quantity], race);
            }
            if kind == "exp" {
                assert_close(values.published[Beta], race / (race + wait));
            }
        }
    }
}

#[test]
fn a_fixed_wait_follows_the_gamma_tail() {
    // With shape 2 the tail is (1 + x)e^(−x); discounting turns the scale 4 into 2.
    for wait in [1e-4, 3.0, 43.9, 44.1, 900.0] {
        let values =
            evaluate(&scenario(4.0, "exp:7", "gamma:shape=2,scale=4", &format!("fixed:{wait}")));
        let x: f64 = wait / 2.0;
        assert_close(values.published[Alpha], (1.0 + x) * libm::exp(-x));
    }
    // With shape 1/2 it is erfc(√x).
    for root in [0.125, 2.0, 5.0, 20.0] {
        let threshold = format!("fixed:{}", 2.0 * root * root);
        let values = evaluate(&scenario(4.0, "exp:7", "gamma:shape=0.5,scale=4", &threshold));
        assert_close(values.published[Alpha], libm::erfc(root));
    }
}

#[test]
fn a_wait_as_long_as_the_stay_never_hands_in() {
    let values = evaluate(&scenario(180.0, "fixed:70", "fixed:12", "fixed:12")).specified;
    assert_eq!([values[Alpha], values[Nt11], values[Tt12]], [Ok(0.0); 3]);
    assert_eq!([values[Phi], values[Rho]], [Err(Missing::Undefined); 2]);
}

#[test]
fn means_survive_conditions_too_rare_for_f64() {
    let values = evaluate(&scenario(1e-6, "exp:1", "fixed:1e9", "fixed:1")).published;
    assert_close(values[Phi], 1e9 - 1.0);
    assert_close(values[Rho], 1e-6);
    assert_eq!(values[Y1], Ok(0.0));
}

#[test]
fn only_what_needs_a_missing_transform_is_missing() {
    let values =
        evaluate(&scenario(600.0, "weibull:mean=60,var=900", "gamma:mean=60,var=60000", "exp:60"));
    assert_close(values.published[Lambda], 0.8125139939030801);
    assert_eq!(values.published[X1], Err(Missing::NoClosedForm));

    let values = evaluate(&scenario(600.0, "exp:60", "lognormal:mean=60,var=900", "fixed:5"));
    let known: Vec<_> =
        values.published.iter().filter(|(_, value)| value.is_ok()).map(|(name, _)| name).collect();
    assert_eq!(known, [PCase1, PCase2, Nb]);
}

#[test]
fn equal_exponential_stays_give_geometric_crossings() {
    let scenario = scenario(30.0, "exp:10", "exp:10", "exp:1");
    for (start, n) in [(Layer::Macro, 0), (Layer::Femto, 1), (Layer::Macro, 4), (Layer::Femto, 7)] {
        assert_close(crossing_probability(&scenario, start, n), 0.25 * 0.75f64.powi(n as i32));
    }
}

#[test]
fn every_corner_of_the_accepted_range_settles() {
    for (session, mean, wait) in (0..8).map(|bits| {
        let end = |bit: u8| if bits >> bit & 1 == 1 { 1e9 } else { 1e-6 };
        (end(0), end(1), end(2))
    }) {
        let gamma = |spread: f64| format!("gamma:mean={mean},var={}", spread * mean * mean);
        for femto in [gamma(2e-6), gamma(9e5), format!("fixed:{mean}")] {
            for kind in ["exp", "fixed"] {
                let scenario = scenario(session, &femto, &femto, &format!("{kind}:{wait}"));
                let values = evaluate(&scenario);
                for accounting in Accounting::ALL {
                    for (quantity, value) in values[accounting].iter() {
                        let fine = value.is_ok_and(|value| value >= 0.0 && value.is_finite())
                            || (*value == Err(Missing::Undefined)
                                && femto.starts_with("fixed")
                                && wait >= mean)
                            || (*value == Err(Missing::Unresolved)
                                && wait / mean > 1e10
                                && matches!(quantity, Phi | Rho));
                        assert!(fine, "{quantity} is {value:?} at {scenario}");
                    }
                }
            }
        }
    }
}

fn general(session: &str, femto: &str, threshold: &str) -> Values<f64> {
    let scenario = GeneralScenario::from(scenario(1.0, "gamma:mean=60,var=60", femto, threshold));
    evaluate_general(&scenario.with_session(session.parse().unwrap()))
}

#[test]
fn fixed_sessions_match_high_precision_values() {
    let values = general("fixed:600", "gamma:mean=60,var=60000", "exp:60");
    let published = [
        10.0,
        5.7360561195054816,
        211.52727482580002,
        167.3639076554711,
        0.42639438804945184,
        0.7912166778175582,
    ];
    let specified = [
        10.0,
        1.5512486808939416,
        300.0,
        255.8366328296711,
        0.8448751319106058,
        0.8527887760989037,
    ];
    for (found, known) in [(&values.published, published), (&values.specified, specified)] {
        for (quantity, known) in Quantity::TOTALS.into_iter().zip(known) {
            assert!((found[quantity].unwrap() / known - 1.0).abs() < 1e-15, "{quantity}");
        }
    }
    assert_eq!(values.published[Quantity::Xi], Err(Missing::NeedsExponentialSession));
}

#[test]
fn gamma_sessions_of_shape_one_give_the_papers_totals() {
    for femto in ["gamma:mean=60,var=60000", "exp:7", "fixed:12"] {
        for threshold in ["exp:5", "fixed:5", "fixed:12"] {
            let [ours, papers] =
                ["gamma:mean=100,sd=100", "100"].map(|session| general(session, femto, threshold));
            for (accounting, row) in ours.iter() {
                for quantity in Quantity::TOTALS {
                    let ratio = row[quantity].unwrap() / papers[accounting][quantity].unwrap();
                    assert!((ratio - 1.0).abs() < 1e-15, "{femto} {threshold} {quantity}");
                }
            }
        }
    }
}

#[test]
fn only_the_means_are_used_where_there_is_no_closed_form() {
    for session in ["lognormal:mean=90,sd=200", "gamma:mean=90,shape=2.5"] {
        let values = general(session, "gamma:mean=30,shape=0.5", "fixed:5").specified;
        assert_eq!([values[Quantity::Nb], values[Quantity::Tb]], [Ok(2.0), Ok(30.0)]);
        assert_eq!(values[Quantity::Theta], Err(Missing::NoClosedForm));
    }
    let whole_shape = general("gamma:mean=100,shape=3", "gamma:mean=30,shape=0.5", "fixed:5");
    assert!(whole_shape.specified[Quantity::Theta].is_ok());
}
