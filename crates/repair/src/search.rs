//! The order of the search: likely edits, then the other single edits, then pairs.

use std::ops::RangeInclusive;

use femtocheck_algebra::Work;
use femtocheck_algebra::editing::{
    Change, Edit, FAR, LIGHTEST, NEAR, Shortlist, Weight, are_alike, size,
};
use femtocheck_notation::Formula;

use crate::candidates::Candidates;
use crate::names::{Names, free_names};
use crate::phrases::{COMPOSITION, Phrasebook};
use crate::probe::Probe;
use crate::sites::sites;
use crate::solve::{Need, SOLVED, needs};

/// The most parts of the two formulas that edits may copy, and the most nodes in one.
const MOST_PARTS: usize = 60;
const LARGEST_PART: usize = 40;

/// No edit that is tried one by one is heavier.
const HEAVIEST_LISTED: Weight = FAR + 6;

/// The first edit of a pair, and the formula that it gives.
type First<'a> = Option<(&'a Edit, &'a Formula)>;

pub(crate) struct Search<'a, 's> {
    pub wrong: &'a Formula,
    pub right: &'a Formula,
    pub names: &'a Names,
    pub probe: Probe<'a>,
    pub shortlist: Shortlist<'s>,
}

/// The edits of a formula whose weights lie in a range, lightest first, and no more than `most`.
pub(crate) fn listed(
    formula: &Formula,
    names: &Names,
    parts: &[Formula],
    weights: RangeInclusive<Weight>,
    most: usize,
) -> Vec<Edit> {
    let sites = sites(formula);
    let each = sites.iter().flat_map(|site| Candidates::at(site, names, parts, weights.clone()));
    let mut edits: Vec<_> = each.take(most).collect();
    edits.sort_by_key(|edit| edit.weight);
    edits
}

impl Search<'_, '_> {
    /// Tries the likeliest edits, of those whose result `allows` accepts.
    pub fn likely(&mut self, allows: &dyn Fn(&Formula) -> bool) {
        let edits = self.listed(self.wrong, &[], LIGHTEST..=NEAR);
        self.try_all(None, edits, allows);
    }

    pub fn thorough(&mut self) {
        let any = &|_: &Formula| true;
        self.likely(any);
        if self.shortlist.lightest().is_some_and(|weight| weight <= NEAR) {
            return;
        }
        let parts = self.parts();
        let book = Phrasebook::new(self.names, &parts, &mut self.probe);
        let needs = self.within_share(|this| needs(this.wrong, &mut this.probe));
        let mut edits: Vec<_> =
            needs.iter().flat_map(|need| need.edits(&book, Phrasebook::find)).collect();
        edits.extend(self.listed(self.wrong, &parts, NEAR + 1..=HEAVIEST_LISTED));
        edits.sort_by_key(|edit| edit.weight);
        self.try_all(None, edits, any);
        if self.shortlist.lightest().is_none() {
            self.within_share(|this| this.compose(&needs, &book));
        }
        if self.shortlist.lightest().is_none_or(|weight| weight > 2 * LIGHTEST) {
            self.within_share(|this| this.pairs(&book));
        }
    }

    /// Lets a stage spend at most half of what is left, so that the later ones get their turn.
    fn within_share<T>(&mut self, stage: impl FnOnce(&mut Self) -> T) -> T {
        let kept = self.probe.work.left() / 2;
        self.probe.work = Work::new(kept);
        let result = stage(self);
        self.probe.work = Work::new(kept + self.probe.work.left());
        result
    }

    fn compose(&mut self, needs: &[Need], book: &Phrasebook) {
        let affordable =
            needs.iter().take_while(|_| self.probe.work.spend(40 * book.len()).is_ok());
        let mut edits: Vec<_> =
            affordable.flat_map(|need| need.edits(book, Phrasebook::compose)).collect();
        edits.retain(|edit| edit.weight <= SOLVED + 2 * COMPOSITION);
        edits.sort_by_key(|edit| edit.weight);
        self.try_all(None, edits, &|_| true);
    }

    /// Makes each likely edit, and tries the likely ones after it.
    fn pairs(&mut self, book: &Phrasebook) {
        let is_renaming =
            |edit: &Edit| matches!(edit.change, Change::Rename(..) | Change::Exchange(..));
        let mut firsts = self.listed(self.wrong, &[], LIGHTEST..=NEAR);
        // A renaming changes most, so it is the likeliest to hide a second slip.
        firsts.sort_by_key(|edit| (!matches!(edit.change, Change::Exchange(..)), edit.weight));
        for first in &firsts {
            if self.probe.is_spent() {
                return;
            }
            let is_wanted =
                self.shortlist.wants(first.weight + LIGHTEST) && !self.writes_the_answer(first);
            let Some(draft) = first.applied_to(self.wrong).filter(|_| is_wanted) else { continue };
            self.probe.remember(&draft);
            let mut edits = self.listed(&draft, &[], LIGHTEST..=NEAR);
            edits.retain(|edit| !is_renaming(edit) && (is_renaming(first) || edit.at >= first.at));
            if matches!(first.change, Change::Exchange(..)) {
                let needs = self.within_share(|this| needs(&draft, &mut this.probe));
                edits.extend(needs.iter().flat_map(|need| need.edits(book, Phrasebook::find)));
            }
            self.try_all(Some((first, &draft)), edits, &|_| true);
        }
    }

    fn listed(
        &mut self,
        formula: &Formula,
        parts: &[Formula],
        weights: RangeInclusive<Weight>,
    ) -> Vec<Edit> {
        // No more are listed than the budget could try.
        let most = self.probe.work.left() as usize / (8 * size(formula));
        let edits = listed(formula, self.names, parts, weights, most);
        if self.probe.work.spend(20 * edits.len()).is_ok() { edits } else { Vec::new() }
    }

    /// Proves the edits that the probe passes, a weight at a time and the closest first.
    fn try_all(&mut self, first: First, edits: Vec<Edit>, allows: &dyn Fn(&Formula) -> bool) {
        let (spent, draft) = first.map_or((0, self.wrong), |(edit, draft)| (edit.weight, draft));
        for equals in edits.chunk_by(|a, b| a.weight == b.weight) {
            // Once there is a repair, heavier ones are not worth the search.
            let weight = spent + equals[0].weight;
            if !self.shortlist.wants(weight)
                || self.shortlist.lightest().is_some_and(|it| it < weight)
            {
                continue;
            }
            let mut passed = Vec::new();
            for edit in equals {
                if self.probe.work.spend(4 * size(draft)).is_err() {
                    break;
                }
                let formula =
                    edit.applied_to(draft).filter(|it| !self.writes_the_answer(edit) && allows(it));
                passed.extend(
                    formula.and_then(|formula| Some((self.probe.misfit(&formula)?, edit, formula))),
                );
            }
            // Misfits that differ by rounding alone keep their order.
            passed.sort_by_key(|it| (20.0 * it.0) as u32);
            for (_, edit, formula) in passed {
                let earlier = first.map(|(first, _)| (self.wrong.clone(), first.clone()));
                self.shortlist.consider(
                    formula,
                    earlier.into_iter().chain([(draft.clone(), edit.clone())]).collect(),
                );
            }
        }
    }

    /// Writing the right formula itself would repair anything.
    fn writes_the_answer(&self, edit: &Edit) -> bool {
        let own = if let Formula::Symbol(name) = self.right { Some(name) } else { None };
        let is_new = |name| !free_names(self.wrong).iter().any(|it| it.0 == name);
        match (&edit.change, own) {
            (Change::Rename(_, new), _) => Some(new) == own,
            (Change::Replace(new) | Change::Term(_, new) | Change::Factor(_, new), Some(own)) => {
                free_names(new).iter().any(|it| it.0 == own) && is_new(own)
            }
            (Change::Term(_, new) | Change::Factor(_, new), None) => {
                size(new) > 1 && are_alike(new, self.right)
            }
            _ => false,
        }
    }

    /// The distinct parts of both formulas, smallest first.
    fn parts(&self) -> Vec<Formula> {
        let mut parts = Vec::new();
        for formula in [self.wrong, self.right] {
            formula.walk(|path, node| {
                let is_usable = !path.is_empty()
                    && parts.len() < 4 * MOST_PARTS
                    && (2..=LARGEST_PART).contains(&size(node));
                if is_usable && !parts.contains(node) {
                    parts.push(node.clone());
                }
            });
        }
        parts.sort_by_key(size);
        parts.truncate(MOST_PARTS);
        parts
    }
}
