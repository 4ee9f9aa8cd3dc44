//! Turns the rows of one file into runs of stays.

use femtocheck_model::Layer;

use crate::error::Fault;
use crate::limits::{MAX_CLOCK, MAX_RUNS, MAX_STAYS};
use crate::micros::{DAY, Micros, SECOND, from_seconds};
use crate::options::LogFormat;
use crate::time::entry::{Entry, passes_midnight};
use crate::time::gaps::{Finished, Record, Splits};
use crate::time::jitter::{Jitter, StepBack};
use crate::time::signs::Signs;
use crate::time::steps::{Step, Steps};
use crate::time::track::{Last, Track};

/// By default, visits with no layer split their run if they last longer than this.
const LONGEST_OUTAGE: Micros = 60 * SECOND;

#[derive(Clone)]
pub(crate) struct Timeline {
    record: Record,
    /// For each value of the run column, its latest track, or `usize::MAX`.
    current: Vec<usize>,
    jitter: Jitter,
    split_backwards: bool,
    room: usize,
}

impl Timeline {
    /// `room` is how many more stays may be read.
    pub fn new(format: &LogFormat, lists_visits: bool, room: usize) -> Self {
        let max_gap = format.max_gap.map(|limit| from_seconds(limit) as Micros);
        Self {
            record: Record {
                tracks: Vec::new(),
                steps: Steps::new(max_gap),
                signs: Signs::default(),
                splits: Splits::default(),
                max_gap,
                lists_visits,
                gaps_are_macro: format.gaps_are_macro,
            },
            current: Vec::new(),
            jitter: Jitter::default(),
            split_backwards: format.split_backwards,
            room,
        }
    }

    #[inline]
    pub fn signs(&self) -> &Signs {
        &self.record.signs
    }

    #[inline(always)]
    pub fn add(&mut self, mut entry: Entry) -> Result<(), Fault> {
        let index = self.current.get(entry.run).copied().unwrap_or(usize::MAX);
        let Some(track) = self.record.tracks.get_mut(index) else { return self.start_run(entry) };
        let mut step = 0;
        if let Some(time) = &mut entry.time {
            *time += track.days;
            step = *time - track.last.time;
            if entry.is_time_of_day {
                if passes_midnight(step) {
                    (track.days, *time, step) = (track.days + DAY, *time + DAY, step + DAY);
                } else if track.days > 0 && (DAY - 60 * SECOND..DAY).contains(&step) {
                    // The clock jitters back over the midnight that it has just passed.
                    step -= DAY;
                }
            }
            if step < 0 {
                return self.step_back(index, entry, -step);
            }
        }
        match entry.duration {
            Some(duration) => self.add_visit(index, entry, step, duration),
            None => self.add_sample(index, &entry, step),
        }
    }

    #[inline(always)]
    fn add_sample(&mut self, index: usize, entry: &Entry, step: Micros) -> Result<(), Fault> {
        let Record { tracks, steps, signs, .. } = &mut self.record;
        let (track, line) = (&mut tracks[index], entry.line);
        let changes_layer = entry.layer != track.last.layer;
        signs.joints += 1;
        if step > 0 {
            let (stay, from) = (track.starts.len() - 1, track.end);
            steps.add(Step { length: step, line, run: index, stay, from, changes_layer })?;
            signs.value_repeats += u64::from(track.repeats_value);
            signs.cell_repeats += u64::from(track.repeats_cell);
            track.repeats_value = entry.value == track.last.value;
            track.repeats_cell = track.repeats_value && entry.cell == track.last.cell;
        }
        let span = track.end;
        (track.end, track.last) = (track.end + step, Last::of(entry));
        check_length(track, line)?;
        if changes_layer {
            let span = span - track.starts[track.starts.len() - 1];
            signs.end_stay(span, step.min(track.entered_by), line);
            track.entered_by = step;
            track.starts.push(track.end);
            self.take_room(line)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn add_visit(
        &mut self,
        index: usize,
        entry: Entry,
        step: Micros,
        duration: Micros,
    ) -> Result<(), Fault> {
        let Record { tracks, steps, signs, splits, max_gap, gaps_are_macro, .. } = &mut self.record;
        let (track, line) = (&mut tracks[index], entry.line);
        let (before, unseen) = (track.last.duration, std::mem::take(&mut track.unseen));
        let hole = entry.time.map_or(0, |_| step - before - unseen);
        signs.joints += 1;
        if max_gap.map_or(unseen > LONGEST_OUTAGE, |limit| hole + unseen > limit) {
            splits.add_gap(line, hole.max(0) + unseen);
            return self.start_run(entry);
        }
        if -hole > SECOND.max(before / 10) {
            signs.overlaps.add(line);
        }
        let stays_before = track.starts.len();
        if hole > 0 && *gaps_are_macro {
            if std::mem::replace(&mut track.last.layer, Layer::Macro) == Layer::Femto {
                track.starts.push(track.end);
            }
            track.end += hole;
        }
        let changes_layer = entry.layer != track.last.layer;
        if hole > 0 && !*gaps_are_macro {
            let (stay, from) = (track.starts.len() - 1, track.end);
            steps.add(Step { length: hole, line, run: index, stay, from, changes_layer })?;
        }
        if changes_layer {
            track.starts.push(track.end);
        }
        let new_stays = track.starts.len() - stays_before;
        signs.joined += u64::from(new_stays == 0);
        (track.end, track.last) = (track.end + duration, Last::of(&entry));
        check_length(track, line)?;
        (0..new_stays).try_for_each(|_| self.take_room(line))
    }

    /// Notes the length of a visit that is skipped because it has no layer.
    pub fn skip_visit(&mut self, run: usize, duration: Micros) {
        if let Some(track) = self.current.get(run).and_then(|&at| self.record.tracks.get_mut(at)) {
            track.unseen = (track.unseen + duration).min(MAX_CLOCK as Micros * SECOND);
        }
    }

    #[cold]
    fn step_back(&mut self, index: usize, mut entry: Entry, by: Micros) -> Result<(), Fault> {
        let track = &self.record.tracks[index];
        let step = StepBack { by, line: entry.line, earlier_line: track.last.line };
        if self.split_backwards {
            self.record.splits.backward.add(entry.line);
            return self.start_run(Entry { time: Some(track.last.time - by), ..entry });
        } else if self.record.lists_visits {
            return Err(step.refusal());
        }
        self.jitter.add(step)?;
        // A late row from just before a change of layer must not undo that change.
        if entry.layer != track.last.layer && track.starts.len() > 1 && track.span() == 0 {
            self.record.signs.nearly_tied.add(entry.line);
            self.record.signs.tied += 1;
            return Ok(());
        }
        entry.time = Some(track.last.time);
        self.add_sample(index, &entry, 0)?;
        self.record.tracks[index].last.line = step.earlier_line;
        Ok(())
    }

    #[cold]
    fn start_run(&mut self, entry: Entry) -> Result<(), Fault> {
        let tracks = &mut self.record.tracks;
        if tracks.len() == MAX_RUNS {
            return Err(Fault::too_many_runs(entry.line));
        }
        self.current.resize(self.current.len().max(entry.run + 1), usize::MAX);
        let mut track = Track::new(&entry);
        // The entry's time already counts the midnights that the track before it passed.
        track.days = tracks.get(self.current[entry.run]).map_or(0, |before| before.days);
        self.current[entry.run] = tracks.len();
        tracks.push(track);
        self.take_room(entry.line)
    }

    fn take_room(&mut self, line: u64) -> Result<(), Fault> {
        let full = || Fault::at(line, format!("the logs hold more than {MAX_STAYS} stays"));
        self.room = self.room.checked_sub(1).ok_or_else(full)?;
        Ok(())
    }

    /// Fails if the clock stepped back by a tick or more.
    pub fn check_jitter(&mut self) -> Result<(), Fault> {
        self.record.splits.jitter = (self.jitter.steps, self.jitter.longest());
        self.jitter.check(self.record.jitter_limit())
    }

    /// Places the gaps. If there were too many to keep, it fails with the longest step that is no
    /// gap, for a second pass to use.
    pub fn finish(self) -> Result<Finished, Micros> {
        self.record.finish()
    }
}

#[inline]
fn check_length(track: &Track, line: u64) -> Result<(), Fault> {
    if track.end > 4 * MAX_CLOCK as Micros * SECOND {
        return Err(Fault::at(line, "the run lasts for thousands of years by here"));
    }
    Ok(())
}
