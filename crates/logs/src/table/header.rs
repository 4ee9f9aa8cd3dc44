//! Finds a file's header and its separator.

use femtocheck_text::words::listed;

use crate::error::Fault;
use crate::limits::{MAX_TITLE_LINES, PIPE_OPENING_BYTES};
use crate::options::Unit;
use crate::table::blanks::{self, SPACES, WIDE_SPACES, is_blanks};
use crate::table::names::{Name, folded};
use crate::table::row::{NO_SEPARATOR, Row};
use crate::table::rows::{TextRows, UNCLOSED_QUOTE};

pub(crate) const SEPARATORS: [u8; 4] = *b"\t;,|";

// Lines are cut to this many cells, and cells to this many bytes, when tried as a header.
pub(crate) const WIDEST: usize = 16_384;
const LONGEST_NAME: usize = 256;

/// Past this many bytes, no second guess is made at where the header is.
const LONGEST_TITLE: usize = 8192;

/// How many lines below a header must agree that spaces set off its columns.
const LINES_BELOW: usize = 6;

#[derive(Debug, Clone)]
pub(crate) struct Column {
    pub index: usize,
    pub name: String,
    pub unit: Option<Unit>,
}

/// A line that may be the header.
#[derive(Clone)]
pub(crate) struct Header {
    /// 0 if the file has no header.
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
    /// The ways to split a line, the likeliest first. `below` are the next few lines.
    pub fn candidates(row: &mut Row, below: &[Row]) -> Vec<Self> {
        let mut found: Vec<_> = SEPARATORS.map(|separator| Self::split(row, separator)).into();
        found.retain(|header| header.names.len() > 1);
        found.sort_by_key(|header| std::cmp::Reverse(header.names.len()));
        // Tabs that align columns, like spaces, differ in number from line to line.
        if found.iter().all(|header| header.separator == b'\t' && !header.suits(below)) {
            let spaced = [WIDE_SPACES, SPACES].map(|separator| Self::split(row, separator));
            let mut spaced: Vec<_> = spaced.into_iter().filter(|h| h.suits(below)).collect();
            spaced.sort_by_key(|header| std::cmp::Reverse(header.names.len()));
            found.splice(..0, spaced);
        }
        if found.is_empty() {
            found.push(Self::single(row));
        }
        found
    }

    /// Whether most of the lines that hold a number have a cell for each name, or one more.
    fn suits(&self, below: &[Row]) -> bool {
        let width = self.names.len();
        let has_width = |row: &&Row| {
            let mut row = (*row).clone();
            row.split(self.separator);
            let unjoined = row.width();
            if self.separator == b'\t' {
                return unjoined >= self.width() && !row.is_filled_from(width + 1);
            }
            row.join_cells(blanks::is_date_and_time);
            width > 1 && (row.width()..=unjoined).any(|cells| cells == width || cells == width + 1)
        };
        let data = below.iter().filter(|row| row.text.iter().any(u8::is_ascii_digit));
        2 * data.clone().filter(has_width).count() > data.count()
    }

    /// The whole line as one cell.
    pub fn single(row: &mut Row) -> Self {
        Self::split(row, NO_SEPARATOR)
    }

    /// Names for the columns of a file that has no line of them.
    pub fn unwritten(separator: u8, names: Vec<Name>) -> Self {
        Self { line: 0, separator, names, is_whole: true }
    }

    pub fn split(row: &mut Row, separator: u8) -> Self {
        let is_whole = row.split(separator);
        if is_blanks(separator) {
            row.join_cells(blanks::is_name_and_unit);
            // Simulators write the header as a comment.
            if matches!(row.cell(0), b"%" | b"#" | b"//") {
                row.drop_first_cell();
            }
        }
        let name = |cell: &[u8]| Name::new(&cell[..cell.len().min(LONGEST_NAME)]);
        let names = row.cells().take(WIDEST).map(name).collect();
        Self { line: row.line, separator, names, is_whole }
    }

    fn written(&self) -> impl Iterator<Item = &String> {
        self.names.iter().map(|name| &name.written).filter(|name| !name.is_empty())
    }

    /// The error for a file whose likeliest header this is.
    pub fn refusal(&self, mismatch: Mismatch) -> Fault {
        let is_number = |name: &String| name.starts_with(|c: char| c.is_ascii_digit());
        let cause = match mismatch {
            Mismatch::Ambiguous(cause) => cause,
            Mismatch::Lacks(_, cause)
                if self.line > 0 && self.width() > 1 && self.written().any(is_number) =>
            {
                format!(
                    "{cause}. The columns are {}. If the file has no header, give columns by their \
                     numbers, counted from 1",
                    listed(self.written())
                )
            }
            Mismatch::Lacks(_, cause) => {
                format!("{cause}. The columns are {}", listed(self.written()))
            }
        };
        Fault::of_header(self.line, cause)
    }

    /// Reads up to the first line that `choose` accepts, passing over any title. `choose` is also
    /// given the next few lines.
    pub fn find<T>(
        rows: &mut TextRows,
        mut choose: impl FnMut(&mut Row, &[Row]) -> Vec<(Self, Result<T, Mismatch>)>,
    ) -> Result<(Self, T), Fault> {
        let mut closest = ((0, 0), Fault::of_file("the file is empty"));
        let (mut cells_seen, mut wrapped, row) = (0, Wrapped::default(), &mut Row::default());
        // Stay within the kept opening of a pipe, so that a failed search can read it again.
        let mut bytes_seen = 0;
        while rows.lines < MAX_TITLE_LINES
            && cells_seen < 16 * WIDEST
            && bytes_seen < PIPE_OPENING_BYTES / 2
            && rows.next_line(row)?
        {
            bytes_seen += row.text.len();
            let below = rows.peek(LINES_BELOW)?;
            let joined = wrapped.closed_by(row).map(|mut joined| choose(&mut joined, &below));
            for (header, chosen) in joined.into_iter().flatten().chain(choose(row, &below)) {
                cells_seen += header.names.len();
                let wordy = header.written().filter(|n| n.starts_with(char::is_alphabetic)).count();
                let (found, fault) = match chosen {
                    Ok(columns) if header.is_whole => return Ok((header, columns)),
                    Ok(_) => (1, Fault::at(header.line, UNCLOSED_QUOTE)),
                    Err(lack @ Mismatch::Lacks(found, _)) => (found, header.refusal(lack)),
                    Err(ambiguity) => (usize::MAX, header.refusal(ambiguity)),
                };
                let closeness = (found, wordy + header.written().count().min(1));
                if closeness > closest.0 {
                    closest = (closeness, fault);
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
        rows: &mut TextRows,
        mut row: Row,
        choose: impl Fn(&Self) -> Result<T, Mismatch>,
    ) -> Option<(Self, T)> {
        while rows.lines <= MAX_TITLE_LINES && row.text.len() <= LONGEST_TITLE {
            row.split(self.separator);
            if row.opens_with_digit(column) {
                break;
            }
            let chosen = |header: Self| choose(&header).ok().map(|columns| (header, columns));
            let below = rows.peek(LINES_BELOW).ok()?;
            let found = Self::candidates(&mut row, &below).into_iter().find_map(chosen);
            if found.is_some() || !rows.next_line(&mut row).ok()? {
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
