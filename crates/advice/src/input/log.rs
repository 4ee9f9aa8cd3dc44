//! Reads whole logs, and settles what one pass over the rows left open.

use std::collections::BTreeMap;

use femtocheck_model::{Layer, round_significant};
use serde::Serialize;

use super::cells::Form;
use super::header::Column;
use super::labels::canonical;
use super::options::{DateOrder, LogFormat, Unit};
use super::scan::{Reading, Scan};
use super::source::Source;
use super::timeline::Finished;
use crate::error::{Fault, ReadError};
use crate::limits::{MAX_GAPS_IN_ONE_PASS, MAX_STAYS};
use crate::micros::{Micros, SECOND, seconds};
use crate::stays::{Resolution, Stays};
use crate::warning::{Warning, WarningKind};
use crate::words::{counted, in_seconds, listed, quoted};

/// The stays in one or more logs.
#[derive(Debug, Clone, Default)]
pub struct Logs {
    pub(crate) stays: Stays,
    pub(crate) files: Vec<LogFile>,
    pub(crate) warnings: Vec<Warning>,
    /// By canonical form.
    values: BTreeMap<String, LayerValue>,
}

/// How one file was read.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct LogFile {
    /// The file, as it was named.
    pub file: String,
    /// What each row is.
    pub shape: Shape,
    /// The columns that were taken.
    pub columns: Columns,
    /// The line of the header. Any lines above it were taken for a title.
    pub header_line: u64,
    /// The rows that were used.
    pub rows: u64,
    /// The runs, counting each piece of a split run.
    pub runs: u64,
    /// How finely stays are measured, in seconds.
    pub resolution: f64,
    /// The longest step that did not split a run, in seconds, where there is such a limit.
    pub max_gap: Option<f64>,
}

/// What each row of a log is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Shape {
    /// The layer at some instant.
    Samples,
    /// A change of layer.
    Changes,
    /// A stay, with its duration.
    Visits,
}

/// The names of the columns that were taken, as the file spells them.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Columns {
    /// Dates, where the times have none.
    pub date: Option<String>,
    /// Time stamps.
    pub time: Option<String>,
    /// Durations.
    pub duration: Option<String>,
    /// Serving layers.
    pub layer: String,
    /// What tells runs apart.
    pub run: Option<String>,
    /// The unit in which bare numbers were read, such as `ms`.
    pub unit: Option<&'static str>,
}

/// A value of the layer column.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct LayerValue {
    /// Its first spelling.
    pub value: String,
    /// Whether it was taken to mean a small cell.
    pub small: bool,
    /// How many rows have it.
    pub rows: u64,
}

impl Logs {
    /// Reads each source in one pass, in memory that grows with the stays and not with the rows.
    pub fn read(sources: &[impl Source], format: &LogFormat) -> Result<Self, ReadError> {
        let mut logs = Self::default();
        for source in sources {
            logs.add(source, format).map_err(|fault| fault.in_file(&source.name()))?;
        }
        let is_unseen = |value: &&String| !logs.values.contains_key(&canonical(value.as_bytes()));
        let unseen: Vec<_> = format.small.iter().filter(is_unseen).collect();
        let seen = listed(logs.values().iter().map(|seen| &seen.value));
        let message =
            format!("--small {} matches no row. The values seen are {seen}", listed(&unseen));
        if logs.stays.of(Layer::Femto).next().is_none() {
            let file = match &logs.files[..] {
                [only] => only.file.clone(),
                files => counted(files.len() as u64, "log"),
            };
            return Err(Fault::of_file(message).in_file(&file));
        }
        if !unseen.is_empty() {
            logs.warnings.push(WarningKind::UnseenValue.says(message));
        }
        logs.stays.sort();
        Ok(logs)
    }

    /// The values of the layer column, the commonest first.
    pub(crate) fn values(&self) -> Vec<LayerValue> {
        let mut values: Vec<_> = self.values.values().cloned().collect();
        values.sort_by_key(|value| std::cmp::Reverse(value.rows));
        values
    }

    fn add(&mut self, source: &impl Source, format: &LogFormat) -> Result<(), Fault> {
        let file = source.name();
        let scan = Scan::of(source, format, MAX_STAYS.saturating_sub(self.stays.count as usize))?;
        if scan.rows == 0 {
            return Err(Fault::at(
                scan.header.line,
                "no row below the header has a time and a layer",
            ));
        }
        let (survivors, undecided) = scan.readings.survivors(scan.header.separator)?;
        let mut outcomes = Vec::new();
        for (convention, Reading { clock, first_time, timeline }) in survivors {
            match timeline.finish() {
                Ok(finished) => outcomes.push((convention.dates, clock.form, first_time, finished)),
                Err(limit) => return self.add_again(source, format, limit),
            }
        }
        // Read the wrong way round, a log that passes midnight jumps by a month.
        outcomes.sort_by_key(|(.., finished)| finished.splits.count());
        let (dates, form, first_time, finished) = outcomes.remove(0);
        if let (Some((.., other)), Some(undecided)) = (outcomes.first(), undecided)
            && other.tally != finished.tally
        {
            if other.splits.count() == finished.splits.count() {
                return Err(undecided);
            }
            let first = if dates == Some(DateOrder::DayFirst) { "day" } else { "month" };
            self.warnings.push(WarningKind::Assumed.says(format!(
                "{file}: dates were read with the {first} first, since the other order leaves a \
                 gap in the log; --dates settles it"
            )));
        }

        let stated_unit = format.unit.or(scan.screen.column.unit);
        let (shape, unit) = match (&scan.columns.duration, form) {
            (Some(_), _) => (Shape::Visits, stated_unit),
            (None, form) => (
                if finished.only_changes { Shape::Changes } else { Shape::Samples },
                if let Some(Form::Number(unit)) = form { Some(unit) } else { None },
            ),
        };
        if let (None, Some(Unit::Seconds), Some(first), Some(step)) =
            (stated_unit, unit, first_time, finished.step)
        {
            self.doubt_seconds(&file, &scan.screen.column, first, step, shape)?;
        }
        self.warnings.extend(scan.screen.warnings(&file));
        self.warn_of_splits(&file, &finished, format);
        if shape == Shape::Visits && scan.rows > finished.tally.count() {
            let rows = counted(scan.rows - finished.tally.count(), "row");
            let message =
                format!("{file}: {rows} in the same layer as the row before, joined to its stay");
            self.warnings.push(WarningKind::Rows.says(message));
        }
        for (label, (meaning, rows)) in scan.layers.labels.all.into_iter().zip(scan.layers.meanings)
        {
            if let Some(layer) = meaning {
                let new =
                    LayerValue { value: label.written, small: layer == Layer::Femto, rows: 0 };
                self.values.entry(label.canonical).or_insert(new).rows += rows;
            }
        }

        let resolution =
            match finished.step.filter(|_| shape == Shape::Samples && finished.is_regular) {
                // Rounded, so that logs from one jittery clock are pooled.
                Some(step) => Resolution {
                    step: round_significant(step as f64, 3) as Micros,
                    is_sampled: true,
                },
                None => Resolution { step: finished.tally.tick(), is_sampled: false },
            };
        let name = |column: Option<Column>| column.map(|column| column.name);
        self.files.push(LogFile {
            file,
            shape,
            columns: Columns {
                date: name(scan.columns.date).filter(|_| form == Some(Form::DateApart)),
                time: name(scan.columns.time),
                duration: name(scan.columns.duration),
                layer: scan.columns.layer.name,
                run: name(scan.columns.run),
                unit: unit.map(Unit::symbol),
            },
            header_line: scan.header.line,
            rows: scan.rows,
            runs: finished.tally.runs,
            resolution: seconds(resolution.step),
            max_gap: finished.max_gap.filter(|&limit| limit < Micros::MAX).map(seconds),
        });
        self.stays.add(finished.tally, resolution);
        Ok(())
    }

    fn add_again(
        &mut self,
        source: &impl Source,
        format: &LogFormat,
        limit: Micros,
    ) -> Result<(), Fault> {
        let limit = seconds(limit);
        if source.can_reopen() {
            return self.add(source, &LogFormat { max_gap: Some(limit), ..format.clone() });
        }
        Err(Fault::of_file(format!(
            "there are more than {MAX_GAPS_IN_ONE_PASS} gaps, too many to place in one pass over a \
             pipe; pass --max-gap {limit}, or give a file"
        )))
    }

    /// Bare numbers were read as seconds for want of a unit. Checks that they look like seconds.
    fn doubt_seconds(
        &mut self,
        file: &str,
        column: &Column,
        first: Micros,
        step: Micros,
        shape: Shape,
    ) -> Result<(), Fault> {
        const SERIAL_DATES: std::ops::Range<f64> = 32_874.0..73_051.0; // 1990 to 2099
        let name = quoted(&column.name);
        if SERIAL_DATES.contains(&seconds(first)) && step < SECOND / 20 && step % 1000 != 0 {
            return Err(Fault::of_file(format!(
                "the column {name} could hold seconds or a spreadsheet's serial dates; \
                 pass --unit s or --unit d"
            )));
        }
        if shape == Shape::Samples && step >= 100 * SECOND && seconds(first) < 1e9 {
            self.warnings.push(WarningKind::Assumed.says(format!(
                "{file}: the column {name} was read as seconds, which puts the samples {} apart; \
                 pass --unit ms if it counts milliseconds",
                in_seconds(seconds(step))
            )));
        }
        Ok(())
    }

    fn warn_of_splits(&mut self, file: &str, finished: &Finished, format: &LogFormat) {
        let mut warn = |message| self.warnings.push(WarningKind::Split.says(message));
        if let (Some((line, count)), Some(limit)) = (finished.splits.gaps, finished.max_gap) {
            warn(format!(
                "{file}, line {line}: the run is split at a gap longer than {} (--max-gap); \
                 {} in this file, the longest {}",
                in_seconds(seconds(limit)),
                counted(count, "such gap"),
                in_seconds(seconds(finished.splits.longest_gap)),
            ));
        }
        if let Some((line, count)) = finished.splits.backward {
            let places = counted(count, "such place");
            warn(format!(
                "{file}, line {line}: the run is split where the clock runs backwards; {places} in this file"
            ));
        }
        if finished.only_changes && format.max_gap.is_some_and(f64::is_finite) {
            warn(format!(
                "{file}: the log lists only changes of layer, so it has no gaps for --max-gap to split"
            ));
        }
    }
}
