//! The long path's part in the cross-check: its calibration, and its summary.

use femtocheck_longpath::{Outcome, Path, STRETCHES, walk};
use femtocheck_model::{
    Accounting, ByAccounting, ByQuantity, Effort, GeneralScenario, Missing, Quantity, Scenario,
};
use femtocheck_simulation::{Calibration, assess_intervals};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::allocation::median_and_worst;
use crate::scenarios::calibrated_paths;
use crate::{Agreement, Cell, Tally};

/// The cycles in each path of a calibration. They are few, which is the harder test.
const CALIBRATION_CYCLES: u64 = 100 * STRETCHES;

/// A path is walked at most this many times as far as planned.
const MOST_LENGTHENING: u64 = 8;

/// What the long path showed. Its values are in the cells that it checks.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LongPathCheck {
    /// The pairs of stays in each scenario's path. One that left a value without an error was lengthened.
    pub cycles: u64,
    /// The stretches into which each path is cut. The errors come from the spread between them.
    pub stretches: u64,
    /// The outcomes of the distinct values that it measures, against the most precise route.
    pub tally: Tally,
    /// The relative error that it could have detected in half of those values.
    pub median: f64,
    /// The relative error that it could have detected in all of them.
    pub worst: f64,
    /// How often its intervals cover the truth.
    pub calibrations: Vec<PathCalibration>,
}

/// The calibration of the long path in one scenario.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PathCalibration {
    /// The kind of scenario.
    pub name: String,
    /// The correlation of each stay with the one a cycle later.
    pub correlation: f64,
    /// The pairs of stays in each run's path.
    pub cycles: u64,
    /// What was measured. Its `sessions` is the mean over the runs.
    #[serde(flatten)]
    pub calibration: Calibration,
}

pub(crate) fn cycles(effort: Effort) -> u64 {
    match effort {
        Effort::Quick => 250_000,
        Effort::Full => 1_500_000,
    }
}

/// Walks `path`. One huge session can leave a `wanted` value without an honest error, and then the
/// same path is walked further. That is decided before any value is compared.
pub(crate) fn measure(scenario: &GeneralScenario, mut path: Path, wanted: &[Quantity]) -> Outcome {
    let longest = MOST_LENGTHENING * path.cycles;
    loop {
        let outcome = walk(scenario, &path).expect("the built-in paths are long enough");
        let withheld = |&quantity: &Quantity| {
            Accounting::ALL
                .iter()
                .any(|&each| matches!(outcome.value(each, quantity), Some(Err(_))))
        };
        if path.cycles >= longest || !wanted.iter().any(withheld) {
            return outcome;
        }
        path.cycles *= 2;
    }
}

impl LongPathCheck {
    pub(crate) fn of(distinct: &[&Cell], z_limit: f64, effort: Effort, seed: u64) -> Self {
        let measured = || distinct.iter().filter(|cell| cell.long_path.is_some());
        let outcome = |cell: &&Cell| match cell.long_path_z {
            Some(z) if z.abs() <= z_limit => Agreement::Agree,
            Some(_) => Agreement::Disagree,
            None => Agreement::Inconclusive,
        };
        let detects = measured().filter_map(|cell| cell.long_path?.detects()).collect();
        let (median, worst) = median_and_worst(detects).unwrap_or((1.0, 1.0));
        let runs = match effort {
            Effort::Quick => 40,
            Effort::Full => 200,
        };
        Self {
            cycles: cycles(effort),
            stretches: STRETCHES,
            tally: Tally::of_outcomes(measured().map(outcome)),
            median,
            worst,
            calibrations: calibrated_paths()
                .map(|(name, scenario, correlation)| {
                    calibrate(name, &scenario, correlation, runs, seed)
                })
                .into(),
        }
    }
}

/// Counts the paths whose 95% intervals cover the value from integration.
fn calibrate(
    name: &str,
    scenario: &Scenario,
    correlation: f64,
    runs: u64,
    seed: u64,
) -> PathCalibration {
    let mut seeds = Xoshiro256PlusPlus::seed_from_u64(seed);
    let seeds: Vec<u64> = (0..runs).map(|_| seeds.next_u64()).collect();
    let walked = |&seed: &u64| {
        let path = Path::new(CALIBRATION_CYCLES, seed).with_correlation(correlation);
        let outcome = walk(&(*scenario).into(), &path).expect("the built-in paths are long enough");
        let values =
            ByAccounting::from_fn(|it| ByQuantity::from_fn(|each| outcome.value(it, each)));
        (outcome.sessions(), values)
    };
    let (sessions, values): (Vec<u64>, Vec<_>) = seeds.par_iter().map(walked).unzip();

    let exact = femtocheck_integral::evaluate(scenario);
    let truth = ByAccounting::from_fn(|accounting| {
        ByQuantity::from_fn(|quantity| {
            // Correlation does change the parts of the totals, and integration does not know how.
            let known = correlation == 0.0 || !quantity.needs_exponential_session();
            let measured = values[0][accounting][quantity].is_some();
            if known && measured {
                Ok(exact[accounting][quantity]?.value)
            } else {
                Err(Missing::Unresolved)
            }
        })
    });
    let stated = |each: &Option<_>| each.unwrap_or(Err(Missing::Unresolved));
    let values: Vec<_> = values.iter().map(|run| run.map(|values| values.map(stated))).collect();
    let sessions = sessions.iter().sum::<u64>() / runs;
    PathCalibration {
        name: name.to_owned(),
        correlation,
        cycles: CALIBRATION_CYCLES,
        calibration: assess_intervals(scenario, &truth, &values, sessions),
    }
}

#[cfg(test)]
mod tests {
    use femtocheck_simulation::Assessment;

    use super::*;

    /// On so short a path, the rare sessions that never leave a femtocell are too skewed a sample.
    #[test]
    fn a_path_is_lengthened_until_it_gives_what_is_wanted() {
        let [macrocell, femto] = ["exp:110", "lognormal:35,var=5000"].map(|it| it.parse().unwrap());
        let scenario = Scenario::new(180.0, macrocell, femto, "fixed:8".parse().unwrap()).unwrap();
        let stated = |wanted: &[Quantity]| {
            let paths =
                (0..8).map(|seed| measure(&scenario.into(), Path::new(40_000, seed), wanted));
            paths
                .filter(|it| it.value(Accounting::Specified, Quantity::TStay).unwrap().is_ok())
                .count()
        };
        assert!(stated(&[]) < stated(&[Quantity::TStay]));
    }

    #[test]
    fn intervals_cover_the_truth_although_sessions_share_a_path() {
        for ((name, scenario, correlation), values) in calibrated_paths().into_iter().zip([19, 13])
        {
            let found = calibrate(name, &scenario, correlation, 300, 7).calibration;
            assert_eq!(found.assessment, Assessment::Within, "{found:?}");
            assert_eq!(found.quantities.len(), values);
            let (overall, error) = (found.overall.unwrap(), found.overall_error.unwrap());
            assert!(error < 0.01 && (overall - 0.95).abs() < 3.0 * error, "{name}: {overall}");
        }
    }
}
