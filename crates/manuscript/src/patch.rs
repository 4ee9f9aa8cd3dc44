//! The repairs as a unified diff of the author's own files.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use crate::files::File;
use crate::{Edit, Error, Manuscript, Proofreading, Verdict};

const CONTEXT: usize = 3;

impl Proofreading {
    /// The first repair of each refuted step, as a diff that `patch -p0` applies in `folder`.
    /// It keeps each file's encoding and line ends, and is empty if there is no repair.
    ///
    /// # Errors
    /// A file to be changed is in UTF-16, which `patch` cannot edit, or a line to be changed mixes
    /// two encodings.
    pub fn patch(&self, manuscript: &Manuscript, folder: &Path) -> Result<Vec<u8>, Error> {
        let mut by_file = BTreeMap::<usize, Vec<&Edit>>::new();
        let refuted = self.steps.iter().filter(|step| step.verdict == Verdict::Refuted);
        for edit in refuted.flat_map(|step| &step.edits) {
            by_file.entry(edit.span.file).or_default().push(edit);
        }
        let mut diff = Vec::new();
        for (number, mut edits) in by_file {
            // A file that is included twice has each of its edits twice.
            edits.sort_by_key(|edit| edit.span);
            edits.dedup_by(|later, earlier| {
                later.span == earlier.span || later.span.start < earlier.span.end
            });
            let file = manuscript.files.get(number);
            let path = file.path.strip_prefix(folder).unwrap_or(&file.path);
            let name = path.display().to_string();
            // The tab tells `patch` where a name with spaces ends.
            let end = if name.contains(' ') { "\t" } else { "" };
            diff.extend(format!("--- {name}{end}\n+++ {name}{end}\n").bytes());
            diff.extend(hunks(file, &edits)?);
        }
        Ok(diff)
    }
}

/// A range of lines, and the bytes that take their place.
type Change = (Range<usize>, Vec<u8>);

fn lines(bytes: &[u8]) -> Vec<&[u8]> {
    bytes.split_inclusive(|byte| *byte == b'\n').collect()
}

/// `None` if it lacks one of the characters, for which encoding_rs would write an HTML reference.
fn in_windows_1252(text: &str) -> Option<Vec<u8>> {
    let (bytes, _, lacks_some) = encoding_rs::WINDOWS_1252.encode(text);
    (!lacks_some).then(|| bytes.into())
}

fn changes(file: &File, edits: &[&Edit], old: &[&[u8]]) -> Result<Vec<Change>, Error> {
    let ends = file.text.match_indices('\n').map(|(at, _)| at + 1);
    let starts: Vec<_> = [0].into_iter().chain(ends).collect();
    let line_of = |offset| starts.partition_point(|&start| start <= offset).min(old.len()) - 1;
    let touching = |a: &&Edit, b: &&Edit| line_of(b.span.start) <= line_of(a.span.end);
    let change = |group: &[&Edit]| {
        let range = line_of(group[0].span.start)..line_of(group[group.len() - 1].span.end) + 1;
        let (start, end) = (starts[range.start], starts.get(range.end).copied());
        let unedited = &file.text[start..end.unwrap_or(file.text.len())];
        let mut text = unedited.to_owned();
        for edit in group.iter().rev() {
            text.replace_range(edit.span.start - start..edit.span.end - start, &edit.replacement);
        }
        let old = old[range.clone()].concat();
        let bytes = match str::from_utf8(&old) {
            Ok(before) if before.starts_with('\u{feff}') && start == 0 => {
                format!("\u{feff}{text}").into()
            }
            Ok(_) => text.into(),
            Err(_) => {
                let is_unmixed = in_windows_1252(unedited).is_some_and(|bytes| bytes == old);
                in_windows_1252(&text).filter(|_| is_unmixed).ok_or_else(|| {
                    let place = format!("{}:{}", file.path.display(), range.start + 1);
                    Error::at(place, "the file mixes UTF-8 with Windows-1252; save it as UTF-8")
                })?
            }
        };
        Ok((range, bytes))
    };
    edits.chunk_by(touching).map(change).collect()
}

fn hunks(file: &File, edits: &[&Edit]) -> Result<Vec<u8>, Error> {
    if file.bytes.contains(&0) {
        let cause = "`patch` cannot edit a file in UTF-16; save it as UTF-8";
        return Err(Error::at(file.path.display(), cause));
    }
    let old = lines(&file.bytes);
    let (mut diff, mut new_lines, mut old_lines) = (Vec::new(), 0, 0);
    for hunk in changes(file, edits, &old)?.chunk_by(|a, b| b.0.start - a.0.end <= 2 * CONTEXT) {
        let start = hunk[0].0.start.saturating_sub(CONTEXT);
        let end = old.len().min(hunk[hunk.len() - 1].0.end + CONTEXT);
        let (mut body, mut at) = (Vec::new(), start);
        let mut add =
            |mark: u8, lines: &[&'_ [u8]]| body.extend(lines.iter().map(|it| (mark, it.to_vec())));
        for (range, bytes) in hunk {
            add(b' ', &old[at..range.start]);
            add(b'-', &old[range.clone()]);
            add(b'+', &lines(bytes));
            at = range.end;
        }
        add(b' ', &old[at..end]);
        let length = body.iter().filter(|(mark, _)| *mark != b'-').count();
        let new_start = start + new_lines - old_lines;
        diff.extend(
            format!("@@ -{},{} +{},{length} @@\n", start + 1, end - start, new_start + 1).bytes(),
        );
        (new_lines, old_lines) = (new_lines + length, old_lines + end - start);
        for (mark, line) in body {
            let ending: &[u8] =
                if line.ends_with(b"\n") { b"" } else { b"\n\\ No newline at end of file\n" };
            diff.extend([&[mark], &line[..], ending].concat());
        }
    }
    Ok(diff)
}
