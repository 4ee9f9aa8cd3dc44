//! Maximises the likelihood within one family.

use argmin::core::{CostFunction, Error, Executor, State, TerminationReason};
use argmin::solver::brent::BrentOpt;
use argmin::solver::neldermead::NelderMead;
use femtocheck_model::Family;

use super::bins::Bin;
use super::candidate::Candidate;

const MOST_STEPS: u64 = 400;

/// A law and its log likelihood.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Fitted {
    pub candidate: Candidate,
    pub log_likelihood: f64,
    /// False if the solver failed or ran out of steps.
    pub converged: bool,
}

impl Fitted {
    /// The best law of a family, from a guess by moments.
    pub fn new(family: Family, bins: &[Bin]) -> Self {
        let total = |term: &dyn Fn(f64) -> f64| -> f64 {
            bins.iter().map(|bin| bin.count as f64 * term(bin.length)).sum()
        };
        let count = total(&|_| 1.0);
        let mean = total(&|length| length) / count;
        let spread = total(&|length| (length / mean - 1.0).powi(2)) / count;
        let guess = Candidate::guess(family, mean, spread);
        // A simplex can collapse early, which a fresh one at its end mends.
        let rough = search(guess, bins, 0.5, 1e-6 * count);
        search(rough.candidate, bins, 0.02, 1e-14 * count)
    }

    /// The best law for a resample of the `count` stays that this one was fitted to.
    pub fn again(&self, bins: &[Bin], count: u64) -> Self {
        let step = 1.5 / (count as f64).sqrt();
        newton(self.candidate, bins, step)
            .unwrap_or_else(|| search(self.candidate, bins, step, 5e-4))
    }

    fn at(candidate: Candidate, bins: &[Bin], converged: bool) -> Self {
        Self { candidate, log_likelihood: candidate.log_likelihood(bins), converged }
    }

    pub fn aic(&self) -> f64 {
        2.0 * (self.candidate.parameters() - self.log_likelihood)
    }
}

/// The top of a paraboloid through six points near `start`, if the likelihood there bears it out.
/// It nearly always does in a large sample, at a fraction of the cost of a search.
fn newton(start: Candidate, bins: &[Bin], step: f64) -> Option<Fitted> {
    const TOLERANCE: f64 = 0.01;
    let moved = |x: f64, y: f64| {
        let point = [start.point[0] + x * step, start.point[1] + y * step];
        let candidate = Candidate::near(start.family, point);
        let is_accepted = candidate.point == point;
        is_accepted.then(|| Fitted::at(candidate, bins, true))
    };
    let at = |x, y| moved(x, y).map(|fitted| fitted.log_likelihood);
    let (north, south) = (at(0.0, 1.0)?, at(0.0, -1.0)?);
    let (east, west, centre) = (at(1.0, 0.0)?, at(-1.0, 0.0)?, at(0.0, 0.0)?);
    let (dx, dy) = ((east - west) / 2.0, (north - south) / 2.0);
    let (xx, yy) = (east + west - 2.0 * centre, north + south - 2.0 * centre);
    let xy = at(1.0, 1.0)? - east - north + centre;
    let determinant = xx * yy - xy * xy;
    let (x, y) = ((xy * dy - yy * dx) / determinant, (xy * dx - xx * dy) / determinant);
    let expected = centre + (x * dx + y * dy) / 2.0;
    let top = moved(x, y).filter(|_| xx < 0.0 && determinant > 0.0)?;
    ((top.log_likelihood - expected).abs() < TOLERANCE).then_some(top)
}

/// By the simplex method of Nelder and Mead (The Computer Journal 7(4), 1965), or for one
/// parameter by Brent's (Algorithms for Minimization without Derivatives, 1973).
///
/// `step` is the size of the first moves, and `tolerance` is in units of log likelihood.
fn search(start: Candidate, bins: &[Bin], step: f64, tolerance: f64) -> Fitted {
    let misfit = Misfit { family: start.family, bins };
    let [typical, ln_shape] = start.point;
    let found = if !start.has_shape() {
        let solver = BrentOpt::new(typical - 30.0 * step, typical + 30.0 * step);
        let run =
            Executor::new(OfMean(misfit), solver.set_tolerance(1e-9, tolerance.min(step / 100.0)));
        let run = run.configure(|state| state.max_iters(MOST_STEPS)).run();
        run.map(|run| {
            (run.state.get_best_param().map(|&best| [best, 0.0]), has_converged(&run.state))
        })
    } else {
        let corners = [[0.0, 0.0], [step, 0.0], [0.0, step]];
        let simplex = corners.map(|[along, up]| vec![typical + along, ln_shape + up]);
        let run = NelderMead::new(simplex.into()).with_sd_tolerance(tolerance).and_then(|solver| {
            Executor::new(misfit, solver).configure(|state| state.max_iters(MOST_STEPS)).run()
        });
        run.map(|run| {
            (run.state.get_best_param().map(|best| [best[0], best[1]]), has_converged(&run.state))
        })
    };
    match found {
        Ok((Some(best), converged)) => {
            Fitted::at(Candidate::near(start.family, best), bins, converged)
        }
        Ok((None, _)) | Err(_) => Fitted::at(start, bins, false),
    }
}

fn has_converged(state: &impl State) -> bool {
    state.get_termination_reason() == Some(&TerminationReason::SolverConverged)
}

struct Misfit<'a> {
    family: Family,
    bins: &'a [Bin],
}

impl Misfit<'_> {
    fn at(&self, point: [f64; 2]) -> f64 {
        let candidate = Candidate::near(self.family, point);
        // The likelihood is flat outside the accepted laws, so a penalty leads the search back.
        let outside: f64 = point.iter().zip(candidate.point).map(|(a, b)| (a - b).powi(2)).sum();
        outside - candidate.log_likelihood(self.bins)
    }
}

impl CostFunction for Misfit<'_> {
    type Param = Vec<f64>;
    type Output = f64;

    fn cost(&self, point: &Vec<f64>) -> Result<f64, Error> {
        Ok(self.at([point[0], point[1]]))
    }
}

struct OfMean<'a>(Misfit<'a>);

impl CostFunction for OfMean<'_> {
    type Param = f64;
    type Output = f64;

    fn cost(&self, ln_mean: &f64) -> Result<f64, Error> {
        Ok(self.0.at([*ln_mean, 0.0]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fit::bins::Bounds;

    #[test]
    fn the_paraboloid_finds_what_the_search_does() {
        let bin = |length: f64, count| {
            let [low, high] = [length - 0.5, length + 0.5].map(libm::log);
            Bin { length, bounds: Bounds::Between { low, high, ticks: 0.0 }, count }
        };
        let sample = |ones| [bin(1.0, ones), bin(3.0, 40_000), bin(9.0, 30_000), bin(40.0, 10_000)];
        for family in [Family::Gamma, Family::Lognormal, Family::Weibull] {
            let (start, resample) = (Fitted::new(family, &sample(20_000)), sample(20_300));
            let best = Fitted::new(family, &resample).log_likelihood;
            let quick = newton(start.candidate, &resample, 0.005).unwrap();
            assert!(best - start.candidate.log_likelihood(&resample) > 0.3);
            assert!((best - quick.log_likelihood).abs() < 1e-3, "{family:?}");
            assert!(newton(start.candidate, &sample(60_000), 0.005).is_none());
        }
    }
}
