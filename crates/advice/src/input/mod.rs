//! Reads logs and session files as people save them.

mod cells;
mod columns;
mod doubts;
mod header;
mod labels;
mod layers;
mod log;
mod log_file;
mod names;
mod number;
mod oddities;
mod options;
mod readings;
mod row;
mod rows;
mod scan;
mod session_file;
mod sessions;
mod source;
mod stamp;
mod steps;
mod timeline;

pub use log::Logs;
pub use log_file::{Columns, LayerValue, LogFile, Shape};
pub use options::{DateOrder, DecimalMark, LogFormat, SessionFormat, Unit};
pub use sessions::{MeasuredSessions, Sessions};
pub use source::Source;
