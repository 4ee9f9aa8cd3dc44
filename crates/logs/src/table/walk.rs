//! Walks through the rows of data below a header.

use crate::error::Fault;
use crate::note::NoteKind;
use crate::options::DecimalMark;
use crate::table::header::{Column, Header, Mismatch};
use crate::table::json::{JsonLines, is_comment};
use crate::table::oddities::{Oddity, Screen};
use crate::table::quoting::Layout;
use crate::table::row::Row;
use crate::table::row_names;
use crate::table::rows::TextRows;
use crate::values::rules::Rules;

/// How many rows are looked at to tell whether they have names.
const ROWS_JUDGED: usize = 200;

pub(crate) struct Table<'a> {
    /// The row that [`Self::advance`] stopped at.
    pub row: Row,
    pub screen: Screen,
    rows: TextRows<'a>,
    layout: Layout,
    json: Option<JsonLines>,
    has_row_names: bool,
}

/// The columns that will be read.
pub(crate) struct Wanted<'a> {
    /// The column of times or durations.
    pub measure: Column,
    pub layer: Option<(usize, &'a Rules)>,
    pub others: Vec<usize>,
    pub decimal: Option<DecimalMark>,
}

impl<'a> Table<'a> {
    /// `rows` stands just below the header.
    pub fn new(
        mut rows: TextRows<'a>,
        header: Header,
        json: Option<JsonLines>,
        Wanted { measure, layer, others: mut used, decimal }: Wanted,
    ) -> Result<Self, Fault> {
        used.extend(layer.map(|(column, _)| column).into_iter().chain([measure.index]));
        let (separator, width) = (header.separator, header.width());
        let mut layout = Layout { separator, width, measure: measure.index, used };
        let row_names = match json {
            None => row_names::detect(rows.peek(ROWS_JUDGED)?, &layout, layer),
            Some(_) => None,
        };
        let mut screen = Screen::new(header, measure, decimal);
        if let Some(kind) = row_names {
            const READING: &str = "each row has one cell more than the header, so the first was \
                                   taken for the row's name, as R writes it";
            const REMEDY: &str = "; if the extra cell is the last, add its name to the header";
            let remedy = if kind == NoteKind::Doubtful { REMEDY } else { "" };
            screen.remark(kind, format!("{READING}{remedy}"));
            (layout.width, layout.measure) = (layout.width + 1, layout.measure + 1);
            layout.used.iter_mut().for_each(|column| *column += 1);
        }
        let has_row_names = row_names.is_some();
        Ok(Self { row: Row::default(), screen, rows, layout, json, has_row_names })
    }

    /// Moves to the next row of data. Returns false at the end of the file.
    #[inline(always)]
    pub fn advance(&mut self) -> Result<bool, Fault> {
        loop {
            let has_row = match self.json {
                None => self.rows.next_row(&mut self.row, &self.layout)?,
                Some(_) => self.next_object()?,
            };
            if !has_row {
                return Ok(false);
            }
            if self.has_row_names {
                self.drop_row_name();
            }
            if self.screen.admits(&self.row, self.rows.lines)? {
                return Ok(true);
            }
        }
    }

    #[cold]
    fn drop_row_name(&mut self) {
        // A comment or a repeated header has no row name to drop.
        if self.row.opens_with_digit(0) || self.row.width() >= self.layout.width {
            self.row.drop_first_cell();
        }
    }

    #[cold]
    fn next_object(&mut self) -> Result<bool, Fault> {
        while let Some(json) = &self.json
            && self.rows.next_line(&mut self.row)?
        {
            if is_comment(&self.row) {
                self.screen.note(Oddity::Comment, self.row.line);
                continue;
            }
            let is_blank = self.row.text.trim_ascii().is_empty();
            json.split(&mut self.row)?;
            if self.layout.used.iter().any(|&column| !self.row.cell(column).is_empty()) {
                return Ok(true);
            } else if !is_blank {
                self.screen.note(Oddity::OtherObject, self.row.line);
            }
        }
        Ok(false)
    }

    /// Takes the header for a title, and seeks the real one from the current row on. After this,
    /// only the current row and [`Self::into_rows`] are of use.
    pub fn header_below<T>(
        &mut self,
        choose: impl Fn(&Header) -> Result<T, Mismatch>,
    ) -> Option<(Header, T)> {
        let Screen { header, column, .. } = &self.screen;
        (header.line > 0).then_some(())?;
        header.find_below(column.index, &mut self.rows, self.row.clone(), choose)
    }

    pub fn into_rows(self) -> TextRows<'a> {
        self.rows
    }
}
