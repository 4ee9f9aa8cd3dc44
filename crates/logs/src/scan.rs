//! One pass over the rows of a log.

use femtocheck_text::words::quoted;

use crate::error::Fault;
use crate::micros::Micros;
use crate::options::{Blank, LogFormat, Unit};
use crate::table::columns::LogColumns;
use crate::table::header::Column;
use crate::table::log_table::LogTable;
use crate::table::oddities::{Oddity, Screen};
use crate::table::row::Row;
use crate::time::entry::Entry;
use crate::time::order::Order;
use crate::time::timeline::Timeline;
use crate::values::cells::{self, Clock, Form};
use crate::values::filter::Filter;
use crate::values::labels::RunLabels;
use crate::values::layers::Layers;
use crate::values::readings::{Convention, Problem, Readings, Stop};
use crate::values::rules::{Meaning, Rules};

/// The log as one convention reads it.
#[derive(Clone)]
pub(crate) struct Reading {
    pub clock: Clock,
    /// Present if rows out of order are dropped.
    pub order: Option<Order>,
    pub timeline: Timeline,
}

pub(crate) struct Scan<'a> {
    pub columns: LogColumns,
    pub layers: Layers<'a>,
    pub filter: Filter,
    pub readings: Readings<Reading>,
    /// The rows that have a layer.
    pub rows: u64,
    /// The rows that `--where` left out.
    pub filtered: u64,
    /// A hash of the first time in the log, as it is written.
    pub opening: u64,
    runs: RunLabels,
    /// The unit of the time column, where it gives the starts of visits that have durations.
    start_unit: Option<Unit>,
}

impl<'a> Scan<'a> {
    /// `room` is how many more stays may be read.
    pub fn of(
        LogTable { mut table, columns }: LogTable,
        format: &LogFormat,
        rules: &'a Rules,
        room: usize,
    ) -> Result<(Self, Screen), Fault> {
        let first_time = columns.time.as_ref().map_or(&[][..], |time| table.row.cell(time.index));
        // The size of a Unix time shows its unit. A smaller number takes the unit of the durations.
        let is_small = first_time.iter().take_while(|byte| byte.is_ascii_digit()).count() < 10;
        let shares_unit = is_small && (columns.start_is_guessed || format.gaps_are_macro);
        let shared_unit = format.unit.or(table.screen.column.unit).filter(|_| shares_unit);
        let reading = Reading {
            clock: Clock::default(),
            order: (format.drop_backwards && columns.time.is_some()).then(Order::default),
            timeline: Timeline::new(format, columns.lists_visits(), room),
        };
        let convention = Convention { dates: format.dates, decimal: format.decimal };
        let mut scan = Self {
            layers: Layers::new(rules),
            filter: Filter::new(&format.conditions, &columns.filters),
            readings: Readings::new(convention, reading),
            rows: 0,
            filtered: 0,
            opening: table.row.hash_of(&columns.clock_columns()),
            runs: RunLabels::default(),
            start_unit: columns.time.as_ref().and_then(|time| time.unit).or(shared_unit),
            columns,
        };
        loop {
            if scan.filter.keeps(&table.row) {
                scan.take(&table.row, &mut table.screen, format)?;
            } else {
                scan.filtered += 1;
            }
            if !table.advance()? {
                break;
            }
        }
        scan.readings.close(|Reading { order, timeline, .. }| {
            order.as_mut().map_or(Ok(()), |order| order.finish(timeline))?;
            timeline.check_jitter()
        })?;
        Ok((scan, table.screen))
    }

    #[inline(always)]
    fn take(&mut self, row: &Row, screen: &mut Screen, format: &LogFormat) -> Result<(), Fault> {
        let (columns, line) = (&self.columns, row.line);
        let layer = match self.layers.read(row.cell(columns.layer.index), screen.is_ragged(line)) {
            Ok(layer) => Some(layer),
            Err(meaning) => {
                screen.note(skipping(meaning, row, columns, format)?, line);
                if meaning == Meaning::Summary {
                    return Ok(());
                }
                None
            }
        };
        let mut run = 0;
        if !columns.runs.is_empty() && (layer.is_some() || columns.lists_visits()) {
            run = self.runs.number(row, &columns.runs)?;
        }
        let unit = format.unit.or(screen.column.unit);
        let time_unit = if columns.duration.is_some() { self.start_unit } else { unit };
        self.readings.feed(row, screen.column.index, |reading, convention| {
            let Reading { clock, order, timeline } = reading;
            let (mut time, mut end) = (None, None);
            if let Some(column) = &columns.time {
                time = Some(instant(row, column, columns, clock, time_unit, convention)?);
            }
            if let Some(column) = &columns.end {
                end = Some(instant(row, column, columns, clock, time_unit, convention)?);
            }
            let duration = match (&columns.duration, time.zip(end)) {
                (Some(column), _) => Some(duration(row, column, unit, convention)?),
                (None, Some((start, end))) => Some(clock.between(start, end).ok_or_else(|| {
                    Stop::Senseless(Fault::at(line, "the stay ends before it starts"))
                })?),
                (None, None) => None,
            };
            let Some((layer, value)) = layer else {
                // When rows are being put in order, a skipped visit shows only as a hole in time.
                if let (Some(duration), None) = (duration, order) {
                    timeline.skip_visit(run, duration);
                }
                return Ok(());
            };
            let watches_cells = !columns.cell_ids.is_empty() && timeline.signs().may_be_events();
            let cell = if watches_cells { row.hash_of(&columns.cell_ids) } else { 0 };
            let is_time_of_day = clock.form == Some(Form::TimeOfDay);
            let entry = Entry { line, run, layer, value, cell, time, is_time_of_day, duration };
            let added = match order {
                None => timeline.add(entry),
                Some(order) => order.add(entry, timeline),
            };
            added.map_err(Stop::Senseless)
        })?;
        self.rows += u64::from(layer.is_some());
        Ok(())
    }
}

/// Why a row that has no layer is skipped, unless it may not be.
#[cold]
fn skipping(
    meaning: Meaning,
    row: &Row,
    columns: &LogColumns,
    format: &LogFormat,
) -> Result<Oddity, Fault> {
    let cause = match meaning {
        Meaning::Blank if columns.lists_visits() && format.blank != Some(Blank::Skip) => format!(
            "the column {} has no value here; say what that means with --blank macro, --blank \
             small or --blank skip",
            quoted(&columns.layer.name)
        ),
        Meaning::Contested => {
            format!("{} meets both --small and --macro", quoted(row.cell(columns.layer.index)))
        }
        Meaning::Summary => return Ok(Oddity::Total),
        Meaning::Unlisted => return Ok(Oddity::Unlisted),
        Meaning::Blank => return Ok(Oddity::BlankLayer),
        Meaning::NoLayer | Meaning::Layer(_) | Meaning::Measured(_) => return Ok(Oddity::NoLayer),
    };
    Err(Fault::at(row.line, cause))
}

#[inline(always)]
fn instant(
    row: &Row,
    column: &Column,
    columns: &LogColumns,
    clock: &mut Clock,
    unit: Option<Unit>,
    convention: Convention,
) -> Result<Micros, Stop> {
    let date = columns.date.as_ref().map_or(&[][..], |date| row.cell(date.index));
    let time = clock.read(row.cell(column.index), date, unit, convention);
    time.map_err(|problem| time_stop(problem, row, column, columns, clock))
}

#[inline]
fn duration(
    row: &Row,
    column: &Column,
    unit: Option<Unit>,
    convention: Convention,
) -> Result<Micros, Stop> {
    let cell = row.cell(column.index);
    match cells::duration(cell, unit, convention) {
        Ok(..0) => {
            let cause = format!("the duration {} is negative", quoted(cell));
            Err(Stop::Senseless(Fault::at(row.line, cause)))
        }
        read => read.map_err(|p| p.stop(row.line, cell, &column.name, "a duration", "--unit")),
    }
}

#[cold]
fn time_stop(
    problem: Problem,
    row: &Row,
    time: &Column,
    columns: &LogColumns,
    clock: &Clock,
) -> Stop {
    let is_date_apart = matches!(clock.form, Some(Form::DateApart) | None);
    let (column, expected) = match (problem, &columns.date) {
        (Problem::UnreadableDate, Some(date)) => (date, "a date"),
        (Problem::NeedsDateOrder, Some(date)) if is_date_apart => (date, "a date"),
        _ if clock.form.is_some() => (time, "a time like those above it"),
        _ => (time, "a time"),
    };
    problem.stop(row.line, row.cell(column.index), &column.name, expected, "--unit")
}
