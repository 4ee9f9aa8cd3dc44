use std::fmt;

use femtocheck_model::{
    Accounting, ByAccounting, ByQuantity, Estimate, Layer, Missing, Quantity, Values,
    format_significant,
};

use crate::count::{Count, CountRange};

/// The largest n for which Pr\[N_b = n\] is measured.
pub const MAX_COUNTED_CROSSINGS: usize = 15;

/// What a simulation measured. Errors are one standard error, and nothing is rounded.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// Every quantity, in both accountings.
    pub values: Values<Estimate>,
    /// The sessions actually played.
    pub sessions: u64,
    /// Present if fewer sessions were played than were asked for.
    pub warning: Option<ScaledDown>,
    pub(crate) counts: ByAccounting<ByQuantity<Option<Count>>>,
    pub(crate) crossings: [[Result<Estimate, Missing>; MAX_COUNTED_CROSSINGS + 1]; 2],
}

impl Outcome {
    /// The values of `quantity` that its count allows, but for a chance of `risk`. This needs no
    /// standard error, so it serves where an event is too rare or too nearly certain for one.
    ///
    /// It is `None` if there was no trial, and for a mean that is conditional on an event.
    pub fn range_by_count(
        &self,
        accounting: Accounting,
        quantity: Quantity,
        risk: f64,
    ) -> Option<CountRange> {
        self.counts[accounting][quantity]?.range(risk)
    }

    /// Pr\[N_b = n\] for sessions that start in `start`. Past [`MAX_COUNTED_CROSSINGS`] it is
    /// [`Missing::Unresolved`].
    pub fn crossing_probability(&self, start: Layer, n: usize) -> Result<Estimate, Missing> {
        self.crossings[start as usize].get(n).copied().unwrap_or(Err(Missing::Unresolved))
    }
}

/// A warning that a run was shortened to fit its budget of crossings.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct ScaledDown {
    /// The sessions asked for.
    pub requested: u64,
    /// The sessions played.
    pub played: u64,
    /// The crossings in a session, roughly.
    pub crossings_per_session: f64,
}

impl fmt::Display for ScaledDown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "simulated {} sessions in place of {}, because each has about {} crossings",
            self.played,
            self.requested,
            format_significant(self.crossings_per_session, 2)
        )
    }
}
