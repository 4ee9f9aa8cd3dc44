//! Rows that are not data, or not of the header's shape. Each kind is counted and reported.

use femtocheck_text::words::{counted, quoted};

use crate::error::Fault;
use crate::note::{Note, NoteKind};
use crate::options::{DecimalMark, Unit};
use crate::table::header::{Column, Header};
use crate::table::row::{Mend, Row};
use crate::time::entry::Occurrences;
use crate::values::labels::is_summary;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Oddity {
    Comment,
    Total,
    Units,
    RepeatedHeader,
    OtherObject,
    BlankLayer,
    NoLayer,
    Unlisted,
    ExtraCells,
    FewCells,
    SeveralLines,
    StrayQuote,
}

impl Oddity {
    /// None for rows with no layer, whose notes also name their values.
    fn description(self) -> Option<&'static str> {
        Some(match self {
            Self::Comment => "skipped as comments",
            Self::Total => "skipped as totals",
            Self::Units => "skipped as the columns' units",
            Self::RepeatedHeader => "skipped as repeats of the header",
            Self::OtherObject => "skipped for having none of the keys that are read",
            Self::BlankLayer | Self::NoLayer | Self::Unlisted => return None,
            Self::ExtraCells => "with more cells than the header has; the extra cells are ignored",
            Self::FewCells => "with fewer cells than the header has; the last are taken as empty",
            Self::SeveralLines => "with a line break inside quotes",
            Self::StrayQuote => "with a stray quote, which is taken as plain text",
        })
    }

    fn is_skipped(self) -> bool {
        !matches!(self, Self::ExtraCells | Self::FewCells | Self::SeveralLines | Self::StrayQuote)
    }
}

/// Sorts a file's rows into data and the rest.
pub(crate) struct Screen {
    /// The column of times or durations. A row of units gives it its unit.
    pub column: Column,
    pub header: Header,
    width: usize,
    splits_at_commas: bool,
    is_first: bool,
    ragged_line: u64,
    seen: Vec<(Oddity, Occurrences)>,
    remarks: Vec<(NoteKind, String)>,
}

impl Screen {
    pub fn new(header: Header, column: Column, decimal: Option<DecimalMark>) -> Self {
        let splits_at_commas = header.separator == b',' && decimal != Some(DecimalMark::Point);
        let width = header.width();
        Self {
            column,
            header,
            width,
            splits_at_commas,
            is_first: true,
            ragged_line: 0,
            seen: Vec::new(),
            remarks: Vec::new(),
        }
    }

    /// Whether the row, which ends on `last_line`, is data.
    #[inline(always)]
    pub fn admits(&mut self, row: &Row, last_line: u64) -> Result<bool, Fault> {
        let is_usual = !self.is_first
            && row.width() == self.width
            && row.mend.is_none()
            && last_line == row.line
            && row.opens_with_digit(0)
            && (self.column.index == 0 || row.opens_with_digit(self.column.index));
        if is_usual { Ok(true) } else { self.admits_any_row(row, last_line) }
    }

    fn admits_any_row(&mut self, row: &Row, last_line: u64) -> Result<bool, Fault> {
        let cell = row.cell(self.column.index);
        let has_digit = cell.iter().any(u8::is_ascii_digit);
        if !has_digit && !row.is_filled_from(0) {
            return Ok(false);
        }
        let is_first = std::mem::take(&mut self.is_first);
        if !(has_digit && row.opens_with_digit(0))
            && let Some(oddity) = self.kind_of(row, has_digit, is_first)
        {
            self.note(oddity, row.line);
            return Ok(false);
        }
        if last_line > row.line {
            self.note(Oddity::SeveralLines, row.line);
        }
        if row.mend == Some(Mend::Stray) {
            self.note(Oddity::StrayQuote, row.line);
        }
        if row.is_filled_from(self.width) {
            self.check_extra_cells(row)?;
        } else if row.width() < self.width {
            self.note(Oddity::FewCells, row.line);
        }
        Ok(true)
    }

    fn kind_of(&mut self, row: &Row, has_digit: bool, is_first: bool) -> Option<Oddity> {
        let (first, cell) = (row.cell(0), row.cell(self.column.index));
        if row.cells().find(|cell| !cell.is_empty()).is_some_and(is_summary) {
            return Some(Oddity::Total);
        }
        if !cell.is_empty() && !cell[0].is_ascii_digit() && self.header.is_repeated_in(row) {
            return Some(Oddity::RepeatedHeader);
        }
        // `#1` may name a run, and `#VALUE!` is a cell that went wrong.
        let stands_alone = || self.width > 1 && row.width() == 1;
        let opens_comment = matches!(first, [b'#' | b'%', ..]);
        if opens_comment && (stands_alone() || matches!(first, [_] | [_, b' ', ..]))
            || first.starts_with(b"```")
        {
            return Some(Oddity::Comment);
        }
        if has_digit || !is_first || row.cells().flatten().any(u8::is_ascii_digit) {
            return None;
        }
        let word: Vec<_> = cell.iter().copied().filter(|byte| !b"()[]".contains(byte)).collect();
        let unit = Unit::named(&word);
        self.column.unit = unit.or(self.column.unit);
        let is_bare = row.cells().all(|cell| cell.iter().all(|byte| b"-=".contains(byte)));
        (unit.is_some() || is_bare || word.contains(&b':')).then_some(Oddity::Units)
    }

    fn check_extra_cells(&mut self, row: &Row) -> Result<(), Fault> {
        let [whole, decimals] = [0, 1].map(|next| row.cell(self.column.index + next));
        let is_digits = |cell: &[u8]| !cell.is_empty() && cell.iter().all(u8::is_ascii_digit);
        if self.splits_at_commas && is_digits(whole) && is_digits(decimals) {
            let cause = format!(
                "the row has more cells than the header, and {} may be one number; put such \
                 numbers in quotes, or pass --decimal point if it is two",
                quoted([whole, decimals].join(&b','))
            );
            return Err(Fault::at(row.line, cause));
        }
        self.note(Oddity::ExtraCells, row.line);
        Ok(())
    }

    pub fn note(&mut self, oddity: Oddity, line: u64) {
        if matches!(oddity, Oddity::ExtraCells | Oddity::FewCells) {
            self.ragged_line = line;
        }
        match self.seen.iter_mut().find(|(kind, _)| *kind == oddity) {
            Some((_, rows)) => rows.add(line),
            None => self.seen.push((oddity, Occurrences { first_line: line, count: 1 })),
        }
    }

    /// Notes something about the file as a whole.
    pub fn remark(&mut self, kind: NoteKind, message: String) {
        self.remarks.push((kind, message));
    }

    /// Whether the latest row, on this line, has too many or too few cells.
    #[inline]
    pub fn is_ragged(&self, line: u64) -> bool {
        self.ragged_line == line
    }

    pub fn occurrences(&self, oddity: Oddity) -> Option<Occurrences> {
        self.seen.iter().find(|(kind, _)| *kind == oddity).map(|&(_, rows)| rows)
    }

    pub fn skipped(&self) -> u64 {
        self.seen.iter().filter(|(kind, _)| kind.is_skipped()).map(|(_, rows)| rows.count).sum()
    }

    pub fn notes(&self, file: &str) -> impl Iterator<Item = Note> {
        let remarks =
            self.remarks.iter().map(move |(kind, text)| kind.says(format!("{file}: {text}")));
        remarks.chain(self.seen.iter().filter_map(move |&(oddity, rows)| {
            let (count, what) = (counted(rows.count, "row"), oddity.description()?);
            Some(NoteKind::Rows.says(format!("{}: {count} {what}", rows.place(file))))
        }))
    }
}
