//! Puts the fits, the best timer and the replay together.

use femtocheck_logs::{LayerValue, LogFile, Logs};
use femtocheck_model::Layer;
use femtocheck_optimum::{OptimizeError, Wait};
use serde::Serialize;

use crate::bootstrap::{Forecast, Prediction};
use crate::charts::{self, Charts};
use crate::error::AdviceError;
use crate::fit::Fits;
use crate::goal::Goal;
use crate::replay::{self, Replay, Replayer};
use crate::sessions::Sessions;
use crate::stays::Stays;
use crate::summary::{LayerStays, StaySummary};
use crate::trust::{self, Trust};
use crate::warning::Warning;
use crate::words::listed;

/// A timer, and all that is needed to judge it. Serialised, it is the command's JSON.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Advice {
    /// The timer that was asked about, or else the recommended one.
    #[serde(flatten)]
    pub judged: Assessment,
    /// Whether a timer was asked about.
    pub tried: bool,
    /// The best timer for the best-fitting law or, if none could be fitted, in the replay.
    pub recommended: Assessment,
    /// A 95% bootstrap interval for the recommended timer, if a law was fitted.
    pub interval: Option<[Wait; 2]>,
    /// How far to trust the recommendation.
    pub trust: Trust,
    /// The timer that does best in the replay, with hindsight.
    pub replay_best: Assessment,
    /// W in W·Θ + Λ.
    pub weight: f64,
    /// The smallest Λ allowed.
    pub min_offload: f64,
    /// The seed of the bootstrap.
    pub seed: u64,
    /// The stays, and the laws fitted to them.
    pub stays: LayerStays,
    /// The lengths of data sessions.
    pub sessions: Sessions,
    /// How each log was read.
    pub files: Vec<LogFile>,
    /// The values of the layer column, the commonest first.
    pub layers: Vec<LayerValue>,
    /// What to know before relying on any of it.
    pub warnings: Vec<Warning>,
    /// The same as pictures.
    #[serde(skip)]
    pub charts: Charts,
}

/// What one fixed timer achieves, in the `specified` accounting.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Assessment {
    /// The timer.
    pub threshold: Wait,
    /// By the best-fitting law, if one was fitted.
    pub predicted: Option<Prediction>,
    /// On the logs themselves.
    pub replay: Replay,
}

/// Recommends a fixed timer. The same logs and goal give the same advice on any number of threads.
pub fn advise(logs: &Logs, sessions: &Sessions, goal: &Goal) -> Result<Advice, AdviceError> {
    goal.validate()?;
    let (stays, layers) = (&Stays::in_logs(logs), logs.values());
    let replayer = Replayer::new(stays).ok_or_else(|| AdviceError::NoHandover {
        values: listed(layers.iter().map(|layer| &layer.value)),
    })?;
    let (small, macrocell) =
        rayon::join(|| Fits::of(stays, Layer::Femto), || Fits::of(stays, Layer::Macro));
    let forecast = Forecast::new(&small, sessions, goal)?;
    let sweep = replayer.sweep();

    let assess = |threshold| Assessment {
        threshold,
        predicted: forecast.as_ref().map(|forecast| forecast.at(threshold)),
        replay: replayer.at(threshold),
    };
    let summary = |layer, fits| StaySummary::of(stays, layer, fits).map_err(OptimizeError::from);
    let replay_best = assess(replay::best(&sweep, goal));
    let recommended = forecast.as_ref().map_or(replay_best, |forecast| assess(forecast.best()));
    let mut advice = Advice {
        judged: goal.try_timer.map_or(recommended, assess),
        tried: goal.try_timer.is_some(),
        recommended,
        interval: forecast.as_ref().map(Forecast::interval),
        trust: Trust::Good,
        replay_best,
        weight: goal.weight,
        min_offload: goal.min_offload,
        seed: goal.seed,
        stays: LayerStays {
            small: summary(Layer::Femto, &small)?,
            macrocell: summary(Layer::Macro, &macrocell)?,
        },
        sessions: sessions.clone(),
        files: logs.files().to_vec(),
        layers,
        warnings: logs.notes().iter().map(Warning::from_note).collect(),
        charts: Charts::default(),
    };
    advice.warnings.extend_from_slice(&sessions.warnings);
    let curve = forecast.as_ref().map(Forecast::curve);
    advice.warnings.extend(trust::doubts(&advice, stays, curve));
    advice.trust = Trust::given(&advice.warnings);
    advice.charts = Charts {
        small: charts::survival("Stays in small cells", &small),
        macrocell: charts::survival("Stays in the macrocell", &macrocell),
        trade_off: charts::trade_off(&advice, &replayer, &sweep, curve),
    };
    Ok(advice)
}
