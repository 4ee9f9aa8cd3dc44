//! Fig. 8's optimum, and the two ways in which derivation and algorithm differ.

use femtocheck_digits::round_significant;
use femtocheck_model::Accounting::{self, Published, Specified};
use femtocheck_model::{ByAccounting, Law, Quantity, Scenario, TimerKind};
use femtocheck_optimum::{Curve, MAX_WEIGHT, Problem, TradeOff, Wait, optimize};

use crate::error::Result;
use crate::paper::PrintedOptimum;
use crate::{Best, Counting, Departures, FigureEight, Savings};

/// The digits kept of an exact value: as many as the paper prints of its optimum.
const DIGITS: usize = 6;
/// Section VI-A's measure of a small cost: under 10% of the offloaded time is lost.
pub(crate) const SMALL_COST_KEEPS: f64 = 0.9;

pub(crate) fn rounded(value: f64) -> f64 {
    round_significant(value, DIGITS)
}

pub(crate) fn rounded_wait(wait: Wait) -> Wait {
    Wait::from_seconds(rounded(wait.seconds()))
}

pub(crate) fn optimize_command(session: f64, femto: Law) -> String {
    format!("femtocheck optimize --session {session} --femto {femto}")
}

pub(crate) fn achieved(wait: Wait, at: TradeOff) -> Best {
    Best {
        threshold: rounded_wait(wait),
        theta: rounded(at.theta),
        lambda: rounded(at.lambda),
        objective: rounded(at.objective(1.0)),
    }
}

fn best(session: f64, femto: Law, kind: TimerKind, accounting: Accounting) -> Result<Best> {
    let found = optimize(&Problem::new(session, femto, kind), accounting)?;
    Ok(achieved(found.wait, TradeOff { theta: found.theta, lambda: found.lambda }))
}

pub(crate) fn figure_eight(printed: &PrintedOptimum, femto: Law) -> Result<FigureEight> {
    let session = printed.session;
    let problem = Problem::new(session, femto, TimerKind::Exponential);
    let wait = optimize(&problem, Published)?.wait.seconds();
    let optima = |kind| ByAccounting::try_from_fn(|each| best(session, femto, kind, each));
    let printed_wait = Wait::After(printed.threshold.value);
    let curves = ByAccounting::try_from_fn(|each| Curve::new(session, femto, problem.kind, each))?;
    let objective = |wait| curves.specified.at(wait).objective(1.0);
    let loss = 1.0 - objective(printed_wait) / objective(optimize(&problem, Specified)?.wait);
    Ok(FigureEight {
        session,
        femto,
        printed_threshold: printed.threshold.text.clone(),
        printed_rate: printed.rate.text.clone(),
        our_threshold: printed.threshold.like(wait),
        our_rate: printed.rate.like(1.0 / wait),
        matches: printed.threshold.matches(wait) && printed.rate.matches(1.0 / wait),
        exponential: optima(TimerKind::Exponential)?,
        fixed: optima(TimerKind::Fixed)?,
        at_printed: curves.map(|curve| achieved(printed_wait, curve.at(printed_wait))),
        printed_timer_loss: Some(rounded(loss)),
        command: optimize_command(session, femto),
    })
}

/// One departure touches only handovers and the other only time, so each can be mended alone by
/// taking handovers from one accounting and time from the other.
pub(crate) fn departures(scenario: Scenario) -> Result<Departures> {
    let (session, femto, kind) = (scenario.session(), scenario.femto(), TimerKind::Exponential);
    let exact = femtocheck_closed::evaluate(&scenario);
    let both = |quantity| ByAccounting::try_from_fn(|each| exact[each][quantity]);
    let (n_t, t_b) = (both(Quantity::Nt)?, both(Quantity::Tb)?);
    let curves = ByAccounting::try_from_fn(|each| Curve::new(session, femto, kind, each))?;
    let counting = |handovers: Accounting, time: Accounting| -> Result<Counting> {
        // The timer costs the same offloaded seconds in both accountings, and 1 − Λ is those over
        // T_b. So a weight on one accounting's Λ has the same best timer as the other's Λ.
        let mut problem = Problem::new(session, femto, kind);
        problem.weight = t_b[time] / t_b[handovers];
        let wait = optimize(&problem, handovers)?.wait;
        let (theta, lambda) = (curves[handovers].at(wait).theta, curves[time].at(wait).lambda);
        Ok(Counting {
            n_b: rounded(exact[handovers][Quantity::Nb]?),
            n_t: rounded(n_t[handovers]),
            theta: rounded(exact[handovers][Quantity::Theta]?),
            t_b: rounded(t_b[time]),
            t_t: rounded(exact[time][Quantity::Tt]?),
            lambda: rounded(exact[time][Quantity::Lambda]?),
            best: achieved(wait, TradeOff { theta, lambda }),
        })
    };
    let memoryless = Law::exponential(femto.mean())?;
    Ok(Departures {
        scenario,
        published: counting(Published, Published)?,
        exits_mended: counting(Specified, Published)?,
        sessions_mended: counting(Published, Specified)?,
        specified: counting(Specified, Specified)?,
        extra_handovers: rounded(n_t.published - n_t.specified),
        handover_ratio: rounded(n_t.published / n_t.specified),
        omitted_time: rounded(t_b.specified - t_b.published),
        omitted_share: rounded(1.0 - t_b.published / t_b.specified),
        best_fixed: best(session, femto, TimerKind::Fixed, Specified)?,
        savings: Savings {
            kept: SMALL_COST_KEEPS,
            table_two: rounded(largest_saving(session, femto, SMALL_COST_KEEPS, Specified)?),
            exponential: rounded(largest_saving(session, memoryless, SMALL_COST_KEEPS, Specified)?),
        },
        command: format!("femtocheck eval {scenario}"),
    })
}

/// The largest Θ of any exponential timer that leaves Λ at `kept` or more.
pub(crate) fn largest_saving(
    session: f64,
    femto: Law,
    kept: f64,
    accounting: Accounting,
) -> Result<f64> {
    let mut problem = Problem::new(session, femto, TimerKind::Exponential);
    (problem.weight, problem.min_offload) = (MAX_WEIGHT, kept);
    Ok(optimize(&problem, accounting)?.theta)
}
