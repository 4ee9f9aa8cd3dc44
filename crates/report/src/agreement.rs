//! The cross-check as two charts, and a line for each scenario.

use femtocheck_crosscheck::{Agreement, Cell, CrossCheck, Reading, ScenarioCheck};
use femtocheck_digits::round_significant;
use femtocheck_model::Missing;
use femtocheck_plot::{Axis, Chart, Drawing, Marks, Series};
use serde::Serialize;

use crate::entries::worst;

/// The histogram of z reaches this far each way. What lies beyond goes into its outermost bins.
const REACH: f64 = 5.0;
const BINS: u8 = 20;

/// One scenario at a glance.
#[derive(Serialize)]
pub(crate) struct Glance {
    agreement: Agreement,
    /// The fewest digits that closed form and integration share, where there is a closed form.
    digits: Option<u8>,
    /// Whether some values have no closed form, so that only the other routes are compared.
    lacks_closed_form: bool,
    largest_z: Option<f64>,
}

pub(crate) fn glance(scenario: &ScenarioCheck) -> Glance {
    Glance {
        agreement: worst(scenario.cells()),
        digits: scenario.cells().filter_map(exact_digits).min(),
        lacks_closed_form: (scenario.cells())
            .any(|cell| cell.closed == Some(Reading::Missing(Missing::NoClosedForm))),
        largest_z: scenario.cells().filter_map(|cell| cell.z.map(f64::abs)).reduce(f64::max),
    }
}

/// Each chart that has anything to show, with the stem of its files.
pub(crate) fn charts(cross_check: &CrossCheck) -> Vec<(&'static str, Drawing)> {
    let cells: Vec<&Cell> = cross_check.distinct().iter().map(|placed| placed.cell).collect();
    let all = [("cross-check-digits", digits(&cells)), ("cross-check-z", scores(&cells))];
    let shown = all.into_iter().filter(|(_, chart)| !chart.series.is_empty());
    shown.map(|(stem, chart)| (stem, Drawing::Chart(chart))).collect()
}

fn exact_digits(cell: &Cell) -> Option<u8> {
    cell.closed?.estimate().and(cell.integral?.estimate()).ok().and(cell.digits)
}

/// `None` for a value that never varies, which the simulation has exactly.
fn simulated_digits(cell: &Cell) -> Option<u8> {
    let (exact, simulated) = (cell.integral?.estimate().ok()?, cell.simulation?.estimate().ok()?);
    // The simulated value was rounded near a hundredth of its error, so no smaller gap is known.
    let gap = (simulated.value - exact.value).abs().max(simulated.error / 100.0);
    let digits = -libm::log10(gap / exact.value.abs());
    (simulated.error > 1e-9 * exact.value.abs()).then_some(digits as u8)
}

fn digits(cells: &[&Cell]) -> Chart {
    let series = |label, digits: fn(&Cell) -> Option<u8>| {
        let found: Vec<_> = cells.iter().filter_map(|cell| digits(cell).map(f64::from)).collect();
        histogram(label, &found, -0.5, 1.0, Cell::MOST_DIGITS + 1)
    };
    let series = [
        series("closed form and integration", exact_digits),
        series("simulation and integration", simulated_digits),
    ];
    Chart {
        title: "(a) How many digits agree".into(),
        x: Axis::linear("Significant digits, counted up to 12").range(-0.5, 12.9),
        y: Axis::linear("Share of the values").unit("%").range(0.0, 105.0),
        series: series.into_iter().flatten().collect(),
        rules: Vec::new(),
    }
}

fn scores(cells: &[&Cell]) -> Chart {
    let width = 2.0 * REACH / f64::from(BINS);
    let series = |label, z: fn(&Cell) -> Option<f64>| {
        let scores: Vec<_> = cells.iter().filter_map(|cell| z(cell)).collect();
        histogram(label, &scores, -REACH, width, BINS)
    };
    let expected = (-50..=50).map(|tenths| {
        let z = f64::from(tenths) / 10.0;
        let density = libm::exp(-z * z / 2.0) / std::f64::consts::TAU.sqrt();
        (z, round_significant(100.0 * width * density, 4))
    });
    let expected = Series::new("expected by chance", Marks::Line(expected.collect()));
    let found = [series("simulation", |cell| cell.z), series("long path", |cell| cell.long_path_z)];
    Chart {
        title: "(b) How far the simulators stray".into(),
        x: Axis::linear("Simulated minus exact value, z")
            .unit("standard errors")
            .range(-REACH, REACH),
        y: Axis::linear("Share of the values").unit("%"),
        series: found.into_iter().flatten().chain([expected]).collect(),
        rules: Vec::new(),
    }
}

/// The share of `values` in each of `bins` equal bins, as a staircase that starts and ends at 0.
fn histogram(label: &str, values: &[f64], from: f64, width: f64, bins: u8) -> Option<Series> {
    let bin_of = |value: f64| (((value - from) / width) as u8).min(bins - 1);
    let step = |bin: u8| {
        let count = values.iter().filter(|&&value| bin_of(value) == bin).count();
        let share = 100.0 * count as f64 / values.len() as f64;
        (from + width * f64::from(bin), round_significant(share, 3))
    };
    let steps = std::iter::once((from, 0.0)).chain((0..=bins).map(step));
    (!values.is_empty()).then(|| Series::new(label, Marks::Steps(steps.collect())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_histogram_loses_no_value_however_far_out() {
        let series = histogram("z", &[-1e9, -0.5, 0.2, 1e9], -1.0, 1.0, 2).unwrap();
        let steps = vec![(-1.0, 0.0), (-1.0, 50.0), (0.0, 50.0), (1.0, 0.0)];
        assert_eq!(series.marks, Marks::Steps(steps));
        assert_eq!(histogram("z", &[], -1.0, 1.0, 2), None);
    }
}
