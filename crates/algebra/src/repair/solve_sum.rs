//! Carries the needed value of a sum into its body.

use femtocheck_notation::Expr;

use super::edit::{Change, Edit};
use super::needs::Use;
use super::solve::Solver;
use crate::model::Model;
use crate::residue::Residue;
use crate::scalar::Scalar;
use crate::tree::{Chain, Id, Node};

impl<M: Model<Residue>> Solver<'_, '_, '_, M> {
    /// A sum is linear in the terms of its body, so one trial edit measures each term's share.
    pub fn sum(&mut self, id: Id, needed: Residue) {
        match self.values.of(id).filter(|value| !value.is_zero()) {
            Some(value) => self.scale(
                id,
                needed * value.flipped(),
                &Goal { sum: id, value, gap: needed - value },
            ),
            None => self.give_up(id),
        }
    }

    /// Finds the edits that do the same as multiplying a node of the sum by `ratio`.
    fn scale(&mut self, id: Id, ratio: Residue, goal: &Goal) {
        let place = self.values.draft.places[id];
        if id != goal.sum && !place.open {
            return match self.values.of(id).filter(|value| !value.is_zero()) {
                Some(value) => self.descend(id, value * ratio),
                None => self.give_up(id),
            };
        }
        if id != goal.sum && place.takes_factor() {
            self.need(id, Use::Factor, ratio);
        }
        let node = self.values.draft.node(id).clone();
        if matches!(node, Node::Index(_) | Node::Chain(Chain::Terms, _))
            && let Some(slope) = self.effect(id, Chain::Terms, 1, goal)
        {
            let addend = goal.gap * slope.flipped();
            if place.takes_term() {
                self.need(id, Use::Term, addend);
            }
            if place.size == 1 && ratio != Residue::integer(1) {
                // The node's own share of the sum is gap/(ratio − 1).
                self.need(
                    id,
                    Use::Replacement,
                    addend * ratio * (ratio - Residue::integer(1)).flipped(),
                );
            }
        }
        match node {
            Node::Index(_) => return,
            Node::Neg(operand) => self.scale(operand, ratio, goal),
            Node::Chain(Chain::Factors, links) => links.iter().for_each(|link| {
                self.scale(link.id, if link.inverted { ratio.flipped() } else { ratio }, goal);
            }),
            Node::Chain(Chain::Terms, links) => {
                links.iter().for_each(|link| match self.effect(link.id, Chain::Factors, 2, goal) {
                    Some(share) => {
                        self.scale(link.id, Residue::integer(1) + goal.gap * share.flipped(), goal)
                    }
                    None => self.give_up(link.id),
                })
            }
            Node::Sum { from, to, body, .. } => {
                to.into_iter().chain([from]).for_each(|limit| self.give_up(limit));
                self.scale(body, ratio, goal);
            }
            _ => return self.give_up(id),
        }
        self.found.unsolved.push(id);
    }

    /// How much the sum changes when `number` is attached to a node, if it changes.
    fn effect(&mut self, at: Id, chain: Chain, number: u64, goal: &Goal) -> Option<Residue> {
        let trial =
            Edit { at, change: Change::Attach(chain, false, Expr::integer(number)), weight: 0 };
        Some(self.values.after(&trial, goal.sum)? - goal.value).filter(|effect| !effect.is_zero())
    }
}

/// A sum, its value, and what that lacks.
struct Goal {
    sum: Id,
    value: Residue,
    gap: Residue,
}
