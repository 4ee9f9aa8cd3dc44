//! The audit that goes into the report.

use femtocheck_model::{Accounting, Effort, Verdict};
use femtocheck_prover::{Measurement, RightLine, measure_lines};
use serde::{Deserialize, Serialize};

use crate::audit::Proved;
use crate::claims::Claims;
use crate::derivations::derivations;
use crate::evidence::Trials;
use crate::{Audit, Claim, Derivation, FullAudit, LineChecks, Notation};

/// Everything that the report says about the paper's equations.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PaperAudit {
    /// The paper in the `published` accounting, with the notes and our `specified` forms.
    pub audit: Audit,
    /// How the checker fares on slips planted in every right formula, and on equivalent forms.
    pub measurement: Measurement,
    /// The paper's integrals, probabilities and means, evaluated as they stand.
    #[serde(default)]
    pub line_checks: Vec<LineChecks>,
    /// α, β, τ, σ, ξ, φ and ρ, derived from their definitions.
    #[serde(default)]
    pub derivations: Vec<Derivation>,
}

/// Audits the paper and this project's own closed forms, and measures the checker on them.
pub fn run(effort: Effort, seed: u64) -> PaperAudit {
    let sessions = match effort {
        Effort::Quick => 100_000,
        Effort::Full => 2_000_000,
    };
    let (paper, ours) = (Claims::paper(), Claims::specified());
    let trials = Trials::new(paper.formulas().chain(ours.formulas()), sessions, seed);
    let audited = |claims: &Claims, accounting| {
        let proved =
            Proved::new(claims, accounting).expect("the embedded claims are within the limits");
        proved.audit(&trials, &|| {})
    };
    let FullAudit { mut audit, line_checks, .. } = audited(&paper, Accounting::Published);
    audit.specified_forms = audited(&ours, Accounting::Specified).audit.claims;
    let mut right = right_formulas(&audit.claims, Accounting::Published);
    right.extend(right_formulas(&audit.specified_forms, Accounting::Specified));
    let measurement = measure_lines(&right, effort, seed);
    PaperAudit { audit, measurement, line_checks, derivations: derivations(&trials) }
}

/// Every line that holds, and the smallest repair of every other that has one.
fn right_formulas(claims: &[Claim], accounting: Accounting) -> Vec<RightLine> {
    let lines =
        claims.iter().flat_map(|claim| claim.judgements().map(|line| (claim.quantity, line)));
    let right = lines.filter_map(|(quantity, line)| {
        let holds = line.verdicts[accounting] == Verdict::Holds;
        let text = if holds { &line.formula } else { line.repairs.first()? };
        let formula = Notation::Plain.read_formula(text).expect("what was printed reads back");
        Some(RightLine::new(quantity, formula, accounting))
    });
    right.collect()
}
