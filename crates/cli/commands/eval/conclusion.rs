//! What `eval` found, in words. The last line explains the exit status.

use femtocheck_crosscheck::{Agreement, Cell, Reading, Route};
use femtocheck_model::{Accounting, Missing, Quantity};
use femtocheck_text::numbers::percent_to_digits;

use super::Evaluation;

pub(super) fn of(evaluation: &Evaluation) -> String {
    let effects = Accounting::ALL.into_iter().filter_map(|each| effect(evaluation, each));
    let lines: Vec<_> = effects.chain(gaps(evaluation)).chain(verdicts(evaluation)).collect();
    lines.join("\n")
}

/// Θ and Λ by the most precise route, unless they are in dispute.
fn effect(evaluation: &Evaluation, accounting: Accounting) -> Option<String> {
    let percent = |quantity: Quantity| {
        let cell = evaluation.comparison.rows[quantity as usize].cells[accounting].rounded();
        let best = Route::ALL.iter().find_map(|&route| cell.reading(route)?.estimate().ok())?;
        (cell.agreement != Agreement::Disagree).then(|| percent_to_digits(best.value, 4))
    };
    let (saved, kept) = (percent(Quantity::Theta)?, percent(Quantity::Lambda)?);
    Some(format!(
        "{accounting}: The threshold saves {saved} of handovers and keeps {kept} of offloaded time."
    ))
}

/// What a route could not give, and what might help.
fn gaps(evaluation: &Evaluation) -> Vec<String> {
    let Evaluation { routes, comparison, .. } = evaluation;
    let mut lines = Vec::new();
    if let left_out @ 1.. = Quantity::COUNT - evaluation.rows().count() {
        lines.push(format!("The other {left_out} quantities need an exponential session."));
    }
    if comparison.refused.is_some() {
        lines.push("The scenario is too costly to simulate; see --max-crossings.".to_owned());
    } else if let Some(names) = evaluation.named(is_unsimulated) {
        let flag = if comparison.scaled_down.is_some() { "--max-crossings" } else { "--sessions" };
        lines.push(format!("Too few observations to simulate {names}. Raising {flag} may help."));
    }
    if routes == &[Route::Closed] && evaluation.missing(Missing::NoClosedForm).is_some() {
        lines.push("For the values that have no closed form, use --routes integral.".to_owned());
    }
    lines
}

/// The simulation has neither a value nor a narrow range.
fn is_unsimulated(cell: &Cell) -> bool {
    cell.simulation == Some(Reading::Missing(Missing::TooFewObservations))
        && !cell.by_count.is_some_and(|range| range.narrow)
}

fn verdicts(evaluation: &Evaluation) -> Vec<String> {
    if let [route] = evaluation.routes[..] {
        return vec![format!("Only the {route} route ran, so nothing was compared.")];
    }
    let (quantities, distinct) = (evaluation.rows().count(), evaluation.comparison.distinct);
    // A quantity that is left out has no value, and so counts once.
    let (agree, total) = (distinct.agree, distinct.total() - (Quantity::COUNT - quantities));
    let agreed = if agree == total {
        format!("The routes agree on all {quantities} quantities, in both accountings.")
    } else {
        format!(
            "The routes agree on {agree} of the {total} distinct values in the two accountings."
        )
    };
    let others = [
        (Agreement::Undefined, "They agree that these are undefined:"),
        (Agreement::Unchecked, "Not compared, having no closed form:"),
        (
            Agreement::Inconclusive,
            "Inconclusive, for want of two values precise enough to compare:",
        ),
        (Agreement::Disagree, "The routes disagree on"),
    ];
    let others = others.into_iter().filter_map(|(agreement, words)| {
        let names = evaluation.named(|cell| cell.agreement == agreement)?;
        Some(format!("{words} {names}."))
    });
    (agree > 0).then_some(agreed).into_iter().chain(others).collect()
}
