//! Reads JSON Lines, in which each line is an object, as a table whose columns are the keys.

use std::collections::HashMap;
use std::io::Read;

use serde::de::IgnoredAny;
use serde_json::{Map, Value};

use crate::error::{Fault, ReadError};
use crate::input::Input;
use crate::limits::LINES_SEARCHED_FOR_KEYS;
use crate::table::header::{Header, WIDEST};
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
            for_each_leaf(&object(row)?, &mut String::new(), &mut |key, _| {
                if !columns.contains_key(key) && names.len() < WIDEST {
                    columns.insert(key.to_owned(), names.len());
                    names.push(Name::new(key.as_bytes()));
                }
            });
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
            for_each_leaf(&object(row)?, &mut String::new(), &mut |key, value| {
                let (Some(&column), start) = (self.columns.get(key), text.len()) else { return };
                match value {
                    Value::String(string) => text.extend(string.bytes()),
                    Value::Number(_) | Value::Bool(_) => text.extend(value.to_string().bytes()),
                    Value::Null | Value::Array(_) | Value::Object(_) => {}
                }
                cells[column] = start..text.len();
            });
        }
        row.text = text;
        row.set_cells(cells);
        Ok(())
    }
}

pub(crate) fn is_comment(row: &Row) -> bool {
    ["#", "//", "```"].iter().any(|mark| row.text.trim_ascii_start().starts_with(mark.as_bytes()))
}

/// Python writes `NaN` and `Infinity`, which are not JSON. Each becomes `""`, padded to keep
/// the places that errors name.
fn without_non_numbers(text: &[u8]) -> Vec<u8> {
    let (mut text, mut at, mut is_quoted) = (text.to_vec(), 0, false);
    while at < text.len() {
        let mut words = ["NaN", "Infinity", "-Infinity"].into_iter();
        if let Some(word) = words.find(|word| !is_quoted && text[at..].starts_with(word.as_bytes()))
        {
            text[at..at + word.len()].fill(b' ');
            text[at..at + 2].fill(b'"');
        }
        is_quoted ^= text[at] == b'"';
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    text
}

fn object(row: &Row) -> Result<Map<String, Value>, Fault> {
    let read = serde_json::from_slice(&row.text);
    read.or_else(|_| serde_json::from_slice(&without_non_numbers(&row.text))).map_err(|error| {
        let fault = if error.is_eof() { "is cut short" } else { "cannot be read" };
        let cause = format!(
            "each line of JSON Lines must be one object, and this one {fault} at character {}",
            error.column()
        );
        Fault::at(row.line, cause)
    })
}

/// Visits each value that is not an object, under a key such as `cell.type`.
fn for_each_leaf(
    object: &Map<String, Value>,
    path: &mut String,
    visit: &mut dyn FnMut(&str, &Value),
) {
    const LONGEST_PATH: usize = 256;
    let parent = path.len();
    for (key, value) in object.iter().filter(|(key, _)| parent + key.len() <= LONGEST_PATH) {
        path.push_str(key);
        if let Value::Object(inner) = value {
            path.push('.');
            for_each_leaf(inner, path, visit);
        } else {
            visit(path, value);
        }
        path.truncate(parent);
    }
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
