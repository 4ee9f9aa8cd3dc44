//! The paper's tables, optimum, Algorithm 1 and statements, reproduced.
//!
//! What the paper prints is data, in `data/`. Every match and verdict is computed from it.
//!
//! ```
//! use femtocheck_model::Effort;
//! use femtocheck_study::run;
//!
//! let study = run(Effort::Quick, 1)?;
//! assert_eq!(study.inferred.session.value, 600.0);
//! assert_eq!(study.table_two.analytical_matches, 16);
//! assert!(study.routes_agree());
//! # Ok::<(), femtocheck_study::StudyError>(())
//! ```

mod algorithm;
mod best;
mod bisect;
mod error;
mod infer;
mod paper;
mod printed;
mod printed_run;
mod program;
mod results;
mod statements;
mod stay_laws;
mod table_two;
#[cfg(test)]
mod tests;
mod words;

use femtocheck_model::{Effort, Law};
use femtocheck_simulation::{Options, TABLE_TWO_SESSIONS};

pub use error::StudyError;
pub use results::*;

use crate::paper::Paper;
use crate::statements::{FORMS, STATEMENTS};

const QUICK_SESSIONS: u64 = 1_000_000;

/// Runs the whole study. The same arguments give the same result on one machine.
pub fn run(effort: Effort, seed: u64) -> Result<Study, StudyError> {
    run_with_progress(effort, seed, &|_, _| {})
}

/// As [`run`]. Nearly all of the time goes to Table II's simulation, during which `progress` is
/// called with the sessions played so far and their total.
pub fn run_with_progress(
    effort: Effort,
    seed: u64,
    progress: &(dyn Fn(u64, u64) + Sync),
) -> Result<Study, StudyError> {
    let sessions = match effort {
        Effort::Quick => QUICK_SESSIONS,
        Effort::Full => TABLE_TWO_SESSIONS,
    };
    let options = Options::new(sessions, seed).with_progress(progress);
    let paper = Paper::embedded()?;
    let inferred = infer::infer(&paper)?;
    let columns = paper.table_two.scenarios(inferred.session.value)?;
    let femto = Law::gamma(paper.optimum.stay(), inferred.variance.value)?;
    let (statements, untested) = statements::judge_all(STATEMENTS, FORMS, &paper, &columns)?;
    Ok(Study {
        table_two: table_two::table_two(&paper.table_two, inferred.session.value, &options)?,
        optimum: best::figure_eight(&paper.optimum, femto)?,
        departures: best::departures(columns[0])?,
        stay_laws: Some(stay_laws::compare(columns[0])?),
        algorithm: algorithm::algorithm_one(&paper.optimum, femto)?,
        table_one: paper.table_one,
        inferred,
        statements,
        untested,
    })
}
