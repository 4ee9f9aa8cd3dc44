//! The words in which `check` and `audit` explain a verdict.

use femtocheck_audit::{
    Agreement, Counterexample, DirectCheck, DirectMethod, Judgement, Line, SeenBy, Turn,
};
use femtocheck_digits::format_significant;
use femtocheck_model::{Accounting, Estimate, Quantity, Verdict};

use crate::table::Table;

pub const ACCOUNTINGS: &str = "\
An accounting is a way to count handovers and time. Every formula is judged in both:
  published  follows the paper's equations. Every exit from a femtocell is a handover, and a session
             that never leaves its first femtocell adds no femtocell time.
  specified  follows the paper's algorithm. A phone that was not handed in is not handed out, and
             every session's femtocell time counts.";

pub const CONFLICT: &str = "The proof and the numbers conflict. This is a fault in femtocheck: \
    trust neither, and please report the formula.";

/// Further repairs are in the JSON.
const REPAIRS_SHOWN: usize = 3;
const LONGEST_FRACTION: usize = 400;

pub fn agreement(agreement: Agreement) -> &'static str {
    match agreement {
        Agreement::Agrees => "agrees",
        Agreement::Differs => "differs",
        Agreement::Unresolved => "cannot tell",
    }
}

/// A paragraph each on units, evidence and repairs, where there is something to say.
pub fn details(
    quantity: Quantity,
    judgement: &Judgement,
    checks: &[DirectCheck],
    accounting: Accounting,
) -> Vec<String> {
    let units = judgement.units.as_ref().map(|fault| format!("The units are wrong: {fault}."));
    let evidence = match &judgement.counterexamples[accounting] {
        Some(example) => Some(evidence(quantity, example, checks)),
        None => checks.first().map(|first| {
            let mut rows = direct_rows(checks.iter());
            rows.push(route_row(quantity, Route::Integration, Some(first.quantity)));
            format!("With {}:\n{}", first.scenario, table(rows))
        }),
    };
    let is_refuted = judgement.verdicts[accounting] == Verdict::Refuted;
    let repairs = match (is_refuted, judgement.repairs.is_empty()) {
        (true, true) => Some("No repair of one or two edits was found.".to_owned()),
        (true, false) => Some(repairs(judgement, "Proved repair")),
        (false, false) => Some(repairs(judgement, "It would provably hold after this edit")),
        (false, true) => None,
    };
    [units, evidence, repairs].into_iter().flatten().collect()
}

/// Where a formula that holds has no value as it is written, if anywhere.
pub fn caveat(judgement: &Judgement, accounting: Accounting) -> Option<String> {
    let reason = &judgement.reasons[accounting];
    let (_, caveat) = reason.split_once("; ")?;
    (judgement.verdicts[accounting] == Verdict::Holds).then(|| format!("Note: {caveat}."))
}

enum Route {
    Integration,
    Simulation,
}

/// What a value is, the value, and what its ± means.
type Row = [String; 3];

const BOUND: &str = "(error bound)";
const STANDARD_ERROR: &str = "(standard error)";
const NO_VALUE: &str = "cannot be evaluated";

fn number(value: f64) -> String {
    format_significant(value, 10)
}

fn row(name: &str, estimate: Option<Estimate>, error: &str) -> Row {
    match estimate {
        Some(it) => {
            [format!("  {name}"), number(it.value), format!("± {} {error}", number(it.error))]
        }
        None => [format!("  {name}"), NO_VALUE.to_owned(), String::new()],
    }
}

fn route_row(quantity: Quantity, route: Route, estimate: Option<Estimate>) -> Row {
    match route {
        Route::Integration => row(&format!("{quantity} by integration"), estimate, BOUND),
        Route::Simulation => row(&format!("{quantity} by simulation"), estimate, STANDARD_ERROR),
    }
}

fn direct_rows<'a>(checks: impl Iterator<Item = &'a DirectCheck>) -> Vec<Row> {
    let rows = checks.map(|check| {
        let (name, error) = match check.method {
            DirectMethod::Quadrature => {
                ("the formula, integrated as it stands", "(estimated error)")
            }
            DirectMethod::Tally => ("the formula, on simulated counts", STANDARD_ERROR),
            _ => ("the formula, by sampling", STANDARD_ERROR),
        };
        row(name, Some(check.value), error)
    });
    rows.collect()
}

fn table(rows: Vec<Row>) -> Table {
    let mut rows = rows.into_iter();
    let mut table = Table::new(rows.next().unwrap_or_default());
    rows.for_each(|row| table.row(row));
    table
}

fn evidence(quantity: Quantity, example: &Counterexample, checks: &[DirectCheck]) -> String {
    let value = example.printed.map_or_else(|| NO_VALUE.to_owned(), number);
    let mut rows = vec![["  the formula".to_owned(), value, String::new()]];
    rows.extend(direct_rows(checks.iter().filter(|check| {
        check.scenario == example.scenario && check.method != DirectMethod::Quadrature
    })));
    rows.push(route_row(quantity, Route::Integration, example.integration));
    rows.push(route_row(quantity, Route::Simulation, example.simulation));
    let mut text = format!("With {}:\n{}", example.scenario, table(rows));
    text += match (example.seen_by, example.printed) {
        (SeenBy::Both, _) => "",
        (SeenBy::Integration, _) if example.simulation.is_none() => {
            "\nThe simulation gives no value here."
        }
        (SeenBy::Integration, _) => "\nThe difference is too small for the simulation to see.",
        (SeenBy::Neither, Some(_)) => "\nThe difference is too small for either to see.",
        (SeenBy::Neither, None) => "\nFloating point cannot show the difference.",
    };
    if let Some(rounded) = &example.difference {
        text += &format!("\nThe formula minus {quantity} is {rounded}");
        text += &match &example.exact_difference {
            Some(exact) if exact.len() <= LONGEST_FRACTION => format!(", or exactly {exact}."),
            Some(_) => ". The exact fraction is long: --json gives it.".to_owned(),
            None => ".".to_owned(),
        };
    }
    text
}

/// What is to be said of one line of a derivation, if anything. `last` is the number of its last.
pub fn line(
    quantity: Quantity,
    line: &Line,
    last: usize,
    checks: &[DirectCheck],
    accounting: Accounting,
) -> Option<String> {
    let Line { number, turn, judgement } = line;
    let place =
        if last == 1 { "The formula".to_owned() } else { format!("Line {number} of {last}") };
    let finding = match (judgement.verdicts[accounting], turn) {
        _ if judgement.conflict => "has a proof and numbers that conflict".to_owned(),
        (Verdict::Holds, _) => {
            let vanishes = turn.map(|_| format!("{place} holds: the slip vanishes here."));
            let Some(caveat) = caveat(judgement, accounting) else { return vanishes };
            return Some(format!("{} {caveat}", vanishes.unwrap_or(format!("{place} holds."))));
        }
        (Verdict::Refuted, Some(Turn::Enters)) if last > 1 => {
            "is refuted, and the slip enters here".to_owned()
        }
        (Verdict::Refuted, _) => "is refuted".to_owned(),
        (Verdict::Inconclusive, _) => {
            format!("is inconclusive ({})", judgement.reasons[accounting])
        }
    };
    let heading = format!("{place} {finding}:\n  {}", judgement.formula);
    Some([vec![heading], details(quantity, judgement, checks, accounting)].concat().join("\n"))
}

fn repairs(judgement: &Judgement, first_heading: &str) -> String {
    let shown = judgement.repair_details.iter().take(REPAIRS_SHOWN).enumerate();
    let lines = shown.map(|(place, repair)| {
        let heading = if place == 0 { first_heading } else { "Or" };
        format!("{heading}: {}\n  {}", repair.edits.join("; "), repair.formula)
    });
    lines.collect::<Vec<_>>().join("\n")
}
