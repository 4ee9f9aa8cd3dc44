//! Reads a file of session lengths, with or without a header.

use femtocheck_text::words::counted;

use crate::cells;
use crate::error::{Fault, ReadError};
use crate::header::{Column, Header, Mismatch};
use crate::limits::MAX_STAYS;
use crate::micros::Micros;
use crate::note::{Note, NoteKind};
use crate::oddities::Screen;
use crate::options::{DecimalMark, SessionFormat};
use crate::readings::{Convention, Problem, Readings, Stop};
use crate::row::Row;
use crate::rows::Rows;
use crate::source::Source;

/// What a file of session lengths holds.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct SessionLengths {
    /// The positive lengths, in the file's order. There is at least one.
    pub lengths: Vec<Micros>,
    /// How many were zero or less, and so were left out.
    pub skipped: u64,
    /// The column that was taken. Empty if the file has no header.
    pub column: String,
    /// What was skipped or assumed.
    pub notes: Vec<Note>,
}

impl SessionLengths {
    /// Reads a file of durations.
    pub fn read(source: &impl Source, format: &SessionFormat) -> Result<Self, ReadError> {
        let file = source.name();
        let (mut lengths, screen) = lengths(source, format).map_err(|f| f.in_file(&file))?;
        let rows = lengths.len();
        lengths.retain(|&length| length > 0);
        if lengths.is_empty() {
            return Err(ReadError::of_file(&file, "it holds no session of positive length"));
        }
        let skipped = (rows - lengths.len()) as u64;
        let mut notes: Vec<_> = screen.notes(&file).collect();
        if skipped > 0 {
            let sessions = counted(skipped, "session");
            let message = format!("{file}: {sessions} of length zero or less skipped");
            notes.push(NoteKind::Rows.says(message));
        }
        Ok(Self { lengths, skipped, column: screen.column.name, notes })
    }
}

fn lengths(source: &impl Source, format: &SessionFormat) -> Result<(Vec<Micros>, Screen), Fault> {
    let mut rows = Rows::new(femtocheck_text::Reader::new(source.open()?));
    let mut row = Row::default();
    let mut above = None;
    let (header, (column, mut has_row)) =
        Header::find(&mut rows, &mut row, |row| opening(row, format, &mut above))?;
    let mut screen = Screen::new(header, column, format.decimal);
    let fresh = || Readings::new(Convention { dates: None, decimal: format.decimal }, Vec::new());
    let mut readings = fresh();
    let mut is_first = true;
    while std::mem::take(&mut has_row) || rows.next_row(&mut row, screen.header.separator)? {
        if !screen.admits(&row, rows.lines)? {
            continue;
        }
        match take(&row, &screen.column, format, &mut readings) {
            Ok(()) => is_first = false,
            Err(fault) => {
                let choose = |header: &Header| header.session_column(format.column.as_deref());
                let Screen { header, column, .. } = &screen;
                let below =
                    is_first.then(|| header.find_below(column.index, &mut rows, &mut row, choose));
                let (header, column) = below.flatten().ok_or(fault)?;
                screen = Screen::new(header, column, format.decimal);
                readings = fresh();
            }
        }
    }
    let (mut survivors, _) = readings.survivors(screen.header.separator)?;
    Ok((survivors.pop().map(|(_, lengths)| lengths).unwrap_or_default(), screen))
}

fn take(
    row: &Row,
    column: &Column,
    format: &SessionFormat,
    readings: &mut Readings<Vec<Micros>>,
) -> Result<(), Fault> {
    let (cell, unit) = (row.cell(column.index), format.unit.or(column.unit));
    readings.feed(row, column.index, |lengths, convention| {
        let stop =
            |p: Problem| p.stop(row.line, cell, &column.name, "a duration", "--session-unit");
        if lengths.len() == MAX_STAYS {
            let cause = format!("the file holds more than {MAX_STAYS} sessions");
            return Err(Stop::Senseless(Fault::at(row.line, cause)));
        }
        lengths.push(cells::duration(cell, unit, convention).map_err(stop)?);
        Ok(())
    })
}

/// The column of durations, and whether the line just read is already one of them.
type Opening = Result<(Column, bool), Mismatch>;

/// Judges a line as the header, or as the first value of a file with one column of any name.
/// `above` is the last line that held anything.
fn opening(
    row: &mut Row,
    format: &SessionFormat,
    above: &mut Option<Header>,
) -> Vec<(Header, Opening)> {
    let candidates = Header::candidates(row);
    // Under `id,seconds`, the lines `1,12` and `1,` are two cells.
    let is_in_table = above
        .as_ref()
        .is_some_and(|header| header.width() > 1 && row.text.contains(&header.separator));
    let whole_line = Header::single(row);
    let is_duration = [DecimalMark::Point, DecimalMark::Comma].into_iter().any(|mark| {
        let convention = Convention { dates: None, decimal: Some(mark) };
        cells::duration(row.cell(0), None, convention) != Err(Problem::Unreadable)
    });
    let is_key = above.as_ref().is_some_and(|header| header.width() == 1 && header.is_key(0));
    if is_duration && format.column.is_none() && !is_in_table && !is_key {
        let title = above.as_ref().filter(|header| header.width() == 1);
        let untitled = Column { index: 0, name: String::new(), unit: None };
        let column = title.map_or(untitled, |header| header.column(0));
        return vec![(whole_line, Ok((column, true)))];
    }
    if row.is_filled_from(0) && !is_duration {
        *above = candidates.first().cloned();
    }
    let judged = |header: Header| {
        let column = header.session_column(format.column.as_deref());
        (header, column.map(|column| (column, false)))
    };
    candidates.into_iter().map(judged).collect()
}
