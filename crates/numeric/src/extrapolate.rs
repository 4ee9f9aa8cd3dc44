//! Derivatives and limits, from values ever nearer to a point.

use crate::plan::Outcome;
use crate::{Ball, Failure};

/// Differences of a higher order lose every digit.
const HIGHEST_ORDER: i64 = 6;

/// How often the step of a difference is halved, and the distance to a limit.
const HALVINGS: i32 = 11;
const APPROACHES: i32 = 45;

/// The error of an estimate is taken as this many times its gap to the ones before it.
const SAFETY: f64 = 4.0;

/// Richardson extrapolation of finite differences (Richardson and Gaunt, Philosophical Transactions
/// of the Royal Society A 226, 1927). They are central, except at 0, where many functions of a time
/// or a rate begin.
pub(crate) fn derivative(
    at: Ball,
    order: i64,
    time_scale: f64,
    function: &mut dyn FnMut(Ball) -> Outcome,
) -> Outcome {
    match order {
        0 => return function(at),
        1..=HIGHEST_ORDER => {}
        ..0 => return Err(Failure::NoValue),
        _ => return Err(Failure::OutOfReach),
    }
    let (reach, back, gain) = match at.centre.abs() > at.radius {
        true => (at.centre.abs() / 2.0, order as f64 / 2.0, 4.0),
        false => (time_scale.min(1.0 / time_scale) / 2.0, 0.0, 2.0),
    };
    let (mut estimates, mut above) = (Vec::new(), Vec::<Ball>::new());
    for halvings in 0..HALVINGS {
        let step = Ball::exact(libm::ldexp(reach / order as f64, -halvings));
        let points = (0..=order).map(|k| function(at + Ball::exact(k as f64 - back) * step));
        let Some(mut values) = unless_valueless(points.collect::<Result<Vec<_>, _>>())? else {
            above.clear();
            continue;
        };
        while values.len() > 1 {
            values = values.windows(2).map(|pair| (pair[1] - pair[0]).over(step)).collect();
        }
        let (mut row, mut weight, mut best) = (values, 1.0, None::<Ball>);
        for (column, coarser) in above.iter().enumerate() {
            weight *= gain;
            let better = row[column] + (row[column] - *coarser).over(Ball::exact(weight - 1.0));
            let gap = (better.centre - coarser.centre).abs();
            let estimate = better.widened(SAFETY * gap);
            if column > 0 && best.is_none_or(|best| estimate.radius < best.radius) {
                best = Some(estimate);
            }
            row.push(better);
        }
        estimates.extend(best);
        above = row;
    }
    sharpest(&estimates)
}

/// The limit at `to`. Where there are values on both sides, the two limits must agree.
pub(crate) fn limit(to: Ball, function: &mut dyn FnMut(f64) -> Outcome) -> Outcome {
    let to = to.centre;
    if to.is_infinite() {
        return approach(&mut |k| function(libm::ldexp(to.signum(), k)));
    }
    let reach = if to == 0.0 { 1.0 } else { to.abs() };
    let mut from = |side: f64| approach(&mut |k| function(to + libm::ldexp(side * reach, -k)));
    match (unless_valueless(from(1.0))?, unless_valueless(from(-1.0))?) {
        (Some(above), Some(below)) if !above.overlaps(below) => Err(Failure::NoValue),
        (above, below) => above.or(below).ok_or(Failure::NoValue),
    }
}

fn approach(value: &mut dyn FnMut(i32) -> Outcome) -> Outcome {
    let mut values = Vec::new();
    for k in 1..=APPROACHES {
        match unless_valueless(value(k))? {
            Some(value) => values.push(value),
            None if values.is_empty() => {}
            None => break,
        }
    }
    let size = values.iter().take(3).map(|value| value.centre.abs()).fold(0.0, f64::max);
    let estimates = values.windows(3).map(|last| {
        let gap = |from: Ball| (last[2].centre - from.centre).abs();
        last[2].widened(SAFETY * gap(last[0]).max(gap(last[1])))
    });
    // Values that creep, as 1/log x does, move by little at each step and still have far to go.
    let best = sharpest(&estimates.collect::<Vec<_>>())?;
    if best.radius <= 1e-5 * size.max(best.centre.abs()) { Ok(best) } else { Err(Failure::NoValue) }
}

/// The estimate of least radius among those that no later one contradicts.
fn sharpest(estimates: &[Ball]) -> Outcome {
    let is_upheld = |at: &usize| estimates[at + 1..].iter().all(|it| it.overlaps(estimates[*at]));
    let upheld = (0..estimates.len()).filter(is_upheld).map(|at| estimates[at]);
    upheld.min_by(|a, b| a.radius.total_cmp(&b.radius)).ok_or(Failure::NoValue)
}

fn unless_valueless<T>(outcome: Result<T, Failure>) -> Result<Option<T>, Failure> {
    match outcome {
        Err(Failure::NoValue) => Ok(None),
        other => other.map(Some),
    }
}
