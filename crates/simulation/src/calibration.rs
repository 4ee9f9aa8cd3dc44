//! Measures how often the simulation's 95% intervals cover the truth.

use femtocheck_model::{
    Accounting, Family, InputError, Law, Quantity, Scenario, Threshold, TimerKind, Values,
    round_significant,
};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::definitions::depends_on_accounting;
use crate::error::check_count;
use crate::plan::Plan;
use crate::support::Support;
use crate::{Options, SimulationError, simulate};

/// A 95% interval reaches this many standard errors to each side.
const REACH: f64 = 1.959_963_984_540_054;
const NOMINAL: f64 = 0.95;
/// The chance that honest intervals put any quantity of one calibration outside its band.
const FALSE_ALARM_RATE: f64 = 0.01;
const MAX_RUNS: u32 = 100_000;

/// A scenario to calibrate on, and how much to simulate.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct CalibrationSetting {
    /// A word for the kind of scenario.
    pub name: &'static str,
    /// The scenario.
    pub scenario: Scenario,
    /// The number of runs, each with its own seed.
    pub runs: u32,
    /// The sessions in each run.
    pub sessions: u64,
}

impl CalibrationSetting {
    /// An ordinary scenario and two heavy-tailed ones. Together they take a few seconds, or a tenth
    /// of that if `quick`.
    pub fn recommended(quick: bool) -> Vec<Self> {
        let (runs, sessions) = if quick { (200, 10_000) } else { (600, 40_000) };
        let scenarios = || -> Result<_, InputError> {
            let wait = Threshold::new(TimerKind::Exponential, 10.0)?;
            let ordinary =
                Scenario::new(300.0, Law::exponential(90.0)?, Law::gamma(30.0, 450.0)?, wait)?;
            let lognormal = Scenario::new(
                300.0,
                Law::new(Family::Weibull, 90.0, 81_000.0)?,
                Law::new(Family::Lognormal, 30.0, 90_000.0)?,
                Threshold::new(TimerKind::Fixed, 10.0)?,
            )?;
            Ok([
                ("ordinary", ordinary),
                ("heavy-tailed, Table II", Scenario::table_two()[0]),
                ("heavy-tailed, lognormal and Weibull", lognormal),
            ])
        };
        let scenarios = scenarios().expect("the parameters are in range");
        scenarios.map(|(name, scenario)| Self { name, scenario, runs, sessions }).to_vec()
    }
}

/// The measured coverage of every quantity in one scenario.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Calibration {
    /// The scenario.
    pub scenario: Scenario,
    /// The number of runs, each with its own seed.
    pub runs: u32,
    /// The sessions played in each run.
    pub sessions: u64,
    /// The chance, at most, that honest intervals put any quantity outside its band.
    pub false_alarm_rate: f64,
    /// The share of all stated intervals that covered the truth, constants apart.
    pub overall: Option<f64>,
    /// Each quantity whose true value was given.
    pub quantities: Vec<Coverage>,
}

/// How often one quantity's 95% interval covered the truth.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Coverage {
    /// The quantity.
    pub quantity: Quantity,
    /// The accounting, or `None` if both define the quantity alike.
    pub accounting: Option<Accounting>,
    /// The runs that stated an interval.
    pub conclusive: u32,
    /// The runs that saw too little to state one.
    pub inconclusive: u32,
    /// The runs whose interval covered the truth.
    pub covered: u32,
    /// `covered` as a share of `conclusive`, unless that is zero.
    pub coverage: Option<f64>,
    /// Where binomial noise about 95% leaves that share.
    pub band: Option<Band>,
    /// What the counts show.
    pub assessment: Assessment,
}

/// A range of shares, both ends included.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Band {
    /// The lowest share.
    pub low: f64,
    /// The highest share.
    pub high: f64,
}

/// What a measured coverage shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Assessment {
    /// It is 95%, within binomial noise.
    Within,
    /// It is too low: the errors are too small, or the values are biased.
    Below,
    /// It is too high: the errors are too large.
    Above,
    /// The quantity cannot vary, and every run gave its true value.
    Constant,
    /// Most runs stated no interval.
    Inconclusive,
}

/// Simulates `scenario` `runs` times, `sessions` sessions each, with seeds drawn from `seed`, and
/// counts the 95% intervals that cover `truth`. The caller takes the truth from another route.
pub fn calibrate(
    scenario: &Scenario,
    truth: &Values<f64>,
    runs: u32,
    sessions: u64,
    seed: u64,
) -> Result<Calibration, SimulationError> {
    check_count("runs", runs.into(), MAX_RUNS.into())?;
    check_count("sessions", sessions, crate::MAX_SESSIONS)?;
    // All the runs share one budget of crossings.
    let whole = Plan::new(scenario, &Options::new(sessions * u64::from(runs), seed))?;
    let sessions = (whole.sessions / u64::from(runs)).max(1);

    let mut targets = Vec::new();
    for quantity in Quantity::ALL {
        let distinct = if depends_on_accounting(quantity) { 2 } else { 1 };
        for &accounting in &Accounting::ALL[..distinct] {
            targets.extend(truth[accounting][quantity].map(|value| (quantity, accounting, value)));
        }
    }
    let mut seeds = Xoshiro256PlusPlus::seed_from_u64(seed);
    let seeds: Vec<u64> = (0..runs).map(|_| seeds.next_u64()).collect();
    let run = |&seed| {
        let values = simulate(scenario, &Options::new(sessions, seed))?.values;
        let covers = |&(quantity, accounting, truth): &(Quantity, Accounting, f64)| {
            let estimate = values[accounting][quantity].ok()?;
            Some((estimate.value - truth).abs() <= REACH * estimate.error)
        };
        Ok(targets.iter().map(covers).collect())
    };
    let results: Vec<Vec<Option<bool>>> = seeds.par_iter().map(run).collect::<Result<_, _>>()?;

    let tail = FALSE_ALARM_RATE / (2 * targets.len()) as f64;
    let assess = |(index, &(quantity, accounting, _))| {
        let stated = || results.iter().filter_map(|run: &Vec<_>| run[index as usize]);
        let conclusive = stated().count() as u32;
        let covered = stated().filter(|&covers: &bool| covers).count() as u32;
        let (fewest, most) = binomial_band(conclusive, tail);
        let constant = Support::of(scenario, accounting, quantity) == Support::Constant;
        let assessment = match covered {
            _ if 2 * conclusive < runs => Assessment::Inconclusive,
            _ if constant && covered == conclusive => Assessment::Constant,
            _ if constant || covered < fewest => Assessment::Below,
            _ if covered > most => Assessment::Above,
            _ => Assessment::Within,
        };
        let band = share(fewest, conclusive).zip(share(most, conclusive));
        Coverage {
            quantity,
            accounting: depends_on_accounting(quantity).then_some(accounting),
            conclusive,
            inconclusive: runs - conclusive,
            covered,
            coverage: share(covered, conclusive),
            band: band.filter(|_| !constant).map(|(low, high)| Band { low, high }),
            assessment,
        }
    };
    let quantities: Vec<Coverage> = targets.iter().enumerate().map(assess).collect();
    let varying = || quantities.iter().filter(|each| each.band.is_some());
    let overall = share(varying().map(|c| c.covered).sum(), varying().map(|c| c.conclusive).sum());
    let false_alarm_rate = FALSE_ALARM_RATE;
    Ok(Calibration { scenario: *scenario, runs, sessions, false_alarm_rate, overall, quantities })
}

fn share(part: u32, whole: u32) -> Option<f64> {
    (whole > 0).then(|| round_significant(f64::from(part) / f64::from(whole), 4))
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
