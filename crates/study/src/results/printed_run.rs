use femtocheck_model::ByAccounting;
use serde::{Deserialize, Serialize};

/// What Table II's simulated cells reveal of the runs behind them, whose length is not printed.
///
/// Each column is taken to be a run of its own, and all to be equally long.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PrintedRun {
    /// The sessions in a column at which chance best explains the cells' distances from the exact
    /// `published` values, to two digits.
    pub sessions: u64,
    /// The 95% confidence interval of that number.
    pub sessions_interval: [u64; 2],
    /// The p-value of the test for an error that all columns share.
    pub shared_error_p: f64,
    /// The p-value of the test for one column that lies too far out.
    pub outlier_p: f64,
    /// A p-value below this fails its test.
    pub least_p: f64,
    /// Whether both tests pass, so that the distances look like chance and nothing else.
    pub sound: bool,
    /// The baseline totals that each column implies.
    pub baselines: Vec<Baseline>,
    /// The exact baseline totals, which are the same in every column.
    pub exact_baseline: ByAccounting<Baseline>,
}

/// The totals per session with no timer. Table II does not print them, but its rows imply them.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Baseline {
    /// The handovers: N_t/(1 − Θ).
    pub n_b: f64,
    /// The offloaded seconds: T_t/Λ.
    pub t_b: f64,
}
