//! Splits one row into cells.

use std::ops::Range;

/// The separator of a file with one column. No line contains it.
pub(super) const NO_SEPARATOR: u8 = 0;

/// One row, in buffers that are used again for the next.
#[derive(Clone, Default)]
pub(super) struct Row {
    pub text: Vec<u8>,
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

    /// How many cells there are, empty ones included.
    pub fn width(&self) -> usize {
        self.cells.len()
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
        self.split_unquoted(separator) || self.split_from(0, separator, None).is_none()
    }

    /// Splits eight bytes at a time. Gives up, with no cells, if the text holds a quote.
    #[inline]
    fn split_unquoted(&mut self, separator: u8) -> bool {
        let length = self.text.len();
        self.text.extend_from_slice(&[b' '; 7]);
        let (mut start, mut quotes) = (0, 0);
        for (index, &word) in self.text.as_chunks().0.iter().enumerate() {
            let word = u64::from_le_bytes(word);
            quotes |= places_of(b'"', word);
            let mut places = places_of(separator, word);
            while places != 0 {
                let end = 8 * index + places.trailing_zeros() as usize / 8;
                self.cells.push(start..end);
                (start, places) = (end + 1, places & (places - 1));
            }
        }
        self.text.truncate(length);
        self.cells.push(start..length);
        if quotes != 0 {
            self.cells.clear();
        }
        quotes == 0
    }

    /// Splits a row that `split` found to end inside quotes, taking more lines until they close.
    pub fn split_with_more<E>(
        &mut self,
        separator: u8,
        mut append_line: impl FnMut(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        self.cells.clear();
        let mut open = self.split_from(0, separator, None);
        while open.is_some() {
            let resume = self.text.len();
            self.text.push(b'\n');
            append_line(self)?;
            open = self.split_from(resume, separator, open);
        }
        Ok(())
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

/// Sets the top bit of each byte of `word` that equals `byte`, and no other bit.
#[inline]
fn places_of(byte: u8, word: u64) -> u64 {
    const LOW_BITS: u64 = u64::from_ne_bytes([0x7f; 8]);
    let differences = word ^ u64::from_ne_bytes([byte; 8]);
    !(((differences & LOW_BITS) + LOW_BITS) | differences | LOW_BITS)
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
        _ => without_spaces(cell),
    }
}

#[cold]
fn without_spaces(cell: &[u8]) -> &[u8] {
    // `copy a+b` on Windows ends a file with Ctrl-Z.
    let is_space = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\x1a');
    str::from_utf8(cell).map_or(cell, |text| text.trim_matches(is_space).as_bytes())
}
