//! How the best timer moves with the law of the session, which the paper takes to be exponential.

use femtocheck_model::Accounting::Specified;
use femtocheck_model::{Family, Law, TimerKind};
use femtocheck_optimum::{GeneralCurve, Problem, Wait, optimize};
use femtocheck_plot::{Axis, Chart, Drawing, Marks, Rule, Series};
use femtocheck_text::numbers::percent_to_digits;
use rayon::prelude::*;

use crate::numbers::{log_grid, stored, wait};
use crate::setting::table_two;
use crate::{Figure, FigureError, Origin};

const FAMILIES: [(Family, &str); 2] = [(Family::Gamma, "Gamma"), (Family::Lognormal, "lognormal")];
/// The range of the session's variance/mean², and the points on it.
const SPREADS: (f64, f64, usize) = (0.1, 100.0, 19);
/// A timer must beat never handing in by this much of Θ + Λ to be drawn. Regular sessions have a
/// peak at a length that almost none reaches, where the timer makes no difference.
const LEAST_GAIN: f64 = 1e-4;

/// The best fixed timer for one law of the session.
struct Best {
    spread: f64,
    wait: Wait,
    /// The share of Θ + Λ lost by keeping the timer that suits exponential sessions.
    loss: f64,
}

fn best_wait(session: Law) -> Result<Wait, FigureError> {
    let problem = Problem::general(session.into(), table_two().femto(), TimerKind::Fixed);
    Ok(optimize(&problem, Specified)?.wait)
}

fn along_spread(family: Family, mean: f64, usual: Wait) -> Result<Vec<Best>, FigureError> {
    let best = |spread: f64| {
        let session = Law::new(family, mean, spread * mean * mean)?;
        let curve =
            GeneralCurve::new(session.into(), table_two().femto(), TimerKind::Fixed, Specified);
        let (wait, objective) = (best_wait(session)?, |wait| curve.at(wait).objective(1.0));
        let loss = 1.0 - objective(usual) / objective(wait);
        let matters = objective(wait) - objective(Wait::Never) >= LEAST_GAIN;
        Ok(Best { spread, wait: if matters { wait } else { Wait::Never }, loss })
    };
    log_grid(SPREADS.0, SPREADS.1, SPREADS.2).into_par_iter().map(best).collect()
}

pub(crate) fn figure() -> Result<Figure, FigureError> {
    let mut figure =
        Figure::beyond("session-laws", "The best timer under other laws of the session");
    figure.caption = "The fixed timer that maximises Θ + Λ for the algorithm, with Table II’s \
                      stays. Sessions vary more towards the right, and a curve is absent where \
                      never handing in does as well, to 0.01 percentage points."
        .into();
    let mut series = Vec::new();
    for mean in [table_two().session(), table_two().femto().mean()] {
        let (usual, mut all) = (best_wait(Law::exponential(mean)?)?, Vec::new());
        for (family, name) in FAMILIES {
            let bests = along_spread(family, mean, usual)?;
            let pieces = bests.split(|best| !matches!(best.wait, Wait::After(_)));
            series.extend(pieces.filter(|piece| !piece.is_empty()).map(|piece| {
                let line = piece.iter().map(|best| (best.spread, stored(best.wait.seconds())));
                Series::new(format!("{name}, mean {mean} s"), Marks::Line(line.collect()))
            }));
            all.extend(bests);
        }
        let waits = all.iter().map(|best| best.wait.seconds());
        figure.caption += &format!(
            " For sessions that average {mean} s, it runs from {} to {}. Keeping the {} that suits \
             exponential sessions lowers Θ + Λ by at most {}.",
            wait(Wait::from_seconds(waits.clone().fold(f64::INFINITY, f64::min))),
            wait(Wait::from_seconds(waits.fold(0.0, f64::max))),
            wait(usual),
            percent_to_digits(all.iter().map(|best| best.loss).fold(0.0, f64::max), 2),
        );
    }
    let chart = Chart {
        title: "The best timer against the spread of sessions".into(),
        x: Axis::log("Variance/mean² of the session").range(SPREADS.0, SPREADS.1),
        y: Axis::log("Best fixed timer").unit("s").range(10.0, 200.0),
        series,
        rules: vec![Rule { label: "the exponential’s spread".into(), x: 1.0 }],
    };
    figure.add("", Drawing::Chart(chart));
    figure.method = "Computed by the optimiser, from the formulas for any session law.".into();
    figure.note(Origin::OurChoice, "The two mean sessions, and the two families of law.");
    Ok(figure)
}
