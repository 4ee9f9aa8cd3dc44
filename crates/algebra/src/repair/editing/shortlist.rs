//! Keeps the lightest repairs, each of them proved.

use femtocheck_notation::{Builtin, Formula, Name, Op, Path, Sign};

use super::edit::{Edit, Weight};
use super::likeness::{are_alike, keep_order, size};
use super::marks::differences;
use super::words::words;

/// A repair is listed only if it is at most this much heavier than the lightest.
const WINDOW: Weight = 2;

/// What each piece of [`clutter`] that a repair leaves adds to its weight.
const CLUTTER: Weight = 3;

const MAX_REPAIRS: usize = 5;

/// A formula that is provably right, one or two edits from a wrong one.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct FormulaRepair {
    /// The repaired formula.
    pub formula: Formula,
    /// Each edit as an instruction, in the order in which they apply.
    pub edits: Vec<String>,
    /// The nodes of the wrong formula that change or go. Empty if the repair only adds.
    pub before: Vec<Path>,
    /// The nodes of the repaired formula that are changed or new. Empty if it only drops.
    pub after: Vec<Path>,
    /// How unlikely the slips are that it undoes.
    pub weight: Weight,
    /// Each edit, after the formula that it applies to.
    steps: Vec<(Formula, Edit)>,
}

impl FormulaRepair {
    /// [`edits`](Self::edits), with each part of the formula as `write` gives it.
    pub fn edits_in(&self, write: &dyn Fn(&Formula) -> String) -> Vec<String> {
        self.steps.iter().map(|(formula, edit)| words(edit, formula, write)).collect()
    }
}

/// The best repairs of one formula so far.
pub struct Shortlist<'a> {
    original: &'a Formula,
    prove: &'a mut dyn FnMut(&Formula) -> bool,
    /// Lightest first.
    repairs: Vec<FormulaRepair>,
    failed: Vec<Formula>,
    proofs_left: usize,
}

impl<'a> Shortlist<'a> {
    /// An empty list. It takes only what `prove` accepts, and asks at most `proofs` times.
    pub fn new(
        original: &'a Formula,
        prove: &'a mut dyn FnMut(&Formula) -> bool,
        proofs: usize,
    ) -> Self {
        Self { original, prove, repairs: Vec::new(), failed: Vec::new(), proofs_left: proofs }
    }

    /// The weight of the best repair.
    pub fn lightest(&self) -> Option<Weight> {
        self.repairs.first().map(|repair| repair.weight)
    }

    /// Whether a repair of this weight would be listed.
    pub fn wants(&self, weight: Weight) -> bool {
        let in_window = self.lightest().is_none_or(|lightest| weight <= lightest + WINDOW);
        let has_room = self.repairs.get(MAX_REPAIRS - 1).is_none_or(|last| weight < last.weight);
        in_window && has_room && self.proofs_left > 0
    }

    /// Lists `formula`, if it is light enough and provably right. `steps` are the edits that make
    /// it, each after the formula that it applies to.
    pub fn consider(&mut self, mut formula: Formula, steps: Vec<(Formula, Edit)>) {
        let weight = steps.iter().map(|(_, edit)| edit.weight).sum::<Weight>()
            + CLUTTER * clutter(&formula).saturating_sub(clutter(self.original));
        let hides = |formula| hides_a_variable(formula, &mut Vec::new());
        if !self.wants(weight) || hides(&formula) && !hides(self.original) {
            return;
        }
        keep_order(self.original, &mut formula);
        match self.repairs.iter().position(|repair| are_alike(&repair.formula, &formula)) {
            Some(listed) if self.repairs[listed].weight <= weight => return,
            Some(listed) if self.repairs[listed].formula == formula => {
                self.repairs.remove(listed);
            }
            _ if self.failed.contains(&formula) => return,
            listed => {
                self.proofs_left -= 1;
                if !(self.prove)(&formula) {
                    return self.failed.push(formula);
                }
                if let Some(listed) = listed {
                    self.repairs.remove(listed);
                }
            }
        }
        let [before, after] = differences(self.original, &formula);
        let position = self.repairs.partition_point(|other| {
            (other.weight, size(&other.formula)) <= (weight, size(&formula))
        });
        let mut repair = FormulaRepair { formula, edits: Vec::new(), before, after, weight, steps };
        repair.edits = repair.edits_in(&Formula::to_string);
        self.repairs.insert(position, repair);
        let heaviest = self.repairs[0].weight + WINDOW;
        self.repairs.retain(|repair| repair.weight <= heaviest);
        self.repairs.truncate(MAX_REPAIRS);
    }

    /// Up to five repairs, lightest first.
    pub fn into_repairs(self) -> Vec<FormulaRepair> {
        self.repairs
    }
}

/// Whether a sum or integral lies inside another over the same name, which cannot be read.
fn hides_a_variable<'a>(formula: &'a Formula, bound: &mut Vec<&'a Name>) -> bool {
    let Formula::Ranged(ranged) = formula else {
        return formula.children().into_iter().any(|child| hides_a_variable(child, bound));
    };
    let mut limits = [&ranged.from, &ranged.to].into_iter();
    if bound.contains(&&ranged.variable) || limits.any(|limit| hides_a_variable(limit, bound)) {
        return true;
    }
    bound.push(&ranged.variable);
    let found = hides_a_variable(&ranged.body, bound);
    bound.pop();
    found
}

fn has_a_derivative(formula: &Formula) -> bool {
    matches!(formula, Formula::Derived(..) | Formula::Derivative(..))
        || formula.children().into_iter().any(has_a_derivative)
}

/// Counts what a person would not have written: `x*1`, `1^n`, `x^(-2)`, `-a + b` or `a - a`.
fn clutter(formula: &Formula) -> Weight {
    let is =
        |part: &Formula, value| matches!(part, Formula::Number(it) if it.to_u64() == Some(value));
    let here = match formula {
        Formula::Apply(Builtin::Exp, of) if let [Formula::Neg(rate)] = &of[..] => {
            return clutter(rate);
        }
        Formula::Mul(factors) => {
            let is_reciprocal = factors.get(1).is_some_and(|second| second.0 == Op::Over);
            factors.iter().skip(is_reciprocal.into()).any(|(_, factor)| is(factor, 1))
        }
        Formula::Pow(base, exponent) => is(base, 1) || is(exponent, 0) || is(exponent, 1),
        // A transform falls, so its derivative usually has a minus before it.
        Formula::Neg(operand) => !has_a_derivative(operand),
        Formula::All(events) => (1..events.len()).any(|at| events[..at].contains(&events[at])),
        Formula::Add(terms) => {
            let cancel =
                |pair: &[(Sign, Formula)]| pair[0].0 != pair[1].0 && pair[0].1 == pair[1].1;
            terms.first().is_some_and(|first| first.0 == Sign::Minus)
                || terms.windows(2).any(cancel)
                || terms.iter().any(|(_, term)| is(term, 0))
        }
        _ => false,
    };
    Weight::from(here) + formula.children().into_iter().map(clutter).sum::<Weight>()
}
