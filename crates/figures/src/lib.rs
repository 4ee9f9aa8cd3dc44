//! The data behind every figure: the paper's eight, and those that go beyond it.
//!
//! The paper's images were not available. Its figures are rebuilt from its text, and each says in
//! its [`Note`]s what had to be inferred or chosen.
//!
//! ```
//! use femtocheck_figures::run;
//! use femtocheck_model::Effort;
//!
//! let made = run(Effort::Quick, 1)?;
//! assert_eq!(made.agreement.disagree, 0);
//! let optimum = made.figures.iter().find(|figure| figure.number == Some(8)).unwrap();
//! assert!(optimum.caption.contains("4.60375 s"));
//! assert!(optimum.panels[0].drawing.svg()?.starts_with("<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod agreement;
mod beyond;
mod claim;
mod diagrams;
mod error;
mod figure;
mod numbers;
mod optimum;
mod setting;
mod sweeps;
mod timing;

use femtocheck_model::Effort;

pub use agreement::{Agreement, Miss};
pub use claim::{FigureClaim, Outcome, Support};
pub use error::FigureError;
pub use figure::{Assumed, Figure, Figures, Note, Origin, Panel};

/// Computes every figure. The same arguments give the same result on one machine.
pub fn run(effort: Effort, seed: u64) -> Result<Figures, FigureError> {
    let mut figures = vec![
        diagrams::architecture::figure(),
        diagrams::preparation::figure(),
        diagrams::algorithm::figure()?,
        timing::figure(seed)?,
    ];
    let (sweeps, agreement, misses) = sweeps::figures(effort, seed)?;
    figures.extend(sweeps);
    figures.extend([
        optimum::figure()?,
        diagrams::departures::figure(),
        beyond::trade_off::figure()?,
        beyond::laws::figure()?,
        beyond::departures::figure()?,
        beyond::sessions::figure()?,
    ]);
    let assumed = Assumed { session: setting::table_two().session(), stays: optimum::stays()? };
    Ok(Figures { figures, agreement, misses, assumed: Some(assumed) })
}
