//! The totals for sessions of any law, as integrals over the time u since an entry into a femtocell.
//!
//! S is the session, X the stay and T the wait. An entry lies inside a session that goes on for u
//! more seconds with a weight of E[(S − u)⁺] = E[S; S > u] − u·Pr[S > u]. Each total is written with
//! those two terms and E[S; S ≤ u], so that no subtraction can cancel more than half of it.

use femtocheck_model::{
    Accounting, ByAccounting, ByQuantity, Estimate, GeneralScenario, Law, Missing, Quantity,
    TimerKind, Values,
};

use crate::magnitude::at_most_one;
use crate::product::{Factor, Time, expectation, integral};
use crate::profile::ROUNDING;

/// The totals and the chances of each start. The other quantities need an exponential session.
pub(crate) fn totals(scenario: &GeneralScenario) -> Values<Estimate> {
    let integrals = Integrals::of(scenario);
    let exact = |value| Estimate { value, error: 0.0 };
    let [outside, inside] = [scenario.macrocell(), scenario.femto()].map(|law| exact(law.mean()));
    let cycle = sum([outside, inside]);
    ByAccounting::from_fn(|accounting| {
        let totals = integrals.as_ref().map(|each| each.totals(accounting)).map_err(|&why| why);
        let mut values = ByQuantity::from_fn(|_| Err(Missing::NeedsExponentialSession));
        let share = |part, whole| at_most_one(ratio(part, whole));
        values[Quantity::PCase1] = Ok(share(outside, cycle));
        values[Quantity::PCase2] = Ok(share(inside, cycle));
        values[Quantity::Nb] = totals.map(|each| ratio(each.n_b, cycle));
        values[Quantity::Nt] = totals.map(|each| ratio(each.n_t, cycle));
        values[Quantity::Tb] = totals.map(|each| ratio(each.t_b, cycle));
        values[Quantity::Tt] = totals.map(|each| ratio(each.t_t, cycle));
        values[Quantity::Theta] = totals.map(|each| share(each.saved, each.n_b));
        values[Quantity::Lambda] = totals.map(|each| share(each.t_t, each.t_b));
        values
    })
}

/// The three terms of the session at a moment u, integrated against one event.
#[derive(Clone, Copy)]
struct Terms {
    /// Of E[S; S > u].
    longer: Estimate,
    /// Of E[S; S ≤ u].
    shorter: Estimate,
    /// Of u·Pr[S > u], which is never more than `longer`.
    elapsed: Estimate,
}

struct Integrals {
    /// At u = T, counted if T < X.
    expiry: Terms,
    /// At u = X, counted if X ≤ T.
    early_exit: Terms,
    /// Over all u below both X and T.
    waiting: Terms,
    /// E[S; S > u] over all u from T to X.
    attached_longer: Estimate,
    /// E[S; S ≤ u] over all u from T to X.
    attached_shorter: Estimate,
}

/// A session's totals, times the mean time from one entry to the next.
#[derive(Clone, Copy)]
struct Totals {
    n_b: Estimate,
    n_t: Estimate,
    /// n_b − n_t, counted directly so that it keeps its digits when it is small.
    saved: Estimate,
    t_b: Estimate,
    t_t: Estimate,
}

impl Integrals {
    fn of(scenario: &GeneralScenario) -> Result<Self, Missing> {
        use Factor::{AtLeast, AtMost, Elapsed, Exceeds, MeanAbove, MeanUpTo};
        let wait = match scenario.threshold().kind() {
            TimerKind::Exponential => Law::exponential(scenario.threshold().mean()),
            TimerKind::Fixed => Law::fixed(scenario.threshold().mean()),
        };
        let wait = wait.map_err(|_| Missing::Unresolved)?;
        let [session, stay, wait] = [scenario.session(), scenario.femto(), wait].map(Time::new);
        let terms = |over: &dyn Fn(&[Factor]) -> Result<Estimate, Missing>, event: &[Factor]| {
            let with = |term: &[Factor]| over(&[event, term].concat());
            Ok(Terms {
                longer: with(&[MeanAbove(session)])?,
                shorter: with(&[MeanUpTo(session)])?,
                elapsed: with(&[Elapsed, Exceeds(session)])?,
            })
        };
        Ok(Self {
            expiry: terms(&|factors| expectation(wait, factors), &[Exceeds(stay)])?,
            early_exit: terms(&|factors| expectation(stay, factors), &[AtLeast(wait)])?,
            waiting: terms(&integral, &[Exceeds(stay), Exceeds(wait)])?,
            attached_longer: integral(&[Exceeds(stay), AtMost(wait), MeanAbove(session)])?,
            attached_shorter: integral(&[Exceeds(stay), AtMost(wait), MeanUpTo(session)])?,
        })
    }

    fn totals(&self, accounting: Accounting) -> Totals {
        let Self { expiry, early_exit, waiting, attached_longer, attached_shorter } = *self;
        let less = |term: Estimate| Estimate { value: -term.value, ..term };
        let entries = sum([expiry.longer, expiry.shorter, early_exit.longer, early_exit.shorter]);
        let hand_ins = sum([expiry.longer, less(expiry.elapsed)]);
        let no_hand_in =
            sum([early_exit.longer, early_exit.shorter, expiry.shorter, expiry.elapsed]);
        let nothing = sum([]);
        // An early exit is still a hand-out if the session began during that stay.
        let (hand_outs, no_hand_out, unmoved) = match accounting {
            Accounting::Published => (entries, nothing, nothing),
            Accounting::Specified => (
                sum([expiry.longer, expiry.shorter, early_exit.shorter, early_exit.elapsed]),
                sum([early_exit.longer, less(early_exit.elapsed)]),
                sum([waiting.shorter, attached_shorter]),
            ),
        };
        Totals {
            n_b: sum([entries, entries]),
            n_t: sum([hand_ins, hand_outs]),
            saved: sum([no_hand_in, no_hand_out]),
            t_b: sum([waiting.longer, attached_longer, unmoved]),
            t_t: sum([waiting.elapsed, attached_longer, unmoved]),
        }
    }
}

fn sum<const N: usize>(terms: [Estimate; N]) -> Estimate {
    Estimate {
        value: terms.iter().fold(0.0, |sum, term| sum + term.value),
        error: terms.iter().fold(0.0, |sum, term| sum + term.error + ROUNDING * term.value.abs()),
    }
}

fn ratio(part: Estimate, whole: Estimate) -> Estimate {
    let value = part.value / whole.value;
    let error = (part.error + value * whole.error) / (whole.value - whole.error);
    Estimate { value, error: error + ROUNDING * value }
}
