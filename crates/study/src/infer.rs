//! Solves for the parameters that the paper leaves unstated.

use femtocheck_digits::{log_spaced, round_significant};
use femtocheck_model::{Accounting, Law, Quantity, TimerKind};
use femtocheck_optimum::{Curve, Problem, Wait, optimize};

use crate::best::rounded_wait;
use crate::bisect::edge;
use crate::error::{Result, StudyError};
use crate::paper::{Paper, PrintedOptimum, PrintedTable, tidy};
use crate::printed::Printed;
use crate::{BoundReading, Inference, Inferred, Solution};

/// The mean sessions searched, in seconds.
const SESSIONS: [f64; 2] = [1.0, 1e6];
/// The variances searched, over the squared mean.
const SPREADS: [f64; 2] = [1e-3, 1e3];
/// The points at which a range is scanned for solutions.
const SCAN: usize = 241;

pub(crate) fn infer(paper: &Paper) -> Result<Inferred> {
    let variance = variance(&paper.optimum, &paper.table_two)?;
    let femto = Law::gamma(paper.optimum.stay(), variance.value)?;
    Ok(Inferred {
        session: session(&paper.table_two)?,
        variance_factor: tidy(variance.value / femto.mean()),
        variance,
        bound: bound(&paper.optimum, femto)?,
        choices: paper.choices.clone(),
    })
}

/// Solved on the optimiser's curve and confirmed in closed form, which share no code.
fn session(table: &PrintedTable) -> Result<Inference> {
    let cell = &table.row(Quantity::Theta)?.analytical[0];
    let (value, solutions) = solve(cell, SESSIONS, |session| {
        let scenario = table.scenario(0, session)?;
        let curve =
            Curve::new(session, scenario.femto(), TimerKind::Exponential, Accounting::Published)?;
        Ok(100.0 * curve.at(Wait::After(scenario.threshold().mean())).theta)
    })?;
    let mut others = Vec::new();
    for (column, scenario) in table.scenarios(value)?.iter().enumerate() {
        let exact = femtocheck_closed::evaluate(scenario).published;
        for row in table.rows.iter().filter(|row| (row.quantity, column) != (Quantity::Theta, 0)) {
            others.push(row.analytical[column].matches(row.scale().0 * exact[row.quantity]?));
        }
    }
    Ok(Inference {
        what: "The mean session length 1/η_s of Table II".into(),
        value,
        unit: "s".into(),
        solved_from: format!("Θ = {}% in the first column", cell.text),
        searched: SESSIONS,
        remark: remark(value, &solutions, "s"),
        solutions,
        checked_on: "other analytical cells".into(),
        checked: others.len(),
        confirmed: others.iter().filter(|&&matches| matches).count(),
    })
}

fn variance(printed: &PrintedOptimum, table: &PrintedTable) -> Result<Inference> {
    let stay = printed.stay();
    let best_wait = |variance| {
        let femto = Law::gamma(stay, variance)?;
        let problem = Problem::new(printed.session, femto, TimerKind::Exponential);
        Ok(optimize(&problem, Accounting::Published)?.wait.seconds())
    };
    let searched = SPREADS.map(|spread| tidy(spread * stay * stay));
    let (value, solutions) = solve(&printed.threshold, searched, best_wait)?;
    let is_table_twos = value == table.femto.variance * stay;
    Ok(Inference {
        what: "The variance v_f of Fig. 8's example".into(),
        value,
        unit: "s²".into(),
        solved_from: format!("the best mean timer, {} s", printed.threshold.text),
        searched,
        remark: remark(value, &solutions, "s²"),
        solutions,
        checked_on: "Table II's own v_f, which played no part in the search".into(),
        checked: 1,
        confirmed: usize::from(is_table_twos),
    })
}

fn remark(value: f64, solutions: &[Solution], unit: &str) -> String {
    let others = solutions.iter().map(|solution| solution.roundest).filter(|&other| other != value);
    let others: Vec<_> = others.map(|other| format!("{other} {unit}")).collect();
    if others.is_empty() {
        return "It is the only solution in the range searched.".into();
    }
    let others = others.join(" or ");
    format!(
        "The printed number also follows from {others}. We take {value} {unit} as the roundest."
    )
}

fn bound(printed: &PrintedOptimum, femto: Law) -> Result<Vec<BoundReading>> {
    let delta = printed.delta;
    let readings = [
        (format!("a rate, as in Eq. (33): η_o ≤ {delta} per second"), 1.0 / delta, f64::INFINITY),
        (format!("the shortest mean timer: η_o ≤ 1/({delta} s)"), delta, f64::INFINITY),
        (format!("the longest mean timer: E[t_o] ≤ {delta} s"), 0.0, delta),
    ];
    let judge = |(reading, shortest, longest)| {
        let mut problem = Problem::new(printed.session, femto, TimerKind::Exponential);
        (problem.min_threshold, problem.max_threshold) = (shortest, longest);
        let wait = optimize(&problem, Accounting::Published)?.wait;
        let matches = printed.threshold.matches(wait.seconds());
        Ok(BoundReading { reading, threshold: rounded_wait(wait), matches })
    };
    readings.into_iter().map(judge).collect()
}

/// Every stretch of the range on which `f` gives the printed number, and the roundest value in any.
fn solve(
    printed: &Printed,
    [from, to]: [f64; 2],
    f: impl Fn(f64) -> Result<f64>,
) -> Result<(f64, Vec<Solution>)> {
    let scan = log_spaced(from, to, SCAN).map(|x| Ok((x, f(x)? > printed.value)));
    let scan = scan.collect::<Result<Vec<_>>>()?;
    let mut found = Vec::new();
    for pair in scan.windows(2).filter(|pair| pair[0].1 != pair[1].1) {
        let ((left, starts_above), (right, _)) = (pair[0], pair[1]);
        // The values that round to the printed number may extend past these two scanned points.
        let margin = (right / left).sqrt();
        let [a, b] = printed.unrounded().map(|target| {
            let is_before = |x| f(x).map(|y| (y > target) == starts_above);
            edge(left / margin, right * margin, 1e-12, is_before)
        });
        let (a, b) = (a?, b?);
        for digits in 1..12 {
            let roundest = round_significant(a.midpoint(b), digits);
            if (a.min(b)..=a.max(b)).contains(&roundest) && printed.matches(f(roundest)?) {
                let [low, high] = [a.min(b), a.max(b)].map(|x| round_significant(x, 9));
                found.push((digits, Solution { low, high, roundest }));
                break;
            }
        }
    }
    let (_, best) = found.iter().min_by_key(|(digits, _)| *digits).ok_or_else(|| {
        StudyError::Data(format!("no value from {from} to {to} gives {}", printed.text))
    })?;
    Ok((best.roundest, found.iter().map(|(_, solution)| *solution).collect()))
}
