//! Reads logs and session files as people save them.

mod cells;
mod header;
mod labels;
mod log;
mod names;
mod number;
mod oddities;
mod options;
mod readings;
mod row;
mod rows;
mod scan;
mod sessions;
mod source;
mod stamp;
mod steps;
mod timeline;

pub use log::{Columns, LayerValue, LogFile, Logs, Shape};
pub use options::{DateOrder, DecimalMark, LogFormat, SessionFormat, Unit};
pub use sessions::{MeasuredSessions, Sessions};
pub use source::Source;
