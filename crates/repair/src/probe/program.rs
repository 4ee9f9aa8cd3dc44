//! A formula with its names resolved.

use std::rc::Rc;

use femtocheck_notation::{Accumulation, Relation};

use super::Roughness;
use super::law::StandIn;

pub(super) type Id = usize;

/// A variable's number, which is how deeply it is bound. Slot 0 never changes.
pub(super) type Slot = usize;

pub(super) const SLOTS: usize = 32;

pub(super) enum Operation {
    Constant(f64),
    Variable(Slot),
    /// Each member is marked if it is subtracted, or divided by.
    Add(Vec<(bool, Id)>),
    Mul(Vec<(bool, Id)>),
    Unary(fn(f64) -> f64, Id),
    Binary(fn(f64, f64) -> f64, Id, Id),
    /// A derivative of a function that describes a law: the order, then the argument.
    OfLaw(fn(StandIn, i32, f64) -> f64, StandIn, Id, Id),
    /// A derivative of the function that stands in for an opaque name: a sum of two exponentials,
    /// shaped by the number.
    Opaque(f64, Id, Vec<Id>),
    /// 1 or 0. If it is marked, a smooth step instead, which stands in for an unknown probability.
    Compare(Id, Relation, Id, bool),
    /// The argument, the slot of its half, and the values at 0, at odd and at even arguments.
    ByParity(Id, Slot, [Id; 3]),
    /// The body, the lower limit and the upper limit.
    Range(Accumulation, Slot, [Id; 3]),
    /// The body, the point and the order.
    Derivative(Slot, [Id; 3]),
    /// The mean of the first given the second, over these draws.
    Mean(Vec<Draws>, Id, Id),
}

/// The values that a random variable takes, each divided by the rate.
#[derive(Clone)]
pub(super) struct Draws {
    pub slot: Slot,
    pub rate: f64,
    pub values: Rc<[f64]>,
}

pub(super) struct Node {
    pub operation: Operation,
    /// A bit for each variable that the node uses and does not bind.
    pub free: u32,
    /// How many integrals are nested in it.
    pub integrals: usize,
}

#[derive(Default)]
pub(super) struct Program {
    pub nodes: Vec<Node>,
    pub roughness: Roughness,
}

impl Program {
    pub fn add(&mut self, operation: Operation) -> Id {
        use Operation::*;
        let (mut free, mut integrals, mut bound) = (0, 0, 0);
        let mut uses = |id: &Id| {
            free |= self.nodes[*id].free;
            integrals = integrals.max(self.nodes[*id].integrals);
        };
        match &operation {
            Constant(_) => {}
            Variable(slot) => free = 1 << slot,
            Add(members) | Mul(members) => members.iter().for_each(|member| uses(&member.1)),
            Unary(_, only) => uses(only),
            Binary(_, a, b) | OfLaw(_, _, a, b) | Compare(a, _, b, _) => {
                [a, b].into_iter().for_each(uses)
            }
            Opaque(_, order, arguments) => arguments.iter().chain([order]).for_each(uses),
            ByParity(n, slot, cases) => {
                cases.iter().chain([n]).for_each(uses);
                bound = 1 << slot;
            }
            Range(_, slot, parts) | Derivative(slot, parts) => {
                parts.iter().for_each(uses);
                bound = 1 << slot;
            }
            Mean(draws, of, given) => {
                [of, given].into_iter().for_each(uses);
                bound = draws.iter().map(|it| 1 << it.slot).sum();
            }
        }
        integrals += usize::from(matches!(operation, Range(Accumulation::Integral, ..)));
        self.nodes.push(Node { operation, free: free & !bound, integrals });
        self.nodes.len() - 1
    }
}
