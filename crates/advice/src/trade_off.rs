//! Θ, Λ and the objective against the timer, as data to draw.

use std::ops::RangeInclusive;

use femtocheck_digits::log_spaced;
use femtocheck_optimum::{TradeOff, Wait};
use femtocheck_plot::{Axis, Chart, Marks, Rule, Series};

use crate::advice::Advice;
use crate::forecast::Forecast;
use crate::replay::{Replay, Replayer};
use crate::words::{objective, timer};

/// The points of a curve.
const POINTS: usize = 121;

/// A timer in seconds, and what it achieves.
type Outcome = (f64, TradeOff);

/// The charts of [`Charts::trade_off`](crate::Charts::trade_off), in its order.
pub(crate) fn charts(
    advice: &Advice,
    replayer: &Replayer,
    sweep: &[(Wait, Replay)],
    forecast: Option<&Forecast>,
) -> Vec<Chart> {
    let curves = Curves::new(advice, replayer, sweep, forecast);
    let saved = Axis::linear("Handovers saved, Θ").unit("%").range(0.0, 100.0);
    let kept = Axis::linear("Offloaded time kept, Λ").unit("%").range(0.0, 100.0);
    let thetas = curves.lines(&|(timer, got)| (timer, 100.0 * got.theta));
    let lambdas = curves.lines(&|(timer, got)| (timer, 100.0 * got.lambda));
    vec![
        curves.trade_off(saved.clone(), kept.clone()),
        curves.objective(advice, forecast),
        curves.against_timer("Handovers saved", saved, thetas),
        curves.against_timer("Offloaded time kept", kept, lambdas),
    ]
}

struct Curves {
    /// The recommended timer and the one tried, each with its label.
    marked: Vec<(String, Wait)>,
    /// The timers on the axis, in seconds.
    shown: RangeInclusive<f64>,
    /// The prediction, if there is one, and then the replay. Each has a label and a point at every
    /// marked timer.
    outcomes: Vec<(&'static str, Vec<Outcome>)>,
}

impl Curves {
    fn new(
        advice: &Advice,
        replayer: &Replayer,
        sweep: &[(Wait, Replay)],
        forecast: Option<&Forecast>,
    ) -> Self {
        let marked = advice.assessments().into_iter().rev().map(|(label, assessment)| {
            (format!("{label}: {}", timer(assessment.threshold)), assessment.threshold)
        });
        let marked: Vec<_> = marked.collect();
        let swept = finite(sweep.iter().map(|&(wait, _)| wait));
        let shown = range_to_show(&swept, &finite(marked.iter().map(|&(_, wait)| wait)));
        let grid = log_spaced(*shown.start(), *shown.end(), POINTS).map(Wait::After);
        let waits = grid.chain([Wait::AtOnce, Wait::Never]);
        let waits: Vec<_> = waits.chain(marked.iter().map(|&(_, wait)| wait)).collect();

        // The replay peaks at the lengths of stays, which the grid would step over.
        let replays = waits.iter().map(|&wait| (wait, replayer.at(wait))).chain(sweep.to_vec());
        let replayed = replays.map(|(wait, Replay { theta, lambda, .. })| {
            (wait.seconds(), TradeOff { theta, lambda: lambda.unwrap_or(1.0) })
        });
        let predicted = forecast.map(|forecast| {
            let at = |&wait: &Wait| (wait.seconds(), forecast.estimate.at(wait));
            ("predicted", waits.iter().map(at).collect())
        });
        let mut outcomes: Vec<(_, Vec<Outcome>)> =
            predicted.into_iter().chain([("replayed", replayed.collect())]).collect();
        outcomes.iter_mut().for_each(|(_, line)| line.sort_by(|a, b| a.0.total_cmp(&b.0)));
        Self { marked, shown, outcomes }
    }

    fn lines(&self, point: &dyn Fn(Outcome) -> (f64, f64)) -> Vec<Series> {
        let line = |(label, outcomes): &(&str, Vec<Outcome>)| {
            let points = outcomes.iter().copied().map(point).filter(|(x, _)| x.is_finite());
            Series::new(*label, Marks::Line(points.collect()))
        };
        self.outcomes.iter().map(line).collect()
    }

    fn trade_off(&self, x: Axis, y: Axis) -> Chart {
        let shares = |(_, got): Outcome| (100.0 * got.theta, 100.0 * got.lambda);
        let mut series = self.lines(&shares);
        for (label, wait) in &self.marked {
            let crosses = self.outcomes.iter().filter_map(|(_, line)| at(line, *wait)).map(shares);
            series.push(Series::new(label, Marks::Maxima(crosses.collect())));
        }
        Chart { title: "The trade-off".into(), x, y, series, rules: Vec::new() }
    }

    /// Only the curve that the timer is chosen on. The replay has no sessions, so its peak may lie
    /// elsewhere.
    fn objective(&self, advice: &Advice, forecast: Option<&Forecast>) -> Chart {
        let (label, line) = &self.outcomes[0];
        let (low, high) = (*self.shown.start(), *self.shown.end());
        let score = |(timer, got): Outcome| (timer, got.objective(advice.weight));
        let points = line.iter().copied().filter(|(timer, _)| self.shown.contains(timer));
        let points: Vec<_> = points.map(score).collect();
        let mut series = Vec::new();
        let mut label = label.to_string();
        if let Some((forecast, [from, to])) = forecast.zip(advice.nearly_as_good) {
            let band = forecast.band(&points.iter().map(|&(timer, _)| timer).collect::<Vec<_>>());
            let bottom = band.iter().map(|&(_, below, _)| below).fold(f64::INFINITY, f64::min);
            let top = band.iter().map(|&(.., above)| above).fold(0.0, f64::max);
            let good = [from, to].map(|end| (end.seconds().clamp(low, high), bottom, top));
            label += ", with its 95% band";
            series.push(Series::new(&label, Marks::Band(band)));
            if good[0] != good[1] {
                series.push(Series::new("nearly as good", Marks::Band(good.into())));
            }
        }
        series.insert(0, Series::new(label, Marks::Line(points)));
        // "At once" and "never" lie beyond the axis, so their crosses stand at its ends.
        for (label, wait) in &self.marked {
            let cross = at(line, *wait).map(score).map(|(timer, y)| (timer.clamp(low, high), y));
            series.push(Series::new(label, Marks::Maxima(cross.into_iter().collect())));
        }
        let chart =
            self.against_timer("The objective", Axis::linear(objective(advice.weight)), series);
        Chart { rules: Vec::new(), ..chart }
    }

    fn against_timer(&self, title: &str, y: Axis, series: Vec<Series>) -> Chart {
        let rules = self.marked.iter().filter(|(_, wait)| matches!(wait, Wait::After(_)));
        let rules = rules.map(|(label, wait)| Rule { label: label.clone(), x: wait.seconds() });
        let x = Axis::log("Timer").unit("s").range(*self.shown.start(), *self.shown.end());
        Chart { title: title.into(), x, y, series, rules: rules.collect() }
    }
}

fn at(line: &[Outcome], wait: Wait) -> Option<Outcome> {
    line.iter().copied().find(|&(timer, _)| timer == wait.seconds())
}

/// The lengths of the stays, down to five decades below the longest, and every marked timer.
fn range_to_show(stays: &[f64], marked: &[f64]) -> RangeInclusive<f64> {
    let all = || stays.iter().chain(marked).copied();
    let high = 2.0 * all().reduce(f64::max).unwrap_or(10.0);
    let shortest = all().reduce(f64::min).unwrap_or(1.0).max(high / 1e5);
    marked.iter().copied().fold(shortest, f64::min) / 2.0..=high
}

/// In seconds, without "at once" and "never".
fn finite(waits: impl Iterator<Item = Wait>) -> Vec<f64> {
    waits.filter(|wait| matches!(wait, Wait::After(_))).map(Wait::seconds).collect()
}
