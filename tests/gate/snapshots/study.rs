//! Table II, the optimum, the statements and the figures.

use femtocheck_figures::Figures;
use femtocheck_study::{Best, Study, TableTwo};

use super::{aligned, row};

pub fn table_two(table: &TableTwo) -> String {
    let mut rows = vec![row!["quantity", "column", "row", "printed", "ours", "same", "specified"]];
    for each in &table.rows {
        for (index, column) in table.columns.iter().enumerate() {
            let (exact, error) = (&each.analytical[index], &each.errors[index]);
            let (simulated, ours) = (&each.simulated[index].printed, &each.simulated[index].ours);
            let range = format!("{}..{}", error.low, error.high);
            let cells = [
                row![
                    "analytical",
                    exact.printed,
                    exact.ours.published,
                    exact.matches,
                    exact.ours.specified
                ],
                row!["simulated", simulated, ours.published.interval, "", ours.specified.interval],
                row!["error", error.printed, range, error.consistent],
            ];
            rows.extend(cells.map(|cells| [row![each.quantity, column.printed], cells].concat()));
        }
    }
    aligned(rows)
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

/// The caption, and the first, middle and last row of each plot's data.
pub fn figures(figures: &Figures) -> String {
    let mut text = format!("{:#?}\n", figures.agreement);
    for figure in &figures.figures {
        text += &format!("\n{}: {}\n", figure.id, figure.caption);
        for panel in &figure.panels {
            let Some(csv) = panel.drawing.csv().unwrap() else { continue };
            let rows: Vec<_> = csv.lines().skip(1).collect();
            text += &format!("  {}, {} rows\n", panel.stem, rows.len());
            for index in [0, rows.len() / 2, rows.len() - 1] {
                text += &format!("    {}\n", rows[index]);
            }
        }
    }
    text
}
