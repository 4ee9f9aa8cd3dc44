//! What a timer should achieve, and how far that would move with another sample of the logs.
//!
//! The intervals are those of the bootstrap (Efron, The Annals of Statistics 7(1), 1979).

use femtocheck_digits::{round_significant, round_to_places};
use femtocheck_optimum::{TradeOff, Wait};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;
use serde::Serialize;

use crate::goal::{Goal, Method};
use crate::measured::Measured;
use crate::world::World;

/// Of this many values in rising order, the 10th and the 390th bound a 95% interval exactly.
const RESAMPLES: usize = 399;

/// The standard normal scores that leave out 5%, on two sides and on one.
const TWO_SIDED: f64 = 1.959_964;
const ONE_SIDED: f64 = 1.644_854;

/// What a timer should achieve with the sessions given, by the method in use.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Prediction {
    /// Θ, the share of handovers saved.
    pub theta: f64,
    /// Λ, the share of offloaded time kept.
    pub lambda: f64,
    /// A 95% interval for Θ.
    pub theta_interval: [f64; 2],
    /// A 95% interval for Λ.
    pub lambda_interval: [f64; 2],
    /// A 95% upper bound on how much the best timer beats this one's W·Θ + Λ.
    pub regret: f64,
}

/// The estimate from the logs, and those from resamples of them.
pub(crate) struct Forecast {
    pub estimate: World,
    pub resampled: Vec<World>,
    /// The factor by which intervals are wider than the resamples' own spread.
    pub widening: f64,
    pub method: Method,
    pub weight: f64,
}

/// One random stream for each resample, so that the number of threads changes nothing.
pub(crate) fn streams(seed: u64) -> impl IndexedParallelIterator<Item = Xoshiro256PlusPlus> {
    let mut stream = Xoshiro256PlusPlus::seed_from_u64(seed);
    let streams = (0..RESAMPLES).map(|_| {
        stream.jump();
        stream.clone()
    });
    streams.collect::<Vec<_>>().into_par_iter()
}

impl Forecast {
    pub fn measured(measured: &Measured, goal: &Goal) -> Self {
        let tables = streams(goal.seed).filter_map(|mut random| measured.resampled(&mut random));
        Self {
            estimate: World::measured(measured.table(), goal),
            resampled: tables.map(|table| World::measured(table, goal)).collect(),
            widening: measured.widening(),
            method: Method::Measured,
            weight: goal.weight,
        }
    }

    /// A 95% interval for the best timer. `chance` is what chance in the sample could cost.
    pub fn interval(&self, goal: &Goal, chance: f64) -> [Wait; 2] {
        // A timer may be 0 or infinite and cannot be scaled, so widen by taking outer quantiles.
        let tail = self.widened_tail(TWO_SIDED);
        let timers = self.resampled.iter().map(|world| world.best.seconds());
        let [low, high] = quantiles(timers, [tail, 1.0 - tail]);
        // Every resample peaks at the length of some measured stay, and most at the same few. So
        // the interval also takes in the timers that chance could have put behind the best.
        let [from, to] = match self.method {
            Method::Measured if chance > 0.0 => self.estimate.nearly_as_good(goal, chance),
            Method::Measured | Method::Fitted => [self.estimate.best; 2],
        };
        [low.min(from.seconds()), high.max(to.seconds())].map(Wait::from_seconds)
    }

    pub fn at(&self, wait: Wait) -> Prediction {
        let (estimate, others) = (self.estimate.at(wait), self.others_at(wait));
        let losses = others.iter().zip(&self.resampled);
        let losses = losses.map(|(got, world)| world.objective - got.objective(self.weight));
        let [regret] = quantiles(losses, [1.0 - self.widened_tail(ONE_SIDED)]);
        let rounded = |share: f64| round_significant(share.clamp(0.0, 1.0), 6);
        let around = |share: fn(&TradeOff) -> f64| {
            self.around(share(&estimate), others.iter().map(share)).map(rounded)
        };
        Prediction {
            theta: rounded(estimate.theta),
            lambda: rounded(estimate.lambda),
            theta_interval: around(|got| got.theta),
            lambda_interval: around(|got| got.lambda),
            regret: round_to_places(regret.max(0.0), 4),
        }
    }

    /// A 95% interval for W·Θ + Λ along rising timers, as `(timer, low, high)`.
    pub fn band(&self, timers: &[f64]) -> Vec<(f64, f64, f64)> {
        let (stride, resamples) = match self.method {
            Method::Measured => (1, RESAMPLES),
            // Each point takes an integral for each resample, and the band is smooth.
            Method::Fitted => (6, 79),
        };
        let timers: Vec<_> = timers.iter().step_by(stride).chain(timers.last()).collect();
        let at = |&timer: &f64| {
            let objective = |world: &World| world.at(Wait::After(timer)).objective(self.weight);
            let others = self.resampled.iter().take(resamples).map(objective);
            let [low, high] = self.around(objective(&self.estimate), others);
            (timer, low.max(0.0), high.min(1.0 + self.weight))
        };
        timers.into_par_iter().map(at).collect()
    }

    /// The share of resamples that lie beyond a normal score, once that is widened.
    fn widened_tail(&self, score: f64) -> f64 {
        libm::erfc(self.widening * score / std::f64::consts::SQRT_2) / 2.0
    }

    fn others_at(&self, wait: Wait) -> Vec<TradeOff> {
        self.resampled.par_iter().map(|world| world.at(wait)).collect()
    }

    /// The central 95% of the values, widened, and stretched if need be to hold the estimate.
    fn around(&self, estimate: f64, values: impl Iterator<Item = f64>) -> [f64; 2] {
        let [low, high] = quantiles(values, [0.025, 0.975]);
        let (below, above) = ((estimate - low).max(0.0), (high - estimate).max(0.0));
        let reach = match self.method {
            // A few runs with long stays carry the mean stay. Resamples that miss them lower Λ, but
            // none can add the longer ones that the logs missed, so the upper end would be too low.
            Method::Measured => [below.max(above); 2],
            Method::Fitted => [below, above],
        };
        [estimate - self.widening * reach[0], estimate + self.widening * reach[1]]
    }
}

fn quantiles<const N: usize>(values: impl Iterator<Item = f64>, levels: [f64; N]) -> [f64; N] {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    let rank = |level: f64| (level * (values.len() + 1) as f64).round() as usize;
    levels.map(|level| values[rank(level).clamp(1, values.len()) - 1])
}
