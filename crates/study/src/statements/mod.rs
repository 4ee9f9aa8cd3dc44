//! Tests the statements of the paper's prose.

mod claim;
mod evidence;
mod grid;
mod measure;
mod proof;
mod region;
mod summary;
mod trend;

use femtocheck_model::{Accounting, ByAccounting, Scenario};
use rayon::prelude::*;

use self::claim::{Claim, Claims, Stance};
use self::grid::{Axis, Grid, Setting};
use self::measure::Bench;
use self::proof::Forms;
use self::region::region;
use self::summary::summary;
use crate::error::Result;
use crate::paper::{Paper, read};
use crate::{Counterexample, Judgement, Proof, Standing, Statement, Untested};

pub(crate) const STATEMENTS: &str = include_str!("../../data/statements.toml");
pub(crate) const FORMS: &str = include_str!("../../data/forms.toml");

/// Judges the text of a statements file, with the help of a file of forms.
pub(crate) fn judge_all(
    statements: &str,
    forms: &str,
    paper: &Paper,
    columns: &[Scenario],
) -> Result<(Vec<Statement>, Vec<Untested>)> {
    let (claims, forms) = (read::<Claims>(statements)?, Forms::confirm(forms)?);
    let base = Setting::new(&columns[0], paper.optimum.delta);
    let statement = |claim: &Claim| {
        let grid = claim.grid(&claims.grid)?;
        let mut axes = grid.axes().chain(claim.test.axes());
        let integrates = axes.any(|axis| matches!(axis, Axis::MacroStay | Axis::MacroVariance));
        let judged = ByAccounting::try_from_fn(|accounting| {
            if claim.published_only && accounting == Accounting::Specified {
                return Ok((not_applicable(), Vec::new()));
            }
            let bench = Bench { paper, columns, accounting, integrates };
            judge(claim, &grid, base, bench, forms.prove(claim, accounting))
        })?;
        let (published, specified) = (&judged.published.1, &judged.specified.1);
        let mut stances = published.iter().zip(specified);
        let is_lost = stances.any(|pair| pair == (&Stance::Supports, &Stance::Contradicts));
        let mut proofs = judged.iter().filter_map(|(_, (judgement, _))| judgement.proof.as_ref());
        Ok(Statement {
            id: claim.id.clone(),
            section: claim.section.clone(),
            says: claim.says.clone(),
            basis: claim.basis,
            conclusion: claim.conclusion || proofs.any(|proof| !proof.holds),
            reading: claim.reading.clone(),
            test: evidence::test(claim),
            grid: grid.describe(),
            tolerance: claim.tolerance,
            materiality: claim.materiality(),
            survives: claim.published_only || specified.contains(&Stance::Supports) && !is_lost,
            verdicts: judged.map(|(judgement, _)| judgement.clone()),
        })
    };
    let judged = claims.statement.par_iter().map(statement).collect::<Result<_>>()?;
    Ok((judged, claims.untested))
}

fn judge(
    claim: &Claim,
    grid: &Grid,
    base: Setting,
    bench: Bench,
    proof: Option<Proof>,
) -> Result<(Judgement, Vec<Stance>)> {
    let (mut probes, mut stances) = (Vec::new(), Vec::new());
    for point in grid.points(base) {
        let here = claim.probes(point, bench)?;
        stances.push(claim.stance(claim.weakest_of(&here)?));
        probes.extend(here);
    }
    let count = |stance| stances.iter().filter(|&&each| each == stance).count();
    let (supporting, contradicting) = (count(Stance::Supports), count(Stance::Contradicts));
    let standing = match (supporting, contradicting) {
        (0, 0) => Standing::Inconclusive,
        (0, _) => Standing::Fails,
        (_, 0) => Standing::Holds,
        _ => Standing::HoldsOnlyWhere,
    };
    let is_partial = standing == Standing::HoldsOnlyWhere;
    let region = is_partial.then(|| region(claim, grid, &stances, base, bench)).transpose()?;
    let worst = claim.weakest_of(&probes)?.setting;
    let counterexample = (contradicting > 0).then(|| {
        let example = own_example(claim, grid, base, bench)?;
        example.map_or_else(|| evidence::counterexample(claim, grid, worst, bench), Ok)
    });
    let counterexample = counterexample.transpose()?;
    let mut judgement = Judgement {
        standing,
        summary: String::new(),
        points: stances.len(),
        supporting,
        contradicting,
        immaterial: count(Stance::Immaterial),
        region: region.as_ref().map(|region| region.conditions.join(" and ")),
        observed: evidence::observed(claim, &probes),
        counterexample,
        proof,
    };
    judgement.summary = summary(claim, &judgement, region.as_ref(), &probes);
    Ok((judgement, stances))
}

/// A counterexample in the claim's own `example`, which is easier to follow than the worst case.
fn own_example(
    claim: &Claim,
    grid: &Grid,
    base: Setting,
    bench: Bench,
) -> Result<Option<Counterexample>> {
    let Some(grid) = claim.example.as_ref().map(|example| grid.except(example)) else {
        return Ok(None);
    };
    let probes = grid.points(base).into_iter().map(|point| claim.weakest(point, bench));
    let weakest = claim.weakest_of(&probes.collect::<Result<Vec<_>>>()?)?;
    let contradicts = claim.stance(weakest) == Stance::Contradicts;
    contradicts.then(|| evidence::counterexample(claim, &grid, weakest.setting, bench)).transpose()
}

fn not_applicable() -> Judgement {
    Judgement {
        standing: Standing::NotApplicable,
        summary: "The paper says this only of its own analysis.".into(),
        points: 0,
        supporting: 0,
        contradicting: 0,
        immaterial: 0,
        region: None,
        observed: String::new(),
        counterexample: None,
        proof: None,
    }
}
