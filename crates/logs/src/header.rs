//! Finds a file's header and its separator.

use std::io::BufRead;

use femtocheck_text::words::listed;

use crate::error::Fault;
use crate::limits::MAX_TITLE_LINES;
use crate::names::{Name, folded};
use crate::options::Unit;
use crate::row::{NO_SEPARATOR, Row};
use crate::rows::{Rows, UNCLOSED_QUOTE};

const SEPARATORS: [u8; 4] = *b"\t;,|";

// Lines are cut to this many cells, and cells to this many bytes, when tried as a header.
const WIDEST: usize = 16_384;
const LONGEST_NAME: usize = 256;

/// Past this many bytes, no second guess is made at where the header is.
const LONGEST_TITLE: usize = 8192;

#[derive(Debug, Clone)]
pub(crate) struct Column {
    pub index: usize,
    pub name: String,
    pub unit: Option<Unit>,
}

/// A line that may be the header.
#[derive(Clone)]
pub(crate) struct Header {
    pub line: u64,
    pub separator: u8,
    pub names: Vec<Name>,
    /// False if the line ends inside quotes.
    is_whole: bool,
}

/// Why a line is not a usable header.
pub(crate) enum Mismatch {
    /// The number tells how close this one came.
    Lacks(usize, String),
    Ambiguous(String),
}

impl Header {
    /// The ways to split a line, the one with the most cells first.
    pub fn candidates(row: &mut Row) -> Vec<Self> {
        let mut found: Vec<_> = SEPARATORS.map(|separator| Self::split(row, separator)).into();
        found.retain(|header| header.names.len() > 1);
        found.sort_by_key(|header| std::cmp::Reverse(header.names.len()));
        if found.is_empty() {
            found.push(Self::single(row));
        }
        found
    }

    /// The whole line as one cell.
    pub fn single(row: &mut Row) -> Self {
        Self::split(row, NO_SEPARATOR)
    }

    fn split(row: &mut Row, separator: u8) -> Self {
        let is_whole = row.split(separator);
        let name = |cell: &[u8]| Name::new(&cell[..cell.len().min(LONGEST_NAME)]);
        let names = row.cells().take(WIDEST).map(name).collect();
        Self { line: row.line, separator, names, is_whole }
    }

    /// Reads up to the first line that `choose` accepts, passing over any title.
    pub fn find<T>(
        rows: &mut Rows<impl BufRead>,
        row: &mut Row,
        mut choose: impl FnMut(&mut Row) -> Vec<(Self, Result<T, Mismatch>)>,
    ) -> Result<(Self, T), Fault> {
        let mut closest = ((0, 0), Fault::of_file("the file is empty"));
        let (mut cells_seen, mut wrapped) = (0, Wrapped::default());
        while rows.lines < MAX_TITLE_LINES && cells_seen < 16 * WIDEST && rows.next_line(row)? {
            let joined = wrapped.closed_by(row).map(|mut joined| choose(&mut joined));
            for (header, chosen) in joined.into_iter().flatten().chain(choose(row)) {
                cells_seen += header.names.len();
                let written = || header.names.iter().map(|n| &n.written).filter(|n| !n.is_empty());
                let wordy = written().filter(|name| name.starts_with(char::is_alphabetic)).count();
                let (found, cause) = match chosen {
                    Ok(columns) if header.is_whole => return Ok((header, columns)),
                    Ok(_) => (1, UNCLOSED_QUOTE.to_owned()),
                    Err(Mismatch::Ambiguous(cause)) => (usize::MAX, cause),
                    Err(Mismatch::Lacks(found, cause)) => {
                        (found, format!("{cause}. The columns are {}", listed(written())))
                    }
                };
                let closeness = (found, wordy + written().count().min(1));
                if closeness > closest.0 {
                    closest = (closeness, Fault::at(header.line, cause));
                }
            }
        }
        Err(closest.1)
    }

    /// A title such as `Cell log, local time` can pass for a header until the next row fails to be
    /// data. Seeks the real one from that row on, as far as the first number in `column`.
    pub fn find_below<T>(
        &self,
        column: usize,
        rows: &mut Rows<impl BufRead>,
        row: &mut Row,
        choose: impl Fn(&Self) -> Result<T, Mismatch>,
    ) -> Option<(Self, T)> {
        while rows.lines <= MAX_TITLE_LINES && row.text.len() <= LONGEST_TITLE {
            row.split(self.separator);
            if row.cell(column).first().is_some_and(u8::is_ascii_digit) {
                break;
            }
            let chosen = |header: Self| choose(&header).ok().map(|columns| (header, columns));
            let found = Self::candidates(row).into_iter().find_map(chosen);
            if found.is_some() || !rows.next_line(row).ok()? {
                return found;
            }
        }
        None
    }

    /// Whether the row names the same columns in the same order.
    pub fn is_repeated_in(&self, row: &Row) -> bool {
        let mut pairs = self.names.iter().zip(row.cells());
        pairs.all(|(name, cell)| folded(name.written.as_bytes()) == folded(cell))
    }

    /// The number of columns up to the last that has a name.
    pub fn width(&self) -> usize {
        self.names.iter().rposition(|name| !name.written.is_empty()).map_or(1, |last| last + 1)
    }

    pub fn column(&self, index: usize) -> Column {
        let name = &self.names[index];
        Column { index, name: name.written.clone(), unit: name.unit }
    }

    pub fn is_key(&self, index: usize) -> bool {
        self.names[index].is_key()
    }
}

/// The lines since a quote opened. Spreadsheets write a wrapped name over several.
#[derive(Default)]
struct Wrapped(Option<Row>);

impl Wrapped {
    /// All those lines as one row, if this one closes the quote.
    fn closed_by(&mut self, row: &Row) -> Option<Row> {
        let toggles = memchr::memchr_iter(b'"', &row.text).count() % 2 == 1;
        let Some(open) = self.0.as_mut().filter(|open| open.text.len() <= LONGEST_TITLE) else {
            self.0 = toggles.then(|| row.clone());
            return None;
        };
        open.text.push(b' ');
        open.text.extend_from_slice(&row.text);
        self.0.take_if(|_| toggles)
    }
}
