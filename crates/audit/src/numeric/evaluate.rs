use std::collections::BTreeMap;

use femtocheck_model::{Layer, Quantity};
use femtocheck_notation::{Expr, Op, Sign, Sum};

use super::setting::Integral;
use super::{Ball, Setting};
use crate::names::quantity_named;

/// The most nodes visited, and the most integrals taken, before a formula counts as out of reach.
const MOST_STEPS: u32 = 3_000_000;
const MOST_INTEGRALS: usize = 600;

/// A series is added up in blocks of this many terms.
const BLOCK: i64 = 8;

/// A series ends once its rest, if it keeps falling as it does, is this small a share of it. The
/// share lies far below rounding so that a small, slowly falling part of the terms is not cut off.
const NEGLIGIBLE: f64 = 1e-24;

/// A series that opens with this many zeros, beyond any late start, is taken for zero.
const MOST_ZEROS: i64 = 64;

/// The value of a formula whose quantities have the values given, if floating point can reach it.
pub(crate) fn evaluate(
    formula: &Expr,
    setting: &Setting,
    quantities: &dyn Fn(Quantity) -> Option<Ball>,
) -> Option<Ball> {
    let (indices, integrals) = (Vec::new(), BTreeMap::new());
    Evaluation { setting, quantities, indices, integrals, steps_left: MOST_STEPS, delay: 0 }
        .value(formula)
}

struct Evaluation<'a> {
    setting: &'a Setting,
    quantities: &'a dyn Fn(Quantity) -> Option<Ball>,
    indices: Vec<(&'a str, i64)>,
    integrals: BTreeMap<Integral, Option<Ball>>,
    steps_left: u32,
    /// The furthest that a count has been from the range in which its part is not zero.
    delay: i64,
}

impl<'a> Evaluation<'a> {
    fn value(&mut self, node: &'a Expr) -> Option<Ball> {
        self.spend(1)?;
        let value = match node {
            Expr::Number(number) => match number.to_u64().map(u32::try_from) {
                Some(Ok(whole)) => Ball::exact(whole.into()),
                _ => Ball::rounded(number.to_f64(), 0.0),
            },
            Expr::Symbol(name) => self.symbol(name)?,
            Expr::Call(function, argument) => {
                let argument = self.value(argument)?;
                self.call(function, argument)?
            }
            Expr::Neg(operand) => -self.value(operand)?,
            Expr::Add(terms) => terms.iter().try_fold(Ball::ZERO, |total, (sign, term)| {
                let term = self.value(term)?;
                Some(if *sign == Sign::Plus { total + term } else { total - term })
            })?,
            Expr::Mul(factors) => factors.iter().try_fold(Ball::ONE, |product, (op, factor)| {
                let factor = self.value(factor)?;
                Some(if *op == Op::Times { product * factor } else { product.over(factor) })
            })?,
            Expr::Pow(base, exponent) => self.value(base)?.power(self.value(exponent)?),
            Expr::Binom(n, k) => {
                let (n, k) = (self.value(n)?, self.value(k)?.whole()?);
                self.binomial(n, k)?
            }
            Expr::Sum(sum) => self.sum(sum)?,
        };
        value.is_finite().then_some(value)
    }

    fn spend(&mut self, steps: u64) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(steps.try_into().ok()?)?;
        Some(())
    }

    fn symbol(&self, name: &str) -> Option<Ball> {
        match self.indices.iter().rfind(|(index, _)| *index == name) {
            Some((_, value)) => Some(Ball::exact(*value as f64)),
            None => self.setting.rate(name).or_else(|| (self.quantities)(quantity_named(name)?)),
        }
    }

    fn call(&mut self, function: &str, argument: Ball) -> Option<Ball> {
        let start = match function {
            "P1" => Layer::Macro,
            "P2" => Layer::Femto,
            _ => {
                let (integral, drift) = self.setting.transform(function, argument)?;
                return Some(self.integrate(integral)?.widened(drift));
            }
        };
        let count = match argument.whole()? {
            count @ ..0 => return Some(self.zero_for(-count)),
            count => u32::try_from(count).ok()?,
        };
        // Two more crossings are one more whole stay in each layer, which saves most integrals.
        let cycles = count.saturating_sub(1) / 2;
        let mut chance = |count| self.integrate(Integral::crossings(start, count));
        let cycle = chance(3)?.over(chance(1)?);
        Some(chance(count - 2 * cycles)? * cycle.power(Ball::exact(cycles.into())))
    }

    /// A part that is zero here, and may start after as many as `delay` more terms of a series.
    fn zero_for(&mut self, delay: i64) -> Ball {
        self.delay = self.delay.max(delay);
        Ball::ZERO
    }

    fn integrate(&mut self, integral: Integral) -> Option<Ball> {
        if self.integrals.len() >= MOST_INTEGRALS {
            return None;
        }
        let integrate = || self.setting.integrate(integral).map(Ball::from);
        *self.integrals.entry(integral).or_insert_with(integrate)
    }

    /// n(n − 1)…(n − k + 1)/k!, which is 0 for a whole n from 0 to k − 1.
    fn binomial(&mut self, n: Ball, k: i64) -> Option<Ball> {
        let factors = match n.whole() {
            Some(whole @ 0..) => k.min(whole - k),
            _ => k,
        };
        let Ok(steps) = u64::try_from(factors) else { return Some(self.zero_for(-factors)) };
        self.spend(steps)?;
        Some(
            (0..factors)
                .map(|taken| Ball::exact(taken as f64))
                .fold(Ball::ONE, |product, taken| (product * (n - taken)).over(taken + Ball::ONE)),
        )
    }

    fn sum(&mut self, sum: &'a Sum) -> Option<Ball> {
        let from = self.value(&sum.from)?.whole()?;
        let Some(to) = &sum.to else { return self.series(sum, from) };
        let to = self.value(to)?.whole()?;
        (from..=to)
            .try_fold(self.zero_for(from - to), |total, index| Some(total + self.term(sum, index)?))
    }

    fn series(&mut self, sum: &'a Sum, from: i64) -> Option<Ball> {
        let (mut total, mut size, mut last_block) = (Ball::ZERO, 0.0, 0.0);
        let (outer_delay, mut delay) = (std::mem::take(&mut self.delay), None);
        for start in (from..).step_by(BLOCK as usize) {
            let mut block = 0.0;
            for index in start..start + BLOCK {
                let term = self.term(sum, index)?;
                (total, block) = (total + term, block + term.magnitude());
            }
            size += block;
            let rest = if block > 0.0 { block / (1.0 - block / last_block) } else { 0.0 };
            // The first block shows how late a part of the terms can start.
            let delay = *delay.get_or_insert(self.delay);
            let has_ended = match size > 0.0 {
                true => start - from >= delay && block <= last_block && rest <= NEGLIGIBLE * size,
                false => start - from >= delay + MOST_ZEROS,
            };
            if has_ended {
                self.delay = outer_delay.max(delay);
                return Some(total.widened(rest));
            }
            last_block = block;
        }
        None
    }

    fn term(&mut self, sum: &'a Sum, index: i64) -> Option<Ball> {
        self.indices.push((&sum.index, index));
        let term = self.value(&sum.body);
        self.indices.pop();
        term
    }
}

#[cfg(test)]
mod tests {
    use femtocheck_model::Scenario;

    use super::*;
    use crate::Notation;

    fn value(formula: &str) -> Option<Ball> {
        let laws = ["exp:300", "exp:100"].map(|law| law.parse().unwrap());
        let scenario = Scenario::new(100.0, laws[0], laws[1], "exp:50".parse().unwrap()).unwrap();
        evaluate(&Notation::Plain.read(formula).unwrap(), &Setting::new(scenario), &|_| None)
    }

    #[test]
    fn known_values_lie_within_a_small_radius() {
        for (formula, truth) in [
            ("-2^2 + 2^-1 + 2^3^2", 508.5),
            ("4^0.5/eta_o", 100.0),
            ("Lf(eta_s + eta_o) + Lm(eta_s) + Lpsi(eta_s) + Lf(eta_s - eta_s)", 2.0),
            ("sum(n, 0, inf, P1(n) + P2(n))", 2.0),
            ("P1(0) - P2(0) + P1(-1)", 0.25),
            ("sum(i, 0, inf, sum(k, 0, i, binom(i, k)*k/4^i))", 1.0),
            ("sum(i, 0, inf, binom(i, 40)/2^i)", 2.0),
            ("sum(i, 0, inf, 0^i + P1(i - 300))", 2.0),
            ("sum(i, 0, inf, 0.001^i*0.999 + binom(i, 100)/2^i)", 3.0),
            ("sum(i, 0, inf, 0^i + sum(k, 50, i, 2^(49 - i)))", 3.0),
            ("sum(i, 0, inf, 0.99^i)", 100.0),
            (
                "sum(i, 3, 2, i) + sum(i, 0, inf, 0) + binom(2, 3) + binom(2, -1) + binom(-2, 2)",
                3.0,
            ),
        ] {
            let ball = value(formula).unwrap_or_else(|| panic!("{formula}"));
            assert!((ball.centre - truth).abs() <= ball.radius, "{formula}: {ball:?}");
            assert!(ball.radius < 1e-9 * truth, "{formula}: {ball:?}");
        }
    }

    #[test]
    fn what_floating_point_cannot_reach_has_no_value() {
        for formula in [
            "sum(i, 0, inf, 2^i)",
            "sum(i, 1, inf, 1/i)",
            "sum(i, 0, inf, 0.5^i + 1e-20*(1 - 1e-20)^i)",
            "sum(i, 0, 1e15, 1)",
            "sum(i, 0, 0.5, 1)",
            "1/(1 + 1e-20 - 1)",
            "Lf(-eta_s)",
            "P1(1/2)",
            "(-1)^0.5",
            "9^9^9",
        ] {
            assert_eq!(value(formula), None, "{formula}");
        }
    }
}
