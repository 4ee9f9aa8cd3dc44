//! Runs a [`Program`]. Whatever has no value is NaN.

use femtocheck_notation::{Accumulation, Relation};

use super::Resolution;
use super::gauss::rule;
use super::program::{Draws, Id, Node, Operation, Program, SLOTS, Slot};

/// Integrals to infinity are most exact for integrands that fall at this rate.
const TYPICAL_RATE: f64 = 1.7;

/// A series has ended after this many negligible terms in a row, or five times as many zeros.
const QUIET_TERMS: usize = 3;

/// A series has no value if it takes more terms, or if they grow this many times in a row.
const MOST_TERMS: i32 = 600;
const MOST_RISES: usize = 16;

const HIGHEST_DERIVATIVE: i32 = 6;

pub(super) struct Machine<'a> {
    nodes: &'a [Node],
    resolution: Resolution,
    /// Each variable's value, and the tick of the clock at which it was set.
    variables: [(f64, u64); SLOTS],
    /// Each node's last value, and the tick of its innermost variable then.
    known: Vec<(f64, u64)>,
    clock: u64,
    /// How many integrals are nested in the outermost one that is under way.
    integrals: usize,
    pub steps: u64,
    pub most_steps: u64,
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program, resolution: Resolution, most_steps: u64) -> Self {
        let (nodes, variables) = (&program.nodes[..], [(0.0, 1); SLOTS]);
        let known = vec![(0.0, 0); nodes.len()];
        Self { nodes, resolution, variables, known, clock: 1, integrals: 0, steps: 0, most_steps }
    }

    #[inline(always)]
    pub fn value(&mut self, id: Id) -> f64 {
        let tick = self.variables[(self.nodes[id].free | 1).ilog2() as usize].1;
        if self.known[id].1 != tick {
            self.known[id] = (self.work_out(id), tick);
        }
        self.known[id].0
    }

    pub fn value_at(&mut self, id: Id, slot: Slot, value: f64) -> f64 {
        self.set(slot, value);
        self.value(id)
    }

    fn set(&mut self, slot: Slot, value: f64) {
        self.clock += 1;
        self.variables[slot] = (value, self.clock);
    }

    fn work_out(&mut self, id: Id) -> f64 {
        self.steps += 1;
        if self.steps > self.most_steps {
            return f64::NAN;
        }
        match &self.nodes[id].operation {
            Operation::Constant(value) => *value,
            Operation::Variable(slot) => self.variables[*slot].0,
            Operation::Add(terms) => terms.iter().fold(0.0, |total, &(is_minus, term)| {
                if is_minus { total - self.value(term) } else { total + self.value(term) }
            }),
            Operation::Mul(factors) => factors.iter().fold(1.0, |product, &(is_over, factor)| {
                if is_over { product / self.value(factor) } else { product * self.value(factor) }
            }),
            Operation::Unary(function, x) => function(self.dear(*x)),
            Operation::Binary(function, a, b) => function(self.dear(*a), self.value(*b)),
            Operation::OfLaw(function, law, order, at) => match self.whole(*order) {
                Some(order @ 0..) => function(*law, order, self.dear(*at)),
                _ => f64::NAN,
            },
            Operation::Opaque(shape, order, arguments) => self.opaque(*shape, *order, arguments),
            Operation::Compare(a, relation, b, is_smooth) => {
                compared(self.value(*b) - self.value(*a), *relation, *is_smooth)
            }
            Operation::ByParity(n, slot, [none, odd, even]) => match self.whole(*n) {
                None => f64::NAN,
                Some(..0) => 0.0,
                Some(0) => self.value_at(*none, *slot, 0.0),
                Some(n) => self.value_at(*[even, odd][n as usize % 2], *slot, ((n - 1) / 2).into()),
            },
            Operation::Range(Accumulation::Integral, slot, parts) => {
                let outer = self.integrals;
                self.integrals = outer.max(self.nodes[id].integrals);
                let value = self.integral(*slot, *parts);
                self.integrals = outer;
                value
            }
            Operation::Range(kind, slot, parts) => {
                self.sum(*kind, *slot, *parts).unwrap_or(f64::NAN)
            }
            Operation::Derivative(slot, parts) => self.derivative(*slot, *parts),
            Operation::Mean(draws, of, given) => self.mean(draws, *of, *given),
        }
    }

    /// The argument of a function that costs several steps.
    fn dear(&mut self, id: Id) -> f64 {
        self.steps += 2;
        self.value(id)
    }

    fn whole(&mut self, id: Id) -> Option<i32> {
        whole(self.value(id))
    }

    #[inline(never)]
    fn opaque(&mut self, shape: f64, order: Id, arguments: &[Id]) -> f64 {
        let order = self.value(order);
        let mut total = 0.0;
        for part in [1.0, 2.0] {
            let rate = |place: usize| 0.7 + (shape * (3.1 * part + 7.3 * place as f64)).fract();
            let each = arguments.iter().enumerate().map(|(place, id)| rate(place) * self.dear(*id));
            total += (shape + part) / 5.0 * libm::exp(-each.sum::<f64>()) * power(-rate(0), order);
        }
        total
    }

    #[inline(never)]
    fn sum(&mut self, kind: Accumulation, slot: Slot, [body, from, to]: [Id; 3]) -> Option<f64> {
        let (from, is_sum) = (self.whole(from)?, kind == Accumulation::Sum);
        if self.value(to) != f64::INFINITY {
            let terms = (from..=self.whole(to)?).map(|index| {
                self.steps += 1;
                Some(self.value_at(body, slot, index.into()))
                    .filter(|_| self.steps < self.most_steps)
            });
            return if is_sum { terms.sum() } else { terms.product() };
        }
        let negligible = if self.resolution == Resolution::Fine { 1e-10 } else { 1e-4 };
        let (mut total, mut size, mut last, mut quiet, mut rises) = (0.0, 0.0, 0.0, 0, 0);
        for index in (from..from + MOST_TERMS).take_while(|_| is_sum) {
            let term = self.value_at(body, slot, index.into());
            (total, size, self.steps) = (total + term, size + term.abs(), self.steps + 1);
            quiet = if term.abs() <= negligible * size { quiet + 1 } else { 0 };
            rises = if term != 0.0 && term.abs() >= last { rises + 1 } else { 0 };
            last = term.abs();
            if quiet == QUIET_TERMS * if size > 0.0 { 1 } else { 5 } {
                return Some(total);
            } else if rises == MOST_RISES || !total.is_finite() {
                break;
            }
        }
        None
    }

    #[inline(never)]
    fn integral(&mut self, slot: Slot, [body, from, to]: [Id; 3]) -> f64 {
        let counts = match self.resolution {
            Resolution::Coarse => [16, 10, 7, 5, 4],
            Resolution::Fine => [40, 20, 12, 8, 6],
        };
        let count = counts[self.integrals.min(counts.len()) - 1];
        let (from, to) = (self.value(from), self.value(to));
        let mut piece = |start: f64, length: f64, is_finite: bool| {
            let term =
                |&(x, weight): &(f64, f64)| weight * self.value_at(body, slot, start + length * x);
            length * rule(is_finite, count).iter().map(term).sum::<f64>()
        };
        let reach = |end: f64| end.signum() / TYPICAL_RATE;
        match (from.is_finite(), to.is_finite()) {
            _ if from.is_nan() || to.is_nan() => f64::NAN,
            (true, true) => piece(from, to - from, true),
            (true, false) => piece(from, reach(to), false),
            (false, true) => -piece(to, reach(from), false),
            (false, false) => piece(0.0, reach(to), false) - piece(0.0, reach(from), false),
        }
    }

    /// Central differences at two steps, with Richardson extrapolation (Richardson and Gaunt,
    /// Philosophical Transactions of the Royal Society A 226, 1927).
    #[inline(never)]
    fn derivative(&mut self, slot: Slot, [body, at, order]: [Id; 3]) -> f64 {
        let Some(order @ 0..=HIGHEST_DERIVATIVE) = self.whole(order) else { return f64::NAN };
        let (at, n) = (self.value(at), f64::from(order));
        let mut difference = |step: f64| {
            let term = |k: i32| {
                let value = self.value_at(body, slot, at + (n / 2.0 - f64::from(k)) * step);
                (-1.0_f64).powi(k) * binomial(n, k.into()) * value
            };
            (0..=order).map(term).sum::<f64>() / step.powi(order)
        };
        let step = 0.001 * n * n;
        (4.0 * difference(step) - difference(2.0 * step)) / 3.0
    }

    /// The draws make a rank-1 lattice (Korobov, Doklady Akademii Nauk SSSR 124, 1959), whose
    /// multiplier is from L'Ecuyer's tables of good lattices (Mathematics of Computation 68, 1999).
    #[inline(never)]
    fn mean(&mut self, draws: &[Draws], of: Id, given: Id) -> f64 {
        let count = draws.iter().map(|it| it.values.len()).max().unwrap_or(1);
        let multiplier = self.resolution.lattice().1;
        // Each variable's place in its list, and its stride.
        let mut places = Vec::from_iter((0..draws.len()).scan(1, |stride, number| {
            let own = std::mem::replace(stride, *stride * multiplier % count);
            Some((number * count / 7 % count, own))
        }));
        let (mut total, mut weight) = (0.0, 0.0);
        for _ in 0..count {
            for (draws, (place, stride)) in draws.iter().zip(&mut places) {
                let value = draws.values.get(*place).unwrap_or(&draws.values[*place % 3]);
                self.set(draws.slot, value / draws.rate);
                *place += *stride;
                *place -= if *place >= count { count } else { 0 };
            }
            self.steps += 1;
            let share = self.value(given);
            if share != 0.0 {
                (total, weight) = (total + share * self.value(of), weight + share);
            }
            if total.is_nan() {
                break;
            }
        }
        total / weight
    }
}

fn whole(value: f64) -> Option<i32> {
    let nearest = (value + 0.5_f64.copysign(value)) as i32;
    ((value - f64::from(nearest)).abs() < 1e-9 && value.abs() < 1e5).then_some(nearest)
}

pub(super) fn power(base: f64, exponent: f64) -> f64 {
    whole(exponent).map_or_else(|| libm::pow(base, exponent), |exponent| base.powi(exponent))
}

pub(super) fn binomial(n: f64, k: f64) -> f64 {
    let step = |product: f64, at: i32| product * (n - f64::from(at)) / f64::from(at + 1);
    whole(k).filter(|k| *k < MOST_TERMS).map_or(f64::NAN, |k| (0..k).fold(f64::from(k >= 0), step))
}

pub(super) fn factorial(n: f64) -> f64 {
    match whole(n) {
        Some(..0) => f64::INFINITY,
        _ => libm::tgamma(n + 1.0),
    }
}

/// Whether the relation holds when the right side exceeds the left by `gap`.
fn compared(gap: f64, relation: Relation, is_smooth: bool) -> f64 {
    let exceeds = |by: f64| match is_smooth {
        true => 1.0 / (1.0 + libm::exp(by - 2.0 * gap)),
        false if gap.is_nan() => gap,
        false => f64::from(gap > by * 1e-12),
    };
    match relation {
        Relation::Less => exceeds(1.0),
        Relation::AtMost => exceeds(-1.0),
        Relation::Equal => exceeds(-1.0) - exceeds(1.0),
        Relation::Unequal => 1.0 - exceeds(-1.0) + exceeds(1.0),
        Relation::AtLeast => 1.0 - exceeds(1.0),
        Relation::Greater => 1.0 - exceeds(-1.0),
    }
}
