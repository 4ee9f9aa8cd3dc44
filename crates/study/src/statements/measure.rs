//! What a statement can speak of.

use femtocheck_digits::format_significant;
use femtocheck_model::{Accounting, Quantity, Scenario, TimerKind};
use femtocheck_optimum::{Curve, MAX_WEIGHT, Problem, TradeOff, Wait, optimize};
use femtocheck_text::numbers::percent_to_digits;
use serde::Deserialize;

use super::grid::{Axis, Setting};
use crate::Observation;
use crate::algorithm::{Input, Pick, is_right};
use crate::best::{largest_saving, optimize_command};
use crate::error::{Result, StudyError};
use crate::paper::{Paper, tidy};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Measure {
    Theta,
    Lambda,
    Objective,
    /// The largest Θ that leaves Λ at least the setting's `offload`.
    Saving,
    BestThreshold,
    /// The distance of the objective from its value at "never".
    GapToNever,
    /// The largest relative distance of a column's printed simulated cells from the exact values.
    SimulationError,
    /// The distance of a wrong answer of Algorithm 1 from the best rate, over the larger of the two.
    AlgorithmError,
}

/// What measures are worked out against.
#[derive(Clone, Copy)]
pub(super) struct Bench<'a> {
    pub paper: &'a Paper,
    pub columns: &'a [Scenario],
    pub accounting: Accounting,
    /// The optimiser's curve never looks at the macrocell, so it cannot test a claim about it.
    pub integrates: bool,
}

impl Measure {
    /// Its name in data files, and in a sentence.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Theta => ("theta", "Θ"),
            Self::Lambda => ("lambda", "Λ"),
            Self::Objective => ("objective", "Θ + Λ"),
            Self::Saving => ("saving", "the best Θ of any allowed timer"),
            Self::BestThreshold => ("best_threshold", "the best mean timer"),
            Self::GapToNever => {
                ("gap_to_never", "the distance of Θ + Λ from its value with no hand-in")
            }
            Self::SimulationError => ("simulation_error", "a column's largest error"),
            Self::AlgorithmError => ("algorithm_error", "the relative error of the returned rate"),
        }
    }

    pub fn symbol(self) -> &'static str {
        self.names().1
    }

    pub fn quantity(self) -> Option<Quantity> {
        self.names().0.parse().ok()
    }

    pub fn show(self, value: f64, digits: usize) -> String {
        match self {
            Self::BestThreshold => match Wait::from_seconds(value) {
                Wait::After(seconds) => format!("{} s", format_significant(seconds, digits.max(7))),
                wait => format!("“{wait}”"),
            },
            Self::Objective | Self::GapToNever => format_significant(value, digits),
            Self::Theta
            | Self::Lambda
            | Self::Saving
            | Self::SimulationError
            | Self::AlgorithmError => percent_to_digits(value, digits),
        }
    }

    /// A difference between two values.
    pub fn show_difference(self, difference: f64) -> String {
        self.show(difference, 3).replace('%', " percentage points")
    }

    pub fn at(self, setting: &Setting, bench: Bench) -> Result<f64> {
        let scenario = setting.scenario()?;
        let (session, femto) = (scenario.session(), scenario.femto());
        let problem = Problem::new(session, femto, TimerKind::Exponential);
        Ok(match self {
            Self::Theta => trade_off(&scenario, bench)?.theta,
            Self::Lambda => trade_off(&scenario, bench)?.lambda,
            Self::Objective => trade_off(&scenario, bench)?.objective(1.0),
            Self::Saving => {
                largest_saving(session, femto, setting[Axis::Offload], bench.accounting)?
            }
            Self::BestThreshold => optimize(&problem, bench.accounting)?.wait.seconds(),
            Self::GapToNever => {
                let never = Curve::new(session, femto, problem.kind, bench.accounting)?;
                let never = never.at(Wait::Never).objective(1.0);
                (trade_off(&scenario, bench)?.objective(1.0) - never).abs()
            }
            Self::SimulationError => simulation_error(&scenario, bench)?,
            Self::AlgorithmError => {
                let input = Input::new(session, femto, setting[Axis::Delta], bench.accounting)?;
                let run = input.run(&bench.paper.optimum.algorithm, Pick::Highest)?;
                let larger = run.returned.max(run.best_rate).max(f64::MIN_POSITIVE);
                if is_right(&run) { 0.0 } else { (run.returned - run.best_rate).abs() / larger }
            }
        })
    }

    pub fn observation(self, setting: &Setting, value: f64) -> Result<Observation> {
        let scenario = setting.tidy_scenario()?;
        let optimize = optimize_command(scenario.session(), scenario.femto());
        let command = match self {
            Self::BestThreshold => optimize,
            Self::Saving => {
                format!(
                    "{optimize} --weight {MAX_WEIGHT:e} --min-offload {}",
                    setting[Axis::Offload]
                )
            }
            Self::AlgorithmError => {
                format!("{optimize} --min-threshold {}", tidy(1.0 / setting[Axis::Delta]))
            }
            Self::Theta
            | Self::Lambda
            | Self::Objective
            | Self::GapToNever
            | Self::SimulationError => format!("femtocheck eval {scenario}"),
        };
        let value = value.is_finite().then(|| femtocheck_digits::round_significant(value, 10));
        Ok(Observation { measure: self.names().0.to_owned(), value, scenario, command })
    }
}

fn trade_off(scenario: &Scenario, bench: Bench) -> Result<TradeOff> {
    if bench.integrates {
        let values = &femtocheck_integral::evaluate(scenario)[bench.accounting];
        let (theta, lambda) = (values[Quantity::Theta]?.value, values[Quantity::Lambda]?.value);
        return Ok(TradeOff { theta, lambda });
    }
    let threshold = scenario.threshold();
    let curve =
        Curve::new(scenario.session(), scenario.femto(), threshold.kind(), bench.accounting);
    Ok(curve?.at(Wait::After(threshold.mean())))
}

fn simulation_error(scenario: &Scenario, bench: Bench) -> Result<f64> {
    let column = bench.columns.iter().position(|column| column == scenario);
    let column =
        column.ok_or_else(|| StudyError::Data(format!("Table II has no column {scenario}")))?;
    let exact = &femtocheck_closed::evaluate(scenario)[bench.accounting];
    bench.paper.table_two.rows.iter().try_fold(0.0_f64, |largest, row| {
        let exact = row.scale().0 * exact[row.quantity]?;
        Ok(largest.max((row.simulated[column].value / exact - 1.0).abs()))
    })
}
