//! Sessions that are not exponential, on seeded random problems.

use femtocheck_model::{
    Accounting, Family, GeneralScenario, Law, Missing, Quantity, Threshold, TimerKind,
};
use femtocheck_optimum::{GeneralCurve, OptimizeError, Problem, Wait, optimize};
use libm::exp10;
use proptest::prelude::*;
use proptest::sample::select;

use crate::scans::{accountings, constrained, decades, problems, seeded};

/// As [`problems`], with sessions of every family. Gamma sessions often have a whole shape.
fn general(times: f64, spreads: f64) -> impl Strategy<Value = Problem> {
    let spread = prop_oneof![decades(-spreads, spreads), (1..40).prop_map(|n| 1.0 / f64::from(n))];
    let family = select(vec![Family::Gamma, Family::Fixed, Family::Lognormal, Family::Weibull]);
    (problems(times, spreads), family, spread).prop_map(|(base, family, spread)| {
        let variance = if family == Family::Fixed { 0.0 } else { spread * base.session.powi(2) };
        let session = Law::new(family, base.session, variance).unwrap();
        let mut problem = Problem::general(session.into(), base.femto, base.kind);
        problem.weight = base.weight;
        problem
    })
}

fn curve(problem: &Problem, accounting: Accounting) -> GeneralCurve {
    GeneralCurve::new(problem.session_law().unwrap(), problem.femto, problem.kind, accounting)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_curve_and_both_exact_routes_agree(
        problem in general(4.0, 3.0),
        accounting in accountings(),
        wait in decades(-2.0, 2.0),
    ) {
        let wait = wait * problem.femto.mean().min(problem.session);
        let threshold = Threshold::new(problem.kind, wait).unwrap();
        let session = problem.session_law().unwrap();
        let scenario = GeneralScenario::new(session, problem.femto, problem.femto, threshold);
        let integral = &femtocheck_integral::evaluate_general(&scenario)[accounting];
        let closed = &femtocheck_closed::evaluate_general(&scenario)[accounting];
        for quantity in Quantity::TOTALS {
            let found = integral[quantity].unwrap();
            prop_assert!(found.error <= 1e-9 * found.value, "{scenario} {quantity}: {found:?}");
            match closed[quantity] {
                Ok(exact) => prop_assert!((exact - found.value).abs() <= found.error, "{scenario} {quantity}"),
                Err(why) => prop_assert_eq!(why, Missing::NoClosedForm),
            }
        }
        let ours = curve(&problem, accounting).at(Wait::After(wait));
        prop_assert!((ours.theta - integral[Quantity::Theta].unwrap().value).abs() < 1e-10, "{scenario}");
        prop_assert!((ours.lambda - integral[Quantity::Lambda].unwrap().value).abs() < 1e-10, "{scenario}");
    }

    #[test]
    fn no_allowed_wait_beats_the_optimum(
        problem in constrained(prop_oneof![general(0.7, 1.5), general(6.9, 5.9)]),
        accounting in accountings(),
    ) {
        let curve = curve(&problem, accounting);
        let (min, max) = (problem.min_threshold, problem.max_threshold);
        let best = match optimize(&problem, accounting) {
            Err(OptimizeError::Infeasible { .. }) => {
                prop_assert!(curve.at(Wait::from_seconds(min)).lambda < problem.min_offload);
                return Ok(());
            }
            result => result.unwrap(),
        };
        prop_assert!((min..=max).contains(&best.wait.seconds()));
        prop_assert!((curve.at(best.wait).lambda - best.lambda).abs() < 1e-12);

        let around = |mean: f64| (-120..=80).map(move |step| mean * exp10(f64::from(step) / 25.0));
        let nearby = [0.9, 0.999, 1.001, 1.1].map(|factor| factor * best.wait.seconds());
        let waits = around(problem.femto.mean()).chain(around(problem.session));
        for wait in waits.chain(nearby).chain([min, max]).filter(|wait| (min..=max).contains(wait)) {
            let rival = curve.at(Wait::from_seconds(wait));
            let gain = (rival.objective(problem.weight) - best.objective) / best.objective.max(1.0);
            prop_assert!(rival.lambda < problem.min_offload || gain < 1e-10, "{wait}: {rival:?} {best:?}");
        }
    }
}

#[test]
fn gamma_sessions_of_shape_one_have_the_papers_optimum() {
    let [session, stays] = ["gamma:mean=600,sd=600", "gamma:mean=60,var=60000"];
    for kind in [TimerKind::Exponential, TimerKind::Fixed] {
        for accounting in Accounting::ALL {
            let [ours, papers] = [session, "600"].map(|session| {
                let problem =
                    Problem::general(session.parse().unwrap(), stays.parse().unwrap(), kind);
                optimize(&problem, accounting).unwrap().wait.seconds()
            });
            assert!((ours / papers - 1.0).abs() < 1e-9, "{ours} for {papers}");
        }
    }
}

/// The first peak is where the short stays run out, and the second where the sessions do.
#[test]
fn the_higher_of_two_peaks_is_taken() {
    let stays = "gamma:mean=60,var=60000".parse().unwrap();
    for (session, winner) in [("fixed:100", 1), ("fixed:600", 0)] {
        let problem = Problem::general(session.parse().unwrap(), stays, TimerKind::Fixed);
        let peaks = curve(&problem, Accounting::Specified).turning_points(1.0).unwrap().peaks;
        assert_eq!(peaks.len(), 2, "{session}: {peaks:?}");
        let best = optimize(&problem, Accounting::Specified).unwrap();
        assert_eq!(best.wait, Wait::After(peaks[winner]), "{session}");
    }
}
