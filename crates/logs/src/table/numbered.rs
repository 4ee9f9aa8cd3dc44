//! Finds the start of a table whose column of times is given by its number.
//!
//! Such a file may have no header, so the search is for the first row of data.

use crate::error::Fault;
use crate::limits::MAX_TITLE_LINES;
use crate::table::blanks::{SPACES, is_blanks};
use crate::table::header::{Header, SEPARATORS};
use crate::table::names::{Name, position};
use crate::table::row::Row;
use crate::table::rows::TextRows;
use crate::values::cells::looks_like_time;

/// Leaves `rows` at the first row of data. The header is the line above it, if that has as many
/// cells, and otherwise the columns are named 1, 2 and so on. `measure` counts from 0, and `typed`
/// are all the columns that the user named.
pub(crate) fn header(rows: &mut TextRows, measure: usize, typed: &[&str]) -> Result<Header, Fault> {
    let needed = typed.iter().filter_map(|name| position(name)).max().unwrap_or(measure) + 1;
    let (mut row, mut above) = (Row::default(), None::<Row>);
    while rows.lines < MAX_TITLE_LINES && rows.next_line(&mut row)? {
        let starts_table = |separator: &u8| {
            row.split(*separator);
            row.width() >= needed && looks_like_time(row.cell(measure))
        };
        let Some(separator) = SEPARATORS.into_iter().chain([SPACES]).find(starts_table) else {
            if !row.text.iter().all(|byte| b" \t,;|-=".contains(byte)) {
                above = Some(row.clone());
            }
            continue;
        };
        if !is_blanks(separator) && is_header_of_numbers(&row, typed) {
            return Ok(Header::split(&mut row, separator));
        }
        let width = row.width();
        let header = above.as_mut().map(|above| Header::split(above, separator));
        rows.put_back(row);
        let Some(header) = header.filter(|h| h.names.len().abs_diff(width) <= 1) else {
            return Ok(Header::unwritten(separator, numbers(width)));
        };
        let Some(name) = header.names.get(measure).filter(|_| header.names.len() >= needed) else {
            return Ok(Header::unwritten(separator, numbers(width)));
        };
        if name.written.starts_with(|c: char| c.is_ascii_digit()) {
            let cause = format!("column {} holds neither a name nor a time here", measure + 1);
            return Err(Fault::at(header.line, cause));
        }
        return Ok(header);
    }
    Err(Fault::of_file(format!(
        "no line has {needed} columns with a time in column {}; columns are counted from 1",
        measure + 1
    )))
}

fn numbers(width: usize) -> Vec<Name> {
    let numbers = 1..=width.min(crate::table::header::WIDEST);
    numbers.map(|number| Name::new(number.to_string().as_bytes())).collect()
}

/// pandas names columns 0, 1, 2 and so on. If each typed number is among those, it is a name.
fn is_header_of_numbers(row: &Row, typed: &[&str]) -> bool {
    let names: Vec<_> = row.cells().skip_while(|cell| cell.is_empty()).collect();
    names.iter().enumerate().all(|(at, name)| *name == at.to_string().as_bytes())
        && typed.iter().all(|name| names.contains(&name.as_bytes()))
}
