//! Gathers what the findings hold on each quantity, for its entry in the report.

use femtocheck_audit::{Claim, latex_name};
use femtocheck_crosscheck::{Agreement, Cell, Row};
use femtocheck_findings::Findings;
use femtocheck_model::{ByAccounting, Quantity, Unit, Verdict};
use serde::Serialize;

/// One quantity.
#[derive(Serialize)]
pub(crate) struct Entry<'a> {
    pub quantity: Quantity,
    latex: &'static str,
    in_seconds: bool,
    /// Its comparison in each scenario of the cross-check. The first is Table II's first column.
    scenarios: Vec<&'a ByAccounting<Cell>>,
    /// Whether its value depends on the accounting.
    differs: bool,
    /// The worst outcome in any scenario.
    agreement: Agreement,
    pub equations: Vec<Equation<'a>>,
    /// Our own formula, where the paper has none for the algorithm.
    form: Option<&'a Claim>,
}

/// One of the paper's equations.
#[derive(Serialize)]
pub(crate) struct Equation<'a> {
    pub claim: &'a Claim,
    pub flaw: Option<Flaw>,
    /// The number of the departure that makes it wrong for the algorithm, if one does.
    pub departure: Option<u8>,
}

/// What is amiss in the paper's own accounting, the gravest last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Flaw {
    /// It is right, but cites a formula that is not.
    Inherited,
    /// It is right, but an earlier line is not.
    EarlierLine,
    /// Some line could not be decided.
    Undecided,
    Misprint,
}

pub(crate) fn entries(findings: &Findings) -> Vec<Entry<'_>> {
    Quantity::ALL.into_iter().map(|quantity| entry(findings, quantity)).collect()
}

fn entry(findings: &Findings, quantity: Quantity) -> Entry<'_> {
    let rows = findings.cross_check.scenarios.iter().flat_map(|scenario| &scenario.rows);
    let rows: Vec<&Row> = rows.filter(|row| row.quantity == quantity).collect();
    let differs = rows.iter().any(|row| row.cells.published != row.cells.specified);
    let equation = |claim| Equation {
        claim,
        flaw: flaw(claim),
        // A misprint is refuted as `specified` too, so a departure also needs the values to differ.
        departure: (differs && claim.judgement.verdicts.specified == Verdict::Refuted)
            .then(|| departure(quantity)),
    };
    let is_its = |claim: &&Claim| claim.quantity == quantity;
    Entry {
        quantity,
        latex: latex_name(quantity),
        in_seconds: quantity.unit() == Unit::Seconds,
        differs,
        agreement: worst_in(rows.iter().copied()),
        scenarios: rows.iter().map(|row| &row.cells).collect(),
        equations: findings.audit.claims.iter().filter(is_its).map(equation).collect(),
        form: findings.audit.specified_forms.iter().find(is_its),
    }
}

pub(crate) fn worst_in<'a>(rows: impl IntoIterator<Item = &'a Row>) -> Agreement {
    worst(rows.into_iter().flat_map(|row| row.cells.iter().map(|(_, cell)| cell)))
}

pub(crate) fn worst<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> Agreement {
    use Agreement::{Agree, Disagree, Inconclusive, Unchecked, Undefined};
    let found: Vec<_> = cells.into_iter().map(|cell| cell.agreement).collect();
    let by_gravity = [Disagree, Inconclusive, Unchecked, Agree, Undefined];
    by_gravity.into_iter().find(|outcome| found.contains(outcome)).unwrap_or(Unchecked)
}

fn flaw(claim: &Claim) -> Option<Flaw> {
    let has = |verdict| claim.judgements().any(|line| line.verdicts.published == verdict);
    let flaws = [
        (claim.judgement.verdicts.published == Verdict::Refuted, Flaw::Misprint),
        (has(Verdict::Inconclusive) || !claim.unchecked.is_empty(), Flaw::Undecided),
        (has(Verdict::Refuted), Flaw::EarlierLine),
        (!claim.inherits.is_empty(), Flaw::Inherited),
    ];
    flaws.into_iter().find_map(|(applies, flaw)| applies.then_some(flaw))
}

/// The first departure is in the count of handovers, and the second in the offloaded time.
fn departure(quantity: Quantity) -> u8 {
    if quantity.unit() == Unit::Count || quantity == Quantity::Theta { 1 } else { 2 }
}
