//! One edit of a draft, made in place so that the fingerprints of the other nodes stay known.

use femtocheck_notation::{Expr, Formula};

use super::draft::{Draft, op, sign};
use super::editing;
pub(super) use super::editing::{FAR, LIGHTEST, NEAR, Weight};
use crate::tree::{Callee, Chain, Id, Link, Node};

#[derive(Debug, Clone)]
pub(super) struct Edit {
    pub at: Id,
    pub change: Change,
    pub weight: Weight,
}

#[derive(Debug, Clone)]
pub(super) enum Change {
    Replace(Expr),
    /// Adds a term or a factor, which is subtracted or divided by if the flag is set.
    Attach(Chain, bool, Expr),
    /// Removes a chain's member.
    Drop(usize),
    /// Exchanges + and −, or × and ÷, before a chain's member.
    Flip(usize),
    /// The chain as it reads with another operator before one member.
    Regroup(Expr, char, usize),
    Call(Callee),
    /// Writes `new` for `old` throughout, and if `both` also `old` for `new`.
    Rename {
        old: Named,
        new: Named,
        both: bool,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Named {
    Symbol(usize),
    Callee(Callee),
}

impl Named {
    pub fn of(node: &Node) -> Option<Self> {
        match node {
            Node::Symbol(symbol) => Some(Self::Symbol(*symbol)),
            Node::Call(callee, _) => Some(Self::Callee(*callee)),
            _ => None,
        }
    }

    fn put_in(self, node: &mut Node) {
        match (self, node) {
            (Self::Symbol(new), Node::Symbol(symbol)) => *symbol = new,
            (Self::Callee(new), Node::Call(callee, _)) => *callee = new,
            _ => {}
        }
    }
}

impl Draft<'_> {
    pub fn edited(&self, edit: &Edit) -> Self {
        let mut copy = self.clone();
        copy.apply(edit);
        Self::new(self.names, copy.tree, self.root)
    }

    /// Changes the tree, but not `places`. Except for a renaming, it changes the node `edit.at`
    /// alone, and adds others after the last.
    pub fn apply(&mut self, edit: &Edit) {
        let mut node = self.node(edit.at).clone();
        match (&edit.change, &mut node) {
            (Change::Replace(phrase) | Change::Regroup(phrase, ..), _) => {
                let added = self.graft(phrase, edit.at);
                node = self.node(added).clone();
            }
            (Change::Attach(chain, inverted, phrase), _) => {
                let link = Link { id: self.graft(phrase, edit.at), inverted: *inverted };
                node = self.attached(node, *chain, link);
            }
            (Change::Drop(member), Node::Chain(_, links)) => drop(links.remove(*member)),
            (Change::Flip(member), Node::Chain(_, links)) => links[*member].inverted ^= true,
            (Change::Call(new), Node::Call(callee, _)) => *callee = *new,
            (&Change::Rename { old, new, both }, _) => {
                for node in &mut self.tree.nodes {
                    match Named::of(node) {
                        Some(named) if named == old => new.put_in(node),
                        Some(named) if named == new && both => old.put_in(node),
                        _ => {}
                    }
                }
                return;
            }
            _ => unreachable!("an edit is made for a node of its kind"),
        }
        self.tree.nodes[edit.at] = node;
    }

    fn graft(&mut self, phrase: &Expr, at: Id) -> Id {
        let added = self.tree.add_within(phrase, self.names, &mut self.scope(at));
        added.expect("phrases use the model's names and the indices in scope")
    }

    /// Puts the new member where a person would: `1 - x` for `-x`, and `a*x/b` for `a/b`.
    fn attached(&mut self, node: Node, chain: Chain, link: Link) -> Node {
        let mut links = match node {
            Node::Chain(kind, links) if kind == chain => links,
            Node::Neg(id) if chain == Chain::Terms => vec![Link { id, inverted: true }],
            other => vec![Link::plain(self.tree.push(other))],
        };
        let first_inverted = links.iter().position(|each| each.inverted);
        let position = match (chain, self.node(link.id)) {
            _ if link.inverted => links.len(),
            (Chain::Terms, _) => first_inverted.filter(|&at| at == 0).unwrap_or(links.len()),
            (Chain::Factors, Node::Number(_)) => 0,
            (Chain::Factors, _) => first_inverted.unwrap_or(links.len()),
        };
        links.insert(position, link);
        if chain == Chain::Factors {
            let is_one = |link: &Link| matches!(self.node(link.id), Node::Number(n) if n.to_u64() == Some(1));
            links.retain(|link| !is_one(link));
        }
        Node::Chain(chain, links)
    }

    /// The formula and the edit, in the terms in which repairs are listed.
    pub fn step(&self, edit: &Edit) -> (Formula, editing::Edit) {
        let name = |named: &Named| match named {
            Named::Symbol(symbol) => self.names.symbols[*symbol].into(),
            Named::Callee(callee) => self.callee_name(*callee).into(),
        };
        let mut at = self.path(edit.at);
        let change = match (&edit.change, self.node(edit.at)) {
            // Infinity is no node of a draft, so the whole sum is replaced to change such a limit.
            (Change::Replace(Expr::Sum(new)), Node::Sum { to, .. })
                if to.is_some() != new.to.is_some() =>
            {
                at.push(2);
                editing::Change::Replace(new.to.as_ref().map_or(Formula::Infinity, Formula::from))
            }
            (Change::Replace(new), _) => editing::Change::Replace(new.into()),
            (Change::Attach(Chain::Terms, inverted, term), _) => {
                editing::Change::Term(sign(*inverted), term.into())
            }
            (Change::Attach(Chain::Factors, inverted, factor), _) => {
                editing::Change::Factor(op(*inverted), factor.into())
            }
            (Change::Drop(member), _) => editing::Change::Drop(*member),
            (Change::Flip(member), _) => editing::Change::Flip(*member),
            (Change::Regroup(new, operator, member), _) => {
                editing::Change::Regroup(new.into(), *operator, *member)
            }
            (Change::Call(new), Node::Call(_, argument)) => {
                let call = Expr::call(self.callee_name(*new), self.expr(*argument));
                editing::Change::Replace((&call).into())
            }
            (Change::Call(_), _) => unreachable!("an edit is made for a node of its kind"),
            (Change::Rename { old, new, both: true }, _) => {
                editing::Change::Exchange(name(old), name(new))
            }
            (Change::Rename { old, new, .. }, _) => editing::Change::Rename(name(old), name(new)),
        };
        ((&self.verbatim()).into(), editing::Edit::new(at, change, edit.weight))
    }
}
