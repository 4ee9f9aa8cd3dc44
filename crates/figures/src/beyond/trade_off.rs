//! What each handover saved costs in offloaded time, under three laws of the stay.

use femtocheck_model::{Accounting, Family, Law, TimerKind};
use femtocheck_optimum::{Curve, Problem, TradeOff, Wait, optimize};
use femtocheck_plot::{Marks, Series};
use femtocheck_text::numbers::percent;

use crate::numbers::{SMOOTH, log_grid, stored_percent, wait};
use crate::setting::{add_chart, heading, lambda_axis, table_two, theta_axis};
use crate::{Figure, FigureError, Origin};

pub(crate) fn figure() -> Result<Figure, FigureError> {
    let (session, gamma) = (table_two().session(), table_two().femto());
    let lognormal = Law::new(Family::Lognormal, gamma.mean(), gamma.variance())?;
    let settings = [
        ("Gamma stays", gamma, TimerKind::Exponential),
        ("the same, fixed timer", gamma, TimerKind::Fixed),
        ("lognormal stays", lognormal, TimerKind::Exponential),
        ("exponential stays", Law::exponential(gamma.mean())?, TimerKind::Exponential),
    ];
    // Many Gamma stays are very short, so even a tiny wait saves a visible share of handovers.
    let waits = log_grid(1e-12, 0.01, 6).into_iter().chain(log_grid(0.1, 1e5, SMOOTH));
    let waits: Vec<_> = [0.0].into_iter().chain(waits).chain([f64::INFINITY]).collect();

    let mut figure = Figure::beyond("trade-off", "Handovers saved against offloaded time kept");
    figure.caption = format!(
        "Each curve runs from handing in at once, at the top left, to never handing in. The nearer \
         it comes to the top right, the better. Sessions average {session} s and stays {} s. The \
         Gamma stays are Table II’s, and the lognormal ones have the same variance. Crosses mark \
         the largest Θ + Λ. The two panels have different horizontal scales.",
        gamma.mean()
    );
    for accounting in Accounting::ALL {
        let (mut series, mut bests, mut widest) = (Vec::new(), Vec::new(), 0.0_f64);
        for (label, stays, kind) in settings {
            let curve = Curve::new(session, stays, kind, accounting)?;
            let best = optimize(&Problem::new(session, stays, kind), accounting)?;
            let point = |wait| {
                let TradeOff { theta, lambda } = curve.at(wait);
                (stored_percent(theta), stored_percent(lambda))
            };
            let line = waits.iter().map(|&seconds| point(Wait::from_seconds(seconds)));
            let marks = [Marks::Line(line.collect()), Marks::Maxima(vec![point(best.wait)])];
            series.extend(marks.map(|marks| Series::new(label, marks)));
            widest = widest.max(point(Wait::Never).0);
            bests.push(best);
        }
        let axes = (theta_axis().range(0.0, 10.0 * (widest / 10.0).ceil()), lambda_axis());
        add_chart(&mut figure, accounting.name(), &heading("Trade-off", accounting), axes, series);
        figure.caption += &format!(
            " As {accounting}, with Gamma stays, the best exponential timer averages {}, saves {} \
             and keeps {}.",
            wait(bests[0].wait),
            percent(bests[0].theta),
            percent(bests[0].lambda),
        );
    }
    figure.method = "Computed by the optimiser’s curves, from “at once” to “never”.".into();
    figure.note(
        Origin::OurChoice,
        "The two other laws and the fixed timer, which the paper does not study.",
    );
    Ok(figure)
}
