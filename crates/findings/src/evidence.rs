//! Each value on which our own checks conflict, as a sentence that names it and gives the numbers.

use femtocheck_audit::Audit;
use femtocheck_crosscheck::{Agreement, Cell, CrossCheck, Placed, Route, Subject};
use femtocheck_digits::format_significant;
use femtocheck_figures::Miss;
use femtocheck_model::{Accounting, Estimate, Layer, Missing, Quantity, Scenario};
use femtocheck_study::{Statement, TableTwo};
use femtocheck_text::numbers::with_error_to_digits;

type Answer = Result<Estimate, Missing>;

/// The values that disagree, the furthest apart first, and then one from each region of random scenarios.
pub(crate) fn of_cross_check(cross_check: &CrossCheck) -> Vec<String> {
    let mut cells = cross_check.distinct();
    cells.retain(|each| each.cell.agreement == Agreement::Disagree);
    cells.sort_by(|a, b| spread(b.cell).total_cmp(&spread(a.cell)));
    let drawn = cross_check.accuracy.iter().filter_map(|region| {
        let it = region.first_disagreement.as_ref()?;
        let closed = it.closed.map(exact).ok_or(Missing::Undefined);
        let values = [("closed", closed), ("integral", it.integral.ok_or(Missing::Undefined))];
        Some(sentence(&named(it.quantity, it.accounting), &it.scenario, &values))
    });
    cells.iter().map(of_cell).chain(drawn).collect()
}

fn answers(cell: &Cell) -> Vec<(&'static str, Answer)> {
    let routes = Route::ALL.map(|route| (route.name(), cell.reading(route)));
    let all = routes.into_iter().chain([("long path", cell.long_path)]);
    all.filter_map(|(name, reading)| Some((name, reading?.estimate()))).collect()
}

/// The widest gap between two of a cell's values, in units of their errors.
fn spread(cell: &Cell) -> f64 {
    let values: Vec<_> = answers(cell).into_iter().filter_map(|(_, answer)| answer.ok()).collect();
    let gap = |a: &Estimate, b: &Estimate| (a.value - b.value).abs() / (a.error + b.error);
    values.iter().flat_map(|a| values.iter().map(move |b| gap(a, b))).fold(0.0, f64::max)
}

fn of_cell(Placed { scenario, subject, cell, .. }: &Placed) -> String {
    let what = match *subject {
        Subject::Quantity(quantity, accounting) => named(quantity, accounting),
        Subject::Crossings(Layer::Macro, n) => format!("Pr[N_b = {n}] from the macrocell"),
        Subject::Crossings(Layer::Femto, n) => format!("Pr[N_b = {n}] from a femtocell"),
    };
    sentence(&what, scenario, &answers(cell))
}

pub(crate) fn of_audit(audit: &Audit) -> Vec<String> {
    let mut sentences = Vec::new();
    for claim in audit.claims.iter().chain(&audit.specified_forms) {
        for (line, accounting) in claim.judgements().flat_map(|it| Accounting::ALL.map(|a| (it, a)))
        {
            let example = line.counterexamples[accounting].as_ref();
            let Some(it) = example.filter(|_| line.numerical[accounting].conflict) else {
                continue;
            };
            let values = [
                ("formula", it.printed.map(exact)),
                ("integral", it.integration),
                ("simulation", it.simulation),
            ];
            let values = values.map(|(name, value)| (name, value.ok_or(Missing::Unresolved)));
            let what = format!("Claim {}, {}", claim.id, named(claim.quantity, accounting));
            sentences.push(sentence(&what, &it.scenario, &values));
        }
    }
    sentences
}

pub(crate) fn of_table_two(table: &TableTwo) -> Vec<String> {
    let mut sentences = Vec::new();
    for row in &table.rows {
        let scale = if row.unit == "%" { 0.01 } else { 1.0 };
        for (column, cell) in table.columns.iter().zip(&row.simulated) {
            for (accounting, ours) in cell.ours.iter().filter(|(_, ours)| !ours.agrees) {
                let found = Estimate { value: scale * ours.value, error: scale * ours.error };
                let values = three_values(&column.scenario, row.quantity, accounting, found);
                let what = format!("Table II, {}", named(row.quantity, accounting));
                sentences.push(sentence(&what, &column.scenario, &values));
            }
        }
    }
    sentences
}

pub(crate) fn of_miss(miss: &Miss) -> String {
    let values = three_values(&miss.scenario, miss.quantity, miss.accounting, miss.simulated);
    let what = format!("In {}, {}", miss.figure, named(miss.quantity, miss.accounting));
    sentence(&what, &miss.scenario, &values)
}

pub(crate) fn of_statements(statements: &[Statement]) -> Vec<String> {
    let mut sentences = Vec::new();
    for Statement { id, verdicts, .. } in statements {
        for (accounting, it) in verdicts.iter().filter(|(_, it)| it.conflicts_with_proof()) {
            let found = it.counterexample.as_ref().map_or(&it.summary, |example| &example.summary);
            sentences.push(format!(
                "The grid contradicts the proof on the statement {id} ({accounting}). {found}"
            ));
        }
    }
    sentences
}

/// A simulated value beside both exact routes, so that the reader can see which is the odd one out.
fn three_values(
    scenario: &Scenario,
    quantity: Quantity,
    accounting: Accounting,
    simulated: Estimate,
) -> [(&'static str, Answer); 3] {
    [
        ("closed", femtocheck_closed::evaluate(scenario)[accounting][quantity].map(exact)),
        ("integral", femtocheck_integral::evaluate(scenario)[accounting][quantity]),
        ("simulation", Ok(simulated)),
    ]
}

fn exact(value: f64) -> Estimate {
    Estimate { value, error: 0.0 }
}

fn named(quantity: Quantity, accounting: Accounting) -> String {
    format!("{quantity} ({accounting})")
}

fn sentence(what: &str, scenario: &dyn std::fmt::Display, values: &[(&str, Answer)]) -> String {
    const DIGITS: usize = Cell::MOST_DIGITS as usize;
    let shown = |&(name, answer): &(&str, Answer)| match answer {
        Err(why) => format!("{name} has none ({why})"),
        Ok(Estimate { value, .. }) if matches!(name, "closed" | "formula") => {
            format!("{name} {}", format_significant(value, DIGITS))
        }
        Ok(Estimate { value, error }) => {
            format!("{name} {}", with_error_to_digits(value, error, DIGITS))
        }
    };
    let values: Vec<_> = values.iter().map(shown).collect();
    format!("{what} with {scenario}: {}.", values.join(", "))
}
