//! The fingerprints of a draft's nodes, and of the whole after an edit.

use super::draft::Draft;
use super::edit::{Change, Edit};
use crate::limits::Work;
use crate::model::Model;
use crate::residue::Residue;
use crate::series::evaluate_node;
use crate::tree::Id;

/// One evaluation may take this many steps, beside a few for each node. Without such a limit, one
/// absurd candidate could spend the whole budget.
const STEPS_PER_EVALUATION: u64 = 20_000;

pub(super) struct Fingerprints<'a, 'w, M> {
    pub draft: Draft<'a>,
    pub work: &'w mut Work,
    model: &'w mut M,
    known: Vec<Option<Residue>>,
}

impl<'a, 'w, M: Model<Residue>> Fingerprints<'a, 'w, M> {
    pub fn new(draft: Draft<'a>, model: &'w mut M, work: &'w mut Work) -> Self {
        let known = vec![None; draft.tree.nodes.len()];
        Self { draft, work, model, known }
    }

    /// The value of a node that uses no outer index, if it has one.
    pub fn of(&mut self, id: Id) -> Option<Residue> {
        self.known[id].or_else(|| {
            let allowed = self.work.left().min(STEPS_PER_EVALUATION + 8 * self.known.len() as u64);
            let mut share = Work::new(allowed);
            let value =
                evaluate_node(&self.draft.tree, id, self.model, &mut self.known, &mut share);
            self.work.spend((allowed - share.left()) as usize).ok()?;
            value.ok()
        })
    }

    /// The value that the node `of` would have after an edit at or below it.
    pub fn after(&mut self, edit: &Edit, of: Id) -> Option<Residue> {
        let count = self.known.len();
        self.work.spend(8 + count / 16).ok()?;
        let known = self.known.clone();
        let whole_tree =
            matches!(edit.change, Change::Rename { .. }).then(|| self.draft.tree.clone());
        let node = self.draft.node(edit.at).clone();
        self.draft.apply(edit);
        if whole_tree.is_some() {
            self.known.clear();
        }
        self.known.resize(self.draft.tree.nodes.len(), None);
        for id in std::iter::successors(Some(edit.at), |&id| self.draft.places[id].parent) {
            self.known[id] = None;
        }
        let value = self.of(of);
        self.known = known;
        self.draft.tree.nodes.truncate(count);
        self.draft.tree.nodes[edit.at] = node;
        if let Some(tree) = whole_tree {
            self.draft.tree = tree;
        }
        value
    }
}
