//! Finds the layer column by its values, where its name does not give it away.

use femtocheck_model::Layer;

use crate::input::Input;
use crate::options::LogFormat;
use crate::table::log_table::LogTable;
use crate::values::filter::Filter;
use crate::values::labels::canonical;
use crate::values::rules::{Rule, Rules};

/// What the columns that have no other role hold.
#[derive(Default)]
pub(crate) struct Search {
    /// All of them.
    pub columns: Vec<String>,
    /// Those that hold a value of `--small`, or of `--macro` if there is none.
    pub holders: Vec<String>,
}

impl Search {
    /// A file that cannot be read has no columns. Reading it properly will say why.
    pub fn of(input: &Input, format: &LogFormat, rules: &Rules) -> Self {
        let mut format = format.clone();
        format.guesses.seeks_layer = true;
        let log = input.sample().ok().and_then(|bytes| LogTable::open(bytes, &format, rules).ok());
        let Some(LogTable { mut table, columns }) = log else { return Self::default() };
        let layer = if format.small.is_empty() { Layer::Macro } else { Layer::Femto };
        let sought: Vec<&Rule> = rules.all.iter().filter(|rule| rule.layer == layer).collect();
        let (used, width) = (columns.in_use(), table.screen.header.width());
        let spare: Vec<_> = (0..width).filter(|at| !used.contains(at)).collect();
        // Most cells repeat the one above, which need not be judged again.
        let mut open: Vec<_> = spare.iter().map(|&column| (column, Vec::new())).collect();
        let mut filter = Filter::new(&format.conditions, &columns.filters);
        loop {
            if filter.keeps(&table.row) {
                open.retain_mut(|(column, above)| {
                    let cell = table.row.cell(*column);
                    if cell == &above[..] {
                        return true;
                    }
                    cell.clone_into(above);
                    let value = canonical(cell);
                    !sought.iter().any(|rule| rule.matches(&value))
                });
            }
            if open.is_empty() || table.advance() != Ok(true) {
                break;
            }
        }
        let name = |&column: &usize| match &*table.screen.header.names[column].written {
            "" => (column + 1).to_string(),
            name => name.to_owned(),
        };
        let holds = |column: &&usize| open.binary_search_by_key(*column, |&(at, _)| at).is_err();
        Self {
            columns: spare.iter().map(name).collect(),
            holders: spare.iter().filter(holds).map(name).collect(),
        }
    }
}
