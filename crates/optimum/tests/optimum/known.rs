//! Optima that can be written down.

use femtocheck_model::Accounting::{self, Published, Specified};
use femtocheck_model::TimerKind::{self, Exponential, Fixed};
use femtocheck_optimum::{Curve, Limit, OptimizeError, Problem, Wait, optimize};
use libm::{log1p, pow, tgamma};

fn problem(session: f64, femto: &str, kind: TimerKind, weight: f64) -> Problem {
    let mut problem = Problem::new(session, femto.parse().unwrap(), kind);
    problem.weight = weight;
    problem
}

fn best(problem: Problem, accounting: Accounting) -> Wait {
    optimize(&problem, accounting).unwrap().wait
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found / expected - 1.0).abs() < 1e-9, "{found:e} for {expected:e}");
}

#[test]
fn a_weibull_optimum_is_exact_however_deep_in_a_tail() {
    // The hazard is shape·t^(shape−1), so the wait runs from 1e-200 s to 1e200 s.
    for (shape, weight) in [(0.5, 1.0), (0.2, 0.01), (0.99, 0.01), (0.99, 100.0), (0.5, 1e4)] {
        let stays = problem(1e6, &format!("weibull:shape={shape},scale=1"), Fixed, weight);
        let break_even = 1.0 / (weight * tgamma(1.0 + 1.0 / shape)) - 0.5e-6;
        assert_close(
            best(stays, Specified).seconds(),
            pow(break_even / shape, 1.0 / (shape - 1.0)),
        );
    }
}

#[test]
fn optima_match_thirty_digit_arithmetic() {
    for (session, femto, kind, accounting, weight, wait) in [
        (600.0, "gamma:mean=60,var=3700", Fixed, Published, 1.0, 4.27594411532e-10),
        (600.0, "gamma:mean=1,var=100000", Fixed, Specified, 1.0, 7.39082353226e-02),
        (600.0, "lognormal:mean=60,var=60000", Fixed, Specified, 1.0, 4.88295753092e+01),
        (600.0, "lognormal:mean=60,var=60000", Exponential, Published, 1.0, 1.05617859562e+01),
        (600.0, "weibull:mean=60,var=60000", Exponential, Specified, 2.0, 2.38485371712e+02),
    ] {
        assert_close(best(problem(session, femto, kind, weight), accounting).seconds(), wait);
    }
}

#[test]
fn a_flat_objective_gives_the_shortest_wait_and_the_least_tilt_decides() {
    for femto in ["exp:60", "gamma:mean=60,var=3600", "weibull:mean=60,var=3600"] {
        for (session, weight, accounting) in
            [(30.0, 0.5, Specified), (120.0, 1.5, Published), (30.0, 1.2, Published)]
        {
            for kind in [Exponential, Fixed] {
                let mut flat = problem(session, femto, kind, weight);
                assert_eq!(best(flat, accounting), Wait::AtOnce);
                flat.min_threshold = 7.0;
                assert_eq!(best(flat, accounting), Wait::After(7.0));
                flat.weight *= 1.0 + 1e-13;
                assert_eq!(best(flat, accounting), Wait::Never);
            }
        }
    }
    assert_eq!(best(problem(1e9, "exp:1e-6", Fixed, 1.0), Specified), Wait::Never);
}

#[test]
fn a_fixed_timer_as_long_as_the_fixed_stay_suppresses_every_hand_in() {
    let mut stays = problem(600.0, "fixed:12", Fixed, 2.0);
    let found = optimize(&stays, Specified).unwrap();
    assert_eq!(found.wait, Wait::After(12.0));
    assert!(found.theta > 0.99);
    stays.min_threshold = 20.0;
    assert_eq!(best(stays, Specified), Wait::After(20.0));
    (stays.min_threshold, stays.max_threshold) = (0.0, 12.0);
    assert_eq!(best(stays, Specified), Wait::After(12.0));
    stays.max_threshold = 11.999;
    assert_eq!(best(stays, Specified), Wait::AtOnce);
}

#[test]
fn a_flat_stretch_before_the_jump_is_a_tie() {
    let mut stays = problem(30.0, "fixed:60", Fixed, 1.0);
    stays.max_threshold = 50.0;
    assert_eq!(best(stays, Specified), Wait::AtOnce);
    stays.weight = 1.01;
    assert_eq!(best(stays, Specified), Wait::After(50.0));
}

#[test]
fn ends_that_agree_to_every_digit_are_still_told_apart() {
    // "Never" is worse than "at once" by η_s·Y1/4, here e^(−1e4) for fixed stays.
    for femto in ["fixed:1e4", "gamma:mean=1e4,var=1e5", "weibull:mean=1e4,var=1e5"] {
        for kind in [Exponential, Fixed] {
            assert_eq!(best(problem(1.0, femto, kind, 1.0), Published), Wait::AtOnce);
        }
    }
    // Only e^(−2000) of stays outlast the bound. Their hazard rises to 1/30, and passes the
    // break-even rate for the heavier weight alone.
    for (weight, expected) in [(0.51, Wait::Never), (0.49, Wait::After(6e4))] {
        let mut tail = problem(1e9, "gamma:shape=2,scale=30", Fixed, weight);
        tail.min_threshold = 6e4;
        assert_eq!(best(tail, Specified), expected);
    }
}

#[test]
fn a_peak_behind_a_trough_wins_only_if_it_is_higher() {
    for kind in [Exponential, Fixed] {
        let mut outcomes = Vec::new();
        for weight in (50..120).map(|percent| f64::from(percent) / 100.0) {
            let stays = problem(600.0, "lognormal:mean=60,var=7200", kind, weight);
            let curve = Curve::new(600.0, stays.femto, kind, Specified).unwrap();
            let turns = curve.turns(weight).unwrap();
            let Some(peak) = turns.peak else { continue };
            assert!(turns.trough.unwrap() < peak);
            let is_higher = curve.at(Wait::After(peak)).objective(weight) > 1.0;
            let expected = if is_higher { Wait::After(peak) } else { Wait::AtOnce };
            assert_eq!(best(stays, Specified), expected);
            outcomes.push(is_higher);
        }
        assert!(outcomes.contains(&true) && outcomes.contains(&false));
    }
}

#[test]
fn with_no_weight_the_shortest_wait_wins() {
    for femto in ["fixed:5", "exp:5", "gamma:mean=5,var=1e4", "lognormal:mean=5,var=9"] {
        assert_eq!(best(problem(600.0, femto, Fixed, 0.0), Published), Wait::AtOnce);
    }
}

#[test]
fn a_minimum_offload_caps_the_wait() {
    // Λ = 1 − (1 − e^(−t/30))/2, which falls to 1/2.
    let mut stays = problem(60.0, "exp:60", Fixed, 1.0);
    for share in [0.6, 0.9, 1.0 - 1e-12] {
        stays.min_offload = share;
        let found = optimize(&stays, Specified).unwrap();
        assert_close(found.wait.seconds(), -30.0 * log1p(-2.0 * (1.0 - share)));
        assert_eq!(found.limit, Some(Limit::MinOffload));
    }
    stays.min_offload = 0.5;
    assert_eq!(best(stays, Specified), Wait::Never);
    stays.min_offload = 1.0;
    assert_eq!(best(stays, Specified), Wait::AtOnce);
    stays.min_threshold = 1e-30;
    assert!(matches!(optimize(&stays, Specified), Err(OptimizeError::Infeasible { .. })));
}
