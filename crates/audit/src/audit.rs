//! A file of claims: every line judged by itself, and then the links between them.

use femtocheck_model::{Accounting, Verdict};
use rayon::prelude::*;
use serde::Serialize;

use crate::claims::{Claims, Stated, Step};
use crate::consequence::Carriers;
use crate::error::Error;
use crate::evidence::Trials;
use crate::judge::{Proof, judge, prove};
use crate::{
    Audit, Claim, Judgement, Line, LineChecks, Turn, UncheckedLine, citations, latex_name,
};

/// The sessions simulated in each scenario for a file, and their seed.
const SESSIONS: u64 = 400_000;
const SEED: u64 = 1;

/// An [`Audit`], with how its lines were read and evaluated.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FullAudit {
    /// The verdicts.
    #[serde(flatten)]
    pub audit: Audit,
    /// The lines that have an integral, a probability or a mean, evaluated as they stand.
    pub line_checks: Vec<LineChecks>,
    /// The lines that were written in LaTeX.
    pub latex_lines: Vec<LatexLine>,
}

/// How a line of LaTeX was read.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LatexLine {
    /// The id of its claim.
    pub claim: String,
    /// Its place among the claim's lines, from 1.
    pub line: usize,
    /// The text in the file.
    pub source: String,
    /// The formula that was judged, in the plain notation.
    pub read_as: String,
}

/// Judges every line of every claim in both accountings. Repairs, `steps` and `inherits` refer to
/// `accounting`. `progress` is called once for each claim done.
///
/// # Errors
/// Every line that is bad input, such as a division by something identically zero, or a formula
/// past the limits of exact arithmetic.
pub fn audit(
    claims: &Claims,
    accounting: Accounting,
    progress: &(dyn Fn() + Sync),
) -> Result<Audit, Error> {
    audit_in_full(claims, accounting, progress).map(|full| full.audit)
}

/// Like [`audit`], with more of the evidence.
///
/// # Errors
/// As for [`audit`].
pub fn audit_in_full(
    claims: &Claims,
    accounting: Accounting,
    progress: &(dyn Fn() + Sync),
) -> Result<FullAudit, Error> {
    let proved = Proved::new(claims, accounting)?;
    Ok(proved.audit(&Trials::new(claims.formulas(), SESSIONS, SEED), progress))
}

/// Claims with the proof of each line. Bad input shows here, before any slow search.
pub(crate) struct Proved<'a> {
    claims: &'a Claims,
    accounting: Accounting,
    proofs: Vec<Vec<Proof>>,
}

impl<'a> Proved<'a> {
    pub fn new(claims: &'a Claims, accounting: Accounting) -> Result<Self, Error> {
        let prove = |claim: &Stated| {
            Error::gather(claim.numbered().map(|(_, formula)| {
                prove(claim.quantity, &formula.tree, accounting)
                    .map_err(|error| error.at_line(formula.line).in_claim(&claim.id))
            }))
        };
        let proofs: Vec<_> = claims.stated.par_iter().map(prove).collect();
        Ok(Self { claims, accounting, proofs: Error::gather(proofs)? })
    }

    pub fn audit(&self, trials: &Trials, progress: &(dyn Fn() + Sync)) -> FullAudit {
        let (stated, accounting) = (&self.claims.stated, self.accounting);
        let each = stated.par_iter().zip(&self.proofs).with_max_len(1);
        let judged = each.map(|(claim, proofs)| judged(claim, proofs, accounting, trials));
        let (mut claims, checks): (Vec<_>, Vec<_>) = judged.inspect(|_| progress()).unzip();
        citations::link(&mut claims, stated, accounting);
        add_consequences(&mut claims, stated);
        let audit = Audit {
            accounting,
            claims,
            notes: self.claims.notes.clone(),
            specified_forms: Vec::new(),
            scenarios: trials.each.iter().map(|trial| trial.setting.scenario()).collect(),
            sessions: trials.sessions,
        };
        let latex_lines = stated.iter().flat_map(latex_lines).collect();
        FullAudit { audit, line_checks: checks.concat(), latex_lines }
    }
}

fn judged(
    claim: &Stated,
    proofs: &[Proof],
    accounting: Accounting,
    trials: &Trials,
) -> (Claim, Vec<LineChecks>) {
    let (mut judgements, mut line_checks) = (Vec::new(), Vec::new());
    for ((line, formula), proof) in claim.numbered().zip(proofs) {
        let (judgement, checks) = judge(claim.quantity, &formula.tree, proof, accounting, trials);
        judgements.push((line, judgement));
        if !checks.is_empty() {
            line_checks.push(LineChecks { claim: claim.id.clone(), line, checks });
        }
    }
    let unchecked = (1..).zip(&claim.steps).filter_map(|(number, step)| match step {
        Step::Formula(_) => None,
        Step::Unchecked(why) => Some(UncheckedLine { number, reason: why.clone() }),
    });
    let mut lines = lines(judgements, accounting);
    let Line { turn, judgement, .. } = lines.pop().expect("every claim has a last line");
    let judged = Claim {
        id: claim.id.clone(),
        quantity: claim.quantity,
        left_latex: claim.left.as_deref().unwrap_or(latex_name(claim.quantity)).to_owned(),
        definition: claim.definition,
        judgement,
        turn,
        steps: lines.iter().map(|line| line.judgement.verdicts[accounting]).collect(),
        lines,
        unchecked: unchecked.collect(),
        inherits: Vec::new(),
        inherited_by: Vec::new(),
        consequence: None,
    };
    (judged, line_checks)
}

fn latex_lines(claim: &Stated) -> impl Iterator<Item = LatexLine> {
    claim.numbered().filter_map(|(line, formula)| {
        let source = formula.latex.clone()?;
        Some(LatexLine { claim: claim.id.clone(), line, source, read_as: formula.tree.to_string() })
    })
}

/// Numbered judgements as the lines of one derivation.
pub(crate) fn lines(judgements: Vec<(usize, Judgement)>, accounting: Accounting) -> Vec<Line> {
    let turns: Vec<_> = turns(judgements.iter().map(|(_, it)| it.verdicts[accounting])).collect();
    let both = judgements.into_iter().zip(turns);
    both.map(|((number, judgement), turn)| Line { number, turn, judgement }).collect()
}

/// An inconclusive line neither starts a slip nor ends one.
fn turns(verdicts: impl Iterator<Item = Verdict>) -> impl Iterator<Item = Option<Turn>> {
    verdicts.scan(false, |is_slipping, verdict| {
        let turn = match (*is_slipping, verdict) {
            (false, Verdict::Refuted) => Some(Turn::Enters),
            (true, Verdict::Holds) => Some(Turn::Vanishes),
            _ => None,
        };
        *is_slipping ^= turn.is_some();
        Some(turn)
    })
}

/// Table II follows `published`, whichever accounting is audited.
fn add_consequences(claims: &mut [Claim], stated: &[Stated]) {
    let verdict = |claim: &Claim| claim.judgement.verdicts.published;
    let holding = stated.iter().zip(&*claims).filter(|(_, claim)| verdict(claim) == Verdict::Holds);
    let carriers = Carriers::new(holding.map(|(stated, _)| stated));
    claims.par_iter_mut().zip(stated).for_each(|(claim, slip)| {
        if verdict(claim) == Verdict::Refuted {
            claim.consequence = carriers.consequence(slip);
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_enters_once_and_vanishes_once() {
        use Verdict::*;
        let found: Vec<_> =
            turns([Holds, Refuted, Refuted, Inconclusive, Holds, Holds].into_iter()).collect();
        assert_eq!(found, [None, Some(Turn::Enters), None, None, Some(Turn::Vanishes), None]);
    }
}
