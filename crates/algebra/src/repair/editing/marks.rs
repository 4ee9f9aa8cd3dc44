//! Finds the nodes in which two formulas differ.

use femtocheck_notation::{Formula, Path};

use super::likeness::{Member, are_alike, head, is_unordered, members, origins};

/// The smallest differing nodes of `before`, and those of `after`. Order is no difference.
pub(super) fn differences(before: &Formula, after: &Formula) -> [Vec<Path>; 2] {
    let mut marks = [Vec::new(), Vec::new()];
    compare([before, after], [&[], &[]], &mut marks);
    marks.iter_mut().for_each(|paths| paths.sort_unstable());
    marks
}

fn below(path: &[usize], child: usize) -> Path {
    [path, &[child]].concat()
}

fn compare(nodes: [&Formula; 2], paths: [&[usize]; 2], marks: &mut [Vec<Path>; 2]) {
    if are_alike(nodes[0], nodes[1]) {
        return;
    }
    let all = nodes.map(members);
    for (outer, inner) in [(0, 1), (1, 0)] {
        if let Some(added) = added_round(&all[outer], nodes[inner]) {
            return marks[outer].extend(added.into_iter().map(|at| below(paths[outer], at)));
        }
    }
    if head(nodes[0]) != head(nodes[1]) {
        return (0..2).for_each(|side| marks[side].push(paths[side].to_vec()));
    }
    let [old, new] = &all;
    let from = match is_unordered(nodes[0]) {
        true => origins(old, new),
        false => (0..new.len()).map(|at| (at < old.len()).then_some(at)).collect(),
    };
    let mut is_gone = vec![true; old.len()];
    for (at, origin) in from.into_iter().enumerate() {
        let to = below(paths[1], at);
        let Some(origin) = origin else {
            marks[1].push(to);
            continue;
        };
        is_gone[origin] = false;
        let from = below(paths[0], origin);
        if old[origin].0 == new[at].0 {
            compare([old[origin].1, new[at].1], [&from, &to], marks);
        } else {
            marks[0].push(from);
            marks[1].push(to);
        }
    }
    marks[0].extend((0..old.len()).filter(|&at| is_gone[at]).map(|at| below(paths[0], at)));
}

/// If `inner` is one of several members as it stands, the numbers of the others.
fn added_round(members: &[Member], inner: &Formula) -> Option<Vec<usize>> {
    let kept = members.iter().position(|it| !it.0 && are_alike(it.1, inner))?;
    (members.len() > 1).then(|| (0..members.len()).filter(|&at| at != kept).collect())
}
