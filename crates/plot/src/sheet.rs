//! CSV that is safe to open in a spreadsheet.

use crate::PlotError;

/// One cell of a row.
pub(crate) enum Cell<'a> {
    Text(&'a str),
    Number(f64),
    Blank,
}

impl Cell<'_> {
    fn written(&self) -> String {
        match *self {
            // A spreadsheet would run these as formulas; an apostrophe makes them text.
            Self::Text(text)
                if text.starts_with(['\t', '\r'])
                    || text.trim_start().starts_with(['=', '+', '-', '@']) =>
            {
                format!("'{text}")
            }
            Self::Text(text) => text.into(),
            Self::Number(number) => femtocheck_model::format_significant(number, 17),
            Self::Blank => String::new(),
        }
    }
}

/// Writes a header and rows of the same length.
pub(crate) fn write<'a, const N: usize>(
    header: [&'a str; N],
    rows: impl IntoIterator<Item = [Cell<'a>; N]>,
) -> Result<String, PlotError> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in std::iter::once(header.map(Cell::Text)).chain(rows) {
        writer.write_record(row.iter().map(Cell::written)).map_err(PlotError::library)?;
    }
    String::from_utf8(writer.into_inner().map_err(PlotError::library)?).map_err(PlotError::library)
}
