//! What each handover saved costs in offloaded time, for both kinds of timer.

use femtocheck_model::{Accounting, ByAccounting, TimerKind};
use femtocheck_optimum::{Curve, Optimum, Problem, TradeOff, Wait, optimize};
use femtocheck_plot::{Marks, Series};

use crate::numbers::{SMOOTH, log_grid, percent, stored_percent, wait};
use crate::setting::{add_chart, heading, lambda_axis, table_two, theta_axis};
use crate::{Figure, FigureError, Origin};

const KINDS: [(TimerKind, &str); 2] =
    [(TimerKind::Exponential, "exponential timer"), (TimerKind::Fixed, "fixed timer")];
/// The width and height of the enlarged panels, in percentage points.
const DETAIL: (f64, f64) = (20.0, 15.0);

struct Timer {
    name: &'static str,
    curve: Curve,
    best: Optimum,
}

impl Timer {
    fn both(accounting: Accounting) -> Result<Vec<Self>, FigureError> {
        let (session, stays) = (table_two().session(), table_two().femto());
        let timer = |(kind, name)| {
            let curve = Curve::new(session, stays, kind, accounting)?;
            let best = optimize(&Problem::new(session, stays, kind), accounting)?;
            Ok(Self { name, curve, best })
        };
        KINDS.into_iter().map(timer).collect()
    }

    fn series(&self, waits: &[f64]) -> [Series; 2] {
        let point = |wait| {
            let TradeOff { theta, lambda } = self.curve.at(wait);
            (stored_percent(theta), stored_percent(lambda))
        };
        let line = waits.iter().map(|&seconds| point(Wait::from_seconds(seconds)));
        [Marks::Line(line.collect()), Marks::Maxima(vec![point(self.best.wait)])]
            .map(|marks| Series::new(self.name, marks))
    }

    fn summary(&self) -> String {
        let (theta, lambda) = (percent(self.best.theta), percent(self.best.lambda));
        let (name, wait) = (self.name, wait(self.best.wait));
        format!("the best {name}, {wait}, saves {theta} and keeps {lambda}")
    }
}

pub(crate) fn figure() -> Result<Figure, FigureError> {
    let timers = ByAccounting::try_from_fn(Timer::both)?;
    let mut figure = Figure::beyond("trade-off", "Handovers saved against offloading kept");
    figure.caption = format!(
        "Sessions average {} s, and stays are Table II’s. In (a) and (b) each curve runs from \
         handing in at once, at the top left, to never handing in. Crosses mark the largest Θ + Λ, \
         and (c) and (d) enlarge their surroundings.",
        table_two().session()
    );

    // Many of these stays are very short, so even a tiny wait saves a visible share of handovers.
    let waits = log_grid(1e-12, 0.01, 6).into_iter().chain(log_grid(0.1, 1e5, SMOOTH));
    let waits: Vec<_> = [0.0].into_iter().chain(waits).chain([f64::INFINITY]).collect();
    for (accounting, timers) in timers.iter() {
        let series = timers.iter().flat_map(|timer| timer.series(&waits)).collect();
        let title = heading("Trade-off", accounting);
        add_chart(&mut figure, accounting.name(), &title, (theta_axis(), lambda_axis()), series);
        let summaries: Vec<_> = timers.iter().map(Timer::summary).collect();
        figure.caption += &format!(" As {accounting}, {}.", summaries.join("; "));
    }

    let waits = log_grid(0.003, 100.0, SMOOTH);
    for (accounting, timers) in timers.iter() {
        let series = timers.iter().flat_map(|timer| timer.series(&waits)).collect();
        let left = 5.0 * (20.0 * timers[0].best.theta).round() - DETAIL.0 / 2.0;
        let x = theta_axis().range(left, left + DETAIL.0);
        let y = lambda_axis().range(100.0 - DETAIL.1, 100.0);
        let (part, title) = (format!("detail-{accounting}"), heading("Detail", accounting));
        add_chart(&mut figure, &part, &title, (x, y), series);
    }

    figure.method = "Computed by the optimiser’s curves, from “at once” to “never”.".into();
    figure.note(
        Origin::OurChoice,
        "The scenario, and the fixed timer, which the paper does not study.",
    );
    Ok(figure)
}
