//! The integration route: every quantity from its definition, with a bound on its error.
//!
//! What happens in one stay is integrated numerically over the law's density or survival function.
//! Totals for a session then solve the Markov renewal reward equations. No transform is taken from
//! a table, and no series of the paper is summed.
//!
//! ```
//! use femtocheck_model::{Quantity, Scenario};
//!
//! let [scenario, ..] = Scenario::table_two();
//! let theta = femtocheck_integral::evaluate(&scenario).published[Quantity::Theta]?;
//! assert!((theta.value - 0.4259933196).abs() < 1e-10 && theta.error < 1e-11);
//! # Ok::<(), femtocheck_model::Missing>(())
//! ```
//!
//! An error of 0 marks an exact 0. A positive value below 1e-250 is given as 0 with an error that
//! covers it. A mean conditional on an event that rare is still computed in full.
//!
//! # What is assumed of a law
//!
//! A law is either fixed, or the logarithm of its time has a smooth, log-concave density. The error
//! bounds rest on that: such an integrand has one peak, and tails that a straight line bounds. A
//! mixture of laws, or a law with two humps, would need another integrator.

// A new law or quantity must fail to compile wherever it needs a case of its own.
#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod any_session;
mod density;
mod expectation;
mod kernel;
mod magnitude;
mod outcomes;
mod panels;
mod product;
mod profile;
mod renewal;
mod special;
mod totals;

use femtocheck_model::{
    ByAccounting, ByQuantity, Estimate, GeneralScenario, Law, Layer, Missing, Quantity, Scenario,
    Unit, Values,
};

use crate::expectation::{Stay, Window};
use crate::kernel::Kernel;
use crate::magnitude::{Magnitude, Scaled, at_most_one};
use crate::outcomes::{Chances, Outcomes};

/// The largest argument at which a transform is taken, in s⁻¹.
const LARGEST_RATE: f64 = 1e100;

/// Every quantity in both accountings.
pub fn evaluate(scenario: &Scenario) -> Values<Estimate> {
    let outcomes = Outcomes::of(scenario);
    ByAccounting::from_fn(|accounting| {
        let outcomes = outcomes.as_ref().map_err(|&why| why);
        let totals = outcomes.and_then(|outcomes| totals::totals(scenario, outcomes, accounting));
        ByQuantity::from_fn(|quantity| {
            let estimate = match of_one_stay(outcomes?, quantity) {
                Some(estimate) => estimate?,
                None => {
                    totals.as_ref().map_err(|&why| why)?[quantity].ok_or(Missing::Unresolved)?
                }
            };
            Ok(if quantity.unit() == Unit::Fraction { at_most_one(estimate) } else { estimate })
        })
    })
}

/// As [`evaluate`], for sessions of any law.
///
/// Unless they are exponential, most quantities are [`Missing::NeedsExponentialSession`].
///
/// ```
/// use femtocheck_model::{GeneralScenario, Quantity, Scenario};
///
/// let scenario = GeneralScenario::from(Scenario::table_two()[0]).with_session("fixed:600".parse()?);
/// let theta = femtocheck_integral::evaluate_general(&scenario).specified[Quantity::Theta]?;
/// assert!((theta.value - 0.8448751319).abs() < 1e-10);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn evaluate_general(scenario: &GeneralScenario) -> Values<Estimate> {
    match scenario.exponential() {
        Some(scenario) => evaluate(&scenario),
        None => any_session::totals(scenario),
    }
}

/// The quantities that concern a single stay in a femtocell.
fn of_one_stay(outcomes: &Outcomes, quantity: Quantity) -> Option<Result<Estimate, Missing>> {
    use Quantity::*;
    let Outcomes { femto, first_time, later_time, timer, .. } = outcomes;
    Some(match quantity {
        Alpha => timer.fires.leaves.given(femto.later.leaves),
        Beta => timer.fires.ends.given(femto.later.ends),
        Tau => first_time.leaves.given(femto.first.leaves),
        Sigma => later_time.ends.given(femto.later.ends),
        Xi => later_time.leaves.given(femto.later.leaves),
        Phi => timer.attached.leaves.given(timer.fires.leaves),
        Rho => timer.attached.ends.given(timer.fires.ends),
        Y1 => later_time.leaves.total().estimate(),
        Y2 => first_time.leaves.total().estimate(),
        TStay => first_time.ends.total().estimate(),
        // No wildcard, so that a new quantity cannot be overlooked.
        PCase1 | PCase2 | X1 | X2 | X3 | Nb | Theta | Lambda => return None,
        Nt11 | Nt12 | Nt21 | Nt22 | Nt | Tb11 | Tb12 | Tb21 | Tb22 | Tb => return None,
        Tt11 | Tt12 | Tt21 | Tt22 | Tt => return None,
    })
}

/// E\[e^(−s·T)\] for a stay T. An `s` outside 0 to 1e100 is [`Missing::Unresolved`].
pub fn transform(law: Law, s: f64) -> Result<Estimate, Missing> {
    discounted(s, || Stay::new(law).whole(Kernel::ONE, s, Window::All))
}

/// As [`transform`], for the rest ψ of a stay that is met at a random instant.
pub fn residual_transform(law: Law, s: f64) -> Result<Estimate, Missing> {
    discounted(s, || Stay::new(law).residual(Kernel::ONE, s))
}

fn discounted(s: f64, mean: impl FnOnce() -> Result<Scaled, Missing>) -> Result<Estimate, Missing> {
    if s == 0.0 {
        Ok(Estimate { value: 1.0, error: 0.0 })
    } else if (0.0..=LARGEST_RATE).contains(&s) {
        mean()?.total().probability()
    } else {
        Err(Missing::Unresolved)
    }
}

/// Pr\[N_b = `crossings`\], given the layer in which the session starts.
pub fn crossing_probability(
    scenario: &Scenario,
    start: Layer,
    crossings: u32,
) -> Result<Estimate, Missing> {
    let chances = |law| Chances::of(&Stay::new(law), 1.0 / scenario.session());
    let (home, away) = match start {
        Layer::Macro => (scenario.macrocell(), scenario.femto()),
        Layer::Femto => (scenario.femto(), scenario.macrocell()),
    };
    let home = chances(home)?;
    let Some(whole_stays) = crossings.checked_sub(1) else {
        return home.first.ends.total().probability();
    };
    // One path has this many crossings: the whole stays alternate, beginning away from the start.
    let away = chances(away)?;
    let outlasts = |layer: &Chances, stays| -> Magnitude {
        layer.later.leaves.total().power(f64::from(stays))
    };
    let last = if crossings.is_multiple_of(2) { &home } else { &away };
    let path = home.first.leaves.total()
        * outlasts(&away, whole_stays.div_ceil(2))
        * outlasts(&home, whole_stays / 2)
        * last.later.ends.total();
    path.probability()
}
