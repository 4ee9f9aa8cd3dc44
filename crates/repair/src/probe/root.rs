//! Solves for the value that one place in a formula needs.
//!
//! argmin's root finder needs a bracket around the root, and here none is known.

use femtocheck_notation::Formula;

use super::machine::Machine;
use super::{Probe, Resolution, UNKNOWN_SLOT};

const MOST_ITERATIONS: usize = 7;

/// A value, and how far from it another would do as well.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Needed {
    pub value: f64,
    pub slack: f64,
}

impl Probe<'_> {
    /// The value of [`UNKNOWN`](super::UNKNOWN) that makes the formula right at a point, sought
    /// from `start`.
    pub fn needed(&mut self, formula: &Formula, start: f64, point: usize) -> Option<Needed> {
        let point = point.min(self.points.len() - 1);
        let (program, root) = self.compiled(formula, point, Resolution::Fine, false)?;
        let goal = self.goals[point];
        let slack = goal.slack(program.roughness, Resolution::Fine);
        let mut machine =
            Machine::new(&program, Resolution::Fine, 2 * Resolution::Fine.most_steps());
        let found = root_of(start, slack, &mut |x| {
            machine.value_at(root, UNKNOWN_SLOT, x) - goal.right.value
        });
        self.work.spend(machine.steps as usize).ok()?;
        found
    }
}

/// Most formulas are a ratio of two linear functions of any one place in them. So each step fits
/// such a ratio to the last three values, and the first, a secant, to the last two.
fn root_of(start: f64, slack: f64, gap: &mut dyn FnMut(f64) -> f64) -> Option<Needed> {
    let mut at = |x: f64| Some((x, gap(x))).filter(|it| it.1.is_finite());
    let (mut before, mut a, mut b) = (None::<(f64, f64)>, at(start)?, at(start + 0.11)?);
    for _ in 0..MOST_ITERATIONS {
        let slope = (b.1 - a.1) / (b.0 - a.0);
        let secant = b.0 - b.1 / slope;
        if b.1.abs() <= 1e-3 * slack {
            return Some(Needed { value: b.0, slack: (slack / slope).abs() });
        }
        let next = before.map_or(secant, |c| {
            let other = (b.1 - c.1) / (b.0 - c.0);
            b.0 - b.1 * (a.1 - c.1) / (a.1 * other - c.1 * slope)
        });
        // A secant may overshoot into where a series diverges.
        let next = Some(next).filter(|it| it.is_finite())?;
        (before, a, b) = (Some(a), b, at(next).or_else(|| at((3.0 * start + next) / 4.0))?);
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ratio_of_linear_functions_takes_four_values() {
        let mut calls = 0;
        let found = root_of(1.0, 1e-8, &mut |x| {
            calls += 1;
            (2.0 * x + 1.0) / (x + 3.0) - 1.5
        });
        assert!((found.unwrap().value - 7.0).abs() < 1e-9);
        assert_eq!(calls, 4);
    }
}
