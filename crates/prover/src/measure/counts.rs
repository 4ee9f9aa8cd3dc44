//! What a measurement of the checker returns.

use std::ops::Add;

use serde::{Deserialize, Serialize};

/// How the checker fared on planted slips and on equivalent forms.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Measurement {
    /// The formulas that were used: those that the numerical oracle also finds right.
    pub formulas: usize,
    /// All slips.
    pub slips: SlipCounts,
    /// The same by kind.
    pub slips_by_kind: Vec<OfKind<SlipCounts>>,
    /// All equivalent forms.
    pub rewrites: RewriteCounts,
    /// The same by kind.
    pub rewrites_by_kind: Vec<OfKind<RewriteCounts>>,
}

/// The counts for one kind of change.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct OfKind<C> {
    /// The change, in a few words.
    pub kind: String,
    /// Its counts.
    #[serde(flatten)]
    pub counts: C,
}

macro_rules! counts {
    ($(#[$about:meta])* $name:ident { $($(#[$meaning:meta])* $field:ident,)* }) => {
        $(#[$about])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
        pub struct $name {
            $($(#[$meaning])* pub $field: usize,)*
        }

        impl Add for $name {
            type Output = Self;

            fn add(self, other: Self) -> Self {
                Self { $($field: self.$field + other.$field,)* }
            }
        }
    };
}

counts! {
    /// Counts of planted slips. The oracle finds each value-changing, harmless or valueless.
    SlipCounts {
        /// All of them.
        planted,
        /// Those that give the formula another value.
        value_changing,
        /// Of these, the ones that did not pass: refuted or, failing that, inconclusive.
        caught,
        /// Of the caught, the ones that were refuted. The others left the decidable fragment.
        refuted,
        /// Of the caught, the ones with a proved repair that the oracle confirms.
        repaired,
        /// Of the repaired, the ones whose first repair is the original, up to order.
        undone,
        /// Those that keep the value, such as `sigma` for `tau`.
        harmless,
        /// Of the harmless, the ones that were not found to hold.
        false_alarms,
        /// Those that leave no value that floating point can reach: a series diverges, say.
        valueless,
        /// Of the value-changing and the valueless, the ones that were found to hold. Those whose
        /// value is merely too uncertain are left out.
        missed,
    }
}

counts! {
    /// Counts of equivalent forms.
    RewriteCounts {
        /// Those that were checked.
        checked,
        /// The ones that were not found to hold.
        false_alarms,
    }
}

impl Measurement {
    /// Whether no slip was missed, no false alarm was raised, and at least 95% of the
    /// value-changing slips were repaired.
    pub fn meets_targets(&self) -> bool {
        let SlipCounts { value_changing, repaired, missed, false_alarms, .. } = self.slips;
        let is_faultless = missed + false_alarms + self.rewrites.false_alarms == 0;
        is_faultless && value_changing > 0 && 100 * repaired >= 95 * value_changing
    }
}
