//! Plays a batch of sessions side by side.
//!
//! Each round takes every running session through one femtocell visit and the macrocell stay after
//! it. Sessions that end are moved out, so a round is a plain loop over those that remain.

use std::hint::select_unpredictable;
use std::ops::Range;

use femtocheck_model::{Layer, Threshold};

use crate::instructions::Instructions;
use crate::ledger::{BATCH, Column, Ledger, Wait};
use crate::positions::positions;
use crate::sampling::Supplies;
use crate::terms::Terms;

/// The paper's four cases, with the sessions that never leave their first femtocell set apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Group {
    MacroToMacro,
    MacroToFemto,
    FemtoToMacro,
    /// It leaves its first femtocell, and ends in a later one.
    FemtoToFemto,
    /// It never leaves its first femtocell.
    Stayed,
}

impl Group {
    pub(crate) const COUNT: usize = 5;
}

/// Gathers what finished batches show. Each block of sessions has its own, and they merge in order.
pub(crate) trait Recorder: Clone + Send + Sync {
    /// `terms` is working space.
    fn add(&mut self, batch: &Batch, terms: &mut Terms);
    fn merge(&mut self, other: &Self);
}

/// Sessions that start in one layer, played under the baseline and each threshold.
#[derive(Debug, Clone)]
#[repr(C, align(64))]
pub(crate) struct Batch {
    /// The time for which each running session has yet to run; not positive once it has ended.
    left: Column,
    /// Room for the rows that a round moves: those that ended, where they go, and those that fill in.
    moves: [[u16; BATCH]; 3],
    /// The running sessions: the baseline's ledger, then each threshold's.
    running: Vec<Ledger>,
    /// The same for finished sessions. Those that end in the macrocell fill it from the front, and
    /// the others from the back, so that each [`Group`] is a range of rows.
    finished: Vec<Ledger>,
    /// The rows of `finished` that are still free.
    free: Range<usize>,
    /// The sessions that never left their first femtocell.
    stayed: usize,
    waits: Vec<Wait>,
    pub(crate) start: Layer,
    pub(crate) sessions: usize,
    pub(crate) instructions: Instructions,
}

impl Batch {
    pub(crate) fn new(thresholds: &[Threshold], instructions: Instructions) -> Self {
        let ledgers = || vec![Ledger::EMPTY; 1 + thresholds.len()];
        Self {
            left: [0.0; BATCH],
            moves: [[0; BATCH]; 3],
            running: ledgers(),
            finished: ledgers(),
            free: 0..0,
            stayed: 0,
            waits: thresholds.iter().copied().map(Wait::of).collect(),
            start: Layer::Macro,
            sessions: 0,
            instructions,
        }
    }

    pub(crate) fn baseline(&self) -> &Ledger {
        &self.finished[0]
    }

    pub(crate) fn timed(&self, threshold: usize) -> &Ledger {
        &self.finished[1 + threshold]
    }

    /// The rows that hold the sessions of `group`. Those with equal crossings are next to each other.
    pub(crate) fn rows(&self, group: Group) -> Range<usize> {
        let (in_macro, stayed_from) = (self.free.start, self.sessions - self.stayed);
        match (self.start, group) {
            (Layer::Macro, Group::MacroToMacro) | (Layer::Femto, Group::FemtoToMacro) => {
                0..in_macro
            }
            (Layer::Macro, Group::MacroToFemto) | (Layer::Femto, Group::FemtoToFemto) => {
                in_macro..stayed_from
            }
            (Layer::Femto, Group::Stayed) => stayed_from..self.sessions,
            (Layer::Macro, Group::FemtoToMacro | Group::FemtoToFemto | Group::Stayed)
            | (Layer::Femto, Group::MacroToMacro | Group::MacroToFemto) => 0..0,
        }
    }

    /// Plays `sessions` new sessions, at most [`BATCH`], to their ends.
    pub(crate) fn play(&mut self, start: Layer, sessions: usize, supplies: &mut Supplies) {
        (self.start, self.sessions, self.free) = (start, sessions, 0..sessions);
        self.instructions.run(
            #[inline(always)]
            || {
                self.open(supplies);
                let from_femto = start == Layer::Femto;
                let mut running = self
                    .retire(sessions, |baseline, i| from_femto & (baseline.hand_outs[i] == 0.0));
                self.stayed = sessions - self.free.end;
                while running > 0 {
                    let stays = supplies.femto_stays.take(running);
                    let timers = supplies.timers.take(running);
                    self.running[0].enter(|_| 0.0, stays, timers, &self.left);
                    for (ledger, &wait) in self.running[1..].iter_mut().zip(&self.waits) {
                        ledger.enter(|draw| wait.given(draw), stays, timers, &self.left);
                    }
                    self.spend(stays);
                    self.spend(supplies.macro_stays.take(running));
                    running = self.retire(running, |baseline, i| baseline.last_hand_in[i] != 0.0);
                }
            },
        );
    }

    /// Takes each session from a uniform point of a length-biased stay to its first entry.
    #[inline(always)]
    fn open(&mut self, supplies: &mut Supplies) {
        let sessions = self.sessions;
        self.left[..sessions].copy_from_slice(supplies.sessions.take(sessions));
        let rests = &mut [0.0; BATCH][..sessions];
        let stays = supplies.first_stays[self.start as usize].take(sessions);
        for ((rest, stay), share) in
            rests.iter_mut().zip(stays).zip(supplies.uniforms.take(sessions))
        {
            *rest = stay * share;
        }
        let waits = [0.0].into_iter().chain(self.waits.iter().map(|wait| wait.given(1.0)));
        for (ledger, wait) in self.running.iter_mut().zip(waits) {
            ledger.open(self.start, wait, rests, &self.left);
        }
        self.spend(rests);
        if self.start == Layer::Femto {
            self.spend(supplies.macro_stays.take(sessions));
        }
    }

    /// A difference of floats is positive exactly when the session strictly outlasts the stay.
    #[inline(always)]
    fn spend(&mut self, stays: &[f64]) {
        for (left, stay) in self.left.iter_mut().zip(stays) {
            *left -= stay;
        }
    }

    /// Moves the sessions that have ended to `finished`, closes the gaps that they leave, and counts
    /// the sessions still running.
    #[inline(always)]
    fn retire(&mut self, running: usize, ends_in_femto: impl Fn(&Ledger, usize) -> bool) -> usize {
        let [ended, targets, fillers] = &mut self.moves;
        let ended = positions(&self.left[..running], |left| left <= 0.0, ended);
        let remaining = running - ended.len();
        let (mut front, mut back) = (self.free.start, self.free.end);
        let baseline = &self.running[0];
        for (&row, target) in ended.iter().zip(&mut *targets) {
            let in_femto = ends_in_femto(baseline, row.into());
            back -= usize::from(in_femto);
            *target = select_unpredictable(in_femto, back, front) as u16;
            front += usize::from(!in_femto);
        }
        self.free = front..back;

        let fillers = positions(&self.left[remaining..running], |left| left > 0.0, fillers);
        let fills = || {
            let pairs = fillers.iter().zip(ended);
            pairs.map(|(&from, &to)| (remaining + usize::from(from), usize::from(to)))
        };
        for (ledger, finished) in self.running.iter_mut().zip(&mut self.finished) {
            for (&from, &to) in ended.iter().zip(&*targets) {
                ledger.copy_out(from.into(), finished, to.into());
            }
            for (from, to) in fills() {
                ledger.move_running(from, to);
            }
        }
        for (from, to) in fills() {
            self.left[to] = self.left[from];
        }
        remaining
    }
}
