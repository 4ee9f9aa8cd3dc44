//! Estimates from the stretches of a path, by the method of batch means (see Schmeiser, Operations
//! Research 30(3), 1982).
//!
//! Sessions that overlap meet the same stays, so they are not independent observations. Long
//! stretches of the path nearly are, so each stretch counts as one observation.

use femtocheck_model::{Accounting, Estimate, Missing, Quantity};

use crate::counts::Counts;

/// An error is stated only if the estimate is no more skewed than a count of this many rare events.
const FEWEST_EVENTS: f64 = 50.0;

/// A relative error below this is the rounding of sums that never varied.
const ROUNDING: f64 = 1e-10;

/// What a walk measured.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Outcome {
    /// The correlation found between each femtocell stay and the next, unless they are all alike.
    pub correlation: Option<f64>,
    pub(crate) stretches: Vec<Counts>,
}

impl Outcome {
    /// The sessions that were dropped on the path.
    pub fn sessions(&self) -> u64 {
        self.stretches.iter().map(|counts| (counts.from_macro + counts.from_femto) as u64).sum()
    }

    /// A value with one standard error, or `None` for a quantity that the long path leaves to the
    /// routes. It measures `p_case1`, `p_case2`, `tau`, `y2`, `t_stay`, `x1`, `x2`, `x3` and the
    /// [totals](Quantity::TOTALS).
    pub fn value(
        &self,
        accounting: Accounting,
        quantity: Quantity,
    ) -> Option<Result<Estimate, Missing>> {
        let ratios = self.stretches.iter().map(|counts| counts.ratio(accounting, quantity));
        Some(estimate(&ratios.collect::<Option<Vec<_>>>()?))
    }
}

/// The ratio of the two sums. Its error follows from each stretch's residual.
fn estimate(stretches: &[(f64, f64)]) -> Result<Estimate, Missing> {
    let (above, below) = stretches.iter().fold((0.0, 0.0), |sums, (y, x)| (sums.0 + y, sums.1 + x));
    let value = above / below;
    let residuals = || stretches.iter().map(|(y, x)| y - value * x);
    let squares: f64 = residuals().map(|e| e * e).sum();
    let cubes: f64 = residuals().map(|e| e * e * e).sum();
    let count = stretches.len() as f64;
    let error = f64::sqrt(squares * count / (count - 1.0)) / below;
    // With no observation these are NaN, and the comparisons fail.
    if error > ROUNDING * value && squares * squares * squares >= FEWEST_EVENTS * cubes * cubes {
        Ok(Estimate { value, error })
    } else {
        Err(Missing::TooFewObservations)
    }
}
