//! One pass over the rows of a log.

use femtocheck_model::Layer;

use super::cells::{self, Clock, Form};
use super::header::{Column, Header, LogColumns};
use super::labels::{Labels, canonical, is_missing};
use super::oddities::{Oddity, Screen};
use super::options::LogFormat;
use super::readings::{Convention, Problem, Readings, Stop};
use super::row::Row;
use super::rows::Rows;
use super::source::Source;
use super::timeline::{Entry, Timeline, too_many_runs};
use crate::error::Fault;
use crate::limits::MAX_RUNS;
use crate::micros::Micros;
use crate::words::quoted;

/// Values of the layer column past this many are still read, but not listed.
const LISTED_VALUES: usize = 10_000;

/// The log as one convention reads it.
#[derive(Clone)]
pub(super) struct Reading {
    pub clock: Clock,
    pub first_time: Option<Micros>,
    pub timeline: Timeline,
}

/// The values of the layer column.
pub(super) struct Layers {
    small: Vec<String>,
    pub labels: Labels,
    /// For each label, what it means (None if it is missing) and how many rows have it.
    pub meanings: Vec<(Option<Layer>, u64)>,
}

impl Layers {
    #[inline]
    fn read(&mut self, cell: &[u8]) -> Option<(Layer, usize)> {
        let Some(number) = self.labels.number(cell) else {
            let layer = self.meaning(&canonical(cell))?;
            return Some((layer, LISTED_VALUES + layer as usize));
        };
        if number == self.meanings.len() {
            self.meanings.push((self.meaning(&self.labels.all[number].canonical), 0));
        }
        let (meaning, rows) = &mut self.meanings[number];
        *rows += 1;
        meaning.map(|layer| (layer, number))
    }

    fn meaning(&self, value: &str) -> Option<Layer> {
        if self.small.iter().any(|small| small == value) {
            return Some(Layer::Femto);
        }
        (!is_missing(value)).then_some(Layer::Macro)
    }
}

pub(super) struct Scan {
    pub header: Header,
    pub columns: LogColumns,
    pub screen: Screen,
    pub layers: Layers,
    pub readings: Readings<Reading>,
    pub rows: u64,
}

impl Scan {
    /// `room` is how many more stays may be read.
    pub fn of(source: &impl Source, format: &LogFormat, room: usize) -> Result<Self, Fault> {
        let mut rows = Rows::new(femtocheck_text::Reader::new(source.open()?));
        let mut row = Row::default();
        let (header, columns) = Header::find(&mut rows, &mut row, |row| {
            let judged = |header: Header| {
                let columns = header.log_columns(format);
                (header, columns)
            };
            Header::candidates(row).into_iter().map(judged).collect()
        })?;
        let measure = columns.duration.as_ref().or(columns.time.as_ref()).unwrap_or(&columns.layer);
        let timeline = Timeline::new(format, room);
        let mut scan = Self {
            screen: Screen::new(&header, measure.clone(), format.decimal),
            layers: Layers {
                small: format.small.iter().map(|value| canonical(value.as_bytes())).collect(),
                labels: Labels::at_most(LISTED_VALUES),
                meanings: Vec::new(),
            },
            readings: Readings::new(
                Convention { dates: format.dates, decimal: format.decimal },
                Reading { clock: Clock::default(), first_time: None, timeline },
            ),
            header,
            columns,
            rows: 0,
        };
        let mut runs = Labels::at_most(MAX_RUNS);
        while rows.next_row(&mut row, scan.header.separator)? {
            if scan.screen.admits(&row, rows.lines)? {
                scan.take(&row, &mut runs, format)?;
            }
        }
        Ok(scan)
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
            (_, None) if columns.duration.is_some() => return Err(lacks(&columns.layer)),
            (_, None) => screen.note(Oddity::NoLayer, line),
            (Some(column), _) if row.cell(column.index).is_empty() => return Err(lacks(column)),
            (Some(column), _) => {
                run = runs.number(row.cell(column.index)).ok_or_else(|| too_many_runs(line))?;
            }
            (None, _) => {}
        }
        self.rows += u64::from(layer.is_some());
        let unit = format.unit.or(screen.column.unit);
        self.readings.feed(row, screen.column.index, |reading, convention| {
            let time = match &columns.time {
                Some(column) => {
                    let unit = if columns.duration.is_some() { column.unit } else { unit };
                    let date = columns.date.as_ref().map_or(&[][..], |date| row.cell(date.index));
                    let time = reading.clock.read(row.cell(column.index), date, unit, convention);
                    Some(time.map_err(|problem| time_stop(problem, row, column, columns, reading))?)
                }
                None => None,
            };
            let duration = match &columns.duration {
                Some(column) => {
                    let cell = row.cell(column.index);
                    let stop =
                        |p: Problem| p.stop(line, cell, &column.name, "a duration", "--unit");
                    let duration = cells::duration(cell, unit, convention).map_err(stop)?;
                    if duration < 0 {
                        let cause = format!("the duration {} is negative", quoted(cell));
                        return Err(Stop::Senseless(Fault::at(line, cause)));
                    }
                    Some(duration)
                }
                None => None,
            };
            let Some((layer, value)) = layer else { return Ok(()) };
            reading.first_time = reading.first_time.or(time);
            let is_time_of_day = reading.clock.form == Some(Form::TimeOfDay);
            let entry = Entry { line, run, layer, value, time, is_time_of_day, duration };
            reading.timeline.add(entry).map_err(Stop::Senseless)
        })
    }
}

#[cold]
fn time_stop(
    problem: Problem,
    row: &Row,
    time: &Column,
    columns: &LogColumns,
    reading: &Reading,
) -> Stop {
    let is_date_apart = matches!(reading.clock.form, Some(Form::DateApart) | None);
    let (column, expected) = match (problem, &columns.date) {
        (Problem::UnreadableDate, Some(date)) => (date, "a date"),
        (Problem::NeedsDateOrder, Some(date)) if is_date_apart => (date, "a date"),
        _ if reading.clock.form.is_some() => (time, "a time like those above it"),
        _ => (time, "a time"),
    };
    problem.stop(row.line, row.cell(column.index), &column.name, expected, "--unit")
}
