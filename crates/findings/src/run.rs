use femtocheck_figures::FigureError;
use femtocheck_model::Effort;
use femtocheck_simulation::{CalibrationSetting, SimulationError, calibrate};

use crate::summary::Checks;
use crate::{FORMAT_VERSION, Findings, NamedCalibration, coverage};

/// Why the checks could not be run. A check that runs and fails is part of the [`Findings`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// The simulation refused a scenario.
    #[error(transparent)]
    Simulation(#[from] SimulationError),
    /// A figure could not be made.
    #[error(transparent)]
    Figure(#[from] FigureError),
    /// A table or a statement could not be worked out.
    #[error(transparent)]
    Study(#[from] femtocheck_study::StudyError),
}

/// Runs every check. `progress` is told what is being done, and roughly what share is finished.
pub fn run(
    effort: Effort,
    seed: u64,
    progress: &(dyn Fn(&str, f64) + Sync),
) -> Result<Findings, RunError> {
    progress("proving the equations", 0.0);
    let paper = femtocheck_audit::run(effort, seed);
    progress("cross-checking the three routes", 0.12);
    let cross_check = femtocheck_crosscheck::run(effort, seed);
    progress("calibrating the error bars", 0.58);
    let calibrations = calibrations(effort, seed)?;
    progress("drawing the figures", 0.74);
    let figures = femtocheck_figures::run(effort, seed)?;
    let study = femtocheck_study::run_with_progress(effort, seed, &|done, total| {
        progress("simulating Table II", 0.8 + 0.2 * done as f64 / total as f64);
    })?;

    let (audit, measurement) = (paper.audit, paper.measurement);
    let checks = Checks {
        audit: &audit,
        derivations: &paper.derivations,
        measurement: &measurement,
        cross_check: &cross_check,
        study: &study,
        figures: &figures,
        calibrations: &calibrations,
        effort,
    };
    Ok(Findings {
        format_version: FORMAT_VERSION,
        generator: concat!("femtocheck ", env!("CARGO_PKG_VERSION")).into(),
        effort,
        seed,
        summary: checks.summary(),
        coverage: coverage::of(checks),
        audit,
        line_checks: paper.line_checks,
        derivations: paper.derivations,
        measurement,
        cross_check,
        calibrations,
        study,
        figures,
    })
}

/// The truth comes from integration, which covers every law.
fn calibrations(effort: Effort, seed: u64) -> Result<Vec<NamedCalibration>, SimulationError> {
    let measure = |setting: CalibrationSetting| {
        let truth = femtocheck_integral::evaluate(&setting.scenario)
            .map(|values| values.map(|answer| answer.map(|estimate| estimate.value)));
        let calibration =
            calibrate(&setting.scenario, &truth, setting.runs, setting.sessions, seed)?;
        Ok(NamedCalibration { name: setting.name.into(), calibration })
    };
    CalibrationSetting::recommended(effort == Effort::Quick).into_iter().map(measure).collect()
}
