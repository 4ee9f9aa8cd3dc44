//! Gives a faulty step its repairs, as edits of the author's source.

use femtocheck_notation::Formula;

use super::doubts::Pair;
use super::engine::{Engine, Outcome};

use crate::repair::{Habits, rewrite};
use crate::{Step, Verdict};

/// `origin` is the earliest member that is proved equal to the left one. The left member is
/// repaired only if the right one cannot be, since a derivation is read from the top.
pub(super) fn add_repairs(
    engine: &mut Engine,
    habits: &Habits,
    pair: &Pair,
    (origin, left_may_be_wrong): (&Formula, bool),
    step: &mut Step,
) {
    let [left, right] = pair.formulas;
    let is_wrong = step.verdict == Verdict::Refuted || step.counterexample.is_some();
    // To change a lone name or probability would be to make another claim, not to mend this one.
    let is_subject =
        matches!(left, Formula::Symbol(_) | Formula::Call(..) | Formula::Statistic(..));
    let mut choices = vec![(pair.right, right, [left, origin])];
    choices.extend((left_may_be_wrong && !is_subject).then_some((pair.left, left, [right, right])));
    for (at, wrong, [target, origin]) in choices {
        let (member, mut rewritten) = (&pair.chain.members[at], Vec::new());
        let repairs = engine.repairs(wrong, target, origin, is_wrong);
        for repaired in repairs {
            let mut is_right =
                |formula: &Formula| engine.decide(target, formula).outcome == Outcome::Equal;
            rewritten.extend(rewrite(habits, member, &repaired, &mut is_right));
        }
        let Some(first) = rewritten.first() else { continue };
        step.edits.clone_from(&first.edits);
        step.expanded.repaired = Some(first.expanded.clone());
        for latex in rewritten.into_iter().map(|it| it.latex) {
            if !step.repairs.contains(&latex) {
                step.repairs.push(latex);
            }
        }
        return;
    }
}
