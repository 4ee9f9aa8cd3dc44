//! Table II, the optimum and the statements.

use femtocheck_study::{Best, Study, TableTwo};

use super::{aligned, row};

pub fn table_two(table: &TableTwo) -> String {
    let mut rows = vec![row!["quantity", "column", "row", "printed", "ours", "same", "specified"]];
    for each in &table.rows {
        for (index, column) in table.columns.iter().enumerate() {
            let (exact, error) = (&each.analytical[index], &each.errors[index]);
            let simulated = &each.simulated[index];
            let agrees =
                simulated.ours.map(|ours| if ours.agrees { "agrees" } else { "disagrees" });
            let range = format!("{}..{}", error.low, error.high);
            let cells = [
                row![
                    "analytical",
                    exact.printed,
                    exact.ours.published,
                    exact.matches,
                    exact.ours.specified
                ],
                row!["simulated", simulated.printed, agrees.published, "", agrees.specified],
                row!["error", error.printed, range, error.consistent],
            ];
            rows.extend(cells.map(|cells| [row![each.quantity, column.printed], cells].concat()));
        }
    }
    let printed = table.printed_simulation.as_ref().unwrap();
    format!("{}\nThe printed simulation looks sound: {}\n", aligned(rows), printed.sound)
}

pub fn simulated_table_two(table: &TableTwo) -> String {
    let mut rows = vec![row!["quantity", "column", "published", "specified"]];
    for each in &table.rows {
        for (column, cell) in table.columns.iter().zip(&each.simulated) {
            let ours = cell.ours.map(|ours| ours.interval.clone());
            rows.push(row![each.quantity, column.printed, ours.published, ours.specified]);
        }
    }
    let printed = table.printed_simulation.as_ref().unwrap();
    let (sessions, interval) = (printed.sessions, printed.sessions_interval);
    format!("{}\nThe paper simulated about {sessions} sessions, {interval:?}\n", aligned(rows))
}

pub fn optimum(study: &Study) -> String {
    let best = |name: String, best: &Best| {
        row![name, best.threshold.seconds(), best.theta, best.lambda, best.objective]
    };
    let mut rows = vec![row!["timer", "seconds", "theta", "lambda", "objective"]];
    for (kind, both) in [("exp", study.optimum.exponential), ("fixed", study.optimum.fixed)] {
        rows.extend(
            both.iter().map(|(accounting, its)| best(format!("{kind}, {accounting}"), its)),
        );
    }
    rows.push(best("exp, exits mended".into(), &study.departures.exits_mended.best));
    rows.push(best("exp, sessions mended".into(), &study.departures.sessions_mended.best));

    let laws = study.stay_laws.as_ref().unwrap();
    for each in [&laws.table_two, &laws.lognormal, &laws.exponential] {
        rows.push(best(format!("Table II's, {}", each.law), &each.same_timer));
    }

    let mut text = aligned(rows) + "\n";
    for each in [&study.inferred.session, &study.inferred.variance] {
        let (confirmed, checked) = (each.confirmed, each.checked);
        text += &format!("{}: {}, confirmed on {confirmed} of {checked}\n", each.what, each.value);
    }
    for fault in &study.algorithm.faults {
        text += &format!("\nAlgorithm 1: {}\n", fault.title);
        for (accounting, example) in fault.example.iter() {
            let summary = example.as_ref().map_or("", |run| &run.summary);
            text += &format!("  {accounting}, {} inputs. {summary}\n", fault.inputs[accounting]);
        }
    }
    text
}

pub fn statements(study: &Study) -> String {
    let mut text = String::new();
    for statement in &study.statements {
        text += &format!("\n{}: {}\n", statement.id, statement.says);
        for (accounting, judgement) in statement.verdicts.iter() {
            text += &format!("  {accounting}: {}. {}\n", judgement.standing, judgement.summary);
            if let Some(example) = &judgement.counterexample {
                text += &format!("    {}\n", example.summary);
            }
        }
    }
    text
}
