//! Rows that are not data, or not of the header's shape. Each kind is counted and reported.

use femtocheck_text::words::{counted, quoted};

use crate::error::Fault;
use crate::header::{Column, Header};
use crate::labels::is_summary;
use crate::note::{Note, NoteKind};
use crate::options::{DecimalMark, Unit};
use crate::row::Row;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Oddity {
    Comment,
    Total,
    Units,
    RepeatedHeader,
    NoLayer,
    ExtraCells,
    FewCells,
    SeveralLines,
}

impl Oddity {
    fn description(self) -> &'static str {
        match self {
            Self::Comment => "skipped as comments",
            Self::Total => "skipped as totals",
            Self::Units => "skipped as the columns' units",
            Self::RepeatedHeader => "skipped as repeats of the header",
            Self::NoLayer => "skipped for want of a layer, so the stay before goes on",
            Self::ExtraCells => "with more cells than the header has; the extra cells are ignored",
            Self::FewCells => "with fewer cells than the header has; the last are taken as empty",
            Self::SeveralLines => "with a line break inside quotes",
        }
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
    /// Each kind seen, with its first line and its count.
    seen: Vec<(Oddity, u64, u64)>,
}

impl Screen {
    pub fn new(header: Header, column: Column, decimal: Option<DecimalMark>) -> Self {
        let splits_at_commas = header.separator == b',' && decimal != Some(DecimalMark::Point);
        let width = header.width();
        Self { column, header, width, splits_at_commas, is_first: true, seen: Vec::new() }
    }

    /// Whether the row, which ends on `last_line`, is data.
    #[inline]
    pub fn admits(&mut self, row: &Row, last_line: u64) -> Result<bool, Fault> {
        let cell = row.cell(self.column.index);
        let has_digit = cell.iter().any(u8::is_ascii_digit);
        if !has_digit && !row.is_filled_from(0) {
            return Ok(false);
        }
        let is_first = std::mem::take(&mut self.is_first);
        let opens_with_digit = row.cell(0).first().is_some_and(u8::is_ascii_digit);
        if !(has_digit && opens_with_digit)
            && let Some(oddity) = self.kind_of(row, has_digit, is_first)
        {
            self.note(oddity, row.line);
            return Ok(false);
        }
        if last_line > row.line {
            self.note(Oddity::SeveralLines, row.line);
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
        // `#1` may name a run, and `#VALUE!` is a cell that went wrong.
        let stands_alone = || self.width > 1 && row.width() == 1;
        if first.starts_with(b"#") && stands_alone()
            || first == b"#"
            || first.starts_with(b"# ")
            || first.starts_with(b"```")
        {
            return Some(Oddity::Comment);
        }
        if !cell.is_empty() && !cell[0].is_ascii_digit() && self.header.is_repeated_in(row) {
            return Some(Oddity::RepeatedHeader);
        }
        if has_digit || !is_first || row.cells().flatten().any(u8::is_ascii_digit) {
            return None;
        }
        let word: Vec<_> = cell.iter().copied().filter(|byte| !b"()[]".contains(byte)).collect();
        let unit = Unit::named(&word);
        self.column.unit = unit.or(self.column.unit);
        let is_bare = row.cells().all(|cell| matches!(cell, b"" | b"-"));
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
        match self.seen.iter_mut().find(|(kind, ..)| *kind == oddity) {
            Some((.., count)) => *count += 1,
            None => self.seen.push((oddity, line, 1)),
        }
    }

    pub fn notes(&self, file: &str) -> impl Iterator<Item = Note> {
        self.seen.iter().map(move |&(oddity, line, count)| {
            let (rows, what) = (counted(count, "row"), oddity.description());
            let others = if count > 1 { " and later" } else { "" };
            NoteKind::Rows.says(format!("{file}, line {line}{others}: {rows} {what}"))
        })
    }
}
