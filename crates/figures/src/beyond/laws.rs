//! Laws with equal moments, and how far apart their best timers lie.

use femtocheck_digits::round_significant;
use femtocheck_model::{Accounting, ByAccounting, Family, Law, TimerKind};
use femtocheck_optimum::{Curve, Optimum, Problem, Wait, optimize};
use femtocheck_plot::{Axis, Marks, Series};
use rayon::prelude::*;

use crate::numbers::{SMOOTH, listed, log_grid, stored, wait};
use crate::setting::{add_chart, heading, shared_range, table_two};
use crate::{Figure, FigureError, Origin};

/// The families whose variance can be chosen.
const SHAPED: [(Family, &str); 3] =
    [(Family::Gamma, "Gamma"), (Family::Weibull, "Weibull"), (Family::Lognormal, "lognormal")];
/// The timers shown, in seconds.
const TIMERS: (f64, f64) = (0.1, 1000.0);
/// The range of variance/mean².
const SPREADS: (f64, f64) = (1.0, 1000.0);

pub(crate) fn figure() -> Result<Figure, FigureError> {
    let (mean, variance) = (table_two().femto().mean(), table_two().femto().variance());
    let mut laws = Vec::new();
    for (family, name) in SHAPED {
        laws.push((name, Law::new(family, mean, variance)?));
    }
    laws.extend([("exponential", Law::exponential(mean)?), ("fixed", Law::fixed(mean)?)]);

    let mut figure = Figure::beyond("laws", "Mean and variance do not settle the best timer");
    let objectives = ByAccounting::try_from_fn(|accounting| {
        laws.par_iter().map(|&(_, law)| objective(law, accounting)).collect::<Result<Vec<_>, _>>()
    })?;
    let lines = objectives.iter().flat_map(|(_, each)| each).flat_map(|(line, _)| line);
    let (low, high) = shared_range(lines.map(|point| point.1), 0.1);
    for (accounting, objectives) in objectives.iter() {
        let series = laws.iter().zip(objectives).flat_map(|((name, _), (line, best))| {
            let top = finite(best.wait).map(|seconds| (seconds, stored(best.objective)));
            let marks = [Marks::Line(line.clone()), Marks::Maxima(top.into_iter().collect())];
            marks.map(|marks| Series::new(*name, marks))
        });
        let axes = (
            Axis::log("Fixed timer, t_o").unit("s").range(TIMERS.0, TIMERS.1),
            Axis::linear("Objective, Θ + Λ").range(low, high),
        );
        let (part, title) = (format!("objective-{accounting}"), heading("Θ + Λ", accounting));
        add_chart(&mut figure, &part, &title, axes, series.collect());
    }
    for accounting in Accounting::ALL {
        let mut series = Vec::new();
        for (family, name) in SHAPED {
            let pieces = best_timers(family, mean, accounting)?;
            series.extend(pieces.into_iter().map(|piece| Series::new(name, Marks::Line(piece))));
        }
        let axes = (
            Axis::log("Variance/mean² of a stay").range(SPREADS.0, SPREADS.1),
            Axis::log("Best fixed timer").unit("s").range(TIMERS.0, TIMERS.1),
        );
        let (part, title) = (format!("best-{accounting}"), heading("Best timer", accounting));
        add_chart(&mut figure, &part, &title, axes, series);
    }

    let bests = objectives.map(|each| {
        let named = laws.iter().zip(each.iter());
        listed(named.map(|((name, _), (_, best))| format!("{} ({name})", wait(best.wait))))
    });
    figure.caption = format!(
        "Sessions average {} s and stays {mean} s. In (a) and (b) the first three laws also share \
         a variance of {variance} s²; exponential and fixed stays can match only the mean. Crosses \
         mark the maxima. As published, the best fixed timer is {}. As specified, it is {}. Panels \
         (c) and (d) vary the variance; a curve is absent where its best timer is off the scale, \
         “at once” or “never”.",
        table_two().session(),
        bests.published,
        bests.specified,
    );
    figure.method = "Computed by the optimiser, for all five residence laws.".into();
    figure.note(
        Origin::OurChoice,
        "Table II’s mean and variance, a fixed timer, and equal weights for Θ and Λ.",
    );
    Ok(figure)
}

fn best(law: Law, accounting: Accounting) -> Result<Optimum, FigureError> {
    Ok(optimize(&Problem::new(table_two().session(), law, TimerKind::Fixed), accounting)?)
}

fn finite(wait: Wait) -> Option<f64> {
    matches!(wait, Wait::After(_)).then(|| round_significant(wait.seconds(), 5))
}

fn objective(law: Law, accounting: Accounting) -> Result<(Vec<(f64, f64)>, Optimum), FigureError> {
    let curve = Curve::new(table_two().session(), law, TimerKind::Fixed, accounting)?;
    let mut timers = log_grid(TIMERS.0, TIMERS.1, SMOOTH);
    if law.family() == Family::Fixed {
        // The objective jumps where the timer reaches the length of every stay.
        timers.extend([round_significant(0.999 * law.mean(), 4), law.mean()]);
        timers.sort_by(f64::total_cmp);
    }
    let point = |timer| (timer, stored(curve.at(Wait::After(timer)).objective(1.0)));
    Ok((timers.into_iter().map(point).collect(), best(law, accounting)?))
}

/// The best timer against variance/mean², in pieces that end where it is far off the scale.
fn best_timers(
    family: Family,
    mean: f64,
    accounting: Accounting,
) -> Result<Vec<Vec<(f64, f64)>>, FigureError> {
    // The curves bend most where the stays are nearly exponential.
    let excess = log_grid(0.03, SPREADS.1 - SPREADS.0, SMOOTH);
    let near_scale = |seconds: &f64| (TIMERS.0 / 100.0..=TIMERS.1).contains(seconds);
    let points = excess.into_par_iter().map(|excess| {
        let spread = round_significant(SPREADS.0 + excess, 4);
        let law = Law::new(family, mean, spread * mean * mean)?;
        Ok(finite(best(law, accounting)?.wait).filter(near_scale).map(|seconds| (spread, seconds)))
    });
    let points = points.collect::<Result<Vec<_>, FigureError>>()?;
    let pieces = points.split(Option::is_none).filter(|piece| !piece.is_empty());
    Ok(pieces.map(|piece| piece.iter().flatten().copied().collect()).collect())
}
