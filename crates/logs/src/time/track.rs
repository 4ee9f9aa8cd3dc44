//! One run while it is being read, before its gaps are known.

use femtocheck_model::Layer;

use crate::micros::Micros;
use crate::run::layer_of_stay;
use crate::time::entry::Entry;
use crate::time::steps::Step;
use crate::time::tally::Tally;

/// What is kept of a run's latest row.
#[derive(Clone)]
pub(crate) struct Last {
    pub line: u64,
    pub layer: Layer,
    pub value: usize,
    pub cell: u64,
    /// 0 in a log without times.
    pub time: Micros,
    /// 0 in a log without durations.
    pub duration: Micros,
}

impl Last {
    #[inline]
    pub fn of(entry: &Entry) -> Self {
        let Entry { line, layer, value, cell, .. } = *entry;
        let (time, duration) = (entry.time.unwrap_or(0), entry.duration.unwrap_or(0));
        Self { line, layer, value, cell, time, duration }
    }
}

#[derive(Clone)]
pub(crate) struct Track {
    /// Which value of the run column.
    origin: usize,
    first_layer: Layer,
    /// When each stay starts. Layers alternate.
    pub starts: Vec<Micros>,
    pub end: Micros,
    pub last: Last,
    /// What is added to times of day for the midnights passed.
    pub days: Micros,
    /// The step with which the latest stay began.
    pub entered_by: Micros,
    /// The length of the visits with no layer since the latest row.
    pub unseen: Micros,
    pub repeats_value: bool,
    pub repeats_cell: bool,
}

/// What becomes of a gap.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cut {
    /// It splits a run of samples.
    Samples,
    /// It splits a run of visits, whose clock leaves out the time between them.
    Visits,
    /// It is spent in the macrocell.
    Macro,
}

impl Track {
    pub fn new(entry: &Entry) -> Self {
        Self {
            origin: entry.run,
            first_layer: entry.layer,
            starts: vec![0],
            end: entry.duration.unwrap_or(0),
            last: Last::of(entry),
            days: 0,
            entered_by: Micros::MAX,
            unseen: 0,
            repeats_value: false,
            repeats_cell: false,
        }
    }

    /// The time from the start of the latest stay to the latest row.
    pub fn span(&self) -> Micros {
        self.end - self.starts.last().unwrap_or(&0)
    }

    /// Adds the stays to `tally`. `gaps` are this run's own, in order.
    pub fn count_into(self, tally: &mut Tally, gaps: &[Step], cut: Cut) {
        let (mut gaps, mut from, mut opens_run) = (gaps.iter().peekable(), 0, true);
        for (stay, &end) in self.starts[1..].iter().chain([&self.end]).enumerate() {
            let (layer, mut is_over) = (layer_of_stay(self.first_layer, stay), false);
            while let Some(gap) = gaps.next_if(|gap| gap.stay == stay) {
                tally.add(opens_run.then_some(self.origin), layer, gap.from - from);
                if cut == Cut::Macro {
                    tally.add(None, Layer::Macro, gap.length);
                }
                from = gap.from + if cut == Cut::Visits { 0 } else { gap.length };
                (opens_run, is_over) = (cut != Cut::Macro, gap.changes_layer);
            }
            if !is_over {
                tally.add(std::mem::take(&mut opens_run).then_some(self.origin), layer, end - from);
            }
            from = end;
        }
    }
}
