//! The scenario that figures start from, and the words and axes that they share.

use femtocheck_model::{Accounting, InputError, Law, Scenario, Threshold, TimerKind};
use femtocheck_plot::{Axis, Chart, Drawing, Marks, Series};

use crate::{Figure, Origin};

/// Table II's first column.
pub(crate) fn table_two() -> Scenario {
    Scenario::table_two()[0]
}

/// Gamma stays whose variance is Table II's multiple of their mean: v_f = 1000/η_f, in seconds.
pub(crate) fn table_two_stays(mean: f64) -> Result<Law, InputError> {
    Law::gamma(mean, variance_factor() * mean)
}

pub(crate) fn variance_factor() -> f64 {
    let stays = table_two().femto();
    stays.variance() / stays.mean()
}

/// Table II's macrocell and exponential threshold, with the rest as given.
pub(crate) fn scenario(session: f64, femto: Law, threshold: f64) -> Result<Scenario, InputError> {
    let threshold = Threshold::new(TimerKind::Exponential, threshold)?;
    Scenario::new(session, table_two().macrocell(), femto, threshold)
}

pub(crate) fn note_inferred_session(figure: &mut Figure) {
    let text = format!("The mean session, 1/η_s = {} s, from Table II.", table_two().session());
    figure.note(Origin::Inferred, text);
}

/// The legend's name for stays that are `ratio` times shorter than sessions.
pub(crate) fn rate_label(ratio: f64) -> String {
    if ratio == 1.0 { "η_f = η_s".into() } else { format!("η_f = {ratio}η_s") }
}

pub(crate) fn theta_axis() -> Axis {
    Axis::linear("Handovers saved, Θ").unit("%").range(0.0, 100.0)
}

pub(crate) fn lambda_axis() -> Axis {
    Axis::linear("Offloaded time kept, Λ").unit("%").range(0.0, 100.0)
}

/// A heading that says which accounting a panel is in.
pub(crate) fn heading(subject: &str, accounting: Accounting) -> String {
    match accounting {
        Accounting::Published => format!("{subject}, published (the paper’s model)"),
        Accounting::Specified => format!("{subject}, specified (the algorithm)"),
    }
}

/// Gives the first label the third style, which is green with diamonds, and keeps the order of the
/// legend. Styles go to labels in order of appearance, and a series without data appears nowhere.
pub(crate) fn green_diamonds(series: Vec<Series>) -> Vec<Series> {
    let mut labels: Vec<_> = series.iter().map(|each| each.label.clone()).collect();
    labels.dedup();
    let reserved = labels.into_iter().skip(1).take(2);
    reserved.map(|label| Series::new(label, Marks::Points(Vec::new()))).chain(series).collect()
}

/// Adds a chart, lettered by its place in the figure.
pub(crate) fn add_chart(
    figure: &mut Figure,
    part: &str,
    title: &str,
    (x, y): (Axis, Axis),
    series: Vec<Series>,
) {
    let title = format!("({}) {title}", figure.next_letter());
    figure.add(part, Drawing::Chart(Chart { title, x, y, series, rules: Vec::new() }));
}

/// A linear range that holds every series of panels set side by side, in whole `step`s.
pub(crate) fn shared_range(values: impl Iterator<Item = f64>, step: f64) -> (f64, f64) {
    let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), v| (low.min(v), high.max(v)));
    let steps = |count: f64| crate::numbers::stored(count * step);
    (steps((low / step).floor()), steps((high / step + 0.2).ceil()))
}
