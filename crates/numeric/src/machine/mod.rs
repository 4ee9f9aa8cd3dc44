//! Runs a [`Program`].

mod integral;
mod mean;
mod series;

use femtocheck_notation::{Op, Relation, Sign};

use crate::extrapolate::{derivative, limit};
use crate::law::LAW_ERROR;
use crate::plan::Outcome;
use crate::program::{End, Id, Kind, Program, Slot};
use crate::{Ball, Failure, Law, Plan};

pub(crate) struct Machine<'a> {
    program: &'a Program<'a>,
    plan: Plan,
    /// Each variable's value, and the tick of the clock at which it was set.
    variables: Vec<(Ball, u64)>,
    /// Each node's last value, and the tick of its innermost variable then.
    known: Vec<(Ball, u64)>,
    clock: u64,
    steps_left: u64,
    is_integrating: bool,
    /// How many terms of a series may pass before a part that is still zero starts, as an indicator
    /// of n > 50 does. The series must not be cut off sooner.
    delay: i64,
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program<'a>, plan: Plan) -> Self {
        Self {
            program,
            plan,
            variables: vec![(Ball::ZERO, 1); program.slots],
            known: vec![(Ball::ZERO, 0); program.nodes.len()],
            clock: 1,
            steps_left: plan.steps,
            is_integrating: false,
            delay: 0,
        }
    }

    #[inline]
    pub fn value(&mut self, id: Id) -> Outcome {
        let node = &self.program.nodes[id];
        let tick = self.variables[node.innermost].1;
        if self.known[id].1 != tick {
            self.known[id] = (self.work_out(id)?, tick);
        }
        Ok(self.known[id].0)
    }

    fn work_out(&mut self, id: Id) -> Outcome {
        self.spend(1)?;
        let value = match &self.program.nodes[id].kind {
            Kind::Constant(value) => *value,
            Kind::Variable(slot) => self.variables[*slot].0,
            Kind::Add(terms) => terms.iter().try_fold(Ball::ZERO, |total, (sign, term)| {
                let term = self.value(*term)?;
                Ok(if *sign == Sign::Plus { total + term } else { total - term })
            })?,
            Kind::Mul(factors) => factors.iter().try_fold(Ball::ONE, |product, (op, factor)| {
                let factor = self.value(*factor)?;
                Ok(if *op == Op::Times { product * factor } else { product.over(factor) })
            })?,
            Kind::Pow(base, exponent) => self.value(*base)?.power(self.value(*exponent)?),
            Kind::Binom(n, k) => self.binomial(*n, *k)?,
            Kind::Exp(x) => self.value(*x)?.exp(),
            Kind::Log(x) => self.value(*x)?.log(),
            Kind::Factorial(x) => self.value(*x)?.factorial(),
            Kind::Max(a, b) => self.pair(*a, *b).map(|(a, b)| a.max(b))?,
            Kind::Compare(a, relation, b) => {
                self.pair(*a, *b).map(|(a, b)| compared(a, *relation, b))?
            }
            Kind::Where(event, value) => match self.value(*event)? {
                Ball::ZERO => Ball::ZERO,
                event => event * self.value(*value)?,
            },
            Kind::Density(law, _) if law.is_fixed() => return Err(Failure::NoValue),
            Kind::Density(law, at) => {
                self.of_law(*at, &|time| law.density(time), &|density| LAW_ERROR * density)?
            }
            Kind::Distribution(law, at) => self.distribution(*law, *at)?,
            Kind::Transform(law, order, at) => {
                let order = self.whole(*order)?.try_into().map_err(|_| Failure::NoValue)?;
                // A transform of a constant is worked out only once, so it is not charged in full.
                let is_repeated = !self.program.nodes[id].free.is_empty();
                self.spend(u64::from(order) + if is_repeated { law.transform_steps() } else { 0 })?;
                law.transform(order, self.value(*at)?).ok_or(Failure::NoValue)?
            }
            Kind::Sequence(sequence, n) => match self.whole(*n)? {
                n @ ..0 => self.zero_for(-n),
                n => sequence.term(n.unsigned_abs()).ok_or(Failure::NoValue)?,
            },
            Kind::ByParity(n, slot, [none, odd, even]) => match self.whole(*n)? {
                n @ ..0 => self.zero_for(-n),
                0 => self.value_at(*none, *slot, 0.0)?,
                n => self.value_at(*[even, odd][n as usize % 2], *slot, ((n - 1) / 2) as f64)?,
            },
            Kind::Sum(range) => self.sum(range)?,
            Kind::Product(range) => self.product(range)?,
            Kind::Integral(range) => self.integral(range)?,
            Kind::Derivative { slot, body, at, order } => {
                let (at, order, scale) = (self.value(*at)?, self.whole(*order)?, self.scale());
                derivative(at, order, scale, &mut |x| {
                    self.set(*slot, x);
                    self.value(*body)
                })?
            }
            Kind::Limit { slot, body, to } => {
                let to = self.end(*to)?;
                limit(to, &mut |x| self.value_at(*body, *slot, x))?
            }
            Kind::Sampled(mean, times) => self.sampled(id, mean, times)?,
            Kind::Tabled(body, tabled) => self.tabled(*body, tabled)?,
            Kind::Share { part, weight, is_probability } => {
                self.share(*part, *weight, *is_probability)?
            }
        };
        if value.is_finite() { Ok(value) } else { Err(Failure::NoValue) }
    }

    fn spend(&mut self, steps: u64) -> Result<(), Failure> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(Failure::OutOfReach)?;
        Ok(())
    }

    fn scale(&self) -> f64 {
        self.program.time_scale
    }

    fn set(&mut self, slot: Slot, value: Ball) {
        self.clock += 1;
        self.variables[slot] = (value, self.clock);
    }

    fn value_at(&mut self, body: Id, slot: Slot, value: f64) -> Outcome {
        self.spend(1)?;
        self.set(slot, Ball::exact(value));
        self.value(body)
    }

    fn whole(&mut self, id: Id) -> Result<i64, Failure> {
        self.value(id)?.whole().ok_or(Failure::NoValue)
    }

    fn end(&mut self, end: End) -> Outcome {
        match end {
            End::MinusInfinity => Ok(Ball::exact(f64::NEG_INFINITY)),
            End::At(id) => self.value(id),
            End::Infinity => Ok(Ball::exact(f64::INFINITY)),
        }
    }

    /// Two values that are to be compared. If one is a count, their order may change only after as
    /// many terms of a series as lie between them.
    fn pair(&mut self, a: Id, b: Id) -> Result<(Ball, Ball), Failure> {
        let (a, b) = (self.value(a)?, self.value(b)?);
        if a.is_counted() || b.is_counted() {
            self.zero_for(((a.centre - b.centre).abs() + 1.0) as i64);
        }
        Ok((a, b))
    }

    /// A part that is zero here, and may start after as many as `delay` more terms of a series.
    fn zero_for(&mut self, delay: i64) -> Ball {
        self.delay = self.delay.max(delay);
        Ball::ZERO
    }

    /// Pr[T ≤ t]. Formulas often subtract it from 1, so near 1 its error bound is kept tight.
    fn distribution(&mut self, law: &dyn Law, at: Id) -> Outcome {
        let Ball { centre, radius } = self.value(at)?;
        if law.end().is_some_and(|end| centre - radius > end) {
            return Ok(Ball::ONE);
        }
        let error = |share: f64| LAW_ERROR * share.min(1.0 - share).abs() + f64::EPSILON * share;
        self.of_law(at, &|time| law.at_most(time), &error)
    }

    /// A function that is 0 below 0, with the `error` of each value. At 0 it is taken from the right.
    fn of_law(
        &mut self,
        at: Id,
        function: &dyn Fn(f64) -> f64,
        error: &dyn Fn(f64) -> f64,
    ) -> Outcome {
        let Ball { centre, radius } = self.value(at)?;
        if centre + radius < 0.0 {
            return Ok(self.zero_for((1.0 - centre) as i64));
        }
        let from_zero = |time: f64| if time < 0.0 { 0.0 } else { function(time.max(1e-300)) };
        let value = from_zero(centre);
        let drift = |by: f64| (from_zero(centre + by) - value).abs();
        let is_sharp = radius <= LAW_ERROR / 100.0 * centre;
        let carried = if is_sharp { 0.0 } else { drift(radius).max(drift(-radius)) };
        Ok(Ball::rounded(value, carried + error(value)))
    }
}

fn compared(a: Ball, relation: Relation, b: Ball) -> Ball {
    let is_exact = a.radius == 0.0 && b.radius == 0.0;
    if !is_exact && a.overlaps(b) {
        return Ball::ANY_CHANCE;
    }
    let (a, b) = (a.centre, b.centre);
    Ball::exact(f64::from(match relation {
        Relation::Less => a < b,
        Relation::AtMost => a <= b,
        Relation::Equal => a == b,
        Relation::Unequal => a != b,
        Relation::AtLeast => a >= b,
        Relation::Greater => a > b,
    }))
}
