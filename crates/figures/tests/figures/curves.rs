//! Curves are recomputed by integration, from nothing but the paper's settings and their labels.

use femtocheck_model::{
    Accounting, Family, GeneralScenario, Law, Quantity, Scenario, Threshold, TimerKind,
};
use femtocheck_plot::{Drawing, Marks, Series};

use crate::{drawing, figure};

const SESSION: f64 = 600.0;

fn series(stem: &str) -> &'static [Series] {
    let Drawing::Chart(chart) = drawing(stem) else { panic!("{stem} is not a chart") };
    &chart.series
}

/// The label and place of a few points on every line, its ends among them.
fn samples(stem: &str) -> Vec<(&'static str, f64, f64)> {
    let mut samples = Vec::new();
    for Series { label, marks } in series(stem) {
        if let Marks::Line(line) = marks {
            let chosen = (0..4).map(|third| line[third * (line.len() - 1) / 3]);
            samples.extend(chosen.map(|(x, y)| (label.as_str(), x, y)));
        }
    }
    assert!(!samples.is_empty());
    samples
}

fn maximum(stem: &str, label: &str) -> Option<(f64, f64)> {
    series(stem).iter().find_map(|series| match &series.marks {
        Marks::Maxima(tops) if series.label == label => tops.first().copied(),
        _ => None,
    })
}

/// The number in a label such as `E[t_o] = 5 s` or `η_f = 10η_s`.
fn number(label: &str) -> f64 {
    let digits = label.trim_matches(|c: char| !c.is_ascii_digit());
    if digits.is_empty() { 1.0 } else { digits.parse().unwrap() }
}

fn scenario(session: f64, stays: Law, kind: TimerKind, wait: f64) -> Scenario {
    let threshold = Threshold::new(kind, wait).unwrap();
    Scenario::new(session, Law::exponential(60.0).unwrap(), stays, threshold).unwrap()
}

fn gamma(mean: f64, variance: f64, wait: f64) -> Scenario {
    scenario(SESSION, Law::gamma(mean, variance).unwrap(), TimerKind::Exponential, wait)
}

fn by_ratio(label: &str, wait: f64) -> Scenario {
    let mean = SESSION / number(label);
    gamma(mean, 1000.0 * mean, wait)
}

fn by_law(label: &str, variance: f64, wait: f64) -> Scenario {
    let stays = match label {
        "exponential" => Law::exponential(60.0),
        "fixed" => Law::fixed(60.0),
        "Gamma" => Law::gamma(60.0, variance),
        "Weibull" => Law::new(Family::Weibull, 60.0, variance),
        _ => Law::new(Family::Lognormal, 60.0, variance),
    };
    scenario(SESSION, stays.unwrap(), TimerKind::Fixed, wait)
}

fn integrated(scenario: Scenario, accounting: Accounting) -> impl Fn(Quantity) -> f64 {
    let values = femtocheck_integral::evaluate(&scenario);
    move |quantity| values[accounting][quantity].unwrap().value
}

fn objective(scenario: Scenario, accounting: Accounting) -> f64 {
    [Quantity::Theta, Quantity::Lambda].map(integrated(scenario, accounting)).iter().sum()
}

#[track_caller]
fn assert_six_digits(stored: f64, truth: f64, place: impl std::fmt::Debug) {
    assert!((stored - truth).abs() <= 5.1e-6 * truth.abs() + 1e-8, "{place:?}: {stored}, {truth}");
}

#[test]
fn figures_5_to_7_show_the_papers_settings_over_its_ranges() {
    type Setting = fn(&str, f64) -> Scenario;
    let variance: Setting = |label, x| gamma(15.0, x, number(label));
    let session: Setting = |label, x| {
        scenario(x, Law::exponential(15.0).unwrap(), TimerKind::Exponential, number(label))
    };
    for (id, setting) in [("fig-5", by_ratio as Setting), ("fig-6", variance), ("fig-7", session)] {
        for accounting in Accounting::ALL {
            for quantity in [Quantity::Theta, Quantity::Lambda] {
                let stem = format!("{id}-{quantity}-{accounting}");
                for (label, x, y) in samples(&stem) {
                    let truth = 100.0 * integrated(setting(label, x), accounting)(quantity);
                    assert_six_digits(y, truth, (&stem, label, x));
                }
            }
        }
    }
    let [five, six, seven] = [5, 6, 7].map(|n| samples(&format!("fig-{n}-theta-published")));
    assert_eq!((number(five[0].0), number(five[15].0)), (100.0, 0.1));
    assert_eq!((six[0].1, six[3].1, seven[3].1), (0.15, 15_000.0, 150.0));
}

#[test]
fn figure_8_is_the_objective_and_marks_the_printed_optimum() {
    for accounting in Accounting::ALL {
        let stem = format!("fig-8-{accounting}");
        for (label, rate, y) in samples(&stem) {
            let at = |rate: f64| objective(by_ratio(label, 1.0 / rate), accounting);
            assert_six_digits(y, at(rate), (&stem, label, rate));
            let (best, top) = maximum(&stem, label).unwrap();
            assert_six_digits(top, at(best), (&stem, label));
            assert!([rate, 0.99 * best, 1.01 * best].iter().all(|&other| at(other) < at(best)));
        }
    }
    let (rate, _) = maximum("fig-8-published", "η_f = 10η_s").unwrap();
    assert_eq!(format!("{rate:.5}"), "0.21721");
    assert!(["4.60375 s", "17.4886 s"].iter().all(|best| figure("fig-8").caption.contains(best)));
}

#[test]
fn the_trade_off_starts_at_the_baseline_and_its_crosses_are_the_best_timers() {
    let stem = "trade-off-specified";
    for (label, best) in [("Gamma stays", "172.374"), ("the same, fixed timer", "174.338")] {
        let (theta, lambda) = maximum(stem, label).unwrap();
        assert_eq!(format!("{:.3}", theta + lambda), best);
    }
    for curve in samples(stem).chunks(4) {
        assert_eq!((curve[0].1, curve[0].2), (0.0, 100.0));
        assert!(curve.windows(2).all(|two| two[0].1 <= two[1].1 && two[0].2 >= two[1].2));
    }
}

#[test]
fn each_law_has_its_own_objective_and_best_timer() {
    for accounting in Accounting::ALL {
        for (label, timer, y) in samples(&format!("laws-objective-{accounting}")) {
            let truth = objective(by_law(label, 60_000.0, timer), accounting);
            assert_six_digits(y, truth, (accounting, label, timer));
        }
        for (label, spread, best) in samples(&format!("laws-best-{accounting}")) {
            let at = |timer| objective(by_law(label, spread * 3600.0, timer), accounting);
            assert!(at(best) > at(0.9 * best).max(at(1.1 * best)), "{label}, {spread}");
        }
    }
}

#[test]
fn the_departures_are_the_gaps_between_the_accountings() {
    type Gap = fn(f64, f64) -> f64;
    let difference: Gap = |published, specified| specified - published;
    for (part, quantity, gap) in [
        ("theta", Quantity::Theta, difference),
        ("lambda", Quantity::Lambda, difference),
        ("handovers", Quantity::Nt, |published, specified| (published - specified) / published),
        ("time", Quantity::Tb, |published, specified| (specified - published) / specified),
    ] {
        for (label, x, y) in samples(&format!("departures-{part}")) {
            let mean = x * SESSION;
            let scenario = gamma(mean, number(label) * mean * mean, mean);
            let [published, specified] = Accounting::ALL.map(|a| integrated(scenario, a)(quantity));
            assert_six_digits(y, 100.0 * gap(published, specified), (part, label, x));
        }
    }
    // 1 − 1.55414/5.74007 and 1 − 236.839/300.
    assert!(["72.9%", "21.1%"].iter().all(|gap| figure("departures").caption.contains(gap)));
}

#[test]
fn integration_confirms_the_best_timer_for_each_law_of_the_session() {
    for (label, spread, best) in samples("session-laws") {
        let family = if label.starts_with("Gamma") { Family::Gamma } else { Family::Lognormal };
        let mean = number(label);
        let session = Law::new(family, mean, spread * mean * mean).unwrap();
        let at = |timer| {
            let stays = GeneralScenario::from(by_law("Gamma", 60_000.0, timer));
            let values = femtocheck_integral::evaluate_general(&stays.with_session(session.into()));
            [Quantity::Theta, Quantity::Lambda].map(|it| values.specified[it].unwrap().value)
        };
        let [here, sooner, later] = [1.0, 0.98, 1.02].map(|by| at(by * best).iter().sum::<f64>());
        assert!(here > sooner.max(later), "{label}, {spread}");
    }
}
