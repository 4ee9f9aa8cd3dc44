//! The audit that goes into the report.

use femtocheck_model::{Accounting, Effort, Verdict};
use femtocheck_prover::{Measurement, RightFormula, measure};
use serde::{Deserialize, Serialize};

use crate::audit::Proved;
use crate::claims::Claims;
use crate::numeric::Trials;
use crate::{Audit, Claim, Notation};

/// Everything that the report says about the paper's equations.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PaperAudit {
    /// The paper in the `published` accounting, with the notes and our `specified` forms.
    pub audit: Audit,
    /// How the checker fares on slips planted in every right formula, and on equivalent forms.
    pub measurement: Measurement,
}

/// Audits the paper and this project's own closed forms, and measures the checker on them.
pub fn run(effort: Effort, seed: u64) -> PaperAudit {
    let sessions = match effort {
        Effort::Quick => 100_000,
        Effort::Full => 2_000_000,
    };
    let trials = Trials::new(sessions, seed);
    let audited = |claims: &Claims, accounting| {
        let proved =
            Proved::new(claims, accounting).expect("the embedded claims are within the limits");
        proved.audit(&trials, &|| {})
    };
    let (paper, ours) = (Claims::paper(), Claims::specified());
    let mut audit = audited(&paper, Accounting::Published);
    audit.specified_forms = audited(&ours, Accounting::Specified).claims;
    let mut right = right_formulas(&audit.claims, Accounting::Published);
    right.extend(right_formulas(&audit.specified_forms, Accounting::Specified));
    PaperAudit { measurement: measure(&right, effort, seed), audit }
}

/// Every line that holds, and the smallest repair of every other.
fn right_formulas(claims: &[Claim], accounting: Accounting) -> Vec<RightFormula> {
    let lines =
        claims.iter().flat_map(|claim| claim.judgements().map(|line| (claim.quantity, line)));
    let right = lines.filter_map(|(quantity, line)| {
        let holds = line.verdicts[accounting] == Verdict::Holds;
        let text = if holds { &line.formula } else { line.repairs.first()? };
        let formula = Notation::Plain.read(text).expect("what was printed reads back");
        Some(RightFormula { quantity, formula, accounting })
    });
    right.collect()
}
