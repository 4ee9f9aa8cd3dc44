//! Simulates a figure's scenarios in as few passes as it can.

use femtocheck_model::{Effort, Estimate, Scenario, Values};
use femtocheck_simulation::{Options, SimulationError, simulate_thresholds};
use rayon::prelude::*;

/// The length of one simulation, in stays. Short sessions meet few femtocells, so a fixed number of
/// sessions would measure them poorly.
fn stays_per_pass(effort: Effort) -> f64 {
    match effort {
        Effort::Quick => 500_000.0,
        Effort::Full => 4_000_000.0,
    }
}

/// The values of each scenario. Those that differ only in their threshold share one pass.
/// `stream` keeps one figure's random draws apart from another's.
pub(super) fn simulate(
    scenarios: &[Scenario],
    effort: Effort,
    seed: u64,
    stream: u8,
) -> Result<Vec<Values<Estimate>>, SimulationError> {
    let mut passes: Vec<Vec<usize>> = Vec::new();
    for (index, scenario) in scenarios.iter().enumerate() {
        let shares = |first: &Scenario| first.with_threshold(scenario.threshold()) == *scenario;
        match passes.iter_mut().find(|pass| shares(&scenarios[pass[0]])) {
            Some(pass) => pass.push(index),
            None => passes.push(vec![index]),
        }
    }
    let played = passes.par_iter().map(|pass| {
        let scenario = &scenarios[pass[0]];
        let cycle = scenario.macrocell().mean() + scenario.femto().mean();
        let sessions = stays_per_pass(effort) / (1.0 + 2.0 * scenario.session() / cycle);
        let seed = seed ^ (u64::from(stream) << 56) ^ ((pass[0] as u64) << 48);
        let thresholds: Vec<_> = pass.iter().map(|&index| scenarios[index].threshold()).collect();
        simulate_thresholds(scenario, &thresholds, &Options::new(sessions as u64, seed))
    });
    let outcomes = played.collect::<Result<Vec<_>, _>>()?;
    let mut values: Vec<_> = passes.iter().flatten().zip(outcomes.into_iter().flatten()).collect();
    values.sort_by_key(|&(index, _)| index);
    Ok(values.into_iter().map(|(_, outcome)| outcome.values).collect())
}
