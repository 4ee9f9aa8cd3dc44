//! Numbers the distinct values of a column, however each is spelled.

use std::collections::HashMap;

use femtocheck_text::words::{quoted, shortened};

use crate::error::Fault;
use crate::limits::MAX_RUNS;
use crate::table::header::Column;
use crate::table::names::folded;
use crate::table::row::Row;

/// A value without a closing full stop, or the `.0` that spreadsheets add to whole numbers.
pub(crate) fn canonical(cell: &[u8]) -> String {
    let mut text = folded(cell);
    let is_whole = |whole: &str| {
        whole.strip_prefix('-').unwrap_or(whole).bytes().all(|byte| byte.is_ascii_digit())
    };
    if let Some((whole, zeros)) = text.rsplit_once(['.', ',']) {
        // In `1,000` the zeros may be thousands.
        let is_point = text[whole.len()..].starts_with('.');
        let are_zeros = zeros.bytes().all(|byte| byte == b'0') && (is_point || zeros.len() != 3);
        if zeros.is_empty() && is_point || are_zeros && is_whole(whole) {
            text.truncate(whole.len());
        }
    }
    text
}

/// Whether a canonical value says that the phone had no cell, or did not know it.
pub(crate) fn is_no_layer(value: &str) -> bool {
    const WORDS: &str = "unknown none nil undefined invalid unavailable notavailable noservice \
        outofservice oos nosignal nonetwork nocoverage nocell nodata searching emergencyonly \
        emergencycallsonly poweroff radiooff airplanemode flightmode nosim notregistered unregistered \
        limitedservice unknownssid";
    // Android's mark for no value is the largest integer of a field's type. Modems set every bit.
    const SENTINELS: [&str; 9] = [
        "2147483647",
        "-2147483647",
        "-2147483648",
        "2.147483647e9",
        "2.147483647e+09",
        "9223372036854775807",
        "4294967295",
        "268435455",
        "65535",
    ];
    let word: String = value.chars().filter(|c| c.is_alphanumeric()).collect();
    let word = ["networktype", "state"].iter().find_map(|p| word.strip_prefix(p)).unwrap_or(&word);
    // Apps add Android's code to the name, as in `Unknown (0)`.
    let word = word.trim_end_matches(|c: char| c.is_ascii_digit());
    SENTINELS.contains(&value) || WORDS.split(' ').any(|known| known == word)
}

/// Whether a canonical value is empty, or one of the marks that stand for an empty cell.
pub(crate) fn is_blank(value: &str) -> bool {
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

#[derive(Clone)]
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

/// Numbers the runs, which one column or several tell apart.
pub(crate) struct RunLabels {
    labels: Labels,
    key: Vec<u8>,
}

impl Default for RunLabels {
    fn default() -> Self {
        Self { labels: Labels::at_most(MAX_RUNS), key: Vec::new() }
    }
}

impl RunLabels {
    #[inline]
    pub fn number(&mut self, row: &Row, columns: &[Column]) -> Result<usize, Fault> {
        if let Some(Column { name, .. }) = columns.iter().find(|c| row.cell(c.index).is_empty()) {
            let cause = format!(
                "the column {} has no value here; if it does not tell runs apart, pass --run none",
                quoted(name)
            );
            return Err(Fault::at(row.line, cause));
        }
        let number = if let [only] = columns {
            self.labels.number(row.cell(only.index))
        } else {
            self.key.clear();
            columns.iter().for_each(|c| self.key.extend(row.cell(c.index).iter().chain(b"\0")));
            self.labels.number(&self.key)
        };
        number.ok_or_else(|| Fault::too_many_runs(row.line))
    }
}
