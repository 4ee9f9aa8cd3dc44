//! Keeps the lightest repairs, each of them proved.

use femtocheck_notation::{Expr, Op, Sign};

use super::Repair;
use super::draft::Draft;
use super::edit::{Edit, Weight};
use super::marks::differences;

/// A repair is listed only if it is at most this much heavier than the lightest.
const WINDOW: Weight = 2;

/// What each piece of [`clutter`] that a repair leaves adds to its weight.
const CLUTTER: Weight = 3;

const MAX_REPAIRS: usize = 5;

/// A candidate with the right fingerprint nearly always holds, so few proofs are ever needed.
const MAX_PROOFS: usize = 40;

pub(super) struct Shortlist<'a, P> {
    original: &'a Expr,
    prove: P,
    /// Lightest first.
    repairs: Vec<(Weight, Repair)>,
    failed: Vec<Expr>,
    proofs: usize,
}

impl<'a, P: FnMut(&Expr) -> bool> Shortlist<'a, P> {
    pub fn new(original: &'a Expr, prove: P) -> Self {
        Self { original, prove, repairs: Vec::new(), failed: Vec::new(), proofs: 0 }
    }

    pub fn lightest(&self) -> Option<Weight> {
        self.repairs.first().map(|(weight, _)| *weight)
    }

    /// Whether a repair of this weight would be listed.
    pub fn wants(&self, weight: Weight) -> bool {
        let in_window = self.lightest().is_none_or(|lightest| weight <= lightest + WINDOW);
        let has_room = self.repairs.get(MAX_REPAIRS - 1).is_none_or(|last| weight < last.0);
        in_window && has_room && self.proofs < MAX_PROOFS
    }

    /// Lists `edit` of `draft`, if it is light enough and provably right. `first` is the edit that
    /// made the draft, with what it was applied to.
    pub fn consider(&mut self, first: Option<(&Draft, &Edit)>, draft: &Draft, edit: &Edit) {
        let weight = edit.weight + first.map_or(0, |(_, first)| first.weight);
        if !self.wants(weight) {
            return;
        }
        let formula = draft.edited(edit).expr(draft.root);
        let weight = weight + CLUTTER * clutter(&formula).saturating_sub(clutter(self.original));
        if !self.wants(weight) || hides_an_index(&formula, &mut Vec::new()) {
            return;
        }
        match self.repairs.iter().position(|(_, repair)| repair.formula == formula) {
            Some(listed) if self.repairs[listed].0 <= weight => return,
            Some(listed) => drop(self.repairs.remove(listed)),
            None if self.failed.contains(&formula) => return,
            None => {
                self.proofs += 1;
                if !(self.prove)(&formula) {
                    return self.failed.push(formula);
                }
            }
        }
        let steps = first.into_iter().chain([(draft, edit)]);
        let edits = steps.map(|(draft, edit)| draft.words(edit)).collect();
        let [before, after] = differences(self.original, &formula);
        let position = self.repairs.partition_point(|(other, repair)| {
            (*other, size(&repair.formula)) <= (weight, size(&formula))
        });
        self.repairs.insert(position, (weight, Repair { formula, edits, before, after }));
        let heaviest = self.repairs[0].0 + WINDOW;
        self.repairs.retain(|(weight, _)| *weight <= heaviest);
        self.repairs.truncate(MAX_REPAIRS);
    }

    pub fn into_repairs(self) -> Vec<Repair> {
        self.repairs.into_iter().map(|(_, repair)| repair).collect()
    }
}

fn size(formula: &Expr) -> usize {
    1 + formula.children().map(size).sum::<usize>()
}

/// Whether a sum lies inside another of the same index, which the notation cannot read.
fn hides_an_index<'a>(formula: &'a Expr, indices: &mut Vec<&'a str>) -> bool {
    let Expr::Sum(sum) = formula else {
        return formula.children().any(|child| hides_an_index(child, indices));
    };
    let mut limits = formula.children().skip(1);
    if indices.contains(&&*sum.index) || limits.any(|limit| hides_an_index(limit, indices)) {
        return true;
    }
    indices.push(&sum.index);
    let found = hides_an_index(&sum.body, indices);
    indices.pop();
    found
}

/// Counts what a person would not have written: `x*1`, `1^n`, `x^(-2)`, `-a + b` or `a - a`.
fn clutter(formula: &Expr) -> Weight {
    let is_one = |part: &Expr| matches!(part, Expr::Number(number) if number.to_u64() == Some(1));
    let here = match formula {
        Expr::Mul(factors) => {
            let is_reciprocal = factors.get(1).is_some_and(|second| second.0 == Op::Over);
            factors.iter().skip(is_reciprocal.into()).any(|(_, factor)| is_one(factor))
        }
        Expr::Pow(base, _) => is_one(base),
        Expr::Neg(_) => true,
        Expr::Add(terms) => {
            let cancel = |pair: &[(Sign, Expr)]| pair[0].0 != pair[1].0 && pair[0].1 == pair[1].1;
            terms.first().is_some_and(|first| first.0 == Sign::Minus)
                || terms.windows(2).any(cancel)
        }
        _ => false,
    };
    Weight::from(here) + formula.children().map(clutter).sum::<Weight>()
}
