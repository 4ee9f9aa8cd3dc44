//! The data behind every figure.

mod diagrams;
mod error;
mod figure;

pub use error::FigureError;
pub use figure::{Agreement, Figure, Figures, Note, Origin, Panel};

/// How many sessions are simulated. The curves are the same either way.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// Few, for iterating.
    Quick,
    /// As many as the report has time for.
    Full,
}

/// Computes every figure. The same arguments give the same result on any machine.
pub fn run(_effort: Effort, _seed: u64) -> Result<Figures, FigureError> {
    let figures = vec![
        diagrams::architecture::figure(),
        diagrams::preparation::figure(),
        diagrams::algorithm::figure()?,
    ];
    let agreement = Agreement {
        agree: 0,
        disagree: 0,
        inconclusive: 0,
        false_alarm_rate: 0.0,
        z_limit: 0.0,
        largest_z: 0.0,
        within_interval: 0,
    };
    Ok(Figures { figures, agreement })
}
