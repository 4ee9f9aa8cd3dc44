//! What cannot vary or cannot happen, which no number of sessions could show.

use femtocheck_model::{Accounting, Family, GeneralScenario, Quantity, TimerKind};

/// How much freedom a scenario leaves a quantity's terms.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Support {
    /// They vary, so a run in which they did not has missed something.
    Varying,
    /// Every session gives the same ratio, which is still measured.
    Constant,
    /// The quantity is conditional on an impossible event.
    Empty,
}

impl Support {
    pub(crate) fn of(
        scenario: &GeneralScenario,
        accounting: Accounting,
        quantity: Quantity,
    ) -> Self {
        use Quantity::*;
        let (femto, threshold) = (scenario.femto(), scenario.threshold());
        let fixed_stay = femto.family() == Family::Fixed;
        let both_fixed = fixed_stay && threshold.kind() == TimerKind::Fixed;
        let never_fires = both_fixed && threshold.mean() >= femto.mean();
        match quantity {
            Phi | Rho if never_fires => Self::Empty,
            Xi if fixed_stay => Self::Constant,
            Alpha | Phi if both_fixed => Self::Constant,
            Beta | Tt11 | Tt12 if never_fires => Self::Constant,
            Nt11 | Nt12 if never_fires && accounting == Accounting::Specified => Self::Constant,
            PCase1 | PCase2 | Alpha | Beta | Tau | Sigma | Xi | Phi | Rho | Y1 | Y2 | X1 | X2
            | X3 | TStay | Nb | Nt11 | Nt12 | Nt21 | Nt22 | Nt | Tb11 | Tb12 | Tb21 | Tb22 | Tb
            | Tt11 | Tt12 | Tt21 | Tt22 | Tt | Theta | Lambda => Self::Varying,
        }
    }
}
