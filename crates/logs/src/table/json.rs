//! Reads JSON Lines, in which each line is an object, as a table whose columns are the keys.

use std::collections::HashMap;
use std::io::Read;

use serde::de::IgnoredAny;

use crate::error::{Fault, ReadError};
use crate::input::Input;
use crate::limits::LINES_SEARCHED_FOR_KEYS;
use crate::table::header::{Header, WIDEST};
use crate::table::json_object::for_each_cell;
use crate::table::names::Name;
use crate::table::row::Row;
use crate::table::rows::TextRows;

pub(crate) struct JsonLines {
    columns: HashMap<String, usize>,
}

impl JsonLines {
    /// Returns None for any other kind of file. `typed` are the columns that the user named, which
    /// may be keys that first occur late.
    pub fn detect(rows: &mut TextRows, typed: &[&str]) -> Result<Option<(Self, Header)>, Fault> {
        let opens = |row: &Row| row.text.trim_ascii_start().starts_with(b"{");
        let first = rows.peek(10)?;
        if first.iter().filter(|row| !is_comment(row)).take(2).filter(|row| opens(row)).count() < 2
        {
            return Ok(None);
        }
        let (mut columns, mut names) = (HashMap::new(), Vec::new());
        for row in rows.peek(LINES_SEARCHED_FOR_KEYS)?.iter().filter(|row| !is_comment(row)) {
            for_each_cell(row, &mut |key, _| {
                if !columns.contains_key(key) && names.len() < WIDEST {
                    columns.insert(key.to_owned(), names.len());
                    names.push(Name::new(key.as_bytes()));
                }
            })?;
        }
        let is_cut_short = rows.has_lines_after_peek()?;
        for &key in typed.iter().filter(|_| is_cut_short) {
            if names.iter().all(|name| name.rank_as(key).is_none()) {
                columns.insert(key.to_owned(), names.len());
                names.push(Name::new(key.as_bytes()));
            }
        }
        Ok(Some((Self { columns }, Header::unwritten(b'\t', names))))
    }

    /// Turns a line into cells. A missing key, `null` and a list are all empty.
    pub fn split(&self, row: &mut Row) -> Result<(), Fault> {
        let (mut text, mut cells) = (Vec::new(), vec![0..0; self.columns.len()]);
        if !row.text.trim_ascii().is_empty() {
            for_each_cell(row, &mut |key, cell| {
                let (Some(&column), start) = (self.columns.get(key), text.len()) else { return };
                text.extend(cell.bytes());
                cells[column] = start..text.len();
            })?;
        }
        row.text = text;
        row.set_cells(cells);
        Ok(())
    }
}

pub(crate) fn is_comment(row: &Row) -> bool {
    ["#", "//", "```"].iter().any(|mark| row.text.trim_ascii_start().starts_with(mark.as_bytes()))
}

/// The error for a file that could not be read. If it is one JSON document, that is the cause.
pub(crate) fn blame(input: &Input, fault: Fault) -> ReadError {
    const ENOUGH: u64 = 2 * crate::limits::MAX_ROW_BYTES as u64;
    let mut opening = Vec::new();
    let read = input.sample().and_then(|bytes| {
        femtocheck_text::Reader::new(bytes).take(ENOUGH).read_to_end(&mut opening)
    });
    let is_document = read.is_ok()
        && matches!(opening.trim_ascii_start(), [b'{' | b'[', ..])
        && serde_json::from_slice::<IgnoredAny>(&opening).err().is_none_or(|error| error.is_eof());
    if !is_document {
        return fault.in_file(&input.name);
    }
    let cause = "this is a single JSON document, not a table. Write it as CSV, or as JSON Lines \
                 with one object on each line: `jq -c '.[]' FILE` does that for a list of objects";
    ReadError::of_file(&input.name, cause)
}
