//! One edit: what it does to a tree, and how it is said.

use femtocheck_notation::Expr;

use super::draft::{Draft, Role};
use crate::tree::{Callee, Chain, Id, Link, Node};

/// The size of an edit. Repairs are ranked by the sum of their edits' weights.
pub(super) type Weight = u32;

/// A like symbol, a neighbouring integer or a sign. No edit is lighter.
pub(super) const LIGHTEST: Weight = 10;

/// The likeliest slips weigh at most this. All others weigh at least [`FAR`].
pub(super) const NEAR: Weight = 12;

pub(super) const FAR: Weight = 14;

/// A part of a formula is quoted up to this many characters.
const LONGEST_QUOTE: usize = 80;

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
    /// The chain as it reads with another operator before the node.
    Regroup(Expr, char, Id),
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

    /// The edit as an instruction, such as "replace the lower limit 1 with 0".
    pub fn words(&self, edit: &Edit) -> String {
        let part = |id: Id| quote(&self.expr(id));
        let name = |named: &Named| match named {
            Named::Symbol(symbol) => self.names.symbols[*symbol],
            Named::Callee(callee) => self.callee_name(*callee),
        };
        let here = match self.places[edit.at].role {
            _ if edit.at == self.root && self.order.len() > 1 => "the formula".to_owned(),
            Role::Exponent => format!("the exponent {}", part(edit.at)),
            Role::LowerLimit => format!("the lower limit {}", part(edit.at)),
            Role::UpperLimit => format!("the upper limit {}", part(edit.at)),
            _ => part(edit.at),
        };
        match (&edit.change, self.node(edit.at)) {
            (Change::Replace(Expr::Sum(new)), Node::Sum { to, .. })
                if to.is_some() != new.to.is_some() =>
            {
                let [old, new] = [to.map(part), new.to.as_ref().map(quote)]
                    .map(|limit| limit.unwrap_or_else(|| "inf".to_owned()));
                format!("replace the upper limit {old} with {new}")
            }
            (Change::Regroup(_, operator, before), _) => {
                format!("change the operator before {} to {operator}", part(*before))
            }
            (Change::Replace(phrase), _) => format!("replace {here} with {}", quote(phrase)),
            (Change::Attach(chain, inverted, phrase), _) => {
                match (chain, inverted, quote(phrase)) {
                    (Chain::Terms, false, phrase) => format!("add {phrase} to {here}"),
                    (Chain::Terms, true, phrase) => format!("subtract {phrase} from {here}"),
                    (Chain::Factors, false, phrase) => format!("multiply {here} by {phrase}"),
                    (Chain::Factors, true, phrase) => format!("divide {here} by {phrase}"),
                }
            }
            (Change::Drop(member), Node::Chain(_, links)) => {
                let id = links[*member].id;
                let noun = match self.places[id].role {
                    Role::Term => "term",
                    Role::Divisor => "divisor",
                    _ => "factor",
                };
                let of_divisor = self.places[edit.at].role == Role::Divisor;
                format!(
                    "drop the {noun} {}{}",
                    part(id),
                    if of_divisor { " from the denominator" } else { "" }
                )
            }
            (Change::Flip(member), Node::Chain(_, links)) => {
                let id = links[*member].id;
                match self.places[id].role {
                    Role::Term => format!("change the sign of {}", part(id)),
                    Role::Divisor => format!("multiply by {} instead of dividing", part(id)),
                    _ => format!("divide by {} instead of multiplying", part(id)),
                }
            }
            (Change::Call(new), Node::Call(_, argument)) => {
                format!(
                    "replace {} with {}({})",
                    part(edit.at),
                    self.callee_name(*new),
                    part(*argument)
                )
            }
            (Change::Rename { old, new, both: true }, _) => {
                format!("exchange {} and {} throughout", name(old), name(new))
            }
            (Change::Rename { old, new, .. }, _) => {
                format!("replace {} with {} throughout", name(old), name(new))
            }
            _ => unreachable!("an edit is made for a node of its kind"),
        }
    }
}

fn quote(part: &Expr) -> String {
    let text = part.to_string();
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}
