//! Counts and moments of the stays as measured.

use femtocheck_digits::round_significant;
use femtocheck_logs::Place;
use femtocheck_logs::micros::seconds;
use femtocheck_model::{InputError, Layer};
use serde::Serialize;

use crate::fit::{Fit, Fits};
use crate::stays::Stays;

/// The stays in each layer.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct LayerStays {
    /// In small cells.
    pub small: StaySummary,
    /// In the macrocell. Their law affects neither Θ nor Λ.
    #[serde(rename = "macro")]
    pub macrocell: StaySummary,
}

/// The stays in one layer.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StaySummary {
    /// All stays.
    pub count: u64,
    /// Those that an edge of their run cut off.
    pub cut_off: u64,
    /// Those under way when their run began. They are replayed, but not fitted.
    pub cut_at_start: u64,
    /// Those entered in a run and still going on at its end. They are fitted as lower bounds.
    pub cut_at_end: u64,
    /// The mean of all lengths as measured, in seconds.
    pub mean: Option<f64>,
    /// Their sample variance, in seconds².
    pub variance: Option<f64>,
    /// The fitted laws, the lowest AIC first. Empty if the stays are too few, or all alike.
    pub fits: Vec<Fit>,
}

impl StaySummary {
    pub(crate) fn of(stays: &Stays, layer: Layer, fits: &Fits) -> Result<Self, InputError> {
        let [whole, first, last, only] = Place::ALL.map(|at| stays.at(layer, at).count() as u64);
        let count = whole + first + last + only;
        let lengths = || stays.of(layer).map(seconds);
        let mean = lengths().sum::<f64>() / count as f64;
        let squares: f64 = lengths().map(|length| (length - mean).powi(2)).sum();
        Ok(Self {
            count,
            cut_off: count - whole,
            cut_at_start: first + only,
            cut_at_end: last,
            mean: (count > 0).then(|| round_significant(mean, 9)),
            variance: (count > 1).then(|| round_significant(squares / (count - 1) as f64, 9)),
            fits: fits.describe()?,
        })
    }

    /// The stays whose entry and exit were both seen.
    pub fn whole(&self) -> u64 {
        self.count - self.cut_off
    }
}
