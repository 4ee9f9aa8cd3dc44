//! Checks that a log whose every cell could be read makes sense as a whole.

use femtocheck_model::Layer;
use femtocheck_text::words::{counted, quoted};

use crate::error::Fault;
use crate::micros::{SECOND, in_seconds, seconds};
use crate::note::{Note, NoteKind};
use crate::options::LogFormat;
use crate::table::header::Column;
use crate::time::gaps::{Finished, LEAP, Rhythm};
use crate::time::tally::Tally;
use crate::values::bare::Numbers;
use crate::values::cells::Clock;

/// A column of dates alone, or one that a spreadsheet rounded to `1.70955E+12`, stands still.
pub(crate) fn check_clock_moves(column: &Column, tally: &Tally) -> Result<(), Fault> {
    if tally.longest() > 0 || tally.count() <= 2 * tally.run_count() {
        return Ok(());
    }
    Err(Fault::of_file(format!(
        "by the column {}, every stay has length zero; if its digits were not lost in saving, name \
         the right column with --time or --duration",
        quoted(&column.name)
    )))
}

/// Bare numbers were read as seconds for want of a unit. Checks that they look like seconds.
/// Durations have no `numbers`.
pub(crate) fn about_seconds(
    file: &str,
    column: &Column,
    numbers: Option<&Numbers>,
    finished: &Finished,
) -> Result<Option<Note>, Fault> {
    const SERIAL_DATES: std::ops::Range<f64> = 32_874.0..73_051.0; // 1990 to 2099
    let (name, longest) = (quoted(&column.name), finished.tally.longest());
    let first = numbers.and_then(|numbers| numbers.first).map(seconds);
    // Serial dates count days, so read as seconds they give tiny stays with ragged decimals.
    let could_be_days = longest < 20 * SECOND && finished.tally.tick() % 1000 != 0;
    if could_be_days && first.is_some_and(|first| SERIAL_DATES.contains(&first)) {
        return Err(Fault::of_file(format!(
            "the column {name} could hold seconds or a spreadsheet's serial dates; \
             pass --unit s or --unit d"
        )));
    }
    if numbers.is_some_and(Numbers::are_times_of_day) {
        return Err(Fault::of_file(format!(
            "the column {name} seems to hold times of day as HHMMSS; write them as HH:MM:SS, \
             or pass --unit s if they are seconds"
        )));
    }
    let is_sampled = finished.rhythm == Rhythm::Samples && first.is_some_and(|first| first < 1e9);
    let doubt = match finished.step {
        Some(step) if is_sampled && step >= 100 * SECOND => format!(
            "puts the samples {} apart; pass --unit ms if it counts milliseconds",
            in_seconds(seconds(step))
        ),
        _ if could_be_days && longest < SECOND / 2 => format!(
            "makes the longest stay {}; pass --unit d if it holds a spreadsheet's fractions of a day",
            in_seconds(seconds(longest))
        ),
        _ => return Ok(None),
    };
    let message = format!("{file}: the column {name} was read as seconds, which {doubt}");
    Ok(Some(NoteKind::Assumed.says(message)))
}

/// A time column was taken for the starts of visits that have durations. Checks that it fits them.
pub(crate) fn check_starts(finished: &Finished, is_named_start: bool) -> Result<(), Fault> {
    let (joints, overlaps) = (finished.signs.joints, finished.signs.overlaps.count);
    let has_both_layers = finished.tally.has(Layer::Macro) && finished.tally.has(Layer::Femto);
    let misses = overlaps + if has_both_layers { finished.splits.gaps.count } else { 0 };
    if joints >= 4 && 10 * misses >= 9 * joints || !is_named_start && 10 * overlaps > joints {
        return Err(Fault::of_file("it does not agree with the durations"));
    }
    Ok(())
}

pub(crate) fn about_leap_day(file: &str, clock: &Clock) -> Option<Note> {
    clock.years.left_out_leap_day.then(|| {
        NoteKind::Assumed.says(format!(
            "{file}: the dates have no year and no row is from 29 February, so 1 March was taken \
             to follow 28 February; add the year if it was a leap year"
        ))
    })
}

const CHECK_DATES: &str = "; if the dates were read in the wrong order, pass --dates";

/// Says where the clock jumps, and what was done about it.
pub(crate) fn about_jumps(file: &str, finished: &Finished, format: &LogFormat) -> Vec<Note> {
    let (splits, mut notes) = (&finished.splits, Vec::new());
    notes.extend(about_gaps(file, finished, format));
    notes.extend(about_long_step(file, finished));
    let mut note = |kind: NoteKind, message: String| notes.push(kind.says(message));
    if let Some(places) = splits.backward.any() {
        let message = format!(
            "{file}, line {}: the run is split where the clock runs backwards; {} in this file",
            places.first_line,
            counted(places.count, "such place")
        );
        note(NoteKind::Split, message);
    }
    if let (Some(steps), longest) = (splits.jitter.0.any(), splits.jitter.1) {
        let message = format!(
            "{}: the clock steps back {}, by at most {}. That is under one tick, so it was taken \
             for jitter and the clock was held still",
            steps.place(file),
            counted(steps.count, "time"),
            in_seconds(seconds(longest)),
        );
        note(NoteKind::Assumed, message);
    }
    if let (1.., Some(limit)) = (splits.small_holes, finished.max_gap) {
        let message = format!(
            "{file}: {} of up to {} between visits taken for rounding and left out; pass \
             --gaps macro if that time is in the macrocell, or --max-gap to split the run there",
            counted(splits.small_holes, "gap"),
            in_seconds(seconds(limit)),
        );
        note(NoteKind::Assumed, message);
    }
    if finished.signs.joined > 0 {
        let rows = counted(finished.signs.joined, "row");
        let message =
            format!("{file}: {rows} in the same layer as the row before, joined to its stay");
        note(NoteKind::Rows, message);
    }
    let gap_flag = match format.max_gap {
        _ if format.gaps_are_macro => Some("--gaps to fill"),
        limit => limit.filter(|limit| limit.is_finite()).map(|_| "--max-gap to split"),
    };
    if let (Rhythm::LayerChanges, Some(flag)) = (finished.rhythm, gap_flag) {
        let message =
            format!("{file}: the log lists only changes of layer, so it has no gaps for {flag}");
        note(NoteKind::Split, message);
    }
    notes
}

fn about_gaps(file: &str, finished: &Finished, format: &LogFormat) -> Option<Note> {
    let Finished { splits, signs, rhythm, .. } = finished;
    let gaps = splits.gaps.any()?;
    let limit =
        finished.max_gap.map(|limit| format!(" longer than {}", in_seconds(seconds(limit))));
    let is_filled = format.gaps_are_macro && *rhythm != Rhythm::Visits;
    // Samples seldom change the layer, so rows that often do may be events, with long stays.
    let may_be_events = *rhythm == Rhythm::Samples && 3 * signs.changes >= signs.joints;
    let (kind, remedy) = match rhythm {
        _ if splits.longest_gap > LEAP => (NoteKind::Split, CHECK_DATES),
        _ if is_filled => (NoteKind::Assumed, ""),
        _ if format.max_gap.is_some() || format.gaps_are_macro => (NoteKind::Split, ""),
        Rhythm::Visits => {
            (NoteKind::Split, "; if that time is in the macrocell, pass --gaps macro")
        }
        _ => (
            if may_be_events { NoteKind::Doubtful } else { NoteKind::Split },
            "; if rows are written only when something changes, pass --max-gap never",
        ),
    };
    Some(kind.says(format!(
        "{file}, line {}: {} a gap{} (--max-gap); {} in this file, the longest {}{remedy}",
        gaps.first_line,
        if is_filled { "the macrocell is taken to fill" } else { "the run is split at" },
        limit.unwrap_or_default(),
        counted(gaps.count, "such gap"),
        in_seconds(seconds(splits.longest_gap)),
    )))
}

fn about_long_step(file: &str, finished: &Finished) -> Option<Note> {
    const SPLIT: &str = "; pass --max-gap SECONDS if logging stopped, or --max-gap never if not";
    let step = finished.splits.long_step?;
    let (kind, reason) = match finished.rhythm {
        Rhythm::LayerChanges => (NoteKind::Assumed, "the log lists only changes of layer"),
        Rhythm::CellChanges => (NoteKind::Assumed, "each row is a change of cell"),
        Rhythm::LikelyEvents => (NoteKind::Doubtful, "the rows seem to be events and not samples"),
        Rhythm::Samples | Rhythm::Visits => return None,
    };
    Some(kind.says(format!(
        "{file}, line {}: the clock jumps by {}, which counts as part of a stay since {reason}{}",
        step.line,
        in_seconds(seconds(step.length)),
        if step.length > LEAP { CHECK_DATES } else { SPLIT },
    )))
}
