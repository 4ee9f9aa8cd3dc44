//! Splits text into rows.
//!
//! The `csv` crate is not used here: it lets an unclosed quote swallow the rest of a file without
//! a word, and it miscounts lines that end in a carriage return.

use std::io::BufRead;

use crate::error::Fault;
use crate::limits::MAX_ROW_BYTES;
use crate::row::{NO_SEPARATOR, Row};

pub(crate) const UNCLOSED_QUOTE: &str = "a quote opens here and is never closed";

pub(crate) struct Rows<R> {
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
    #[inline]
    pub fn next_row(&mut self, row: &mut Row, separator: u8) -> Result<bool, Fault> {
        let piece = self.source.fill_buf()?;
        let start = usize::from(self.after_return && piece.first() == Some(&b'\n'));
        let text = &piece[start..];
        if separator != NO_SEPARATOR
            && let Some(end) = row.take_unquoted(text, separator)
        {
            self.after_return = text[end] == b'\r';
            self.source.consume(start + end + 1);
            self.lines += 1;
            row.line = self.lines;
            return Ok(true);
        }
        self.next_row_of_any_kind(row, separator)
    }

    fn next_row_of_any_kind(&mut self, row: &mut Row, separator: u8) -> Result<bool, Fault> {
        if !self.next_line(row)? {
            return Ok(false);
        }
        if !row.split(separator) {
            row.split_with_more(separator, |row| {
                let unclosed = Fault::at(row.line, UNCLOSED_QUOTE);
                self.append_line(row)?.then_some(()).ok_or(unclosed)
            })?;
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
        // A tiny buffer cuts line ends in two, and only a larger one admits the shortcut.
        let found = read_in_pieces(text, 2);
        (8..64).for_each(|size| assert_eq!(read_in_pieces(text, size), found));
        found
    }

    fn read_in_pieces(text: &str, size: usize) -> Result<Vec<String>, Fault> {
        let mut rows = Rows::new(std::io::BufReader::with_capacity(size, text.as_bytes()));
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
    fn both_ways_of_splitting_agree_at_every_length() {
        let text = ",a,,bc-,é¬,defghijklmnop,,,,,,,,,q";
        for end in (0..=text.len()).filter(|&end| text.is_char_boundary(end)) {
            let plain = format!("x{}", &text[..end]);
            assert_eq!(read(&plain).unwrap(), [format!("1:{}", plain.replace(',', "|"))]);
            assert_eq!(read(&format!("{plain} \r\n").repeat(3)).unwrap().len(), 3);
            assert_eq!(read(&plain), read(&plain.replacen('x', "\"x\"", 1)));
        }
    }

    #[test]
    fn an_unclosed_quote_is_reported_where_it_opens() {
        let expected = Fault::at(2, "a quote opens here and is never closed");
        assert_eq!(read("a\nb,\"c\nd\ne\n"), Err(expected));
    }
}
