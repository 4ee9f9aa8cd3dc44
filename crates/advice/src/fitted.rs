//! The forecast from the best-fitting law, for exponential sessions.

use femtocheck_model::{Law, SessionLaw};
use femtocheck_optimum::OptimizeError;
use rand_distr::{Binomial, Distribution, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;

use crate::fit::{Bin, Fits};
use crate::forecast::{Forecast, streams};
use crate::goal::{Goal, Method};
use crate::sessions::Sessions;
use crate::world::World;

/// A family whose AIC is this far behind wins too few resamples to be worth fitting again.
const HOPELESS: f64 = 60.0;

/// A forecast, and the law that it rests on.
pub(crate) struct FittedForecast {
    pub forecast: Forecast,
    pub stays: Law,
    /// How many resamples got a law from a search that did not converge.
    pub unconverged: usize,
}

/// None if no law was fitted.
pub(crate) fn forecast(
    fits: &Fits,
    sessions: &Sessions,
    goal: &Goal,
) -> Result<Option<FittedForecast>, OptimizeError> {
    let Some(winner) = fits.ranked.first() else { return Ok(None) };
    let count = fits.bins.iter().map(|bin| bin.count).sum();
    let resampled = streams(goal.seed).map(|mut random| {
        let bins = resample(&fits.bins, count, &mut random);
        // The choice of family is part of the uncertainty, so it is made afresh.
        let rivals = fits.ranked.iter().filter(|rival| rival.aic() < winner.aic() + HOPELESS);
        let refitted = rivals.map(|rival| rival.again(&bins, count));
        let best = refitted.min_by(|a, b| a.aic().total_cmp(&b.aic())).unwrap_or(*winner);
        let session = sessions.mean_moved_by(StandardNormal.sample(&mut random));
        let world = World::fitted(SessionLaw::exponential(session)?, best.candidate.law()?, goal)?;
        Ok((world, best.converged))
    });
    let resampled: Vec<_> = resampled.collect::<Result<_, OptimizeError>>()?;
    let unconverged = resampled.iter().filter(|(_, converged)| !converged).count();
    let stays = winner.candidate.law()?;
    let forecast = Forecast {
        estimate: World::fitted(SessionLaw::exponential(sessions.mean())?, stays, goal)?,
        resampled: resampled.into_iter().map(|(world, _)| world).collect(),
        widening: 1.0,
        method: Method::Fitted,
        weight: goal.weight,
    };
    Ok(Some(FittedForecast { forecast, stays, unconverged }))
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
