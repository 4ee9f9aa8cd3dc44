//! Reads whole logs, and settles what one pass over the rows left open.

use std::collections::BTreeMap;

use femtocheck_model::{Layer, round_significant};
use femtocheck_text::words::{counted, listed};

use crate::cells::{Clock, Form};
use crate::doubts;
use crate::error::{Fault, ReadError};
use crate::header::Column;
use crate::labels::canonical;
use crate::limits::{MAX_GAPS_IN_ONE_PASS, MAX_STAYS};
use crate::log_file::{Columns, LayerValue, LogFile, Shape};
use crate::micros::{Micros, seconds};
use crate::note::{Note, NoteKind};
use crate::options::{DateOrder, LogFormat, Unit};
use crate::run::{Resolution, Run};
use crate::scan::{Reading, Scan};
use crate::source::Source;
use crate::tally::Tally;

/// The stays in one or more logs.
#[derive(Debug, Clone, Default)]
pub struct Logs {
    files: Vec<LogFile>,
    /// For each file, its stays and how finely they were measured.
    tallies: Vec<(Tally, Resolution)>,
    stay_count: usize,
    notes: Vec<Note>,
    /// By canonical form.
    values: BTreeMap<String, LayerValue>,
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
        if !logs.runs().flat_map(Run::stays).any(|stay| stay.layer == Layer::Femto) {
            let file = match &logs.files[..] {
                [only] => only.file.clone(),
                files => counted(files.len() as u64, "log"),
            };
            return Err(Fault::of_file(message).in_file(&file));
        }
        if !unseen.is_empty() {
            logs.notes.push(NoteKind::UnseenValue.says(message));
        }
        Ok(logs)
    }

    /// Every run, file by file.
    pub fn runs(&self) -> impl Iterator<Item = Run<'_>> + Clone {
        let files = self.tallies.iter().enumerate();
        let runs = files.scan(0, |origins, (file, (tally, resolution))| {
            let runs = tally.runs(file, *origins, *resolution);
            *origins += tally.origin_count();
            Some(runs)
        });
        runs.flatten()
    }

    /// How each file was read.
    pub fn files(&self) -> &[LogFile] {
        &self.files
    }

    /// What was skipped, assumed or doubted.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The values of the layer column, the commonest first.
    pub fn values(&self) -> Vec<LayerValue> {
        let mut values: Vec<_> = self.values.values().cloned().collect();
        values.sort_by_key(|value| std::cmp::Reverse(value.rows));
        values
    }

    fn add(&mut self, source: &impl Source, format: &LogFormat) -> Result<(), Fault> {
        let file = source.name();
        let scan =
            Scan::of(&mut source.open()?, format, MAX_STAYS.saturating_sub(self.stay_count))?;
        if scan.rows == 0 {
            return Err(Fault::at(
                scan.screen.header.line,
                "no row below the header has a time and a layer",
            ));
        }
        let (survivors, undecided) = scan.readings.survivors(scan.screen.header.separator)?;
        let mut outcomes = Vec::new();
        for (convention, Reading { clock, timeline }) in survivors {
            match timeline.finish() {
                Ok(finished) => outcomes.push((convention.dates, clock, finished)),
                Err(limit) => return self.add_again(source, format, limit),
            }
        }
        // Read the wrong way round, a log that passes midnight jumps by a month.
        outcomes.sort_by_key(|(.., finished)| finished.splits.count());
        let (dates, Clock { form, numbers, .. }, finished) = outcomes.remove(0);
        if let (Some((.., other)), Some(undecided)) = (outcomes.first(), undecided)
            && other.tally != finished.tally
        {
            if other.splits.count() == finished.splits.count() {
                return Err(undecided);
            }
            let first = if dates == Some(DateOrder::DayFirst) { "day" } else { "month" };
            self.notes.push(NoteKind::Assumed.says(format!(
                "{file}: dates were read with the {first} first, since the other order leaves a \
                 gap in the log; --dates settles it"
            )));
        }

        let stated_unit = format.unit.or(scan.screen.column.unit);
        let shape = match (scan.columns.lists_visits(), finished.only_changes) {
            (true, _) => Shape::Visits,
            (false, true) => Shape::Changes,
            (false, false) => Shape::Samples,
        };
        let unit = match form {
            _ if scan.columns.duration.is_some() => stated_unit,
            Some(Form::Number(unit)) => Some(unit),
            _ => None,
        };
        let column = &scan.screen.column;
        doubts::check_clock_moves(column, &finished.tally)?;
        if stated_unit.is_none() && (unit == Some(Unit::Seconds) || scan.columns.duration.is_some())
        {
            let numbers = scan.columns.duration.is_none().then_some(&numbers);
            self.notes.extend(doubts::about_seconds(&file, column, numbers, &finished)?);
        }
        self.notes.extend(scan.screen.notes(&file));
        self.notes.extend(doubts::about_jumps(&file, &finished, format));
        if shape == Shape::Visits && scan.rows > finished.tally.count() {
            let rows = counted(scan.rows - finished.tally.count(), "row");
            let message =
                format!("{file}: {rows} in the same layer as the row before, joined to its stay");
            self.notes.push(NoteKind::Rows.says(message));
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
                end: name(scan.columns.end),
                duration: name(scan.columns.duration),
                layer: scan.columns.layer.name,
                run: name(scan.columns.run),
                unit: unit.map(Unit::symbol),
            },
            header_line: scan.screen.header.line,
            rows: scan.rows,
            runs: finished.tally.run_count(),
            resolution: seconds(resolution.step),
            max_gap: finished.max_gap.filter(|&limit| limit < Micros::MAX).map(seconds),
        });
        self.stay_count += finished.tally.count() as usize;
        self.tallies.push((finished.tally, resolution));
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
}
