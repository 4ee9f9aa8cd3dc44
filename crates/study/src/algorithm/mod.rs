//! Searches for inputs on which Algorithm 1 goes wrong.

mod input;

use std::collections::BTreeSet;

use femtocheck_model::{Accounting, ByAccounting, Family, Law};
use rayon::prelude::*;

pub(crate) use input::{Input, Pick};

use crate::error::Result;
use crate::paper::{PrintedOptimum, tidy};
use crate::words::listed;
use crate::{AlgorithmOne, AlgorithmRun, Cause, Fault, FaultKind, Searched};

/// The means of Fig. 5, in mean sessions.
const STAYS: [f64; 4] = [0.01, 0.1, 1.0, 10.0];
/// The variances of Fig. 6, as c in v_f = c/η_f.
const VARIANCES: [f64; 6] = [0.01, 0.1, 1.0, 10.0, 100.0, 1000.0];
const BOUNDS: [f64; 6] = [10.0, 1.0, 0.1, 0.01, 1e-3, 1e-4];

/// Every wrong answer has exactly one of these causes.
const CAUSES: [(&str, &[FaultKind]); 3] = [
    (
        "It returns a value of f in place of a rate",
        &[FaultKind::ValueAtBound, FaultKind::ValueAtZero, FaultKind::ValueAtRoot],
    ),
    ("It accepts a root above the bound δ", &[FaultKind::RootBeyondBound]),
    ("It chooses the wrong candidate", &[FaultKind::NotBest]),
];

/// The algorithm on one input.
struct Trial {
    run: AlgorithmRun,
    is_right_when_mended: bool,
}

pub(crate) fn algorithm_one(printed: &PrintedOptimum, femto: Law) -> Result<AlgorithmOne> {
    let inputs = inputs(printed, femto)?;
    let trials = ByAccounting::try_from_fn(|accounting| {
        let trials = inputs.par_iter().map(|&(law, delta)| trial(printed, law, delta, accounting));
        trials.collect::<Result<Vec<_>>>()
    })?;
    let other_root = ByAccounting::try_from_fn(|each| with_other_root(printed, femto, each))?;
    let runs = |each: Accounting| trials[each].iter().map(|it| &it.run).chain(&other_root[each]);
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
    let cause = |(title, kinds): (&str, &[FaultKind])| {
        let shows = |trial: &&Trial| trial.run.fault.is_some_and(|kind| kinds.contains(&kind));
        let inputs = trials.map(|trials| trials.iter().filter(shows).count());
        let cause = Cause { title: title.into(), kinds: kinds.into(), inputs };
        (inputs != ByAccounting::default()).then_some(cause)
    };
    Ok(AlgorithmOne {
        lines: printed.algorithm.lines(),
        root_rule: "We seek the roots of f′ among all positive rates, since line 1 sets no bound."
            .into(),
        example: trials.map(|trials| trials[0].run.clone()),
        faults: kinds.into_iter().map(fault).collect(),
        causes: CAUSES.into_iter().filter_map(cause).collect(),
        grid: format!(
            "Sessions average {} s. The stays are Gamma, with a mean of {} times that, and a \
             variance v_f = c/η_f with c = {}. The bound δ is {}, {} per second.",
            printed.session,
            listed(STAYS, "or"),
            listed(VARIANCES, "or"),
            printed.delta,
            listed(BOUNDS, "or"),
        ),
        searched: trials.map(|trials| Searched {
            inputs: trials.len(),
            right: trials.iter().filter(|trial| is_right(&trial.run)).count(),
            right_when_mended: trials.iter().filter(|trial| trial.is_right_when_mended).count(),
        }),
        repair: "Return the rate in place of the value of f at it, seek roots only up to δ, and \
                 take the root at which f is highest."
            .into(),
    })
}

/// The laws and bounds to try, those most like the paper's example first, so that the first input
/// to show a fault is easy to follow.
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
    Ok(inputs)
}

fn trial(printed: &PrintedOptimum, law: Law, delta: f64, accounting: Accounting) -> Result<Trial> {
    let input = Input::new(printed.session, law, delta, accounting)?;
    let mended = input.run(&printed.algorithm.mended(), Pick::Highest)?;
    let run = input.run(&printed.algorithm, Pick::Highest)?;
    Ok(Trial { run, is_right_when_mended: is_right(&mended) })
}

/// With lognormal stays f′ can have two roots, and the paper does not say which to take. This is
/// the run with the lower one, if that spoils a right answer.
fn with_other_root(
    printed: &PrintedOptimum,
    example: Law,
    accounting: Accounting,
) -> Result<Option<AlgorithmRun>> {
    let law = Law::new(Family::Lognormal, example.mean(), example.variance())?;
    let input = Input::new(printed.session, law, printed.delta, accounting)?;
    let run = |pick| input.run(&printed.algorithm, pick);
    let (higher, lower) = (run(Pick::Highest)?, run(Pick::Lowest)?);
    let is_spoilt = is_right(&higher) && !is_right(&lower);
    Ok(is_spoilt.then_some(AlgorithmRun { fault: Some(FaultKind::OtherRoot), ..lower }))
}

/// The paper itself points out that 0 can be returned, and gives a remedy.
pub(crate) fn is_right(run: &AlgorithmRun) -> bool {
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
