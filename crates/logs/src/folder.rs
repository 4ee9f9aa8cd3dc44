//! Finds the logs in a folder.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use femtocheck_text::words::{counted, listed};

use crate::error::ReadError;
use crate::note::{Note, NoteKind};

const LOG_ENDINGS: [&str; 10] =
    ["csv", "tsv", "tab", "txt", "log", "dat", "out", "jsonl", "ndjson", "json"];
const NOT_LOGS: [&str; 4] = ["readme", "license", "licence", "makefile"];

/// The files in a folder and in the folders below it. Hidden ones are ignored.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Folder {
    /// Those that are named like logs, in the order of their paths. There is at least one.
    pub logs: Vec<PathBuf>,
    /// Names the others, if there are any.
    pub note: Option<Note>,
}

impl Folder {
    /// Lists a folder. Links to files are followed, and links to folders are not.
    pub fn list(folder: &Path) -> Result<Self, ReadError> {
        let (mut files, mut folders) = (Vec::new(), vec![folder.to_owned()]);
        while let Some(next) = folders.pop() {
            let failure = |error| {
                ReadError::of_file(&next.to_string_lossy(), format!("cannot read it: {error}"))
            };
            for entry in fs::read_dir(&next).map_err(failure)? {
                let entry = entry.map_err(failure)?;
                if !entry.file_name().as_encoded_bytes().starts_with(b".") {
                    let is_folder = entry.file_type().map_err(failure)?.is_dir();
                    if is_folder { &mut folders } else { &mut files }.push(entry.path());
                }
            }
        }
        files.sort();
        let (logs, others): (Vec<_>, Vec<_>) = files.into_iter().partition(|path| is_log(path));
        let names = others.iter().filter_map(|path| path.strip_prefix(folder).ok());
        let names = listed(names.map(|name| name.as_os_str().as_encoded_bytes()));
        let (folder, endings) = (folder.to_string_lossy(), LOG_ENDINGS.join(", ."));
        if logs.is_empty() {
            let cause = format!("the folder holds no log ending in .{endings}; name the files");
            return Err(ReadError::of_file(&folder, cause));
        }
        let note = (!others.is_empty()).then(|| {
            let files = counted(others.len() as u64, "file");
            let message = format!("{folder}: {files} skipped as not named like a log: {names}");
            NoteKind::Rows.says(message)
        });
        Ok(Self { logs, note })
    }
}

fn is_log(path: &Path) -> bool {
    let name = path.file_name().map(OsStr::to_string_lossy).unwrap_or_default().to_lowercase();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    // Rotated logs are numbered, as in `radio.log.1`.
    let is_log_ending = |end: &str| LOG_ENDINGS.contains(&end) || end.parse::<u16>().is_ok();
    path.is_file()
        && !NOT_LOGS.iter().any(|other| name.starts_with(other))
        && name.rsplit_once('.').is_none_or(|(_, ending)| is_log_ending(ending))
}
