//! The table and conclusion of `eval`.

use femtocheck_crosscheck::{Agreement, Cell, FALSE_ALARM_RATE, Reading, Route};
use femtocheck_model::{Estimate, Missing, Quantity, format_significant};

use super::Evaluation;
use crate::table::Table;

/// A conclusion names this many quantities, and counts the rest.
const MOST_NAMED: usize = 6;

pub(super) fn page(evaluation: &Evaluation) -> String {
    let parts = [
        format!("Scenario: {}", evaluation.scenario),
        table(evaluation).to_string(),
        legend(evaluation),
        conclusion(evaluation),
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
    for row in &comparison.rows {
        let cells = if row.cells.published == row.cells.specified {
            vec![("both", &row.cells.published)]
        } else {
            row.cells.iter().map(|(accounting, cell)| (accounting.name(), cell)).collect()
        };
        for (accounting, cell) in cells {
            let mut line = vec![row.quantity.to_string(), accounting.to_owned()];
            line.extend(routes.iter().map(|&route| value(cell, route, evaluation)));
            line.extend(with_z.then(|| cell.z.map_or_else(String::new, |z| format!("{z:+.1}"))));
            line.extend(compared.then(|| judgement(cell)));
            table.row(line);
        }
    }
    table
}

fn value(cell: &Cell, route: Route, evaluation: &Evaluation) -> String {
    let digits = Cell::MOST_DIGITS.into();
    let with_error = |Estimate { value, error }| {
        format!("{} ± {}", format_significant(value, digits), format_significant(error, 2))
    };
    match (route, cell.rounded().reading(route).map(Reading::estimate)) {
        (Route::Closed, Some(Ok(estimate))) => format_significant(estimate.value, digits),
        (_, Some(Ok(estimate))) => with_error(estimate),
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
    for (why, label) in [(Missing::Undefined, ""), (Missing::Unresolved, "unresolved: ")] {
        let gives =
            |cell: &Cell, &route: &Route| cell.reading(route) == Some(Reading::Missing(why));
        if named(evaluation, |cell| routes.iter().any(|route| gives(cell, route))).is_some() {
            lines.push(format!("{label}{why}."));
        }
    }
    lines.join("\n")
}

pub(super) fn conclusion(evaluation: &Evaluation) -> String {
    let Evaluation { routes, comparison, .. } = evaluation;
    let having = |agreement| named(evaluation, |cell| cell.agreement == agreement);
    let unobserved = Some(Reading::Missing(Missing::TooFewObservations));
    let mut lines = Vec::new();
    if let Some(names) = having(Agreement::Disagree) {
        lines.push(format!("The routes disagree on {names}."));
    }
    if let Some(names) = having(Agreement::Inconclusive) {
        lines.push(format!("Inconclusive, for want of a second value precise enough: {names}."));
    }
    match (routes.as_slice(), having(Agreement::Unchecked)) {
        ([route], _) => lines.push(format!("Only the {route} route ran, so nothing was compared.")),
        (_, Some(names)) => lines.push(format!("Not compared, having no closed form: {names}.")),
        (_, None) => {}
    }
    if comparison.tally.agree > 0 {
        lines.push(if lines.is_empty() && comparison.tally.undefined == 0 {
            format!("The routes agree on all {} quantities, in both accountings.", Quantity::COUNT)
        } else {
            let (agree, total) = (comparison.tally.agree, comparison.tally.total());
            format!("The routes agree on {agree} of the {total} values in the two accountings.")
        });
    }
    if let Some(names) = having(Agreement::Undefined) {
        lines.push(format!("They agree that these are undefined: {names}."));
    }
    if comparison.refused.is_some() {
        lines.push("The scenario is too costly to simulate.".to_owned());
    } else if let Some(names) = named(evaluation, |cell| cell.simulation == unobserved) {
        lines.push(format!("Seen too rarely to simulate: {names}. More --sessions may help."));
    }
    let no_closed_form = Some(Reading::Missing(Missing::NoClosedForm));
    if routes == &[Route::Closed] && named(evaluation, |c| c.closed == no_closed_form).is_some() {
        lines.push("For the values that have no closed form, use --routes integral.".to_owned());
    }
    lines.join("\n")
}

/// The quantities that have a `wanted` cell in either accounting, if there are any.
fn named(evaluation: &Evaluation, wanted: impl Fn(&Cell) -> bool) -> Option<String> {
    let rows = evaluation.comparison.rows.iter();
    let rows = rows.filter(|row| row.cells.iter().any(|(_, cell)| wanted(cell)));
    let names: Vec<_> = rows.map(|row| row.quantity.name()).collect();
    match names.len() {
        0 => None,
        1..=MOST_NAMED => Some(names.join(", ")),
        all => Some(format!("{} and {} more", names[..MOST_NAMED].join(", "), all - MOST_NAMED)),
    }
}

#[cfg(test)]
mod tests {
    use femtocheck_crosscheck::compare;
    use femtocheck_model::Scenario;
    use femtocheck_simulation::Options;

    use super::*;

    /// Correct routes never disagree, so no run of the binary can show this.
    #[test]
    fn a_disagreement_names_the_quantity_and_the_route() {
        let (scenario, routes) = (Scenario::table_two()[0], vec![Route::Closed, Route::Integral]);
        let mut comparison = compare(&scenario, &routes, &Options::new(1, 1)).unwrap();
        let cell = &mut comparison.rows[Quantity::Rho as usize].cells.specified;
        (cell.agreement, cell.odd_one_out) = (Agreement::Disagree, Some(Route::Integral));
        (comparison.tally.agree, comparison.tally.disagree) = (65, 1);

        let page = page(&Evaluation { scenario, routes, seed: 1, comparison });
        assert!(page.contains("disagree: integral is the odd one out"), "{page}");
        assert!(page.contains("The routes disagree on rho.\nThe routes agree on 65 of the 66"));
    }
}
