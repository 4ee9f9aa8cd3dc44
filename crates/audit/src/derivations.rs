//! The seven quantities that have a definition, derived from it.

use femtocheck_model::Accounting;
use femtocheck_notation::Formula;

use crate::evidence::Trials;
use crate::judge::{Proof, judge};
use crate::spellings::latex;
use crate::{Derivation, Typeset};

/// None of the seven depends on the accounting.
pub(crate) fn derivations(trials: &Trials) -> Vec<Derivation> {
    let each = femtocheck_prover::derivations().into_iter().map(|it| {
        let proof = Proof::from_fn(|_| (it.verdict, String::new()));
        let (judgement, checks) =
            judge(it.quantity, &it.definition, &proof, Accounting::Published, trials);
        Derivation {
            quantity: it.quantity,
            definition: typeset(&it.definition),
            derived: typeset(&it.derived),
            closed: typeset(&it.closed),
            verdict: it.verdict,
            checks,
            conflict: judgement.conflict,
        }
    });
    each.collect()
}

fn typeset(formula: &Formula) -> Typeset {
    Typeset { formula: formula.to_string(), latex: latex(formula, &[]) }
}
