//! The steps between samples: their median, and the longest ones, in bounded memory.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use crate::error::Fault;
use crate::limits::{MAX_GAPS_IN_ONE_PASS, MAX_RUNS};
use crate::micros::Micros;

/// A step that may turn out to be a gap.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Step {
    pub length: Micros,
    /// The line of the sample that ends the step.
    pub line: u64,
    pub run: usize,
    /// Which of the run's stays the step starts in.
    pub stay: usize,
    pub from: Micros,
    pub changes_layer: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Steps {
    /// How often each positive length occurs, to four significant digits.
    counts: BTreeMap<Micros, u64>,
    /// The latest length and how many times in a row it came, not yet in `counts`.
    streak: (Micros, u64),
    longest: BinaryHeap<Reverse<Step>>,
    /// Every step longer than this is in `longest`.
    floor: Micros,
    has_fixed_floor: bool,
}

impl Steps {
    /// Keeps every step longer than `limit`; without one, as many of the longest as there is room for.
    pub fn new(limit: Option<Micros>) -> Self {
        Self { floor: limit.unwrap_or(0), has_fixed_floor: limit.is_some(), ..Self::default() }
    }

    #[inline(always)]
    pub fn add(&mut self, step: Step) -> Result<(), Fault> {
        if step.length != self.streak.0 {
            self.end_streak();
            self.streak.0 = step.length;
        }
        self.streak.1 += 1;
        if step.length > self.floor { self.keep(step) } else { Ok(()) }
    }

    fn keep(&mut self, step: Step) -> Result<(), Fault> {
        self.longest.push(Reverse(step));
        if !self.has_fixed_floor && self.longest.len() > MAX_GAPS_IN_ONE_PASS {
            self.floor = self.longest.pop().map_or(0, |Reverse(shortest)| shortest.length);
        }
        if self.longest.len() > MAX_RUNS {
            let cause =
                format!("the file holds more than {MAX_RUNS} gaps; is --max-gap too short?");
            return Err(Fault::at(step.line, cause));
        }
        Ok(())
    }

    fn end_streak(&mut self) {
        let (length, count) = std::mem::take(&mut self.streak);
        if count > 0 {
            let grain = 10i64.pow(length.ilog10().saturating_sub(3));
            *self.counts.entry((length + grain / 2) / grain * grain).or_default() += count;
        }
    }

    pub fn count(&self) -> u64 {
        self.counts.values().sum::<u64>() + self.streak.1
    }

    /// The median, and whether the middle half of the steps lies within a factor of two of it.
    pub fn median(&mut self) -> Option<(Micros, bool)> {
        self.end_streak();
        let last = self.count().checked_sub(1)?;
        let median = self.nth(last / 2)?.midpoint(self.nth(last.div_ceil(2))?);
        let (lower, upper) = (self.nth(last / 4)?, self.nth(last - last / 4)?);
        Some((median, 2 * lower >= median && upper <= 2 * median))
    }

    /// Whether a timer seems to write the rows: half of the steps are within a quarter of the
    /// median, or nearly all of many steps have one of three lengths.
    pub fn is_clocked(&mut self) -> bool {
        let Some((median, _)) = self.median() else { return false };
        let near = self.counts.range(median - median / 4..=median + median / 4);
        let mut counts: Vec<_> = self.counts.values().copied().collect();
        counts.sort_unstable_by_key(|&count| Reverse(count));
        let (all, commonest) = (self.count(), counts.iter().take(3).sum::<u64>());
        2 * near.map(|(_, count)| count).sum::<u64>() >= all
            || all >= 20 && 10 * commonest >= 9 * all
    }

    pub fn count_over(&mut self, limit: Micros) -> u64 {
        self.end_streak();
        self.counts.range(limit + 1..).map(|(_, count)| count).sum()
    }

    fn nth(&self, place: u64) -> Option<Micros> {
        let mut passed = 0;
        let reaches = |(_, count): &(_, &u64)| {
            passed += **count;
            passed > place
        };
        self.counts.iter().find(reaches).map(|(length, _)| *length)
    }

    /// The earliest of the steps kept that is longer than `limit`.
    pub fn first_over(&self, limit: Micros) -> Option<Step> {
        let steps = self.longest.iter().map(|&Reverse(step)| step);
        steps.filter(|step| step.length > limit).min_by_key(|step| step.line)
    }

    /// The steps longer than `limit` in order of run and line, or None if some were not kept.
    pub fn longer_than(self, limit: Micros) -> Option<Vec<Step>> {
        let steps = self.longest.into_iter().map(|Reverse(step)| step);
        let mut gaps: Vec<_> = steps.filter(|step| step.length > limit).collect();
        gaps.sort_unstable_by_key(|gap| (gap.run, gap.line));
        (self.floor <= limit).then_some(gaps)
    }
}
