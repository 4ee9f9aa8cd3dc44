//! Reads lines that break the usual rules for quotes.
//!
//! Another rule is tried only on a line that the usual ones do not fit to the header, and it is
//! kept only if it does fit.

use std::ops::Range;

use crate::table::blanks::{self, SPACES, WIDE_SPACES};
use crate::table::row::{Mend, NO_SEPARATOR, Row};

/// What the rows of a file should look like.
#[derive(Clone)]
pub(crate) struct Layout {
    pub separator: u8,
    pub width: usize,
    /// The column of times or durations.
    pub measure: usize,
    /// The columns that are read. A stray quote in one of them would change its value.
    pub used: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Rule {
    /// A backslash makes the next character plain text.
    Backslash,
    /// Only a quote at the end of a cell closes it.
    QuotesInside,
    /// A quote that does not enclose a whole cell is plain text.
    Stray,
}

impl Layout {
    /// Whether one character sets off the cells.
    #[inline]
    pub fn has_plain_separator(&self) -> bool {
        !matches!(self.separator, NO_SEPARATOR | SPACES | WIDE_SPACES)
    }

    fn fits(&self, row: &Row) -> bool {
        row.width() >= self.width && !row.is_filled_from(self.width)
    }

    /// Splits one line as well as it can be. Returns false if it ends inside quotes, and does not
    /// fit the header otherwise.
    pub fn split(&self, row: &mut Row) -> bool {
        let is_whole = row.split(self.separator);
        if is_whole && self.fits(row) || self.separator == NO_SEPARATOR {
            return is_whole;
        }
        let is_mended = match self.separator {
            SPACES | WIDE_SPACES => self.mend_blanks(row),
            _ => self.mend_quotes(row),
        };
        is_mended || row.split(self.separator)
    }

    /// Whether a line, taken by itself, could be a row of data.
    pub fn could_be_row(&self, line: &[u8]) -> bool {
        let mut row = Row::of(line, 0);
        self.split(&mut row)
            && row.width() >= self.width
            && row.cell(self.measure).iter().take(8).any(u8::is_ascii_digit)
    }

    fn mend_blanks(&self, row: &mut Row) -> bool {
        [SPACES, WIDE_SPACES].into_iter().any(|separator| {
            row.split(separator);
            if !self.fits(row) {
                row.join_cells(blanks::is_date_and_time);
            }
            self.fits(row)
        })
    }

    fn mend_quotes(&self, row: &mut Row) -> bool {
        if memchr::memchr2(b'"', b'\\', &row.text).is_none() {
            return false;
        }
        for rule in [Rule::Backslash, Rule::QuotesInside, Rule::Stray] {
            let Some(cells) = split_by(rule, &row.text, self.separator) else { continue };
            row.set_cells(cells);
            if self.fits(row) && !self.used.iter().any(|&at| row.cell(at).contains(&b'"')) {
                row.mend = Some(if rule == Rule::Backslash { Mend::Escape } else { Mend::Stray });
                return true;
            }
        }
        false
    }
}

/// None if the line breaks this rule too.
fn split_by(rule: Rule, text: &[u8], separator: u8) -> Option<Vec<Range<usize>>> {
    let (mut cells, mut start) = (Vec::new(), 0);
    let escapes = |at: usize| rule == Rule::Backslash && text[at] == b'\\';
    let after_spaces = |at: usize| at + text[at..].iter().take_while(|&&b| b == b' ').count();
    let ends_cell = |at: usize| text.get(after_spaces(at)).is_none_or(|&byte| byte == separator);
    let closing_quote = |mut at: usize| loop {
        match text.get(at)? {
            _ if escapes(at) => at += 2,
            b'"' if text.get(at + 1) == Some(&b'"') => at += 2,
            b'"' if ends_cell(at + 1) => return Some(at),
            b'"' if rule != Rule::QuotesInside => return None,
            _ => at += 1,
        }
    };
    while start <= text.len() {
        let first = after_spaces(start);
        if text.get(first) == Some(&b'"') {
            if let Some(end) = closing_quote(first + 1) {
                cells.push(first + 1..end);
                start = after_spaces(end + 1) + 1;
                continue;
            }
            (rule == Rule::Stray).then_some(())?;
        }
        let mut end = start;
        while end < text.len() && text[end] != separator {
            end += 1 + usize::from(escapes(end));
        }
        cells.push(start..end.min(text.len()));
        start = end + 1;
    }
    Some(cells)
}
