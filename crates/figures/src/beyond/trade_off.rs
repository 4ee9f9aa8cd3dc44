//! What each handover saved costs in offloaded time, for both kinds of timer.

use femtocheck_model::{Accounting, TimerKind};
use femtocheck_optimum::{Curve, Problem, TradeOff, Wait, optimize};
use femtocheck_plot::{Marks, Series};

use crate::numbers::{SMOOTH, log_grid, percent, stored_percent, wait};
use crate::setting::{add_chart, heading, lambda_axis, table_two, theta_axis};
use crate::{Figure, FigureError, Origin};

pub(crate) fn figure() -> Result<Figure, FigureError> {
    let (session, stays) = (table_two().session(), table_two().femto());
    // Many of these stays are very short, so even a tiny wait saves a visible share of handovers.
    let waits = log_grid(1e-12, 0.01, 6).into_iter().chain(log_grid(0.1, 1e5, SMOOTH));
    let waits: Vec<_> = [0.0].into_iter().chain(waits).chain([f64::INFINITY]).collect();
    let point = |TradeOff { theta, lambda }| (stored_percent(theta), stored_percent(lambda));

    let mut figure = Figure::beyond("trade-off", "Handovers saved against offloading kept");
    figure.caption = format!(
        "Each curve runs from handing in at once, at the top left, to never handing in. Sessions \
         average {session} s, and stays are Table II’s. Crosses mark the largest Θ + Λ."
    );
    for accounting in Accounting::ALL {
        let (mut series, mut bests) = (Vec::new(), Vec::new());
        for (kind, name) in [(TimerKind::Exponential, "exponential"), (TimerKind::Fixed, "fixed")] {
            let curve = Curve::new(session, stays, kind, accounting)?;
            let best = optimize(&Problem::new(session, stays, kind), accounting)?;
            let line = waits.iter().map(|&seconds| point(curve.at(Wait::from_seconds(seconds))));
            let marks =
                [Marks::Line(line.collect()), Marks::Maxima(vec![point(curve.at(best.wait))])];
            series.extend(marks.map(|marks| Series::new(format!("{name} timer"), marks)));
            let (theta, lambda) = (percent(best.theta), percent(best.lambda));
            bests.push(format!(
                "the best {name} timer, {}, saves {theta} and keeps {lambda}",
                wait(best.wait)
            ));
        }
        figure.caption += &format!(" As {accounting}, {}.", bests.join("; "));
        let title = heading("Trade-off", accounting);
        add_chart(&mut figure, accounting.name(), &title, (theta_axis(), lambda_axis()), series);
    }
    figure.method = "Computed by the optimiser’s curves, from “at once” to “never”.".into();
    figure.note(
        Origin::OurChoice,
        "The scenario, and the fixed timer, which the paper does not study.",
    );
    Ok(figure)
}
