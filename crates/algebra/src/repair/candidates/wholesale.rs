//! Edits that change more than one node.

use super::{Candidates, MAX_REWRITTEN, rivals};
use crate::repair::edit::{Change, FAR, LIGHTEST, Named};
use crate::repair::editing;
use crate::tree::Node;

impl Candidates<'_> {
    /// × in place of + between neighbouring terms, and + or − in place of × between factors.
    pub fn regroupings(&mut self) {
        let draft = self.draft;
        let is_chain = matches!(draft.node(self.at), Node::Chain(..));
        if !is_chain || draft.places[self.at].size > MAX_REWRITTEN {
            return;
        }
        for change in editing::regroupings(&(&draft.expr(self.at)).into()) {
            if let editing::Change::Regroup(chain, operator, member) = change
                && let Some(chain) = chain.to_expr()
            {
                self.offer(FAR, || Change::Regroup(chain, operator, member));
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
