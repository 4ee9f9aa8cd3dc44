//! Splits one row into cells.

use std::ops::Range;

use crate::table::blanks::{self, is_blanks};

/// The separator of a file with one column. No line contains it.
pub(crate) const NO_SEPARATOR: u8 = 0;

/// One row, in buffers that are used again for the next.
#[derive(Clone, Default)]
pub(crate) struct Row {
    pub text: Vec<u8>,
    /// Without the space around them.
    cells: Vec<Range<usize>>,
    /// The line on which the row starts.
    pub line: u64,
    /// How the row broke the usual rules for quotes, if it did.
    pub mend: Option<Mend>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mend {
    /// A backslash protects a quote or a separator.
    Escape,
    /// A quote is plain text.
    Stray,
}

impl Row {
    /// A line that is not yet split.
    pub fn of(text: &[u8], line: u64) -> Self {
        Self { text: text.to_vec(), line, ..Self::default() }
    }

    pub fn set_cells(&mut self, cells: Vec<Range<usize>>) {
        self.cells = cells;
        self.trim();
    }

    /// Joins each cell to the one before it where `belongs` says that the two are one.
    pub fn join_cells(&mut self, belongs: fn(&[u8], &[u8]) -> bool) {
        blanks::join(&self.text, &mut self.cells, belongs);
    }

    pub fn drop_first_cell(&mut self) {
        self.cells.drain(..self.cells.len().min(1));
    }

    /// Tells whether two rows have the same text in these columns, all but surely.
    #[inline]
    pub fn hash_of(&self, columns: &[usize]) -> u64 {
        let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        columns.iter().fold(1, |hash, &column| mix(self.cell(column).iter().fold(hash, mix), &0))
    }

    /// The cell without its quotes and the space around it. A short row ends in empty cells.
    #[inline]
    pub fn cell(&self, column: usize) -> &[u8] {
        self.cells.get(column).map_or(&[], |cell| &self.text[cell.clone()])
    }

    #[inline]
    pub fn opens_with_digit(&self, column: usize) -> bool {
        self.cell(column).first().is_some_and(u8::is_ascii_digit)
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
        self.mend = None;
        if is_blanks(separator) {
            blanks::split(&self.text, separator, &mut self.cells);
            self.trim();
            return true;
        }
        if separator == NO_SEPARATOR {
            let kept = self.text.iter().rposition(|byte| !b",;\t ".contains(byte));
            self.text.truncate(kept.map_or(0, |last| last + 1));
        }
        let is_whole = self.split_from(0, separator, None).is_none();
        self.trim();
        is_whole
    }

    /// A shortcut for most rows: takes and splits the line that `text` starts with, eight bytes at
    /// a time, and returns where it ends. Declines if it meets a quote or the end of `text` first.
    #[inline(always)]
    pub fn take_unquoted(&mut self, text: &[u8], separator: u8) -> Option<usize> {
        self.cells.clear();
        self.mend = None;
        let (mut start, mut odd_bytes) = (0, 0);
        for (index, &word) in text.as_chunks().0.iter().enumerate() {
            let word = u64::from_le_bytes(word);
            odd_bytes |= word & spread(0x80);
            let mut places =
                places_below(b'"' + 1, word) | places_below(1, word ^ spread(separator));
            while places != 0 {
                let shift = places.trailing_zeros() / 8;
                let (at, byte) = (8 * index + shift as usize, (word >> (8 * shift)) as u8);
                if byte == separator {
                    self.cells.push(start..at);
                    start = at + 1;
                } else if byte == b'\n' || byte == b'\r' {
                    self.cells.push(start..at);
                    self.text.clear();
                    self.text.extend_from_slice(&text[..at]);
                    if odd_bytes != 0 {
                        self.trim();
                    }
                    return Some(at);
                } else if byte == b'"' {
                    return None;
                } else {
                    odd_bytes = 1;
                }
                places &= places - 1;
            }
        }
        None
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
        self.trim();
        Ok(())
    }

    fn trim(&mut self) {
        for cell in &mut self.cells {
            if !matches!(
                self.text[cell.clone()],
                [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] | []
            ) {
                *cell = without_spaces(&self.text, cell.clone());
            }
        }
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

#[inline]
fn spread(byte: u8) -> u64 {
    u64::from_ne_bytes([byte; 8])
}

/// Sets the top bit of each byte of `word` that is less than `limit`, and no other bit.
#[inline]
fn places_below(limit: u8, word: u64) -> u64 {
    !(((word & spread(0x7f)) + spread(0x80 - limit)) | word) & spread(0x80)
}

/// What the quotes enclose, unless the cell goes on after them.
#[inline]
fn whole_cell(text: &[u8], quoted: Option<Range<usize>>, cell: Range<usize>) -> Range<usize> {
    match quoted {
        Some(inside) if text[inside.end..cell.end].trim_ascii() == b"\"" => inside,
        _ => cell,
    }
}

fn without_spaces(text: &[u8], cell: Range<usize>) -> Range<usize> {
    // `copy a+b` on Windows ends a file with Ctrl-Z.
    let is_space = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\x1a');
    let Ok(padded) = str::from_utf8(&text[cell.clone()]) else { return cell };
    let rest = padded.trim_start_matches(is_space);
    let start = cell.end - rest.len();
    start..start + rest.trim_end_matches(is_space).len()
}
