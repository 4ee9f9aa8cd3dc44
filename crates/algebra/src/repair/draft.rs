//! A formula under repair: its nodes, and where each stands.

use femtocheck_notation::{Expr, Name, Op, Path, Sign, Sum};

pub(super) use super::editing::Role;
use crate::model::Names;
use crate::tree::{Callee, Chain, Id, Node, Tree};

/// What the context asks of a node's value.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Context {
    #[default]
    Free,
    /// It is part of an exponent, a limit or another whole number.
    Count,
    /// It is part of a function's argument.
    Argument,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Place {
    pub parent: Option<Id>,
    pub role: Role,
    pub context: Context,
    pub in_sum: bool,
    /// Whether the node uses the index of a sum around it.
    pub open: bool,
    /// The node's position in [`Draft::order`], and the number of nodes in its subtree.
    pub position: usize,
    pub size: usize,
}

impl Place {
    /// Whether a factor is best attached here. Elsewhere in its product it would do the same.
    pub fn takes_factor(&self) -> bool {
        self.role != Role::Factor
    }

    pub fn takes_term(&self) -> bool {
        self.role != Role::Term
    }
}

#[derive(Debug, Clone)]
pub(super) struct Draft<'a> {
    pub names: &'a Names,
    pub tree: Tree,
    pub root: Id,
    pub places: Vec<Place>,
    /// The nodes that the root reaches, parents first.
    pub order: Vec<Id>,
}

impl<'a> Draft<'a> {
    pub fn new(names: &'a Names, tree: Tree, root: Id) -> Self {
        let mut places = vec![Place::default(); tree.nodes.len()];
        let mut order = Vec::with_capacity(tree.nodes.len());
        survey(&tree, root, Place::default(), &mut places, &mut order);
        Self { names, tree, root, places, order }
    }

    pub fn node(&self, id: Id) -> &Node {
        &self.tree.nodes[id]
    }

    pub fn subtree(&self, id: Id) -> &[Id] {
        &self.order[self.places[id].position..][..self.places[id].size]
    }

    /// The indices known at a node, outermost first.
    pub fn scope(&self, mut id: Id) -> Vec<Name> {
        let mut indices = Vec::new();
        while let Place { parent: Some(parent), in_sum: true, role, .. } = self.places[id] {
            if let (Role::Body, Node::Sum { index, .. }) = (role, self.node(parent)) {
                indices.insert(0, index.clone());
            }
            id = parent;
        }
        indices
    }

    /// Whether the node is a product that already has a divisor.
    pub fn has_divisor(&self, id: Id) -> bool {
        matches!(self.node(id), Node::Chain(Chain::Factors, links) if links.iter().any(|link| link.inverted))
    }

    /// The value of a node that is a whole number as written.
    pub fn literal(&self, id: Id) -> Option<i64> {
        match self.node(id) {
            Node::Number(number) => {
                number.to_u64().and_then(|n| u32::try_from(n).ok()).map(i64::from)
            }
            Node::Neg(operand) => self.literal(*operand).map(|value| -value),
            _ => None,
        }
    }

    /// A node in the form that the readers would give it.
    pub fn expr(&self, id: Id) -> Expr {
        self.expr_within(id, &mut self.scope(id), true)
    }

    /// The whole formula, node for node, so that [`path`](Self::path) leads through it.
    pub fn verbatim(&self) -> Expr {
        self.expr_within(self.root, &mut Vec::new(), false)
    }

    pub fn path(&self, id: Id) -> Path {
        let Place { parent: Some(parent), role, .. } = self.places[id] else { return Path::new() };
        let number = match (self.node(parent), role) {
            (Node::Chain(_, links), _) => links.iter().take_while(|link| link.id != id).count(),
            (Node::Binom(_, k), _) => usize::from(*k == id),
            (_, Role::Exponent | Role::LowerLimit) => 1,
            (_, Role::UpperLimit) => 2,
            _ => 0,
        };
        [self.path(parent), vec![number]].concat()
    }

    fn expr_within(&self, id: Id, scope: &mut Vec<Name>, tidies: bool) -> Expr {
        let mut child = |id: &Id| self.expr_within(*id, scope, tidies);
        match self.node(id) {
            Node::Number(number) => Expr::Number(number.clone()),
            Node::Symbol(symbol) => Expr::symbol(self.names.symbols[*symbol]),
            Node::Index(outwards) => Expr::Symbol(scope[scope.len() - 1 - outwards].clone()),
            Node::Call(callee, argument) => Expr::call(self.callee_name(*callee), child(argument)),
            Node::Neg(operand) => Expr::Neg(Box::new(child(operand))),
            Node::Chain(chain, links) => {
                let members = links.iter().map(|link| (link.inverted, child(&link.id)));
                match chain {
                    _ if tidies => chained(*chain, members),
                    Chain::Terms => Expr::Add(members.map(|it| (sign(it.0), it.1)).collect()),
                    Chain::Factors => Expr::Mul(members.map(|it| (op(it.0), it.1)).collect()),
                }
            }
            Node::Pow(base, exponent) => Expr::Pow(child(base).into(), child(exponent).into()),
            Node::Binom(n, k) => Expr::Binom(child(n).into(), child(k).into()),
            Node::Sum { index, from, to, body } => {
                let (from, to) = (child(from), to.as_ref().map(child));
                scope.push(index.clone());
                let body = self.expr_within(*body, scope, tidies);
                scope.pop();
                Expr::Sum(Box::new(Sum { index: index.clone(), from, to, body }))
            }
        }
    }

    pub fn callee_name(&self, callee: Callee) -> &'static str {
        match callee {
            Callee::Function(function) => self.names.functions[function],
            Callee::Sequence(sequence) => self.names.sequences[sequence],
        }
    }
}

/// Records the places of a subtree, and returns how many sums outwards its indices reach.
fn survey(
    tree: &Tree,
    id: Id,
    mut place: Place,
    places: &mut [Place],
    order: &mut Vec<Id>,
) -> usize {
    place.position = order.len();
    order.push(id);
    let mut reach = 0;
    let mut visit = |child: Id, role: Role, context: Context| {
        let is_body = role == Role::Body;
        let below =
            Place { parent: Some(id), role, context, in_sum: place.in_sum || is_body, ..place };
        reach = reach.max(survey(tree, child, below, places, order).saturating_sub(is_body.into()));
    };
    match &tree.nodes[id] {
        Node::Number(_) | Node::Symbol(_) => {}
        Node::Index(outwards) => reach = outwards + 1,
        Node::Call(Callee::Function(_), argument) => {
            visit(*argument, Role::Other, Context::Argument)
        }
        Node::Call(Callee::Sequence(_), argument) => visit(*argument, Role::Other, Context::Count),
        Node::Neg(operand) => visit(*operand, Role::Term, place.context),
        Node::Chain(chain, links) => links.iter().for_each(|link| {
            let role = match (chain, link.inverted) {
                (Chain::Terms, _) => Role::Term,
                (Chain::Factors, false) => Role::Factor,
                (Chain::Factors, true) => Role::Divisor,
            };
            visit(link.id, role, place.context);
        }),
        Node::Pow(base, exponent) => {
            visit(*base, Role::Other, place.context);
            visit(*exponent, Role::Exponent, Context::Count);
        }
        Node::Binom(n, k) => {
            [n, k].into_iter().for_each(|id| visit(*id, Role::Other, Context::Count))
        }
        Node::Sum { from, to, body, .. } => {
            visit(*from, Role::LowerLimit, Context::Count);
            to.iter().for_each(|to| visit(*to, Role::UpperLimit, Context::Count));
            visit(*body, Role::Body, place.context);
        }
    }
    places[id] = Place { open: reach > 0, size: order.len() - place.position, ..place };
    reach
}

/// A chain of members, each marked if it is subtracted or divided by.
pub(super) fn chained(chain: Chain, members: impl IntoIterator<Item = (bool, Expr)>) -> Expr {
    let members = members.into_iter();
    match chain {
        Chain::Terms => Expr::terms(members.map(|it| (sign(it.0), it.1)).collect()),
        Chain::Factors => Expr::factors(members.map(|it| (op(it.0), it.1)).collect()),
    }
}

pub(super) fn sign(inverted: bool) -> Sign {
    if inverted { Sign::Minus } else { Sign::Plus }
}

pub(super) fn op(inverted: bool) -> Op {
    if inverted { Op::Over } else { Op::Times }
}

pub(super) fn signed(value: i64) -> Expr {
    chained(Chain::Terms, [(value < 0, Expr::integer(value.unsigned_abs()))])
}

pub(super) fn raised(base: Expr, exponent: i64) -> Expr {
    if exponent == 1 { base } else { Expr::Pow(base.into(), signed(exponent).into()) }
}

pub(super) fn complement(of: Expr) -> Expr {
    chained(Chain::Terms, [(false, Expr::integer(1)), (true, of)])
}
