//! The order of the search: likely edits, then the other single edits, then pairs.

use femtocheck_notation::Expr;

use super::candidates::{Candidates, Reach};
use super::draft::Draft;
use super::edit::{Change, Edit, FAR, LIGHTEST, NEAR, Named, Weight};
use super::editing::Shortlist;
use super::fingerprints::Fingerprints;
use super::lexicon::Phrases;
use super::needs::{COMPOSED, composed, looked_up};
use super::solve::{Solution, Solver};
use crate::limits::Work;
use crate::model::Model;
use crate::residue::Residue;
use crate::scalar::Scalar;
use crate::tree::{Id, Node};

/// The second edit of a pair writes no heavier phrase than this allows.
const HEAVIEST_SECOND: Weight = FAR + 5;

/// What writing another name for the claimed value adds to an edit.
const SYNONYM: Weight = 2;

pub(super) struct Search<'a, 's> {
    pub phrases: &'a Phrases<'a>,
    pub target: Residue,
    /// The claimed symbol, and then the others that have its value.
    pub own_names: Vec<usize>,
    pub shortlist: Shortlist<'s>,
}

impl Search<'_, '_> {
    pub fn run<M: Model<Residue>>(&mut self, draft: &Draft, model: &mut M, work: &mut Work) {
        let values = &mut Fingerprints::new(draft.clone(), model, work);
        let solution = self.solved(values);
        self.offer(draft, None, solution.edits.clone());
        for (reach, lightest) in [(Reach::Near, LIGHTEST), (Reach::Far, FAR)] {
            if self.shortlist.wants(lightest) {
                let edits = self.tried(values, &solution.unsolved, reach, 0);
                self.offer(draft, None, edits);
            }
        }
        if self.shortlist.wants(COMPOSED) {
            // Composing phrases for every node of a long formula could use up the budget, and leave
            // nothing for pairs of edits. So it may spend only a quarter.
            let allowed = values.work.left() / 4;
            let share = &mut Work::new(allowed);
            let edits = composed(&solution.needs, draft, self.phrases, share);
            if values.work.spend((allowed - share.left()) as usize).is_ok() {
                self.offer(draft, None, edits);
            }
        }
        if self.shortlist.lightest().is_none_or(|weight| weight > 2 * LIGHTEST) {
            self.pairs(draft, &solution.unsolved, model, work);
        }
    }

    /// Makes each first edit, lightest first, and solves for the second.
    fn pairs<M: Model<Residue>>(
        &mut self,
        draft: &Draft,
        unsolved: &[Id],
        model: &mut M,
        work: &mut Work,
    ) {
        for (reach, lightest) in [(Reach::Near, LIGHTEST), (Reach::Far, FAR)] {
            if !self.shortlist.wants(lightest + LIGHTEST) {
                return;
            }
            for first in self.first_edits(draft, reach, work) {
                if !self.shortlist.wants(first.weight + LIGHTEST) {
                    continue;
                }
                if work.spend(draft.order.len()).is_err() {
                    return;
                }
                let values = &mut Fingerprints::new(draft.edited(&first), model, work);
                if values
                    .of(draft.root)
                    .is_some_and(|value| value.is_zero() || value == self.target)
                {
                    continue;
                }
                let mut solution = self.solved(values);
                // Second edits are tried one by one only if the first edit cannot be solved for. If
                // it can, the same pair is found in the other order.
                if first.weight <= NEAR {
                    let after = match &first.change {
                        Change::Rename { .. } => Some(0),
                        _ if draft.places[first.at].open || unsolved.contains(&first.at) => {
                            Some(values.draft.places[first.at].position + 1)
                        }
                        _ => None,
                    };
                    if let Some(after) = after {
                        solution.edits.extend(self.tried(
                            values,
                            &solution.unsolved,
                            Reach::Near,
                            after,
                        ));
                    }
                }
                solution.edits.retain(|edit| edit.weight <= HEAVIEST_SECOND);
                self.offer(&values.draft, Some((draft, &first)), solution.edits);
            }
        }
    }

    fn first_edits(&self, draft: &Draft, reach: Reach, work: &mut Work) -> Vec<Edit> {
        let mut all = Candidates::new(draft, self.phrases.lexicon, reach, draft.root);
        all.renamings();
        let mut edits = all.edits;
        // No more are listed than the budget could try.
        let affordable = (work.left() as usize / (8 * draft.order.len())).max(1);
        for &id in &draft.order {
            let mut here = Candidates::new(draft, self.phrases.lexicon, reach, id);
            here.plain();
            here.with_index();
            if reach == Reach::Far {
                here.regroupings();
            }
            edits.extend(here.edits);
            if edits.len() > 4 * affordable {
                break;
            }
        }
        edits.retain(|edit| self.own_name_in(edit).is_none());
        // Nothing else finds a pair with a renaming, so those go first.
        edits.sort_by_key(|edit| (!matches!(edit.change, Change::Rename { .. }), edit.weight));
        edits
    }

    fn solved<M: Model<Residue>>(&self, values: &mut Fingerprints<M>) -> Solution {
        let root = values.draft.root;
        let mut solver = Solver { values, phrases: self.phrases, found: Solution::default() };
        solver.descend(root, self.target);
        let mut solution = solver.found;
        solution.edits.extend(looked_up(&solution.needs, &values.draft, self.phrases));
        solution
    }

    /// The edits that cannot be solved for and are right, at the nodes from position `after` on.
    fn tried<M: Model<Residue>>(
        &self,
        values: &mut Fingerprints<M>,
        unsolved: &[Id],
        reach: Reach,
        after: usize,
    ) -> Vec<Edit> {
        let mut is_unsolved = vec![false; values.draft.places.len()];
        unsolved.iter().for_each(|&id| is_unsolved[id] = true);
        let (root, mut right) = (values.draft.root, Vec::new());
        for position in after..values.draft.order.len() {
            let id = values.draft.order[position];
            let mut here = Candidates::new(&values.draft, self.phrases.lexicon, reach, id);
            if id == root {
                here.renamings();
            }
            if is_unsolved[id] {
                here.plain();
            }
            here.with_index();
            if reach == Reach::Far {
                here.regroupings();
                here.series_factors(self.phrases);
            }
            right.extend(
                here.edits.into_iter().filter(|edit| values.after(edit, root) == Some(self.target)),
            );
            if values.work.is_spent() {
                break;
            }
        }
        right
    }

    fn offer(&mut self, draft: &Draft, first: Option<(&Draft, &Edit)>, mut edits: Vec<Edit>) {
        // Writing the answer's own name would repair anything. A synonym may replace a symbol.
        let only_drops_minus = |edit: &Edit| match (draft.node(edit.at), &edit.change) {
            (Node::Neg(operand), Change::Replace(phrase)) => *phrase == draft.expr(*operand),
            _ => false,
        };
        edits.retain_mut(|edit| match (self.own_name_in(edit), &edit.change) {
            (None, _) => true,
            _ if only_drops_minus(edit) => true,
            (Some(1..), Change::Replace(Expr::Symbol(_))) if first.is_none() => {
                edit.weight += SYNONYM;
                matches!(draft.node(edit.at), Node::Symbol(_))
            }
            _ => false,
        });
        edits.sort_by_key(|edit| edit.weight);
        for edit in &edits {
            if self.shortlist.wants(edit.weight + first.map_or(0, |(_, first)| first.weight)) {
                let steps = first.into_iter().chain([(draft, edit)]);
                let steps = steps.map(|(draft, edit)| draft.step(edit)).collect();
                self.shortlist.consider((&draft.edited(edit).expr(draft.root)).into(), steps);
            }
        }
    }

    /// Which of `own_names` an edit writes, if any.
    fn own_name_in(&self, edit: &Edit) -> Option<usize> {
        let names = &self.phrases.lexicon.names;
        self.own_names.iter().position(|&own| match &edit.change {
            Change::Replace(phrase) | Change::Attach(_, _, phrase) => {
                mentions(phrase, names.symbols[own])
            }
            Change::Rename { new, both: false, .. } => *new == Named::Symbol(own),
            _ => false,
        })
    }
}

fn mentions(formula: &Expr, symbol: &str) -> bool {
    matches!(formula, Expr::Symbol(name) if &**name == symbol)
        || formula.children().any(|child| mentions(child, symbol))
}
