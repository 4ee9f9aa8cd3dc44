//! Every turning point of the objective, for sessions of any law.
//!
//! The slope is a gain in handovers less a loss in offloaded time. Their ratio is made of hazard
//! rates, so it changes no faster than the laws do, and is sampled about sixteen times over each
//! width in which they bend. Each change of sign is a turning point. Two that lie between the same
//! samples show as a near miss, which is then searched too.

use femtocheck_model::TimerKind;
use libm::{exp, log};

use crate::general::{GeneralCurve, Node};
use crate::problem::{OptimizeError, check_weight};
use crate::solve::{Point, root_between, summit};

/// A gain and a loss whose logarithms are this close are equal, but for rounding.
const TIE: f64 = 1e-11;

/// The step in ln t between samples for an exponential wait, which smooths over a width of about 1.
const STEP: f64 = 0.125;

/// An exponential wait this many times the end of all stays or sessions is as good as "never".
const FAR_BEYOND: f64 = 1e8;

/// The local maxima and minima of the objective, as waits in seconds, shortest first.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct TurningPoints {
    /// The maxima. "At once" and "never" are not listed.
    pub peaks: Vec<f64>,
    /// The minima.
    pub troughs: Vec<f64>,
}

impl GeneralCurve {
    /// Where W·Θ + Λ turns, over all waits at which it still changes by more than rounding.
    pub fn turning_points(&self, weight: f64) -> Result<TurningPoints, OptimizeError> {
        check_weight(weight)?;
        let mut turns = TurningPoints::default();
        if weight == 0.0 {
            return Ok(turns);
        }
        let margin = |ln_wait: f64| self.ln_gain_over_loss(exp(ln_wait), weight) - TIE;
        let samples = self.waits_to_sample().into_iter().map(|y| (y, margin(y)));
        let samples = with_near_misses(samples.filter(|at| at.1.is_finite()).collect(), margin);
        for &[before, after] in samples.array_windows() {
            match (before.1 >= 0.0, after.1 >= 0.0) {
                (true, false) => turns.peaks.push(exp(root_between(margin, before, after))),
                (false, true) => turns.troughs.push(exp(root_between(margin, before, after))),
                (true, true) | (false, false) => {}
            }
        }
        // A fixed wait as long as a fixed stay or session prevents every hand-in.
        if self.kind == TimerKind::Fixed && self.cut_off.is_finite() {
            let last = self.nodes.last().map_or(0.0, |(at, _)| at.u);
            let falls = samples.last().is_some_and(|last| last.1 < 0.0);
            if self.cut_off < 2.0 * last {
                turns.troughs.extend(falls.then(|| self.cut_off.next_down()));
                turns.peaks.push(self.cut_off);
            }
        }
        Ok(turns)
    }

    /// Their logarithms, in rising order.
    fn waits_to_sample(&self) -> Vec<f64> {
        let times = self.nodes.iter().map(|(at, _)| at.u).filter(|&u| u >= self.shortest);
        match self.kind {
            // The slope just short of a cut-off decides whether the objective falls into it.
            TimerKind::Fixed => {
                let just_short = self.cut_off * (1.0 - 1e-12);
                let last = self.nodes.last().filter(|(at, _)| just_short < 2.0 * at.u);
                times.chain(last.map(|_| just_short)).map(log).collect()
            }
            TimerKind::Exponential => {
                let (first, last) =
                    (log(self.shortest), log(FAR_BEYOND * times.fold(0.0, f64::max)));
                (0_u32..).map(|n| first + STEP * f64::from(n)).take_while(|&y| y < last).collect()
            }
        }
    }

    /// Positive where a longer wait is better.
    fn ln_gain_over_loss(&self, wait: f64, weight: f64) -> f64 {
        let [stay_ends, session_ends, going_on] = match self.kind {
            TimerKind::Fixed => {
                let at = self.moment(wait);
                [at.stay_ends, at.session_ends, at.going_on]
            }
            TimerKind::Exponential => self.averaged_over(wait),
        };
        log(weight * self.saving(stay_ends, session_ends) * self.baseline / going_on)
    }

    /// The rates of each moment, weighted by how much a longer exponential wait adds to it.
    fn averaged_over(&self, wait: f64) -> [f64; 3] {
        /// Beyond this many mean waits, the weight is negligible.
        const REACH: f64 = 60.0;
        let emphasis = |u: f64| u / wait * exp(-u / wait);
        let is_reached = |(at, _): &&Node| at.u < REACH * wait;
        let mut sums = [0.0; 3];
        for (at, span) in self.nodes.iter().take_while(is_reached) {
            let share = span * emphasis(at.u);
            for (sum, rate) in sums.iter_mut().zip([at.stay_ends, at.session_ends, at.going_on]) {
                *sum += share * rate;
            }
        }
        if self.stay.smooth().is_none() {
            sums[0] += self.session_outlasts(self.stay.mean()) * emphasis(self.stay.mean());
        }
        sums
    }
}

/// Adds a sample of the other sign wherever `f` comes towards 0, crosses it and turns back between
/// samples of one sign.
fn with_near_misses(mut samples: Vec<Point>, f: impl Fn(f64) -> f64) -> Vec<Point> {
    let crossings = samples.array_windows().filter_map(|&[before, middle, after]| {
        let towards_zero = -middle.1.signum();
        let [left, centre, right] = [before, middle, after].map(|at| towards_zero * at.1);
        // Between neighbours, a smooth function tops its middle sample by less than it fell from it.
        let could_cross = centre > left.max(right) && 2.0 * centre - left.min(right) > 0.0;
        let (y, top) =
            could_cross.then(|| summit(|y| towards_zero * f(y), before.0, after.0, 0.0))?;
        (top > 0.0).then_some((y, towards_zero * top))
    });
    samples.extend(crossings.collect::<Vec<_>>());
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    samples
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_crossings_between_the_same_samples_are_found() {
        for sign in [1.0, -1.0] {
            let f = |y: f64| sign * (1e-6 - (y - 1.3).powi(2));
            let samples = with_near_misses([0.0, 1.0, 2.0, 3.0].map(|y| (y, f(y))).into(), f);
            let changes = samples.array_windows().filter(|[a, b]| a.1 * b.1 < 0.0);
            assert_eq!(changes.count(), 2);
        }
    }
}
