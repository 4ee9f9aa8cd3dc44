//! The nodes of a formula, each with what surrounds it.

use femtocheck_algebra::editing::{Role, size};
use femtocheck_notation::{Accumulation, Builtin, Formula, Name, Path, Statistic};

use crate::names::{child_counts, free_names};

/// A variable that is bound round a node.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Variable<'a> {
    pub name: &'a Name,
    pub is_whole: bool,
}

/// What is asked of a node's value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Context {
    Free,
    /// It is part of an exponent, of a sum's limit or of another whole number.
    Count,
    /// It is part of a function's argument, or of an integral's limit.
    Argument,
    /// It is part of one side of a comparison.
    Side,
    Event,
}

#[derive(Debug, Clone)]
pub(crate) struct Site<'a> {
    pub node: &'a Formula,
    pub parent: Option<&'a Formula>,
    pub path: Path,
    pub role: Role,
    pub context: Context,
    pub size: usize,
    /// Outermost first.
    pub scope: Vec<Variable<'a>>,
    /// Whether random values may stand here.
    pub is_in_statistic: bool,
}

impl Site<'_> {
    /// Whether a factor is best attached here. Elsewhere in its product it would do the same.
    pub fn takes_factor(&self) -> bool {
        self.role != Role::Factor && self.is_value() && !matches!(self.node, Formula::Neg(_))
    }

    pub fn takes_term(&self) -> bool {
        self.role != Role::Term && self.is_value()
    }

    pub fn is_value(&self) -> bool {
        self.context != Context::Event && *self.node != Formula::Infinity
    }

    pub fn is_limit(&self) -> bool {
        matches!(self.role, Role::LowerLimit | Role::UpperLimit)
            || matches!(self.parent, Some(Formula::At(..) | Formula::Limit(..)))
                && self.path.last() != Some(&0)
    }

    pub fn binds(&self, name: &str) -> bool {
        self.scope.iter().any(|variable| **variable.name == *name)
    }

    /// Whether the node uses a variable that is bound round it.
    pub fn is_open(&self) -> bool {
        free_names(self.node).iter().any(|(name, _)| self.binds(name))
    }

    pub fn literal(&self) -> Option<u64> {
        if let Formula::Number(number) = self.node { number.to_u64() } else { None }
    }
}

/// Parents first.
pub(crate) fn sites(formula: &Formula) -> Vec<Site<'_>> {
    let root = Site {
        node: formula,
        parent: None,
        path: Path::new(),
        role: Role::Other,
        context: Context::Free,
        size: size(formula),
        scope: Vec::new(),
        is_in_statistic: false,
    };
    let (mut all, mut waiting) = (Vec::new(), vec![root]);
    while let Some(site) = waiting.pop() {
        let children = site.node.children().into_iter().enumerate().rev();
        waiting.extend(children.map(|(number, child)| below(&site, number, child)));
        all.push(site);
    }
    all
}

fn below<'a>(site: &Site<'a>, number: usize, node: &'a Formula) -> Site<'a> {
    let is_index = |part: &Formula| {
        let names = free_names(part);
        let is_whole = |name: &Name| site.scope.iter().any(|it| it.name == name && it.is_whole);
        !names.is_empty() && names.iter().all(|it| is_whole(it.0))
    };
    let context = match (site.node, number) {
        (parent, _) if child_counts(parent, number, site.context == Context::Count) => {
            Context::Count
        }
        (Formula::Statistic(Statistic::Probability, ..), _)
        | (Formula::Statistic(..), 1)
        | (Formula::All(_) | Formula::Any(_) | Formula::Apply(Builtin::Indicator, _), _) => {
            Context::Event
        }
        (Formula::Compare(..), _) if site.node.children().into_iter().any(is_index) => {
            Context::Count
        }
        (Formula::Compare(..), _) => Context::Side,
        (Formula::Call(..), _) if is_index(node) => Context::Count,
        (Formula::Call(..) | Formula::Derived(..) | Formula::Apply(Builtin::Exp, _), _)
        | (Formula::Ranged(_) | Formula::At(..) | Formula::Limit(..), 1..) => Context::Argument,
        (Formula::Ranged(_) | Formula::Statistic(..), 0) => Context::Free,
        _ => site.context,
    };
    let mut scope = site.scope.clone();
    if let (0, Some(name)) = (number, site.node.binds()) {
        let is_whole =
            matches!(site.node, Formula::Ranged(it) if it.kind != Accumulation::Integral);
        scope.push(Variable { name, is_whole });
    }
    Site {
        node,
        parent: Some(site.node),
        path: [&site.path[..], &[number]].concat(),
        role: Role::of(site.node, number),
        context,
        size: size(node),
        scope,
        is_in_statistic: site.is_in_statistic || matches!(site.node, Formula::Statistic(..)),
    }
}
