use femtocheck_model::{
    Accounting, Estimate, GeneralScenario, Missing, Quantity, Quantity::*, Scenario,
};

use femtocheck_simulation::{Options, simulate_general};

use crate::{assert_near, play, scenario};

#[test]
fn a_timer_that_ties_with_a_fixed_stay_never_fires() {
    let values = play(&scenario(100.0, "exp:40", "fixed:12", "fixed:12"), 10_000).values.specified;
    for quantity in [Phi, Rho] {
        assert_eq!(values[quantity], Err(Missing::Undefined), "{quantity}");
    }
    for quantity in [Alpha, Beta, Nt11, Nt12, Tt11, Tt12] {
        assert_eq!(values[quantity], Ok(Estimate { value: 0.0, error: 0.0 }), "{quantity}");
    }
}

#[test]
fn a_constant_has_the_error_of_its_rounding() {
    let values = play(&scenario(1.0, "exp:0.4", "fixed:0.3", "fixed:0.1"), 10_000).values.specified;
    for (quantity, truth) in [(Alpha, 1.0), (Xi, 0.3), (Phi, 0.2)] {
        let Estimate { value, error } = values[quantity].unwrap();
        assert!((value - truth).abs() <= error && error < 1e-10, "{quantity}");
    }
}

#[test]
fn an_event_that_was_not_seen_is_neither_zero_nor_undefined() {
    let values = play(&scenario(100.0, "exp:40", "exp:1", "fixed:50"), 10_000).values.specified;
    for quantity in [Alpha, Beta, Phi, Rho, Nt11, Tt12] {
        assert_eq!(values[quantity], Err(Missing::TooFewObservations), "{quantity}");
    }
}

#[test]
fn an_event_that_never_failed_is_not_certain() {
    let values = play(&scenario(1e3, "exp:400", "fixed:100", "exp:1e-4"), 10_000).values.specified;
    for quantity in [Alpha, Beta] {
        assert_eq!(values[quantity], Err(Missing::TooFewObservations), "{quantity}");
    }
}

#[test]
fn more_sessions_reveal_a_rare_event() {
    let rare = scenario(10.0, "exp:9999", "exp:1", "exp:1");
    let share = |sessions| play(&rare, sessions).values.published[PCase2];
    assert_eq!(share(100_000), Err(Missing::TooFewObservations));
    assert_near(share(15_000_000), 1e-4, PCase2);
}

#[test]
fn one_session_gives_no_value() {
    let values = play(&Scenario::table_two()[0], 1).values;
    for accounting in Accounting::ALL {
        for quantity in Quantity::ALL {
            assert_eq!(values[accounting][quantity], Err(Missing::TooFewObservations));
        }
    }
}

/// Whole stays are nearly alike here, and the few that a session's start or end cuts short carry
/// the variance. A run that meets none of them would state an error that is far too small.
#[test]
fn a_mean_that_hinges_on_unseen_cut_stays_is_withheld() {
    for (femto, threshold, quantities) in [
        ("gamma:mean=0.01,sd=2e-5", "exp:1", &[Y1][..]),
        ("gamma:mean=0.01,sd=2e-5", "fixed:0.0099", &[Y1, Tt, Lambda]),
        ("fixed:0.01", "fixed:0.003", &[Y1, Lambda]),
    ] {
        let values = play(&scenario(3000.0, "exp:3000", femto, threshold), 10_000).values.specified;
        assert_near(values[Tb], 0.01, Tb);
        for &quantity in quantities {
            assert_eq!(values[quantity], Err(Missing::TooFewObservations), "{femto}: {quantity}");
        }
    }
}

/// Most of this mean comes from stays that so short a run meets a handful of times, or never.
#[test]
fn a_mean_that_a_few_sessions_dominate_is_withheld() {
    for femto in ["gamma:1,var=1000", "lognormal:1,var=1000", "weibull:1,var=1000"] {
        let values = play(&scenario(1e5, "exp:1e5", femto, "exp:1"), 10_000).values.specified;
        assert_near(values[Nb], 2.0, Nb);
        for quantity in [Xi, Y1, Tb, Tt, Lambda] {
            assert_eq!(values[quantity], Err(Missing::TooFewObservations), "{femto}: {quantity}");
        }
    }
}

/// Nearly every session lies wholly in one femtocell, and the run meets none that does not.
#[test]
fn sessions_that_are_all_alike_are_tested_by_count() {
    for session in ["fixed:0.0775", "gamma:mean=0.0775,sd=1e-4"] {
        let scenario = GeneralScenario::from(scenario(1.0, "exp:1", "exp:5e5", "exp:1"));
        let scenario = scenario.with_session(session.parse().unwrap());
        let outcome = simulate_general(&scenario, &Options::new(20_000, 1)).unwrap();
        assert_eq!(outcome.values.specified[Tb], Err(Missing::TooFewObservations));
        assert_eq!(outcome.values.specified[Alpha], Err(Missing::NeedsExponentialSession));
        let range = outcome.range_by_count(Accounting::Specified, Tb, 1e-5).unwrap();
        assert!(range.narrow && (range.low..range.high).contains(&0.0775), "{range:?}");
    }
}
