//! What the timer does to one femtocell stay. Nothing else depends on the kind of threshold.

use crate::atoms::Atoms;
use crate::field::{Field, math};

/// Partial expectations over one stay t_f, entered with t_s of the session left.
pub(crate) struct HandIn<T> {
    /// Pr[t_o < t_f < t_s].
    pub whole: T,
    /// Pr[t_o < t_s < t_f].
    pub last: T,
    /// E[t_f − t_o; t_o < t_f < t_s].
    pub whole_time: T,
    /// E[t_s − t_o; t_o < t_s < t_f].
    pub last_time: T,
}

/// The part of the stay's law beyond a fixed wait w, discounted at the rate s = η_s.
pub(crate) struct Tail<T> {
    /// e^(−s w) Pr[t_f > w].
    pub reached: T,
    /// E[e^(−s t_f); t_f > w].
    pub transform: T,
    /// E[t_f e^(−s t_f); t_f > w].
    pub moment: T,
}

impl<T: Field> HandIn<T> {
    pub fn exponential_wait(atoms: &Atoms<T>) -> Self {
        let Atoms { eta_s, eta_o, lf_s, lf_so, y1, .. } = atoms.clone();
        let whole = math!(lf_s - lf_so);
        let whole_time = math!(y1 - whole / eta_o);
        let waiting = math!((1 - lf_so) / (eta_s + eta_o));
        Self {
            last: math!(eta_o * waiting - whole),
            last_time: math!((1 - lf_s) / eta_s - waiting - whole_time),
            whole,
            whole_time,
        }
    }

    pub fn fixed_wait(eta_s: T, wait: T, tail: Tail<T>) -> Self {
        let Tail { reached, transform: whole, moment } = tail;
        let last = math!(reached - whole);
        let whole_time = math!(moment - wait * whole);
        // Attached sessions end at the rate η_s, so the time attached is `last`/η_s in all.
        Self { last_time: math!(last / eta_s - whole_time), whole, last, whole_time }
    }
}
