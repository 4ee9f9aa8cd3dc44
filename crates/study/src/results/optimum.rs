use femtocheck_model::{ByAccounting, Law, Scenario};
use femtocheck_optimum::Wait;
use serde::{Deserialize, Serialize};

/// A mean threshold and what it achieves. Θ and Λ are fractions.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Best {
    /// The mean threshold. In JSON it is seconds, 0 for "at once" or `null` for "never".
    pub threshold: Wait,
    /// Θ.
    pub theta: f64,
    /// Λ.
    pub lambda: f64,
    /// Θ + Λ.
    pub objective: f64,
}

/// The optimum of Fig. 8's example.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FigureEight {
    /// The mean session, in seconds.
    pub session: f64,
    /// The law of the stays, with the inferred variance.
    pub femto: Law,
    /// E\[t_o\]* as printed.
    pub printed_threshold: String,
    /// η_o* as printed.
    pub printed_rate: String,
    /// Our `published` threshold, to as many decimals.
    pub our_threshold: String,
    /// Our `published` rate, to as many decimals.
    pub our_rate: String,
    /// Whether both have the printed digits.
    pub matches: bool,
    /// The best exponential timer.
    pub exponential: ByAccounting<Best>,
    /// The best fixed timer.
    pub fixed: ByAccounting<Best>,
    /// What the printed threshold achieves.
    pub at_printed: ByAccounting<Best>,
    /// The fraction of Θ + Λ that the algorithm loses with the printed threshold in place of its
    /// best exponential one. Release 0.1.0 did not store it.
    #[serde(default)]
    pub printed_timer_loss: Option<f64>,
    /// The command that gives `exponential`.
    pub command: String,
}

/// The two ways in which derivation and algorithm differ, alone and together.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Departures {
    /// Table II's first column.
    pub scenario: Scenario,
    /// The paper's derivation.
    pub published: Counting,
    /// The same, but an exit is a handover only if the phone was attached.
    pub exits_mended: Counting,
    /// The same as `published`, but sessions that stay in one femtocell count as offloaded.
    pub sessions_mended: Counting,
    /// Both mended: the algorithm.
    pub specified: Counting,
    /// The exits per session that `published` counts although no hand-in came before.
    pub extra_handovers: f64,
    /// `published` N_t over `specified` N_t.
    pub handover_ratio: f64,
    /// The offloaded seconds per session that `published` leaves out.
    pub omitted_time: f64,
    /// That time as a fraction of the `specified` T_b.
    pub omitted_share: f64,
    /// The best fixed timer, as `specified`.
    pub best_fixed: Best,
    /// The saving at a small cost, under two laws of the stay.
    pub savings: Savings,
    /// The command that gives the `published` and `specified` values.
    pub command: String,
}

/// The largest Θ, as `specified`, that an exponential timer reaches at a small cost.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Savings {
    /// The least Λ allowed.
    pub kept: f64,
    /// With Table II's stays.
    pub table_two: f64,
    /// With exponential stays of the same mean.
    pub exponential: f64,
}

/// The results of one way of counting. Θ and Λ are fractions.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counting {
    /// E\[N_b\].
    pub n_b: f64,
    /// E\[N_t\].
    pub n_t: f64,
    /// Θ.
    pub theta: f64,
    /// E\[T_b\], in seconds.
    pub t_b: f64,
    /// E\[T_t\], in seconds.
    pub t_t: f64,
    /// Λ.
    pub lambda: f64,
    /// The best exponential timer for the same sessions and stays.
    pub best: Best,
}
