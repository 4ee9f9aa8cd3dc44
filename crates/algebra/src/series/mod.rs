//! Evaluates a formula, summing its series exactly.
//!
//! The body of a series is evaluated once, with a counter in place of the index, to a general term.
//! Where that term is right only under a condition, the condition is kept as a *guard*: a linear
//! form that must not be negative. The series then takes the terms that break a guard one by one.

mod affine;
mod binomial;
mod geometric;
mod range;
mod value;

use femtocheck_notation::Expr;

use self::affine::Affine;
use self::value::Value;
use crate::limits::Work;
use crate::model::{Model, Names};
use crate::scalar::Scalar;
use crate::stop::{BadFormula, Stop, Undecided};
use crate::tree::{Callee, Chain, Id, Link, Node, Tree};

/// The value of a formula in a model.
///
/// A sum whose upper limit is below its lower limit is empty, 0⁰ is 1, and `binom(n, k)` is
/// n(n − 1)…(n − k + 1)/k! for k ≥ 0 and zero for k < 0.
pub fn evaluate<S: Scalar>(
    formula: &Expr,
    names: &Names,
    model: &mut impl Model<S>,
    work: &mut Work,
) -> Result<S, Stop> {
    let mut tree = Tree::default();
    let root = tree.add(formula, names)?;
    let known = &mut vec![None; tree.nodes.len()];
    let value = evaluate_node(&tree, root, model, known, work);
    if !matches!(value, Err(Stop::Bad(_))) {
        check_divisors(&tree, model, known, work)?;
    }
    value
}

/// Finds a zero divisor that the evaluation passed by, as in an empty sum or an undecided part.
fn check_divisors<S: Scalar>(
    tree: &Tree,
    model: &mut impl Model<S>,
    known: &mut [Option<S>],
    work: &mut Work,
) -> Result<(), BadFormula> {
    for (id, node) in tree.nodes.iter().enumerate() {
        let mut value = |id| evaluate_node(tree, id, model, known, work);
        let divides_by_zero = match node {
            Node::Chain(Chain::Factors, links) => links
                .iter()
                .any(|link| link.inverted && value(link.id).is_ok_and(|value| value.is_zero())),
            Node::Pow(..) => matches!(value(id), Err(Stop::Bad(BadFormula::DivisionByZero))),
            _ => false,
        };
        if divides_by_zero {
            return Err(BadFormula::DivisionByZero);
        }
    }
    Ok(())
}

/// The value of a node, if it uses no outer index. `known` caches all such nodes.
pub(crate) fn evaluate_node<S: Scalar>(
    tree: &Tree,
    id: Id,
    model: &mut impl Model<S>,
    known: &mut [Option<S>],
    work: &mut Work,
) -> Result<S, Stop> {
    let mut evaluator = Evaluator {
        tree,
        model,
        known,
        work,
        indices: Vec::new(),
        outermost_used: usize::MAX,
        open_series: 0,
        enclosing_terms: 1,
        guards: Vec::new(),
    };
    match evaluator.value(id) {
        Ok(Value::Plain(value)) => Ok(value),
        Err(Halt::Stop(stop)) => Err(stop),
        // Every series removes its own counter, so these do not arise.
        Ok(Value::Terms(_)) | Err(Halt::Parity(_)) => Err(Undecided::NoGeneralTerm.into()),
    }
}

#[derive(Debug, Clone, Copy)]
enum Halt {
    Stop(Stop),
    /// The general term depends on whether this counter is odd: its series must be split.
    Parity(usize),
}

impl<T: Into<Stop>> From<T> for Halt {
    fn from(stop: T) -> Self {
        Self::Stop(stop.into())
    }
}

type Outcome<S> = Result<Value<S>, Halt>;

struct Evaluator<'a, S, M> {
    tree: &'a Tree,
    model: &'a mut M,
    known: &'a mut [Option<S>],
    work: &'a mut Work,
    /// The index of each enclosing sum, outermost first.
    indices: Vec<Affine>,
    /// The outermost index that the node being evaluated has used so far.
    outermost_used: usize,
    open_series: usize,
    /// The product of the lengths of the enclosing numeric ranges.
    enclosing_terms: i64,
    guards: Vec<Affine>,
}

impl<S: Scalar, M: Model<S>> Evaluator<'_, S, M> {
    #[inline]
    fn value(&mut self, id: Id) -> Outcome<S> {
        self.work.spend(1)?;
        if let Some(known) = &self.known[id] {
            return Ok(Value::Plain(known.clone()));
        }
        let used_before = std::mem::replace(&mut self.outermost_used, usize::MAX);
        let outcome = self.work_out(id);
        if let Ok(Value::Plain(value)) = &outcome
            && self.outermost_used >= self.indices.len()
        {
            self.known[id] = Some(value.clone());
        }
        self.outermost_used = self.outermost_used.min(used_before);
        outcome
    }

    fn work_out(&mut self, id: Id) -> Outcome<S> {
        match self.tree.nodes[id] {
            Node::Number(ref number) => Ok(Value::Plain(S::rational(number.value()))),
            Node::Symbol(symbol) => Ok(Value::Plain(self.model.symbol(symbol))),
            Node::Index(outwards) => {
                let level = self.indices.len().checked_sub(outwards + 1).ok_or(Undecided::Count)?;
                self.outermost_used = self.outermost_used.min(level);
                Ok(Value::linear(self.indices[level]))
            }
            Node::Neg(operand) => Ok(self.value(operand)?.negated()),
            Node::Chain(chain, ref links) => self.chain(chain, links),
            Node::Pow(base, exponent) => self.power(base, exponent),
            Node::Call(Callee::Function(function), argument) => match self.value(argument)? {
                Value::Plain(at) => Ok(Value::Plain(self.model.call(function, &at, self.work)?)),
                Value::Terms(_) => Err(Undecided::IndexInArgument.into()),
            },
            Node::Call(Callee::Sequence(sequence), argument) => self.sequence(sequence, argument),
            Node::Binom(n, k) => {
                let (n, k) = (self.value(n)?, self.count(k, Undecided::Count)?);
                self.binomial(n, k)
            }
            Node::Sum { from, to, body, .. } => self.sum(from, to, body),
        }
    }

    /// Combines by halves, which keeps the partial sums of a long polynomial short.
    fn chain(&mut self, chain: Chain, links: &[Link]) -> Outcome<S> {
        let (first, second) = match links {
            [] => return Ok(Value::integer(i64::from(chain == Chain::Factors))),
            [only] => return self.link(chain, *only),
            _ => links.split_at(links.len() / 2),
        };
        let mut half = |links: &[Link]| match links {
            [only] => self.link(chain, *only),
            _ => self.chain(chain, links),
        };
        let (first, second) = match half(first) {
            Ok(first) => (first, half(second)?),
            // Bad input is bad wherever it stands, so look on past what is merely undecided.
            Err(undecided @ Halt::Stop(Stop::Undecided(_))) => match half(second) {
                Err(bad @ Halt::Stop(Stop::Bad(_))) => return Err(bad),
                _ => return Err(undecided),
            },
            Err(halt) => return Err(halt),
        };
        Ok(match (chain, first, second) {
            (Chain::Terms, Value::Plain(a), Value::Plain(b)) => {
                Value::Plain(a.plus(&b, self.work)?)
            }
            (_, Value::Plain(a), Value::Plain(b)) => Value::Plain(a.times(&b, self.work)?),
            (Chain::Terms, first, second) => first.plus(second, self.work)?,
            (Chain::Factors, first, second) => first.times(second, self.work)?,
        })
    }

    #[inline]
    fn link(&mut self, chain: Chain, link: Link) -> Outcome<S> {
        let value = self.value(link.id)?;
        Ok(match (link.inverted, chain) {
            (false, _) => value,
            (true, Chain::Terms) => value.negated(),
            (true, Chain::Factors) => value.inverse()?,
        })
    }

    fn power(&mut self, base: Id, exponent: Id) -> Outcome<S> {
        let base = self.value(base)?;
        let exponent = self.value(exponent)?.to_affine().ok_or(Undecided::Exponent)?;
        let exponent = exponent.bounded().map_err(|_| BadFormula::Exponent)?;
        match (base, exponent.to_number()) {
            (base, Some(exponent)) => Ok(base.power(exponent, self.work)?),
            (Value::Terms(_), None) => Err(Undecided::IndexInBase.into()),
            (Value::Plain(base), None) if base.is_zero() => {
                self.guard(exponent - 1)?;
                Ok(Value::integer(0))
            }
            (Value::Plain(base), None) => Ok(Value::geometric(&base, exponent, self.work)?),
        }
    }

    fn sequence(&mut self, sequence: usize, argument: Id) -> Outcome<S> {
        let n = self.count(argument, Undecided::Count)?;
        let terms = self.model.sequence(sequence);
        match n.to_number() {
            Some(..0) => return Ok(Value::integer(0)),
            Some(0) => return Ok(Value::Plain(terms.start[0].clone())),
            None if n.never_rises() => {
                self.guard(Affine::number(-1) - n)?;
                return Ok(Value::integer(0));
            }
            _ => self.guard(n - 1)?,
        }
        let steps = (n - 1).halved().map_err(Halt::Parity)?;
        let first = &terms.start[if n.constant % 2 == 0 { 2 } else { 1 }];
        Ok(Value::geometric(&terms.ratio, steps, self.work)?.scaled(first, self.work)?)
    }

    /// The value of a node that must be a whole number.
    fn count(&mut self, id: Id, otherwise: Undecided) -> Result<Affine, Halt> {
        Ok(self.value(id)?.to_affine().ok_or(otherwise)?.bounded()?)
    }

    /// Notes that the value being worked out is right only where `form` is not negative.
    fn guard(&mut self, form: Affine) -> Result<(), Halt> {
        // Counters are never negative.
        let certain = form.constant >= 0 && form.slopes.iter().all(|&slope| slope >= 0);
        if !certain {
            if form.to_number().is_some() {
                return Err(Undecided::NoGeneralTerm.into());
            }
            self.guards.push(form.bounded()?);
        }
        Ok(())
    }
}
