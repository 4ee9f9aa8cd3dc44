//! The whole run: names get their meanings, members are read, and chains are judged.

use rayon::prelude::*;

use crate::hints::hints;
use crate::judge::{Judge, ReadChain, Settings};
use crate::meanings::{meanings, of_the_paper};
use crate::repair::Habits;
use crate::{Error, Manuscript, Mode, Proofreading, Step, Summary, Symbols};

/// What gives a manuscript's symbols their meaning.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Context<'a> {
    /// Nothing does, so no step is refuted.
    None,
    /// A symbols file, and the manuscript's own definitions.
    Symbols(&'a Symbols),
    /// The paper that femtocheck reproduces, in its `published` accounting.
    Paper,
}

/// Judges every step. `progress` is called [`Manuscript::signs`] times, from any thread.
///
/// # Errors
/// An entry of the symbols file cannot be read, or conflicts with another.
pub fn proofread(
    manuscript: &Manuscript,
    context: Context,
    progress: &(dyn Fn() + Sync),
) -> Result<Proofreading, Error> {
    let (mode, (meanings, roles)) = match context {
        Context::None => (Mode::None, meanings(manuscript, None)?),
        Context::Symbols(symbols) => (Mode::Symbols, meanings(manuscript, Some(symbols))?),
        Context::Paper => (Mode::Paper, of_the_paper()),
    };
    let places =
        manuscript.displays.iter().enumerate().flat_map(|(number, (_, split))| {
            (0..split.chains.len()).map(move |index| (number, index))
        });
    let read =
        |place| ReadChain::new(manuscript, place, &meanings.spellings, roles.get(&place).copied());
    let chains: Vec<_> = places.collect::<Vec<_>>().into_par_iter().map(read).collect();
    let members = chains.iter().flat_map(|chain| &chain.members);
    let habits = Habits::new(manuscript, &meanings.spellings, members);
    let settings = Settings::new(manuscript, &meanings);
    let judge = Judge { mode, meanings: &meanings, habits: &habits, settings: &settings, progress };
    // Chains differ so much in cost that each is a job of its own.
    let judged = chains.par_iter().with_max_len(1).map(|chain| judge.chain(chain));
    let steps = in_source_order(judged.collect());
    Ok(Proofreading {
        mode,
        summary: Summary::of(&steps),
        hints: hints(&steps),
        steps,
        skipped_displays: manuscript.skipped,
        warnings: manuscript.warnings.clone(),
    })
}

/// Merges the chains, whose steps come with their positions in the display. Until here,
/// `same_slip_as` is such a position too.
fn in_source_order(chains: Vec<Vec<(usize, Step)>>) -> Vec<Step> {
    let mut all: Vec<_> = chains.into_iter().flatten().collect();
    all.sort_by_key(|(position, step)| (step.display, *position));
    let keys: Vec<_> = all.iter().map(|(position, step)| (step.display, *position)).collect();
    let mut steps: Vec<_> = all.into_iter().map(|(_, step)| step).collect();
    for at in 0..steps.len() {
        let Step { display, line, same_slip_as, .. } = steps[at];
        let first = same_slip_as.and_then(|position| keys.binary_search(&(display, position)).ok());
        steps[at].same_slip_as = first;
        if let Some(first) = first {
            steps[first].also_in_lines.push(line);
        }
    }
    steps
}
