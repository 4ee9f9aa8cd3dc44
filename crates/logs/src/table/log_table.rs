//! Opens a log as a table whose columns have their roles.

use crate::error::Fault;
use crate::input::Bytes;
use crate::options::LogFormat;
use crate::table::columns::LogColumns;
use crate::table::header::Header;
use crate::table::json::JsonLines;
use crate::table::names::position;
use crate::table::numbered;
use crate::table::rows::{TextRows, text_rows};
use crate::table::walk::{Table, Wanted};
use crate::values::cells::looks_like_time;
use crate::values::readings::unreadable;
use crate::values::rules::Rules;

pub(crate) struct LogTable<'a> {
    pub table: Table<'a>,
    pub columns: LogColumns,
}

impl<'a> LogTable<'a> {
    /// Returns the table at its first row of data.
    pub fn open(bytes: Bytes<'a>, format: &LogFormat, rules: &Rules) -> Result<Self, Fault> {
        let mut log = Self::at_first_header(text_rows(bytes), format, rules)?;
        // A title such as `Cell log, local time` can pass for a header until no time follows it.
        loop {
            if !log.table.advance()? {
                let line = log.table.screen.header.line.max(1);
                return Err(Fault::at(line, "no row below the header has a time and a layer"));
            }
            let cell = log.table.row.cell(log.table.screen.column.index);
            let choose = |header: &Header| header.log_columns(format);
            if looks_like_time(cell) {
                return Ok(log);
            }
            let Some((header, columns)) = log.table.header_below(choose) else {
                return Err(log.unreadable_row());
            };
            log = Self::below(log.table.into_rows(), header, columns, None, format, rules)?;
        }
    }

    fn unreadable_row(&self) -> Fault {
        let (row, column) = (&self.table.row, &self.table.screen.column);
        let expected = if self.columns.duration.is_some() { "a duration" } else { "a time" };
        unreadable(row.line, row.cell(column.index), &column.name, expected)
    }

    fn at_first_header(
        mut rows: TextRows<'a>,
        format: &LogFormat,
        rules: &Rules,
    ) -> Result<Self, Fault> {
        let mut typed = format.typed_roles();
        typed.retain(|name| !name.eq_ignore_ascii_case("none"));
        typed.extend(format.conditions.iter().map(|condition| &*condition.column));
        // `0` is no position, but a row of data that starts with 0 must not pass for its header.
        let place = |typed: &str| position(typed).or((typed.trim() == "0").then_some(0));
        let measure = format.duration.as_deref().or(format.time.as_deref()).and_then(place);
        let (json, header) = match (JsonLines::detect(&mut rows, &typed)?, measure) {
            (Some((json, header)), _) => (Some(json), header),
            (None, Some(measure)) => (None, numbered::header(&mut rows, measure, &typed)?),
            (None, None) => {
                let (header, columns) = Header::find(&mut rows, |row, below| {
                    let judged = |header: Header| {
                        let columns = header.log_columns(format);
                        (header, columns)
                    };
                    Header::candidates(row, below).into_iter().map(judged).collect()
                })?;
                return Self::below(rows, header, columns, None, format, rules);
            }
        };
        let columns = header.log_columns(format).map_err(|mismatch| header.refusal(mismatch))?;
        Self::below(rows, header, columns, json, format, rules)
    }

    fn below(
        rows: TextRows<'a>,
        header: Header,
        columns: LogColumns,
        json: Option<JsonLines>,
        format: &LogFormat,
        rules: &Rules,
    ) -> Result<Self, Fault> {
        let wanted = Wanted {
            measure: columns.measure().clone(),
            layer: (!format.guesses.seeks_layer).then_some((columns.layer.index, rules)),
            others: columns.in_use(),
            decimal: format.decimal,
        };
        Ok(Self { table: Table::new(rows, header, json, wanted)?, columns })
    }
}
