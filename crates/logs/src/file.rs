//! Reads one log, and settles what a pass over its rows left open.

use std::hash::{DefaultHasher, Hash, Hasher};

use femtocheck_digits::round_significant;
use femtocheck_text::words::quoted;

use crate::error::Fault;
use crate::input::Input;
use crate::limits::MAX_GAPS_IN_ONE_PASS;
use crate::log_file::{Columns, LogFile, Shape};
use crate::micros::{Micros, seconds};
use crate::note::{Note, NoteKind};
use crate::options::{DateOrder, LogFormat, Unit};
use crate::run::Resolution;
use crate::scan::{Reading, Scan};
use crate::table::columns::LogColumns;
use crate::table::header::Column;
use crate::table::log_table::LogTable;
use crate::time::doubts;
use crate::time::gaps::{Finished, Rhythm};
use crate::time::order::Order;
use crate::time::tally::Tally;
use crate::values::cells::{Clock, Form};
use crate::values::labels::Label;
use crate::values::layers::Count;
use crate::values::readings::Readings;
use crate::values::rules::Rules;
use crate::{mixed, skipped};

/// All that one log holds.
pub(crate) struct Contents {
    pub description: LogFile,
    pub tally: Tally,
    pub resolution: Resolution,
    pub notes: Vec<Note>,
    pub values: Vec<(Label, Count)>,
    /// For each rule, whether it matched.
    pub matched: Vec<bool>,
    pub has_gaps: bool,
    /// The same for copies of a log, however each is saved.
    pub fingerprint: u64,
}

pub(crate) enum Outcome {
    Read(Box<Contents>),
    /// `--where` kept no row, as this says.
    NoRowKept(String),
}

/// `room` is how many more stays may be read.
pub(crate) fn read(
    input: &Input,
    format: &LogFormat,
    rules: &Rules,
    room: usize,
) -> Result<Outcome, Fault> {
    let log = LogTable::open(input.whole()?, format, rules)?;
    let guessed_start = log.columns.time.clone().filter(|_| log.columns.start_is_guessed);
    let is_named_start = log.columns.start_is_named;
    let outcome = read_rows(log, input, format, rules, room);
    let (Err(fault), Some(start)) = (&outcome, guessed_start) else { return outcome };
    if !input.can_reopen() {
        return outcome;
    }
    // The durations alone still give the stays.
    let mut untimed = format.clone();
    untimed.guesses.ignores_start = true;
    let mut outcome = read(input, &untimed, rules, room)?;
    if let Outcome::Read(contents) = &mut outcome {
        let kind = if is_named_start { NoteKind::Doubtful } else { NoteKind::Assumed };
        contents.notes.push(kind.says(format!(
            "{}: the visits were taken to follow each other without gaps, as --max-gap never \
             would say, because the column {} does not give their starts: {}",
            input.name,
            quoted(&start.name),
            fault.first_sentence(),
        )));
    }
    Ok(outcome)
}

fn read_rows(
    log: LogTable,
    input: &Input,
    format: &LogFormat,
    rules: &Rules,
    room: usize,
) -> Result<Outcome, Fault> {
    let file = &input.name;
    let (scan, screen) = Scan::of(log, format, rules, room)?;
    let Scan { columns, layers, readings, .. } = scan;
    if scan.filtered > 0 && layers.seen().next().is_none() {
        return Ok(Outcome::NoRowKept(scan.filter.disappointment()));
    }
    let mut notes = Vec::new();
    let (clock, order, finished) =
        match choose(readings, screen.header.separator, file, &mut notes)? {
            Ok(chosen) => chosen,
            Err(limit) => return read_with_gap(input, format, rules, room, seconds(limit)),
        };
    if columns.start_is_guessed {
        doubts::check_starts(&finished, columns.start_is_named)?;
    }
    let stated_unit = format.unit.or(screen.column.unit);
    let unit = match clock.form {
        _ if columns.duration.is_some() => stated_unit,
        Some(Form::Number(unit)) => Some(unit),
        _ => None,
    };
    doubts::check_clock_moves(&screen.column, &finished.tally)?;
    if stated_unit.is_none() && (unit == Some(Unit::Seconds) || columns.duration.is_some()) {
        let numbers = columns.duration.is_none().then_some(&clock.numbers);
        notes.extend(doubts::about_seconds(file, &screen.column, numbers, &finished)?);
    }
    let mixture = mixed::diagnose(input, format, rules, &screen.header, &finished);
    notes.splice(..0, mixture);
    notes.extend(screen.notes(file));
    notes.extend(skipped::about_layers(file, &screen, &layers, scan.rows, format));
    notes.extend(skipped::about_order(file, &order, scan.rows));
    notes.extend(doubts::about_leap_day(file, &clock));
    notes.extend(doubts::about_jumps(file, &finished, format));

    let resolution = resolution(&finished);
    let description = LogFile {
        file: file.clone(),
        shape: match finished.rhythm {
            Rhythm::Visits => Shape::Visits,
            Rhythm::Samples => Shape::Samples,
            Rhythm::LayerChanges | Rhythm::CellChanges | Rhythm::LikelyEvents => Shape::Changes,
        },
        columns: names(columns, clock.form, unit),
        header_line: screen.header.line,
        rows: scan.rows - order.dropped.count,
        skipped: screen.skipped() + order.dropped.count,
        filtered: scan.filtered,
        runs: finished.tally.run_count(),
        resolution: seconds(resolution.step),
        max_gap: finished.max_gap.filter(|&limit| limit < Micros::MAX).map(seconds),
    };
    let mut hasher = DefaultHasher::new();
    // Two logs with no change of layer may match by chance, so their names must match too.
    let name = (finished.tally.count() == finished.tally.run_count()).then_some(file);
    (&finished.tally, scan.opening, description.rows, name).hash(&mut hasher);
    Ok(Outcome::Read(Box::new(Contents {
        description,
        resolution,
        notes,
        values: layers.seen().map(|(label, count)| (label.clone(), count)).collect(),
        matched: layers.matched,
        has_gaps: finished.splits.gaps.count > 0,
        fingerprint: hasher.finish(),
        tally: finished.tally,
    })))
}

/// Picks among the orders of dates that no row ruled out. The inner error asks for a second pass:
/// it is the longest step that is no gap, found too late to place all the gaps.
fn choose(
    readings: Readings<Reading>,
    separator: u8,
    file: &str,
    notes: &mut Vec<Note>,
) -> Result<Result<(Clock, Order, Finished), Micros>, Fault> {
    let (survivors, undecided) = readings.survivors(separator)?;
    let mut outcomes = Vec::new();
    for (convention, Reading { clock, order, timeline }) in survivors {
        let (order, finished) = match timeline.finish() {
            Ok(finished) => (order.unwrap_or_default(), finished),
            Err(limit) => return Ok(Err(limit)),
        };
        let jumps = finished.splits.count() + order.dropped.count;
        outcomes.push((jumps, convention.dates, (clock, order, finished)));
    }
    // Read the wrong way round, a log that passes midnight jumps by a month.
    outcomes.sort_by_key(|&(jumps, ..)| jumps);
    let (jumps, dates, chosen) = outcomes.remove(0);
    if let (Some((other_jumps, _, other)), Some(undecided)) = (outcomes.first(), undecided)
        && other.2.tally != chosen.2.tally
    {
        if *other_jumps == jumps {
            return Err(undecided);
        }
        let first = if dates == Some(DateOrder::DayFirst) { "day" } else { "month" };
        notes.push(NoteKind::Assumed.says(format!(
            "{file}: dates were read with the {first} first, since the other order leaves a gap in \
             the log; --dates settles it"
        )));
    }
    Ok(Ok(chosen))
}

fn read_with_gap(
    input: &Input,
    format: &LogFormat,
    rules: &Rules,
    room: usize,
    limit: f64,
) -> Result<Outcome, Fault> {
    if input.can_reopen() {
        return read(input, &LogFormat { max_gap: Some(limit), ..format.clone() }, rules, room);
    }
    Err(Fault::of_file(format!(
        "there are more than {MAX_GAPS_IN_ONE_PASS} gaps, too many to place in one pass over a \
         pipe; pass --max-gap {limit}, or give a file"
    )))
}

fn resolution(finished: &Finished) -> Resolution {
    match finished.step.filter(|_| finished.rhythm == Rhythm::Samples && finished.is_regular) {
        // Rounded, so that logs from one jittery clock are pooled.
        Some(step) => {
            Resolution { step: round_significant(step as f64, 3) as Micros, is_sampled: true }
        }
        None => Resolution { step: finished.tally.tick(), is_sampled: false },
    }
}

fn names(columns: LogColumns, form: Option<Form>, unit: Option<Unit>) -> Columns {
    let name = |column: Option<Column>| column.map(|column| column.name);
    let runs: Vec<_> = columns.runs.into_iter().map(|column| column.name).collect();
    Columns {
        date: name(columns.date).filter(|_| form == Some(Form::DateApart)),
        time: name(columns.time),
        end: name(columns.end),
        duration: name(columns.duration),
        layer: columns.layer.name,
        run: (!runs.is_empty()).then(|| runs.join(",")),
        unit: unit.map(Unit::symbol),
    }
}
