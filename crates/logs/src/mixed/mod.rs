//! Notices rows that are not all one phone's serving cell: neighbouring cells, a second SIM, or
//! several phones with no run column. Each such row can look like two handovers.

mod column;
mod window;

use femtocheck_text::words::{counted, listed, quoted, shortened};

use self::column::Culprit;
use self::window::Window;
use crate::input::Input;
use crate::note::{Note, NoteKind};
use crate::options::LogFormat;
use crate::table::header::Header;
use crate::time::gaps::{Finished, Rhythm};
use crate::time::signs::Signs;
use crate::values::rules::Rules;

const CAUSES: &str = "The rows probably include neighbouring cells, a second SIM or several \
                      phones, and then most of these handovers are false";
const REMEDIES: &str = "Keep one phone's serving cell with --where COL=VALUE, or name the column \
                        that tells phones apart with --run";

pub(crate) fn diagnose(
    input: &Input,
    format: &LogFormat,
    rules: &Rules,
    header: &Header,
    finished: &Finished,
) -> Option<Note> {
    let (file, signs) = (&input.name, &finished.signs);
    if finished.rhythm == Rhythm::Visits {
        return overlapping_visits(file, signs);
    }
    let pattern = pattern(finished);
    let is_worth_a_look = pattern.is_some()
        || signs.nearly_tied.count >= 2
        || 10 * signs.changes >= signs.joints.max(60)
        || header.names.iter().any(|name| name.tells_rows_apart());
    let line = signs.nearly_tied.any().or(signs.single.any()).map_or(1, |first| first.first_line);
    let window = is_worth_a_look.then(|| Window::around(line, input, format, rules)).flatten();
    let culprit = window.and_then(|window| column::culprit(&window, signs, pattern.is_some()));
    let message = match (pattern, culprit) {
        (None, None) => return brief_stays(file, finished),
        (Some(pattern), None) => format!("{pattern}. {CAUSES}. {REMEDIES}"),
        (pattern, Some(culprit)) => {
            let pattern = pattern.unwrap_or("rows from several sources take turns".into());
            format!("{pattern}. {CAUSES}. {}", remedy(&culprit))
        }
    };
    Some(NoteKind::MixedRows.says(format!("{file}, from line {line}: {message}")))
}

/// What the times and layers alone show, if that is enough to be sure.
fn pattern(finished: &Finished) -> Option<String> {
    let Finished { signs, rhythm, .. } = finished;
    // A change of layer within one tick is ordinary. A stay that never has an instant to itself
    // is not, except in a list of events, where it is a stay shorter than a tick.
    let tied = if finished.has_pauses { signs.nearly_tied.count } else { signs.tied };
    let is_stacked = 20 * (signs.joints - finished.step_count) >= 9 * signs.joints;
    let lists_events = *rhythm != Rhythm::Samples && !finished.is_clocked && !is_stacked;
    if tied >= 2 && 8 * tied >= signs.changes && !lists_events {
        return Some(format!(
            "{tied} stays are seen only at an instant when the other layer is too"
        ));
    }
    let flips = signs.changes >= 10 && 4 * signs.single.count >= 3 * signs.changes;
    (flips && *rhythm == Rhythm::Samples && finished.is_clocked)
        .then(|| format!("the layer flips back after a single row {} times", signs.single.count))
}

/// Sources that take turns unevenly look like a layer that changes as fast as it is sampled.
fn brief_stays(file: &str, Finished { signs, rhythm, is_clocked, .. }: &Finished) -> Option<Note> {
    let may_be_samples =
        *rhythm == Rhythm::Samples || *rhythm == Rhythm::LikelyEvents && *is_clocked;
    let (single, stays) = (signs.single.any()?, signs.changes);
    // A real phone may flicker a few dozen times in a long log.
    let are_many = stays >= 200 || stays >= 30 && 20 * stays >= signs.joints;
    (may_be_samples && are_many && 5 * single.count >= 2 * stays).then(|| {
        NoteKind::Doubtful.says(format!(
            "{}: {} of {stays} stays are seen in a single sample. Either the layer changes faster \
             than the log shows, or the rows include neighbouring cells, a second SIM or several \
             phones. {REMEDIES}",
            single.place(file),
            single.count,
        ))
    })
}

fn remedy(Culprit { name, values, likeliest }: &Culprit) -> String {
    let shell_word = |text: String| {
        let is_plain = text.chars().all(|c| c.is_alphanumeric() || "=_-.".contains(c));
        if is_plain { text } else { format!("'{text}'") }
    };
    format!(
        "The column {} tells them apart, by {}: keep one kind of row, as with --where {}, or pass \
         --run {} if each is a phone",
        quoted(name),
        listed(values),
        shell_word(format!("{}={}", shortened(name), shortened(likeliest))),
        shell_word(shortened(name)),
    )
}

fn overlapping_visits(file: &str, signs: &Signs) -> Option<Note> {
    let overlaps = signs.overlaps.any()?;
    let (place, visits) = (overlaps.place(file), counted(overlaps.count, "visit"));
    let message = format!("{place}: {visits} starting before the one above has ended");
    Some(if 10 * overlaps.count >= signs.joints {
        NoteKind::MixedRows.says(format!("{message}. {CAUSES}. {REMEDIES}"))
    } else {
        NoteKind::Rows.says(format!("{message}, and counted in full all the same"))
    })
}
