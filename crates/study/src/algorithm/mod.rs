//! Searches for inputs on which Algorithm 1 goes wrong.

mod input;
mod program;

use std::collections::BTreeSet;

use femtocheck_model::{Accounting, ByAccounting, Family, Law};
use rayon::prelude::*;

pub(crate) use input::{Input, Pick};
pub(crate) use program::Program;

use crate::error::Result;
use crate::paper::{PrintedOptimum, tidy};
use crate::{AlgorithmOne, AlgorithmRun, Fault, FaultKind, Searched};

/// The means of Fig. 5, in mean sessions.
const STAYS: [f64; 4] = [0.01, 0.1, 1.0, 10.0];
/// The variances of Fig. 6, as c in v_f = c/η_f.
const VARIANCES: [f64; 6] = [0.01, 0.1, 1.0, 10.0, 100.0, 1000.0];
const BOUNDS: [f64; 6] = [10.0, 1.0, 0.1, 0.01, 1e-3, 1e-4];

/// The runs on one input.
struct Trial {
    /// With the highest root, and also with the lowest if that spoils a right answer.
    runs: Vec<AlgorithmRun>,
    is_right_when_mended: bool,
}

pub(crate) fn algorithm_one(printed: &PrintedOptimum, femto: Law) -> Result<AlgorithmOne> {
    let inputs = inputs(printed, femto)?;
    let trials = ByAccounting::try_from_fn(|accounting| {
        let trials = inputs.par_iter().map(|&(law, delta)| trial(printed, law, delta, accounting));
        trials.collect::<Result<Vec<_>>>()
    })?;
    let runs = |accounting: Accounting| trials[accounting].iter().flat_map(|trial| &trial.runs);
    let kinds: BTreeSet<_> =
        Accounting::ALL.into_iter().flat_map(runs).filter_map(|run| run.fault).collect();
    let fault = |kind| {
        let showing = |accounting| runs(accounting).filter(move |run| run.fault == Some(kind));
        Fault {
            kind,
            title: title(kind).to_owned(),
            inputs: ByAccounting::from_fn(|accounting| showing(accounting).count()),
            example: ByAccounting::from_fn(|accounting| showing(accounting).next().cloned()),
        }
    };
    let list = |values: &[f64]| values.iter().map(f64::to_string).collect::<Vec<_>>().join(", ");
    Ok(AlgorithmOne {
        lines: printed.algorithm.lines(),
        root_rule: "Roots of f′ are sought on (0, ∞). Gamma stays give at most one. Lognormal \
                    stays can give two, and the paper does not say which to take: we take the one \
                    with the higher f, which favours the algorithm."
            .into(),
        example: trials.map(|trials| trials[0].runs[0].clone()),
        faults: kinds.into_iter().map(fault).collect(),
        grid: format!(
            "Sessions of {} s. Gamma stays with means of {} sessions and v_f = c/η_f for c = {}, \
             under δ = {}, {}. Also lognormal stays with the moments of the paper's example.",
            printed.session,
            list(&STAYS),
            list(&VARIANCES),
            printed.delta,
            list(&BOUNDS),
        ),
        searched: trials.map(|trials| Searched {
            inputs: trials.len(),
            right: trials.iter().filter(|trial| is_right(&trial.runs[0])).count(),
            right_when_mended: trials.iter().filter(|trial| trial.is_right_when_mended).count(),
        }),
        repair: "Return the rate in place of the value of f at it, seek roots only up to δ, and \
                 take the root at which f is highest."
            .into(),
    })
}

/// The paper's example, then whatever differs from it in the fewest ways.
fn inputs(printed: &PrintedOptimum, example: Law) -> Result<Vec<(Law, f64)>> {
    let mut inputs = vec![(example, printed.delta)];
    for mean in STAYS.map(|sessions| tidy(sessions * printed.session)) {
        for factor in VARIANCES {
            let law = Law::gamma(mean, tidy(factor * mean))?;
            let bounds = [printed.delta].into_iter().chain(BOUNDS);
            inputs.extend(
                bounds.map(|delta| (law, delta)).filter(|&new| new != (example, printed.delta)),
            );
        }
    }
    inputs.sort_by_key(|&(law, delta)| {
        (law.mean() != example.mean(), law != example, delta != printed.delta)
    });
    inputs.push((Law::new(Family::Lognormal, example.mean(), example.variance())?, printed.delta));
    Ok(inputs)
}

fn trial(printed: &PrintedOptimum, law: Law, delta: f64, accounting: Accounting) -> Result<Trial> {
    let input = Input::new(printed.session, law, delta, accounting)?;
    let mut runs = vec![input.run(&printed.algorithm, Pick::Highest)?];
    if runs[0].roots.len() > 1 && is_right(&runs[0]) {
        let other = input.run(&printed.algorithm, Pick::Lowest)?;
        if !is_right(&other) {
            runs.push(AlgorithmRun { fault: Some(FaultKind::OtherRoot), ..other });
        }
    }
    let mended = input.run(&printed.algorithm.mended(), Pick::Highest)?;
    Ok(Trial { runs, is_right_when_mended: is_right(&mended) })
}

/// The paper itself points out that 0 can be returned, and gives a remedy.
fn is_right(run: &AlgorithmRun) -> bool {
    matches!(run.fault, None | Some(FaultKind::Zero))
}

fn title(kind: FaultKind) -> &'static str {
    match kind {
        FaultKind::ValueAtBound => "It returns the value f(δ) in place of the rate δ",
        FaultKind::ValueAtZero => "It returns the value f(0) in place of the rate 0",
        FaultKind::ValueAtRoot => "It returns the value f(η′) in place of the rate η′",
        FaultKind::RootBeyondBound => "It returns a root above the bound δ",
        FaultKind::Zero => {
            "It returns 0, outside its promised (0, δ]; the paper notes this, and we count it as right"
        }
        FaultKind::OtherRoot => "It misses the maximum if it is given the other of two roots",
        FaultKind::NotBest => "It returns an allowed rate that is not the best",
    }
}
