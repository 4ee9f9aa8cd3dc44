//! Decides, once all rows are in, which long steps are gaps in the record and which are stays.

use crate::micros::{DAY, Micros, SECOND};
use crate::time::entry::Occurrences;
use crate::time::signs::{MOMENT, Signs};
use crate::time::steps::{Step, Steps};
use crate::time::tally::Tally;
use crate::time::track::{Cut, Track};

/// By default, a gap is a step this many times the median.
const GAP_IN_STEPS: Micros = 60;

/// Dates read in the wrong order jump by at least this much at midnight.
pub(crate) const LEAP: Micros = 25 * DAY;

/// Fewer steps than this show no rhythm.
const FEWEST_STEPS: u64 = 4;

/// All that was kept of a file's rows.
#[derive(Clone)]
pub(crate) struct Record {
    pub tracks: Vec<Track>,
    /// The steps between samples, or the holes between visits.
    pub steps: Steps,
    pub signs: Signs,
    pub splits: Splits,
    pub max_gap: Option<Micros>,
    pub lists_visits: bool,
    pub gaps_are_macro: bool,
}

/// Why a log's rows were written.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Rhythm {
    Visits,
    /// The layer was looked at from time to time.
    Samples,
    /// Nearly every row changes the layer column.
    LayerChanges,
    /// Nearly every row names a new cell.
    CellChanges,
    /// Rows often change something, and are not evenly spaced throughout, so they are probably events.
    LikelyEvents,
}

/// Where the clock jumps.
#[derive(Clone, Default)]
pub(crate) struct Splits {
    pub backward: Occurrences,
    pub gaps: Occurrences,
    pub longest_gap: Micros,
    /// The small steps back, and the longest of them.
    pub jitter: (Occurrences, Micros),
    /// The first step that would be a gap between samples, in a log of events. In a log that only
    /// changes layer, it is the first jump by weeks.
    pub long_step: Option<Step>,
    /// The holes of over a second between visits that were taken for rounding.
    pub small_holes: u64,
}

impl Splits {
    pub fn add_gap(&mut self, line: u64, length: Micros) {
        self.gaps.add(line);
        self.longest_gap = self.longest_gap.max(length);
    }

    /// How often the clock jumps.
    pub fn count(&self) -> u64 {
        let leaps = self.long_step.filter(|step| step.length > LEAP);
        self.backward.count + self.gaps.count + u64::from(leaps.is_some())
    }
}

pub(crate) struct Finished {
    pub tally: Tally,
    pub splits: Splits,
    pub signs: Signs,
    pub rhythm: Rhythm,
    /// The median positive step between rows that are not visits.
    pub step: Option<Micros>,
    /// How many such steps there are.
    pub step_count: u64,
    /// Whether rows come at a steady rate, and not as events happen.
    pub is_regular: bool,
    /// Whether the rate is steady, or repeats a short pattern as interleaved phones do.
    pub is_clocked: bool,
    /// Whether rows come in bursts, with pauses far longer than a [`MOMENT`] between them.
    pub has_pauses: bool,
    pub max_gap: Option<Micros>,
}

impl Record {
    /// A step back that is shorter than this is jitter.
    pub fn jitter_limit(&mut self) -> Micros {
        let Some((step, is_regular)) = self.steps.median() else { return 0 };
        let is_sampled = is_regular && self.steps.count() >= FEWEST_STEPS;
        if is_sampled && self.rhythm() == Rhythm::Samples { step } else { step.min(SECOND) }
    }

    fn rhythm(&mut self) -> Rhythm {
        let (count, Signs { value_repeats, cell_repeats, .. }) = (self.steps.count(), &self.signs);
        let has_cells = self.signs.may_be_events() && !self.gaps_are_macro;
        // A stray repeat does not turn a list of changes into a log of samples.
        if self.lists_visits {
            Rhythm::Visits
        } else if count > 0 && 20 * value_repeats <= count {
            Rhythm::LayerChanges
        } else if has_cells && count >= FEWEST_STEPS && 20 * cell_repeats <= count {
            Rhythm::CellChanges
        } else if has_cells
            && count >= 2 * FEWEST_STEPS
            && 3 * cell_repeats <= 2 * count
            && !self.steps.is_clocked()
        {
            Rhythm::LikelyEvents
        } else {
            Rhythm::Samples
        }
    }

    /// Events may come evenly, as cells pass on a drive. If half of the rows change the layer, and
    /// not just to flip back, a step over `long` is more likely a stay than a gap.
    fn sits_between_events(&mut self, long: Micros) -> bool {
        let Signs { changes, joints, single, .. } = self.signs;
        !self.gaps_are_macro
            && self.steps.count() >= 2 * FEWEST_STEPS
            && 2 * changes >= joints
            && 4 * single.count < 3 * changes
            && self.steps.count_over(long) > 0
    }

    /// Visits whose ends were rounded, or taken from samples, all have small holes between them.
    fn longest_usual_hole(&self, median: Micros) -> Micros {
        let count = self.steps.count();
        let are_usual = count >= FEWEST_STEPS && 4 * count >= self.signs.joints;
        if are_usual && median <= 60 * SECOND { SECOND.max(2 * median) } else { SECOND }
    }

    /// Places the gaps. If there were too many to keep, it fails with the longest step that is no
    /// gap, for a second pass to use.
    pub fn finish(mut self) -> Result<Finished, Micros> {
        let (median, is_regular) = self.steps.median().unzip();
        let long = median.map(|step| step.saturating_mul(GAP_IN_STEPS));
        let rhythm = match self.rhythm() {
            Rhythm::Samples if long.is_some_and(|long| self.sits_between_events(long)) => {
                Rhythm::LikelyEvents
            }
            rhythm => rhythm,
        };
        let max_gap = match rhythm {
            Rhythm::Visits => self.max_gap.or(median.map(|hole| self.longest_usual_hole(hole))),
            Rhythm::Samples => self.max_gap.or(long),
            Rhythm::CellChanges | Rhythm::LikelyEvents => self.max_gap,
            Rhythm::LayerChanges => None,
        };
        if max_gap.is_none() {
            let least = if rhythm == Rhythm::LayerChanges { LEAP } else { 0 };
            self.splits.long_step = long.and_then(|long| self.steps.first_over(long.max(least)));
        }
        let (step_count, is_clocked) = (self.steps.count(), self.steps.is_clocked());
        let has_pauses = 100 * self.steps.count_over(10 * MOMENT) >= step_count;
        let holes = self.steps.count_over(SECOND);
        let gaps = match max_gap {
            Some(limit) => self.steps.longer_than(limit).ok_or(limit)?,
            None => Vec::new(),
        };
        gaps.iter().for_each(|gap| self.splits.add_gap(gap.line, gap.length));
        if self.lists_visits && self.max_gap.is_none() {
            self.splits.small_holes = holes.saturating_sub(gaps.len() as u64);
            self.signs.joined -= gaps.iter().filter(|gap| !gap.changes_layer).count() as u64;
        }
        let cut = match (self.lists_visits, self.gaps_are_macro) {
            (true, _) => Cut::Visits,
            (false, true) => Cut::Macro,
            (false, false) => Cut::Samples,
        };
        let (mut tally, mut gaps) = (Tally::default(), &gaps[..]);
        for (index, track) in self.tracks.into_iter().enumerate() {
            let own;
            (own, gaps) = gaps.split_at(gaps.partition_point(|gap| gap.run == index));
            track.count_into(&mut tally, own, cut);
        }
        Ok(Finished {
            tally,
            splits: self.splits,
            signs: self.signs,
            rhythm,
            step: median.filter(|_| !self.lists_visits),
            step_count,
            is_regular: is_regular == Some(true),
            is_clocked,
            has_pauses,
            max_gap,
        })
    }
}
