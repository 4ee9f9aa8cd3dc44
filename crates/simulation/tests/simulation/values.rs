use femtocheck_model::{Accounting, Layer, Missing, Quantity::*, Scenario};
use femtocheck_simulation::{
    MAX_COUNTED_CROSSINGS, Options, TABLE_TWO_SESSIONS, simulate_thresholds,
};

use crate::{assert_near, play, scenario};

#[test]
fn table_two_is_reproduced_in_both_accountings() {
    let values = play(&Scenario::table_two()[0], 1_000_000).values;
    for (quantity, published, specified) in [
        (Nt, 5.74007, 1.55414),
        (Tb, 236.839, 300.0),
        (Theta, 0.42599, 0.84459),
        (Lambda, 0.81251, 0.85199),
    ] {
        assert_near(values.published[quantity], published, quantity);
        assert_near(values.specified[quantity], specified, quantity);
    }
}

#[test]
fn the_sessions_set_aside_for_table_two_reach_its_precision() {
    const SESSIONS: u64 = 1_000_000;
    let columns = Scenario::table_two();
    let thresholds = columns.map(|column| column.threshold());
    let shrinkage = (SESSIONS as f64 / TABLE_TWO_SESSIONS as f64).sqrt();
    for each in simulate_thresholds(&columns[0], &thresholds, &Options::new(SESSIONS, 1)).unwrap() {
        for quantity in [Nt, Tt, Theta, Lambda] {
            let cell = each.values.published[quantity].unwrap();
            assert!(shrinkage * cell.error <= 3e-4 * cell.value, "{quantity}: {cell:?}");
        }
    }
}

/// Only a stationary start makes crossings and femtocell time proportional to a short session.
#[test]
fn the_start_is_stationary_for_every_law() {
    for (macrocell, femto) in [
        ("exp:30", "fixed:10"),
        ("fixed:30", "gamma:mean=10,var=400"),
        ("gamma:mean=30,var=9", "lognormal:mean=10,var=900"),
        ("lognormal:mean=30,var=900", "weibull:mean=10,var=900"),
        ("weibull:mean=30,var=90", "exp:10"),
    ] {
        let values = play(&scenario(8.0, macrocell, femto, "fixed:2"), 200_000).values.specified;
        for (quantity, truth) in [(PCase2, 0.25), (Nb, 0.4), (Tb, 2.0)] {
            assert_near(values[quantity], truth, (femto, quantity));
        }
    }
}

/// With exponential laws, each quantity of one stay is a race between exponential clocks.
#[test]
fn memoryless_stays_give_the_odds_of_a_race() {
    let (session, macrocell, femto, timer) = (1.0 / 200.0, 1.0 / 100.0, 1.0 / 25.0, 1.0 / 10.0);
    let outcome = play(&scenario(200.0, "exp:100", "exp:25", "exp:10"), 500_000);
    let inside = session + femto;
    for (quantities, truth) in [
        (&[Alpha, Beta][..], timer / (timer + inside)),
        (&[Tau, Sigma, Xi, Phi, Rho], 1.0 / inside),
        (&[Y1, Y2], femto / (inside * inside)),
        (&[TStay], session / (inside * inside)),
    ] {
        for &quantity in quantities {
            assert_near(outcome.values.published[quantity], truth, quantity);
        }
    }

    let leaves = [macrocell / (macrocell + session), femto / inside];
    for start in [Layer::Macro, Layer::Femto] {
        let mut reached = 1.0;
        for n in 0..=MAX_COUNTED_CROSSINGS {
            let onward = leaves[(start as usize + n) % 2];
            let measured = outcome.crossing_probability(start, n).unwrap();
            let truth = reached * (1.0 - onward);
            assert!((measured.value - truth).abs() <= 4.5 * measured.error, "{start:?}, {n}");
            reached *= onward;
        }
        let past = outcome.crossing_probability(start, MAX_COUNTED_CROSSINGS + 1);
        assert_eq!(past, Err(Missing::Unresolved));
    }
}

#[test]
fn the_cases_add_up_to_the_totals() {
    let outcome = play(&scenario(90.0, "weibull:50,sd=70", "gamma:20,sd=30", "exp:9"), 50_000);
    for accounting in Accounting::ALL {
        let value = |quantity| outcome.values[accounting][quantity].unwrap().value;
        for (total, cases) in [
            (Nt, [Nt11, Nt12, Nt21, Nt22]),
            (Tb, [Tb11, Tb12, Tb21, Tb22]),
            (Tt, [Tt11, Tt12, Tt21, Tt22]),
        ] {
            let [a, b, c, d] = cases.map(value);
            let sum = value(PCase1) * (a + b) + value(PCase2) * (c + d);
            assert!((sum / value(total) - 1.0).abs() < 1e-12, "{total}");
        }
    }
}

/// Half of these stays are exactly zero.
#[test]
fn a_stay_of_no_length_is_still_two_crossings() {
    let outcome = play(&scenario(100.0, "exp:10", "gamma:mean=10,shape=0.001", "exp:5"), 200_000);
    assert_near(outcome.values.published[Nb], 10.0, Nb);
}
