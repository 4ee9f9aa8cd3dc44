//! The recommendation, its interval, and the words that go with it.

use femtocheck_advice::{Goal, Logs, Method, SessionFormat, Sessions, Trust, WarningKind, advise};
use femtocheck_model::{Accounting, Law, TimerKind};
use femtocheck_optimum::{Problem, Wait, optimize};
use rand_distr::{Exp, Gamma, Uniform};

use crate::{advice, advice_for, draws, fitted_advice, format, goal_with, visits, warning};

fn skewed(count: usize, seed: u64) -> String {
    visits(draws(Gamma::new(0.3, 200.0).unwrap(), seed).take(count).map(f64::round))
}

#[test]
fn the_fitted_interval_usually_holds_the_true_best_timer() {
    let problem = Problem::new(600.0, Law::gamma(60.0, 12_000.0).unwrap(), TimerKind::Fixed);
    let truth = optimize(&problem, Accounting::Specified).unwrap().wait;
    let intervals: Vec<_> =
        (0..8).map(|seed| fitted_advice(&skewed(400, seed)).interval.unwrap()).collect();
    // Fewer than six of eight has a chance of 0.6% at a coverage of 95%.
    assert!(intervals.iter().filter(|&&[low, high]| low < truth && truth < high).count() >= 6);
    assert!(intervals.iter().all(|[low, high]| high.seconds() < 3.0 * low.seconds()));
}

#[test]
fn with_long_sessions_the_prediction_matches_the_replay() {
    let logs = Logs::read(&[("log.csv", skewed(10_000, 1))], &format()).unwrap();
    let advice = advise(&logs, &Sessions::with_mean(1e8).unwrap(), &Goal::default()).unwrap();
    let (predicted, replay) = (advice.judged.predicted.unwrap(), advice.judged.replay);
    assert!((predicted.theta - replay.theta).abs() < 0.015);
    assert!((predicted.lambda - replay.lambda.unwrap()).abs() < 0.015);
    let doubts: Vec<_> = advice.warnings.iter().map(|warning| warning.kind).collect();
    assert_eq!(doubts, [WarningKind::FewRuns]);
}

#[test]
fn the_goal_moves_the_timer() {
    let log = skewed(200, 1);
    let with = |change: fn(&mut Goal)| advice_for(&log, &format(), &goal_with(change));
    let plain = advice(&log);
    assert!(with(|goal| goal.weight = 2.0).judged.threshold > plain.judged.threshold);

    let thrifty = with(|goal| goal.min_offload = 0.95);
    assert!((0.95..0.951).contains(&thrifty.judged.predicted.unwrap().lambda));
    assert!(thrifty.replay_best.replay.lambda.unwrap() >= 0.95);

    let indifferent = with(|goal| goal.weight = 0.0);
    assert_eq!(indifferent.judged.threshold, Wait::AtOnce);
    assert!(warning(&indifferent, WarningKind::NoTimerHelps).is_some());

    let reseeded = with(|goal| goal.seed = 2);
    assert_eq!(reseeded.judged.threshold, plain.judged.threshold);
    assert_ne!(reseeded.interval, plain.interval);
}

#[test]
fn few_stays_earn_little_trust() {
    let [few, enough] = [29, 30].map(|count| advice(&skewed(count, 1)));
    assert!(warning(&few, WarningKind::FewStays).unwrap().contains("29 whole visits"));
    assert_eq!((few.trust, enough.trust), (Trust::Low, Trust::Rough));
    assert!(warning(&enough, WarningKind::Unsettled).is_some());
}

#[test]
fn the_fitted_method_flags_only_sessions_far_from_exponential() {
    let logs = Logs::read(&[("log.csv", visits([5.0]))], &format()).unwrap();
    let is_flagged = |lengths: Vec<f64>| {
        let file: String = lengths.iter().map(|length| format!("{length}\n")).collect();
        let sessions = Sessions::read(&("calls.csv", file), &SessionFormat::default()).unwrap();
        let goal = goal_with(|goal| goal.method = Method::Fitted);
        let advice = advise(&logs, &sessions, &goal).unwrap();
        warning(&advice, WarningKind::SessionsNotExponential).is_some()
    };
    assert!(!is_flagged(draws(Exp::new(0.01).unwrap(), 1).take(500).collect()));
    assert!(is_flagged(draws(Uniform::new(50.0, 150.0).unwrap(), 1).take(500).collect()));
    assert!(is_flagged(draws(Gamma::new(0.4, 200.0).unwrap(), 1).take(500).collect()));
}

#[test]
fn stays_that_fit_nothing_get_the_best_timer_in_the_replay() {
    for (stays, timer, lambda) in [
        (&[12.0][..], Wait::AtOnce, Some(1.0)),
        (&[12.0; 50], Wait::AtOnce, Some(1.0)),
        (&[2.0, 98.0], Wait::After(2.0), Some(0.96)),
        (&[0.0; 5], Wait::After(1.0), None),
    ] {
        let advice = fitted_advice(&visits(stays.iter().copied()));
        let judged = advice.judged;
        assert_eq!(
            (judged.threshold, judged.replay.lambda, judged.predicted),
            (timer, lambda, None)
        );
        assert_eq!(advice.trust, Trust::Low);
    }
}

#[test]
fn extreme_stays_give_finite_advice() {
    for stays in [[0.0, 0.0, 1e-6], [0.0, 1e-6, 1e9], [1e9, 1e9, 9.99e8], [5.0, 5.000_001, 5.0]] {
        for advice in [advice(&visits(stays)), fitted_advice(&visits(stays))] {
            assert_eq!(advice.stays.small.fits.len(), 4);
            let numbers = format!("{advice:?}");
            assert!(!numbers.contains("NaN") && !numbers.contains("inf"), "{stays:?}");
        }
    }
}
