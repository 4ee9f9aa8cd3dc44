//! The table of `eval`, and its legend.

use femtocheck_crosscheck::{Cell, FALSE_ALARM_RATE, Reading, Route};
use femtocheck_digits::format_significant;
use femtocheck_model::Missing;
use femtocheck_text::numbers::with_error;

use super::{Evaluation, conclusion};
use crate::table::Table;

const DIGITS: usize = Cell::MOST_DIGITS as usize;

pub(super) fn page(evaluation: &Evaluation) -> String {
    let parts = [
        format!("Scenario: {}", evaluation.scenario),
        table(evaluation).to_string(),
        legend(evaluation),
        conclusion::of(evaluation),
    ];
    parts.join("\n\n")
}

fn table(evaluation: &Evaluation) -> Table {
    let Evaluation { routes, comparison, .. } = evaluation;
    let compared = routes.len() > 1;
    let with_z = compared && comparison.sessions > 0;
    let mut header = vec!["quantity", "accounting"];
    header.extend(routes.iter().map(|route| route.name()));
    header.extend(with_z.then_some("z"));
    header.extend(compared.then_some("routes"));

    let mut table = Table::new(header);
    for row in evaluation.rows() {
        let cells = if row.cells.published == row.cells.specified {
            vec![("both", &row.cells.published)]
        } else {
            row.cells.iter().map(|(accounting, cell)| (accounting.name(), cell)).collect()
        };
        for (accounting, cell) in cells {
            let mut line = vec![row.quantity.to_string(), accounting.to_owned()];
            line.extend(routes.iter().map(|&route| value(cell, route, evaluation)));
            line.extend(
                with_z.then(|| cell.rounded().z.map_or_else(String::new, |z| format!("{z:+.2}"))),
            );
            line.extend(compared.then(|| judgement(cell)));
            table.row(line);
        }
    }
    table
}

fn value(cell: &Cell, route: Route, evaluation: &Evaluation) -> String {
    if let (Route::Simulation, Some(range)) = (route, cell.by_count) {
        let [low, high] = [range.low, range.high].map(|end| format_significant(end, DIGITS));
        return format!("{low} to {high}, by count");
    }
    match (route, cell.rounded().reading(route).map(Reading::estimate)) {
        (Route::Closed, Some(Ok(estimate))) => format_significant(estimate.value, DIGITS),
        (_, Some(Ok(estimate))) => with_error(estimate.value, estimate.error),
        (Route::Simulation, _) if evaluation.comparison.refused.is_some() => "too costly".into(),
        (_, Some(Err(Missing::NoClosedForm))) => "no closed form".into(),
        (_, Some(Err(Missing::Undefined))) => "undefined".into(),
        (_, Some(Err(Missing::TooFewObservations))) => "too few observations".into(),
        (_, Some(Err(_)) | None) => "unresolved".into(),
    }
}

fn judgement(cell: &Cell) -> String {
    match cell.odd_one_out {
        Some(route) => format!("{}: {route} is the odd one out", cell.agreement),
        None => cell.agreement.to_string(),
    }
}

fn legend(evaluation: &Evaluation) -> String {
    let Evaluation { routes, seed, comparison, .. } = evaluation;
    let mut lines = vec!["Times are in seconds.".to_owned()];
    if routes.contains(&Route::Integral) {
        lines.push("integral: ± is a bound on the error.".to_owned());
    }
    if comparison.sessions > 0 {
        let sessions = comparison.sessions;
        lines.push(format!(
            "simulation: ± is one standard error; {sessions} sessions, seed {seed}."
        ));
    }
    if comparison.sessions > 0 && routes.len() > 1 {
        lines.push(format!(
            "z: the simulation's distance in standard errors. Up to {} is allowed, for at most one false alarm in {} runs.",
            comparison.z_limit,
            (1.0 / FALSE_ALARM_RATE).round(),
        ));
    }
    if evaluation.named(|cell| cell.by_count.is_some()).is_some() {
        lines.push(
            "by count: too few sessions carry the value for a standard error, as with a rare or nearly certain event, or a heavy tail. These are the values that their count allows."
                .to_owned(),
        );
    }
    for (why, label) in [(Missing::Undefined, ""), (Missing::Unresolved, "unresolved: ")] {
        lines.extend(evaluation.missing(why).map(|_| format!("{label}{why}.")));
    }
    lines.join("\n")
}

#[cfg(test)]
mod tests {
    use femtocheck_crosscheck::{Agreement, compare};
    use femtocheck_model::{Quantity, Scenario};
    use femtocheck_simulation::Options;

    use super::*;

    /// Correct routes never disagree, so no run of the binary can show this.
    #[test]
    fn a_disagreement_names_the_quantity_and_the_route() {
        let (scenario, routes) = (Scenario::table_two()[0], vec![Route::Closed, Route::Integral]);
        let mut comparison = compare(&scenario, &routes, &Options::new(1, 1)).unwrap();
        let cell = &mut comparison.rows[Quantity::Rho as usize].cells.specified;
        (cell.agreement, cell.odd_one_out) = (Agreement::Disagree, Some(Route::Integral));
        (comparison.distinct.agree, comparison.distinct.disagree) = (44, 1);

        let page = page(&Evaluation { scenario: scenario.into(), routes, seed: 1, comparison });
        assert!(page.contains("disagree: integral is the odd one out"), "{page}");
        assert!(page.contains("The routes agree on 44 of the 45"), "{page}");
        assert!(page.ends_with("The routes disagree on rho."), "{page}");
    }
}
