//! The cross-check of the report: every route on every built-in scenario.

use femtocheck_model::{Accounting, Effort, Layer, Quantity, Scenario};
use femtocheck_simulation::{Options, Outcome, SimulationError, simulate_thresholds};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::rule::{Answers, FALSE_ALARM_RATE, Quorum, Rule};
use crate::scenarios::{Named, groups};
use crate::{Accuracy, Cell, Route, Row, Tally, accuracy};

/// Pr[N_b = n] is compared up to this n: two full cycles past the first crossing.
const MOST_CROSSINGS: u8 = 5;

const STARTS: [Layer; 2] = [Layer::Macro, Layer::Femto];

/// The sessions simulated in each scenario, and the scenarios drawn in each region.
fn sizes(effort: Effort) -> (u64, usize) {
    match effort {
        Effort::Quick => (300_000, 8),
        Effort::Full => (3_000_000, 60),
    }
}

/// The whole cross-check, rounded to the digits that each route justifies.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CrossCheck {
    /// The most that the whole run risks of a disagreement between correct routes. It rests on
    /// the simulation's errors, which are asymptotic.
    pub false_alarm_rate: f64,
    /// The standard errors by which a simulated value may be off, at that rate.
    pub z_limit: f64,
    /// The outcomes over all scenarios, crossing probabilities included.
    pub tally: Tally,
    /// How small an error each route could have detected, over all cells.
    pub sensitivity: Vec<Sensitivity>,
    /// Table II's four columns, then the lopsided scenarios.
    pub scenarios: Vec<ScenarioCheck>,
    /// Integration against the closed form on random scenarios, by region.
    pub accuracy: Vec<Accuracy>,
}

impl CrossCheck {
    /// Whether the project's own routes contradict each other anywhere.
    pub fn routes_disagree(&self) -> bool {
        self.tally.disagree > 0 || self.accuracy.iter().any(|region| region.disagreements > 0)
    }
}

/// The comparisons in one scenario. All three readings of each cell are present.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ScenarioCheck {
    /// A short name, fit for the head of a column.
    pub name: String,
    /// Why the scenario is here, in a sentence.
    pub purpose: String,
    /// The parameters.
    pub scenario: Scenario,
    /// The sessions simulated.
    pub sessions: u64,
    /// The seed with which `femtocheck eval` plays the same sessions.
    pub seed: u64,
    /// One row for each quantity, in the order of [`Quantity::ALL`].
    pub rows: Vec<Row>,
    /// Pr\[N_b = n\] from a macrocell start, then from a femtocell start, by rising n.
    pub crossings: Vec<CrossingCheck>,
}

impl ScenarioCheck {
    /// Every cell: the quantities in both accountings, then the crossing probabilities.
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        let quantities = self.rows.iter().flat_map(|row| row.cells.iter().map(|(_, cell)| cell));
        quantities.chain(self.crossings.iter().map(|crossing| &crossing.cell))
    }
}

/// The comparison of Pr\[N_b = n\], given the start. It is the same in both accountings.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CrossingCheck {
    /// Where the session starts.
    pub start: Layer,
    /// The number of crossings.
    pub n: u8,
    /// The comparison.
    pub cell: Cell,
}

/// The spread of one route's [`Reading::detects`](crate::Reading::detects) over the cells.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sensitivity {
    /// The route.
    pub route: Route,
    /// The relative error that it could have detected in half of its cells.
    pub median: f64,
    /// The relative error that it could have detected in all of them.
    pub worst: f64,
}

/// Compares all three routes on Table II's scenarios and on lopsided ones.
///
/// A cell agrees only if every route that applies confirms it.
pub fn run(effort: Effort, seed: u64) -> CrossCheck {
    let (sessions, draws) = sizes(effort);
    let groups = groups();
    let cells_each =
        Accounting::ALL.len() * Quantity::COUNT + STARTS.len() * usize::from(MOST_CROSSINGS + 1);
    let rule = Rule::new(groups.iter().flatten().count() * cells_each, Quorum::Every);

    let check_group = |(index, group): (usize, &Vec<Named>)| {
        let seed = seed.wrapping_add(index as u64);
        let outcomes = simulate_group(group, &Options::new(sessions, seed))
            .expect("the built-in scenarios are cheap to simulate");
        let checks = group.iter().zip(outcomes);
        checks.map(|(named, outcome)| check(named, outcome, seed, &rule)).collect::<Vec<_>>()
    };
    let scenarios: Vec<_> = groups.par_iter().enumerate().flat_map_iter(check_group).collect();

    let cells = || scenarios.iter().flat_map(ScenarioCheck::cells);
    CrossCheck {
        false_alarm_rate: FALSE_ALARM_RATE,
        z_limit: rule.z_limit,
        tally: Tally::of(cells()),
        sensitivity: Route::ALL.iter().filter_map(|&route| sensitivity(route, cells())).collect(),
        accuracy: accuracy::by_region(draws, seed),
        scenarios,
    }
}

fn simulate_group(group: &[Named], options: &Options) -> Result<Vec<Outcome>, SimulationError> {
    let thresholds: Vec<_> = group.iter().map(|named| named.scenario.threshold()).collect();
    simulate_thresholds(&group[0].scenario, &thresholds, options)
}

fn check(named: &Named, simulated: Outcome, seed: u64, rule: &Rule) -> ScenarioCheck {
    let scenario = &named.scenario;
    let crossing = |start, n: u8| {
        let cell = rule.cell(
            Some(femtocheck_closed::crossing_probability(scenario, start, n.into())),
            Some(femtocheck_integral::crossing_probability(scenario, start, n.into())),
            Some(simulated.crossing_probability(start, n.into())),
        );
        CrossingCheck { start, n, cell: cell.rounded() }
    };
    let from = |start| (0..=MOST_CROSSINGS).map(move |n| crossing(start, n));
    let crossings = STARTS.into_iter().flat_map(from).collect();
    let answers = Answers {
        closed: Some(femtocheck_closed::evaluate(scenario)),
        integral: Some(femtocheck_integral::evaluate(scenario)),
        simulation: Some(simulated.values),
    };
    let rounded = |row: Row| Row { cells: row.cells.map(Cell::rounded), ..row };
    ScenarioCheck {
        name: named.name.clone(),
        purpose: named.purpose.to_owned(),
        scenario: *scenario,
        sessions: simulated.sessions,
        seed,
        rows: rule.rows(&answers).into_iter().map(rounded).collect(),
        crossings,
    }
}

fn sensitivity<'a>(route: Route, cells: impl Iterator<Item = &'a Cell>) -> Option<Sensitivity> {
    let mut shares: Vec<_> = cells.filter_map(|cell| cell.reading(route)?.detects()).collect();
    shares.sort_by(f64::total_cmp);
    Some(Sensitivity { route, worst: *shares.last()?, median: shares[shares.len() / 2] })
}
