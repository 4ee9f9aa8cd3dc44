//! Compares formulas without regard to the order of their terms, factors and conditions.

use std::collections::{HashMap, VecDeque};
use std::hash::{DefaultHasher, Hash, Hasher};

use femtocheck_notation::{Builtin, Formula, Op, Sign};

/// Members that have changed are paired by resemblance only if there are at most this many.
const MOST_COMPARED: usize = 12;

/// The number of nodes.
pub fn size(formula: &Formula) -> usize {
    1 + formula.children().into_iter().map(size).sum::<usize>()
}

/// Whether two formulas are the same but for order. It compares 64-bit digests, so it is for
/// choosing and marking, and proves nothing.
pub fn are_alike(a: &Formula, b: &Formula) -> bool {
    digest(a) == digest(b)
}

/// A child, and whether it is subtracted or divided by.
pub(super) type Member<'a> = (bool, &'a Formula);

pub(super) fn members(node: &Formula) -> Vec<Member<'_>> {
    let is_inverted = |at: usize| match node {
        Formula::Neg(_) => true,
        Formula::Add(terms) => terms[at].0 == Sign::Minus,
        Formula::Mul(factors) => factors[at].0 == Op::Over,
        _ => false,
    };
    node.children().into_iter().enumerate().map(|(at, child)| (is_inverted(at), child)).collect()
}

pub(super) fn is_unordered(node: &Formula) -> bool {
    use Formula::{Add, All, Any, Apply, Mul, Neg};
    matches!(
        node,
        Add(_) | Neg(_) | Mul(_) | All(_) | Any(_) | Apply(Builtin::Min | Builtin::Max, _)
    )
}

fn hashed(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A digest of all that a node has but its children.
pub(super) fn head(node: &Formula) -> u64 {
    let own = match node {
        Formula::Neg(_) => return head(&Formula::Add(Vec::new())),
        Formula::Number(number) => hashed(number),
        Formula::Symbol(name)
        | Formula::Call(name, _)
        | Formula::Derived(name, ..)
        | Formula::Derivative(name, ..) => hashed(name),
        Formula::Apply(builtin, _) => hashed(builtin),
        Formula::Ranged(ranged) => hashed(ranged.kind),
        Formula::Statistic(statistic, ..) => hashed(statistic),
        Formula::Compare(_, rest) => hashed(rest.iter().map(|it| it.0).collect::<Vec<_>>()),
        _ => 0,
    };
    hashed((std::mem::discriminant(node), own, node.binds()))
}

fn digest(node: &Formula) -> u64 {
    let mut parts: Vec<_> = members(node).into_iter().map(|it| (it.0, digest(it.1))).collect();
    if is_unordered(node) {
        parts.sort_unstable();
    }
    hashed((head(node), parts))
}

/// For each member of `after`, the member of `before` that it comes from, if any: first the like
/// ones, and then those that share the most leaves.
pub(super) fn origins(before: &[Member], after: &[Member]) -> Vec<Option<usize>> {
    let mut waiting = HashMap::<_, VecDeque<_>>::new();
    let key = |member: &Member| (member.0, digest(member.1));
    let mut found = vec![None; after.len()];
    for (at, member) in before.iter().enumerate() {
        // Of two equal members, the one that stays in its place is the one that is kept.
        if before.len() == after.len() && after[at] == *member {
            found[at] = Some(at);
        } else {
            waiting.entry(key(member)).or_default().push_back(at);
        }
    }
    for (origin, member) in found.iter_mut().zip(after).filter(|it| it.0.is_none()) {
        *origin = waiting.get_mut(&key(member)).and_then(VecDeque::pop_front);
    }
    let mut old: Vec<_> = waiting.into_values().flatten().collect();
    old.sort_unstable();
    let mut new: Vec<_> = (0..after.len()).filter(|&at| found[at].is_none()).collect();
    while old.len() != new.len() && old.len().max(new.len()) <= MOST_COMPARED {
        let pairs = old.iter().flat_map(|&from| new.iter().map(move |&to| (from, to)));
        let Some((from, to)) = pairs.min_by_key(|&(from, to)| distance(before[from], after[to]))
        else {
            break;
        };
        found[to] = Some(from);
        old.retain(|&it| it != from);
        new.retain(|&it| it != to);
    }
    old.into_iter().zip(new).for_each(|(from, to)| found[to] = Some(from));
    found
}

/// The share of their nodes, in thousandths, that two members do not have in common.
fn distance(a: Member, b: Member) -> usize {
    let (mut balance, mut total) = (HashMap::<_, isize>::new(), 0);
    for ((is_inverted, node), weight) in [(a, 1), (b, -1)] {
        *balance.entry(u64::from(is_inverted)).or_default() += weight;
        node.walk(|_, node| {
            *balance.entry(head(node)).or_default() += weight;
            total += 1;
        });
    }
    1000 * balance.into_values().map(isize::unsigned_abs).sum::<usize>() / total
}

/// Gives the parts of `after` that only changed their order the order that they had in `before`.
/// Exchanging two names then leaves their product as it was.
pub(super) fn keep_order(before: &Formula, after: &mut Formula) {
    if are_alike(before, after) {
        return after.clone_from(before);
    }
    if head(before) != head(after) {
        return;
    }
    let (old, new) = (members(before), members(after));
    let mut from = match is_unordered(before) {
        true => origins(&old, &new),
        false => (0..new.len()).map(|at| (at < old.len()).then_some(at)).collect(),
    };
    let is_like = |at: usize, origin: usize| {
        old[origin].0 == new[at].0 && are_alike(old[origin].1, new[at].1)
    };
    let is_kept: Vec<_> =
        (0..new.len()).map(|at| from[at].is_some_and(|origin| is_like(at, origin))).collect();
    // Put the unchanged members back in their old order, above and below the fraction bar apart.
    for is_inverted in [false, true] {
        let places = || (0..new.len()).filter(|&at| is_kept[at] && new[at].0 == is_inverted);
        let mut kept: Vec<_> = places().map(|at| from[at]).collect();
        kept.sort_unstable();
        places().zip(kept).for_each(|(at, origin)| from[at] = origin);
    }
    for ((child, origin), is_kept) in after.children_mut().into_iter().zip(from).zip(is_kept) {
        match origin {
            Some(origin) if is_kept => child.clone_from(old[origin].1),
            Some(origin) => keep_order(old[origin].1, child),
            None => {}
        }
    }
}
