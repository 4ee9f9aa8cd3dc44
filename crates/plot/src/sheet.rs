//! CSV that is safe to open in a spreadsheet.

use crate::PlotError;

/// Where a spreadsheet that is not set to commas would start a new cell.
const SEPARATORS: [char; 4] = [';', '\t', '\r', '\n'];

/// One cell of a row.
pub(crate) enum Cell<'a> {
    Text(&'a str),
    Number(f64),
    Blank,
}

impl Cell<'_> {
    fn written(&self) -> String {
        match *self {
            Self::Text(text) => text.split_inclusive(SEPARATORS).map(defused).collect(),
            Self::Number(number) => femtocheck_digits::format_significant(number, 17),
            Self::Blank => String::new(),
        }
    }
}

/// Puts an apostrophe before what a spreadsheet would run as a formula.
fn defused(text: &str) -> String {
    let content = text.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
    if content.starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text.into() }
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
