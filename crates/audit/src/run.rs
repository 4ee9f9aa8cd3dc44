//! The audit that goes into the report.

use femtocheck_model::{Accounting, Effort};
use serde::{Deserialize, Serialize};

use crate::Audit;
use crate::audit::Proved;
use crate::claims::Claims;
use crate::numeric::Trials;

/// Everything that the report says about the paper's equations.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PaperAudit {
    /// The paper in the `published` accounting, with the notes and our `specified` forms.
    pub audit: Audit,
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
    PaperAudit { audit }
}
