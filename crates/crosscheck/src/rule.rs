//! Decides whether the routes agree.

use femtocheck_model::{ByAccounting, Estimate, Missing, Quantity, Values};
use femtocheck_simulation::{CountRange, z_limit};

use crate::{Agreement, Cell, Reading, Route, Row};

/// The most that a whole run should risk of reporting a disagreement between correct routes.
pub const FALSE_ALARM_RATE: f64 = 1e-3;

/// The closed form's guaranteed relative error, and the smallest value to which it applies.
const CLOSED_ERROR: f64 = 1e-12;
const CLOSED_FLOOR: f64 = 1e-200;

/// A simulated value that would miss a relative error this large confirms nothing.
const BLUNTEST: f64 = 0.5;

/// How many routes it takes to agree.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quorum {
    /// Any two, for a scenario that may be beyond one route's reach.
    Two,
    /// All that apply, for scenarios chosen to be within reach: a route cannot pass by silence.
    Every,
}

/// What each route in [`Route::ALL`] says, if it was asked.
#[derive(Debug, Clone, Default)]
pub(crate) struct Answers {
    pub closed: Option<Values<f64>>,
    pub integral: Option<Values<Estimate>>,
    pub simulation: Option<Values<Estimate>>,
}

type Answer<T> = Option<Result<T, Missing>>;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Rule {
    /// The standard errors by which a simulated value may be off.
    pub z_limit: f64,
    quorum: Quorum,
}

impl Rule {
    /// A rule for a run that compares `cells` values.
    pub fn new(cells: usize, quorum: Quorum) -> Self {
        Self { z_limit: z_limit(cells, FALSE_ALARM_RATE), quorum }
    }

    pub fn rows(&self, answers: &Answers) -> Vec<Row> {
        let row = |quantity| Row {
            quantity,
            cells: ByAccounting::from_fn(|accounting| {
                self.cell(
                    answers.closed.as_ref().map(|values| values[accounting][quantity]),
                    answers.integral.as_ref().map(|values| values[accounting][quantity]),
                    answers.simulation.as_ref().map(|values| values[accounting][quantity]),
                )
            }),
        };
        Quantity::ALL.into_iter().map(row).collect()
    }

    pub fn cell(
        &self,
        closed: Answer<f64>,
        integral: Answer<Estimate>,
        simulation: Answer<Estimate>,
    ) -> Cell {
        let closed = closed.map(|answer| answer.map(with_guarantee));
        let readings = [(closed, 1.0), (integral, 1.0), (simulation, self.z_limit)]
            .map(|(answer, reach)| answer.map(|answer| reading(answer, reach)));
        let (agreement, odd_one_out) = self.judge(readings);

        let values = readings.map(|reading| reading?.estimate().ok());
        let mut by_precision = values.into_iter().flatten();
        let digits = by_precision.next().zip(by_precision.next()).map(common_digits);
        let z = values[2]
            .zip(values[0].or(values[1]))
            .map(|(simulated, precise)| (simulated.value - precise.value) / simulated.error);
        let [closed, integral, simulation] = readings;
        let z = z.filter(|z| z.is_finite());
        let (by_count, long_path, long_path_z) = (None, None, None);
        Cell {
            agreement,
            odd_one_out,
            closed,
            integral,
            simulation,
            digits,
            z,
            by_count,
            long_path,
            long_path_z,
        }
    }

    /// Where the simulation has no sharp value, holds the exact routes to the `range` that its count
    /// allows. A range confirms them only if it is narrow.
    pub fn with_count(cell: Cell, range: impl FnOnce() -> Option<CountRange>) -> Cell {
        let wanted = cell.simulation.is_some_and(|reading| {
            reading == Reading::Missing(Missing::TooFewObservations) || is_blunt(reading)
        });
        let Some(range) = wanted.then(range).flatten() else { return cell };
        let cell = Cell { by_count: Some(range), ..cell };
        let exact: Vec<_> = exact_values(&cell).collect();
        let below = exact.iter().any(|it| it.value + it.error < range.low);
        let above = exact.iter().any(|it| it.value - it.error > range.high);
        if cell.agreement == Agreement::Disagree || exact.is_empty() {
            cell
        } else if below || (above && range.refutes_above) {
            let odd_one_out = (exact.len() == 2).then_some(Route::Simulation);
            Cell { agreement: Agreement::Disagree, odd_one_out, ..cell }
        } else if range.narrow && !above {
            Cell { agreement: Agreement::Agree, ..cell }
        } else {
            cell
        }
    }

    /// Holds the most precise route to the long path's `answer`. It can only spoil an agreement.
    pub fn with_long_path(&self, cell: Cell, answer: Answer<Estimate>) -> Cell {
        let Some(answer) = answer else { return cell };
        let long_path = reading(answer, self.z_limit);
        let z = answer.ok().zip(exact_values(&cell).next());
        let z = z.map(|(walked, precise)| (walked.value - precise.value) / walked.error);
        let agreement = match z {
            Some(z) if z.abs() > self.z_limit => Agreement::Disagree,
            Some(z) if z.is_finite() && !is_blunt(long_path) => cell.agreement,
            _ if cell.agreement == Agreement::Disagree => Agreement::Disagree,
            _ => Agreement::Inconclusive,
        };
        let long_path_z = z.filter(|z| z.is_finite());
        Cell { agreement, long_path: Some(long_path), long_path_z, ..cell }
    }

    fn judge(&self, readings: [Option<Reading>; 3]) -> (Agreement, Option<Route>) {
        let answer = |route: Route| Some(readings[route as usize]?.estimate());
        let consistent = |a, b| self.consistent((a, answer(a)?), (b, answer(b)?));
        let pairs = [
            consistent(Route::Closed, Route::Integral),
            consistent(Route::Closed, Route::Simulation),
            consistent(Route::Integral, Route::Simulation),
        ];
        if pairs.contains(&Some(false)) {
            let odd_one_out = match pairs {
                [Some(true), _, _] => Some(Route::Simulation),
                [Some(false), Some(true), Some(false)] => Some(Route::Integral),
                [Some(false), Some(false), Some(true)] => Some(Route::Closed),
                _ => None,
            };
            return (Agreement::Disagree, odd_one_out);
        }

        let count = |wanted: &dyn Fn(Route, Reading) -> bool| {
            let asked = Route::ALL.into_iter().zip(readings);
            asked.filter(|&(route, each)| each.is_some_and(|each| wanted(route, each))).count()
        };
        let out_of_scope = [Missing::NoClosedForm, Missing::NeedsExponentialSession];
        let applying = count(&|_, each| !out_of_scope.map(Reading::Missing).contains(&each));
        let undefined = count(&|_, each| each == Reading::Missing(Missing::Undefined));
        let confirming = count(&|route, each| {
            let blunt = route == Route::Simulation && is_blunt(each);
            each.estimate().is_ok() && !blunt
        });
        let needed = if self.quorum == Quorum::Every { applying.max(2) } else { 2 };
        let agreement = if undefined >= needed {
            Agreement::Undefined
        } else if confirming >= needed {
            Agreement::Agree
        } else if applying < 2 && self.quorum == Quorum::Two {
            Agreement::Unchecked
        } else {
            Agreement::Inconclusive
        };
        (agreement, None)
    }

    /// Whether two answers can both be right, if both say anything.
    fn consistent(
        &self,
        (first_route, first): (Route, Result<Estimate, Missing>),
        (second_route, second): (Route, Result<Estimate, Missing>),
    ) -> Option<bool> {
        let margin = |route, estimate: Estimate| match route {
            Route::Simulation => self.z_limit * estimate.error,
            Route::Closed | Route::Integral => estimate.error,
        };
        match (first, second) {
            (Ok(a), Ok(b)) => {
                let allowed = margin(first_route, a) + margin(second_route, b);
                Some(allowed.is_finite() && (a.value - b.value).abs() <= allowed)
            }
            (Err(Missing::Undefined), Err(Missing::Undefined)) => Some(true),
            (Ok(_), Err(Missing::Undefined)) | (Err(Missing::Undefined), Ok(_)) => Some(false),
            _ => None,
        }
    }
}

fn is_blunt(simulated: Reading) -> bool {
    simulated.detects().is_some_and(|share| share > BLUNTEST)
}

/// What the closed form and integration give, the more precise first.
fn exact_values(cell: &Cell) -> impl Iterator<Item = Estimate> {
    [cell.closed, cell.integral].into_iter().filter_map(|reading| reading?.estimate().ok())
}

fn with_guarantee(value: f64) -> Estimate {
    let error = if value.abs() > CLOSED_FLOOR { CLOSED_ERROR * value.abs() } else { CLOSED_FLOOR };
    Estimate { value, error }
}

/// `reach` is how many of its errors a route's value may be off by.
fn reading(answer: Result<Estimate, Missing>, reach: f64) -> Reading {
    answer.map_or_else(Reading::Missing, |Estimate { value, error }| {
        let detects = Some(reach * error / value.abs()).filter(|share| share.is_finite());
        Reading::Value { value, error, detects }
    })
}

fn common_digits((a, b): (Estimate, Estimate)) -> u8 {
    if a.value == b.value || a.value.abs().max(b.value.abs()) <= CLOSED_FLOOR {
        return Cell::MOST_DIGITS;
    }
    let gap = (a.value - b.value).abs() / a.value.abs().max(b.value.abs());
    (-libm::log10(gap) as u8).min(Cell::MOST_DIGITS)
}

#[cfg(test)]
mod tests;
