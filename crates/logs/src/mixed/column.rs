//! Seeks the column that tells mixed rows apart.
//!
//! Split by that column, the rows change layer far less often. So they do when split by a column
//! that merely follows the layer, such as the cell's number, but then no part holds both layers.

use std::collections::HashMap;

use femtocheck_model::Layer;

use super::window::{Sample, Window};
use crate::table::names::Name;
use crate::time::signs::Signs;

const MOST_COLUMNS: usize = 300;

pub(super) struct Culprit {
    pub name: String,
    pub values: Vec<Vec<u8>>,
    /// The value that most looks like the serving cell's.
    pub likeliest: Vec<u8>,
}

/// The rows that have one value in a column.
#[derive(Default)]
struct Part<'a> {
    value: &'a [u8],
    instants: u64,
    changes: u64,
    /// Changes of layer within one instant.
    clashes: u64,
    /// The rows of the rarer layer, summed over runs.
    minority: u64,
}

/// The parts in the order of their first rows. None if they are too many to be phones.
fn split<'a>(
    samples: &'a [Sample],
    value: impl Fn(&'a Sample) -> &'a [u8],
) -> Option<Vec<Part<'a>>> {
    let (mut parts, mut numbers) = (Vec::<Part>::new(), HashMap::new());
    let mut tracks = HashMap::<(usize, usize), (Option<(Layer, u64)>, [u64; 2])>::new();
    for sample in samples {
        let number = *numbers.entry(value(sample)).or_insert(parts.len());
        if number == parts.len() {
            (number < 2 || number < samples.len() / 4).then_some(())?;
            parts.push(Part { value: value(sample), ..Part::default() });
        }
        let (part, (last, rows)) =
            (&mut parts[number], tracks.entry((sample.run, number)).or_default());
        let is_same_instant = last.is_some_and(|(_, instant)| instant == sample.instant);
        let changes = last.is_some_and(|(layer, _)| layer != sample.layer);
        part.instants += u64::from(!is_same_instant);
        part.changes += u64::from(changes);
        part.clashes += u64::from(changes && is_same_instant);
        rows[sample.layer as usize] += 1;
        *last = Some((sample.layer, sample.instant));
    }
    for ((_, number), (_, [a, b])) in tracks {
        parts[number].minority += a.min(b);
    }
    Some(parts)
}

/// `is_mixed` says that the rows are already known to be mixed, so a telling name is enough.
pub(super) fn culprit(window: &Window, signs: &Signs, is_mixed: bool) -> Option<Culprit> {
    let samples = &window.samples[..];
    let whole = split(samples, |_| &[])?.pop()?;
    let judged = window.spare.iter().take(MOST_COLUMNS).filter_map(|&column| {
        let name = &window.header.names[column];
        let parts = split(samples, |sample| sample.row.cell(column)).filter(|all| all.len() > 1)?;
        let pairs = samples.windows(2);
        let turns =
            pairs.filter(|pair| pair[0].row.cell(column) != pair[1].row.cell(column)).count();
        let best = parts.iter().rev().max_by_key(|part| {
            (means_serving(name, part.value), 5 * part.clashes <= whole.clashes, part.instants)
        })?;
        let is_calmer = 10 * best.changes <= 9 * whole.changes && best.changes < whole.changes;
        let has_ties = signs.nearly_tied.count >= 2;

        let is_named = name.tells_rows_apart()
            && (is_mixed
                || turns >= 2 && parts.len() <= 8 && is_calmer && (best.minority > 0 || has_ties));
        let settles_ties = has_ties
            && is_calmer
            && whole.clashes > 0
            && 5 * best.clashes <= whole.clashes
            && 10 * best.instants >= 9 * whole.instants
            && (best.minority > 0 || is_mixed);
        let [changes, minority] =
            parts.iter().fold([0, 0], |[a, b], part| [a + part.changes, b + part.minority]);
        let holds_samples =
            changes > 0 && 2 * changes <= whole.changes && 2 * minority >= 3 * changes;
        // In each phone's own list of changes, every row changes the layer.
        let joints = (samples.len() - parts.len()) as u64;
        let holds_changes =
            changes >= 12 && 20 * changes >= 19 * joints && 5 * whole.changes <= 4 * changes;
        let holds_phones =
            !name.is_cell_id() && 4 * turns >= samples.len() && (holds_samples || holds_changes);

        let strength = (is_named, holds_phones, settles_ties, best.minority > 0);
        let culprit = Culprit {
            name: if name.written.is_empty() {
                (column + 1).to_string()
            } else {
                name.written.clone()
            },
            values: parts.iter().map(|part| part.value.to_vec()).collect(),
            likeliest: best.value.to_vec(),
        };
        (is_named || holds_phones || settles_ties)
            .then_some(((strength, std::cmp::Reverse(parts.len())), culprit))
    });
    judged.max_by_key(|(strength, _)| *strength).map(|(_, culprit)| culprit)
}

fn means_serving(name: &Name, value: &[u8]) -> bool {
    let is_among = |words: &[&str]| words.iter().any(|w| value.eq_ignore_ascii_case(w.as_bytes()));
    let lower = name.written.to_lowercase();
    if lower.contains("neighbo") {
        is_among(&["false", "no", "n", "0"])
    } else if lower.contains("serving") || lower.contains("registered") {
        is_among(&["true", "yes", "y", "1"])
    } else {
        is_among(&["serving", "primary", "primary_serving", "connection_primary_serving"])
            || is_among(&["registered", "pcell"])
    }
}
