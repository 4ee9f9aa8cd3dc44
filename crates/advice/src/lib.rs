//! From measured logs to a recommended timer.
//!
//! [`Logs`] finds the stays in the files. [`advise`] picks the fixed timer that maximises W·Θ + Λ in
//! the `specified` accounting, from the stays and the [`Sessions`] as they were measured. It also
//! replays the logs with that timer, and fits laws to the stays as a description.
//!
//! ```
//! use femtocheck_advice::{Goal, LogFormat, Logs, Sessions, advise};
//! use femtocheck_optimum::Wait;
//!
//! let log = ("walk.csv", "layer,duration\n4G,30\n5G,4\n4G,20\n5G,50\n4G,10\n");
//! let logs = Logs::read(&[log], &LogFormat::with_small(["5G"]))?;
//! let mut goal = Goal::default();
//! goal.try_timer = Some(Wait::After(10.0));
//!
//! let replay = advise(&logs, &Sessions::with_mean(600.0)?, &goal)?.judged.replay;
//! assert_eq!((replay.n_b, replay.n_t, replay.t_b, replay.t_t), (4, 2, 54.0, 40.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// A new law or quantity must fail to compile wherever it needs a case of its own.
#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod advice;
mod advise;
mod charts;
mod doubts;
mod error;
mod fit;
mod fitted;
mod forecast;
mod goal;
mod goal_checks;
mod headline;
mod measured;
mod other_sessions;
mod provenance;
mod replay;
mod sessions;
mod stays;
mod summary;
mod trade_off;
mod trust;
mod warning;
mod words;
mod world;

pub use advice::{Advice, Assessment};
pub use advise::advise;
pub use charts::Charts;
pub use error::AdviceError;
pub use femtocheck_logs::{
    Columns, DateOrder, DecimalMark, LayerValue, LogFile, LogFormat, Logs, ReadError,
    SessionFormat, Shape, Source, Unit, limits,
};
pub use fit::Fit;
pub use forecast::Prediction;
pub use goal::{Goal, Method};
pub use headline::Headline;
pub use measured::{HeldOut, Resampling, ResamplingUnit};
pub use other_sessions::OtherSessions;
pub use replay::{Replay, ShortStays};
pub use sessions::{MeasuredSessions, Sessions};
pub use summary::{LayerStays, StaySummary};
pub use trust::Trust;
pub use warning::{Warning, WarningKind};
