//! Shares blocks of sessions out among threads.

use std::sync::{Mutex, PoisonError};

use femtocheck_model::{GeneralScenario, Scenario, Threshold};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;

use crate::batch::{Batch, Recorder};
use crate::error::check_count;
use crate::evidence::Evidence;
use crate::instructions::Instructions;
use crate::ledger::BATCH;
use crate::plan::Plan;
use crate::sampling::Supplies;
use crate::tally::Tally;
use crate::terms::Terms;
use crate::{MAX_THREADS, MAX_THRESHOLDS, Options, Outcome, SimulationError};

/// Blocks are played this many for each thread at a time, which bounds the tallies held in memory.
const BLOCKS_PER_THREAD: usize = 32;

/// Measures every quantity of `scenario`.
pub fn simulate(scenario: &Scenario, options: &Options) -> Result<Outcome, SimulationError> {
    simulate_general(&(*scenario).into(), options)
}

/// As [`simulate`], with sessions of any law. A quantity that
/// [needs an exponential session](femtocheck_model::Quantity::needs_exponential_session) is missing
/// unless it has one.
pub fn simulate_general(
    scenario: &GeneralScenario,
    options: &Options,
) -> Result<Outcome, SimulationError> {
    Ok(one_pass(scenario, &[scenario.threshold()], options)?.remove(0))
}

/// Measures every quantity under each of `thresholds`, in place of the scenario's own, in one pass.
///
/// Each outcome is exactly what [`simulate`] gives for that threshold and seed. They share their
/// sessions, so their errors are correlated.
///
/// ```
/// use femtocheck_model::Scenario;
/// use femtocheck_simulation::{Options, simulate, simulate_thresholds};
///
/// let columns = Scenario::table_two();
/// let options = Options::new(10_000, 1);
/// let outcomes = simulate_thresholds(&columns[0], &columns.map(|c| c.threshold()), &options)?;
/// assert_eq!(outcomes[3], simulate(&columns[3], &options)?);
/// # Ok::<(), femtocheck_simulation::SimulationError>(())
/// ```
pub fn simulate_thresholds(
    scenario: &Scenario,
    thresholds: &[Threshold],
    options: &Options,
) -> Result<Vec<Outcome>, SimulationError> {
    one_pass(&(*scenario).into(), thresholds, options)
}

fn one_pass(
    scenario: &GeneralScenario,
    thresholds: &[Threshold],
    options: &Options,
) -> Result<Vec<Outcome>, SimulationError> {
    check_count("thresholds", thresholds.len() as u64, MAX_THRESHOLDS as u64)?;
    let plan = Plan::new(scenario, options)?;
    let run = Run { scenario, thresholds, instructions: Instructions::widest() };
    let empty = Tally::new(thresholds.len());
    let tally = on_threads(options.threads, || run.play(&plan, options, &empty))?;
    let outcome = |(threshold, &law)| {
        Evidence { scenario: scenario.with_threshold(law), tally: &tally, threshold }.outcome(&plan)
    };
    Ok(thresholds.iter().enumerate().map(outcome).collect())
}

pub(crate) fn on_threads<T: Send>(
    threads: Option<usize>,
    work: impl FnOnce() -> T + Send,
) -> Result<T, SimulationError> {
    let Some(threads) = threads else { return Ok(work()) };
    check_count("threads", threads as u64, MAX_THREADS as u64)?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    Ok(pool.map_err(|cause| SimulationError::Threads(cause.to_string()))?.install(work))
}

pub(crate) struct Run<'a> {
    pub(crate) scenario: &'a GeneralScenario,
    pub(crate) thresholds: &'a [Threshold],
    pub(crate) instructions: Instructions,
}

impl Run<'_> {
    /// Each block has its own generator and tallies merge in block order, so threads change nothing.
    pub(crate) fn play<T: Recorder>(&self, plan: &Plan, options: &Options, empty: &T) -> T {
        let mut seeds = Xoshiro256PlusPlus::seed_from_u64(options.seed);
        let mut blocks = plan.blocks().map(|sessions| {
            seeds.jump();
            (sessions, seeds.clone())
        });
        let done = Mutex::new(0);
        let play = |(sessions, seeds)| {
            let tally = self.play_block(sessions as usize, seeds, empty.clone());
            if let Some(progress) = options.progress {
                let mut done = done.lock().unwrap_or_else(PoisonError::into_inner);
                *done += sessions;
                progress(*done, plan.sessions);
            }
            tally
        };
        let mut total = empty.clone();
        loop {
            let at_a_time = BLOCKS_PER_THREAD * rayon::current_num_threads();
            let wave: Vec<_> = blocks.by_ref().take(at_a_time).collect();
            if wave.is_empty() {
                return total;
            }
            for tally in wave.into_par_iter().with_max_len(1).map(play).collect::<Vec<_>>() {
                total.merge(&tally);
            }
        }
    }

    fn play_block<T: Recorder>(
        &self,
        sessions: usize,
        mut seeds: Xoshiro256PlusPlus,
        mut tally: T,
    ) -> T {
        let mut supplies =
            Supplies::new(self.scenario, self.thresholds, &mut seeds, self.instructions);
        let mut batch = Batch::new(self.thresholds, self.instructions);
        let mut terms = Terms::new();
        for (start, count) in supplies.starts(sessions) {
            for done in (0..count).step_by(BATCH) {
                batch.play(start, BATCH.min(count - done), &mut supplies);
                tally.add(&batch, &mut terms);
            }
        }
        tally
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_instruction_set_gives_the_same_sums() {
        let [table_two, ..] = Scenario::table_two();
        let (weibull, lognormal) = ("weibull:mean=9,sd=30".parse(), "lognormal:7,sd=5".parse());
        let fixed = "fixed:3".parse().unwrap();
        let other = Scenario::new(50.0, weibull.unwrap(), lognormal.unwrap(), fixed).unwrap();
        let options = Options::new(70_001, 3);
        for scenario in &[table_two, other].map(GeneralScenario::from) {
            let plan = Plan::new(scenario, &options).unwrap();
            let thresholds = &[table_two.threshold(), fixed];
            let on = |instructions| {
                Run { scenario, thresholds, instructions }.play(&plan, &options, &Tally::new(2))
            };
            let portable = on(Instructions::Portable);
            for set in Instructions::available() {
                assert!(on(set) == portable, "{scenario} on {set:?}");
            }
        }
    }
}
