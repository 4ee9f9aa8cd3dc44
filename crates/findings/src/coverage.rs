//! How each numbered item of the paper was checked.

use femtocheck_audit::Claim;
use femtocheck_crosscheck::CrossCheck;
use femtocheck_model::Quantity;
use femtocheck_study::Study;
use serde::{Deserialize, Serialize};

use crate::summary::Checks;

/// The paper's contents are listed here, apart from the checks, so that an omission shows.
const EQUATIONS: u8 = 34;
const FIGURES: u8 = 8;
/// These describe the standard, and claim nothing.
const BACKGROUND_FIGURES: [u8; 2] = [1, 2];
/// The unnumbered terms that follow Eq. (13).
const TERMS: [&str; 3] = ["x1", "x2", "x3"];

/// A numbered item of the paper.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Item {
    /// An equation, by the id of its claim.
    Equation(String),
    /// A table.
    Table(u8),
    /// A figure.
    Figure(u8),
    /// An algorithm.
    Algorithm(u8),
}

/// A row of the coverage table.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Entry {
    /// The item.
    pub item: Item,
    /// Whether anything about it was put to a test.
    pub checked: bool,
    /// How, or why not.
    pub how: String,
}

pub(crate) fn of(checks: Checks) -> Vec<Entry> {
    let Checks { audit, cross_check, study, figures, .. } = checks;
    let ids = (1..=EQUATIONS).map(|number| number.to_string()).chain(TERMS.map(String::from));
    let equations = ids.map(|id| match audit.claims.iter().find(|claim| claim.id == id) {
        Some(claim) => checked(Item::Equation(id), of_claim(claim) + &of_start(claim, cross_check)),
        None => optimisation(id, study),
    });
    let drawn = (1..=FIGURES).map(|number| {
        match figures.figures.iter().find(|figure| figure.number == Some(number)) {
            Some(figure) => Entry {
                item: Item::Figure(number),
                checked: !BACKGROUND_FIGURES.contains(&number),
                how: figure.method.clone(),
            },
            None => missing(Item::Figure(number)),
        }
    });
    equations.chain(tables(study)).chain(drawn).chain([algorithm(study)]).collect()
}

fn checked(item: Item, how: String) -> Entry {
    Entry { item, checked: true, how }
}

fn missing(item: Item) -> Entry {
    Entry { item, checked: false, how: "No check covers it.".into() }
}

fn of_claim(claim: &Claim) -> String {
    let mut how = match claim.judgements().count() {
        _ if claim.definition => "A definition, compared with the quantity of the same name".into(),
        1 => "Decided exactly".into(),
        lines => format!("{lines} lines decided exactly"),
    };
    how += ", and evaluated against integration and simulation.";
    for line in &claim.unchecked {
        how += &format!(" Line {} is not checked: {}.", line.number, line.reason);
    }
    how
}

/// The routes all take the chance of each start as given, so their agreement on it is no evidence.
fn of_start(claim: &Claim, cross_check: &CrossCheck) -> String {
    if ![Quantity::PCase1, Quantity::PCase2].contains(&claim.quantity) {
        return String::new();
    }
    let rows = cross_check.scenarios.iter().map(|check| &check.rows[claim.quantity as usize]);
    let walked: Vec<_> = rows.filter_map(|row| row.cells.published.long_path_z).collect();
    let agreeing = walked.iter().filter(|z| z.abs() <= cross_check.z_limit).count();
    format!(
        " All three routes assume this share. The long path, which does not, confirms it in \
         {agreeing} of {} scenarios.",
        walked.len()
    )
}

fn optimisation(id: String, study: &Study) -> Entry {
    let optimum = &study.optimum;
    let (what, ours, printed) = match id.as_str() {
        "33" => {
            ("Solved for the global maximum: the rate", &optimum.our_rate, &optimum.printed_rate)
        }
        "34" => {
            ("A definition: the mean timer", &optimum.our_threshold, &optimum.printed_threshold)
        }
        _ => return missing(Item::Equation(id)),
    };
    checked(Item::Equation(id), format!("{what} is {ours}, against the printed {printed}."))
}

fn tables(study: &Study) -> [Entry; 2] {
    let (symbols, each) = (study.table_one.len(), study.table_two.cells);
    let one = format!("It defines {symbols} symbols and claims nothing. Each is given our name.");
    let two = format!(
        "{each} analytical cells against the closed form, {each} simulated cells beside our \
         simulation, and {each} errors recomputed."
    );
    [Entry { item: Item::Table(1), checked: false, how: one }, checked(Item::Table(2), two)]
}

fn algorithm(study: &Study) -> Entry {
    let inputs = study.algorithm.searched.published.inputs;
    let how =
        format!("Run as printed on {inputs} inputs in each accounting, beside our optimiser.");
    checked(Item::Algorithm(1), how)
}
