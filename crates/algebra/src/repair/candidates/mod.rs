//! Lists edits, to be tried one by one where the needed value of a node cannot be solved for.

mod indexed;
mod wholesale;

use femtocheck_notation::Expr;

use super::draft::{Context, Draft, Role, chained, complement, raised, signed};
use super::edit::{Change, Edit, FAR, LIGHTEST, NEAR, Weight};
use super::editing;
use super::lexicon::Lexicon;
use crate::tree::{Callee, Chain, Id, Node};

/// Larger nodes are not rewritten as a whole.
pub(super) const MAX_REWRITTEN: usize = 120;

/// Whether to list the likeliest edits or the rest.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    Near,
    Far,
}

/// Collects the edits of one reach at one node.
pub(super) struct Candidates<'a> {
    draft: &'a Draft<'a>,
    lexicon: &'a Lexicon,
    reach: Reach,
    at: Id,
    pub edits: Vec<Edit>,
}

impl<'a> Candidates<'a> {
    pub fn new(draft: &'a Draft<'a>, lexicon: &'a Lexicon, reach: Reach, at: Id) -> Self {
        Self { draft, lexicon, reach, at, edits: Vec::new() }
    }

    fn offer(&mut self, weight: Weight, change: impl FnOnce() -> Change) {
        if (weight <= NEAR) == (self.reach == Reach::Near) {
            self.edits.push(Edit { at: self.at, change: change(), weight });
        }
    }

    fn attach(&mut self, weight: Weight, chain: Chain, phrase: &Expr) {
        for inverted in [false, true] {
            self.offer(weight, || Change::Attach(chain, inverted, phrase.clone()));
        }
    }

    /// Edits that bring in no index.
    pub fn plain(&mut self) {
        let (draft, at) = (self.draft, self.at);
        let (place, node) = (draft.places[at], draft.node(at));
        match node {
            Node::Chain(chain, links) => {
                for (member, link) in links.iter().enumerate() {
                    self.offer(flip_weight(*chain), || Change::Flip(member));
                    self.offer(drop_weight(draft, link.id), || Change::Drop(member));
                }
            }
            Node::Call(callee, _) => {
                for other in rivals(draft, *callee) {
                    self.offer(LIGHTEST, || Change::Call(other));
                }
            }
            Node::Pow(base, _) => self.offer(LIGHTEST + 1, || Change::Replace(draft.expr(*base))),
            Node::Neg(operand) => self.offer(LIGHTEST, || Change::Replace(draft.expr(*operand))),
            Node::Sum { .. } => self.other_ends(),
            _ => {}
        }
        if place.context == Context::Count {
            return self.counts();
        }
        if place.size <= MAX_REWRITTEN && !matches!(node, Node::Number(_) | Node::Pow(..)) {
            self.offer(FAR, || Change::Replace(raised(draft.expr(at), 2)));
            self.offer(FAR, || Change::Replace(complement(draft.expr(at))));
        }
        let is_leaf = place.size == 1 || matches!(node, Node::Call(..));
        for atom in &self.lexicon.atoms {
            if is_leaf {
                self.offer(self.lexicon.replacement_weight(node, atom), || {
                    Change::Replace(atom.clone())
                });
            }
            if place.takes_factor() && place.context == Context::Free {
                self.attach(FAR + 1, Chain::Factors, atom);
            }
            let is_like_symbol = self.lexicon.replacement_weight(node, atom) == LIGHTEST;
            if place.takes_term() && (is_like_symbol || *atom == self.lexicon.atoms[0]) {
                self.attach(FAR + 1, Chain::Terms, atom);
            }
        }
    }

    fn counts(&mut self) {
        let (draft, at) = (self.draft, self.at);
        let (place, old) = (draft.places[at], draft.literal(at));
        if place.size == 1 || old.is_some() {
            // An exponent of 1 is better dropped, and one of 0 is a dropped factor.
            let pointless = |new: i64| match place.role {
                Role::Exponent | Role::Factor => new == 0 || new == 1,
                Role::Term => new <= 0,
                _ => false,
            };
            for new in (-1..=4).filter(|&new| Some(new) != old && !pointless(new)) {
                let weight = match old.map(|old| (old - new).abs()) {
                    Some(1) => LIGHTEST,
                    None if new == 0 || new == 1 => LIGHTEST,
                    _ if new == 0 || new == 1 => NEAR,
                    _ => FAR,
                };
                self.offer(weight, || Change::Replace(signed(new)));
            }
        }
        if old.is_none() && place.takes_term() {
            self.attach(NEAR, Chain::Terms, &Expr::integer(1));
            self.attach(FAR + 1, Chain::Terms, &Expr::integer(2));
            self.offer(FAR, || Change::Replace(chained(Chain::Terms, [(true, draft.expr(at))])));
        }
        if old.is_none() && place.takes_factor() {
            self.offer(NEAR, || Change::Attach(Chain::Factors, false, Expr::integer(2)));
        }
    }

    /// A sum that runs to infinity in place of one that ends, and the reverse.
    fn other_ends(&mut self) {
        let (draft, at) = (self.draft, self.at);
        if self.reach == Reach::Near || draft.places[at].size > MAX_REWRITTEN {
            return;
        }
        let Expr::Sum(sum) = draft.expr(at) else { return };
        let indices = draft.scope(at).into_iter().map(|index| Some(Expr::Symbol(index)));
        for to in indices.chain([None]).filter(|to| to.is_some() != sum.to.is_some()) {
            let mut other = sum.clone();
            other.to = to;
            self.offer(FAR, || Change::Replace(Expr::Sum(other)));
        }
    }
}

pub(super) fn flip_weight(chain: Chain) -> Weight {
    if chain == Chain::Terms { LIGHTEST } else { LIGHTEST + 1 }
}

pub(super) fn drop_weight(draft: &Draft, member: Id) -> Weight {
    let place = draft.places[member];
    editing::drop_weight(place.size, place.context == Context::Count && place.role == Role::Term)
}

/// The other functions, or the other sequences.
fn rivals(draft: &Draft, callee: Callee) -> impl Iterator<Item = Callee> {
    let (count, kind): (_, fn(usize) -> Callee) = match callee {
        Callee::Function(_) => (draft.names.functions.len(), Callee::Function),
        Callee::Sequence(_) => (draft.names.sequences.len(), Callee::Sequence),
    };
    (0..count).map(kind).filter(move |&other| other != callee)
}
