//! Verifies and reproduces the paper *Threshold Offloading for LTE femtocells* (arXiv:1605.01126),
//! and checks the equations of other manuscripts with the same engine.
//!
//! This library is the map of the code. It holds nothing of its own: each name below is one of the
//! workspace's crates, and you may also depend on that crate alone.
//!
//! | To do this | Start at |
//! |---|---|
//! | Describe a phone's stays, its sessions and its timer | [`model`] |
//! | Compute a quantity in three independent ways, and compare them | [`routes`] |
//! | Judge the paper's equations, tables, statements and figures | [`paper`] |
//! | Read a formula, and prove, refute or repair it | [`proofs`] |
//! | Find the best wait before a hand-in, from laws or from logs | [`timer`] |
//! | Turn results into pages, plots and sentences | [`output`] |
//!
//! Data flows one way. The routes and the proofs take a scenario or a formula,
//! [`paper::results`](paper) gathers what they find, and [`output::pages`](output) shows it without
//! deciding anything.
//!
//! # One quantity by two routes
//!
//! Θ is the share of handovers that the timer saves. Each value comes in two *accountings*:
//! `published` is the paper's analysis, and `specified` is what its algorithm does.
//!
//! ```
//! use femtocheck::model::{Quantity, Scenario};
//! use femtocheck::routes::{closed_form, integration};
//!
//! let [scenario, ..] = Scenario::table_two();
//! let exact = closed_form::evaluate(&scenario).published[Quantity::Theta]?;
//! let integrated = integration::evaluate(&scenario).published[Quantity::Theta]?;
//! assert!((exact - integrated.value).abs() < 1e-10);
//! assert_eq!(femtocheck::output::text::numbers::percent(exact), "42.6%");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # A formula refuted and repaired
//!
//! ```
//! use femtocheck::model::{Accounting, Quantity, Verdict};
//! use femtocheck::paper::equations::{Notation, check};
//!
//! // The chance that a session starts in the macrocell, with the wrong rate on top.
//! let formula = Notation::Latex.read(r"\frac{\eta_m}{\eta_f + \eta_m}")?;
//! let judgement = check(Quantity::PCase1, &formula, Accounting::Published)?;
//! assert_eq!(judgement.verdicts.published, Verdict::Refuted);
//! assert_eq!(judgement.repairs[0], "eta_f/(eta_f + eta_m)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # A timer tried on a log
//!
//! ```
//! use femtocheck::timer::advice::{Goal, Sessions, advise};
//! use femtocheck::timer::logs::{LogFormat, Logs};
//! use femtocheck::timer::optimum::Wait;
//!
//! let log = ("walk.csv", "layer,duration\n4G,30\n5G,4\n4G,20\n5G,50\n4G,10\n");
//! let logs = Logs::read(&[log], &LogFormat::with_small(["5G"]))?;
//! let mut goal = Goal::default();
//! goal.try_timer = Some(Wait::After(10.0));
//!
//! // Waiting 10 s passes over the visit of 4 s, which saves two of the four handovers.
//! let replay = advise(&logs, &Sessions::with_mean(600.0)?, &goal)?.judged.replay;
//! assert_eq!((replay.n_b, replay.n_t), (4, 2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub use femtocheck_model as model;

/// Three ways to compute each quantity, which share the [`model`] and no other code.
///
/// | Name | Job |
/// |---|---|
/// | [`closed_form`](routes::closed_form) | Laplace transforms and summed series |
/// | [`integration`](routes::integration) | numerical integrals of each definition, with error bounds |
/// | [`simulation`](routes::simulation) | sessions played through the state machine |
/// | [`long_path`](routes::long_path) | a second simulator, which checks what all three assume about a session's start |
/// | [`comparison`](routes::comparison) | runs the routes and says whether they agree |
pub mod routes {
    pub use femtocheck_closed as closed_form;
    pub use femtocheck_crosscheck as comparison;
    pub use femtocheck_integral as integration;
    pub use femtocheck_longpath as long_path;
    pub use femtocheck_simulation as simulation;
}

/// What the paper prints, as data, and the verdicts that are computed on it.
///
/// | Name | Job |
/// |---|---|
/// | [`equations`](paper::equations) | each printed line, or your own formula for one of the paper's quantities |
/// | [`study`](paper::study) | the tables, the optimum, Algorithm 1 and the statements in words |
/// | [`figures`](paper::figures) | the data behind each figure |
/// | [`results`](paper::results) | runs all of these and the routes, and holds what `results.json` stores |
/// | [`exact`](paper::exact) | what the paper's symbols mean in exact arithmetic |
/// | [`floating`](paper::floating) | what they come to in floating point, in one scenario |
pub mod paper {
    pub use femtocheck_audit as equations;
    pub use femtocheck_figures as figures;
    pub use femtocheck_findings as results;
    pub use femtocheck_prover as exact;
    pub use femtocheck_setting as floating;
    pub use femtocheck_study as study;
}

/// The engine that reads and decides formulas. It knows nothing of femtocells.
///
/// | Name | Job |
/// |---|---|
/// | [`notation`](proofs::notation) | reads and prints formulas, in LaTeX and in plain text |
/// | [`algebra`](proofs::algebra) | exact rational functions and series |
/// | [`calculus`](proofs::calculus) | exact probabilities, means and integrals over random times |
/// | [`numeric`](proofs::numeric) | the same formulas in floating point, as a check on the exact work |
/// | [`repair`](proofs::repair) | the smallest edits that make a false formula true |
/// | [`manuscript`](proofs::manuscript) | all of these on each step of a LaTeX file; it can also take the paper's meanings |
pub mod proofs {
    pub use femtocheck_algebra as algebra;
    pub use femtocheck_calculus as calculus;
    pub use femtocheck_manuscript as manuscript;
    pub use femtocheck_notation as notation;
    pub use femtocheck_numeric as numeric;
    pub use femtocheck_repair as repair;
}

/// How long a phone should wait before it hands in to a small cell.
///
/// | Name | Job |
/// |---|---|
/// | [`optimum`](timer::optimum) | the best wait, where the laws of stays and sessions are known |
/// | [`logs`](timer::logs) | finds the stays and sessions in users' files |
/// | [`advice`](timer::advice) | the best wait for those measurements, and how far to trust it |
/// | [`laws`](timer::laws) | densities, tails and hazard rates |
pub mod timer {
    pub use femtocheck_advice as advice;
    pub use femtocheck_laws as laws;
    pub use femtocheck_logs as logs;
    pub use femtocheck_optimum as optimum;
}

/// Results as people read them.
///
/// | Name | Job |
/// |---|---|
/// | [`pages`](output::pages) | HTML, from templates that the caller supplies |
/// | [`plots`](output::plots) | charts and diagrams as SVG, and their data as CSV |
/// | [`text`](output::text) | words, percentages and errors in messages; it also decodes users' files |
/// | [`digits`](output::digits) | rounding that is the same on every machine |
pub mod output {
    pub use femtocheck_digits as digits;
    pub use femtocheck_plot as plots;
    pub use femtocheck_report as pages;
    pub use femtocheck_text as text;
}
