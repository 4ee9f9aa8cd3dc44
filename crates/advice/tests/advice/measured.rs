//! The prediction that assumes no law, against the formulas, the optimiser and known populations.

use femtocheck_advice::{
    Advice, Goal, Logs, ResamplingUnit, SessionFormat, Sessions, Trust, WarningKind, advise,
};
use femtocheck_model::{Accounting, Law, TimerKind};
use femtocheck_optimum::{GeneralCurve, Problem, Wait, optimize};
use rand_distr::{Exp, Gamma, LogNormal};

use crate::{advice, advice_for, draws, format, goal_with, runs_of, tried, visits, warning};

fn advice_with(log: &str, sessions: &Sessions, goal: &Goal) -> Advice {
    advise(&Logs::read(&[("log.csv", log)], &format()).unwrap(), sessions, goal).unwrap()
}

fn skewed(seed: u64) -> impl Iterator<Item = f64> {
    draws(Gamma::new(0.3, 200.0).unwrap(), seed)
}

/// Two quick passes of about 4 s for each long sit of about 400 s.
fn two_humps(count: usize) -> Vec<f64> {
    let scales = [4.0, 4.0, 400.0].into_iter().cycle();
    draws(LogNormal::new(0.0, 0.4).unwrap(), 1)
        .zip(scales)
        .map(|(x, by)| x * by)
        .take(count)
        .collect()
}

#[test]
fn a_small_log_gives_what_the_formulas_do() {
    let file = ("calls.csv", "30\n100\n");
    let sessions = Sessions::read(&file, &SessionFormat::default()).unwrap();
    let goal = goal_with(|goal| goal.try_timer = Some(Wait::After(10.0)));
    let log = visits([3.999, 20.0, 50.001]);
    let predicted = advice_with(&log, &sessions, &goal).judged.predicted.unwrap();
    // Up to 30 s, A(u) is 65 − u.
    let n_t = 2.0 / 3.0 * 55.0 + 65.0 - 61.0 / 3.0;
    let waited = |until: f64| 65.0 * until - until * until / 2.0;
    let lost = (waited(4.0) + 2.0 * waited(10.0)) / (65.0 * 74.0);
    assert!((predicted.theta - (1.0 - n_t / 130.0)).abs() < 1e-4, "{predicted:?}");
    // The grid of timers places a stay to within 0.5%.
    assert!((predicted.lambda - (1.0 - lost)).abs() < 0.005 * lost, "{predicted:?}");
}

#[test]
fn many_stays_of_one_law_give_the_optimisers_answer_for_any_sessions() {
    let (log, stays) = (visits(skewed(1).take(20_000)), Law::gamma(60.0, 12_000.0).unwrap());
    for session in ["exp:600", "fixed:100", "lognormal:mean=77,sd=200"] {
        let (law, kind): (Law, _) = (session.parse().unwrap(), TimerKind::Fixed);
        let advice = advice_with(&log, &Sessions::with_law(law), &Goal::default());
        let curve = GeneralCurve::new(law.into(), stays, kind, Accounting::Specified);
        let best = optimize(&Problem::general(law.into(), stays, kind), Accounting::Specified);
        let (truth, predicted) =
            (curve.at(advice.judged.threshold), advice.judged.predicted.unwrap());
        // Chance moves the gap between two timers near the peak by about 0.0014.
        assert!(
            best.unwrap().objective - truth.objective(1.0) < 0.005,
            "{session}: {:?}",
            advice.judged
        );
        // About four standard errors.
        assert!(
            (predicted.theta - truth.theta).abs() < 0.013,
            "{session}: {predicted:?}, {truth:?}"
        );
        assert!(
            (predicted.lambda - truth.lambda).abs() < 0.02,
            "{session}: {predicted:?}, {truth:?}"
        );
        assert!(advice.other_sessions.is_empty());
    }
}

#[test]
fn the_timer_falls_between_two_humps_which_no_law_fits() {
    let log = runs_of(two_humps(900).chunks(100).map(<[f64]>::to_vec));
    let advice = advice(&log);
    assert!((7.0..20.0).contains(&advice.judged.threshold.seconds()), "{:?}", advice.judged);
    assert!(advice.stays.small.fits.iter().all(|fit| !fit.acceptable));
    assert_eq!((advice.trust, &advice.warnings[..]), (Trust::Good, &[][..]));

    let fitted = crate::fitted_advice(&log);
    assert!(fitted.judged.threshold.seconds() > 50.0);
    assert!(warning(&fitted, WarningKind::PoorFit).unwrap().starts_with("none of the four laws"));
}

#[test]
fn stays_cut_off_by_short_runs_do_not_bias_the_prediction() {
    let log = crate::windows(200.0, skewed(2).take(20_000));
    let goal = goal_with(|goal| goal.try_timer = Some(Wait::After(60.0)));
    let advice = advice_for(&log, &format(), &goal);
    assert!(advice.stays.small.cut_off > advice.stays.small.whole() / 2);
    let (session, stays) = ("600".parse().unwrap(), Law::gamma(60.0, 12_000.0).unwrap());
    let curve = GeneralCurve::new(session, stays, TimerKind::Fixed, Accounting::Specified);
    let (truth, predicted) = (curve.at(Wait::After(60.0)), advice.judged.predicted.unwrap());
    assert!((predicted.theta - truth.theta).abs() < 0.013, "{predicted:?}");
    assert!((predicted.lambda - truth.lambda).abs() < 0.02, "{predicted:?}");
}

#[test]
fn a_timer_beyond_the_runs_is_doubted() {
    let log = crate::windows(60.0, draws(Exp::new(1.0 / 200.0).unwrap(), 1).take(300));
    let is_doubted = |wait| {
        let goal = goal_with(|goal| (goal.try_timer, goal.weight) = (Some(Wait::After(wait)), 0.0));
        warning(&advice_for(&log, &format(), &goal), WarningKind::BeyondRuns).is_some()
    };
    assert_eq!([10.0, 100.0].map(is_doubted), [false, true]);
}

#[test]
fn runs_that_differ_widen_the_intervals() {
    let mut stays: Vec<_> = skewed(3).take(1200).collect();
    let width = |stays: &[f64]| {
        let advice = tried(runs_of(stays.chunks(100).map(<[f64]>::to_vec)), &format());
        assert_eq!((advice.resampling.unit, advice.resampling.runs), (ResamplingUnit::Runs, 12));
        let [low, high] = advice.judged.predicted.unwrap().theta_interval;
        high - low
    };
    let alike = width(&stays);
    stays.sort_by(f64::total_cmp);
    // The binomial interval for a share near a half is 0.057 wide.
    assert!((0.03..0.1).contains(&alike) && width(&stays) > 0.4, "{alike}");
}

#[test]
fn few_runs_lower_the_trust_and_one_is_resampled_in_blocks() {
    let stays = two_humps(900);
    for (runs, unit, trust) in [
        (1, ResamplingUnit::Blocks, Trust::Rough),
        (4, ResamplingUnit::Runs, Trust::Rough),
        (5, ResamplingUnit::Runs, Trust::Good),
    ] {
        let advice = advice(&runs_of(stays.chunks(900 / runs).map(<[f64]>::to_vec)));
        assert_eq!((advice.resampling.unit, advice.trust), (unit, trust));
        assert_eq!(warning(&advice, WarningKind::FewRuns).is_some(), trust == Trust::Rough);
    }
}

#[test]
fn the_range_nearly_as_good_ends_where_the_loss_reaches_the_tolerance() {
    let log = visits(two_humps(900));
    let objective = |seconds| {
        let goal = goal_with(|goal| goal.try_timer = Some(Wait::After(seconds)));
        let predicted = advice_for(&log, &format(), &goal).judged.predicted.unwrap();
        predicted.theta + predicted.lambda
    };
    let advice = advice(&log);
    let least = objective(advice.judged.threshold.seconds()) - advice.tolerance;
    let [low, high] = advice.nearly_as_good.unwrap().map(Wait::seconds);
    assert!(objective(low) >= least && objective(high) >= least);
    assert!(objective(low / 1.05) < least && objective(high * 1.05) < least);
}

/// No resample can peak beyond the longest quick pass, but the true best timer may lie there.
#[test]
fn the_timers_interval_reaches_beyond_the_measured_passes() {
    let stays = two_humps(60);
    let longest = stays.iter().copied().filter(|&stay| stay < 50.0).fold(0.0, f64::max);
    assert!(advice(&visits(stays)).interval.unwrap()[1].seconds() > 1.05 * longest);
}

#[test]
fn the_held_out_check_sees_a_timer_that_suits_only_some_runs() {
    let run = |pass: f64| (0..60).map(move |n| if n % 3 == 0 { 900.0 } else { pass }).collect();
    let check = |passes: [f64; 5]| advice(&runs_of(passes.map(run))).held_out.unwrap();
    let alike = check([5.0; 5]);
    assert_eq!((alike.folds, alike.loss), (5, 0.0));
    // The other runs choose about 5 s, which saves none of the last one's 40 passes in 300 stays.
    let unlike = check([5.0, 5.0, 5.0, 5.0, 9.0]);
    assert!((unlike.loss - 40.0 / 300.0).abs() < 0.01, "{unlike:?}");
}

#[test]
fn a_bare_mean_is_doubted_only_where_another_law_changes_the_answer() {
    let log = visits(skewed(4).take(2000));
    let is_doubted = |sessions: Sessions| {
        let advice = advice_with(&log, &sessions, &Goal::default());
        warning(&advice, WarningKind::SessionLawMatters).is_some()
    };
    assert!(is_doubted(Sessions::with_mean(20.0).unwrap()));
    assert!(!is_doubted(Sessions::with_mean(1e5).unwrap()));
    assert!(!is_doubted(Sessions::with_law(Law::exponential(20.0).unwrap())));
}

#[test]
fn stays_under_a_second_are_counted_before_and_after() {
    let goal = goal_with(|goal| goal.try_timer = Some(Wait::After(0.5)));
    let short = advice_for(visits([0.2, 0.5, 0.7, 0.999, 1.0, 30.0]), &format(), &goal);
    let short = short.judged.short_stays;
    assert_eq!((short.before, short.after, short.resolved), (4, 2, true));
    assert!(!advice(&visits([0.0, 1.0, 30.0])).judged.short_stays.resolved);
}
