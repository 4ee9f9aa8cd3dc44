//! A chain as it reads with one operator changed to the other kind.

use femtocheck_notation::{Formula, Op, Sign};

use super::edit::Change;
use super::likeness::members;

/// Longer chains are not regrouped.
const MAX_REGROUPED: usize = 10;

/// × or ÷ in place of + between neighbouring terms, and + or − in place of × between factors.
pub fn regroupings(chain: &Formula) -> Vec<Change> {
    let (is_sum, operators) = match chain {
        Formula::Add(terms) if terms.len() <= MAX_REGROUPED => (true, ['*', '/']),
        Formula::Mul(factors) if factors.len() <= MAX_REGROUPED => (false, ['+', '-']),
        _ => return Vec::new(),
    };
    let all: Vec<_> = members(chain).into_iter().map(|it| (it.0, it.1.clone())).collect();
    let side = |members: &[(bool, Formula)]| {
        let mut side = members.to_vec();
        side[0].0 = false;
        chained(is_sum, side)
    };
    let mut changes = Vec::new();
    for split in 1..all.len() {
        let mut spans = vec![(split - 1, split + 1), (0, split + 1), (0, all.len())];
        spans.dedup();
        for (from, to) in spans {
            for (is_inverted, operator) in [false, true].into_iter().zip(operators) {
                let pair =
                    vec![(false, side(&all[from..split])), (is_inverted, side(&all[split..to]))];
                let joined = [(all[from].0, chained(!is_sum, pair))];
                let whole = chained(is_sum, [&all[..from], &joined, &all[to..]].concat());
                changes.push(Change::Regroup(whole, operator, split));
            }
        }
    }
    changes
}

fn chained(is_sum: bool, members: Vec<(bool, Formula)>) -> Formula {
    let members = members.into_iter();
    match is_sum {
        true => Formula::terms(
            members.map(|it| (if it.0 { Sign::Minus } else { Sign::Plus }, it.1)).collect(),
        ),
        false => Formula::factors(
            members.map(|it| (if it.0 { Op::Over } else { Op::Times }, it.1)).collect(),
        ),
    }
}
