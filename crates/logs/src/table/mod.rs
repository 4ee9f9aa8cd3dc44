//! From text to rows of cells under a header, whatever the file's layout.

mod blanks;
pub mod columns;
pub mod header;
pub mod json;
mod json_object;
pub mod log_table;
pub mod names;
pub mod numbered;
pub mod oddities;
mod quoting;
mod roles;
pub mod row;
mod row_names;
pub mod rows;
pub mod walk;
