//! What the state machine did in each session of a batch, one column for each thing recorded.

use femtocheck_model::{Layer, Offloader, Threshold, TimerKind};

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

/// The sessions of a batch under one threshold, or under none.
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
}

impl Ledger {
    pub(crate) const EMPTY: Self = Self {
        first_time: [0.0; BATCH],
        whole_hand_ins: [0.0; BATCH],
        whole_time: [0.0; BATCH],
        last_hand_in: [0.0; BATCH],
        last_time: [0.0; BATCH],
        hand_outs: [0.0; BATCH],
    };

    /// Plays the stay in which each session starts. `rests` is what remains of it.
    #[inline(always)]
    pub(crate) fn open(&mut self, start: Layer, wait: f64, rests: &[f64], left: &Column) {
        self.whole_hand_ins.fill(0.0);
        self.whole_time.fill(0.0);
        self.last_hand_in.fill(0.0);
        self.last_time.fill(0.0);
        if start == Layer::Macro {
            self.first_time.fill(0.0);
            self.hand_outs.fill(0.0);
            return;
        }
        for i in 0..rests.len().min(BATCH) {
            let visit = Offloader::new(Layer::Femto).visit(wait, rests[i], left[i]);
            self.first_time[i] = visit.attached;
            self.hand_outs[i] = one_if(visit.handed_out);
        }
    }

    /// Plays a stay that each session enters. A machine that has left a femtocell is in the same
    /// state as one that started outside, so each visit takes a new machine and none is stored.
    #[inline(always)]
    pub(crate) fn enter(
        &mut self,
        wait: impl Fn(f64) -> f64,
        stays: &[f64],
        timers: &[f64],
        left: &Column,
    ) {
        for i in 0..stays.len().min(timers.len()).min(BATCH) {
            let whole = stays[i] < left[i];
            let visit = Offloader::new(Layer::Macro).visit(wait(timers[i]), stays[i], left[i]);
            self.hand_outs[i] += one_if(visit.handed_out);
            self.whole_hand_ins[i] += one_if(whole & visit.handed_in);
            self.whole_time[i] += if whole { visit.attached } else { 0.0 };
            self.last_hand_in[i] = one_if(!whole & visit.handed_in);
            self.last_time[i] = if whole { 0.0 } else { visit.attached };
        }
    }

    /// Copies session `from` to row `to` of `other`.
    #[inline(always)]
    pub(crate) fn copy_out(&self, from: usize, other: &mut Self, to: usize) {
        other.first_time[to] = self.first_time[from];
        other.whole_hand_ins[to] = self.whole_hand_ins[from];
        other.whole_time[to] = self.whole_time[from];
        other.last_hand_in[to] = self.last_hand_in[from];
        other.last_time[to] = self.last_time[from];
        other.hand_outs[to] = self.hand_outs[from];
    }

    /// Moves a running session, which has no last stay yet. The whole row is read before any of it
    /// is written, or the processor stalls on false conflicts.
    #[inline(always)]
    pub(crate) fn move_running(&mut self, from: usize, to: usize) {
        let Self { first_time, whole_hand_ins, whole_time, hand_outs, .. } = self;
        (first_time[to], whole_hand_ins[to], whole_time[to], hand_outs[to]) =
            (first_time[from], whole_hand_ins[from], whole_time[from], hand_outs[from]);
    }
}

#[inline(always)]
fn one_if(condition: bool) -> f64 {
    if condition { 1.0 } else { 0.0 }
}
