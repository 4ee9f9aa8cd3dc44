//! Reads all the logs, and reads them again where one file alone could not settle a guess.

use femtocheck_model::Layer;
use femtocheck_text::words::{counted, listed, quoted};

use crate::error::ReadError;
use crate::file::{self, Contents, Outcome};
use crate::input::Input;
use crate::limits::MAX_STAYS;
use crate::note::{Note, NoteKind};
use crate::options::LogFormat;
use crate::search::Search;
use crate::table::json::blame;
use crate::table::names::Name;
use crate::values::labels::Label;
use crate::values::layers::Count;
use crate::values::rules::{Meaning, Rules, flag, number};

#[derive(Default)]
pub(crate) struct Batch {
    pub files: Vec<Contents>,
    /// Those that are not about one file that was read.
    pub notes: Vec<Note>,
}

/// An error, and whether another choice of layer column might avoid it.
struct Failure(ReadError, bool);

impl Batch {
    pub fn read(inputs: &[Input], format: &LogFormat) -> Result<Self, ReadError> {
        let mut formats = vec![format.clone(); inputs.len()];
        let mut notes = Vec::new();
        let can_reopen = || inputs.iter().all(Input::can_reopen);
        let mut batch = match Self::attempt(inputs, &formats) {
            Err(Failure(error, true)) if format.layer.is_none() && can_reopen() => {
                notes = find_layers(inputs, &mut formats, error)?;
                Self::attempt(inputs, &formats)
            }
            first => first,
        }
        .map_err(|Failure(error, _)| error)?;
        if let Some(mark) =
            batch.macro_mark().filter(|_| format.macrocell.is_empty() && can_reopen())
        {
            formats.iter_mut().for_each(|format| format.guesses.macro_mark = Some(mark));
            drop(batch);
            batch = Self::attempt(inputs, &formats).map_err(|Failure(error, _)| error)?;
            notes.push(NoteKind::Assumed.says(format!(
                "{}: the layer `{mark}` was taken to mean no small cell, and so the macrocell; \
                 --macro settles it",
                name_of(inputs)
            )));
        }
        batch.check_macrocell(inputs)?;
        batch.notes.splice(..0, notes);
        Ok(batch)
    }

    fn attempt(inputs: &[Input], formats: &[LogFormat]) -> Result<Self, Failure> {
        let refuse =
            |cause, is_layer| Failure(ReadError::of_file(&name_of(inputs), cause), is_layer);
        let Some(first) = formats.first() else {
            return Err(refuse("there is none".into(), false));
        };
        let rules = Rules::new(first).map_err(|cause| refuse(cause, false))?;
        let (mut batch, mut room, mut unmatched) = (Self::default(), MAX_STAYS, None);
        for (input, format) in inputs.iter().zip(formats) {
            match file::read(input, format, &rules, room) {
                Ok(Outcome::Read(contents)) => {
                    let full =
                        || refuse(format!("the logs hold more than {MAX_STAYS} stays"), false);
                    room = room.checked_sub(contents.tally.count() as usize).ok_or_else(full)?;
                    batch.files.push(*contents);
                }
                Ok(Outcome::NoRowKept(cause)) => {
                    let error = ReadError::of_file(&input.name, cause);
                    batch.notes.push(NoteKind::Rows.says(error.to_string()));
                    unmatched.get_or_insert(error);
                }
                Err(fault) => {
                    let is_about_header = fault.is_about_header();
                    return Err(Failure(blame(input, fault), is_about_header));
                }
            }
        }
        if let Some(error) = unmatched.filter(|_| batch.files.is_empty()) {
            return Err(Failure(error, false));
        }
        let seen = batch.values_in_words(|_| true);
        let unseen = [Layer::Femto, Layer::Macro].map(|layer| {
            let is_unseen = |&at: &usize| batch.files.iter().all(|file| !file.matched[at]);
            let unseen = (0..rules.all.len()).filter(is_unseen).map(|at| &rules.all[at]);
            let unseen = listed(unseen.filter(|rule| rule.layer == layer).map(|rule| &rule.typed));
            (!unseen.is_empty()).then(|| {
                format!("{} {unseen} matches no row. The values seen are {seen}", flag(layer))
            })
        });
        if !batch.has(Layer::Femto) {
            let cause = format!("no row is in a small cell. The values seen are {seen}");
            return Err(refuse(unseen.into_iter().flatten().next().unwrap_or(cause), true));
        } else if let (false, [_, Some(cause)]) = (batch.has(Layer::Macro), &unseen) {
            return Err(refuse(cause.clone(), true));
        }
        batch.notes.extend(unseen.into_iter().flatten().map(|m| NoteKind::UnseenValue.says(m)));
        Ok(batch)
    }

    fn has(&self, layer: Layer) -> bool {
        self.files.iter().any(|file| file.tally.has(layer))
    }

    fn values(&self) -> impl Iterator<Item = &(Label, Count)> {
        self.files.iter().flat_map(|file| &file.values)
    }

    /// The distinct values whose meaning is wanted, the commonest first.
    fn values_in_words(&self, is_wanted: impl Fn(Meaning) -> bool) -> String {
        let mut rows = std::collections::BTreeMap::new();
        for (label, count) in self.values().filter(|(_, count)| is_wanted(count.meaning)) {
            rows.entry(&label.canonical).or_insert((0, &label.written)).0 += count.rows;
        }
        let mut rows: Vec<_> = rows.into_values().collect();
        rows.sort_by_key(|&(rows, _)| std::cmp::Reverse(rows));
        listed(rows.into_iter().map(|(_, written)| written))
    }

    /// `None` and `-1` are usually missing values. But Android reports the state of 5G as `NONE` or
    /// `CONNECTED`, and a log with no other value for the macrocell must mean one of them so.
    fn macro_mark(&self) -> Option<&'static str> {
        let count = |value: &str| self.values().find(|(label, _)| label.canonical == value);
        let is_state =
            |file: &Contents| Name::new(file.description.columns.layer.as_bytes()).is_5g_state();
        let has_states = count("connected").is_some() || self.files.iter().any(is_state);
        ["none", "-1"].into_iter().find(|&mark| {
            count(mark).is_some_and(|(_, count)| count.meaning == Meaning::NoLayer)
                && (!self.has(Layer::Macro) || mark == "none" && has_states)
        })
    }

    /// Logs that never leave the small cells often show the macrocell in some other way.
    fn check_macrocell(&self, inputs: &[Input]) -> Result<(), ReadError> {
        if self.has(Layer::Macro) {
            return Ok(());
        }
        let mut remedies = Vec::new();
        if self.values().any(|(_, count)| count.meaning == Meaning::Blank) {
            remedies.push("if an empty layer means the macrocell, pass --blank macro".to_owned());
        }
        let skipped = self.values_in_words(|m| matches!(m, Meaning::NoLayer | Meaning::Unlisted));
        if !skipped.is_empty() {
            remedies.push(format!("if {skipped} means the macrocell, list it in --macro"));
        }
        let lists_visits =
            |file: &Contents| file.description.shape == crate::log_file::Shape::Visits;
        // Skipped rows leave gaps of their own.
        let has_gaps = |file: &Contents| file.has_gaps && remedies.is_empty();
        if self
            .files
            .iter()
            .any(|file| has_gaps(file) || lists_visits(file) && file.description.rows > 1)
        {
            remedies
                .push("if the time between visits is in the macrocell, pass --gaps macro".into());
        }
        if remedies.is_empty() {
            return Ok(());
        }
        let cause =
            format!("no row is in the macrocell, so there is no handover; {}", remedies.join("; "));
        Err(ReadError::of_file(&name_of(inputs), cause))
    }
}

fn name_of(inputs: &[Input]) -> String {
    match inputs {
        [only] => only.name.clone(),
        all => counted(all.len() as u64, "log"),
    }
}

/// Gives each file the one column that holds a value sought, or fails with `error` if there is none.
fn find_layers(
    inputs: &[Input],
    formats: &mut [LogFormat],
    error: ReadError,
) -> Result<Vec<Note>, ReadError> {
    let Ok(rules) = Rules::new(&formats[0]) else { return Err(error) };
    let searches: Vec<_> =
        inputs.iter().map(|input| Search::of(input, &formats[0], &rules)).collect();
    let mut found: Vec<&String> = Vec::new();
    for search in &searches {
        if let [only] = &search.holders[..]
            && !found.contains(&only)
        {
            found.push(only);
        }
    }
    if found.is_empty() {
        let several = inputs.iter().zip(&searches).find(|(_, search)| search.holders.len() > 1);
        return Err(several.map_or(error, |(input, search)| {
            let columns = listed(&search.holders);
            let cause = format!("the layer could be in any of {columns}; choose with --layer");
            ReadError::of_file(&input.name, cause)
        }));
    }
    for (format, search) in formats.iter_mut().zip(&searches) {
        // A log that never enters a small cell has the same column as the others.
        let able = if search.holders.is_empty() { &search.columns } else { &search.holders };
        if let [only] = able.iter().filter(|name| found.contains(name)).collect::<Vec<_>>()[..] {
            format.layer = Some(only.clone());
        }
    }
    // A small number may well turn up in a column that has nothing to do with the layer.
    let is_commonplace = |typed: &str| number(typed).is_some();
    let is_cell = found.iter().all(|name| Name::new(name.as_bytes()).may_tell_layer());
    let is_sure =
        is_cell || !rules.all.iter().any(|rule| !rule.is_exact() || is_commonplace(&rule.typed));
    let kind = if is_sure { NoteKind::Assumed } else { NoteKind::Doubtful };
    let notes = found.iter().map(|name| {
        kind.says(format!(
            "{}: the column {} was taken for the layer, since no other holds the value given; \
             --layer settles it",
            name_of(inputs),
            quoted(name)
        ))
    });
    Ok(notes.collect())
}
