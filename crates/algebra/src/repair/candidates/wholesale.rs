//! Edits that change more than one node.

use super::{Candidates, MAX_REWRITTEN, rivals};
use crate::repair::draft::chained;
use crate::repair::edit::{Change, FAR, LIGHTEST, Named};
use crate::tree::{Chain, Link, Node};

/// Longer chains are not regrouped.
const MAX_REGROUPED: usize = 10;

impl Candidates<'_> {
    /// × in place of + between neighbouring terms, and + or − in place of × between factors.
    pub fn regroupings(&mut self) {
        let draft = self.draft;
        let Node::Chain(chain, links) = draft.node(self.at) else { return };
        if links.len() > MAX_REGROUPED || draft.places[self.at].size > MAX_REWRITTEN {
            return;
        }
        let members = |links: &[Link]| {
            links.iter().map(|link| (link.inverted, draft.expr(link.id))).collect::<Vec<_>>()
        };
        let (other, operators) = match chain {
            Chain::Terms => (Chain::Factors, ['*', '/']),
            Chain::Factors => (Chain::Terms, ['+', '-']),
        };
        for split in 1..links.len() {
            let mut spans = vec![(split - 1, split + 1), (0, split + 1), (0, links.len())];
            spans.dedup();
            for (from, to) in spans {
                let side = |links: &[Link]| {
                    let mut side = members(links);
                    side[0].0 = false;
                    chained(*chain, side)
                };
                let (left, right) = (side(&links[from..split]), side(&links[split..to]));
                for (inverted, operator) in [false, true].into_iter().zip(operators) {
                    let joined = chained(other, [(false, left.clone()), (inverted, right.clone())]);
                    let all = [
                        members(&links[..from]),
                        vec![(links[from].inverted, joined)],
                        members(&links[to..]),
                    ];
                    self.offer(FAR, || {
                        Change::Regroup(chained(*chain, all.concat()), operator, links[split].id)
                    });
                }
            }
        }
    }

    /// Two names exchanged, or one replaced, wherever they stand.
    pub fn renamings(&mut self) {
        let draft = self.draft;
        let mut used: Vec<(Named, usize)> = Vec::new();
        for named in draft.order.iter().filter_map(|&id| Named::of(draft.node(id))) {
            match used.iter_mut().find(|each| each.0 == named) {
                Some(each) => each.1 += 1,
                None => used.push((named, 1)),
            }
        }
        for (position, &(old, uses)) in used.iter().enumerate() {
            let others: Vec<_> = match old {
                Named::Callee(callee) => {
                    rivals(draft, callee).map(|new| (Named::Callee(new), true)).collect()
                }
                Named::Symbol(old) => {
                    let others = (0..draft.names.symbols.len()).filter(|&new| new != old);
                    others
                        .map(|new| (Named::Symbol(new), self.lexicon.are_alike(old, new)))
                        .collect()
                }
            };
            for (new, alike) in others {
                let weight = if alike { LIGHTEST + 1 } else { FAR + 1 };
                if uses > 1 {
                    self.offer(weight, || Change::Rename { old, new, both: false });
                }
                if used[position..].iter().any(|each| each.0 == new) {
                    self.offer(weight, || Change::Rename { old, new, both: true });
                }
            }
        }
    }
}
