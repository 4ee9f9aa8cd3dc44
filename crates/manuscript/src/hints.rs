//! Which declarations would leave the most steps with no unknown name.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Hint, Step, Verdict};

const MOST_HINTS: usize = 3;
const MOST_NAMES: usize = 4;

/// Chooses greedily, by steps gained for each name declared.
pub(crate) fn hints(steps: &[Step]) -> Vec<Hint> {
    let undecided = steps.iter().filter(|step| step.verdict == Verdict::Inconclusive);
    let mut lacking: Vec<BTreeSet<&str>> =
        undecided.map(|step| step.undeclared.iter().map(String::as_str).collect()).collect();
    let mut hints = Vec::new();
    while hints.len() < MOST_HINTS {
        let mut counts = BTreeMap::<Vec<&str>, usize>::new();
        for names in lacking.iter().filter(|names| (1..=MOST_NAMES).contains(&names.len())) {
            *counts.entry(names.iter().copied().collect()).or_default() += 1;
        }
        let gain = |names: &Vec<&str>| -> usize {
            let subset = |bits: usize| -> Vec<&str> {
                (0..names.len()).filter(|at| bits >> at & 1 == 1).map(|at| names[at]).collect()
            };
            (1..1 << names.len()).filter_map(|bits| counts.get(&subset(bits))).sum()
        };
        let scored = counts.keys().rev().map(|names| (names, gain(names)));
        let best = scored.max_by(|a, b| (a.1 * b.0.len(), a.1).cmp(&(b.1 * a.0.len(), b.1)));
        let Some((names, steps)) = best else { break };
        lacking.iter_mut().for_each(|set| set.retain(|name| !names.contains(name)));
        hints.push(Hint { declare: names.iter().map(|it| (*it).to_owned()).collect(), steps });
    }
    hints
}
