//! The quantities of a whole session: what each accounting rewards, and how errors carry through.

use femtocheck_model::Layer::{Femto, Macro};
use femtocheck_model::{Accounting, ByQuantity, Estimate, Missing, Quantity, Scenario};

use crate::magnitude::{NEGLIGIBLE, Scaled};
use crate::outcomes::{Ends, Outcomes};
use crate::profile::ROUNDING;
use crate::renewal::{ByCase, Renewal, Reward};

/// The pairs of integrals that enter the equations, in the order in which `solve` names them.
type Inputs<T> = [Ends<T>; 9];

/// Each quantity that adds up over a session's stays. The others are `None`.
pub(crate) fn totals(
    scenario: &Scenario,
    outcomes: &Outcomes,
    accounting: Accounting,
) -> Result<ByQuantity<Option<Estimate>>, Missing> {
    let inputs = inputs(outcomes)?;
    let solve_with = |pick: &dyn Fn(usize, Estimate) -> f64| {
        let picked = std::array::from_fn(|pair| Ends {
            leaves: pick(2 * pair, inputs[pair].leaves),
            ends: pick(2 * pair + 1, inputs[pair].ends),
        });
        solve(scenario, picked, accounting)
    };
    let values = solve_with(&|_, input| input.value);
    let shifted: Vec<_> = (0..2 * inputs.len())
        .map(|moved| solve_with(&|at, input| input.value + f64::from(at == moved) * input.error))
        .collect();
    // With every possible event made likely, only what is impossible comes out as 0.
    let possible = solve_with(&|_, input| if input.error > 0.0 { 0.5 } else { 0.0 });

    Ok(ByQuantity::from_fn(|quantity| {
        let value = values[quantity]?;
        let moves = shifted.iter().filter_map(|each| each[quantity]);
        // The errors are small enough for their first-order effects to add; 2 covers the rest.
        let error = 2.0 * moves.map(|moved| (moved - value).abs()).sum::<f64>();
        Some(if possible[quantity] == Some(0.0) {
            Estimate { value: 0.0, error: 0.0 }
        } else if value < NEGLIGIBLE {
            Estimate { value: 0.0, error: 2.0 * NEGLIGIBLE + error }
        } else {
            Estimate { value, error: error + 16.0 * ROUNDING * value }
        })
    }))
}

fn inputs(outcomes: &Outcomes) -> Result<Inputs<Estimate>, Missing> {
    let Outcomes { macrocell, femto, first_time, later_time, timer } = outcomes;
    let whole = |pair: Ends<Scaled>| Ends { leaves: pair.leaves.total(), ends: pair.ends.total() };
    let pairs = [
        whole(macrocell.first),
        whole(femto.first),
        whole(macrocell.later),
        whole(femto.later),
        whole(*first_time),
        whole(*later_time),
        whole(timer.fires),
        timer.suppresses,
        whole(timer.attached),
    ];
    let zero = Estimate { value: 0.0, error: 0.0 };
    let mut inputs = [Ends { leaves: zero, ends: zero }; 9];
    for (input, pair) in inputs.iter_mut().zip(pairs) {
        *input = Ends { leaves: pair.leaves.estimate()?, ends: pair.ends.estimate()? };
    }
    Ok(inputs)
}

fn solve(
    scenario: &Scenario,
    inputs: Inputs<f64>,
    accounting: Accounting,
) -> ByQuantity<Option<f64>> {
    let [first_macro, first_femto, later_macro, later_femto, rewards @ ..] = inputs;
    let [first_time, later_time, fires, suppresses, attached] = rewards;
    let renewal = Renewal::new(&Reward { first_macro, first_femto, later_macro, later_femto });
    let total = |first, later| renewal.total(&Reward::in_femtocells(first, later));
    // A hand-in is booked to the stay that it serves, along with the hand-out from that stay.
    let count = |on_leaving: f64, event: Ends<f64>| Ends {
        leaves: on_leaving * event.leaves,
        ends: event.ends,
    };
    let first_exit = Ends { ends: 0.0, ..first_femto };
    let (handovers, saved, first_time) = match accounting {
        Accounting::Published => (
            Ends { leaves: fires.leaves + later_femto.leaves, ends: fires.ends },
            suppresses,
            Ends { ends: 0.0, ..first_time },
        ),
        Accounting::Specified => (count(2.0, fires), count(2.0, suppresses), first_time),
    };

    let entries = total(Reward::NOTHING, later_femto);
    let n_t = total(first_exit, handovers);
    let t_b = total(first_time, later_time);
    let t_t = total(first_time, attached);

    let cycle = scenario.macrocell().mean() + scenario.femto().mean();
    let (p_macro, p_femto) = (scenario.macrocell().mean() / cycle, scenario.femto().mean() / cycle);
    let overall = |cases: &ByCase| {
        let from = |start| cases.get(start, Macro) + cases.get(start, Femto);
        p_macro * from(Macro) + p_femto * from(Femto)
    };
    let n_b = overall(&total(first_exit, count(2.0, later_femto)));

    let mut values = ByQuantity::from_fn(|_| None);
    let mut set = |quantity, value| values[quantity] = Some(value);
    use Quantity as Q;
    for (cases, quantities, sum) in [
        (&n_t, [Q::Nt11, Q::Nt12, Q::Nt21, Q::Nt22], Q::Nt),
        (&t_b, [Q::Tb11, Q::Tb12, Q::Tb21, Q::Tb22], Q::Tb),
        (&t_t, [Q::Tt11, Q::Tt12, Q::Tt21, Q::Tt22], Q::Tt),
    ] {
        let layers = [(Macro, Macro), (Macro, Femto), (Femto, Macro), (Femto, Femto)];
        for (quantity, (start, end)) in quantities.into_iter().zip(layers) {
            set(quantity, cases.get(start, end));
        }
        set(sum, overall(cases));
    }
    set(Q::PCase1, p_macro);
    set(Q::PCase2, p_femto);
    set(Q::X1, p_macro * entries.get(Macro, Macro));
    set(Q::X2, p_macro * entries.get(Macro, Femto));
    set(Q::X3, p_femto * entries.get(Femto, Femto));
    set(Q::Nb, n_b);
    // The handovers saved are counted directly: 1 − n_t/n_b would cancel when they are few.
    set(Q::Theta, overall(&total(Reward::NOTHING, saved)) / n_b);
    set(Q::Lambda, overall(&t_t) / overall(&t_b));
    values
}
