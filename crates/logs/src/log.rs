//! The stays in all the logs, and what there is to say about them.

use std::collections::{BTreeMap, HashMap};

use femtocheck_model::Layer;

use crate::batch::Batch;
use crate::error::ReadError;
use crate::input::Input;
use crate::log_file::{LayerValue, LogFile};
use crate::note::{Note, NoteKind};
use crate::options::LogFormat;
use crate::run::{Resolution, Run};
use crate::source::Source;
use crate::time::tally::Tally;

/// The stays in one or more logs.
#[derive(Debug, Clone, Default)]
pub struct Logs {
    files: Vec<LogFile>,
    /// For each file, its stays and how finely they were measured.
    tallies: Vec<(Tally, Resolution)>,
    notes: Vec<Note>,
    /// By canonical form.
    values: BTreeMap<String, LayerValue>,
}

impl Logs {
    /// Reads the sources, in memory that grows with the stays and not with the rows.
    pub fn read(sources: &[impl Source], format: &LogFormat) -> Result<Self, ReadError> {
        let inputs: Vec<_> = sources.iter().map(Input::new).collect();
        Batch::read(&inputs, format).map(Self::gather)
    }

    fn gather(batch: Batch) -> Self {
        let mut logs = Self { notes: batch.notes, ..Self::default() };
        let mut firsts = HashMap::new();
        for contents in batch.files {
            let first = *firsts.entry(contents.fingerprint).or_insert(logs.files.len());
            let original = logs.files.get(first);
            logs.notes.extend(original.map(|original| repeat(&contents.description, original)));
            logs.notes.extend(contents.notes);
            for (label, count) in contents.values {
                let Some(layer) = count.meaning.layer() else { continue };
                let new =
                    LayerValue { value: label.written, small: layer == Layer::Femto, rows: 0 };
                logs.values.entry(label.canonical).or_insert(new).rows += count.rows;
            }
            logs.files.push(contents.description);
            logs.tallies.push((contents.tally, contents.resolution));
        }
        logs
    }

    /// Adds a note from before the reading, such as a [`Folder`](crate::Folder)'s.
    pub fn add_note(&mut self, note: Note) {
        self.notes.push(note);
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
}

fn repeat(copy: &LogFile, original: &LogFile) -> Note {
    let how = match copy.file == original.file {
        true => "is named again".to_owned(),
        false => format!("is the same log as {}", original.file),
    };
    NoteKind::RepeatedLog.says(format!("{} {how}, so its stays count twice", copy.file))
}
