//! How far the paper's model lies from its algorithm, across the range of scenarios.

use femtocheck_model::{Law, Missing, Quantity, Values};
use femtocheck_plot::{Axis, Marks, Series};
use femtocheck_text::numbers::percent;
use rayon::prelude::*;

use crate::numbers::{SMOOTH, log_grid, stored_percent};
use crate::setting::{add_chart, scenario, table_two};
use crate::{Figure, FigureError, Origin};

/// The variance/mean² of each curve.
const SPREADS: [f64; 4] = [0.001, 1.0, 30.0, 1000.0];
/// The range of the mean stay, in mean sessions.
const STAYS: (f64, f64) = (1e-3, 1e3);

/// One way to measure the distance between the accountings.
struct Gap {
    part: &'static str,
    title: &'static str,
    axis: (&'static str, &'static str),
    quantity: Quantity,
    size: fn(published: f64, specified: f64) -> f64,
}

const GAPS: [Gap; 4] = [
    Gap {
        part: "handovers",
        title: "Hand-outs that the algorithm never makes",
        axis: ("Share of published E[N_t]", "%"),
        quantity: Quantity::Nt,
        size: |published, specified| 1.0 - specified / published,
    },
    Gap {
        part: "time",
        title: "Offloaded time that the model leaves out",
        axis: ("Share of specified E[T_b]", "%"),
        quantity: Quantity::Tb,
        size: |published, specified| 1.0 - published / specified,
    },
    Gap {
        part: "theta",
        title: "The effect of those hand-outs on Θ",
        axis: ("Understatement of Θ", "percentage points"),
        quantity: Quantity::Theta,
        size: |published, specified| specified - published,
    },
    Gap {
        part: "lambda",
        title: "The effect of that time on Λ",
        axis: ("Understatement of Λ", "percentage points"),
        quantity: Quantity::Lambda,
        size: |published, specified| specified - published,
    },
];

impl Gap {
    fn at(&self, values: &Values<f64>) -> Result<f64, Missing> {
        Ok((self.size)(values.published[self.quantity]?, values.specified[self.quantity]?))
    }
}

pub(crate) fn figure() -> Result<Figure, FigureError> {
    let session = table_two().session();
    let grid = log_grid(STAYS.0, STAYS.1, SMOOTH);
    let evaluate = |spread: f64, stay: f64| -> Result<_, FigureError> {
        let mean = stay * session;
        let scenario = scenario(session, Law::gamma(mean, spread * mean * mean)?, mean)?;
        Ok(femtocheck_closed::evaluate(&scenario))
    };
    let mut curves = Vec::new();
    for spread in SPREADS {
        let values = grid.par_iter().map(|&stay| evaluate(spread, stay));
        curves.push((format!("variance/mean² = {spread}"), values.collect::<Result<Vec<_>, _>>()?));
    }

    let mut figure =
        Figure::beyond("departures", "The two departures, from short stays to long ones");
    let mut largest = [0.0_f64; GAPS.len()];
    for (gap, largest) in GAPS.iter().zip(&mut largest) {
        let mut series = Vec::new();
        for (label, values) in &curves {
            let sizes = values.iter().map(|each| gap.at(each)).collect::<Result<Vec<_>, _>>()?;
            *largest = sizes.iter().copied().fold(*largest, f64::max);
            let line = grid.iter().copied().zip(sizes.into_iter().map(stored_percent));
            series.push(Series::new(label, Marks::Line(line.collect())));
        }
        let top = 20.0 * (5.0 * *largest).ceil().min(5.0);
        let axes = (
            Axis::log("Mean stay / mean session, η_s/η_f").range(STAYS.0, STAYS.1),
            Axis::linear(gap.axis.0).unit(gap.axis.1).range(0.0, top),
        );
        add_chart(&mut figure, gap.part, gap.title, axes, series);
    }

    let printed = femtocheck_closed::evaluate(&table_two());
    figure.caption = format!(
        "(a, c) The paper’s model counts a hand-out even where the hand-in was suppressed. (b, d) \
         It leaves out sessions that never leave their first femtocell. At Table II’s first column \
         these are {} of its handovers and {} of the offloaded time. On these curves it understates \
         Θ by up to {:.1} percentage points, and Λ by up to {:.1}.",
        percent(GAPS[0].at(&printed)?),
        percent(GAPS[1].at(&printed)?),
        100.0 * largest[2],
        100.0 * largest[3],
    );
    figure.method = "Computed in closed form, in both accountings.".into();
    figure.note(
        Origin::OurChoice,
        "Gamma stays, and an exponential timer whose mean is the mean stay, as in Table II’s \
         first column.",
    );
    Ok(figure)
}
