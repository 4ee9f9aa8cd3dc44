//! Checks that a log whose every cell could be read makes sense as a whole.

use femtocheck_text::words::{counted, quoted};

use crate::error::Fault;
use crate::header::Column;
use crate::micros::{Micros, SECOND, in_seconds, seconds};
use crate::note::{Note, NoteKind};
use crate::options::LogFormat;
use crate::tally::Tally;
use crate::timeline::{Finished, LEAP};

/// What the bare numbers of a time column look like.
#[derive(Clone, Default)]
pub(crate) struct Numbers {
    first: Option<Micros>,
    /// Whether some number cannot be a time of day without its colons, as 93015 can.
    is_count: bool,
    /// How many were seen until then.
    seen: u64,
    /// Whether the last two digits ever went from the fifties to the next hundred.
    skips_forty: bool,
    last: Micros,
}

impl Numbers {
    #[inline]
    pub fn see(&mut self, time: Micros) {
        if self.is_count {
            return;
        }
        let whole = time / SECOND;
        self.first.get_or_insert(time);
        self.is_count = !(0..240_000).contains(&whole) || whole % 100 > 59 || whole % 10_000 > 5959;
        self.skips_forty |=
            self.last > 10_000 && self.last % 100 >= 50 && (41..=50).contains(&(whole - self.last));
        (self.seen, self.last) = (self.seen + 1, whole);
    }

    fn are_times_of_day(&self) -> bool {
        !self.is_count && self.seen >= 20 && self.skips_forty
    }
}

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
    // A second is no decimal fraction of a day, and no stay lasts for weeks.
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
    let is_sampled = !finished.only_changes && first.is_some_and(|first| first < 1e9);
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

/// Says where the clock jumps, and what was done about it.
pub(crate) fn about_jumps(file: &str, finished: &Finished, format: &LogFormat) -> Vec<Note> {
    const CHECK_DATES: &str = "; if the dates were read in the wrong order, pass --dates";
    let (splits, mut notes) = (&finished.splits, Vec::new());
    let mut warn = |kind: NoteKind, message: String| notes.push(kind.says(message));
    if let (Some((line, count)), Some(limit)) = (splits.gaps, finished.max_gap) {
        let message = format!(
            "{file}, line {line}: the run is split at a gap longer than {} (--max-gap); \
             {} in this file, the longest {}{}",
            in_seconds(seconds(limit)),
            counted(count, "such gap"),
            in_seconds(seconds(splits.longest_gap)),
            if splits.longest_gap > LEAP { CHECK_DATES } else { "" },
        );
        warn(NoteKind::Split, message);
    }
    if let Some((line, count)) = splits.backward {
        let message = format!(
            "{file}, line {line}: the run is split where the clock runs backwards; {} in this file",
            counted(count, "such place")
        );
        warn(NoteKind::Split, message);
    }
    if let Some(leap) = splits.leap {
        let message = format!(
            "{file}, line {}: the clock jumps by {}, which counts as part of a stay since the log \
             lists only changes of layer{CHECK_DATES}",
            leap.line,
            in_seconds(seconds(leap.length)),
        );
        warn(NoteKind::Assumed, message);
    }
    if finished.only_changes && format.max_gap.is_some_and(f64::is_finite) {
        let message = format!(
            "{file}: the log lists only changes of layer, so it has no gaps for --max-gap to split"
        );
        warn(NoteKind::Split, message);
    }
    notes
}
