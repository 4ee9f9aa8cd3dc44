//! From a formula to a [`Program`].

mod scope;
mod statistic;

use femtocheck_notation::{Accumulation, Builtin, Formula, Name, Op, Ranged, Sign};

use self::scope::{Binding, Reach};
use crate::program::{End, Id, Kind, NO_SLOT, Node, Program, Range, Slot};
use crate::{Ball, Failure, Method, Names, Plan};

/// Abbreviations can multiply a formula's size and depth, and can refer to themselves.
const MOST_NODES: usize = 200_000;
const MOST_DEPTH: usize = 300;

type Compiled = Result<Id, Failure>;

pub(crate) fn compile<'a>(
    formula: &'a Formula,
    names: &'a dyn Names,
    plan: Plan,
) -> Result<Program<'a>, Failure> {
    let (method, time_scale) = (Method::Arithmetic, names.time_scale());
    let program = Program { nodes: Vec::new(), root: 0, slots: NO_SLOT + 1, method, time_scale };
    let mut compiler = Compiler { program, names, plan, scope: Vec::new(), depth: 0, integrals: 0 };
    let root = compiler.value(formula)?;
    Ok(Program { root, ..compiler.program })
}

struct Compiler<'a> {
    program: Program<'a>,
    names: &'a dyn Names,
    plan: Plan,
    scope: Vec<Binding<'a>>,
    depth: usize,
    /// How many integrals surround the node in hand.
    integrals: usize,
}

impl<'a> Compiler<'a> {
    fn value(&mut self, formula: &'a Formula) -> Compiled {
        if self.depth == MOST_DEPTH || self.program.nodes.len() > MOST_NODES {
            return Err(Failure::OutOfReach);
        }
        self.depth += 1;
        let id = self.by_kind(formula);
        self.depth -= 1;
        id
    }

    fn by_kind(&mut self, formula: &'a Formula) -> Compiled {
        let kind = match formula {
            Formula::Number(number) => match number.to_u64().map(u32::try_from) {
                Some(Ok(whole)) => Kind::Constant(Ball::exact(whole.into())),
                _ => Kind::Constant(Ball::rounded(number.to_f64(), 0.0)),
            },
            Formula::Symbol(name) => return self.named(name, &[]),
            Formula::Call(name, arguments) => {
                let arguments = self.values(arguments)?;
                return self.named(name, &arguments);
            }
            Formula::Derived(name, order, at) => {
                let (order, at) = (self.value(order)?, self.value(at)?);
                return self.derived(name, order, at);
            }
            Formula::Neg(operand) => Kind::Add(vec![(Sign::Minus, self.value(operand)?)]),
            Formula::Add(terms) => {
                let each = terms.iter().map(|(sign, term)| Ok((*sign, self.value(term)?)));
                Kind::Add(each.collect::<Result<_, _>>()?)
            }
            Formula::Mul(factors) => return self.product(factors),
            Formula::Pow(base, exponent) => Kind::Pow(self.value(base)?, self.value(exponent)?),
            Formula::Binom(n, k) => Kind::Binom(self.value(n)?, self.value(k)?),
            Formula::Apply(builtin, arguments) => return self.apply(*builtin, arguments),
            Formula::Ranged(ranged) => self.ranged(ranged)?,
            Formula::Derivative(variable, body, order) => {
                return self.derivative(variable, body, order);
            }
            Formula::At(variable, body, upper, lower) => {
                let mut terms = vec![(Sign::Plus, self.at(variable, body, upper)?)];
                if let Some(lower) = lower {
                    terms.push((Sign::Minus, self.at(variable, body, lower)?));
                }
                Kind::Add(terms)
            }
            Formula::Limit(variable, body, to) => {
                let to = self.end(to)?;
                return self.limit(variable, body, to);
            }
            Formula::Statistic(statistic, of, given) => {
                return self.statistic(*statistic, of, given.as_deref());
            }
            _ => return Err(Failure::Meaningless),
        };
        Ok(self.add(kind))
    }

    fn values(&mut self, formulas: &'a [Formula]) -> Result<Vec<Id>, Failure> {
        formulas.iter().map(|formula| self.value(formula)).collect()
    }

    fn add(&mut self, kind: Kind<'a>) -> Id {
        let nodes = &mut self.program.nodes;
        let inherited = kind.children().into_iter().flat_map(|child| &nodes[child].free);
        let mut free: Vec<_> = inherited.copied().filter(|slot| !kind.binds(*slot)).collect();
        if let Kind::Variable(slot) = kind {
            free.push(slot);
        }
        free.sort_unstable();
        free.dedup();
        let method = match kind {
            Kind::Sum(_) | Kind::Product(_) | Kind::Tabled(..) => Method::Summation,
            Kind::Derivative { .. } | Kind::Limit { .. } => Method::Extrapolation,
            Kind::Integral(_) => Method::Quadrature,
            Kind::Sampled(..) => Method::Sampling,
            _ => Method::Arithmetic,
        };
        self.program.method = self.program.method.max(method);
        nodes.push(Node { kind, innermost: free.last().copied().unwrap_or(NO_SLOT), free });
        nodes.len() - 1
    }

    fn constant(&mut self, value: f64) -> Id {
        self.add(Kind::Constant(Ball::exact(value)))
    }

    fn negated(&mut self, value: Id) -> Id {
        self.add(Kind::Add(vec![(Sign::Minus, value)]))
    }

    /// A new variable, and the node that reads it.
    fn variable(&mut self) -> (Slot, Id) {
        let slot = self.program.slots;
        self.program.slots += 1;
        (slot, self.add(Kind::Variable(slot)))
    }

    /// In an integrand, the factors that stay the same along the innermost variable are gathered
    /// into one node, which is then worked out once.
    fn product(&mut self, factors: &'a [(Op, Formula)]) -> Compiled {
        let mut all = Vec::new();
        for (op, factor) in factors {
            let id = self.value(factor)?;
            match &self.program.nodes[id].kind {
                Kind::Mul(inner) if self.integrals > 0 && *op == Op::Times => all.extend(inner),
                _ => all.push((*op, id)),
            }
        }
        let innermost = |factor: &(Op, Id)| self.program.nodes[factor.1].innermost;
        let last = all.iter().map(innermost).max();
        let (mut moving, still): (Vec<_>, Vec<_>) =
            all.iter().partition(|factor| Some(innermost(factor)) == last);
        if self.integrals > 0 && still.len() > 1 {
            moving.insert(0, (Op::Times, self.add(Kind::Mul(still))));
            all = moving;
        }
        Ok(self.add(Kind::Mul(all)))
    }

    fn apply(&mut self, builtin: Builtin, arguments: &'a [Formula]) -> Compiled {
        if let (Builtin::Indicator, [event]) = (builtin, arguments) {
            return self.event(event);
        }
        let kind = match (builtin, &self.values(arguments)?[..]) {
            (Builtin::Exp, &[x]) => Kind::Exp(x),
            (Builtin::Log, &[x]) => Kind::Log(x),
            (Builtin::Sqrt, &[x]) => Kind::Pow(x, self.constant(0.5)),
            (Builtin::Factorial, &[x]) => Kind::Factorial(x),
            (Builtin::Abs, &[x]) => Kind::Max(x, self.negated(x)),
            (Builtin::Max, all) => return self.greatest(all.to_vec()),
            (Builtin::Min, all) => {
                let negated = all.iter().map(|each| self.negated(*each)).collect();
                Kind::Add(vec![(Sign::Minus, self.greatest(negated)?)])
            }
            _ => return Err(Failure::Meaningless),
        };
        Ok(self.add(kind))
    }

    fn greatest(&mut self, all: Vec<Id>) -> Compiled {
        all.into_iter().reduce(|a, b| self.add(Kind::Max(a, b))).ok_or(Failure::Meaningless)
    }

    fn end(&mut self, formula: &'a Formula) -> Result<End, Failure> {
        Ok(match formula {
            Formula::Infinity => End::Infinity,
            Formula::Neg(operand) if **operand == Formula::Infinity => End::MinusInfinity,
            finite => End::At(self.value(finite)?),
        })
    }

    fn ranged(&mut self, ranged: &'a Ranged) -> Result<Kind<'a>, Failure> {
        let (from, to) = (self.end(&ranged.from)?, self.end(&ranged.to)?);
        let (slot, variable) = self.variable();
        let integrals = usize::from(ranged.kind == Accumulation::Integral);
        self.integrals += integrals;
        let body = self.with(&ranged.variable, variable, Reach::Body, &ranged.body)?;
        self.integrals -= integrals;
        let range = Range { slot, from, to, body };
        match ranged.kind {
            Accumulation::Sum => Ok(Kind::Sum(range)),
            Accumulation::Product => Ok(Kind::Product(range)),
            Accumulation::Integral => Ok(Kind::Integral(range)),
            _ => Err(Failure::Meaningless),
        }
    }

    fn derivative(
        &mut self,
        variable: &'a Name,
        body: &'a Formula,
        order: &'a Formula,
    ) -> Compiled {
        let (at, order) = (self.named(variable, &[])?, self.value(order)?);
        let (slot, moving) = self.variable();
        let body = self.with(variable, moving, Reach::Definitions, body)?;
        Ok(self.differentiated(slot, body, at, order))
    }

    fn derived(&mut self, function: &'a Name, order: Id, at: Id) -> Compiled {
        let (slot, moving) = self.variable();
        let body = self.named(function, &[moving])?;
        Ok(self.differentiated(slot, body, at, order))
    }

    /// A law gives the derivatives of its transform, and the first of its distribution function.
    fn differentiated(&mut self, slot: Slot, body: Id, at: Id, order: Id) -> Id {
        let nodes = &self.program.nodes;
        let is_variable = |id: Id| matches!(nodes[id].kind, Kind::Variable(it) if it == slot);
        let is = |id: Id, value| matches!(nodes[id].kind, Kind::Constant(it) if it == value);
        let kind = match nodes[body].kind {
            Kind::Transform(law, had, x) if is_variable(x) && is(had, Ball::ZERO) => {
                Kind::Transform(law, order, at)
            }
            Kind::Distribution(law, x) if is_variable(x) && is(order, Ball::ONE) => {
                Kind::Density(law, at)
            }
            _ => Kind::Derivative { slot, body, at, order },
        };
        self.add(kind)
    }

    fn at(&mut self, variable: &'a Name, body: &'a Formula, value: &'a Formula) -> Compiled {
        match self.end(value)? {
            End::At(value) => self.with(variable, value, Reach::Definitions, body),
            infinite => self.limit(variable, body, infinite),
        }
    }

    fn limit(&mut self, variable: &'a Name, body: &'a Formula, to: End) -> Compiled {
        let (slot, moving) = self.variable();
        let body = self.with(variable, moving, Reach::Definitions, body)?;
        Ok(self.add(Kind::Limit { slot, body, to }))
    }
}
