//! One scenario, by the routes that a user chooses.

use femtocheck_model::{Accounting, ByAccounting, ByQuantity, Missing, Quantity, Scenario};
use femtocheck_simulation::{Options, ScaledDown, SimulationError, simulate};

use crate::rule::{Answers, Quorum, Rule};
use crate::{Route, Row, Tally};

/// Every quantity of one scenario, compared across routes. Nothing is rounded.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    /// One row for each quantity, in the order of [`Quantity::ALL`].
    pub rows: Vec<Row>,
    /// The outcomes, over both accountings.
    pub tally: Tally,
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
/// Any two routes make an agreement, so a quantity too rare to simulate can still be confirmed by
/// the other two.
///
/// # Errors
///
/// If the simulation's options are bad, or if it is the only route and the scenario is too costly.
pub fn compare(
    scenario: &Scenario,
    routes: &[Route],
    options: &Options,
) -> Result<Comparison, SimulationError> {
    let asked = |route| routes.contains(&route);
    let mut answers = Answers {
        closed: asked(Route::Closed).then(|| femtocheck_closed::evaluate(scenario)),
        integral: asked(Route::Integral).then(|| femtocheck_integral::evaluate(scenario)),
        simulation: None,
    };
    let (mut sessions, mut scaled_down, mut refused) = (0, None, None);
    match asked(Route::Simulation).then(|| simulate(scenario, options)) {
        None => {}
        Some(Ok(outcome)) => {
            (sessions, scaled_down) = (outcome.sessions, outcome.warning);
            answers.simulation = Some(outcome.values);
        }
        Some(Err(refusal @ SimulationError::TooManyCrossings { .. }))
            if asked(Route::Closed) || asked(Route::Integral) =>
        {
            refused = Some(refusal);
            let unobserved = |_| ByQuantity::from_fn(|_| Err(Missing::TooFewObservations));
            answers.simulation = Some(ByAccounting::from_fn(unobserved));
        }
        Some(Err(error)) => return Err(error),
    }

    let rule = Rule::new(Accounting::ALL.len() * Quantity::COUNT, Quorum::Two);
    let rows = rule.rows(&answers);
    let tally = Tally::of(rows.iter().flat_map(|row| row.cells.iter().map(|(_, cell)| cell)));
    Ok(Comparison { rows, tally, z_limit: rule.z_limit, sessions, scaled_down, refused })
}
