//! Random choices among the nodes of a formula.

use femtocheck_notation::{Expr, Path};
use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;

pub(super) type Random = Xoshiro256PlusPlus;

/// One of `choices`. Drawing a `u32` gives the same choice whatever the width of `usize`.
pub(super) fn pick<T>(choices: impl IntoIterator<Item = T>, random: &mut Random) -> Option<T> {
    let mut choices: Vec<_> = choices.into_iter().collect();
    let count = u32::try_from(choices.len()).ok().filter(|&count| count > 0)?;
    Some(choices.swap_remove(random.random_range(0..count) as usize))
}

/// A node, and what surrounds it.
pub(super) struct Site<'a> {
    pub node: &'a Expr,
    pub parent: Option<&'a Expr>,
    pub path: Path,
    /// Whether it is part of an exponent, a limit or another whole number.
    pub counts: bool,
    /// The indices of the sums around it.
    pub indices: Vec<&'a str>,
}

impl Site<'_> {
    pub fn is_exponent(&self) -> bool {
        matches!((self.parent, self.path.last()), (Some(Expr::Pow(..)), Some(1)))
    }

    pub fn is_limit(&self) -> bool {
        matches!((self.parent, self.path.last()), (Some(Expr::Sum(_)), Some(1 | 2)))
    }
}

/// The formula with one node changed, chosen at random among those that `change` applies to.
pub(super) fn change_one(
    formula: &Expr,
    random: &mut Random,
    mut change: impl FnMut(&Site, &mut Random) -> Option<Expr>,
) -> Option<Expr> {
    let mut sites = Vec::new();
    let root =
        Site { node: formula, parent: None, path: Path::new(), counts: false, indices: Vec::new() };
    gather(root, &mut sites);
    loop {
        let site = sites.swap_remove(pick(0..sites.len(), random)?);
        if let Some(changed) = change(&site, random).filter(|changed| changed != site.node) {
            return formula.replace(&site.path, changed);
        }
    }
}

fn gather<'a>(site: Site<'a>, sites: &mut Vec<Site<'a>>) {
    for (number, node) in site.node.children().enumerate() {
        let mut indices = site.indices.clone();
        let counts = match (site.node, number) {
            (Expr::Sum(sum), 0) => {
                indices.push(&sum.index);
                false
            }
            (Expr::Sum(_) | Expr::Binom(..), _) | (Expr::Pow(..), 1) => true,
            (Expr::Call(function, _), _) => crate::names::CROSSINGS.contains(&&**function),
            _ => false,
        };
        let path = [&site.path[..], &[number]].concat();
        gather(
            Site { node, parent: Some(site.node), path, counts: counts || site.counts, indices },
            sites,
        );
    }
    sites.push(site);
}

/// The formula with every node changed that `change` applies to, children first.
pub(super) fn change_all(formula: &Expr, change: &impl Fn(&Expr) -> Option<Expr>) -> Expr {
    let mut copy = formula.clone();
    for (number, child) in formula.children().enumerate() {
        if let Some(place) = copy.child_mut(number) {
            *place = change_all(child, change);
        }
    }
    change(&copy).unwrap_or(copy)
}
