//! Plays a batch of sessions side by side, one column for each thing recorded.
//!
//! Each round takes every running session through one femtocell visit and the macrocell stay after
//! it. Sessions that end are swapped to the back, so a round is a plain loop over the front.

use femtocheck_model::{Layer, Offloader, Threshold, TimerKind};

use crate::instructions::Instructions;
use crate::positions::positions;
use crate::sampling::Supplies;

/// The most sessions in a batch. Not a power of two: columns a multiple of 4 KiB apart would contend
/// for the same cache sets.
pub(crate) const BATCH: usize = 960;

/// One number for each session. Counts are floats too, so that all columns have one vector width.
pub(crate) type Column = [f64; BATCH];

/// How long a machine waits on entry: `fixed`, plus `random` times a unit exponential draw.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Wait {
    fixed: f64,
    random: f64,
}

impl Wait {
    const BASELINE: Self = Self { fixed: 0.0, random: 0.0 };

    pub(crate) fn of(threshold: Threshold) -> Self {
        match threshold.kind() {
            TimerKind::Fixed => Self { fixed: threshold.mean(), random: 0.0 },
            TimerKind::Exponential => Self { fixed: 0.0, random: threshold.mean() },
        }
    }

    #[inline(always)]
    pub(crate) fn given(self, draw: f64) -> f64 {
        self.fixed + self.random * draw
    }
}

/// What the machine of each session did under one threshold.
///
/// A session has up to three kinds of femtocell stay: the *first*, in which it starts; *whole* ones,
/// which it enters and leaves; and the *last*, which it enters and ends in.
#[derive(Debug, Clone)]
#[repr(C, align(64))]
pub(crate) struct Ledger {
    pub(crate) first_time: Column,
    pub(crate) whole_hand_ins: Column,
    pub(crate) whole_time: Column,
    pub(crate) last_hand_in: Column,
    pub(crate) last_time: Column,
    pub(crate) hand_outs: Column,
    machines: [Offloader; BATCH],
    wait: Wait,
}

impl Ledger {
    fn new(wait: Wait) -> Self {
        Self {
            first_time: [0.0; BATCH],
            whole_hand_ins: [0.0; BATCH],
            whole_time: [0.0; BATCH],
            last_hand_in: [0.0; BATCH],
            last_time: [0.0; BATCH],
            hand_outs: [0.0; BATCH],
            machines: [Offloader::new(Layer::Macro); BATCH],
            wait,
        }
    }

    /// The columns that carry over from one round to the next.
    #[inline(always)]
    fn totals(&mut self) -> [&mut Column; 4] {
        [&mut self.first_time, &mut self.whole_hand_ins, &mut self.whole_time, &mut self.hand_outs]
    }

    #[inline(always)]
    fn reset(&mut self, start: Layer) {
        self.machines.fill(Offloader::new(start));
        self.last_hand_in.fill(0.0);
        self.last_time.fill(0.0);
        for column in self.totals() {
            column.fill(0.0);
        }
    }

    #[inline(always)]
    fn play_first(&mut self, rests: &[f64], left: &Column) {
        let wait = self.wait.given(1.0);
        for i in 0..rests.len().min(BATCH) {
            let visit = self.machines[i].visit(wait, rests[i], left[i]);
            self.first_time[i] = visit.attached;
            self.hand_outs[i] = one_if(visit.handed_out);
        }
    }

    #[inline(always)]
    fn play_entered(&mut self, stays: &[f64], timers: &[f64], left: &Column) {
        let wait = self.wait;
        for i in 0..stays.len().min(timers.len()).min(BATCH) {
            let whole = stays[i] < left[i];
            let visit = self.machines[i].visit(wait.given(timers[i]), stays[i], left[i]);
            self.hand_outs[i] += one_if(visit.handed_out);
            self.whole_hand_ins[i] += one_if(whole & visit.handed_in);
            self.whole_time[i] += if whole { visit.attached } else { 0.0 };
            self.last_hand_in[i] = one_if(!whole & visit.handed_in);
            self.last_time[i] = if whole { 0.0 } else { visit.attached };
        }
    }

    /// Exchanges two sessions. The ended one needs no machine, and the running one has no last stay
    /// yet. Both rows are read before either is written, or the processor stalls on false conflicts.
    #[inline(always)]
    fn swap(&mut self, ended: usize, running: usize) {
        let rows = self.totals().map(|column| (column[ended], column[running]));
        let last = (self.last_hand_in[ended], self.last_time[ended]);
        self.machines[ended] = self.machines[running];
        (self.last_hand_in[running], self.last_time[running]) = last;
        for (column, row) in self.totals().into_iter().zip(rows) {
            (column[running], column[ended]) = row;
        }
    }
}

/// Sessions that start in one layer, played under the baseline and each threshold.
#[derive(Debug, Clone)]
#[repr(C, align(64))]
pub(crate) struct Batch {
    /// The time for which each session has yet to run; not positive once it has ended.
    left: Column,
    /// Room for the positions of the sessions that a round has to swap.
    misplaced: [[u16; BATCH]; 2],
    /// The baseline's ledger, then each threshold's.
    ledgers: Vec<Ledger>,
    pub(crate) start: Layer,
    pub(crate) sessions: usize,
    pub(crate) instructions: Instructions,
}

/// Gathers what finished batches show. Each block of sessions has its own, and they merge in order.
pub(crate) trait Recorder: Clone + Send + Sync {
    fn add(&mut self, batch: &Batch);
    fn merge(&mut self, other: &Self);
}

impl Batch {
    pub(crate) fn new(thresholds: &[Threshold], instructions: Instructions) -> Self {
        let waits = [Wait::BASELINE].into_iter().chain(thresholds.iter().copied().map(Wait::of));
        let ledgers = waits.map(Ledger::new).collect();
        Self {
            left: [0.0; BATCH],
            misplaced: [[0; BATCH]; 2],
            ledgers,
            start: Layer::Macro,
            sessions: 0,
            instructions,
        }
    }

    pub(crate) fn baseline(&self) -> &Ledger {
        &self.ledgers[0]
    }

    pub(crate) fn timed(&self, threshold: usize) -> &Ledger {
        &self.ledgers[1 + threshold]
    }

    /// Plays `sessions` new sessions, at most [`BATCH`], to their ends.
    pub(crate) fn play(&mut self, start: Layer, sessions: usize, supplies: &mut Supplies) {
        (self.start, self.sessions) = (start, sessions);
        self.instructions.run(
            #[inline(always)]
            || {
                self.open(supplies);
                let mut running = self.retire(sessions);
                while running > 0 {
                    let stays = supplies.femto_stays.take(running);
                    let timers = supplies.timers.take(running);
                    for ledger in &mut self.ledgers {
                        ledger.play_entered(stays, timers, &self.left);
                    }
                    self.spend(stays);
                    self.spend(supplies.macro_stays.take(running));
                    running = self.retire(running);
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
        for ledger in &mut self.ledgers {
            ledger.reset(self.start);
            if self.start == Layer::Femto {
                ledger.play_first(rests, &self.left);
            }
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

    /// Moves the sessions that have ended behind those still running, and counts the latter.
    #[inline(always)]
    fn retire(&mut self, running: usize) -> usize {
        let remaining = self.left[..running].iter().filter(|&&left| left > 0.0).count();
        if remaining == running {
            return running;
        }
        let [front, back] = &mut self.misplaced;
        let front = positions(&self.left[..remaining], |left| left <= 0.0, front);
        let back = positions(&self.left[remaining..running], |left| left > 0.0, back);
        let pairs = || front.iter().zip(back).map(|(&a, &b)| (a.into(), remaining + b as usize));
        for (a, b) in pairs() {
            self.left.swap(a, b);
        }
        for ledger in &mut self.ledgers {
            for (a, b) in pairs() {
                ledger.swap(a, b);
            }
        }
        remaining
    }
}

#[inline(always)]
pub(crate) fn one_if(condition: bool) -> f64 {
    if condition { 1.0 } else { 0.0 }
}
