//! A file of claims: every line judged by itself, and then the links between them.

use femtocheck_model::{Accounting, Verdict};
use rayon::prelude::*;

use crate::claims::{Claims, Stated, Step};
use crate::consequence::Carriers;
use crate::error::Error;
use crate::judge::{Proof, judge, prove};
use crate::numeric::Trials;
use crate::{Audit, Claim, Line, Turn, UncheckedLine, citations, latex_name};

/// The sessions simulated in each scenario for a file, and their seed.
const SESSIONS: u64 = 400_000;
const SEED: u64 = 1;

/// Judges every line of every claim in both accountings. Repairs, `steps` and `inherits` refer to
/// `accounting`. `progress` is called once for each claim done.
///
/// # Errors
/// A division by something identically zero, or a formula past the limits of exact arithmetic.
pub fn audit(
    claims: &Claims,
    accounting: Accounting,
    progress: &(dyn Fn() + Sync),
) -> Result<Audit, Error> {
    Ok(Proved::new(claims, accounting)?.audit(&Trials::new(SESSIONS, SEED), progress))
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
            let proofs = claim.formulas().map(|formula| {
                prove(claim.quantity, &formula.tree, accounting)
                    .map_err(|error| error.at_line(formula.line).in_claim(&claim.id))
            });
            proofs.collect()
        };
        Ok(Self {
            claims,
            accounting,
            proofs: claims.stated.iter().map(prove).collect::<Result<_, _>>()?,
        })
    }

    pub fn audit(&self, trials: &Trials, progress: &(dyn Fn() + Sync)) -> Audit {
        let (stated, accounting) = (&self.claims.stated, self.accounting);
        let each = stated.par_iter().zip(&self.proofs).with_max_len(1);
        let judged = each.map(|(claim, proofs)| derivation(claim, proofs, accounting, trials));
        let mut claims: Vec<_> = judged.inspect(|_| progress()).collect();
        citations::link(&mut claims, stated, accounting);
        add_consequences(&mut claims, stated);
        Audit {
            accounting,
            claims,
            notes: self.claims.notes.clone(),
            specified_forms: Vec::new(),
            scenarios: trials.each.iter().map(|trial| trial.setting.scenario).collect(),
            sessions: trials.sessions,
        }
    }
}

fn derivation(claim: &Stated, proofs: &[Proof], accounting: Accounting, trials: &Trials) -> Claim {
    let mut unchecked = Vec::new();
    let mut formulas = Vec::new();
    for (number, step) in (1..).zip(&claim.steps) {
        match step {
            Step::Formula(formula) => formulas.push((number, formula)),
            Step::Unchecked(why) => unchecked.push(UncheckedLine { number, reason: why.clone() }),
        }
    }
    formulas.push((claim.steps.len() + 1, &claim.formula));
    let turns = turns(proofs.iter().map(|proof| proof[accounting].0));
    let lines =
        formulas.into_iter().zip(proofs).zip(turns).map(|(((number, formula), proof), turn)| {
            Line {
                number,
                turn,
                judgement: judge(claim.quantity, &formula.tree, proof, accounting, trials),
            }
        });
    let mut lines: Vec<_> = lines.collect();
    let Line { turn, judgement, .. } = lines.pop().expect("every claim has a last line");
    Claim {
        id: claim.id.clone(),
        quantity: claim.quantity,
        left_latex: latex_name(claim.quantity).to_owned(),
        definition: claim.definition,
        judgement,
        turn,
        steps: lines.iter().map(|line| line.judgement.verdicts[accounting]).collect(),
        lines,
        unchecked,
        inherits: Vec::new(),
        inherited_by: Vec::new(),
        consequence: None,
    }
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
