//! Works down from the value that the formula must have to the value that each node must have.
//!
//! An edit at a node is then found by one comparison or look-up, not by trying every edit.

use super::candidates::{MAX_REWRITTEN, drop_weight, flip_weight};
use super::draft::{Role, chained, complement, raised, signed};
use super::edit::{Change, Edit, FAR, LIGHTEST, NEAR, Weight};
use super::fingerprints::Fingerprints;
use super::lexicon::Phrases;
use super::needs::{Need, Use};
use super::phrases::combined;
use crate::model::Model;
use crate::residue::Residue;
use crate::scalar::Scalar;
use crate::tree::{Callee, Chain, Id, Link, Node};

/// The steps charged for solving at one node.
const NODE_STEPS: usize = 12;

/// What one pass over a draft finds.
#[derive(Default)]
pub(super) struct Solution {
    /// Edits that give the wanted value.
    pub edits: Vec<Edit>,
    /// Values that a phrase would have to have.
    pub needs: Vec<Need>,
    /// The nodes whose needed value could not be found.
    pub unsolved: Vec<Id>,
}

pub(super) struct Solver<'s, 'a, 'w, M> {
    pub values: &'s mut Fingerprints<'a, 'w, M>,
    pub phrases: &'s Phrases<'s>,
    pub found: Solution,
}

impl<M: Model<Residue>> Solver<'_, '_, '_, M> {
    fn edit(&mut self, at: Id, weight: Weight, change: Change) {
        self.found.edits.push(Edit { at, change, weight });
    }

    pub fn need(&mut self, at: Id, purpose: Use, value: Residue) {
        self.found.needs.push(Need { at, purpose, value });
    }

    pub fn give_up(&mut self, id: Id) {
        self.found.unsolved.extend(self.values.draft.subtree(id));
    }

    /// Finds the edits at or below a node that give it the value `needed`.
    pub fn descend(&mut self, id: Id, needed: Residue) {
        if self.values.work.spend(NODE_STEPS).is_err() {
            return;
        }
        let value = self.values.of(id);
        let node = self.values.draft.node(id).clone();
        if matches!(node, Node::Number(_) | Node::Symbol(_) | Node::Call(..)) {
            self.need(id, Use::Replacement, needed);
        }
        if let Some(value) = value {
            self.around(id, value, needed);
        }
        match node {
            Node::Number(_) | Node::Symbol(_) | Node::Index(_) => {}
            Node::Neg(operand) => self.descend(operand, -needed),
            Node::Chain(chain, links) => self.chain(id, chain, &links, needed),
            Node::Pow(base, exponent) => self.power(id, base, exponent, needed),
            Node::Call(Callee::Function(function), argument) => {
                self.call(id, function, argument, needed)
            }
            Node::Sum { .. } => self.sum(id, needed),
            Node::Call(Callee::Sequence(_), _) | Node::Binom(..) => self.give_up(id),
        }
    }

    /// Edits that keep the node, and put something around it.
    fn around(&mut self, id: Id, value: Residue, needed: Residue) {
        let place = self.values.draft.places[id];
        if place.takes_term() {
            self.need(id, Use::Term, needed - value);
        }
        if value.is_zero() {
            return;
        }
        if place.takes_factor() {
            self.need(id, Use::Factor, needed * value.flipped());
        }
        if needed == -value && place.role != Role::Term {
            self.negate(id);
        }
        let draft = &self.values.draft;
        if place.size > MAX_REWRITTEN || draft.literal(id).is_some() {
            return;
        }
        let (weight, rewritten) = match draft.node(id) {
            Node::Chain(Chain::Terms, links) if value + needed == Residue::integer(1) => {
                match links[..] {
                    [one, Link { id: rest, inverted: true }]
                        if draft.literal(one.id) == Some(1) =>
                    {
                        (NEAR, draft.expr(rest))
                    }
                    _ => (FAR, complement(draft.expr(id))),
                }
            }
            _ if value + needed == Residue::integer(1) => (NEAR, complement(draft.expr(id))),
            Node::Chain(Chain::Factors, links)
                if needed == value.flipped() && draft.has_divisor(id) =>
            {
                let members = links.iter().rev().map(|link| (!link.inverted, draft.expr(link.id)));
                (NEAR, chained(Chain::Factors, members))
            }
            Node::Pow(..) => return,
            _ => match (2..=3).find(|&power| value.raised(power) == needed) {
                Some(power) => (LIGHTEST - 1 + power, raised(draft.expr(id), power.into())),
                None => return,
            },
        };
        self.edit(id, weight, Change::Replace(rewritten));
    }

    fn negate(&mut self, id: Id) {
        let draft = &self.values.draft;
        let (weight, negated) = match draft.node(id) {
            Node::Neg(operand) => (LIGHTEST, draft.expr(*operand)),
            Node::Chain(Chain::Terms, links) if links.len() == 2 && links[1].inverted => {
                let members = links.iter().rev().map(|link| (!link.inverted, draft.expr(link.id)));
                (LIGHTEST + 1, chained(Chain::Terms, members))
            }
            // The sign of a factor is that of its product.
            _ if matches!(draft.places[id].role, Role::Factor | Role::Divisor) => return,
            _ => (NEAR, chained(Chain::Terms, [(true, draft.expr(id))])),
        };
        self.edit(id, weight, Change::Replace(negated));
    }

    fn chain(&mut self, id: Id, chain: Chain, links: &[Link], needed: Residue) {
        let neutral = Residue::integer((chain == Chain::Factors).into());
        let usable = |value: &Residue| chain == Chain::Terms || !value.is_zero();
        let values: Vec<_> =
            links.iter().map(|link| self.values.of(link.id).filter(usable)).collect();
        let broken = values.iter().filter(|value| value.is_none()).count();
        // What the usable members leave to be made up.
        let gap = links.iter().zip(&values).fold(needed, |gap, (link, value)| {
            value.map_or(gap, |value| combined(gap, chain, !link.inverted, value))
        });
        for (member, (link, value)) in links.iter().zip(values).enumerate() {
            // If a member has no usable value, only it is worth editing. Two are beyond one edit.
            if broken != usize::from(value.is_none()) {
                continue;
            }
            let needed = combined(value.unwrap_or(neutral), chain, link.inverted, gap);
            if needed == neutral {
                self.edit(id, drop_weight(&self.values.draft, link.id), Change::Drop(member));
                continue;
            }
            if value.is_some_and(|value| needed == combined(neutral, chain, true, value)) {
                self.edit(id, flip_weight(chain), Change::Flip(member));
            }
            self.descend(link.id, needed);
        }
    }

    fn power(&mut self, id: Id, base: Id, exponent: Id, needed: Residue) {
        if let Some(value) = self.values.of(base).filter(|value| !value.is_zero()) {
            let mut power = value;
            for size in 1..=8 {
                match [size, -size]
                    .into_iter()
                    .zip([power, power.flipped()])
                    .find(|each| each.1 == needed)
                {
                    Some((1, _)) => {
                        self.edit(id, LIGHTEST, Change::Replace(self.values.draft.expr(base)))
                    }
                    Some((new, _)) => self.edit(exponent, LIGHTEST, Change::Replace(signed(new))),
                    None => {}
                }
                power = power * value;
            }
        }
        let Some(power @ (-2 | -1 | 1 | 2)) = self.values.draft.literal(exponent) else {
            return self.give_up(base);
        };
        let needed = if power < 0 { needed.flipped() } else { needed };
        if power.abs() == 1 {
            self.descend(base, needed);
        } else if let Some(root) = needed.square_root() {
            self.descend(base, root);
            self.descend(base, -root);
        }
    }

    fn call(&mut self, id: Id, function: usize, argument: Id, needed: Residue) {
        for call in self.phrases.calls.iter().filter(|call| call.value == needed) {
            if call.function == function {
                self.descend(argument, call.argument);
            } else if self.values.of(argument) == Some(call.argument) {
                self.edit(id, LIGHTEST, Change::Call(Callee::Function(call.function)));
            }
        }
    }
}
