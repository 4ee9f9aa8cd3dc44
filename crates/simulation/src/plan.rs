//! How many sessions to play, and in what pieces.

use femtocheck_model::GeneralScenario;

use crate::error::check_count;
use crate::{CROSSING_BUDGET, MAX_SESSIONS, Options, ScaledDown, SimulationError};

/// The default budget grows by this much for each session asked for.
const CROSSINGS_PER_REQUESTED_SESSION: u64 = 32;

/// A run is refused rather than cut to fewer sessions, which would leave every value inconclusive.
const FEWEST_AFTER_SCALING: u64 = 1000;

/// A block is a few milliseconds of work: much more than its set-up, and short enough to share out.
const CROSSINGS_PER_BLOCK: f64 = 1e6;
const FEWEST_IN_A_BLOCK: u64 = 128;
const MOST_IN_A_BLOCK: u64 = 1 << 16;

/// The size of a run. It depends on neither the threads nor the thresholds.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Plan {
    pub(crate) sessions: u64,
    pub(crate) warning: Option<ScaledDown>,
    block: u64,
}

impl Plan {
    pub(crate) fn new(
        scenario: &GeneralScenario,
        options: &Options,
    ) -> Result<Self, SimulationError> {
        let requested = options.sessions;
        check_count("sessions", requested, MAX_SESSIONS)?;
        let per_session = rough_crossings(scenario);
        // However few are asked for: a session cannot be shared among threads or vector lanes.
        let ceiling = CROSSING_BUDGET.max(options.max_crossings.unwrap_or(0));
        let in_long_session = per_session * long_session_factor(scenario);
        if in_long_session > (ceiling / FEWEST_AFTER_SCALING) as f64 {
            let per_session = in_long_session;
            return Err(SimulationError::TooManyCrossings { per_session, limit: ceiling });
        }
        let by_default = CROSSING_BUDGET.max(CROSSINGS_PER_REQUESTED_SESSION * requested);
        let limit = options.max_crossings.unwrap_or(by_default);
        let sessions = requested.min((limit as f64 / per_session) as u64);
        if sessions < requested.min(FEWEST_AFTER_SCALING) {
            return Err(SimulationError::TooManyCrossings { per_session, limit });
        }
        let warning = (sessions < requested).then_some(ScaledDown {
            requested,
            played: sessions,
            crossings_per_session: per_session,
        });
        let block = (CROSSINGS_PER_BLOCK / per_session) as u64;
        Ok(Self { sessions, warning, block: block.clamp(FEWEST_IN_A_BLOCK, MOST_IN_A_BLOCK) })
    }

    /// The number of sessions in each block.
    pub(crate) fn blocks(&self) -> impl Iterator<Item = u64> + use<> {
        let Self { sessions, block, .. } = *self;
        (0..sessions.div_ceil(block)).map(move |index| block.min(sessions - index * block))
    }
}

/// Where sessions vary more than exponential ones, most crossings fall in a few sessions that are
/// about this many times the mean.
fn long_session_factor(scenario: &GeneralScenario) -> f64 {
    let session = scenario.session();
    ((1.0 + session.variance() / (session.mean() * session.mean())) / 2.0).max(1.0)
}

/// Two crossings for each pair of mean stays in a mean session. It sizes the work; no value uses it.
///
/// Very variable laws give bursts of tiny stays. Those are part of this mean, and by Lorden's
/// inequality (Annals of Mathematical Statistics 41(2), 1970) a burst adds about variance/mean²
/// pairs of stays to a session, which the model's range caps at a million. So the mean bounds the
/// whole run, give or take a few bursts.
pub(crate) fn rough_crossings(scenario: &GeneralScenario) -> f64 {
    2.0 * scenario.session().mean() / (scenario.macrocell().mean() + scenario.femto().mean())
}
