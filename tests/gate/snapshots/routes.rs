//! Every quantity by every route, one scenario to a file.

use femtocheck_crosscheck::{Cell, Route, ScenarioCheck};
use femtocheck_model::format_significant;

use super::{aligned, row};

pub fn of(check: &ScenarioCheck) -> (String, String) {
    let words = check.name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|w| !w.is_empty());
    let name = format!("routes-{}", words.collect::<Vec<_>>().join("-").to_lowercase());

    let mut rows =
        vec![row!["quantity", "accounting", "closed", "integral", "simulation", "result"]];
    for each in &check.rows {
        rows.extend(
            each.cells.iter().map(|(accounting, cell)| {
                [row![each.quantity, accounting], readings(cell)].concat()
            }),
        );
    }
    rows.extend(check.crossings.iter().map(|each| {
        let event = format!("N_b={} | {:?}", each.n, each.start);
        [row![event, "both"], readings(&each.cell)].concat()
    }));
    let ScenarioCheck { scenario, sessions, seed, .. } = check;
    let command = format!("femtocheck eval {scenario} --sessions {sessions} --seed {seed}");
    (name, format!("{command}\n\n{}", aligned(rows)))
}

fn readings(cell: &Cell) -> Vec<String> {
    let shown = |route| match cell.reading(route).unwrap().estimate() {
        Err(missing) => format!("{missing:?}"),
        Ok(estimate) => {
            let [value, error] =
                [estimate.value, estimate.error].map(|x| format_significant(x, 12));
            if route == Route::Simulation { format!("{value} +- {error}") } else { value }
        }
    };
    [Route::ALL.map(shown).to_vec(), row![cell.agreement]].concat()
}
