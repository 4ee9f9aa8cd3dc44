//! Finds the stays and sessions in logs as phones and simulators write them.
//!
//! A *stay* is an unbroken time in one layer: the macrocell, or the small cells. A *run* is an
//! unbroken record of one phone. [`Logs`] holds the runs, and a [`Note`] for everything that was
//! skipped, assumed or doubted on the way.
//!
//! ```
//! use femtocheck_logs::{LogFormat, Logs, Place, micros::SECOND};
//!
//! let log = ("walk.csv", "time,layer\n0,4G\n30,5G\n34,4G\n54,4G\n");
//! let logs = Logs::read(&[log], &LogFormat::with_small(["5G"]))?;
//! let visit = logs.runs().flat_map(|run| run.stays()).nth(1).unwrap();
//! assert_eq!((visit.length, visit.place), (4 * SECOND, Place::Whole));
//! # Ok::<(), femtocheck_logs::ReadError>(())
//! ```

mod batch;
mod error;
mod file;
mod folder;
mod input;
pub mod limits;
mod log;
mod log_file;
pub mod micros;
mod mixed;
mod note;
mod options;
mod provenance;
mod run;
mod scan;
mod search;
mod session_file;
mod skipped;
mod source;
mod table;
mod time;
mod values;

pub use error::ReadError;
pub use folder::Folder;
pub use log::Logs;
pub use log_file::{Columns, LayerValue, LogFile, Shape};
pub use note::{Note, NoteKind};
pub use options::{Blank, Condition, DateOrder, DecimalMark, LogFormat, SessionFormat, Unit};
pub use provenance::describe;
pub use run::{Place, Resolution, Run, Stay};
pub use session_file::SessionLengths;
pub use source::Source;
