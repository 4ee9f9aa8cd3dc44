//! The advice as data.

use femtocheck_logs::{LayerValue, LogFile};
use femtocheck_optimum::Wait;
use serde::Serialize;

use crate::charts::Charts;
use crate::forecast::Prediction;
use crate::goal::Method;
use crate::measured::{HeldOut, Resampling};
use crate::other_sessions::OtherSessions;
use crate::replay::{Replay, ShortStays};
use crate::sessions::Sessions;
use crate::summary::LayerStays;
use crate::trust::Trust;
use crate::warning::Warning;

/// A timer, and all that is needed to judge it. Serialised, it is the command's JSON.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Advice {
    /// The timer that was asked about, or else the recommended one.
    #[serde(flatten)]
    pub judged: Assessment,
    /// Whether a timer was asked about.
    pub tried: bool,
    /// How the prediction was made.
    pub method: Method,
    /// The best timer by that method or, if there are too few stays for it, in the replay.
    pub recommended: Assessment,
    /// A 95% bootstrap interval for the best timer, if there is a prediction.
    pub interval: Option<[Wait; 2]>,
    /// The range of timers around the recommended one that come within `tolerance` of it.
    pub nearly_as_good: Option<[Wait; 2]>,
    /// The loss in W·Θ + Λ that counts as nearly as good: 0.5% of 1 + W, or what chance in the
    /// sample could cost if that is more.
    pub tolerance: f64,
    /// What timers chosen on some of the logs do on the rest. Only [`Method::Measured`] has it.
    pub held_out: Option<HeldOut>,
    /// The advice under other session laws. Empty unless only a mean session was given.
    pub other_sessions: Vec<OtherSessions>,
    /// What the intervals resample.
    pub resampling: Resampling,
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
    /// By the method in use, if there are enough stays for it.
    pub predicted: Option<Prediction>,
    /// On the logs themselves.
    pub replay: Replay,
    /// The stays under a second that are handed in, in the replay.
    pub short_stays: ShortStays,
}
