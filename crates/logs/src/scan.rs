//! One pass over the rows of a log.

use std::io::{BufRead, Read};

use femtocheck_text::words::quoted;

use crate::cells::{self, Clock, Form};
use crate::columns::LogColumns;
use crate::error::Fault;
use crate::header::{Column, Header};
use crate::labels::{Labels, is_summary};
use crate::layers::Layers;
use crate::limits::MAX_RUNS;
use crate::micros::Micros;
use crate::oddities::{Oddity, Screen};
use crate::options::{LogFormat, Unit};
use crate::readings::{Convention, Problem, Readings, Stop};
use crate::row::Row;
use crate::rows::Rows;
use crate::timeline::{Entry, Timeline, too_many_runs};

/// The log as one convention reads it.
#[derive(Clone)]
pub(crate) struct Reading {
    pub clock: Clock,
    pub timeline: Timeline,
}

pub(crate) struct Scan {
    pub columns: LogColumns,
    pub screen: Screen,
    pub layers: Layers,
    pub readings: Readings<Reading>,
    pub rows: u64,
}

impl Scan {
    /// `room` is how many more stays may be read.
    pub fn of(bytes: &mut dyn Read, format: &LogFormat, room: usize) -> Result<Self, Fault> {
        let mut rows = Rows::new(femtocheck_text::Reader::new(bytes));
        let mut row = Row::default();
        let (header, columns) = Header::find(&mut rows, &mut row, |row| {
            let judged = |header: Header| {
                let columns = header.log_columns(format);
                (header, columns)
            };
            Header::candidates(row).into_iter().map(judged).collect()
        })?;
        let mut scan = Self::new(header, columns, format, room);
        while let Err(fault) = scan.read(&mut rows, &mut row, format) {
            let Screen { header, column, .. } = &scan.screen;
            let choose = |header: &Header| header.log_columns(format);
            let below = (scan.rows == 0)
                .then(|| header.find_below(column.index, &mut rows, &mut row, choose));
            let (header, columns) = below.flatten().ok_or(fault)?;
            scan = Self::new(header, columns, format, room);
        }
        Ok(scan)
    }

    fn new(header: Header, columns: LogColumns, format: &LogFormat, room: usize) -> Self {
        let measure = columns.duration.as_ref().or(columns.time.as_ref()).unwrap_or(&columns.layer);
        Self {
            screen: Screen::new(header, measure.clone(), format.decimal),
            layers: Layers::new(&format.small),
            readings: Readings::new(
                Convention { dates: format.dates, decimal: format.decimal },
                Reading { clock: Clock::default(), timeline: Timeline::new(format, room) },
            ),
            columns,
            rows: 0,
        }
    }

    fn read(
        &mut self,
        rows: &mut Rows<impl BufRead>,
        row: &mut Row,
        format: &LogFormat,
    ) -> Result<(), Fault> {
        let mut runs = Labels::at_most(MAX_RUNS);
        while rows.next_row(row, self.screen.header.separator)? {
            if self.screen.admits(row, rows.lines)? {
                self.take(row, &mut runs, format)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn take(&mut self, row: &Row, runs: &mut Labels, format: &LogFormat) -> Result<(), Fault> {
        let Self { columns, screen, .. } = self;
        let line = row.line;
        let lacks = |column: &Column| {
            Fault::at(line, format!("the column {} has no value here", quoted(&column.name)))
        };
        let layer = self.layers.read(row.cell(columns.layer.index));
        let mut run = 0;
        match (&columns.run, layer) {
            (_, None) if is_summary(row.cell(columns.layer.index)) => {
                screen.note(Oddity::Total, line);
                return Ok(());
            }
            (_, None) if columns.lists_visits() => return Err(lacks(&columns.layer)),
            (_, None) => screen.note(Oddity::NoLayer, line),
            (Some(column), _) if row.cell(column.index).is_empty() => return Err(lacks(column)),
            (Some(column), _) => {
                run = runs.number(row.cell(column.index)).ok_or_else(|| too_many_runs(line))?;
            }
            (None, _) => {}
        }
        let unit = format.unit.or(screen.column.unit);
        self.readings.feed(
            row,
            screen.column.index,
            |Reading { clock, timeline }, convention| {
                let (mut time, mut end) = (None, None);
                if let Some(column) = &columns.time {
                    time = Some(instant(row, column, columns, clock, unit, convention)?);
                }
                if let Some(column) = &columns.end {
                    end = Some(instant(row, column, columns, clock, unit, convention)?);
                }
                let duration = match (&columns.duration, time.zip(end)) {
                    (Some(column), _) => Some(duration(row, column, unit, convention)?),
                    (None, Some((start, end))) => {
                        Some(clock.between(start, end).ok_or_else(|| {
                            Stop::Senseless(Fault::at(line, "the stay ends before it starts"))
                        })?)
                    }
                    (None, None) => None,
                };
                let Some((layer, value)) = layer else { return Ok(()) };
                let is_time_of_day = clock.form == Some(Form::TimeOfDay);
                let entry = Entry { line, run, layer, value, time, is_time_of_day, duration };
                timeline.add(entry).map_err(Stop::Senseless)
            },
        )?;
        self.rows += u64::from(layer.is_some());
        Ok(())
    }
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
    let unit = if columns.duration.is_some() { column.unit } else { unit };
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
