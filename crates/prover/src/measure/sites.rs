//! Random choices among the nodes of a formula.

use femtocheck_notation::{Accumulation, Builtin, Formula, Name, Path, Statistic};
use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;

pub(super) type Random = Xoshiro256PlusPlus;

/// One of `choices`. Drawing a `u32` gives the same choice whatever the width of `usize`.
pub(super) fn pick<T>(choices: impl IntoIterator<Item = T>, random: &mut Random) -> Option<T> {
    let mut choices: Vec<_> = choices.into_iter().collect();
    let count = u32::try_from(choices.len()).ok().filter(|&count| count > 0)?;
    Some(choices.swap_remove(random.random_range(0..count) as usize))
}

/// The innermost part of a formula that a node lies in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Region {
    Event,
    Integrand,
    /// A limit of an integral.
    Limit,
    /// None of these.
    Plain,
}

/// A formula, and the region of it that is to change. `None` is all of it.
#[derive(Clone, Copy)]
pub(super) struct Within<'a>(pub &'a Formula, pub Option<Region>);

/// A node, and what surrounds it.
pub(super) struct Site<'a> {
    pub node: &'a Formula,
    pub parent: Option<&'a Formula>,
    pub path: Path,
    pub region: Region,
    /// Whether it is part of an exponent, a sum's limit or another whole number.
    pub counts: bool,
    /// The variables of the sums and integrals around it.
    pub variables: Vec<&'a Name>,
}

impl Site<'_> {
    pub fn is_exponent(&self) -> bool {
        matches!((self.parent, self.path.last()), (Some(Formula::Pow(..)), Some(1)))
    }

    pub fn is_limit(&self) -> bool {
        matches!((self.parent, self.path.last()), (Some(Formula::Ranged(_)), Some(1 | 2)))
    }

    /// Whether the node is a number, and not an event or ∞.
    pub fn is_value(&self) -> bool {
        !matches!(
            self.node,
            Formula::Infinity | Formula::Compare(..) | Formula::All(_) | Formula::Any(_)
        )
    }
}

/// The formula with one node changed, chosen at random among those that `change` applies to.
pub(super) fn change_one(
    Within(formula, region): Within,
    random: &mut Random,
    change: &mut dyn FnMut(&Site, &mut Random) -> Option<Formula>,
) -> Option<Formula> {
    let (path, variables, mut sites) = (Path::new(), Vec::new(), Vec::new());
    let root =
        Site { node: formula, parent: None, path, region: Region::Plain, counts: false, variables };
    gather(root, &mut sites);
    sites.retain(|site| region.is_none_or(|region| site.region == region));
    loop {
        let site = sites.swap_remove(pick(0..sites.len(), random)?);
        if let Some(changed) = change(&site, random).filter(|changed| changed != site.node) {
            return formula.replace(&site.path, changed);
        }
    }
}

fn gather<'a>(site: Site<'a>, sites: &mut Vec<Site<'a>>) {
    for (number, node) in site.node.children().into_iter().enumerate() {
        let mut variables = site.variables.clone();
        variables.extend(site.node.binds().filter(|_| number == 0));
        let (region, counts) = match (site.node, number) {
            (Formula::Ranged(it), 0) if it.kind == Accumulation::Integral => {
                (Region::Integrand, false)
            }
            (Formula::Ranged(it), _) if it.kind == Accumulation::Integral => (Region::Limit, false),
            (Formula::Statistic(Statistic::Probability, ..), _)
            | (Formula::Statistic(..), 1)
            | (Formula::Apply(Builtin::Indicator, _), _) => (Region::Event, false),
            (Formula::Ranged(_), 0) => (site.region, false),
            (
                Formula::Ranged(_) | Formula::Binom(..) | Formula::Apply(Builtin::Factorial, _),
                _,
            )
            | (Formula::Pow(..) | Formula::Derivative(..), 1)
            | (Formula::Derived(..), 0) => (site.region, true),
            (Formula::Call(function, _), _) => {
                (site.region, super::families::takes_a_count(function))
            }
            _ => (site.region, false),
        };
        let (path, counts) = ([&site.path[..], &[number]].concat(), counts || site.counts);
        gather(Site { node, parent: Some(site.node), path, region, counts, variables }, sites);
    }
    sites.push(site);
}

/// The formula with every node changed that `change` applies to, children first.
pub(super) fn change_all(
    formula: &Formula,
    change: &dyn Fn(&Formula) -> Option<Formula>,
) -> Formula {
    let mut copy = formula.clone();
    for child in copy.children_mut() {
        *child = change_all(child, change);
    }
    change(&copy).unwrap_or(copy)
}
