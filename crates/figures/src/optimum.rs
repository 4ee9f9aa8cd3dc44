//! Fig. 8: the objective against the threshold's rate, with its maxima.

use femtocheck_digits::format_significant;
use femtocheck_model::{Accounting, ByAccounting, InputError, Law, TimerKind};
use femtocheck_optimum::{Curve, Optimum, Problem, Wait, optimize};
use femtocheck_plot::{Axis, Marks, Series};

use crate::numbers::{SMOOTH, log_grid, stored};
use crate::setting::{
    add_chart, green_diamonds, heading, rate_label, shared_range, table_two, table_two_stays,
    variance_factor,
};
use crate::{Figure, FigureClaim, FigureError, Origin, Outcome, Support};

/// η_f/η_s of each curve. The first is the one that the paper names.
const RATIOS: [f64; 4] = [10.0, 20.0, 40.0, 100.0];
/// The paper's upper bound δ on η_o, read as a rate per second.
const DELTA: f64 = 200.0;
/// The best mean timer that the paper prints for the first curve, in seconds.
const PRINTED_BEST: &str = "4.60375";
const SLOWEST_RATE: f64 = 1e-3;

struct Setting {
    label: String,
    line: Vec<(f64, f64)>,
    best: Optimum,
}

/// The law of the stays on the curve that the paper names.
pub(crate) fn stays() -> Result<Law, InputError> {
    table_two_stays(table_two().session() / RATIOS[0])
}

fn setting(ratio: f64, accounting: Accounting) -> Result<Setting, FigureError> {
    let session = table_two().session();
    let mut problem =
        Problem::new(session, table_two_stays(session / ratio)?, TimerKind::Exponential);
    problem.min_threshold = 1.0 / DELTA;
    let curve = Curve::new(session, problem.femto, problem.kind, accounting)?;
    let point = |rate: f64| (rate, stored(curve.at(Wait::After(1.0 / rate)).objective(1.0)));
    Ok(Setting {
        label: rate_label(ratio),
        line: log_grid(SLOWEST_RATE, DELTA, SMOOTH).into_iter().map(point).collect(),
        best: optimize(&problem, accounting)?,
    })
}

pub(crate) fn figure() -> Result<Figure, FigureError> {
    let settings = ByAccounting::try_from_fn(|accounting| {
        RATIOS.into_iter().map(|ratio| setting(ratio, accounting)).collect::<Result<Vec<_>, _>>()
    })?;
    let lines = settings.iter().flat_map(|(_, each)| each).flat_map(|setting| &setting.line);
    let (low, high) = shared_range(lines.map(|point| point.1), 0.1);

    let mut figure = Figure::numbered(8, "Finding the best timer");
    for (accounting, settings) in settings.iter() {
        let series = settings.iter().flat_map(|Setting { label, line, best }| {
            let top = (stored(1.0 / best.wait.seconds()), stored(best.objective));
            [Marks::Line(line.clone()), Marks::Maxima(vec![top])]
                .map(|marks| Series::new(label, marks))
        });
        let axes = (
            Axis::log("Rate of the timer, η_o").unit("1/s").range(SLOWEST_RATE, DELTA),
            Axis::linear("Objective, f(η_o) = Θ + Λ").range(low, high),
        );
        add_chart(
            &mut figure,
            accounting.name(),
            &heading("Θ + Λ", accounting),
            axes,
            green_diamonds(series.collect()),
        );
    }

    let named = settings.map(|each| each[0].best.wait);
    figure.caption = format!(
        "Θ + Λ against the timer’s rate, for sessions that average {} s, up to the bound δ = \
         {DELTA}. Crosses mark the maxima. On the green curve, {}, the best mean timer is {} \
         (η_o = {} per second) as published, and {} as specified.",
        table_two().session(),
        rate_label(RATIOS[0]),
        named.published,
        format_significant(1.0 / named.published.seconds(), 5),
        named.specified,
    );
    figure.claims.push(FigureClaim {
        says: format!("The green curve peaks at a mean timer of {PRINTED_BEST} s."),
        outcomes: named.map(|best| match format_significant(best.seconds(), 6) {
            found if found == PRINTED_BEST => Outcome::new(Support::Yes, ""),
            _ => Outcome::new(Support::No, format!("it peaks at {best}")),
        }),
    });
    figure.method =
        "Recomputed for four settings, with each maximum found by the optimiser.".into();
    figure.note(
        Origin::Inferred,
        format!(
            "The variance, v_f = {}/η_f in seconds, from the printed optimum.",
            variance_factor()
        ),
    );
    figure.note(
        Origin::OurChoice,
        format!(
            "The three settings other than {}, with the same rule for their variance. The paper \
             gives δ in seconds although it bounds a rate; we read it as a rate.",
            rate_label(RATIOS[0])
        ),
    );
    Ok(figure)
}
