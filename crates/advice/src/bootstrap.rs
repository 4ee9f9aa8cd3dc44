//! How far the advice would move with another sample of stays.

use femtocheck_model::{Law, round_significant};
use femtocheck_optimum::{Curve, OptimizeError, Wait};
use rand::SeedableRng;
use rand_distr::{Binomial, Distribution, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;
use serde::Serialize;

use crate::fit::{Bin, Fits, Fitted};
use crate::goal::{Goal, curve};
use crate::sessions::Sessions;

/// With this many, the 10th and the 390th bound a 95% interval exactly.
const RESAMPLES: usize = 399;

/// A family whose AIC is this far behind wins too few resamples to be worth fitting again.
const HOPELESS: f64 = 60.0;

/// What the best-fitting law predicts for a timer, with sessions of the given mean.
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
    /// In 95% of resamples, the best timer beats this one's W·Θ + Λ by no more than this.
    pub regret: f64,
}

/// One law of the stays, with its best timer.
struct World {
    curve: Curve,
    best: Wait,
    objective: f64,
}

impl World {
    fn new(session: f64, stays: Law, goal: &Goal) -> Result<Self, OptimizeError> {
        let (best, objective) = goal.best(session, stays)?;
        Ok(Self { curve: curve(session, stays)?, best, objective })
    }
}

/// The best-fitting law, and those that fit resamples best.
pub(crate) struct Forecast {
    fitted: World,
    resampled: Vec<World>,
    weight: f64,
}

impl Forecast {
    /// None if no law was fitted.
    pub fn new(
        fits: &Fits,
        sessions: &Sessions,
        goal: &Goal,
    ) -> Result<Option<Self>, OptimizeError> {
        let Some(winner) = fits.ranked.first() else { return Ok(None) };
        let count = fits.bins.iter().map(|bin| bin.count).sum();
        let mut stream = Xoshiro256PlusPlus::seed_from_u64(goal.seed);
        let streams = (0..RESAMPLES).map(|_| {
            stream.jump();
            stream.clone()
        });
        let resampled = streams.collect::<Vec<_>>().into_par_iter().map(|mut random| {
            let bins = resample(&fits.bins, count, &mut random);
            // The choice of family is part of the uncertainty, so it is made afresh.
            let rivals = fits.ranked.iter().filter(|rival| rival.aic() < winner.aic() + HOPELESS);
            let refitted = rivals.map(|rival| rival.again(&bins, count));
            let best: Fitted =
                refitted.min_by(|a, b| a.aic().total_cmp(&b.aic())).unwrap_or(*winner);
            let session = sessions.mean_moved_by(StandardNormal.sample(&mut random));
            World::new(session, best.candidate.law()?, goal)
        });
        Ok(Some(Self {
            resampled: resampled.collect::<Result<_, _>>()?,
            fitted: World::new(sessions.mean(), winner.candidate.law()?, goal)?,
            weight: goal.weight,
        }))
    }

    pub fn best(&self) -> Wait {
        self.fitted.best
    }

    pub fn curve(&self) -> &Curve {
        &self.fitted.curve
    }

    /// A 95% interval for the best timer.
    pub fn interval(&self) -> [Wait; 2] {
        let timers = self.resampled.iter().map(|world| world.best.seconds());
        interval(timers, self.best().seconds()).map(Wait::from_seconds)
    }

    pub fn at(&self, wait: Wait) -> Prediction {
        let fitted = self.fitted.curve.at(wait);
        let others: Vec<_> = self.resampled.par_iter().map(|world| world.curve.at(wait)).collect();
        let losses = others.iter().zip(&self.resampled);
        let losses = losses.map(|(got, world)| world.objective - got.objective(self.weight));
        let rounded = |share| round_significant(share, 6);
        Prediction {
            theta: rounded(fitted.theta),
            lambda: rounded(fitted.lambda),
            theta_interval: interval(others.iter().map(|t| t.theta), fitted.theta).map(rounded),
            lambda_interval: interval(others.iter().map(|t| t.lambda), fitted.lambda).map(rounded),
            regret: (1e4 * quantiles(losses, [0.95])[0].max(0.0)).round() / 1e4,
        }
    }
}

/// Draws `count` stays with replacement, bin by bin.
fn resample(bins: &[Bin], count: u64, random: &mut Xoshiro256PlusPlus) -> Vec<Bin> {
    let (mut to_draw, mut to_pass) = (count, count);
    let drawn = bins.iter().map(|bin| {
        let draws = Binomial::new(to_draw, bin.count as f64 / to_pass as f64);
        let count = draws.map_or(to_draw, |draws| draws.sample(random));
        (to_draw, to_pass) = (to_draw - count, to_pass - bin.count);
        Bin { count, ..*bin }
    });
    drawn.collect()
}

/// The central 95% of the values, stretched if need be to hold the estimate itself.
fn interval(values: impl Iterator<Item = f64>, estimate: f64) -> [f64; 2] {
    let [low, high] = quantiles(values, [0.025, 0.975]);
    [low.min(estimate), high.max(estimate)]
}

fn quantiles<const N: usize>(values: impl Iterator<Item = f64>, levels: [f64; N]) -> [f64; N] {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    levels.map(|level| values[(level * (values.len() + 1) as f64).round() as usize - 1])
}
