//! The joint law of a session's counts, and the femtocell time that goes with each.

use std::collections::BTreeMap;

use femtocheck_model::{ByAccounting, Layer, Scenario};

use crate::batch::{Batch, Recorder};
use crate::error::check_count;
use crate::instructions::Instructions;
use crate::ledger::Ledger;
use crate::plan::Plan;
use crate::run::{Run, on_threads};
use crate::terms::Terms;
use crate::{Options, SimulationError};

/// The most crossings up to which [`joint_counts`] tells sessions apart.
pub const MAX_JOINT_CROSSINGS: u32 = 500;

/// Sessions, sorted by where they started and by their counts.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct JointCounts {
    /// Every combination that occurred, by start, then crossings, then hand-ins.
    pub bins: Vec<CountBin>,
    started: [u64; 2],
}

impl JointCounts {
    /// The sessions that started in `start`, those past the limit on crossings included.
    pub fn started(&self, start: Layer) -> u64 {
        self.started[start as usize]
    }

    /// The sessions from `start` that are in no bin, because they had too many crossings.
    pub fn past_limit(&self, start: Layer) -> u64 {
        let binned = self.bins.iter().filter(|bin| bin.start == start).map(|bin| bin.sessions);
        self.started(start) - binned.sum::<u64>()
    }
}

/// The sessions that have the same start and the same counts.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct CountBin {
    /// Where they started.
    pub start: Layer,
    /// The boundaries that the phone crossed, N_b.
    pub crossings: u32,
    /// The hand-ins under the threshold, N_h.
    pub hand_ins: u32,
    /// The handovers under the threshold, N_t. As `specified`, it is the state machine's own count,
    /// so two bins may differ in this alone: in one, the session's last entry was handed in.
    pub handovers: ByAccounting<u32>,
    /// How many sessions there were.
    pub sessions: u64,
    /// Their time in femtocells.
    pub baseline: FemtoTime,
    /// Their time attached to femtocells under the threshold.
    pub timed: FemtoTime,
}

/// Time in a session, by the kind of femtocell stay.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct FemtoTime {
    /// In the stay in which the session starts, even if it never leaves it.
    pub first: Sums,
    /// In all the stays that it enters and leaves.
    pub whole: Sums,
    /// In the stay that it enters and ends in.
    pub last: Sums,
    /// In all three. As `published`, sessions with no crossing are not to be counted.
    pub total: Sums,
}

/// Sums of one number for each session.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Sums {
    /// The sum of the numbers.
    pub sum: f64,
    /// The sum of their squares.
    pub squares: f64,
}

/// Plays the very sessions that [`simulate`](crate::simulate) plays, and sorts those with at most
/// `most_crossings` crossings by their counts.
///
/// ```
/// use femtocheck_model::{Layer, Scenario};
/// use femtocheck_simulation::{Options, joint_counts};
///
/// let counts = joint_counts(&Scenario::table_two()[0], 200, &Options::new(10_000, 1))?;
/// assert_eq!(counts.past_limit(Layer::Macro), 0);
/// assert!(counts.bins.iter().all(|bin| bin.handovers.specified <= bin.crossings));
/// # Ok::<(), femtocheck_simulation::SimulationError>(())
/// ```
pub fn joint_counts(
    scenario: &Scenario,
    most_crossings: u32,
    options: &Options,
) -> Result<JointCounts, SimulationError> {
    check_count("crossings to tell apart", most_crossings.into(), MAX_JOINT_CROSSINGS.into())?;
    let scenario = &(*scenario).into();
    let plan = Plan::new(scenario, options)?;
    let thresholds = &[scenario.threshold()];
    let run = Run { scenario, thresholds, instructions: Instructions::widest() };
    let empty = Sorter { most_crossings, started: [0; 2], bins: BTreeMap::new() };
    let sorter = on_threads(options.threads, || run.play(&plan, options, &empty))?;
    Ok(JointCounts { bins: sorter.bins.into_values().collect(), started: sorter.started })
}

#[derive(Clone)]
struct Sorter {
    most_crossings: u32,
    started: [u64; 2],
    /// By start, crossings, hand-ins and hand-outs, with sixteen bits for each.
    bins: BTreeMap<u64, CountBin>,
}

impl Recorder for Sorter {
    fn add(&mut self, batch: &Batch, _: &mut Terms) {
        let (start, baseline, timed) = (batch.start, batch.baseline(), batch.timed(0));
        self.started[start as usize] += batch.sessions as u64;
        for i in 0..batch.sessions {
            let counts = |ledger: &Ledger| {
                let hand_ins = ledger.whole_hand_ins[i] + ledger.last_hand_in[i];
                (hand_ins as u32, ledger.hand_outs[i] as u32)
            };
            let ((entries, exits), (hand_ins, hand_outs)) = (counts(baseline), counts(timed));
            let crossings = entries.saturating_add(exits);
            if crossings > self.most_crossings {
                continue;
            }
            let parts = [start as u32, crossings, hand_ins, hand_outs];
            let key = parts.into_iter().fold(0, |key, part| key << 16 | u64::from(part));
            let bin = self.bins.entry(key).or_insert_with(|| CountBin {
                start,
                crossings,
                hand_ins,
                handovers: ByAccounting {
                    published: hand_ins + exits,
                    specified: hand_ins + hand_outs,
                },
                sessions: 0,
                baseline: FemtoTime::default(),
                timed: FemtoTime::default(),
            });
            bin.absorb(1, &FemtoTime::of(baseline, i), &FemtoTime::of(timed, i));
        }
    }

    fn merge(&mut self, other: &Self) {
        self.started = [0, 1].map(|start| self.started[start] + other.started[start]);
        for (&key, theirs) in &other.bins {
            let absorb =
                |ours: &mut CountBin| ours.absorb(theirs.sessions, &theirs.baseline, &theirs.timed);
            self.bins.entry(key).and_modify(absorb).or_insert(*theirs);
        }
    }
}

impl CountBin {
    fn absorb(&mut self, sessions: u64, baseline: &FemtoTime, timed: &FemtoTime) {
        self.sessions += sessions;
        self.baseline.absorb(baseline);
        self.timed.absorb(timed);
    }
}

impl FemtoTime {
    fn of(ledger: &Ledger, i: usize) -> Self {
        let (first, whole, last) =
            (ledger.first_time[i], ledger.whole_time[i], ledger.last_time[i]);
        let [first, whole, last, total] =
            [first, whole, last, first + whole + last].map(|sum| Sums { sum, squares: sum * sum });
        Self { first, whole, last, total }
    }

    fn absorb(&mut self, other: &Self) {
        let ours = [&mut self.first, &mut self.whole, &mut self.last, &mut self.total];
        for (ours, theirs) in
            ours.into_iter().zip([other.first, other.whole, other.last, other.total])
        {
            ours.sum += theirs.sum;
            ours.squares += theirs.squares;
        }
    }
}
