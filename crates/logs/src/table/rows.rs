//! Splits text into rows.
//!
//! The `csv` crate is not used here: it lets an unclosed quote swallow the rest of a file without
//! a word, and it miscounts lines that end in a carriage return.

use std::collections::VecDeque;
use std::io::BufRead;

use crate::error::Fault;
use crate::input::Bytes;
use crate::limits::MAX_ROW_BYTES;
use crate::table::quoting::Layout;
use crate::table::row::{Mend, Row};

pub(crate) const UNCLOSED_QUOTE: &str = "a quote opens here and is never closed";

pub(crate) type TextRows<'a> = Rows<femtocheck_text::Reader<Bytes<'a>>>;

pub(crate) fn text_rows(bytes: Bytes<'_>) -> TextRows<'_> {
    Rows::new(femtocheck_text::Reader::new(bytes))
}

pub(crate) struct Rows<R> {
    source: R,
    /// How many lines have been read.
    pub lines: u64,
    after_return: bool,
    /// The lines that were peeked at or put back, which come before the rest of the source.
    ahead: VecDeque<Vec<u8>>,
}

impl<R: BufRead> Rows<R> {
    fn new(source: R) -> Self {
        Self { source, lines: 0, after_return: false, ahead: VecDeque::new() }
    }

    /// Reads one line without splitting it. Returns false at the end of the file.
    pub fn next_line(&mut self, row: &mut Row) -> Result<bool, Fault> {
        row.text.clear();
        row.line = self.lines + 1;
        self.append_line(row)
    }

    /// Undoes the latest [`Self::next_line`].
    pub fn put_back(&mut self, row: Row) {
        self.ahead.push_front(row.text);
        self.lines -= 1;
    }

    /// The next lines that are not blank, which stay unread. There are fewer than `most` if the
    /// file ends, or if they would take much memory.
    pub fn peek(&mut self, most: usize) -> Result<Vec<Row>, Fault> {
        let (mut found, mut bytes) = (Vec::new(), 0);
        for place in 0..2 * most + 100 {
            if found.len() == most || bytes > 2 * MAX_ROW_BYTES {
                break;
            }
            let line = self.lines + 1 + place as u64;
            if place == self.ahead.len() {
                let mut row = Row::of(b"", line);
                if !self.append_from_source(&mut row)? {
                    break;
                }
                self.ahead.push_back(row.text);
            }
            let text = &self.ahead[place];
            bytes += text.len();
            found.extend((!text.trim_ascii().is_empty()).then(|| Row::of(text, line)));
        }
        Ok(found)
    }

    pub fn has_lines_after_peek(&mut self) -> Result<bool, Fault> {
        Ok(!self.source.fill_buf()?.trim_ascii().is_empty())
    }

    /// Reads and splits one row, which goes on over line ends inside quotes.
    #[inline(always)]
    pub fn next_row(&mut self, row: &mut Row, layout: &Layout) -> Result<bool, Fault> {
        let piece = self.source.fill_buf()?;
        let start = usize::from(self.after_return && piece.first() == Some(&b'\n'));
        let text = &piece[start..];
        if layout.has_plain_separator()
            && self.ahead.is_empty()
            && let Some(end) = row.take_unquoted(text, layout.separator)
        {
            self.after_return = text[end] == b'\r';
            self.source.consume(start + end + 1);
            self.lines += 1;
            row.line = self.lines;
            if row.width() > layout.width && memchr::memchr(b'\\', &row.text).is_some() {
                layout.split(row);
            }
            return Ok(true);
        }
        self.next_row_of_any_kind(row, layout)
    }

    #[inline(never)]
    fn next_row_of_any_kind(&mut self, row: &mut Row, layout: &Layout) -> Result<bool, Fault> {
        if !self.next_line(row)? {
            return Ok(false);
        }
        if layout.split(row) {
            // A quote that stays open is a stray one only if the next line is a row in itself.
            if row.mend != Some(Mend::Stray)
                || row.clone().split(layout.separator)
                || self.peek(1)?.first().is_none_or(|next| layout.could_be_row(&next.text))
            {
                return Ok(true);
            }
            row.mend = None;
        }
        row.split_with_more(layout.separator, |row| {
            let before = row.text.len();
            let has_line = self.append_line(row)?;
            let line = &row.text[before..];
            let swallows_a_row =
                layout.width > 1 && !line.contains(&b'"') && layout.could_be_row(line);
            match (has_line, swallows_a_row) {
                (true, false) => Ok(()),
                (false, _) => Err(Fault::at(row.line, UNCLOSED_QUOTE)),
                (true, true) => Err(Fault::at(row.line, format!("{UNCLOSED_QUOTE} in its row"))),
            }
        })?;
        Ok(true)
    }

    fn append_line(&mut self, row: &mut Row) -> Result<bool, Fault> {
        let found = match self.ahead.pop_front() {
            Some(line) => {
                row.text.extend(line);
                check_length(row)?;
                true
            }
            None => self.append_from_source(row)?,
        };
        self.lines += u64::from(found);
        Ok(found)
    }

    fn append_from_source(&mut self, row: &mut Row) -> Result<bool, Fault> {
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
            check_length(row)?;
            if end.is_some() || piece.is_empty() {
                self.after_return = piece.get(length) == Some(&b'\r');
                self.source.consume(length + usize::from(end.is_some()));
                return Ok(end.is_some() || row.text.len() > before);
            }
            self.source.consume(length);
        }
    }
}

fn check_length(row: &Row) -> Result<(), Fault> {
    if row.text.len() <= MAX_ROW_BYTES {
        return Ok(());
    }
    let cause = format!("the row is longer than {MAX_ROW_BYTES} bytes; is a quote left unclosed?");
    Err(Fault::at(row.line, cause))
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
        let layout = Layout { separator: b',', width: 100, measure: 0, used: Vec::new() };
        while rows.next_row(&mut row, &layout)? {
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
