//! From a formula to a [`Program`], at one [`Point`].

mod named;
mod statistic;

use femtocheck_calculus::Model;
use femtocheck_notation::{Accumulation, Builtin, Formula, Op, Relation, Sign};

use super::machine::{Machine, binomial, factorial, power};
use super::point::Point;
use super::program::{Id, Operation, Program, SLOTS, Slot};
use super::{Estimate, Quantiles, Resolution, Roughness, UNKNOWN_SLOT};
use crate::closed_forms::{ClosedForms, moment_of};
use crate::names::Names;

/// Abbreviations can multiply a formula's size and depth, and can refer to themselves.
const MOST_NODES: usize = 20_000;
const MOST_DEPTH: usize = 250;

/// A limit is taken as the value at this distance from its point, or at 1/`NEARLY` for infinity.
const NEARLY: f64 = 1e-7;

enum Binding<'a> {
    /// A variable, and whether the abbreviations that are used within its reach see it too.
    Name(&'a str, Id, bool),
    /// The start of an abbreviation that is being written out.
    Abbreviation,
}

pub(super) struct Compiler<'a> {
    pub model: &'a Model,
    pub names: &'a Names,
    pub closed_forms: &'a ClosedForms,
    pub point: &'a mut Point,
    pub quantiles: &'a mut Quantiles,
    pub resolution: Resolution,
    /// Whether to keep the values of the formula's sums, integrals and means.
    pub remembers: bool,
    pub state: State<'a>,
}

#[derive(Default)]
pub(super) struct State<'a> {
    pub program: Program,
    /// The steps that were spent on parts.
    pub steps: u64,
    scope: Vec<Binding<'a>>,
    slots: usize,
    depth: usize,
    /// The hidden variable of the enclosing mean, if that has opaque names.
    hidden: Option<Id>,
    is_in_integral: bool,
}

impl<'a> Compiler<'a> {
    /// `None` if a name has no meaning where it stands.
    pub fn value(&mut self, formula: &'a Formula) -> Option<Id> {
        if self.state.depth == MOST_DEPTH || self.state.program.nodes.len() > MOST_NODES {
            return None;
        }
        let is_part = matches!(formula, Formula::Ranged(_) | Formula::Statistic(..))
            && self.state.scope.is_empty();
        if is_part && let Some(known) = self.point.part(formula, self.resolution) {
            return Some(self.known(known));
        }
        if is_part && self.remembers {
            let found = self.apart(formula, self.resolution)?;
            self.point.parts.entry(formula.clone()).or_default()[self.resolution as usize] =
                Some(found);
            return Some(self.known(found));
        }
        self.deeper(formula)
    }

    fn deeper(&mut self, formula: &'a Formula) -> Option<Id> {
        self.state.depth += 1;
        let id = self.by_kind(formula);
        self.state.depth -= 1;
        id
    }

    /// The value of a formula that uses no variable.
    fn apart(&mut self, formula: &'a Formula, resolution: Resolution) -> Option<Estimate> {
        let own = State { depth: self.state.depth, ..State::default() };
        let outer = std::mem::replace(&mut self.state, own);
        let outer_resolution = std::mem::replace(&mut self.resolution, resolution);
        let root = (self.state.depth < MOST_DEPTH).then(|| self.deeper(formula)).flatten();
        let State { program, steps, .. } = std::mem::replace(&mut self.state, outer);
        self.resolution = outer_resolution;
        let mut machine = Machine::new(&program, resolution, resolution.most_steps());
        let value = machine.value(root?);
        self.state.steps += steps + machine.steps;
        Some(Estimate { value, roughness: program.roughness })
    }

    fn add(&mut self, operation: Operation) -> Id {
        self.state.program.add(operation)
    }

    fn constant(&mut self, value: f64) -> Id {
        self.add(Operation::Constant(value))
    }

    fn known(&mut self, estimate: Estimate) -> Id {
        self.roughen(estimate.roughness);
        self.constant(estimate.value)
    }

    fn roughen(&mut self, roughness: Roughness) {
        self.state.program.roughness = self.state.program.roughness.max(roughness);
    }

    fn values(&mut self, formulas: &'a [Formula]) -> Option<Vec<Id>> {
        formulas.iter().map(|formula| self.value(formula)).collect()
    }

    fn by_kind(&mut self, formula: &'a Formula) -> Option<Id> {
        let operation = match formula {
            Formula::Number(number) => Operation::Constant(number.to_f64()),
            Formula::Infinity => Operation::Constant(f64::INFINITY),
            Formula::Symbol(name) => return self.symbol(name),
            Formula::Call(name, arguments) => {
                let arguments = self.values(arguments)?;
                return self.call(name, None, arguments);
            }
            Formula::Derived(name, order, at) => {
                let (order, at) = (self.value(order)?, self.value(at)?);
                return self.call(name, Some(order), vec![at]);
            }
            Formula::Neg(operand) => Operation::Add(vec![(true, self.value(operand)?)]),
            Formula::Add(terms) => {
                let each =
                    terms.iter().map(|(sign, it)| Some((*sign == Sign::Minus, self.value(it)?)));
                Operation::Add(each.collect::<Option<_>>()?)
            }
            Formula::Mul(factors) => {
                let each = factors.iter().map(|(op, it)| Some((*op == Op::Over, self.value(it)?)));
                Operation::Mul(each.collect::<Option<_>>()?)
            }
            Formula::Pow(a, b) => Operation::Binary(power, self.value(a)?, self.value(b)?),
            Formula::Binom(n, k) => Operation::Binary(binomial, self.value(n)?, self.value(k)?),
            Formula::Apply(builtin, arguments) => return self.apply(*builtin, arguments),
            Formula::Ranged(ranged) => {
                let (from, to) = (self.value(&ranged.from)?, self.value(&ranged.to)?);
                let is_integral = ranged.kind == Accumulation::Integral;
                self.roughen(if is_integral { Roughness::Smooth } else { Roughness::Series });
                let outer = self.state.is_in_integral;
                self.state.is_in_integral |= is_integral;
                let (slot, body) = self.varying(|this, variable| {
                    this.with(&ranged.variable, variable, false, &ranged.body)
                })?;
                self.state.is_in_integral = outer;
                Operation::Range(ranged.kind, slot, [body, from, to])
            }
            Formula::Derivative(variable, body, order) => {
                let (at, order) = (self.symbol(variable)?, self.value(order)?);
                if let Formula::Call(name, arguments) = &**body
                    && matches!(&arguments[..], [Formula::Symbol(only)] if only == variable)
                {
                    return self.call(name, Some(order), vec![at]);
                }
                return self
                    .differentiated(at, order, |this, x| this.with(variable, x, true, body));
            }
            Formula::At(variable, body, upper, lower) => {
                let mut terms = vec![(false, self.at(variable, body, upper, 0.0)?)];
                if let Some(lower) = lower {
                    terms.push((true, self.at(variable, body, lower, 0.0)?));
                }
                Operation::Add(terms)
            }
            Formula::Limit(variable, body, to) => return self.at(variable, body, to, NEARLY),
            Formula::Statistic(..) if let Some(form) = self.closed_forms.get(formula) => {
                return self.value(form);
            }
            Formula::Statistic(_, of, _) if let Some(time) = moment_of(self.model, formula) => {
                return self.moment(time, of);
            }
            Formula::Statistic(statistic, of, given) => {
                return self.statistic(*statistic, of, given.as_deref());
            }
            Formula::Compare(first, rest) => return self.comparison(first, rest),
            Formula::All(events) => {
                Operation::Mul(self.values(events)?.into_iter().map(|it| (false, it)).collect())
            }
            Formula::Any(events) => return self.folded(events, |a, b| a + b - a * b),
            _ => return None,
        };
        Some(self.add(operation))
    }

    fn folded(&mut self, all: &'a [Formula], join: fn(f64, f64) -> f64) -> Option<Id> {
        self.values(all)?.into_iter().reduce(|a, b| self.add(Operation::Binary(join, a, b)))
    }

    fn apply(&mut self, builtin: Builtin, arguments: &'a [Formula]) -> Option<Id> {
        if self.state.is_in_integral
            && matches!(builtin, Builtin::Min | Builtin::Max | Builtin::Abs)
        {
            self.roughen(Roughness::Rough);
        }
        let function = match builtin {
            Builtin::Min => return self.folded(arguments, f64::min),
            Builtin::Max => return self.folded(arguments, f64::max),
            Builtin::Indicator => return self.value(arguments.first()?),
            Builtin::Exp => libm::exp,
            Builtin::Log => libm::log,
            Builtin::Sqrt => f64::sqrt,
            Builtin::Abs => f64::abs,
            Builtin::Factorial => factorial,
            _ => return None,
        };
        let argument = self.value(arguments.first()?)?;
        Some(self.add(Operation::Unary(function, argument)))
    }

    fn comparison(&mut self, first: &'a Formula, rest: &'a [(Relation, Formula)]) -> Option<Id> {
        if self.state.is_in_integral {
            self.roughen(Roughness::Rough);
        }
        let (mut left, mut all) = (self.value(first)?, Vec::new());
        for (relation, right) in rest {
            let (right, is_smooth) = (self.value(right)?, self.state.hidden.is_some());
            all.push((false, self.add(Operation::Compare(left, *relation, right, is_smooth))));
            left = right;
        }
        Some(if let [(_, only)] = all[..] { only } else { self.add(Operation::Mul(all)) })
    }

    /// A new variable. The caller gives its slot back by restoring `slots`.
    fn variable(&mut self) -> Option<(Slot, Id)> {
        self.state.slots += 1;
        let slot = Some(UNKNOWN_SLOT + self.state.slots).filter(|slot| *slot < SLOTS)?;
        Some((slot, self.add(Operation::Variable(slot))))
    }

    /// What `body` makes of a new variable, and that variable's slot.
    fn varying<T>(&mut self, body: impl FnOnce(&mut Self, Id) -> Option<T>) -> Option<(Slot, T)> {
        let (slot, variable) = self.variable()?;
        let made = body(self, variable)?;
        self.state.slots -= 1;
        Some((slot, made))
    }

    fn with(&mut self, name: &'a str, id: Id, is_seen: bool, body: &'a Formula) -> Option<Id> {
        self.state.scope.push(Binding::Name(name, id, is_seen));
        let body = self.value(body);
        self.state.scope.pop();
        body
    }

    fn differentiated(
        &mut self,
        at: Id,
        order: Id,
        body: impl FnOnce(&mut Self, Id) -> Option<Id>,
    ) -> Option<Id> {
        self.roughen(Roughness::Smooth);
        let (slot, body) = self.varying(body)?;
        Some(self.add(Operation::Derivative(slot, [body, at, order])))
    }

    fn at(&mut self, name: &'a str, body: &'a Formula, to: &'a Formula, gap: f64) -> Option<Id> {
        let is_infinite = *to == Formula::Infinity || to.children() == [&Formula::Infinity];
        if gap > 0.0 || is_infinite {
            self.roughen(Roughness::Smooth);
        }
        let (to, gap) = (self.value(to)?, self.constant(gap));
        let near = |to: f64, gap| to.clamp(-1.0 / NEARLY, 1.0 / NEARLY) + gap;
        let value = self.add(Operation::Binary(near, to, gap));
        self.with(name, value, true, body)
    }
}
