//! What the sessions of one stretch add up to, and each quantity as a ratio of those sums.

use femtocheck_model::{Accounting, Quantity};

/// Sums over the sessions that start in one stretch of the path.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Counts {
    /// Sessions that start in the macrocell.
    pub(crate) from_macro: f64,
    /// Sessions that start in a femtocell.
    pub(crate) from_femto: f64,
    /// Those of the latter that leave their first femtocell.
    pub(crate) leavers: f64,
    /// Time in the first femtocell, in sessions that leave it.
    pub(crate) leavers_time: f64,
    /// Time in the first femtocell, in sessions that end there.
    pub(crate) stayers_time: f64,
    /// Entries into a femtocell, by the layer of the session's start and that of its end.
    pub(crate) entries: [[f64; 2]; 2],
    /// Exits from a femtocell that was entered during the session.
    pub(crate) exits: f64,
    /// Entries that outlast their timer.
    pub(crate) hand_ins: f64,
    /// Exits that follow a hand-in.
    pub(crate) hand_outs: f64,
    /// Time in femtocells that were entered during the session.
    pub(crate) entered_time: f64,
    /// The part of it that follows a hand-in.
    pub(crate) attached_time: f64,
}

impl Counts {
    /// The numerator and denominator of `quantity`, if the long path measures it.
    pub(crate) fn ratio(&self, accounting: Accounting, quantity: Quantity) -> Option<(f64, f64)> {
        use Quantity::*;
        let sessions = self.from_macro + self.from_femto;
        let n_b = self.leavers + self.entries.as_flattened().iter().sum::<f64>() + self.exits;
        let (counted_exits, first_time) = match accounting {
            Accounting::Published => (self.exits, self.leavers_time),
            Accounting::Specified => (self.hand_outs, self.leavers_time + self.stayers_time),
        };
        let n_t = self.leavers + self.hand_ins + counted_exits;
        let (t_b, t_t) = (first_time + self.entered_time, first_time + self.attached_time);
        Some(match quantity {
            PCase1 => (self.from_macro, sessions),
            PCase2 => (self.from_femto, sessions),
            Tau => (self.leavers_time, self.leavers),
            Y2 => (self.leavers_time, self.from_femto),
            TStay => (self.stayers_time, self.from_femto),
            X1 => (self.entries[0][0], sessions),
            X2 => (self.entries[0][1], sessions),
            X3 => (self.entries[1][1], sessions),
            Nb => (n_b, sessions),
            Nt => (n_t, sessions),
            Tb => (t_b, sessions),
            Tt => (t_t, sessions),
            Theta => (n_b - n_t, n_b),
            Lambda => (t_t, t_b),
            // The first seven concern a stay that is entered, and so do not depend on the start.
            // The rest are parts of the totals.
            Alpha | Beta | Sigma | Xi | Phi | Rho | Y1 => return None,
            Nt11 | Nt12 | Nt21 | Nt22 | Tb11 | Tb12 | Tb21 | Tb22 => return None,
            Tt11 | Tt12 | Tt21 | Tt22 => return None,
        })
    }
}
