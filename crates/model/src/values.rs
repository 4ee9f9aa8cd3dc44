use femtocheck_digits::round_significant;
use serde::{Deserialize, Serialize};

use crate::{ByAccounting, ByQuantity};

/// What one route says of a scenario: `values[accounting][quantity]`.
pub type Values<T> = ByAccounting<ByQuantity<Result<T, Missing>>>;

/// Why a route gives no value for a quantity.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Missing {
    /// A law of the scenario has no closed-form transform.
    #[error("no closed form for this law")]
    NoClosedForm,
    /// The quantity is conditional on an impossible event.
    #[error("undefined: conditional on an impossible event")]
    Undefined,
    /// The simulation saw the event too rarely to state an honest error.
    #[error("too few observations for an honest error")]
    TooFewObservations,
    /// The route's arithmetic cannot resolve the value.
    #[error("beyond the reach of this route's arithmetic")]
    Unresolved,
    /// The quantity rests on the rest of a session being as long as a new one.
    #[error("needs an exponential session")]
    NeedsExponentialSession,
}

/// A value and its error: a bound for integration, one standard error for simulation.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    /// The value.
    pub value: f64,
    /// The absolute error.
    pub error: f64,
}

impl Estimate {
    /// Keeps two digits of the error, and the value down to the same place or to ten digits.
    ///
    /// ```
    /// use femtocheck_model::Estimate;
    ///
    /// let rounded = Estimate { value: 5.7400668, error: 0.0012345 }.rounded();
    /// assert_eq!(rounded, Estimate { value: 5.7401, error: 0.0012 });
    /// ```
    pub fn rounded(self) -> Self {
        const MOST_DIGITS: f64 = 10.0;
        let place = |x: f64| libm::log10(x.abs()).floor();
        // `min` also absorbs the infinity and NaN that a zero value or error gives.
        let digits = (place(self.value) - place(self.error) + 2.0).min(MOST_DIGITS);
        Self {
            value: round_significant(self.value, digits.max(1.0) as usize),
            error: round_significant(self.error, 2),
        }
    }
}
