//! Splits text into rows and cells.
//!
//! The `csv` crate is not used here: it lets an unclosed quote swallow the rest of a file without
//! a word, and it miscounts lines that end in a carriage return.

use std::io::BufRead;
use std::ops::Range;

use crate::error::Fault;
use crate::limits::MAX_ROW_BYTES;

/// The separator of a file with one column. No line contains it.
pub(super) const NO_SEPARATOR: u8 = 0;

/// One row, in buffers that are used again for the next.
#[derive(Default)]
pub(super) struct Row {
    text: Vec<u8>,
    cells: Vec<Range<usize>>,
    /// The line on which the row starts.
    pub line: u64,
}

impl Row {
    /// The cell without its quotes and the space around it. A short row ends in empty cells.
    #[inline]
    pub fn cell(&self, column: usize) -> &[u8] {
        self.cells.get(column).map_or(&[], |cell| trimmed(&self.text[cell.clone()]))
    }

    pub fn cells(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.cells.len()).map(|column| self.cell(column))
    }

    /// Whether a cell from this column on holds anything.
    #[inline]
    pub fn is_filled_from(&self, column: usize) -> bool {
        (column..self.cells.len()).any(|column| !self.cell(column).is_empty())
    }

    /// Finds the cells. Returns false if the text ends inside quotes.
    pub fn split(&mut self, separator: u8) -> bool {
        self.cells.clear();
        if separator == NO_SEPARATOR {
            let kept = self.text.iter().rposition(|byte| !b",;\t ".contains(byte));
            self.text.truncate(kept.map_or(0, |last| last + 1));
        }
        self.split_from(0, separator, None).is_none()
    }

    /// Splits the text from `at` on. `open` is where a quoted cell that is still open began.
    fn split_from(
        &mut self,
        mut at: usize,
        separator: u8,
        mut open: Option<usize>,
    ) -> Option<usize> {
        let text = &self.text[..];
        let (mut start, mut quoted) = (at, None);
        while at < text.len() {
            let byte = text[at];
            if let Some(first) = open {
                if byte == b'"' && text.get(at + 1) == Some(&b'"') {
                    at += 1;
                } else if byte == b'"' {
                    (quoted, open) = (Some(first..at), None);
                }
            } else if byte == separator {
                self.cells.push(whole_cell(text, quoted.take(), start..at));
                start = at + 1;
            } else if byte == b'"' && quoted.is_none() && text[start..at].trim_ascii().is_empty() {
                open = Some(at + 1);
            } else if byte == b'"' {
                // A quote inside a cell is plain text, and so are any that follow it.
                quoted.get_or_insert(start..start);
            }
            at += 1;
        }
        if open.is_none() {
            self.cells.push(whole_cell(text, quoted, start..at));
        }
        open
    }
}

/// What the quotes enclose, unless the cell goes on after them.
#[inline]
fn whole_cell(text: &[u8], quoted: Option<Range<usize>>, cell: Range<usize>) -> Range<usize> {
    match quoted {
        Some(inside) if text[inside.end..cell.end].trim_ascii() == b"\"" => inside,
        _ => cell,
    }
}

#[inline]
fn trimmed(cell: &[u8]) -> &[u8] {
    match cell {
        [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] | [] => cell,
        _ => str::from_utf8(cell).map_or(cell, |text| {
            let is_space = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}');
            text.trim_matches(is_space).as_bytes()
        }),
    }
}

pub(super) struct Rows<R> {
    source: R,
    /// How many lines have been read.
    pub lines: u64,
    after_return: bool,
}

impl<R: BufRead> Rows<R> {
    pub fn new(source: R) -> Self {
        Self { source, lines: 0, after_return: false }
    }

    /// Reads one line without splitting it. Returns false at the end of the file.
    pub fn next_line(&mut self, row: &mut Row) -> Result<bool, Fault> {
        row.text.clear();
        row.line = self.lines + 1;
        self.append_line(row)
    }

    /// Reads and splits one row, which goes on over line ends inside quotes.
    pub fn next_row(&mut self, row: &mut Row, separator: u8) -> Result<bool, Fault> {
        if !self.next_line(row)? {
            return Ok(false);
        }
        if row.split(separator) {
            return Ok(true);
        }
        row.cells.clear();
        let mut open = row.split_from(0, separator, None);
        while open.is_some() {
            let resume = row.text.len();
            row.text.push(b'\n');
            if !self.append_line(row)? {
                return Err(Fault::at(row.line, "a quote opens here and is never closed"));
            }
            open = row.split_from(resume, separator, open);
        }
        Ok(true)
    }

    fn append_line(&mut self, row: &mut Row) -> Result<bool, Fault> {
        let before = row.text.len();
        loop {
            let piece = self.source.fill_buf()?;
            if std::mem::take(&mut self.after_return) && piece.first() == Some(&b'\n') {
                self.source.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', piece);
            let length = end.unwrap_or(piece.len());
            row.text.extend_from_slice(&piece[..length]);
            if row.text.len() > MAX_ROW_BYTES {
                let cause = format!(
                    "the row is longer than {MAX_ROW_BYTES} bytes; is a quote left unclosed?"
                );
                return Err(Fault::at(row.line, cause));
            }
            if end.is_some() || piece.is_empty() {
                self.after_return = piece.get(length) == Some(&b'\r');
                self.source.consume(length + usize::from(end.is_some()));
                let found = end.is_some() || row.text.len() > before;
                self.lines += u64::from(found);
                return Ok(found);
            }
            self.source.consume(length);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Vec<String>, Fault> {
        // A tiny buffer cuts line ends in two.
        let mut rows = Rows::new(std::io::BufReader::with_capacity(2, text.as_bytes()));
        let (mut row, mut found) = (Row::default(), Vec::new());
        while rows.next_row(&mut row, b',')? {
            let cells: Vec<_> = row.cells().map(String::from_utf8_lossy).collect();
            found.push(format!("{}:{}", row.line, cells.join("|")));
        }
        Ok(found)
    }

    #[test]
    fn every_line_end_counts_one_line() {
        assert_eq!(read("a\r\nb\rc\n\r\nd").unwrap(), ["1:a", "2:b", "3:c", "4:", "5:d"]);
    }

    #[test]
    fn quotes_protect_separators_and_line_ends() {
        let text = "a, \"1,2\" ,5\" disk,\u{a0}b\n\"x\r\n\"\"y\",z\n\"5G\" NSA,\"\"";
        assert_eq!(read(text).unwrap(), ["1:a|1,2|5\" disk|b", "2:x\n\"\"y|z", "4:\"5G\" NSA|"]);
    }

    #[test]
    fn an_unclosed_quote_is_reported_where_it_opens() {
        let expected = Fault::at(2, "a quote opens here and is never closed");
        assert_eq!(read("a\nb,\"c\nd\ne\n"), Err(expected));
    }
}
