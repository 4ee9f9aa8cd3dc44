//! Each quantity as the ratio of two sums over sessions.

use femtocheck_model::{Accounting, Layer, Quantity};

use crate::batch::{BATCH, Batch, Column, Ledger, one_if};

/// Whether the two accountings define `quantity` differently.
pub(crate) fn depends_on_accounting(quantity: Quantity) -> bool {
    use Quantity::*;
    matches!(quantity, Nt11 | Nt12 | Nt21 | Nt22 | Nt | Tb22 | Tb | Tt22 | Tt | Theta | Lambda)
}

/// Whether the definition of `quantity` mentions the threshold.
pub(crate) fn depends_on_threshold(quantity: Quantity) -> bool {
    use Quantity::*;
    match quantity {
        PCase1 | PCase2 | Tau | Sigma | Xi | Y1 | Y2 | X1 | X2 | X3 | TStay | Nb => false,
        Tb11 | Tb12 | Tb21 | Tb22 | Tb => false,
        Alpha | Beta | Phi | Rho | Theta | Lambda => true,
        Nt11 | Nt12 | Nt21 | Nt22 | Nt | Tt11 | Tt12 | Tt21 | Tt22 | Tt => true,
    }
}

/// The start on which `quantity` is conditional, if any.
pub(crate) fn required_start(quantity: Quantity) -> Option<Layer> {
    use Quantity::*;
    match quantity {
        Nt11 | Nt12 | Tb11 | Tb12 | Tt11 | Tt12 => Some(Layer::Macro),
        Nt21 | Nt22 | Tb21 | Tb22 | Tt21 | Tt22 | Tau | Y2 | TStay => Some(Layer::Femto),
        PCase1 | PCase2 | Alpha | Beta | Sigma | Xi | Phi | Rho | Y1 | X1 | X2 | X3 => None,
        Nb | Nt | Tb | Tt | Theta | Lambda => None,
    }
}

/// What each session of a batch adds to the numerator and denominator of one quantity.
#[repr(C, align(64))]
pub(crate) struct Terms {
    above: Column,
    below: Column,
}

impl Terms {
    pub(crate) fn new() -> Self {
        Self { above: [0.0; BATCH], below: [0.0; BATCH] }
    }

    /// Applies the definition of `quantity` to a batch that has the [`required_start`]. Returns the
    /// numerators, and the denominators unless every session counts once.
    #[inline(always)]
    pub(crate) fn observe(
        &mut self,
        quantity: Quantity,
        accounting: Accounting,
        batch: &Batch,
        threshold: usize,
    ) -> (&[f64], Option<&[f64]>) {
        use Quantity::*;
        let (baseline, timed) = (batch.baseline(), batch.timed(threshold));
        let from_femto = one_if(batch.start == Layer::Femto);
        let published = accounting == Accounting::Published;
        let sessions = batch.sessions.min(BATCH);
        // One term is a mean over sessions; two are the numerator and denominator of a ratio.
        macro_rules! each {
            ($s:ident => $above:expr $(, $below:expr)?) => {{
                for i in 0..sessions {
                    let (baseline, timed) = (Record::of(baseline, i), Record::of(timed, i));
                    let $s = Session { baseline, timed, from_femto, published };
                    self.above[i] = $above;
                    $(self.below[i] = $below;)?
                }
                (&self.above[..sessions], each!(@below $($below)?))
            }};
            (@below) => { None };
            (@below $below:expr) => { Some(&self.below[..sessions]) };
        }
        match quantity {
            PCase1 => each!(s => s.starts_in_macro()),
            PCase2 => each!(s => s.from_femto),
            Alpha => each!(s => s.timed.whole_hand_ins, s.baseline.whole_hand_ins),
            Beta => each!(s => s.timed.last_hand_in, s.baseline.last_hand_in),
            Tau => each!(s => s.leaves() * s.baseline.first_time, s.leaves()),
            Sigma => each!(s => s.baseline.last_time, s.baseline.last_hand_in),
            Xi => each!(s => s.baseline.whole_time, s.baseline.whole_hand_ins),
            Phi => each!(s => s.timed.whole_time, s.timed.whole_hand_ins),
            Rho => each!(s => s.timed.last_time, s.timed.last_hand_in),
            Y1 => each!(s => s.baseline.whole_time, s.baseline.hand_ins()),
            Y2 => each!(s => s.leaves() * s.baseline.first_time),
            X1 => each!(s => s.starts_in_macro() * s.ends_in_macro() * s.n_b() / 2.0),
            X2 => each!(s => s.starts_in_macro() * s.ends_in_femto() * (s.n_b() + 1.0) / 2.0),
            X3 => each!(s => s.from_femto * s.ends_in_femto() * s.n_b() / 2.0),
            TStay => each!(s => (1.0 - s.leaves()) * s.baseline.first_time),
            Nb => each!(s => s.n_b()),
            Nt11 | Nt21 => each!(s => s.ends_in_macro() * s.n_t()),
            Nt12 | Nt22 => each!(s => s.ends_in_femto() * s.n_t()),
            Nt => each!(s => s.n_t()),
            Tb11 | Tb21 => each!(s => s.ends_in_macro() * s.offloaded(s.baseline)),
            Tb12 | Tb22 => each!(s => s.ends_in_femto() * s.offloaded(s.baseline)),
            Tb => each!(s => s.offloaded(s.baseline)),
            Tt11 | Tt21 => each!(s => s.ends_in_macro() * s.offloaded(s.timed)),
            Tt12 | Tt22 => each!(s => s.ends_in_femto() * s.offloaded(s.timed)),
            Tt => each!(s => s.offloaded(s.timed)),
            // The handovers saved are a whole number, so a tiny Θ suffers no cancellation.
            Theta => each!(s => s.n_b() - s.n_t(), s.n_b()),
            Lambda => each!(s => s.offloaded(s.timed), s.offloaded(s.baseline)),
        }
    }
}

/// One session's row of a [`Ledger`].
#[derive(Clone, Copy)]
struct Record {
    first_time: f64,
    whole_hand_ins: f64,
    whole_time: f64,
    last_hand_in: f64,
    last_time: f64,
    hand_outs: f64,
}

impl Record {
    #[inline(always)]
    fn of(ledger: &Ledger, i: usize) -> Self {
        Self {
            first_time: ledger.first_time[i],
            whole_hand_ins: ledger.whole_hand_ins[i],
            whole_time: ledger.whole_time[i],
            last_hand_in: ledger.last_hand_in[i],
            last_time: ledger.last_time[i],
            hand_outs: ledger.hand_outs[i],
        }
    }

    #[inline(always)]
    fn hand_ins(self) -> f64 {
        self.whole_hand_ins + self.last_hand_in
    }
}

/// A finished session. The baseline hands over at every crossing, so its record is also the
/// phone's path. Events are 1 if they happened and 0 if not.
#[derive(Clone, Copy)]
struct Session {
    baseline: Record,
    timed: Record,
    from_femto: f64,
    published: bool,
}

impl Session {
    #[inline(always)]
    fn starts_in_macro(self) -> f64 {
        1.0 - self.from_femto
    }

    #[inline(always)]
    fn ends_in_femto(self) -> f64 {
        self.from_femto + self.baseline.hand_ins() - self.baseline.hand_outs
    }

    #[inline(always)]
    fn ends_in_macro(self) -> f64 {
        1.0 - self.ends_in_femto()
    }

    /// The phone leaves a femtocell at least once.
    #[inline(always)]
    fn leaves(self) -> f64 {
        one_if(self.baseline.hand_outs > 0.0)
    }

    #[inline(always)]
    fn n_b(self) -> f64 {
        self.baseline.hand_ins() + self.baseline.hand_outs
    }

    #[inline(always)]
    fn n_t(self) -> f64 {
        let exits = if self.published { self.baseline.hand_outs } else { self.timed.hand_outs };
        self.timed.hand_ins() + exits
    }

    #[inline(always)]
    fn offloaded(self, record: Record) -> f64 {
        let first_counts = if self.published { self.leaves() } else { 1.0 };
        first_counts * record.first_time + record.whole_time + record.last_time
    }
}
