//! One scenario, by the routes that a user chooses.

use femtocheck_model::{
    Accounting, ByAccounting, ByQuantity, GeneralScenario, Missing, Quantity, Scenario,
};
use femtocheck_simulation::{Options, ScaledDown, SimulationError, simulate_general};

use crate::distinct::{distinct, placed};
use crate::rule::{Answers, FALSE_ALARM_RATE, Quorum, Rule};
use crate::{Route, Row, Tally};

/// Every quantity of one scenario, compared across routes. Nothing is rounded.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    /// One row for each quantity, in the order of [`Quantity::ALL`].
    pub rows: Vec<Row>,
    /// The outcomes, over both accountings.
    pub tally: Tally,
    /// The same, with a value counted once where the accounting makes no difference to it.
    pub distinct: Tally,
    /// The standard errors by which a simulated value was allowed to be off.
    pub z_limit: f64,
    /// The sessions simulated.
    pub sessions: u64,
    /// Present if fewer sessions were simulated than were asked for.
    pub scaled_down: Option<ScaledDown>,
    /// Present if the scenario was too costly to simulate, which leaves it no observations.
    pub refused: Option<SimulationError>,
}

/// Evaluates `scenario` by each of `routes`, and compares them.
///
/// Any two routes make an agreement. Where an event is too rare or too nearly certain for the
/// simulation to state an error, its count takes part instead.
///
/// # Errors
///
/// If the simulation's options are bad, or if it is the only route and the scenario is too costly.
pub fn compare(
    scenario: &Scenario,
    routes: &[Route],
    options: &Options,
) -> Result<Comparison, SimulationError> {
    compare_general(&(*scenario).into(), routes, options)
}

/// As [`compare`], with sessions of any law. A quantity that needs an exponential session, and has
/// none, is [`Unchecked`](crate::Agreement::Unchecked).
pub fn compare_general(
    scenario: &GeneralScenario,
    routes: &[Route],
    options: &Options,
) -> Result<Comparison, SimulationError> {
    let asked = |route| routes.contains(&route);
    let mut answers = Answers {
        closed: asked(Route::Closed).then(|| femtocheck_closed::evaluate_general(scenario)),
        integral: asked(Route::Integral).then(|| femtocheck_integral::evaluate_general(scenario)),
        simulation: None,
    };
    let (mut simulated, mut refused) = (None, None);
    match asked(Route::Simulation).then(|| simulate_general(scenario, options)) {
        None => {}
        Some(Ok(outcome)) => {
            answers.simulation = Some(outcome.values.clone());
            simulated = Some(outcome);
        }
        Some(Err(refusal @ SimulationError::TooManyCrossings { .. }))
            if asked(Route::Closed) || asked(Route::Integral) =>
        {
            refused = Some(refusal);
            let why = |quantity: Quantity| match scenario.exponential() {
                None if quantity.needs_exponential_session() => {
                    Err(Missing::NeedsExponentialSession)
                }
                _ => Err(Missing::TooFewObservations),
            };
            answers.simulation = Some(ByAccounting::from_fn(|_| ByQuantity::from_fn(why)));
        }
        Some(Err(error)) => return Err(error),
    }

    let cells = Accounting::ALL.len() * Quantity::COUNT;
    let (rule, risk) = (Rule::new(cells, Quorum::Two), FALSE_ALARM_RATE / cells as f64);
    let counted = |Row { quantity, cells }| {
        let range = |accounting| simulated.as_ref()?.range_by_count(accounting, quantity, risk);
        let cells = ByAccounting::from_fn(|each| Rule::with_count(cells[each], || range(each)));
        Row { quantity, cells }
    };
    let rows: Vec<_> = rule.rows(&answers).into_iter().map(counted).collect();
    Ok(Comparison {
        tally: Tally::of(placed(*scenario, &rows).map(|each| each.cell)),
        distinct: Tally::of(distinct(placed(*scenario, &rows)).iter().map(|each| each.cell)),
        rows,
        z_limit: rule.z_limit,
        sessions: simulated.as_ref().map_or(0, |outcome| outcome.sessions),
        scaled_down: simulated.and_then(|outcome| outcome.warning),
        refused,
    })
}
