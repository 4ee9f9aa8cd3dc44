//! Replaces files so that a failure or an interrupt leaves the old ones whole.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;
use tempfile::{NamedTempFile, TempPath};

use crate::interrupt;

/// Creates `folder` and tries it, so that a long run does not fail at its very end.
pub fn prepare_folder(folder: &Path) -> anyhow::Result<()> {
    let describe = |error: io::Error| match error.kind() {
        io::ErrorKind::AlreadyExists => io::Error::other("it exists and is not a folder"),
        _ => error,
    };
    fs::create_dir_all(folder)
        .map_err(describe)
        .and_then(|()| tempfile::tempfile_in(folder).map(drop))
        .with_context(|| format!("cannot write to the folder {}", folder.display()))
}

/// Replaces one file, or leaves it as it was.
pub fn replace(path: &Path, content: &str) -> anyhow::Result<()> {
    replace_all(&[(path.to_owned(), content.to_owned())], &[])
}

/// Writes every file beside its target, and only then renames them into place and removes the
/// files that they make `obsolete`.
pub fn replace_all(files: &[(PathBuf, String)], obsolete: &[PathBuf]) -> anyhow::Result<()> {
    let failure = |path: &Path| format!("cannot write {}", path.display());
    interrupt::deferred(|| {
        let staged =
            files.iter().map(|(path, content)| stage(path, content).with_context(|| failure(path)));
        for (copy, target) in staged.collect::<anyhow::Result<Vec<_>>>()? {
            copy.persist(&target).with_context(|| failure(&target))?;
        }
        obsolete.iter().try_for_each(|path| {
            fs::remove_file(path).with_context(|| format!("cannot remove {}", path.display()))
        })
    })?
}

/// Where writing to `path` puts the file. Links are followed even to a file that is not there yet.
pub fn destination(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let Ok(next) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(next);
    }
    Err(io::Error::other("its links lead in a circle"))
}

fn stage(path: &Path, content: &str) -> io::Result<(TempPath, PathBuf)> {
    // A link keeps pointing at the file, and a folder or device is never renamed over.
    let target = destination(path)?;
    let existing = fs::metadata(&target).ok();
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        return Err(io::Error::other("it exists and is not a regular file"));
    }
    let folder = target.parent().unwrap_or(&target);
    fs::metadata(folder)?;
    // Unlike the crate's own, a file made this way has the user's usual permissions.
    let mut copy: NamedTempFile = tempfile::Builder::new()
        .prefix(".femtocheck-")
        .make_in(folder, |path| fs::File::create_new(path))?;
    // This comes before the content, so that a private file is never readable by others.
    if let Some(existing) = existing {
        copy.as_file().set_permissions(existing.permissions())?;
    }
    copy.as_file_mut().write_all(content.as_bytes())?;
    copy.as_file().sync_data()?;
    Ok((copy.into_temp_path(), target))
}
