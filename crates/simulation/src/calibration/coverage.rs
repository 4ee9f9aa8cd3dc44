//! What a calibration finds, as plain data.

use femtocheck_model::{Accounting, Quantity, Scenario};
use serde::{Deserialize, Serialize};

/// The measured coverage of every quantity in one scenario.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Calibration {
    /// The scenario.
    pub scenario: Scenario,
    /// The number of runs, each with its own seed.
    pub runs: u32,
    /// The sessions played in each run.
    pub sessions: u64,
    /// The chance, at most, that honest intervals put any quantity outside its band.
    pub false_alarm_rate: f64,
    /// The share of all stated intervals that covered the truth, constants apart.
    pub overall: Option<f64>,
    /// The standard error of `overall`, from its spread over the runs. The intervals of one run are
    /// correlated, so it is larger than the binomial one.
    pub overall_error: Option<f64>,
    /// The verdict: `Below` or `Above` if any quantity is, or else `Inconclusive` if any is, or
    /// else `Within`.
    pub assessment: Assessment,
    /// Each quantity whose true value was given.
    pub quantities: Vec<Coverage>,
}

/// How often one quantity's 95% interval covered the truth.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Coverage {
    /// The quantity.
    pub quantity: Quantity,
    /// The accounting, or `None` if both define the quantity alike.
    pub accounting: Option<Accounting>,
    /// The runs that stated an interval.
    pub conclusive: u32,
    /// The runs that saw too little to state one.
    pub inconclusive: u32,
    /// The runs whose interval covered the truth.
    pub covered: u32,
    /// `covered` as a share of `conclusive`, unless that is zero.
    pub coverage: Option<f64>,
    /// Where binomial noise about 95% leaves that share.
    pub band: Option<Band>,
    /// What the counts show.
    pub assessment: Assessment,
}

/// A range of shares, both ends included.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Band {
    /// The lowest share.
    pub low: f64,
    /// The highest share.
    pub high: f64,
}

/// What a measured coverage shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Assessment {
    /// It is 95%, within binomial noise.
    Within,
    /// It is too low: the errors are too small, or the values are biased.
    Below,
    /// It is too high: the errors are too large.
    Above,
    /// The quantity cannot vary, and every run gave its true value.
    Constant,
    /// More than a tenth of the runs stated no interval, or there were too few runs to tell.
    Inconclusive,
}
