//! Tells which cells repeat another, so that no value is counted twice.

use femtocheck_model::{Accounting, GeneralScenario, Layer, Quantity};

use crate::{Cell, Route, Row};

/// What a cell is about.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Subject {
    /// A quantity in one accounting.
    Quantity(Quantity, Accounting),
    /// Pr\[N_b = n\], given the start.
    Crossings(Layer, u8),
}

/// A cell, with what it is about.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Placed<'a> {
    /// The scenario.
    pub scenario: GeneralScenario,
    /// The value compared.
    pub subject: Subject,
    /// The comparison.
    pub cell: &'a Cell,
}

pub(crate) fn placed(scenario: GeneralScenario, rows: &[Row]) -> impl Iterator<Item = Placed<'_>> {
    rows.iter().flat_map(move |row| {
        row.cells.iter().map(move |(accounting, cell)| Placed {
            scenario,
            subject: Subject::Quantity(row.quantity, accounting),
            cell,
        })
    })
}

/// The first of each set of cells that compare one and the same value.
pub(crate) fn distinct<'a>(cells: impl IntoIterator<Item = Placed<'a>>) -> Vec<Placed<'a>> {
    let mut kept: Vec<Placed> = Vec::new();
    for each in cells {
        if !kept.iter().any(|earlier| each.repeats(earlier)) {
            kept.push(each);
        }
    }
    kept
}

impl Placed<'_> {
    /// A value repeats where neither the accounting nor the threshold, if that is all that differs,
    /// changes it.
    fn repeats(&self, other: &Self) -> bool {
        let same_subject = match (self.subject, other.subject) {
            (Subject::Quantity(ours, _), Subject::Quantity(theirs, _)) => ours == theirs,
            (ours, theirs) => ours == theirs,
        };
        same_subject
            && self.scenario.with_threshold(other.scenario.threshold()) == other.scenario
            && self.cell.agreement == other.cell.agreement
            && match (most_precise(self.cell), most_precise(other.cell)) {
                (Some(a), Some(b)) => (a - b).abs() <= SAME * a.abs().max(b.abs()),
                (a, b) => a == b,
            }
    }
}

/// Two ways to the same value differ by less than this share of it.
const SAME: f64 = 1e-11;

fn most_precise(cell: &Cell) -> Option<f64> {
    Route::ALL.iter().find_map(|&route| Some(cell.reading(route)?.estimate().ok()?.value))
}
