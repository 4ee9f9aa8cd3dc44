//! What each finished session adds to a sum.

use std::ops::Range;

use femtocheck_model::Accounting;

use crate::ledger::{BATCH, Column, Ledger};

/// A number for each session. One whose name has `Per` is a pair, of a numerator and a denominator.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Term {
    One,
    Crossings,
    Entries,
    FemtoTime,
    FirstTime,
    LastTime,
    TimePerWholeStay,
    WholeTimePerEntry,
    Handovers(Accounting),
    AttachedTime,
    LastHandIn,
    HandInsPerWholeStay,
    AttachedPerWholeHandIn,
    AttachedPerLastHandIn,
    SavedPerCrossing(Accounting),
    AttachedPerFemtoTime,
}

impl Term {
    pub(crate) fn depends_on_threshold(self) -> bool {
        use Term::*;
        match self {
            One | Crossings | Entries | FemtoTime | FirstTime | LastTime => false,
            TimePerWholeStay | WholeTimePerEntry => false,
            Handovers(_) | AttachedTime | LastHandIn | HandInsPerWholeStay => true,
            AttachedPerWholeHandIn | AttachedPerLastHandIn => true,
            SavedPerCrossing(_) | AttachedPerFemtoTime => true,
        }
    }
}

/// Working space for one term of each session.
#[repr(C, align(64))]
pub(crate) struct Terms {
    above: Column,
    below: Column,
}

impl Terms {
    pub(crate) fn new() -> Self {
        Self { above: [0.0; BATCH], below: [0.0; BATCH] }
    }

    /// The numerators of `term` in `rows`, and the denominators unless every session counts once.
    ///
    /// The baseline hands over at every crossing, so its ledger is also the phone's `path`.
    #[inline(always)]
    pub(crate) fn observe<'a>(
        &'a mut self,
        term: Term,
        path: &'a Ledger,
        timed: &'a Ledger,
        rows: Range<usize>,
    ) -> (&'a [f64], Option<&'a [f64]>) {
        let Self { above, below } = self;
        let rows = rows.start..rows.end.min(BATCH);
        let stored = |column: &'a Column| &column[rows.clone()];
        macro_rules! computed {
            ($column:ident, $i:pat => $value:expr) => {{
                for (out, $i) in $column.iter_mut().zip(rows.clone()) {
                    *out = $value;
                }
                &$column[..rows.len()]
            }};
        }
        let exits = |accounting| match accounting {
            Accounting::Published => &path.hand_outs,
            Accounting::Specified => &timed.hand_outs,
        };
        match term {
            Term::One => (computed!(above, _ => 1.0), None),
            Term::Crossings => (computed!(above, i => hand_ins(path, i) + path.hand_outs[i]), None),
            Term::Entries => (computed!(above, i => hand_ins(path, i)), None),
            Term::FemtoTime => (computed!(above, i => time(path, i)), None),
            Term::FirstTime => (stored(&path.first_time), None),
            Term::LastTime => (stored(&path.last_time), None),
            Term::TimePerWholeStay => {
                (stored(&path.whole_time), Some(stored(&path.whole_hand_ins)))
            }
            Term::WholeTimePerEntry => {
                (stored(&path.whole_time), Some(computed!(below, i => hand_ins(path, i))))
            }
            Term::Handovers(accounting) => {
                let exits = exits(accounting);
                (computed!(above, i => hand_ins(timed, i) + exits[i]), None)
            }
            Term::AttachedTime => (computed!(above, i => time(timed, i)), None),
            Term::LastHandIn => (stored(&timed.last_hand_in), None),
            Term::HandInsPerWholeStay => {
                (stored(&timed.whole_hand_ins), Some(stored(&path.whole_hand_ins)))
            }
            Term::AttachedPerWholeHandIn => {
                (stored(&timed.whole_time), Some(stored(&timed.whole_hand_ins)))
            }
            Term::AttachedPerLastHandIn => {
                (stored(&timed.last_time), Some(stored(&timed.last_hand_in)))
            }
            // The handovers saved are a whole number, so a tiny Θ suffers no cancellation.
            Term::SavedPerCrossing(accounting) => {
                let exits = exits(accounting);
                let crossings = |i| hand_ins(path, i) + path.hand_outs[i];
                let saved = computed!(above, i => crossings(i) - hand_ins(timed, i) - exits[i]);
                (saved, Some(computed!(below, i => crossings(i))))
            }
            Term::AttachedPerFemtoTime => {
                (computed!(above, i => time(timed, i)), Some(computed!(below, i => time(path, i))))
            }
        }
    }
}

#[inline(always)]
fn hand_ins(ledger: &Ledger, i: usize) -> f64 {
    ledger.whole_hand_ins[i] + ledger.last_hand_in[i]
}

#[inline(always)]
fn time(ledger: &Ledger, i: usize) -> f64 {
    ledger.first_time[i] + ledger.whole_time[i] + ledger.last_time[i]
}
