use femtocheck_model::Accounting;
use libm::{exp, log};
use serde::{Deserialize, Serialize};

use crate::curve::{LONGEST, SHORTEST};
use crate::slope::Slope;
use crate::solve::last_non_negative;
use crate::{Curve, OptimizeError, Problem, Wait};

/// A loss of offloaded time within this share of the allowance meets it, but for rounding.
const ALLOWANCE_TOLERANCE: f64 = 1e-13;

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
/// A best wait below 1e-280 mean stays is given as "at once", and one above 1e280 as "never".
pub fn optimize(problem: &Problem, accounting: Accounting) -> Result<Optimum, OptimizeError> {
    problem.validate()?;
    let curve = Curve::new(problem.session, problem.femto, problem.kind, accounting)?;
    let shortest = bound(problem.min_threshold, Wait::AtOnce, Limit::MinThreshold);
    let longest = longest_allowed(problem, &curve, shortest.0)?;
    let [from, to] = [shortest.0, longest.0].map(|wait| curve.scaled(wait));

    let slope = Slope::new(&curve, problem.weight);
    let course = slope.course(from, to);
    let turns = course.turns.in_units_of(curve.unit);
    let rise_ends = turns.peak.map_or(longest, |peak| {
        (Wait::After(peak.max(shortest.0.seconds()).min(longest.0.seconds())), None)
    });
    let waiting_pays =
        course.rises && (turns.trough.is_none() || slope.gains(from, curve.scaled(rise_ends.0)));
    let (wait, limit) = if waiting_pays { rise_ends } else { shortest };

    let mut best = curve.at(wait);
    // The constraint holds by construction; this only removes a last digit of rounding.
    best.lambda = best.lambda.max(problem.min_offload);
    let objective = best.objective(problem.weight);
    Ok(Optimum {
        wait,
        theta: best.theta,
        lambda: best.lambda,
        objective,
        limit,
        trough: turns.trough,
    })
}

fn bound(seconds: f64, unbounded: Wait, limit: Limit) -> Candidate {
    let wait = Wait::from_seconds(seconds);
    (wait, (wait != unbounded).then_some(limit))
}

/// Λ falls as the wait grows, so a minimum offload is one more upper bound.
fn longest_allowed(
    problem: &Problem,
    curve: &Curve,
    shortest: Wait,
) -> Result<Candidate, OptimizeError> {
    let longest = bound(problem.max_threshold, Wait::Never, Limit::MaxThreshold);
    let [from, to] = [shortest, longest.0].map(|wait| curve.scaled(wait));
    let allowance = (1.0 - problem.min_offload) * curve.baseline;
    let is_allowed = |wait| curve.time_waited(wait) <= allowance * (1.0 + ALLOWANCE_TOLERANCE);
    if problem.min_offload == 0.0 || is_allowed(to) {
        return Ok(longest);
    }
    if !is_allowed(from) {
        let (required, attainable) = (problem.min_offload, curve.at(shortest).lambda);
        return Err(OptimizeError::Infeasible { required, shortest, attainable });
    }
    if allowance == 0.0 {
        return Ok((shortest, Some(Limit::MinOffload)));
    }
    let slack = |ln_wait| log(allowance / curve.time_waited(exp(ln_wait)));
    let [first, last] = [from, to].map(|wait| log(wait.clamp(SHORTEST, LONGEST)));
    let cap = exp(last_non_negative(slack, first, last, log(allowance))) * curve.unit;
    let cap = cap.clamp(problem.min_threshold, problem.max_threshold);
    Ok((Wait::from_seconds(cap), Some(Limit::MinOffload)))
}
