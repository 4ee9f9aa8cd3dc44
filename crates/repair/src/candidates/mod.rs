//! Lists the edits that are tried one by one.

mod additions;
mod leaves;
mod structure;

use std::ops::RangeInclusive;

use femtocheck_algebra::editing::{Change, Edit, FAR, LIGHTEST, Weight};
use femtocheck_notation::{Formula, Name, Path};

use crate::names::{Kind, Names, free_names};
use crate::sites::Site;

/// Larger nodes are not rewritten as a whole.
const LARGEST_REWRITTEN: usize = 120;

/// Collects the edits at one node whose weights lie in a range.
pub(crate) struct Candidates<'a> {
    names: &'a Names,
    /// The parts of both formulas that an edit may copy.
    parts: &'a [Formula],
    site: &'a Site<'a>,
    weights: RangeInclusive<Weight>,
    edits: Vec<Edit>,
}

impl<'a> Candidates<'a> {
    pub fn at(
        site: &'a Site<'a>,
        names: &'a Names,
        parts: &'a [Formula],
        weights: RangeInclusive<Weight>,
    ) -> Vec<Edit> {
        let mut all = Self { names, parts, site, weights, edits: Vec::new() };
        if site.path.is_empty() {
            all.renamings();
        }
        all.other_leaves();
        all.other_structures();
        all.additions();
        all.edits
    }

    fn wants(&self, weight: Weight) -> bool {
        self.weights.contains(&weight)
    }

    fn offer(&mut self, weight: Weight, change: impl FnOnce() -> Change) {
        if self.wants(weight) {
            self.edits.push(Edit::new(self.site.path.clone(), change(), weight));
        }
    }

    fn replace(&mut self, weight: Weight, new: impl FnOnce() -> Formula) {
        let is_wanted = self.wants(weight) && self.site.size <= LARGEST_REWRITTEN;
        if let Some(new) = is_wanted.then(new).filter(|new| new != self.site.node) {
            self.offer(weight, || Change::Replace(new));
        }
    }

    /// Two names exchanged, or one replaced, wherever they stand.
    fn renamings(&mut self) {
        let uses = free_names(self.site.node);
        let count = |name: &Name| uses.iter().filter(|it| it.0 == name).count();
        let entries = &self.names.entries;
        for (position, old) in entries.iter().enumerate().filter(|it| count(&it.1.name) > 0) {
            for (other, new) in entries.iter().enumerate() {
                let is_constant =
                    |kind| matches!(kind, Kind::Parameter(_) | Kind::Value | Kind::Opaque);
                let weight = match new.kind == old.kind {
                    true if new.is_used || new.kind != Kind::Value => LIGHTEST + 1,
                    true => FAR + 1,
                    false if new.is_used && is_constant(new.kind) && is_constant(old.kind) => {
                        FAR + 1
                    }
                    false => continue,
                };
                let (a, b) = (old.name.clone(), new.name.clone());
                let mut changes = Vec::new();
                if other > position && count(&b) > 0 {
                    changes.push(Change::Exchange(a.clone(), b.clone()));
                }
                if other != position && count(&a) > 1 {
                    changes.push(Change::Rename(a, b));
                }
                let wanted = changes.into_iter().filter(|_| self.weights.contains(&weight));
                self.edits.extend(wanted.map(|change| Edit::new(Path::new(), change, weight)));
            }
        }
    }
}
