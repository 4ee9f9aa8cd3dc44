//! Drops the fewest rows that put each run's clock in order.
//!
//! The rows to keep are a longest subsequence whose times never fall, found as in Fredman (Discrete
//! Mathematics 11(1), 1975). To bound the memory, a row's fate is settled once
//! [`ROWS_LOOKED_AHEAD`] more have been seen.

use crate::error::Fault;
use crate::limits::ROWS_LOOKED_AHEAD;
use crate::micros::{DAY, Micros};
use crate::time::entry::{Entry, Occurrences, passes_midnight};
use crate::time::timeline::Timeline;

#[derive(Clone, Default)]
pub(crate) struct Order {
    pending: Vec<Entry>,
    /// For each value of the run column.
    runs: Vec<RunClock>,
    pub dropped: Occurrences,
    /// The most rows of one run that were dropped with none kept between them.
    pub longest_stretch: u64,
}

#[derive(Clone, Default)]
struct RunClock {
    /// The time of the latest row that was kept.
    floor: Option<Micros>,
    /// The rows dropped since then.
    stretch: u64,
    /// The times of the latest two rows, with their midnights added. The later one is first.
    latest: [Option<Micros>; 2],
    days: Micros,
}

impl RunClock {
    /// Adds the midnights passed to a time of day. A mistyped time may seem to pass one, so that
    /// is undone if the next row carries on from the one before it.
    fn with_days(&mut self, time: Micros) -> Micros {
        if let [Some(last), before] = self.latest {
            let step = time + self.days - last;
            let resumes = |before| (0..DAY / 24).contains(&(time + self.days - DAY - before));
            if step > DAY / 2 && before.is_some_and(resumes) {
                self.days -= DAY;
            } else if passes_midnight(step) && before.is_none_or(|b| time + self.days < b) {
                self.days += DAY;
            }
        }
        self.latest = [Some(time + self.days), self.latest[0]];
        time + self.days
    }
}

impl Order {
    #[inline(never)]
    pub fn add(&mut self, mut entry: Entry, timeline: &mut Timeline) -> Result<(), Fault> {
        if entry.run >= self.runs.len() {
            self.runs.resize(entry.run + 1, RunClock::default());
        }
        if std::mem::take(&mut entry.is_time_of_day) {
            entry.time = entry.time.map(|time| self.runs[entry.run].with_days(time));
        }
        self.pending.push(entry);
        if self.pending.len() == 2 * ROWS_LOOKED_AHEAD {
            self.settle(ROWS_LOOKED_AHEAD, timeline)?;
        }
        Ok(())
    }

    pub fn finish(&mut self, timeline: &mut Timeline) -> Result<(), Fault> {
        self.settle(self.pending.len(), timeline)
    }

    /// Keeps or drops the first `count` pending rows.
    fn settle(&mut self, count: usize, timeline: &mut Timeline) -> Result<(), Fault> {
        let time = |at: usize| self.pending[at].time.unwrap_or(0);
        let run = |at: usize| self.pending[at].run;
        let mut rows: Vec<_> = (0..self.pending.len()).collect();
        rows.retain(|&at| Some(time(at)) >= self.runs[run(at)].floor);
        rows.sort_by_key(|&at| run(at));
        let mut is_kept = vec![false; self.pending.len()];
        for own in rows.chunk_by(|&a, &b| run(a) == run(b)) {
            let times: Vec<_> = own.iter().map(|&at| time(at)).collect();
            longest_in_order(&times).into_iter().for_each(|place| is_kept[own[place]] = true);
        }
        for (entry, is_kept) in self.pending.drain(..count).zip(is_kept) {
            let clock = &mut self.runs[entry.run];
            if is_kept {
                (clock.floor, clock.stretch) = (entry.time, 0);
                timeline.add(entry)?;
            } else {
                clock.stretch += 1;
                self.longest_stretch = self.longest_stretch.max(clock.stretch);
                self.dropped.add(entry.line);
            }
        }
        Ok(())
    }
}

/// The places of a longest subsequence that never falls. Of rows that serve equally, the earlier
/// is kept, except at the very end, where a leap ahead would otherwise never be undone.
fn longest_in_order(times: &[Micros]) -> Vec<usize> {
    // `starts[k]` is the latest time at which k + 1 rows in order can start.
    let (mut starts, mut followers) = (Vec::new(), vec![0; times.len()]);
    for (place, &time) in times.iter().enumerate().rev() {
        followers[place] = starts.partition_point(|&start| start >= time);
        match starts.get_mut(followers[place]) {
            Some(start) => *start = time,
            None => starts.push(time),
        }
    }
    let (mut kept, mut from, mut floor) = (Vec::new(), 0, Micros::MIN);
    for needed in (0..starts.len()).rev() {
        let mut able =
            (from..times.len()).filter(|&at| followers[at] == needed && times[at] >= floor);
        let next = if needed == 0 { able.min_by_key(|&at| times[at]) } else { able.next() };
        let Some(next) = next else { break };
        (from, floor) = (next + 1, times[next]);
        kept.push(next);
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_choice_of_rows_keeps_more() {
        for code in 0..4_i64.pow(6) {
            let times: Vec<_> = (0..6).map(|place| code >> (2 * place) & 3).collect();
            let chosen = |set: u32| (0..6).filter(move |at| set >> at & 1 == 1);
            let in_order = (0..64).filter(|&set| chosen(set).map(|at| times[at]).is_sorted());
            let kept = longest_in_order(&times);
            assert!(kept.is_sorted_by(|&a, &b| a < b && times[a] <= times[b]), "{times:?}");
            assert_eq!(Some(kept.len() as u32), in_order.map(u32::count_ones).max(), "{times:?}");
        }
    }
}
