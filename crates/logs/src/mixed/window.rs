//! A stretch of a log, read a second time to see what its other columns hold.

use femtocheck_model::Layer;

use crate::input::Input;
use crate::options::LogFormat;
use crate::table::header::Header;
use crate::table::log_table::LogTable;
use crate::table::row::Row;
use crate::values::filter::Filter;
use crate::values::labels::RunLabels;
use crate::values::layers::Layers;
use crate::values::rules::Rules;

const MOST_ROWS: usize = 5000;
const MOST_BYTES: usize = 4 << 20;
const LINES_BEFORE: u64 = 200;

pub(super) struct Sample {
    pub row: Row,
    pub run: usize,
    pub layer: Layer,
    /// A hash of the time as it is written.
    pub instant: u64,
}

pub(super) struct Window {
    pub header: Header,
    /// The columns that have no role.
    pub spare: Vec<usize>,
    pub samples: Vec<Sample>,
}

impl Window {
    /// None if there is no spare column to look at.
    pub fn around(line: u64, input: &Input, format: &LogFormat, rules: &Rules) -> Option<Self> {
        let LogTable { mut table, columns } =
            LogTable::open(input.sample().ok()?, format, rules).ok()?;
        let mut used = columns.in_use();
        // `--where` may still let several values of its column through.
        used.retain(|&at| columns.filters.iter().all(|filter| filter.index != at));
        let spare: Vec<_> =
            (0..table.screen.header.width()).filter(|at| !used.contains(at)).collect();
        spare.first()?;
        let mut filter = Filter::new(&format.conditions, &columns.filters);
        let (mut layers, mut runs) = (Layers::new(rules), RunLabels::default());
        let (clock, mut samples, mut bytes) = (columns.clock_columns(), Vec::new(), 0);
        while samples.len() < MOST_ROWS && bytes < MOST_BYTES {
            let row = &table.row;
            if row.line + LINES_BEFORE >= line
                && filter.keeps(row)
                && let Ok((layer, _)) = layers.read(row.cell(columns.layer.index), false)
                && let Ok(run) = runs.number(row, &columns.runs)
            {
                bytes += row.text.len();
                samples.push(Sample { row: row.clone(), run, layer, instant: row.hash_of(&clock) });
            }
            // The opening of a pipe may end in the middle of a row.
            if table.advance() != Ok(true) {
                break;
            }
        }
        Some(Self { header: table.screen.header, spare, samples })
    }
}
