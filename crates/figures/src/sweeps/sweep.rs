//! Computes, simulates and draws one of Figs. 5–7.

use femtocheck_model::{
    Accounting, ByAccounting, Effort, Estimate, InputError, Missing, Quantity, Scenario, Values,
};
use femtocheck_plot::{Axis, Marks, Point, Series};
use femtocheck_simulation::INTERVAL_REACH;
use rayon::prelude::*;

use super::{claims, sample};
use crate::agreement::Comparison;
use crate::numbers::stored_percent;
use crate::setting::{add_chart, green_diamonds, heading, lambda_axis, theta_axis};
use crate::{Figure, FigureClaim, FigureError};

/// One of Figs. 5–7, before anything is computed.
pub(super) struct Sweep {
    /// Its title, its notes and the start of its caption.
    pub figure: Figure,
    pub axis: Axis,
    /// Where the curves are computed.
    pub grid: Vec<f64>,
    /// Where they are simulated.
    pub sampled: Vec<f64>,
    /// The value that tells each curve from the others.
    pub curves: [f64; 4],
    pub label: fn(curve: f64) -> String,
    pub scenario: fn(curve: f64, x: f64) -> Result<Scenario, InputError>,
    /// Whether the first curve is the one that the paper draws in green, with diamonds.
    pub first_is_green: bool,
    pub claims: fn(&claims::Curves) -> Vec<FigureClaim>,
}

type Simulated = (Scenario, Values<Estimate>);

/// One curve, in every quantity and accounting.
struct Computed {
    label: String,
    line: Vec<Values<f64>>,
    /// The simulation and the closed form at each sampled place.
    points: Vec<(Simulated, Values<f64>)>,
}

impl Sweep {
    pub fn run(self, effort: Effort, seed: u64) -> Result<(Figure, Vec<Comparison>), FigureError> {
        let curves = self.compute(effort, seed)?;
        let mut figure = self.figure.clone();
        let mut comparisons = Vec::new();
        for (quantity, symbol, y) in
            [(Quantity::Theta, "Θ", theta_axis()), (Quantity::Lambda, "Λ", lambda_axis())]
        {
            for accounting in Accounting::ALL {
                let mut series = Vec::new();
                for curve in &curves {
                    series.extend(self.series(curve, accounting, quantity, &mut comparisons)?);
                }
                if self.first_is_green {
                    series = green_diamonds(series);
                }
                let (part, axes) =
                    (format!("{quantity}-{accounting}"), (self.axis.clone(), y.clone()));
                add_chart(&mut figure, &part, &heading(symbol, accounting), axes, series);
            }
        }
        figure.caption += " Curves are the closed form. Markers are simulated, and their bars, \
                           mostly too short to see, are 95% intervals.";
        figure.claims = (self.claims)(&ByAccounting::try_from_fn(|accounting| {
            curves.iter().map(|curve| self.drawn(curve, accounting)).collect()
        })?);
        figure.method = format!(
            "Recomputed in closed form over the paper’s range, and simulated at {} points.",
            comparisons.len()
        );
        Ok((figure, comparisons))
    }

    fn scenarios(&self, curve: f64, places: &[f64]) -> Result<Vec<Scenario>, InputError> {
        places.iter().map(|&x| (self.scenario)(curve, x)).collect()
    }

    fn compute(&self, effort: Effort, seed: u64) -> Result<Vec<Computed>, FigureError> {
        let exact = |scenarios: &[Scenario]| -> Vec<_> {
            scenarios.par_iter().map(femtocheck_closed::evaluate).collect()
        };
        let mut sampled = Vec::new();
        for curve in self.curves {
            sampled.extend(self.scenarios(curve, &self.sampled)?);
        }
        let stream = self.figure.number.unwrap_or_default();
        let simulated = sample::simulate(&sampled, effort, seed, stream)?;
        let mut points = sampled.iter().copied().zip(simulated).zip(exact(&sampled));
        let computed = self.curves.iter().map(|&curve| {
            Ok(Computed {
                label: (self.label)(curve),
                line: exact(&self.scenarios(curve, &self.grid)?),
                points: points.by_ref().take(self.sampled.len()).collect(),
            })
        });
        computed.collect()
    }

    /// A curve and its points. Each point is also added to `comparisons`.
    fn series(
        &self,
        curve: &Computed,
        accounting: Accounting,
        quantity: Quantity,
        comparisons: &mut Vec<Comparison>,
    ) -> Result<[Series; 2], FigureError> {
        let mut line = Vec::new();
        for (&x, values) in self.grid.iter().zip(&curve.line) {
            line.push((x, stored_percent(values[accounting][quantity]?)));
        }
        let mut points = Vec::new();
        for (&x, ((scenario, simulated), exact)) in self.sampled.iter().zip(&curve.points) {
            let simulated = simulated[accounting][quantity];
            let place = (quantity, accounting, *scenario);
            comparisons.push(Comparison { place, simulated, exact: exact[accounting][quantity]? });
            if let Ok(Estimate { value, error }) = simulated {
                let bar = Estimate { value: 100.0 * value, error: 100.0 * INTERVAL_REACH * error }
                    .rounded();
                points.push(Point { x, y: bar.value, error: bar.error });
            }
        }
        Ok([Marks::Line(line), Marks::Points(points)].map(|marks| Series::new(&curve.label, marks)))
    }

    fn drawn<'a>(
        &self,
        curve: &'a Computed,
        accounting: Accounting,
    ) -> Result<claims::Curve<'a>, Missing> {
        let points = self.grid.iter().zip(&curve.line).map(|(&x, values)| {
            let values = &values[accounting];
            Ok(claims::Point {
                x,
                theta: values[Quantity::Theta]?,
                lambda: values[Quantity::Lambda]?,
            })
        });
        Ok(claims::Curve { label: &curve.label, points: points.collect::<Result<_, Missing>>()? })
    }
}
