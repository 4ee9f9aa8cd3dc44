//! Θ, Λ and the objective against the timer, as data to draw.

use femtocheck_model::log_spaced;
use femtocheck_optimum::Wait;
use femtocheck_plot::{Axis, Chart, Marks, Rule, Series};

use crate::advice::Advice;
use crate::forecast::Forecast;
use crate::replay::{Replay, Replayer};
use crate::words::{objective, timer};

/// The points of a curve.
const POINTS: usize = 121;

/// The band is drawn at every so many of them, because each takes all the resamples.
const BAND_STRIDE: usize = 2;

/// A timer in seconds, with its Θ and Λ.
type Outcome = (f64, f64, f64);

pub(crate) fn charts(
    advice: &Advice,
    replayer: &Replayer,
    sweep: &[(Wait, Replay)],
    forecast: Option<&Forecast>,
) -> Vec<Chart> {
    let marked = [("recommended", advice.recommended), ("tried", advice.judged)];
    let marked = marked[..1 + usize::from(advice.tried)].iter().map(|(label, assessment)| {
        (format!("{label}: {}", timer(assessment.threshold)), assessment.threshold)
    });
    let marked: Vec<_> = marked.collect();
    let is_finite = |wait: &Wait| matches!(wait, Wait::After(_));
    let waits = sweep.iter().map(|&(wait, _)| wait).chain(marked.iter().map(|&(_, wait)| wait));
    let finite: Vec<_> = waits.filter(is_finite).map(Wait::seconds).collect();
    let high = 2.0 * finite.iter().copied().reduce(f64::max).unwrap_or(10.0);
    let shortest = finite.iter().copied().reduce(f64::min).unwrap_or(1.0);
    let shortest_marked = marked.iter().map(|(_, wait)| *wait).filter(is_finite).map(Wait::seconds);
    // Five decades show all that matters, unless a marked timer lies below them.
    let low = shortest_marked.fold(shortest.max(high / 1e5), f64::min) / 2.0;

    let replayed = |wait: Wait| {
        let Replay { theta, lambda, .. } = replayer.at(wait);
        (wait.seconds(), theta, lambda.unwrap_or(1.0))
    };
    let predicted = |wait: Wait| {
        forecast
            .map(|forecast| forecast.estimate.at(wait))
            .map(|got| (wait.seconds(), got.theta, got.lambda))
    };
    let grid = || {
        [Wait::AtOnce]
            .into_iter()
            .chain(log_spaced(low, high, POINTS).map(Wait::After))
            .chain([Wait::Never])
    };
    let mut waits: Vec<_> = grid().chain(marked.iter().map(|&(_, wait)| wait)).collect();
    waits.sort_by(|a, b| a.seconds().total_cmp(&b.seconds()));
    // The replay peaks at the lengths of stays, which a grid would step over.
    let peaks =
        sweep.iter().map(|(wait, got)| (wait.seconds(), got.theta, got.lambda.unwrap_or(1.0)));
    let mut replays: Vec<_> = waits.iter().map(|&wait| replayed(wait)).chain(peaks).collect();
    replays.sort_by(|a, b| a.0.total_cmp(&b.0));
    let lines: [(_, Vec<Outcome>); 2] = [
        ("predicted", waits.iter().filter_map(|&wait| predicted(wait)).collect()),
        ("replayed", replays),
    ];
    let series = |point: &dyn Fn(&Outcome) -> (f64, f64)| -> Vec<Series> {
        let lines = lines.iter().filter(|(_, outcomes)| !outcomes.is_empty());
        let drawn = |outcomes: &[Outcome]| {
            outcomes.iter().map(point).filter(|(x, _)| x.is_finite()).collect()
        };
        lines.map(|(label, outcomes)| Series::new(*label, Marks::Line(drawn(outcomes)))).collect()
    };

    let shares = |&(_, theta, lambda): &Outcome| (100.0 * theta, 100.0 * lambda);
    let crosses = marked.iter().map(|(label, wait)| {
        let both = predicted(*wait).into_iter().chain([replayed(*wait)]);
        Series::new(label, Marks::Maxima(both.map(|outcome| shares(&outcome)).collect()))
    });
    let saved = Axis::linear("Handovers saved, Θ").unit("%").range(0.0, 100.0);
    let kept = Axis::linear("Offloaded time kept, Λ").unit("%").range(0.0, 100.0);
    let against_timer = |title: &str, y: Axis, value: &dyn Fn(&Outcome) -> f64| Chart {
        title: title.into(),
        x: Axis::log("Timer").unit("s").range(low, high),
        y,
        series: series(&|outcome| (outcome.0, value(outcome))),
        rules: (marked.iter().filter(|(_, wait)| is_finite(wait)))
            .map(|(label, wait)| Rule { label: label.clone(), x: wait.seconds() })
            .collect(),
    };
    let score = |&(_, theta, lambda): &Outcome| advice.weight * theta + lambda;
    let mut scores = against_timer("The objective", Axis::linear(objective(advice.weight)), &score);
    if let Some(forecast) = forecast {
        // The replay has no sessions, so its peak is not the one that the timer is chosen for.
        scores.series.truncate(1);
        let timers = log_spaced(low, high, POINTS)
            .step_by(BAND_STRIDE)
            .chain(marked.iter().map(|(_, wait)| wait.seconds()));
        let mut timers: Vec<_> = timers.filter(|timer| (low..=high).contains(timer)).collect();
        timers.sort_by(f64::total_cmp);
        let band: Vec<_> =
            timers.iter().map(|&timer| (timer, forecast.band(Wait::After(timer)))).collect();
        scores.series.extend([0, 1].map(|side| {
            Series::new("95% band", Marks::Line(band.iter().map(|&(x, y)| (x, y[side])).collect()))
        }));
    }
    vec![
        Chart {
            title: "The trade-off".into(),
            x: saved.clone(),
            y: kept.clone(),
            series: series(&shares).into_iter().chain(crosses).collect(),
            rules: Vec::new(),
        },
        scores,
        against_timer("Handovers saved", saved, &|outcome| shares(outcome).0),
        against_timer("Offloaded time kept", kept, &|outcome| shares(outcome).1),
    ]
}
