//! Turns the rows of one file into runs of stays.

use femtocheck_model::Layer;

use crate::error::Fault;
use crate::limits::{MAX_CLOCK, MAX_RUNS, MAX_STAYS};
use crate::micros::{DAY, Micros, SECOND, from_seconds, in_seconds, seconds};
use crate::options::LogFormat;
use crate::run::layer_of_stay;
use crate::steps::{Step, Steps};
use crate::tally::Tally;

/// By default, a gap is a step this many times the median.
const GAP_IN_STEPS: Micros = 60;

/// Dates read in the wrong order jump by at least this much at midnight.
pub(crate) const LEAP: Micros = 25 * DAY;

/// One row of data.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub line: u64,
    /// Which value of the run column.
    pub run: usize,
    pub layer: Layer,
    /// Which value of the layer column. Several can mean the same layer.
    pub value: usize,
    pub time: Option<Micros>,
    pub is_time_of_day: bool,
    pub duration: Option<Micros>,
}

/// What is kept of a run's latest row.
#[derive(Clone)]
struct Last {
    line: u64,
    layer: Layer,
    value: usize,
    /// 0 in a log without times.
    time: Micros,
    /// 0 in a log without durations.
    duration: Micros,
}

impl Last {
    #[inline]
    fn of(entry: &Entry) -> Self {
        let (time, duration) = (entry.time.unwrap_or(0), entry.duration.unwrap_or(0));
        Self { line: entry.line, layer: entry.layer, value: entry.value, time, duration }
    }
}

#[derive(Clone)]
struct Run {
    /// Which value of the run column.
    origin: usize,
    first_layer: Layer,
    /// When each stay starts. Layers alternate.
    starts: Vec<Micros>,
    end: Micros,
    last: Last,
    /// What is added to times of day for the midnights passed.
    days: Micros,
    repeats_value: bool,
}

#[derive(Clone)]
pub(crate) struct Timeline {
    runs: Vec<Run>,
    /// For each value of the run column, its latest run.
    current: Vec<usize>,
    steps: Steps,
    max_gap: Option<Micros>,
    split_backwards: bool,
    /// Steps after which the layer column reads the same, leaving out the last of each run.
    repeats: u64,
    room: usize,
    splits: Splits,
}

/// Where runs were split: the first line of each kind of place, and how many there are.
#[derive(Clone, Default)]
pub(crate) struct Splits {
    pub backward: Option<(u64, u64)>,
    pub gaps: Option<(u64, u64)>,
    pub longest_gap: Micros,
    /// Where a log of changes, which is never split, first jumps by weeks.
    pub leap: Option<Step>,
}

impl Splits {
    /// How often the clock jumps.
    pub fn count(&self) -> u64 {
        let splits: u64 = [self.backward, self.gaps].iter().flatten().map(|(_, count)| count).sum();
        splits + u64::from(self.leap.is_some())
    }
}

pub(crate) struct Finished {
    pub tally: Tally,
    pub splits: Splits,
    /// The median positive step between rows.
    pub step: Option<Micros>,
    /// Whether rows come at a steady rate, and not as events happen.
    pub is_regular: bool,
    pub only_changes: bool,
    pub max_gap: Option<Micros>,
}

impl Timeline {
    /// `room` is how many more stays may be read.
    pub fn new(format: &LogFormat, room: usize) -> Self {
        let max_gap = format.max_gap.map(|limit| from_seconds(limit) as Micros);
        Self {
            runs: Vec::new(),
            current: Vec::new(),
            steps: Steps::new(max_gap),
            max_gap,
            split_backwards: format.split_backwards,
            repeats: 0,
            room,
            splits: Splits::default(),
        }
    }

    #[inline]
    pub fn add(&mut self, mut entry: Entry) -> Result<(), Fault> {
        let Some(&index) = self.current.get(entry.run) else { return self.start_run(entry) };
        let run = &mut self.runs[index];
        let mut step = 0;
        if let Some(time) = &mut entry.time {
            step = *time + run.days - run.last.time;
            if entry.is_time_of_day && (-DAY..-DAY / 2).contains(&step) {
                run.days += DAY;
                step += DAY;
            }
            if step < 0 {
                let earlier_line = run.last.line;
                return self.step_back(entry, -step, earlier_line);
            }
            *time += run.days;
        }
        let changes_layer = entry.layer != run.last.layer;
        let (start, end) = match entry.duration {
            Some(duration) => (run.end, run.end + duration),
            None => (run.end + step, run.end + step),
        };
        if entry.duration.is_some() {
            let before = run.last.duration;
            if self.max_gap.is_some_and(|limit| step - before > limit) {
                self.splits.gaps.get_or_insert((entry.line, 0)).1 += 1;
                self.splits.longest_gap = self.splits.longest_gap.max(step - before);
                return self.start_run(entry);
            }
        } else if step > 0 {
            let (line, stay, from) = (entry.line, run.starts.len() - 1, run.end);
            self.steps.add(Step { length: step, line, run: index, stay, from, changes_layer });
            self.repeats += u64::from(run.repeats_value);
            run.repeats_value = entry.value == run.last.value;
        }
        if end > 4 * MAX_CLOCK as Micros * SECOND {
            return Err(Fault::at(entry.line, "the run lasts for thousands of years by here"));
        }
        (run.end, run.last) = (end, Last::of(&entry));
        if changes_layer {
            run.starts.push(start);
            self.take_room(entry.line)?;
        }
        Ok(())
    }

    #[cold]
    fn step_back(&mut self, entry: Entry, by: Micros, earlier_line: u64) -> Result<(), Fault> {
        if self.split_backwards {
            self.splits.backward.get_or_insert((entry.line, 0)).1 += 1;
            return self.start_run(entry);
        }
        let cause = format!(
            "the clock runs backwards, by {} since line {earlier_line}. If the file mixes several \
             phones or drives, name their column with --run; if the column holds lengths of \
             stays, name it with --duration; otherwise sort the rows, or pass --split-backwards to \
             start a new run here",
            in_seconds(seconds(by))
        );
        Err(Fault::at(entry.line, cause))
    }

    #[cold]
    fn start_run(&mut self, entry: Entry) -> Result<(), Fault> {
        if self.runs.len() == MAX_RUNS {
            return Err(too_many_runs(entry.line));
        }
        self.current.resize(self.current.len().max(entry.run + 1), 0);
        self.current[entry.run] = self.runs.len();
        self.runs.push(Run {
            origin: entry.run,
            first_layer: entry.layer,
            starts: vec![0],
            end: entry.duration.unwrap_or(0),
            last: Last::of(&entry),
            days: 0,
            repeats_value: false,
        });
        self.take_room(entry.line)
    }

    fn take_room(&mut self, line: u64) -> Result<(), Fault> {
        let full = || Fault::at(line, format!("the logs hold more than {MAX_STAYS} stays"));
        self.room = self.room.checked_sub(1).ok_or_else(full)?;
        Ok(())
    }

    /// Fails with the limit on gaps, if there were too many to place without knowing it before.
    pub fn finish(mut self) -> Result<Finished, Micros> {
        let (step, is_regular) = self.steps.median().unzip();
        let is_regular = is_regular == Some(true);
        // A stray repeat does not turn a list of changes into a log of samples.
        let only_changes = step.is_some() && 20 * self.repeats <= self.steps.count();
        let default = step.map(|step| step.saturating_mul(GAP_IN_STEPS));
        let max_gap = self.max_gap.or(default).filter(|_| !only_changes);
        if only_changes {
            self.splits.leap = default.and_then(|limit| self.steps.first_over(limit.max(LEAP)));
        }
        let gaps = match max_gap {
            Some(limit) => self.steps.longer_than(limit).ok_or(limit)?,
            None => Vec::new(),
        };
        if let Some(first) = gaps.iter().map(|gap| gap.line).min() {
            self.splits.gaps = Some((first, gaps.len() as u64));
            self.splits.longest_gap = gaps.iter().map(|gap| gap.length).max().unwrap_or(0);
        }
        let mut tally = Tally::default();
        let mut gaps = &gaps[..];
        for (index, run) in self.runs.into_iter().enumerate() {
            let own;
            (own, gaps) = gaps.split_at(gaps.partition_point(|gap| gap.run == index));
            run.count_into(&mut tally, own);
        }
        Ok(Finished { tally, splits: self.splits, step, is_regular, only_changes, max_gap })
    }
}

pub(crate) fn too_many_runs(line: u64) -> Fault {
    Fault::at(line, format!("the file holds more than {MAX_RUNS} runs; is --run the right column?"))
}

impl Run {
    /// Counts each piece between gaps as a run of its own.
    fn count_into(self, tally: &mut Tally, gaps: &[Step]) {
        let layer = |stay| layer_of_stay(self.first_layer, stay);
        let (mut first, mut start) = (0, 0);
        for gap in gaps {
            tally.add_run(
                self.origin,
                layer(first),
                start,
                &self.starts[first + 1..=gap.stay],
                gap.from,
            );
            (first, start) = (gap.stay + usize::from(gap.changes_layer), gap.from + gap.length);
        }
        tally.add_run(self.origin, layer(first), start, &self.starts[first + 1..], self.end);
    }
}
