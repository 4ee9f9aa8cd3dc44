//! Holds simulated points against their curves.

use femtocheck_digits::round_significant;
use femtocheck_model::{Accounting, Estimate, Missing, Quantity, Scenario};
use femtocheck_simulation::{INTERVAL_REACH, z_limit};
use serde::{Deserialize, Serialize};

/// The chance, over all points of a correct run, that any is said to disagree.
const FALSE_ALARM_RATE: f64 = 1e-4;

/// A test of simulated points against the closed form.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Agreement {
    /// Points within `z_limit` standard errors of their curve.
    pub agree: usize,
    /// Points beyond it. Any at all means that our own routes conflict.
    pub disagree: usize,
    /// Points for which the simulation could state no honest error. They are not drawn.
    pub inconclusive: usize,
    /// The chance that a correct run has any point disagree.
    pub false_alarm_rate: f64,
    /// The limit that gives this rate.
    pub z_limit: f64,
    /// The furthest that a point lies from its curve, in standard errors.
    pub largest_z: f64,
    /// Points whose 95% interval holds the curve.
    pub within_interval: usize,
}

/// A simulated point that lies too far from its curve.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Miss {
    /// The id of its figure.
    pub figure: String,
    /// Θ or Λ.
    pub quantity: Quantity,
    /// The accounting of its panel.
    pub accounting: Accounting,
    /// Its scenario.
    pub scenario: Scenario,
    /// The closed form.
    pub closed: f64,
    /// The simulated value, with one standard error.
    pub simulated: Estimate,
}

/// A simulated value, and the closed form at the same place.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Comparison {
    pub place: (Quantity, Accounting, Scenario),
    pub simulated: Result<Estimate, Missing>,
    pub exact: f64,
}

impl Comparison {
    /// The distance in standard errors, if there is an error to measure it by.
    fn z(&self) -> Option<f64> {
        let Estimate { value, error } = self.simulated.ok()?;
        // With no error, any difference is infinitely far. JSON has no infinity, and `min` also
        // makes a NaN disagree.
        Some(if value == self.exact { 0.0 } else { ((value - self.exact) / error).abs().min(1e9) })
    }
}

impl Agreement {
    /// Those of a figure's points that disagree.
    pub(crate) fn misses(&self, figure: &str, comparisons: &[Comparison]) -> Vec<Miss> {
        let far = comparisons.iter().filter(|each| each.z().is_some_and(|z| z > self.z_limit));
        let miss = |&Comparison { place: (quantity, accounting, scenario), simulated, exact }| {
            let (figure, simulated) = (figure.to_owned(), simulated.ok()?.rounded());
            let closed = round_significant(exact, 12);
            Some(Miss { figure, quantity, accounting, scenario, closed, simulated })
        };
        far.filter_map(miss).collect()
    }

    pub(crate) fn of(comparisons: &[Comparison]) -> Self {
        Self::of_part(comparisons, comparisons.len())
    }

    /// Judges some of a run's `total` points by the limit of the whole run.
    pub(crate) fn of_part(comparisons: &[Comparison], total: usize) -> Self {
        let z_limit = z_limit(total, FALSE_ALARM_RATE);
        let scores: Vec<f64> = comparisons.iter().filter_map(Comparison::z).collect();
        let within = |limit: f64| scores.iter().filter(|&&z| z <= limit).count();
        Self {
            agree: within(z_limit),
            disagree: scores.len() - within(z_limit),
            inconclusive: comparisons.len() - scores.len(),
            false_alarm_rate: FALSE_ALARM_RATE,
            z_limit,
            largest_z: round_significant(scores.iter().copied().fold(0.0, f64::max), 3),
            within_interval: within(INTERVAL_REACH),
        }
    }

    /// The outcome in a sentence or two.
    pub(crate) fn summary(&self) -> String {
        let Self { agree, disagree, z_limit, within_interval, .. } = self;
        let drawn = agree + disagree;
        let omitted = match self.inconclusive {
            0 => String::new(),
            count => format!(" Left out as too rarely observed for an honest error: {count}."),
        };
        format!(
            "Of the {drawn} intervals, {within_interval} contain the exact value. A marker more \
             than {z_limit} standard errors from its curve counts as a disagreement: there are \
             {disagree}.{omitted}"
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn point(value: f64, error: f64) -> Comparison {
        let place = (Quantity::Theta, Accounting::Published, Scenario::table_two()[0]);
        Comparison { place, simulated: Ok(Estimate { value, error }), exact: 0.5 }
    }

    #[test]
    fn far_points_disagree_and_missing_ones_never_pass() {
        let missing = Comparison { simulated: Err(Missing::TooFewObservations), ..point(0.0, 0.0) };
        let near = [point(0.51, 0.01), point(0.47, 0.01), point(0.5, 0.0)];
        let far = [point(0.44, 0.01), point(0.51, 0.0), point(f64::NAN, 0.01)];
        let found = Agreement::of(&[&near[..], &far, &[missing]].concat());
        assert_eq!((found.agree, found.disagree, found.inconclusive), (3, 3, 1));
        assert_eq!(found.within_interval, 2);
        assert_eq!([&near[..], &far[..2]].map(|it| found.misses("fig-5", it).len()), [0, 2]);
        assert!(found.largest_z.is_finite());
    }
}
