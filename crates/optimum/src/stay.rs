//! Residence laws rescaled to mean 1.
//!
//! Everything is a logarithm, and a function of y = ln t: the best wait can lie where the density
//! and the survival function have both underflowed, and only their ratio is left.

use femtocheck_laws::{Ageing, Bend, Smooth};
use femtocheck_model::Law;
use libm::{exp, log};

use crate::integrate::ln_integral;

#[derive(Debug, Clone, Copy)]
pub(crate) enum Stay {
    Fixed,
    Smooth(Smooth),
}

impl Stay {
    pub fn of(law: Law) -> Self {
        Smooth::of(law).map_or(Self::Fixed, Self::Smooth)
    }

    pub fn ageing(&self) -> Ageing {
        match self {
            Self::Fixed => Ageing::Rising,
            Self::Smooth(law) => law.ageing(),
        }
    }
}

/// ln ∫ tᵖ e^(−rate·t) f(t) dt over `span`, with f the density.
pub(crate) fn ln_density_integral(law: &Smooth, power: f64, rate: f64, span: (f64, f64)) -> f64 {
    ln_discounted(law, |y| power * y + law.ln_density(y), rate, span)
}

/// ln ∫ tᵖ e^(−rate·t) S(t) dt over `span`, with S the survival function.
pub(crate) fn ln_survival_integral(law: &Smooth, power: f64, rate: f64, span: (f64, f64)) -> f64 {
    ln_discounted(law, |y| (power + 1.0) * y + law.tails(y).ln_above(), rate, span)
}

/// The density of y is log-concave in each family, and so is every integrand made from it.
fn ln_discounted(
    law: &Smooth,
    ln_f: impl Fn(f64) -> f64,
    rate: f64,
    (from, to): (f64, f64),
) -> f64 {
    let bends = [law.bend(), Bend { at: -log(rate), width: 1.0 }];
    // No session lasts 1e30 mean stays, and a shorter range makes the peak quicker to find.
    let to = to.min(1e30 * from.max(1.0));
    ln_integral(|y| ln_f(y) - rate * exp(y), log(from), log(to), bends)
}
