//! Every quantity by every route.

use femtocheck_crosscheck::{Cell, CrossCheck, Reading, Row, ScenarioCheck, SessionCheck};
use femtocheck_model::format_significant;

use super::{aligned, row};

/// A cell, after the words that name it.
type Labelled<'a> = (Vec<String>, &'a Cell);

/// One scenario's file.
pub fn exact(check: &ScenarioCheck) -> (String, String) {
    let words = check.name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|w| !w.is_empty());
    let name = format!("routes-{}", words.collect::<Vec<_>>().join("-").to_lowercase());
    (name, format!("femtocheck eval {}\n\n{}", check.scenario, exact_table(cells(check))))
}

pub fn exact_totals(checks: &[SessionCheck]) -> String {
    let table = |SessionCheck { name, scenario, rows, .. }: &SessionCheck| {
        format!("{name}\nfemtocheck eval {scenario}\n\n{}\n", exact_table(quantities(rows)))
    };
    checks.iter().map(table).collect()
}

pub fn simulated(cross_check: &CrossCheck) -> String {
    let scenarios = cross_check.scenarios.iter();
    let scenarios = scenarios.map(|it| (&it.name, it.sessions, it.seed, cells(it)));
    let others = cross_check.any_sessions.iter();
    let others = others.map(|it| (&it.name, it.sessions, it.seed, quantities(&it.rows)));
    let mut text = String::new();
    for (name, sessions, seed, cells) in scenarios.chain(others) {
        let table = table(cells, row!["simulation", "long path"], |cell| {
            [cell.simulation, cell.long_path].map(|reading| shown(reading, true)).to_vec()
        });
        text += &format!("{name}: --sessions {sessions} --seed {seed}\n\n{table}\n");
    }
    text
}

fn quantities(rows: &[Row]) -> Vec<Labelled<'_>> {
    let both = rows.iter().flat_map(|each| {
        each.cells.iter().map(|(accounting, cell)| (row![each.quantity, accounting], cell))
    });
    both.collect()
}

fn cells(check: &ScenarioCheck) -> Vec<Labelled<'_>> {
    let crossings = check.crossings.iter();
    let crossings =
        crossings.map(|it| (row![format!("N_b={} | {:?}", it.n, it.start), "both"], &it.cell));
    quantities(&check.rows).into_iter().chain(crossings).collect()
}

fn exact_table(cells: Vec<Labelled>) -> String {
    table(cells, row!["closed", "integral", "result"], |cell| {
        row![shown(cell.closed, false), shown(cell.integral, false), cell.agreement]
    })
}

fn table(cells: Vec<Labelled>, heads: Vec<String>, values: fn(&Cell) -> Vec<String>) -> String {
    let rows = cells.into_iter().map(|(label, cell)| [label, values(cell)].concat());
    aligned([[row!["quantity", "accounting"], heads].concat()].into_iter().chain(rows))
}

fn shown(reading: Option<Reading>, with_error: bool) -> String {
    match reading.map(Reading::estimate) {
        None => String::new(),
        Some(Err(missing)) => format!("{missing:?}"),
        Some(Ok(estimate)) => {
            let [value, error] =
                [estimate.value, estimate.error].map(|x| format_significant(x, 12));
            if with_error { format!("{value} +- {error}") } else { value }
        }
    }
}
