//! Puts the forecast, the replay and the fits together.

use femtocheck_digits::round_to_places;
use femtocheck_logs::Logs;
use femtocheck_model::{Law, Layer};
use femtocheck_optimum::OptimizeError;

use crate::advice::{Advice, Assessment};
use crate::charts::{self, Charts};
use crate::doubts::{Evidence, doubts};
use crate::error::AdviceError;
use crate::fit::{FEWEST_STAYS, Fits};
use crate::forecast::Forecast;
use crate::goal::{Goal, Method};
use crate::measured::{HeldOut, Horizon, Measured, Resampling, ResamplingUnit};
use crate::other_sessions::{self, OtherSessions};
use crate::replay::{self, Replayer};
use crate::sessions::Sessions;
use crate::stays::Stays;
use crate::summary::{LayerStays, StaySummary};
use crate::trust::Trust;
use crate::warning::Warning;
use crate::words::listed;
use crate::world::World;
use crate::{fitted, trade_off};

/// Recommends a fixed timer. The same logs and goal give the same advice on any number of threads.
pub fn advise(logs: &Logs, sessions: &Sessions, goal: &Goal) -> Result<Advice, AdviceError> {
    goal.validate()?;
    let mut resampling = Resampling::of(logs);
    let (stays, measured) = rayon::join(
        || Stays::in_logs(logs),
        || match goal.method {
            Method::Measured => Measured::new(logs, resampling, sessions),
            Method::Fitted => Ok(None),
        },
    );
    let (stays, layers) = (&stays, logs.values());
    let replayer = Replayer::new(stays).ok_or_else(|| AdviceError::NoHandover {
        values: listed(layers.iter().map(|layer| &layer.value)),
    })?;
    let (small, macrocell) =
        rayon::join(|| Fits::of(stays, Layer::Femto), || Fits::of(stays, Layer::Macro));
    let summary = |layer, fits| StaySummary::of(stays, layer, fits).map_err(OptimizeError::from);
    let summaries = LayerStays {
        small: summary(Layer::Femto, &small)?,
        macrocell: summary(Layer::Macro, &macrocell)?,
    };
    let outlook = match (goal.method, measured.map_err(OptimizeError::from)?) {
        (Method::Measured, Some(measured)) if summaries.small.whole() >= FEWEST_STAYS => {
            Outlook::measured(&measured, sessions, goal)?
        }
        (Method::Measured, _) => Outlook::default(),
        (Method::Fitted, _) => {
            resampling.unit = ResamplingUnit::Stays;
            Outlook::fitted(&small, sessions, goal)?
        }
    };
    let (forecast, sweep) = (outlook.forecast.as_ref(), replayer.sweep());

    let assess = |threshold| Assessment {
        threshold,
        predicted: forecast.map(|forecast| forecast.at(threshold)),
        replay: replayer.at(threshold),
        short_stays: replayer.short_stays(threshold),
    };
    let replay_best = assess(replay::best(&sweep, goal));
    let recommended = forecast.map_or(replay_best, |forecast| assess(forecast.estimate.best));
    // A small sample has a jagged objective, whose peak is narrower than the true one.
    let chance = recommended.predicted.map_or(0.0, |got| round_to_places(got.regret, 3));
    let tolerance = goal.tolerance().max(chance);
    let mut advice = Advice {
        judged: goal.try_timer.map_or(recommended, assess),
        tried: goal.try_timer.is_some(),
        method: goal.method,
        recommended,
        interval: forecast.map(|forecast| forecast.interval(goal, chance)),
        nearly_as_good: forecast.map(|forecast| forecast.estimate.nearly_as_good(goal, tolerance)),
        tolerance,
        held_out: outlook.held_out,
        other_sessions: outlook.other_sessions,
        resampling,
        trust: Trust::Good,
        replay_best,
        weight: goal.weight,
        min_offload: goal.min_offload,
        seed: goal.seed,
        stays: summaries,
        sessions: sessions.clone(),
        files: logs.files().to_vec(),
        layers,
        warnings: logs.notes().iter().map(Warning::from_note).collect(),
        charts: Charts::default(),
    };
    let evidence = Evidence {
        stays,
        estimate: forecast.map(|forecast| &forecast.estimate),
        horizon: outlook.horizon,
        unconverged: outlook.unconverged,
    };
    advice.warnings.extend_from_slice(&sessions.warnings);
    advice.warnings.extend(doubts(&advice, &evidence));
    advice.trust = Warning::trust_left(&advice.warnings);
    advice.charts = Charts {
        small: charts::survival("Stays in small cells", &small),
        macrocell: charts::survival("Stays in the macrocell", &macrocell),
        trade_off: trade_off::charts(&advice, &replayer, &sweep, forecast),
    };
    Ok(advice)
}

/// What a method makes of the logs. It is empty if they hold too few stays.
#[derive(Default)]
struct Outlook {
    forecast: Option<Forecast>,
    held_out: Option<HeldOut>,
    other_sessions: Vec<OtherSessions>,
    horizon: Option<Horizon>,
    unconverged: usize,
}

impl Outlook {
    fn measured(
        measured: &Measured,
        sessions: &Sessions,
        goal: &Goal,
    ) -> Result<Self, OptimizeError> {
        let forecast = Forecast::measured(measured, goal);
        let world_with = |law| Ok(World::measured(measured.table_for(law), goal));
        Ok(Self {
            held_out: measured.held_out(goal, forecast.estimate.best),
            other_sessions: other_sessions::compare(
                sessions,
                &forecast.estimate,
                goal,
                world_with,
            )?,
            horizon: Some(measured.horizon()),
            forecast: Some(forecast),
            ..Self::default()
        })
    }

    fn fitted(fits: &Fits, sessions: &Sessions, goal: &Goal) -> Result<Self, OptimizeError> {
        let Some(fitted) = fitted::forecast(fits, sessions, goal)? else {
            return Ok(Self::default());
        };
        let world_with = |law: Law| World::fitted(law.into(), fitted.stays, goal);
        let estimate = &fitted.forecast.estimate;
        Ok(Self {
            other_sessions: other_sessions::compare(sessions, estimate, goal, world_with)?,
            unconverged: fitted.unconverged,
            forecast: Some(fitted.forecast),
            ..Self::default()
        })
    }
}
