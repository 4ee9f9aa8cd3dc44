//! The files of a manuscript, and places in them.

use std::fs;
use std::io::Read;
use std::ops::Range;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use crate::span::Span;
use crate::{Error, Excerpt};

/// The largest file that is read, in bytes.
pub const MAX_FILE_BYTES: usize = 8 << 20;

#[derive(Debug)]
pub(crate) struct File {
    /// The path by which the file was first reached.
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    pub text: Arc<str>,
    real_path: PathBuf,
    line_starts: Vec<usize>,
}

impl File {
    fn new(path: PathBuf, real_path: PathBuf, bytes: Vec<u8>) -> Result<Self, Error> {
        let text =
            femtocheck_text::decode(&bytes).map_err(|cause| Error::at(path.display(), cause))?;
        let ends = text.match_indices(['\n', '\r']).map(|(at, _)| at);
        let ends = ends.filter(|&at| !text[at..].starts_with("\r\n"));
        let line_starts = [0].into_iter().chain(ends.map(|at| at + 1)).collect();
        Ok(Self { path, bytes, text: text.into(), real_path, line_starts })
    }

    /// The number of the line that holds a byte, counted from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The bytes of a line, without its line end.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let start = self.line_starts[line - 1];
        let end = self.line_starts.get(line).copied().unwrap_or(self.text.len());
        start..start + self.text[start..end].trim_end_matches(['\n', '\r']).len()
    }
}

/// The files read so far, of which the first is the one that the user named.
#[derive(Debug)]
pub(crate) struct Files {
    all: Vec<File>,
    /// The folders from which files may be read, with links resolved.
    allowed: Vec<PathBuf>,
}

impl Files {
    pub fn open(main: &Path, also_allowed: &[PathBuf]) -> Result<Self, Error> {
        let real = |path: &Path| fs::canonicalize(path).map_err(|it| Error::at(path.display(), it));
        let file = File::new(main.to_owned(), real(main)?, read_limited(main)?)?;
        let mut allowed = vec![real(&folder_of(main).join("."))?];
        for folder in also_allowed {
            allowed.push(real(folder)?);
        }
        Ok(Self { all: vec![file], allowed })
    }

    /// One file that is given as bytes, and may read no other.
    pub fn of_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        check_size(Path::new(name), bytes)?;
        let file = File::new(name.into(), PathBuf::new(), bytes.to_vec())?;
        Ok(Self { all: vec![file], allowed: Vec::new() })
    }

    pub fn get(&self, file: usize) -> &File {
        &self.all[file]
    }

    pub fn all(&self) -> &[File] {
        &self.all
    }

    pub fn text(&self, span: Span) -> &str {
        &self.all[span.file].text[span.range()]
    }

    pub fn line(&self, span: Span) -> usize {
        self.all[span.file].line(span.start)
    }

    /// The line on which `span` starts, with the span marked.
    pub fn excerpt(&self, span: Span) -> Excerpt {
        const CONTEXT: usize = 48;
        const LONGEST_MARK: usize = 200;
        let (file, line) = (&self.all[span.file], self.line(span));
        let whole = file.line_range(line);
        let (start, end) = (span.start.min(whole.end), span.end.min(whole.end));
        let cut = |text: &str, most: usize| match text.char_indices().nth(most) {
            Some((at, _)) => format!("{}…", &text[..at]),
            None => text.to_owned(),
        };
        let before = &file.text[whole.start..start];
        let shown = match before.trim_start().char_indices().nth_back(CONTEXT) {
            Some((at, _)) => format!("…{}", &before.trim_start()[at..]),
            None => before.trim_start().to_owned(),
        };
        Excerpt {
            line,
            column: before.chars().count() + 1,
            before: shown,
            marked: cut(&file.text[start..end], LONGEST_MARK),
            after: cut(file.text[end..whole.end].trim_end(), CONTEXT),
        }
    }

    /// `file:line`.
    pub fn place(&self, span: Span) -> String {
        format!("{}:{}", self.all[span.file].path.display(), self.line(span))
    }

    /// Reads the file that the command at `from` names, or gives `None` if there is no such file.
    /// TeX looks beside the main file; the `import` and `subfiles` packages also look beside the
    /// file that asks.
    pub fn find(&mut self, names: &[String], from: Span) -> Result<Option<usize>, Error> {
        if self.allowed.is_empty() {
            return Ok(None);
        }
        let folders = [0, from.file].map(|file| folder_of(&self.all[file].path));
        let mut paths = folders.iter().flat_map(|it| names.iter().map(|name| it.join(name)));
        let Some(path) = paths.find(|path| path.exists() && !path.is_dir()) else {
            return Ok(None);
        };
        let path: PathBuf = path.components().filter(|it| *it != Component::CurDir).collect();
        let place = self.place(from);
        let real_path = fs::canonicalize(&path).map_err(|cause| Error::at(&place, cause))?;
        if let Some(known) = self.all.iter().position(|file| file.real_path == real_path) {
            return Ok(Some(known));
        }
        if !self.allowed.iter().any(|folder| real_path.starts_with(folder)) {
            let cause = format!(
                "{} is outside the manuscript's folder; to read it, name its folder with --allow",
                path.display()
            );
            return Err(Error::at(place, cause));
        }
        let file = read_limited(&path).and_then(|bytes| File::new(path, real_path, bytes));
        self.all.push(file.map_err(|cause| Error::at(place, cause))?);
        Ok(Some(self.all.len() - 1))
    }
}

fn folder_of(path: &Path) -> PathBuf {
    path.parent().unwrap_or(Path::new("")).to_owned()
}

/// Reads a regular file. A pipe or a device could block for ever, so it is refused.
pub(crate) fn read_limited(path: &Path) -> Result<Vec<u8>, Error> {
    let failure = |cause| Error::at(path.display(), cause);
    if !fs::metadata(path).map_err(failure)?.is_file() {
        return Err(Error::at(path.display(), "this is not a regular file"));
    }
    let mut bytes = Vec::new();
    let file = fs::File::open(path).map_err(failure)?;
    file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(failure)?;
    check_size(path, &bytes)?;
    Ok(bytes)
}

fn check_size(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    if bytes.len() <= MAX_FILE_BYTES {
        return Ok(());
    }
    let cause = format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20);
    Err(Error::at(path.display(), cause))
}
