use femtocheck_model::Accounting;
use libm::{exp, log};
use serde::{Deserialize, Serialize};

use crate::curve::{Curve, LONGEST, SHORTEST, TradeOff};
use crate::general::GeneralCurve;
use crate::problem::{OptimizeError, Problem};
use crate::slope::Slope;
use crate::solve::last_non_negative;
use crate::wait::Wait;

/// A loss of offloaded time within this share of the allowance meets it, but for rounding.
const ALLOWANCE_TOLERANCE: f64 = 1e-13;

/// Peaks whose heights differ by less than this share of 1 + W are equal, but for rounding.
const HEIGHT_TOLERANCE: f64 = 1e-13;

/// The best wait, and what it achieves.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Optimum {
    /// The best mean wait; among exact ties, the shortest.
    #[serde(rename = "threshold")]
    pub wait: Wait,
    /// Θ at that wait.
    pub theta: f64,
    /// Λ at that wait.
    pub lambda: f64,
    /// W·Θ + Λ at that wait.
    pub objective: f64,
    /// The constraint on whose edge the wait lies, if any.
    pub limit: Option<Limit>,
    /// The wait in seconds at which the objective has a minimum inside the constraints, if any.
    /// Of several, it is the lowest.
    pub trough: Option<f64>,
}

/// One of a [`Problem`]'s constraints.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Limit {
    /// [`Problem::min_threshold`].
    MinThreshold,
    /// [`Problem::max_threshold`].
    MaxThreshold,
    /// [`Problem::min_offload`].
    MinOffload,
}

/// A wait that may be the best, and the constraint that put it forward.
type Candidate = (Wait, Option<Limit>);

/// Finds the global maximum of W·Θ + Λ.
///
/// With exponential sessions, a best wait below 1e-280 mean stays is given as "at once", and one
/// above 1e280 as "never". With others, so is any that beats them by less than about 1e-13.
pub fn optimize(problem: &Problem, accounting: Accounting) -> Result<Optimum, OptimizeError> {
    problem.validate()?;
    let session = problem.session_law()?;
    let Problem { femto, kind, .. } = *problem;
    match session.exponential_mean() {
        Some(mean) => of_one_peak(problem, &Curve::new(mean, femto, kind, accounting)?),
        None => of_all_peaks(problem, &GeneralCurve::new(session, femto, kind, accounting)),
    }
}

fn of_one_peak(problem: &Problem, curve: &Curve) -> Result<Optimum, OptimizeError> {
    let lost = |wait| curve.time_waited(curve.scaled(wait)) / curve.baseline;
    let [shortest, longest] = allowed(problem, lost)?;
    let [from, to] = [shortest.0, longest.0].map(|wait| curve.scaled(wait));

    let slope = Slope::new(curve, problem.weight);
    let course = slope.course(from, to);
    let turns = course.turns.in_units_of(curve.unit);
    let rise_ends = turns.peak.map_or(longest, |peak| {
        (Wait::After(peak.max(shortest.0.seconds()).min(longest.0.seconds())), None)
    });
    let waiting_pays =
        course.rises && (turns.trough.is_none() || slope.gains(from, curve.scaled(rise_ends.0)));
    let best = if waiting_pays { rise_ends } else { shortest };
    Ok(optimum(problem, best, curve.at(best.0), turns.trough))
}

fn of_all_peaks(problem: &Problem, curve: &GeneralCurve) -> Result<Optimum, OptimizeError> {
    let [shortest, longest] = allowed(problem, |wait| curve.share_lost(wait))?;
    let turns = curve.turning_points(problem.weight)?;
    let height = |wait| curve.at(wait).objective(problem.weight);
    let inside = |waits: Vec<f64>| {
        waits.into_iter().map(Wait::After).filter(|&wait| shortest.0 < wait && wait < longest.0)
    };
    let margin = HEIGHT_TOLERANCE * (1.0 + problem.weight);
    // Where the objective starts out level, rounding alone can turn its slope.
    let troughs =
        inside(turns.troughs).filter(|&it| (height(it) - height(shortest.0)).abs() > margin);
    let trough = troughs.min_by(|&a, &b| height(a).total_cmp(&height(b)));

    let longer = inside(turns.peaks).map(|wait| (wait, None)).chain([longest]);
    let best =
        longer.fold(
            shortest,
            |best, next| if height(next.0) > height(best.0) + margin { next } else { best },
        );
    Ok(optimum(problem, best, curve.at(best.0), trough.map(Wait::seconds)))
}

fn optimum(problem: &Problem, best: Candidate, mut got: TradeOff, trough: Option<f64>) -> Optimum {
    // The constraint holds by construction; this only removes a last digit of rounding.
    got.lambda = got.lambda.max(problem.min_offload);
    let ((wait, limit), TradeOff { theta, lambda }) = (best, got);
    Optimum { wait, theta, lambda, objective: got.objective(problem.weight), limit, trough }
}

fn bound(seconds: f64, unbounded: Wait, limit: Limit) -> Candidate {
    let wait = Wait::from_seconds(seconds);
    (wait, (wait != unbounded).then_some(limit))
}

/// The shortest and the longest wait allowed. `lost` is 1 − Λ, which grows with the wait, so a
/// minimum offload is one more upper bound.
fn allowed(problem: &Problem, lost: impl Fn(Wait) -> f64) -> Result<[Candidate; 2], OptimizeError> {
    let shortest = bound(problem.min_threshold, Wait::AtOnce, Limit::MinThreshold);
    let longest = bound(problem.max_threshold, Wait::Never, Limit::MaxThreshold);
    let allowance = 1.0 - problem.min_offload;
    let is_allowed = |wait| lost(wait) <= allowance * (1.0 + ALLOWANCE_TOLERANCE);
    if problem.min_offload == 0.0 || is_allowed(longest.0) {
        return Ok([shortest, longest]);
    }
    if !is_allowed(shortest.0) {
        let (required, attainable) = (problem.min_offload, (1.0 - lost(shortest.0)).max(0.0));
        return Err(OptimizeError::Infeasible { required, shortest: shortest.0, attainable });
    }
    if allowance == 0.0 {
        return Ok([shortest, (shortest.0, Some(Limit::MinOffload))]);
    }
    // The search runs over the logarithm of the wait in mean stays.
    let unit = problem.femto.mean();
    let slack = |ln_wait| log(allowance / lost(Wait::After(exp(ln_wait) * unit)));
    let [first, last] =
        [shortest, longest].map(|(wait, _)| log((wait.seconds() / unit).clamp(SHORTEST, LONGEST)));
    let cap = exp(last_non_negative(slack, first, last, log(allowance))) * unit;
    let cap = cap.clamp(problem.min_threshold, problem.max_threshold);
    Ok([shortest, (Wait::from_seconds(cap), Some(Limit::MinOffload))])
}
