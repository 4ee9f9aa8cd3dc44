//! The cross-check of the report: every route, and the long path, on every built-in scenario.

use femtocheck_longpath::Path;
use femtocheck_model::{ByAccounting, Effort, GeneralScenario, Layer, Quantity};
use femtocheck_simulation::{Options, Outcome, simulate_general, simulate_thresholds};
use rayon::prelude::*;

use crate::allocation::{Pilot, allocate, median_and_worst};
use crate::distinct::{Placed, distinct};
use crate::rule::{Answers, FALSE_ALARM_RATE, Quorum, Rule};
use crate::scenarios::{Beyond, Named, beyond, groups};
use crate::{
    Cell, CrossCheck, CrossingCheck, LongPathCheck, Route, Row, ScenarioCheck, Sensitivity,
    SessionCheck, Tally, accuracy, long_path,
};

/// Pr[N_b = n] is compared up to this n: two full cycles past the first crossing.
const MOST_CROSSINGS: u8 = 5;

/// The sessions of each scenario in a quick run, and in the pilot that plans a full one.
const PILOT_SESSIONS: u64 = 300_000;

/// The risk of a false alarm is shared among this many simulated values. A test checks that the
/// simulation and the long path together give no more distinct values than this.
const SIMULATED_VALUES: usize = 1190;

const CHEAP: &str = "the built-in scenarios are cheap to simulate";

/// Compares the three routes and the long path on Table II's scenarios, on lopsided ones, and on
/// some with other sessions or correlated stays.
///
/// A cell agrees only if every route that applies confirms it, and the long path if it measures it.
pub fn run(effort: Effort, seed: u64) -> CrossCheck {
    let suite = Suite { effort, seed, rule: Rule::new(SIMULATED_VALUES, Quorum::Every) };
    let (groups, beyond) = (groups(), beyond());
    let (for_groups, for_beyond) = suite.plan(&groups, &beyond);
    let passes = groups.par_iter().zip(for_groups).enumerate();
    let scenarios = passes.flat_map_iter(|(index, (group, sessions))| {
        let options = Options::new(sessions, seed.wrapping_add(index as u64));
        // The other thresholds of a group would add little: they share the first one's path.
        let walked =
            long_path::measure(&group[0].scenario.into(), suite.path(options.seed), &Quantity::ALL);
        suite.check_group(group, &options, Some(&walked))
    });
    let passes = beyond.par_iter().zip(for_beyond).enumerate();
    let any_sessions = passes.map(|(index, (each, sessions))| {
        let options = Options::new(sessions, seed.wrapping_add((groups.len() + index) as u64));
        let path = suite.path(options.seed).with_correlation(each.correlation);
        let walked = long_path::measure(&each.scenario, path, &Quantity::TOTALS);
        suite.check_totals(each, &options, Some(&walked))
    });
    let draws = match effort {
        Effort::Quick => 8,
        Effort::Full => 60,
    };
    let (scenarios, any_sessions) = rayon::join(|| scenarios.collect(), || any_sessions.collect());
    suite.summed_up(CrossCheck {
        false_alarm_rate: FALSE_ALARM_RATE,
        z_limit: suite.rule.z_limit,
        tally: Tally::default(),
        repeats: 0,
        sensitivity: Vec::new(),
        scenarios,
        accuracy: accuracy::by_region(draws, seed),
        any_sessions,
        long_path: None,
    })
}

struct Suite {
    effort: Effort,
    seed: u64,
    rule: Rule,
}

type Walked = femtocheck_longpath::Outcome;

impl Suite {
    /// The sessions for each pass. The pilot has seeds of its own and is then thrown away, so the
    /// plan cannot bias a value.
    fn plan(&self, groups: &[Vec<Named>], beyond: &[Beyond]) -> (Vec<u64>, Vec<u64>) {
        if self.effort == Effort::Quick {
            return (vec![PILOT_SESSIONS; groups.len()], vec![PILOT_SESSIONS; beyond.len()]);
        }
        let options = Options::new(PILOT_SESSIONS, !self.seed);
        let of_group = |group: &Vec<Named>| {
            let checks = self.check_group(group, &options, None);
            pilot(checks.iter().flat_map(ScenarioCheck::placed).collect(), group.len())
        };
        let of_totals = |each| pilot(self.check_totals(each, &options, None).placed().collect(), 1);
        let for_groups: Vec<_> = groups.par_iter().map(of_group).collect();
        let for_beyond: Vec<_> = beyond.par_iter().map(of_totals).collect();
        // Totals are easy to measure and would flatter the median, so they are planned apart.
        (allocate(&for_groups), allocate(&for_beyond))
    }

    fn path(&self, seed: u64) -> Path {
        Path::new(long_path::cycles(self.effort), seed)
    }

    /// Plays a group's thresholds in one pass. `walked` belongs to its first scenario.
    fn check_group(
        &self,
        group: &[Named],
        options: &Options,
        mut walked: Option<&Walked>,
    ) -> Vec<ScenarioCheck> {
        let thresholds: Vec<_> = group.iter().map(|named| named.scenario.threshold()).collect();
        let outcomes = simulate_thresholds(&group[0].scenario, &thresholds, options).expect(CHEAP);
        let check = |(named, simulated): (&Named, Outcome)| ScenarioCheck {
            name: named.name.clone(),
            purpose: named.purpose.to_owned(),
            scenario: named.scenario,
            sessions: simulated.sessions,
            seed: options.seed,
            crossings: self.crossings(named, &simulated),
            rows: self.rows(&named.scenario.into(), simulated, walked.take()),
        };
        group.iter().zip(outcomes).map(check).collect()
    }

    fn check_totals(
        &self,
        each: &Beyond,
        options: &Options,
        walked: Option<&Walked>,
    ) -> SessionCheck {
        let simulated = simulate_general(&each.scenario, options).expect(CHEAP);
        let sessions = simulated.sessions;
        let mut rows = self.rows(&each.scenario, simulated, walked);
        rows.retain(|row| Quantity::TOTALS.contains(&row.quantity));
        let measured = walked.and_then(|walked| walked.correlation);
        SessionCheck {
            name: each.name.to_owned(),
            purpose: each.purpose.to_owned(),
            scenario: each.scenario,
            sessions,
            seed: options.seed,
            correlation: each.correlation,
            // Adding zero turns −0 into 0.
            measured_correlation: measured.map(|found| (100.0 * found).round() / 100.0 + 0.0),
            rows,
        }
    }

    fn rows(
        &self,
        scenario: &GeneralScenario,
        simulated: Outcome,
        walked: Option<&Walked>,
    ) -> Vec<Row> {
        let answers = Answers {
            closed: Some(femtocheck_closed::evaluate_general(scenario)),
            integral: Some(femtocheck_integral::evaluate_general(scenario)),
            simulation: Some(simulated.values),
        };
        let finish = |Row { quantity, cells }| {
            let cell = |accounting| {
                let answer = walked.and_then(|walked| walked.value(accounting, quantity));
                self.rule.with_long_path(cells[accounting], answer).rounded()
            };
            Row { quantity, cells: ByAccounting::from_fn(cell) }
        };
        self.rule.rows(&answers).into_iter().map(finish).collect()
    }

    fn crossings(&self, Named { scenario, .. }: &Named, simulated: &Outcome) -> Vec<CrossingCheck> {
        let crossing = |start, n: u8| {
            let cell = self.rule.cell(
                Some(femtocheck_closed::crossing_probability(scenario, start, n.into())),
                Some(femtocheck_integral::crossing_probability(scenario, start, n.into())),
                Some(simulated.crossing_probability(start, n.into())),
            );
            CrossingCheck { start, n, cell: cell.rounded() }
        };
        let from = |start| (0..=MOST_CROSSINGS).map(move |n| crossing(start, n));
        [Layer::Macro, Layer::Femto].into_iter().flat_map(from).collect()
    }

    /// Fills in what follows from the cells.
    fn summed_up(&self, check: CrossCheck) -> CrossCheck {
        let cells: Vec<&Cell> = check.distinct().iter().map(|each| each.cell).collect();
        let sensitivity = |route| {
            let (median, worst) = median_and_worst(detects(&cells, route))?;
            Some(Sensitivity { route, median, worst })
        };
        let tally = Tally::of(cells.iter().copied());
        let repeats = check.placed().count() - cells.len();
        let sensitivity = Route::ALL.into_iter().filter_map(sensitivity).collect();
        let long_path = Some(LongPathCheck::of(&cells, check.z_limit, self.effort, self.seed));
        CrossCheck { tally, repeats, sensitivity, long_path, ..check }
    }
}

fn detects(cells: &[&Cell], route: Route) -> Vec<f64> {
    cells.iter().filter_map(|cell| cell.reading(route)?.detects()).collect()
}

/// A session costs some set-up, and then draws and play for each pair of stays.
fn pilot(cells: Vec<Placed>, thresholds: usize) -> Pilot {
    let scenario = cells[0].scenario;
    let cycles =
        scenario.session().mean() / (scenario.macrocell().mean() + scenario.femto().mean());
    let cells: Vec<_> = distinct(cells).iter().map(|each| each.cell).collect();
    Pilot {
        sessions: PILOT_SESSIONS,
        cost: (2.0 + cycles) * (3 + thresholds) as f64,
        detects: detects(&cells, Route::Simulation),
    }
}

#[cfg(test)]
mod tests;
