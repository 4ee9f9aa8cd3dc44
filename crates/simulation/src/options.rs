use std::fmt;

/// The most sessions that one run accepts: some minutes of work.
pub const MAX_SESSIONS: u64 = 10_000_000_000;

/// The most threads that one run accepts.
pub const MAX_THREADS: usize = 1024;

/// The most thresholds that can share one pass.
pub const MAX_THRESHOLDS: usize = 256;

/// The expected crossings that a run may play by default: some seconds of work.
///
/// Whoever asks for very many sessions expects to wait, so the default is never below 32 crossings
/// for each session asked for. Sessions that each need over a thousandth of it are refused,
/// unless [`Options::max_crossings`] raises it.
pub const CROSSING_BUDGET: u64 = 2_000_000_000;

/// Sessions enough for a standard error of at most 0.03% in all 16 cells of the paper's Table II.
pub const TABLE_TWO_SESSIONS: u64 = 50_000_000;

/// How much to simulate, and how.
///
/// ```
/// use femtocheck_simulation::Options;
///
/// let show = |done: u64, total: u64| eprintln!("{done} of {total} sessions");
/// let options = Options::new(1_000_000, 7).with_threads(Some(2)).with_progress(&show);
/// assert_eq!(options.seed, 7);
/// ```
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Options<'a> {
    /// The sessions to play, unless they would exceed the budget of crossings.
    pub sessions: u64,
    /// Fixes every random draw.
    pub seed: u64,
    /// The threads to use; `None` is the current rayon pool. The result does not depend on it.
    pub threads: Option<usize>,
    /// Replaces the default budget, [`CROSSING_BUDGET`].
    pub max_crossings: Option<u64>,
    /// Called, one call at a time, with the sessions played so far and their total.
    pub progress: Option<&'a (dyn Fn(u64, u64) + Sync)>,
}

impl<'a> Options<'a> {
    /// Plays `sessions` sessions on all cores.
    pub const fn new(sessions: u64, seed: u64) -> Self {
        Self { sessions, seed, threads: None, max_crossings: None, progress: None }
    }

    /// Sets [`threads`](Self::threads).
    pub fn with_threads(self, threads: Option<usize>) -> Self {
        Self { threads, ..self }
    }

    /// Sets [`max_crossings`](Self::max_crossings).
    pub fn with_max_crossings(self, crossings: u64) -> Self {
        Self { max_crossings: Some(crossings), ..self }
    }

    /// Sets [`progress`](Self::progress).
    pub fn with_progress(self, progress: &'a (dyn Fn(u64, u64) + Sync)) -> Self {
        Self { progress: Some(progress), ..self }
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("sessions", &self.sessions)
            .field("seed", &self.seed)
            .field("threads", &self.threads)
            .field("max_crossings", &self.max_crossings)
            .finish_non_exhaustive()
    }
}
