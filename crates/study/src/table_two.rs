//! Table II, cell by cell.

use femtocheck_digits::{round_significant, round_to_places};
use femtocheck_model::{ByAccounting, Estimate};
use femtocheck_simulation::{INTERVAL_REACH, Options, simulate_thresholds, z_limit};
use femtocheck_text::numbers::with_error;

use crate::error::Result;
use crate::paper::PrintedTable;
use crate::printed::Printed;
use crate::printed_run::{self, Weights};
use crate::{AnalyticalCell, Column, ErrorCell, Row, SimulatedCell, Simulation, TableTwo};

const FALSE_ALARM_RATE: f64 = 1e-4;
/// What a full run aims for, in percent.
const MOST_STANDARD_ERROR: f64 = 0.03;
const MOST_DEVIATION: f64 = 0.1;

pub(crate) fn table_two(table: &PrintedTable, session: f64, options: &Options) -> Result<TableTwo> {
    let scenarios = table.scenarios(session)?;
    let thresholds: Vec<_> = scenarios.iter().map(|scenario| scenario.threshold()).collect();
    let outcomes = simulate_thresholds(&scenarios[0], &thresholds, options)?;
    let exact: Vec<_> = scenarios.iter().map(femtocheck_closed::evaluate).collect();
    let cells = table.rows.len() * scenarios.len();
    let z_limit = z_limit(2 * cells, FALSE_ALARM_RATE);

    let mut rows = Vec::new();
    let (mut largest_standard_error, mut largest_deviation) = (0.0_f64, 0.0_f64);
    for printed in &table.rows {
        let (quantity, (scale, unit)) = (printed.quantity, printed.scale());
        let (mut analytical, mut simulated, mut errors) = (Vec::new(), Vec::new(), Vec::new());
        for (column, (exact, outcome)) in exact.iter().zip(&outcomes).enumerate() {
            let exact = ByAccounting::try_from_fn(|each| exact[each][quantity])?;
            let exact = exact.map(|value| scale * value);
            let ours = ByAccounting::try_from_fn(|each| outcome.values[each][quantity])?
                .map(|found| Estimate { value: scale * found.value, error: scale * found.error });
            let Estimate { value, error } = ours.published;
            largest_standard_error = largest_standard_error.max(100.0 * error / value);
            largest_deviation = largest_deviation.max(deviation(value, exact.published).abs());

            let (theory, measured) = (&printed.analytical[column], &printed.simulated[column]);
            analytical.push(AnalyticalCell {
                printed: theory.text.clone(),
                ours: exact.map(|&value| theory.like(value)),
                matches: theory.matches(exact.published),
            });
            simulated.push(SimulatedCell {
                printed: measured.text.clone(),
                printed_deviation: round_significant(deviation(measured.value, exact.published), 3),
                ours: ByAccounting::from_fn(|each| simulation(ours[each], exact[each], z_limit)),
            });
            errors.push(error_cell(theory, measured, &printed.error[column]));
        }
        let (latex, unit) = (printed.latex.clone(), unit.to_owned());
        rows.push(Row { quantity, latex, unit, analytical, simulated, errors });
    }

    let ours = || {
        let cells = rows.iter().flat_map(|row| &row.simulated);
        cells.flat_map(|cell| [&cell.ours.published, &cell.ours.specified])
    };
    let weights = Weights::measure(&scenarios, options.seed)?;
    let printed_simulation = Some(printed_run::judge(table, &scenarios, &weights)?);
    let columns = table.thresholds.iter().zip(scenarios).map(|(printed, scenario)| Column {
        printed: printed.text.clone(),
        threshold: scenario.threshold().mean(),
        scenario,
    });
    let simulation_agrees = ours().all(|cell| cell.agrees);
    let printed_errors = table.rows.iter().flat_map(|row| &row.error);
    Ok(TableTwo {
        columns: columns.collect(),
        cells,
        analytical_matches: rows.iter().flat_map(|r| &r.analytical).filter(|c| c.matches).count(),
        errors_consistent: rows.iter().flat_map(|r| &r.errors).filter(|c| c.consistent).count(),
        largest_printed_error: printed_errors.map(|cell| cell.value).fold(0.0, f64::max),
        sessions: outcomes[0].sessions,
        largest_standard_error: round_significant(largest_standard_error, 3),
        largest_deviation: round_significant(largest_deviation, 3),
        precise: largest_standard_error <= MOST_STANDARD_ERROR
            && largest_deviation <= MOST_DEVIATION,
        largest_z: ours().map(|cell| cell.z.abs()).fold(0.0, f64::max),
        z_limit,
        false_alarm_rate: FALSE_ALARM_RATE,
        simulation_agrees,
        printed_simulation,
        rows,
    })
}

fn deviation(value: f64, exact: f64) -> f64 {
    100.0 * (value - exact) / exact
}

pub(crate) fn simulation(found: Estimate, exact: f64, z_limit: f64) -> Simulation {
    let z = (found.value - exact) / found.error;
    let Estimate { value, error } = found.rounded();
    Simulation {
        value,
        error,
        interval: with_error(found.value, INTERVAL_REACH * found.error),
        deviation: round_significant(deviation(found.value, exact), 2),
        z: round_to_places(z, 2),
        agrees: z.abs() <= z_limit,
    }
}

/// |simulated − analytical|/analytical, over all values that round to the two printed cells.
pub(crate) fn error_cell(analytical: &Printed, simulated: &Printed, error: &Printed) -> ErrorCell {
    let ([a_low, a_high], [s_low, s_high]) = (analytical.unrounded(), simulated.unrounded());
    let (least, most) = (deviation(s_low, a_high), deviation(s_high, a_low));
    let (low, high) = (least.max(-most).max(0.0), most.max(-least));
    let [printed_low, printed_high] = error.unrounded();
    ErrorCell {
        printed: error.text.clone(),
        low: error.like(low),
        high: error.like(high),
        consistent: printed_low <= high && low <= printed_high,
    }
}
