//! Numbers the distinct values of a column, however each is spelled.

use std::collections::HashMap;

use femtocheck_text::words::shortened;

use crate::names::folded;

/// A value without a closing full stop, or the `.0` that spreadsheets add to whole numbers.
pub(crate) fn canonical(cell: &[u8]) -> String {
    let mut text = folded(cell);
    if let Some((whole, zeros)) = text.rsplit_once('.')
        && (zeros.is_empty() || zeros == "0" && whole.bytes().all(|byte| byte.is_ascii_digit()))
    {
        text.truncate(whole.len());
    }
    text
}

/// Whether a canonical value is one of the ways to write that there is none.
pub(crate) fn is_missing(value: &str) -> bool {
    const BLANKS: [&str; 11] = ["", "-", "--", "–", "—", "?", "na", "n/a", "nan", "null", "<na>"];
    const SPREADSHEET_ERRORS: [&str; 5] = ["#n/a", "#value!", "#ref!", "#name?", "#div/0!"];
    BLANKS.contains(&value) || SPREADSHEET_ERRORS.contains(&value)
}

/// Whether a cell marks its row as a sum or a mean of the others.
pub(crate) fn is_summary(cell: &[u8]) -> bool {
    const WORDS: [&str; 7] =
        ["total", "totals", "grand total", "subtotal", "sum", "average", "mean"];
    let word = cell.strip_suffix(b":").unwrap_or(cell);
    WORDS.iter().any(|known| word.eq_ignore_ascii_case(known.as_bytes()))
}

pub(crate) struct Label {
    pub canonical: String,
    /// The first spelling seen.
    pub written: String,
}

pub(crate) struct Labels {
    pub all: Vec<Label>,
    /// Both spellings and canonical forms.
    index: HashMap<Box<[u8]>, usize>,
    last: Option<(Vec<u8>, usize)>,
    most: usize,
    bytes: usize,
}

impl Labels {
    pub fn at_most(most: usize) -> Self {
        Self { all: Vec::new(), index: HashMap::new(), last: None, most, bytes: 0 }
    }

    /// The value's place in `all`, or None if it is new and there is no more room.
    #[inline]
    pub fn number(&mut self, cell: &[u8]) -> Option<usize> {
        match &self.last {
            // Values are too short to repay a call to `memcmp`.
            Some((text, number))
                if text.len() == cell.len() && text.iter().zip(cell).all(|(a, b)| a == b) =>
            {
                Some(*number)
            }
            _ => self.look_up(cell),
        }
    }

    fn look_up(&mut self, cell: &[u8]) -> Option<usize> {
        let number = self.index.get(cell).copied().or_else(|| self.add(cell))?;
        let (text, last) = self.last.get_or_insert_default();
        cell.clone_into(text);
        *last = number;
        Some(number)
    }

    #[cold]
    fn add(&mut self, cell: &[u8]) -> Option<usize> {
        const BYTES_EACH: usize = 128;
        let has_room = self.bytes < BYTES_EACH * self.most;
        let canonical = canonical(cell);
        let number = match self.index.get(canonical.as_bytes()) {
            Some(&known) => known,
            None if has_room && self.all.len() < self.most => {
                self.index.insert(canonical.as_bytes().into(), self.all.len());
                self.all.push(Label { canonical, written: shortened(cell) });
                self.all.len() - 1
            }
            None => return None,
        };
        if has_room {
            self.bytes += cell.len();
            self.index.insert(cell.into(), number);
        }
        Some(number)
    }
}
