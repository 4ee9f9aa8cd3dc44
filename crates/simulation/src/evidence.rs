//! Decides whether a run has seen enough to state a quantity, and with what error.

use femtocheck_model::{Accounting, Estimate, Missing, Quantity, Scenario};

use crate::ratio::{FEWEST_EFFECTIVE_SESSIONS, Ratio};
use crate::support::Support;

/// The relative rounding that sums over sessions, and the samplers' arithmetic, can gather.
const ROUNDING: f64 = 1e-11;

/// A sum that varies by this many stays is not much moved by the few that a run can have missed.
const STAYS_OF_SPREAD: f64 = 4.0;

/// What is known of a run as a whole.
pub(crate) struct Evidence<'a> {
    pub(crate) scenario: &'a Scenario,
    /// The femtocell stays cut short by a session's start, or those by its end if they are fewer.
    pub(crate) cut_stays: f64,
    /// The crossings of the busiest session.
    pub(crate) most_crossings: f64,
}

impl Evidence<'_> {
    pub(crate) fn judge(
        &self,
        accounting: Accounting,
        quantity: Quantity,
        ratio: &Ratio,
    ) -> Result<Estimate, Missing> {
        let observed = ratio.observations() > 0.0;
        let Estimate { value, error } = match Support::of(self.scenario, accounting, quantity) {
            Support::Constant if observed => ratio.unchecked(),
            Support::Empty if !observed => return Err(Missing::Undefined),
            _ if self.hinges_on_cut_stays(quantity, ratio) => {
                return Err(Missing::TooFewObservations);
            }
            _ => ratio.estimate()?,
        };
        let rounding = ROUNDING + f64::EPSILON * self.most_crossings;
        Ok(Estimate { value, error: error.max(rounding * value) })
    }

    /// When whole stays are nearly alike, these quantities get their variance from the cut ones. A
    /// run that saw hardly any of those looks well behaved, and is far too sure of itself.
    fn hinges_on_cut_stays(&self, quantity: Quantity, ratio: &Ratio) -> bool {
        let stay = self.scenario.femto().mean().min(self.scenario.session());
        matches!(quantity, Quantity::Y1 | Quantity::Tt | Quantity::Lambda)
            && self.cut_stays < FEWEST_EFFECTIVE_SESSIONS
            && ratio.unchecked().error * ratio.observations() < STAYS_OF_SPREAD * stay
    }
}
