//! Divides the logs into the parts that are resampled and held out.
//!
//! Stays of one phone resemble each other, so a part is a whole run wherever there are enough runs.

use femtocheck_digits::round_significant;
use femtocheck_logs::Logs;
use femtocheck_model::Layer;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::Serialize;
use statrs::distribution::{ContinuousCDF, StudentsT};

use super::grid::Grid;
use super::tally::{Counter, Tally};

/// More runs than this are dealt into this many groups, which are then resampled as runs are.
const MOST_PARTS: usize = 100;

/// Fewer effective runs than this cannot show how much runs differ.
const FEWEST_RUNS: f64 = 2.5;

/// The blocks of consecutive stays: few enough to be nearly independent of each other, and enough
/// to measure a spread.
const BLOCKS: usize = 20;

/// What the intervals and the held-out check take to be independent.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Resampling {
    /// What is drawn.
    pub unit: ResamplingUnit,
    /// The runs in the logs. The pieces that gaps split a record into count as one run.
    pub runs: u64,
    /// How many runs of equal size they are worth, going by their handovers.
    pub effective_runs: f64,
}

/// What a resample draws.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ResamplingUnit {
    /// Whole runs.
    Runs,
    /// Blocks of consecutive stays, because nearly all the stays are in one or two runs.
    Blocks,
    /// Single stays, as [`Method::Fitted`](crate::Method::Fitted) does.
    Stays,
}

impl Resampling {
    /// By runs if there are enough of them, and otherwise by blocks.
    pub(crate) fn of(logs: &Logs) -> Self {
        let mut handovers = vec![0.0; logs.runs().map(|run| run.origin + 1).max().unwrap_or(0)];
        let mut is_seen = vec![false; handovers.len()];
        for run in logs.runs() {
            handovers[run.origin] += (run.lengths.len() - 1) as f64;
            is_seen[run.origin] = true;
        }
        let effective_runs = round_significant(effective_number(handovers.into_iter()), 3);
        let unit = if effective_runs >= FEWEST_RUNS {
            ResamplingUnit::Runs
        } else {
            ResamplingUnit::Blocks
        };
        Self { unit, runs: is_seen.into_iter().filter(|&seen| seen).count() as u64, effective_runs }
    }
}

/// One tally for each part.
pub(super) fn tallies(logs: &Logs, resampling: Resampling, grid: &Grid) -> Vec<Tally> {
    let in_small_cells = || {
        let stays = logs.runs().flat_map(|run| run.stays().map(move |stay| (run, stay)));
        stays.filter(|(_, stay)| stay.layer == Layer::Femto)
    };
    let counters = |count| (0..count).map(|_| Counter::new(grid)).collect::<Vec<_>>();
    let counters = if resampling.unit == ResamplingUnit::Runs {
        let mut origins: Vec<_> = logs.runs().map(|run| run.origin).collect();
        origins.sort_unstable();
        origins.dedup();
        let mut part_of = vec![0; origins.last().map_or(0, |last| last + 1)];
        origins.iter().zip(dealt(origins.len(), MOST_PARTS)).for_each(|(&at, to)| part_of[at] = to);
        let mut counters = counters(origins.len().min(MOST_PARTS));
        in_small_cells()
            .for_each(|(run, stay)| counters[part_of[run.origin]].add(stay, run.resolution));
        counters
    } else {
        let stays = in_small_cells().count();
        let blocks = BLOCKS.min(stays);
        let mut counters = counters(blocks);
        for (position, (run, stay)) in in_small_cells().enumerate() {
            counters[position * blocks / stays].add(stay, run.resolution);
        }
        counters
    };
    counters.into_iter().map(Counter::finish).collect()
}

/// The group of each of `count` items, dealt evenly in a shuffled order, so that no order in a file
/// can make the groups alike or unlike.
pub(super) fn dealt(count: usize, groups: usize) -> impl Iterator<Item = usize> {
    let mut dealt: Vec<_> = (0..groups as u8).cycle().take(count).collect();
    if count > groups {
        dealt.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(0));
    }
    dealt.into_iter().map(usize::from)
}

/// How many times each of `count` parts is drawn in one resample.
pub(super) fn drawn(count: usize, random: &mut Xoshiro256PlusPlus) -> Vec<f64> {
    let mut times = vec![0.0; count];
    (0..count).for_each(|_| times[random.random_range(0..count as u32) as usize] += 1.0);
    times
}

/// How much wider a 95% interval must be than resampling these parts suggests.
///
/// Resampling n parts shrinks the variance by (n − 1)/n, and a spread measured on n parts calls for
/// Student's t in place of the normal quantile.
pub(super) fn widening(parts: &[Tally]) -> f64 {
    const NORMAL_QUANTILE: f64 = 1.959_964;
    let n = effective_number(parts.iter().map(|part| part.visits)).max(2.0);
    let quantile = StudentsT::new(0.0, 1.0, n - 1.0).map_or(f64::NAN, |law| law.inverse_cdf(0.975));
    // Rounding hides the last bits, which statrs takes from the system's maths library.
    round_significant((n / (n - 1.0)).sqrt() * quantile / NORMAL_QUANTILE, 4)
}

/// Kish's effective sample size (Survey Sampling, 1965): how many equal weights would average as well as these.
fn effective_number(weights: impl Iterator<Item = f64>) -> f64 {
    let (sum, squares) = weights.fold((0.0, 0.0), |(sum, squares), x| (sum + x, squares + x * x));
    if squares > 0.0 { sum * sum / squares } else { 0.0 }
}
