//! Seeded random problems over the whole range.

use femtocheck_model::{Accounting, Family, Law, Quantity, Scenario, Threshold, TimerKind};
use femtocheck_optimum::{Curve, OptimizeError, Problem, TradeOff, Wait, optimize};
use libm::exp10;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

pub fn decades(from: f64, to: f64) -> impl Strategy<Value = f64> {
    (from..to).prop_map(exp10)
}

/// Mean times and variance/mean² within so many decades of 100 s and of 1.
pub fn problems(times: f64, spreads: f64) -> impl Strategy<Value = Problem> {
    let time = || decades(2.0 - times, 2.0 + times);
    let kind = select(vec![TimerKind::Exponential, TimerKind::Fixed]);
    let weight = prop_oneof![Just(1.0), decades(-1.0, 1.0), decades(-6.0, 6.0)];
    (time(), select(Family::ALL.to_vec()), time(), decades(-spreads, spreads), kind, weight)
        .prop_map(|(session, family, mean, spread, kind, weight)| {
            let femto = match family {
                Family::Exponential => Law::exponential(mean),
                Family::Fixed => Law::fixed(mean),
                Family::Gamma | Family::Lognormal | Family::Weibull => {
                    Law::new(family, mean, spread * mean * mean)
                }
            };
            let mut problem = Problem::new(session, femto.unwrap(), kind);
            problem.weight = weight;
            problem
        })
}

pub fn constrained(problems: impl Strategy<Value = Problem>) -> impl Strategy<Value = Problem> {
    let shortest = prop_oneof![Just(0.0), decades(-3.0, 1.0)];
    let span = prop_oneof![Just(f64::INFINITY), decades(-2.0, 2.0)];
    let offload = prop_oneof![Just(0.0), 0.0..1.0];
    (problems, shortest, span, offload).prop_map(|(mut problem, shortest, span, offload)| {
        problem.min_threshold = shortest * problem.femto.mean();
        problem.max_threshold = (shortest + span) * problem.femto.mean();
        problem.min_offload = offload;
        problem
    })
}

pub fn accountings() -> impl Strategy<Value = Accounting> {
    select(Accounting::ALL.to_vec())
}

fn curve(problem: &Problem, accounting: Accounting) -> Curve {
    Curve::new(problem.session, problem.femto, problem.kind, accounting).unwrap()
}

/// Θ and Λ by closed form where there is one, and by integration elsewhere.
fn by_routes(problem: &Problem, accounting: Accounting, wait: f64) -> TradeOff {
    let threshold = Threshold::new(problem.kind, wait).unwrap();
    let macrocell = Law::exponential(problem.session).unwrap();
    let scenario = Scenario::new(problem.session, macrocell, problem.femto, threshold).unwrap();
    let wanted = [Quantity::Theta, Quantity::Lambda];
    let [theta, lambda] = if matches!(problem.femto.family(), Family::Lognormal | Family::Weibull) {
        let values = femtocheck_integral::evaluate(&scenario);
        wanted.map(|quantity| values[accounting][quantity].unwrap().value)
    } else {
        let values = femtocheck_closed::evaluate(&scenario);
        wanted.map(|quantity| values[accounting][quantity].unwrap())
    };
    TradeOff { theta, lambda }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn curves_match_the_routes(
        problem in problems(4.0, 3.0),
        accounting in accountings(),
        wait in decades(-2.0, 2.0),
    ) {
        let wait = wait * problem.femto.mean().min(problem.session);
        let ours = curve(&problem, accounting).at(Wait::After(wait));
        let theirs = by_routes(&problem, accounting, wait);
        prop_assert!((ours.theta - theirs.theta).abs() < 1e-10, "{ours:?} {theirs:?}");
        prop_assert!((ours.lambda - theirs.lambda).abs() < 1e-10, "{ours:?} {theirs:?}");
    }

    #[test]
    fn no_allowed_wait_beats_the_optimum(
        problem in constrained(prop_oneof![problems(1.0, 1.5), problems(6.9, 5.9)]),
        accounting in accountings(),
    ) {
        let curve = curve(&problem, accounting);
        let best = match optimize(&problem, accounting) {
            Err(OptimizeError::Infeasible { .. }) => {
                let most = curve.at(Wait::from_seconds(problem.min_threshold)).lambda;
                prop_assert!(most < problem.min_offload);
                return Ok(());
            }
            result => result.unwrap(),
        };
        let (min, max) = (problem.min_threshold, problem.max_threshold);
        prop_assert!((min..=max).contains(&best.wait.seconds()));
        prop_assert!((curve.at(best.wait).lambda - best.lambda).abs() < 1e-12);
        prop_assert!(best.lambda >= problem.min_offload);

        let coarse = (-60..=40).map(|step| problem.femto.mean() * exp10(f64::from(step) / 5.0));
        let nearby = [0.9, 0.999, 1.001, 1.1].map(|factor| factor * best.wait.seconds());
        for wait in coarse.chain(nearby).chain([min, max]).filter(|wait| (min..=max).contains(wait)) {
            let rival = curve.at(Wait::from_seconds(wait));
            let gain = (rival.objective(problem.weight) - best.objective) / best.objective.max(1.0);
            prop_assert!(rival.lambda < problem.min_offload || gain < 1e-11, "{wait}: {rival:?} {best:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_routes_find_nothing_better(problem in problems(1.0, 2.0), accounting in accountings()) {
        let best = optimize(&problem, accounting).unwrap();
        let coarse = (-8..=8).map(|step| problem.femto.mean() * exp10(f64::from(step) / 2.0));
        let nearby = [0.99, 1.01].map(|factor| (factor * best.wait.seconds()).clamp(1e-4, 1e7));
        for wait in coarse.chain(nearby) {
            let rival = by_routes(&problem, accounting, wait).objective(problem.weight);
            prop_assert!(rival <= best.objective * (1.0 + 1e-9), "{wait}: {rival} {best:?}");
        }
    }
}
