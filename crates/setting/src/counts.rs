//! The joint law of a session's counts, with the femtocell time that goes with each.

use femtocheck_model::{Accounting, ByAccounting, Layer};
use femtocheck_notation::Formula;
use femtocheck_numeric::Column::{Averaged, Count};
use femtocheck_numeric::{Column, Table};

use crate::crossings::Crossings;

/// The last three have no name in formulas, which reach them through `stay` and `left`.
const COLUMNS: [Column; 11] = [
    Count("N_b"),
    Count("N_1b"),
    Count("N_2b"),
    Count("N_h"),
    Count("N_t"),
    Averaged("T_b"),
    Averaged("T_t"),
    Averaged("psi_f"),
    Count("whole_stays"),
    Averaged("whole_stay"),
    Averaged("last_stay"),
];

/// Whether a formula speaks of a session's counts, or of the stays that go with them.
pub fn uses_counts(formula: &Formula) -> bool {
    const NAMES: [&str; 9] = ["N_b", "N_1b", "N_2b", "N_h", "N_t", "T_b", "T_t", "stay", "left"];
    formula.any(&|node| {
        matches!(node, Formula::Symbol(name) | Formula::Call(name, _) if NAMES.contains(&&**name))
    })
}

/// The sessions that have the same start and the same counts.
#[derive(Debug, Clone, Copy)]
pub struct Sessions {
    /// Where they start.
    pub start: Layer,
    /// Their probability, or their number.
    pub weight: f64,
    /// N_b.
    pub crossings: u32,
    /// N_h.
    pub hand_ins: u32,
    /// N_t.
    pub handovers: ByAccounting<u32>,
    /// Their mean time in femtocells.
    pub baseline: Stays,
    /// Their mean time attached to femtocells under the threshold.
    pub timed: Stays,
}

/// The mean time of a session in each kind of femtocell stay, with 0 where it has none.
#[derive(Debug, Clone, Copy)]
pub struct Stays {
    /// In the stay in which it starts.
    pub first: f64,
    /// In all the stays that it enters and leaves.
    pub whole: f64,
    /// In the stay that it enters and ends in.
    pub last: f64,
}

/// A joint law of the counts.
pub struct Counts {
    pub(crate) tables: ByAccounting<Table>,
    pub(crate) crossings: [Crossings; 2],
}

impl Counts {
    /// The law that these sessions make up.
    pub fn new(all: &[Sessions]) -> Self {
        let table = |accounting| {
            let mut table = Table::new(&COLUMNS);
            all.iter().for_each(|each| table.push(each.weight, &each.row(accounting)));
            table
        };
        let crossings = [Layer::Macro, Layer::Femto].map(|start| {
            let from_start = || all.iter().filter(move |each| each.start == start);
            let total: f64 = from_start().map(|each| each.weight).sum();
            let most = from_start().map(|each| each.crossings as usize).max().unwrap_or(0);
            let mut shares = vec![0.0; most + 1];
            from_start().for_each(|each| shares[each.crossings as usize] += each.weight / total);
            Crossings::Tallied(shares)
        });
        Self { tables: ByAccounting::from_fn(table), crossings }
    }
}

/// How many femtocell stays a session enters and leaves, and whether it then enters one more.
pub(crate) fn entries(start: Layer, crossings: u32) -> (u32, bool) {
    let from_macro = crossings.saturating_sub((start == Layer::Femto).into());
    (from_macro / 2, from_macro % 2 == 1)
}

impl Sessions {
    /// A stay that the sessions do not have is NaN, so that a mean of it has no value.
    fn row(&self, accounting: Accounting) -> [Option<f64>; COLUMNS.len()] {
        let (whole_stays, has_last) = entries(self.start, self.crossings);
        let crossings = f64::from(self.crossings);
        let is_counted = self.crossings > 0 || accounting == Accounting::Specified;
        let total = |it: Stays| if is_counted { it.first + it.whole + it.last } else { 0.0 };
        let stay = |has: bool, time: f64| Some(if has { time } else { f64::NAN });
        [
            Some(crossings),
            (self.start == Layer::Macro).then_some(crossings),
            (self.start == Layer::Femto).then_some(crossings),
            Some(self.hand_ins.into()),
            Some(self.handovers[accounting].into()),
            Some(total(self.baseline)),
            Some(total(self.timed)),
            stay(self.start == Layer::Femto && self.crossings > 0, self.baseline.first),
            Some(whole_stays.into()),
            stay(whole_stays > 0, self.baseline.whole / f64::from(whole_stays)),
            stay(has_last, self.baseline.last),
        ]
    }
}
