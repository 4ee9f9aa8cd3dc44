//! The words in which `check` and `audit` explain a verdict.

use femtocheck_audit::{Agreement, Counterexample, Judgement, SeenBy};
use femtocheck_model::{Accounting, Estimate, Quantity, Verdict, format_significant};

use crate::table::Table;

pub const ACCOUNTINGS: &str =
    "`published` is the paper's analysis; `specified` is what its algorithm does.";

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
pub fn details(quantity: Quantity, judgement: &Judgement, accounting: Accounting) -> Vec<String> {
    let units = judgement.units.as_ref().map(|fault| format!("The units are wrong: {fault}."));
    let evidence = judgement.counterexamples[accounting].as_ref().map(|it| evidence(quantity, it));
    let is_refuted = judgement.verdicts[accounting] == Verdict::Refuted;
    [units, evidence, is_refuted.then(|| repairs(judgement))].into_iter().flatten().collect()
}

fn evidence(quantity: Quantity, example: &Counterexample) -> String {
    let number = |value| format_significant(value, 10);
    let with_error = |it: Estimate| format!("{} ± {}", number(it.value), number(it.error));
    let cell = |text: Option<String>| text.unwrap_or_else(|| "cannot be evaluated".to_owned());
    let mut table = Table::new(["  the formula".to_owned(), cell(example.printed.map(number))]);
    table.row([format!("  {quantity} by integration"), cell(example.integration.map(with_error))]);
    table.row([format!("  {quantity} by simulation"), cell(example.simulation.map(with_error))]);
    let mut text = format!("With {}:\n{table}", example.scenario);
    text += match (example.seen_by, example.printed) {
        (SeenBy::Both, _) => "",
        (SeenBy::Integration, _) => "\nThe difference is too small for the simulation to see.",
        (SeenBy::Neither, Some(_)) => "\nThe difference is too small for either to see.",
        (SeenBy::Neither, None) => "\nFloating point cannot show the difference.",
    };
    if let (Some(exact), Some(rounded)) = (&example.exact_difference, &example.difference) {
        text += &format!("\nThe formula minus {quantity} is {rounded}");
        text += &match exact.len() {
            ..=LONGEST_FRACTION => format!(", or exactly {exact}."),
            _ => ". The exact fraction is long: --json gives it.".to_owned(),
        };
    }
    text
}

fn repairs(judgement: &Judgement) -> String {
    if judgement.repair_details.is_empty() {
        return "No repair of one or two edits was found.".to_owned();
    }
    let shown = judgement.repair_details.iter().take(REPAIRS_SHOWN).enumerate();
    let lines = shown.map(|(place, repair)| {
        let heading = if place == 0 { "Proved repair" } else { "Or" };
        format!("{heading}: {}\n  {}", repair.edits.join("; "), repair.formula)
    });
    lines.collect::<Vec<_>>().join("\n")
}
