//! The totals for sessions of any law.
//!
//! With S the session, X a femtocell stay, T the wait and A(u) = E[(S − u)⁺], they all follow from
//! the four expectations in [`Parts`]. `docs/model.md` has the formulas.

use femtocheck_model::{
    Accounting, ByAccounting, ByQuantity, GeneralScenario, Missing, Quantity, TimerKind, Values,
};

use crate::evaluate::{evaluate, settle};
use crate::field::{Field, math};
use crate::overlap::{Weight, overlap};
use crate::real::{Float, Real, float};
use crate::transform::Transform;

/// As [`evaluate`], for sessions of any law.
///
/// Unless they are exponential, most quantities are [`Missing::NeedsExponentialSession`]. The totals
/// have a closed form if the session and the femtocell stay are each fixed, exponential or Gamma,
/// and they are not both Gamma with a shape that is fractional or above 1,000.
///
/// ```
/// use femtocheck_model::{GeneralScenario, Quantity, Scenario};
///
/// let scenario = GeneralScenario::from(Scenario::table_two()[0]).with_session("fixed:600".parse()?);
/// let theta = femtocheck_closed::evaluate_general(&scenario).specified[Quantity::Theta]?;
/// assert_eq!(format!("{theta:.9}"), "0.844875132");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn evaluate_general(scenario: &GeneralScenario) -> Values<f64> {
    if let Some(scenario) = scenario.exponential() {
        return evaluate(&scenario);
    }
    let settled = settle(|bits| {
        let parts = Parts::of(scenario, bits);
        Accounting::ALL.iter().flat_map(|&each| totals(scenario, &parts, each, bits)).collect()
    });
    let mut rows = settled.chunks(GIVEN.len());
    ByAccounting::from_fn(|_| {
        let mut values = ByQuantity::from_fn(|_| Err(Missing::NeedsExponentialSession));
        for (quantity, value) in GIVEN.into_iter().zip(rows.next().unwrap_or_default()) {
            values[quantity] = *value;
        }
        values
    })
}

/// The quantities that [`totals`] gives, in its order.
const GIVEN: [Quantity; 8] = {
    use Quantity::{Lambda, Nb, Nt, PCase1, PCase2, Tb, Theta, Tt};
    [PCase1, PCase2, Nb, Nt, Tb, Tt, Theta, Lambda]
};

/// Each becomes a total per session when it is multiplied by the entries per second.
struct Parts {
    /// E[A(T); T < X]: the hand-ins.
    hand_ins: Real,
    /// E[min(S, X, T)]: the hand-outs less the hand-ins, as a session may start attached.
    surplus_hand_outs: Real,
    /// ∫ A(u) Pr[X > u] Pr[T > u] du: the time spent waiting.
    waiting: Real,
    /// E[S min(S, X)]: the time in femtocells, without the sessions that never leave their first.
    published_time: Real,
}

impl Parts {
    fn of(scenario: &GeneralScenario, bits: usize) -> Self {
        Self::in_closed_form(scenario, bits).unwrap_or_else(|why| {
            let [hand_ins, surplus_hand_outs, waiting, published_time] =
                [why; 4].map(|why| Real(Err(why)));
            Self { hand_ins, surplus_hand_outs, waiting, published_time }
        })
    }

    fn in_closed_form(scenario: &GeneralScenario, bits: usize) -> Result<Self, Missing> {
        let session = Transform::of(scenario.session(), bits)?;
        let stay = Transform::of(scenario.femto(), bits)?;
        let mean = float(scenario.session().mean(), bits);
        let wait = float(scenario.threshold().mean(), bits);
        let kind = scenario.threshold().kind();
        let always = Weight { rate: Float::ZERO, end: None };
        let still_waiting = match kind {
            TimerKind::Exponential => Weight { rate: 1u8 / &wait, end: None },
            TimerKind::Fixed => Weight { rate: Float::ZERO, end: Some(wait.clone()) },
        };
        // A(u) = E[S]·Pr[S* > u] − u·Pr[S > u], where S* is the session weighted by its length.
        let weighted = session.weighted_by_length();
        let waiting = &mean * overlap(&weighted, &stay, 0, &still_waiting)?
            - overlap(&session, &stay, 1, &still_waiting)?;
        let hand_ins = match kind {
            TimerKind::Exponential => &waiting / &wait,
            TimerKind::Fixed => {
                let left = &mean * weighted.survival(&wait) - &wait * session.survival(&wait);
                left * stay.survival(&wait)
            }
        };
        Ok(Self {
            hand_ins: hand_ins.into(),
            surplus_hand_outs: overlap(&session, &stay, 0, &still_waiting)?.into(),
            waiting: waiting.into(),
            published_time: (mean * overlap(&weighted, &stay, 0, &always)?).into(),
        })
    }
}

fn totals(
    scenario: &GeneralScenario,
    parts: &Parts,
    accounting: Accounting,
    bits: usize,
) -> [Real; GIVEN.len()] {
    // The name that `math!` gives to the field.
    type T = Real;
    let Parts { hand_ins, surplus_hand_outs, waiting, published_time } = parts;
    let [session, outside, inside] = [scenario.session(), scenario.macrocell(), scenario.femto()]
        .map(|law| Real::from(float(law.mean(), bits)));
    let cycle = math!(outside + inside);
    let (hand_outs, time) = match accounting {
        Accounting::Published => (session.clone(), published_time.clone()),
        Accounting::Specified => (math!(hand_ins + surplus_hand_outs), math!(inside * session)),
    };
    [
        math!(outside / cycle),
        math!(inside / cycle),
        math!(2 * session / cycle),
        math!((hand_ins + hand_outs) / cycle),
        math!(time / cycle),
        math!((time - waiting) / cycle),
        math!(1 - (hand_ins + hand_outs) / (2 * session)),
        math!(1 - waiting / time),
    ]
}
