//! Reads a file of session lengths, with or without a header.

use femtocheck_text::words::counted;

use crate::error::{Fault, ReadError};
use crate::input::Input;
use crate::limits::MAX_STAYS;
use crate::micros::Micros;
use crate::note::{Note, NoteKind};
use crate::options::{DecimalMark, SessionFormat};
use crate::source::Source;
use crate::table::header::{Column, Header, Mismatch};
use crate::table::json::{JsonLines, blame};
use crate::table::names::position;
use crate::table::numbered;
use crate::table::oddities::Screen;
use crate::table::row::Row;
use crate::table::rows::text_rows;
use crate::table::walk::{Table, Wanted};
use crate::values::cells;
use crate::values::readings::{Convention, Problem, Readings, Stop};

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
        let (input, file) = (Input::new(source), source.name());
        let (mut lengths, screen) =
            lengths(&input, format).map_err(|fault| blame(&input, fault))?;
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

fn lengths(input: &Input, format: &SessionFormat) -> Result<(Vec<Micros>, Screen), Fault> {
    let below = |rows, header, measure, json| {
        let wanted = Wanted { measure, layer: None, others: Vec::new(), decimal: format.decimal };
        Table::new(rows, header, json, wanted)
    };
    let choose = |header: &Header| header.session_column(format.column.as_deref());
    let mut rows = text_rows(input.whole()?);
    let typed: Vec<_> = format.column.as_deref().into_iter().collect();
    let number = format.column.as_deref().and_then(position);
    let (json, header) = match (JsonLines::detect(&mut rows, &typed)?, number) {
        (Some((json, header)), _) => (Some(json), Some(header)),
        (None, Some(number)) => (None, Some(numbered::header(&mut rows, number, &typed)?)),
        (None, None) => (None, None),
    };
    let (header, column) = if let Some(header) = header {
        let column = choose(&header).map_err(|mismatch| header.refusal(mismatch))?;
        (header, column)
    } else {
        let mut above = None;
        let (header, (column, first)) =
            Header::find(&mut rows, |row, below| opening(row, below, format, &mut above))?;
        first.into_iter().for_each(|row| rows.put_back(row));
        (header, column)
    };
    let mut table = below(rows, header, column, json)?;
    let fresh = || Readings::new(Convention { dates: None, decimal: format.decimal }, Vec::new());
    let (mut readings, mut is_first) = (fresh(), true);
    while table.advance()? {
        if let Err(fault) = take(&table.row, &table.screen.column, format, &mut readings) {
            let (header, column) =
                is_first.then(|| table.header_below(choose)).flatten().ok_or(fault)?;
            (table, readings) = (below(table.into_rows(), header, column, None)?, fresh());
        } else {
            is_first = false;
        }
    }
    let (mut survivors, _) = readings.survivors(table.screen.header.separator)?;
    Ok((survivors.pop().map(|(_, lengths)| lengths).unwrap_or_default(), table.screen))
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

fn is_duration(cell: &[u8]) -> bool {
    [DecimalMark::Point, DecimalMark::Comma].into_iter().any(|mark| {
        let convention = Convention { dates: None, decimal: Some(mark) };
        cells::duration(cell, None, convention) != Err(Problem::Unreadable)
    })
}

/// The column of durations, and the line just read if it is already one of them.
type Opening = Result<(Column, Option<Row>), Mismatch>;

/// Judges a line as the header, or as the first value of a file with one column of any name.
/// `above` is the last line that held anything.
fn opening(
    row: &mut Row,
    below: &[Row],
    format: &SessionFormat,
    above: &mut Option<Header>,
) -> Vec<(Header, Opening)> {
    // The space in `30 s` or `1 200` sets off no column.
    let is_one_column = below.iter().all(|row| is_duration(row.text.trim_ascii()));
    let candidates = Header::candidates(row, if is_one_column { &[] } else { below });
    // Under `id,seconds`, the lines `1,12` and `1,` are two cells.
    let is_in_table = above
        .as_ref()
        .is_some_and(|header| header.width() > 1 && row.text.contains(&header.separator));
    let whole_line = Header::single(row);
    let is_duration = is_duration(row.cell(0));
    let is_key = above.as_ref().is_some_and(|header| header.width() == 1 && header.is_key(0));
    if is_duration && format.column.is_none() && !is_in_table && !is_key {
        let title = above.as_ref().filter(|header| header.width() == 1);
        let untitled = Column { index: 0, name: String::new(), unit: None };
        let column = title.map_or(untitled, |header| header.column(0));
        return vec![(whole_line, Ok((column, Some(row.clone()))))];
    }
    if row.is_filled_from(0) && !is_duration {
        *above = candidates.first().cloned();
    }
    let judged = |header: Header| {
        let column = header.session_column(format.column.as_deref());
        (header, column.map(|column| (column, None)))
    };
    candidates.into_iter().map(judged).collect()
}
