//! Measures how often the simulation's 95% intervals cover the truth.

mod coverage;
mod setting;

use femtocheck_model::{Accounting, Estimate, Quantity, Scenario, Values, round_significant};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;

pub use self::coverage::{Assessment, Band, Calibration, Coverage};
pub use self::setting::CalibrationSetting;
use crate::definitions::depends_on_accounting;
use crate::error::check_count;
use crate::plan::Plan;
use crate::ratio::Ratio;
use crate::support::Support;
use crate::{INTERVAL_REACH, MAX_SESSIONS, Options, SimulationError, simulate};

const NOMINAL: f64 = 0.95;
/// The chance that honest intervals put any quantity of one calibration outside its band.
const FALSE_ALARM_RATE: f64 = 1e-3;
const MAX_RUNS: u32 = 100_000;

/// A quantity whose intervals are checked.
struct Target {
    quantity: Quantity,
    accounting: Accounting,
    truth: f64,
    constant: bool,
}

/// For each target, whether one run's interval covered the truth, if it stated one.
type Hits = Vec<Option<bool>>;

/// Simulates `scenario` `runs` times, `sessions` sessions each, with seeds drawn from `seed`, and
/// counts the 95% intervals that cover `truth`. The caller takes the truth from another route.
///
/// ```
/// use femtocheck_model::{ByAccounting, ByQuantity, Missing, Quantity, Scenario};
/// use femtocheck_simulation::{Assessment, calibrate};
///
/// let known = |each| if each == Quantity::Nb { Ok(10.0) } else { Err(Missing::Unresolved) };
/// let truth = ByAccounting::from_fn(|_| ByQuantity::from_fn(known));
/// let calibration = calibrate(&Scenario::table_two()[0], &truth, 200, 5000, 1)?;
/// assert_eq!(calibration.assessment, Assessment::Within);
/// # Ok::<(), femtocheck_simulation::SimulationError>(())
/// ```
pub fn calibrate(
    scenario: &Scenario,
    truth: &Values<f64>,
    runs: u32,
    sessions: u64,
    seed: u64,
) -> Result<Calibration, SimulationError> {
    check_count("runs", runs.into(), MAX_RUNS.into())?;
    check_count("sessions", sessions, MAX_SESSIONS)?;
    // All the runs share one budget of crossings.
    let whole = Plan::new(&(*scenario).into(), &Options::new(sessions * u64::from(runs), seed))?;
    let sessions = (whole.sessions / u64::from(runs)).max(1);

    let targets = targets(scenario, truth);
    let mut seeds = Xoshiro256PlusPlus::seed_from_u64(seed);
    let seeds: Vec<u64> = (0..runs).map(|_| seeds.next_u64()).collect();
    let run =
        |&seed| Ok(hits(&targets, &simulate(scenario, &Options::new(sessions, seed))?.values));
    let hits: Vec<Hits> = seeds.par_iter().map(run).collect::<Result<_, _>>()?;
    Ok(calibration(scenario, &targets, &hits, sessions))
}

/// As [`calibrate`], for `runs` that another simulator has made, of about `sessions` sessions each.
pub fn assess_intervals(
    scenario: &Scenario,
    truth: &Values<f64>,
    runs: &[Values<Estimate>],
    sessions: u64,
) -> Calibration {
    let targets = targets(scenario, truth);
    let hits: Vec<Hits> = runs.iter().map(|values| hits(&targets, values)).collect();
    calibration(scenario, &targets, &hits, sessions)
}

fn hits(targets: &[Target], values: &Values<Estimate>) -> Hits {
    let covers = |target: &Target| {
        let estimate = values[target.accounting][target.quantity].ok()?;
        Some((estimate.value - target.truth).abs() <= INTERVAL_REACH * estimate.error)
    };
    targets.iter().map(covers).collect()
}

fn calibration(
    scenario: &Scenario,
    targets: &[Target],
    hits: &[Hits],
    sessions: u64,
) -> Calibration {
    let runs = hits.len() as u32;
    let tail = FALSE_ALARM_RATE / (2 * targets.len()) as f64;
    let assess = |(index, target): (usize, &Target)| {
        let stated: Vec<bool> = hits.iter().filter_map(|run| run[index]).collect();
        target.assess(&stated, runs, tail)
    };
    let quantities: Vec<Coverage> = targets.iter().enumerate().map(assess).collect();
    let pooled = pooled(targets, hits);
    let pooled = (pooled.observations() > 0.0).then(|| pooled.unchecked());
    Calibration {
        scenario: *scenario,
        runs,
        sessions,
        false_alarm_rate: FALSE_ALARM_RATE,
        overall: pooled.map(|share| round_significant(share.value, 4)),
        overall_error: pooled.map(|share| round_significant(share.error, 2)),
        assessment: verdict(&quantities),
        quantities,
    }
}

/// Each quantity whose truth is known, once for each distinct definition.
fn targets(scenario: &Scenario, truth: &Values<f64>) -> Vec<Target> {
    let mut targets = Vec::new();
    for quantity in Quantity::ALL {
        let distinct = if depends_on_accounting(quantity) { 2 } else { 1 };
        for &accounting in &Accounting::ALL[..distinct] {
            let constant =
                Support::of(&(*scenario).into(), accounting, quantity) == Support::Constant;
            let target = |truth| Target { quantity, accounting, truth, constant };
            targets.extend(truth[accounting][quantity].map(target));
        }
    }
    targets
}

impl Target {
    fn assess(&self, stated: &[bool], runs: u32, tail: f64) -> Coverage {
        let conclusive = stated.len() as u32;
        let covered = stated.iter().filter(|&&covers| covers).count() as u32;
        let (fewest, most) = binomial_band(conclusive, tail);
        let assessment = match covered {
            _ if self.constant && covered < conclusive => Assessment::Below,
            // The runs that withheld are no random sample, so the rest need not cover at 95%.
            _ if 10 * conclusive < 9 * runs => Assessment::Inconclusive,
            _ if self.constant => Assessment::Constant,
            _ if covered < fewest => Assessment::Below,
            _ if covered > most => Assessment::Above,
            _ if 2 * fewest < conclusive => Assessment::Inconclusive,
            _ => Assessment::Within,
        };
        let share = |part: u32| round_significant(f64::from(part) / f64::from(conclusive), 4);
        Coverage {
            quantity: self.quantity,
            accounting: depends_on_accounting(self.quantity).then_some(self.accounting),
            conclusive,
            inconclusive: runs - conclusive,
            covered,
            coverage: (conclusive > 0).then(|| share(covered)),
            band: (conclusive > 0 && !self.constant)
                .then(|| Band { low: share(fewest), high: share(most) }),
            assessment,
        }
    }
}

/// The covering intervals over the stated ones, with each run as one observation.
fn pooled(targets: &[Target], hits: &[Hits]) -> Ratio {
    let count = |run: &Hits| {
        let varying = run.iter().zip(targets).filter(|(_, target)| !target.constant);
        let stated = varying.filter_map(|(hit, _)| *hit);
        (stated.clone().filter(|&covers| covers).count() as f64, stated.count() as f64)
    };
    let (covered, stated): (Vec<f64>, Vec<f64>) = hits.iter().map(count).unzip();
    Ratio::of(&covered, &stated)
}

fn verdict(quantities: &[Coverage]) -> Assessment {
    use Assessment::{Above, Below, Inconclusive, Within};
    let found = |wanted: &Assessment| quantities.iter().any(|each| each.assessment == *wanted);
    [Below, Above, Inconclusive, Within].into_iter().find(found).unwrap_or(Inconclusive)
}

/// The fewest and most covering intervals out of `trials`, leaving out at most `tail` on each side.
fn binomial_band(trials: u32, tail: f64) -> (u32, u32) {
    let ln_factorial = |n: u32| libm::lgamma(f64::from(n) + 1.0);
    let mass = |k: u32| {
        let ways = ln_factorial(trials) - ln_factorial(k) - ln_factorial(trials - k);
        let misses = f64::from(trials - k);
        libm::exp(ways + f64::from(k) * libm::log(NOMINAL) + misses * libm::log(1.0 - NOMINAL))
    };
    let first_past_tail = |counts: &mut dyn Iterator<Item = u32>| {
        let mut sum = 0.0;
        let mut counts = counts.skip_while(|&k| {
            sum += mass(k);
            sum <= tail
        });
        counts.next().unwrap_or(trials)
    };
    (first_past_tail(&mut (0..=trials)), first_past_tail(&mut (0..=trials).rev()))
}

#[cfg(test)]
mod tests {
    use femtocheck_model::{ByAccounting, ByQuantity};
    use statrs::distribution::{Binomial, DiscreteCDF};

    use super::*;

    #[test]
    fn the_band_is_the_narrowest_that_leaves_out_no_more_than_each_tail() {
        for (trials, tail) in [(200, 0.025), (600, 1e-5), (100_000, 1e-5)] {
            let law = Binomial::new(NOMINAL, trials.into()).unwrap();
            let (fewest, most) = binomial_band(trials, tail);
            let (fewest, most) = (u64::from(fewest), u64::from(most));
            assert!(law.cdf(fewest - 1) <= tail && law.cdf(fewest) > tail, "{trials}");
            assert!(law.sf(most) <= tail && law.sf(most - 1) > tail, "{trials}");
        }
    }

    #[test]
    fn counts_are_assessed_against_the_band() {
        use Assessment::*;
        for (constant, runs, stated, covered, expected) in [
            (false, 600, 600, 570, Within),
            (false, 600, 600, 530, Below),
            (false, 600, 600, 598, Above),
            (false, 600, 500, 475, Inconclusive),
            (false, 600, 0, 0, Inconclusive),
            (false, 3, 3, 3, Inconclusive),
            (true, 600, 600, 600, Constant),
            (true, 600, 600, 599, Below),
        ] {
            let (quantity, accounting) = (Quantity::Xi, Accounting::Published);
            let target = Target { quantity, accounting, truth: 1.0, constant };
            let hits: Vec<bool> = (0..stated).map(|run| run < covered).collect();
            let found = target.assess(&hits, runs, 1e-5);
            assert_eq!(found.assessment, expected, "{covered}/{stated}");
            assert_eq!(found.band.is_none(), constant || stated == 0, "{covered}/{stated}");
        }
    }

    #[test]
    fn each_run_plays_the_sessions_asked_for() {
        let truth = ByAccounting::from_fn(|_| ByQuantity::from_fn(|_| Ok(1.0)));
        let found = calibrate(&Scenario::table_two()[0], &truth, 3, 500, 1).unwrap();
        assert_eq!((found.runs, found.sessions), (3, 500));
    }
}
