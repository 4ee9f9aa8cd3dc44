//! One value as the routes give it, and the judgement on it.

use std::fmt;

use femtocheck_digits::round_significant;
use femtocheck_model::{ByAccounting, Estimate, Missing, Quantity};
use femtocheck_simulation::CountRange;
use serde::{Deserialize, Serialize};

use crate::Route;

/// How the routes' values compare.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Agreement {
    /// Enough routes give a value, and no two differ by more than their errors allow.
    Agree,
    /// Two routes differ by more than their errors allow, or only one finds the quantity undefined,
    /// or the long path contradicts them.
    Disagree,
    /// Too few routes give a value precise enough to compare. This is never a pass.
    Inconclusive,
    /// The routes all find the quantity conditional on an impossible event.
    Undefined,
    /// At most one of the routes asked for applies. [`run`](crate::run) never gives this.
    Unchecked,
}

impl fmt::Display for Agreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Agree => "agree",
            Self::Disagree => "disagree",
            Self::Inconclusive => "inconclusive",
            Self::Undefined => "undefined",
            Self::Unchecked => "unchecked",
        })
    }
}

/// What one route says.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Reading {
    /// It has a value.
    Value {
        /// The value.
        value: f64,
        /// The absolute error: the guarantee of the closed form, a bound for integration, one
        /// standard error for simulation.
        error: f64,
        /// The smallest relative error in an otherwise exact value that this route would expose;
        /// simulation would expose it half the time. `None` if the value is 0.
        detects: Option<f64>,
    },
    /// It has none.
    Missing(Missing),
}

impl Reading {
    /// The value and its error, or why there is none.
    pub fn estimate(self) -> Result<Estimate, Missing> {
        match self {
            Self::Value { value, error, .. } => Ok(Estimate { value, error }),
            Self::Missing(why) => Err(why),
        }
    }

    /// The smallest relative error that the route would expose, if it has a value other than 0.
    pub fn detects(self) -> Option<f64> {
        match self {
            Self::Value { detects, .. } => detects,
            Self::Missing(_) => None,
        }
    }

    fn rounded(self, route: Route) -> Self {
        let Self::Value { value, error, detects } = self else { return self };
        let Estimate { value, error } = match route {
            Route::Closed | Route::Integral => rounded_bound(value, error),
            Route::Simulation => Estimate { value, error }.rounded(),
        };
        Self::Value { value, error, detects: detects.map(|share| round_significant(share, 2)) }
    }
}

/// Rounds a value, and widens its bound so that it holds for the digits kept.
fn rounded_bound(value: f64, bound: f64) -> Estimate {
    /// Rounding to two digits takes away less than this.
    const MARGIN: f64 = 1.05;
    let kept = round_significant(value, Cell::MOST_DIGITS.into());
    Estimate { value: kept, error: round_significant(MARGIN * (bound + (kept - value).abs()), 2) }
}

/// The comparison of one value. A route that was not asked for is `None`.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cell {
    /// The judgement, made before any rounding.
    pub agreement: Agreement,
    /// In a disagreement, the route that the other two contradict, if they single one out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub odd_one_out: Option<Route>,
    /// The closed form.
    pub closed: Option<Reading>,
    /// Integration.
    pub integral: Option<Reading>,
    /// Simulation.
    pub simulation: Option<Reading>,
    /// The significant digits to which the two most precise values agree.
    pub digits: Option<u8>,
    /// The simulated value less the most precise one, in standard errors.
    pub z: Option<f64>,
    /// The values that the simulation's count allows, where it has no sharp value of its own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub by_count: Option<CountRange>,
    /// The long-path simulator, where it measures this value. Its error is one standard error.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub long_path: Option<Reading>,
    /// The long path's value less the most precise one, in standard errors.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub long_path_z: Option<f64>,
}

impl Cell {
    /// The digits that the closed form guarantees. [`digits`](Self::digits) stops counting here.
    pub const MOST_DIGITS: u8 = 12;

    /// What `route` says, if it was asked.
    pub fn reading(&self, route: Route) -> Option<Reading> {
        match route {
            Route::Closed => self.closed,
            Route::Integral => self.integral,
            Route::Simulation => self.simulation,
        }
    }

    /// Keeps only the digits that each route justifies. A bound grows to cover the digits dropped.
    pub fn rounded(&self) -> Self {
        let round = |route| self.reading(route).map(|reading| reading.rounded(route));
        let [closed, integral, simulation] = Route::ALL.map(round);
        // Adding zero turns −0 into 0.
        let [z, long_path_z] =
            [self.z, self.long_path_z].map(|z| Some((100.0 * z?).round() / 100.0 + 0.0));
        let long_path = self.long_path.map(|reading| reading.rounded(Route::Simulation));
        Self { closed, integral, simulation, z, long_path, long_path_z, ..*self }
    }
}

/// One quantity, compared in both accountings.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    /// The quantity.
    pub quantity: Quantity,
    /// Its comparison in each accounting.
    pub cells: ByAccounting<Cell>,
}

/// How many cells had each outcome.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tally {
    /// [`Agreement::Agree`].
    pub agree: usize,
    /// [`Agreement::Disagree`].
    pub disagree: usize,
    /// [`Agreement::Inconclusive`].
    pub inconclusive: usize,
    /// [`Agreement::Undefined`].
    pub undefined: usize,
    /// [`Agreement::Unchecked`].
    pub unchecked: usize,
}

impl Tally {
    /// Counts `cells` by outcome.
    pub fn of<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> Self {
        Self::of_outcomes(cells.into_iter().map(|cell| cell.agreement))
    }

    pub(crate) fn of_outcomes(outcomes: impl Iterator<Item = Agreement>) -> Self {
        let mut tally = Self::default();
        for outcome in outcomes {
            *match outcome {
                Agreement::Agree => &mut tally.agree,
                Agreement::Disagree => &mut tally.disagree,
                Agreement::Inconclusive => &mut tally.inconclusive,
                Agreement::Undefined => &mut tally.undefined,
                Agreement::Unchecked => &mut tally.unchecked,
            } += 1;
        }
        tally
    }

    /// The number of cells.
    pub fn total(&self) -> usize {
        self.agree + self.disagree + self.inconclusive + self.undefined + self.unchecked
    }

    /// No comparison failed or was inconclusive.
    pub fn passed(&self) -> bool {
        self.disagree == 0 && self.inconclusive == 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_grows_by_what_rounding_took() {
        let found = rounded_bound(1.0 + 2f64.powi(-45), 1e-14);
        assert_eq!(found, Estimate { value: 1.0, error: 4.0e-14 });
    }

    #[test]
    fn a_tally_counts_every_outcome_and_passes_only_without_doubt() {
        let all = Tally { agree: 2, disagree: 3, inconclusive: 5, undefined: 7, unchecked: 11 };
        assert_eq!(all.total(), 28);
        assert!(!Tally { disagree: 0, ..all }.passed());
        assert!(!Tally { inconclusive: 0, ..all }.passed());
        assert!(Tally { disagree: 0, inconclusive: 0, ..all }.passed());
    }
}
