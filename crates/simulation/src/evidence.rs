//! Decides whether a run has seen enough to state a quantity, and with what error.

use femtocheck_model::{
    Accounting, ByAccounting, ByQuantity, Estimate, GeneralScenario, Missing, Quantity,
};

use crate::Outcome;
use crate::count::{Count, Kind};
use crate::definitions::{ALL, Definition, END_IN_LATER_FEMTO, LEAVE_FIRST_FEMTO};
use crate::plan::Plan;
use crate::ratio::{FEWEST_EFFECTIVE_SESSIONS, Ratio};
use crate::support::Support;
use crate::tally::Tally;

/// The relative rounding that sums over sessions, and the samplers' arithmetic, can gather.
const ROUNDING: f64 = 1e-11;

/// A sum that varies by this many of its terms is not much moved by the few that a run can have missed.
const TERMS_OF_SPREAD: f64 = 4.0;

/// The handovers of one visit to a femtocell.
const ONE_VISIT: f64 = 2.0;

/// A finished run, under one of its thresholds.
pub(crate) struct Evidence<'a> {
    pub(crate) scenario: GeneralScenario,
    pub(crate) tally: &'a Tally,
    /// The index of the scenario's threshold in the tally.
    pub(crate) threshold: usize,
}

impl Evidence<'_> {
    pub(crate) fn outcome(&self, plan: &Plan) -> Outcome {
        let crossings = self.tally.crossings.map(|bins| {
            let sessions: u64 = bins.iter().sum();
            std::array::from_fn(|n| {
                self.scenario.exponential().ok_or(Missing::NeedsExponentialSession)?;
                let mut share = Ratio::repeated(1.0, bins[n]);
                share.merge(&Ratio::repeated(0.0, sessions - bins[n]));
                share.estimate()
            })
        });
        Outcome {
            values: ByAccounting::from_fn(|it| ByQuantity::from_fn(|each| self.judge(it, each))),
            counts: ByAccounting::from_fn(|it| ByQuantity::from_fn(|each| self.count(it, each))),
            sessions: plan.sessions,
            warning: plan.warning,
            crossings,
        }
    }

    fn ratio(&self, accounting: Accounting, quantity: Quantity) -> Result<Ratio, Missing> {
        if quantity.needs_exponential_session() && self.scenario.exponential().is_none() {
            return Err(Missing::NeedsExponentialSession);
        }
        Ok(self.tally.ratio(Definition::of(quantity, accounting), self.threshold))
    }

    fn judge(&self, accounting: Accounting, quantity: Quantity) -> Result<Estimate, Missing> {
        let ratio = &self.ratio(accounting, quantity)?;
        let observed = ratio.observations() > 0.0;
        let Estimate { value, error } = match Support::of(&self.scenario, accounting, quantity) {
            Support::Constant if observed => ratio.unchecked(),
            Support::Empty if !observed => return Err(Missing::Undefined),
            Support::Varying
                if self.hinges_on_cut_stays(quantity, ratio) || self.is_too_even(ratio) =>
            {
                return Err(Missing::TooFewObservations);
            }
            Support::Constant | Support::Empty | Support::Varying => ratio.estimate()?,
        };
        let rounding = ROUNDING + f64::EPSILON * self.tally.most_crossings;
        Ok(Estimate { value, error: error.max(rounding * value) })
    }

    /// When whole stays are nearly alike, these quantities get their variance from the stays that a
    /// session's start or end cuts short. A run that saw hardly any of those looks well behaved, and
    /// is far too sure of itself.
    fn hinges_on_cut_stays(&self, quantity: Quantity, ratio: &Ratio) -> bool {
        use Quantity::*;
        let may_hinge = match quantity {
            Y1 | Tt | Lambda => true,
            PCase1 | PCase2 | Alpha | Beta | Tau | Sigma | Xi | Phi | Rho | Y2 | X1 | X2 | X3
            | TStay | Nb | Nt11 | Nt12 | Nt21 | Nt22 | Nt | Tb11 | Tb12 | Tb21 | Tb22 | Tb
            | Tt11 | Tt12 | Tt21 | Tt22 | Theta => false,
        };
        let cut_stays =
            [LEAVE_FIRST_FEMTO, END_IN_LATER_FEMTO].map(|each| self.tally.sessions(each));
        may_hinge
            && (cut_stays[0].min(cut_stays[1]) as f64) < FEWEST_EFFECTIVE_SESSIONS
            && ratio.unchecked().error * ratio.observations() < TERMS_OF_SPREAD * self.one_stay()
    }

    /// Sessions of nearly one length can all give nearly one term. If the sum varies by less than a few
    /// of those, then a few sessions of a kind that the run missed would outweigh its error.
    fn is_too_even(&self, ratio: &Ratio) -> bool {
        let Estimate { value, error } = ratio.unchecked();
        let sessions = self.tally.sessions(ALL) as f64;
        self.scenario.exponential().is_none() && error * sessions < TERMS_OF_SPREAD * value
    }

    /// Roughly the time that a session spends in one femtocell.
    fn one_stay(&self) -> f64 {
        self.scenario.femto().mean().min(self.scenario.session().mean())
    }

    /// The quantity as a count. A mean that is conditional on an event is none: however rare the
    /// event, the mean need not be small.
    fn count(&self, accounting: Accounting, quantity: Quantity) -> Option<Count> {
        use Quantity::*;
        let ratio = self.ratio(accounting, quantity).ok()?;
        // An unseen session is taken to be as large as those that make up most of the quantity, or
        // of the `total` that it is part of, and at `least` so large.
        let part_of = |total, least: f64, is_share| {
            let total = self.ratio(Accounting::Specified, total).ok()?;
            let large = least.max(total.typical_term()).max(ratio.typical_term());
            let usual = if is_share { 1.0 } else { total.unchecked().value.max(least) };
            Some(Kind::Mean { large, usual })
        };
        let kind = match quantity {
            PCase1 | PCase2 | Alpha | Beta => Kind::Chance,
            X1 | X2 | X3 | Nb | Nt11 | Nt12 | Nt21 | Nt22 | Nt | Theta => {
                part_of(Nb, ONE_VISIT, quantity == Theta)?
            }
            Y2 | TStay | Tb11 | Tb12 | Tb21 | Tb22 | Tb | Tt11 | Tt12 | Tt21 | Tt22 | Tt
            | Lambda => part_of(Tb, self.one_stay(), quantity == Lambda)?,
            Tau | Sigma | Xi | Phi | Rho | Y1 => return None,
        };
        let (sum, variance) = ratio.as_count();
        Some(Count { sum, variance, trials: ratio.observations(), kind })
    }
}
