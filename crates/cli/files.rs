//! Replaces files so that a failure leaves the old ones whole.

use std::io::Write;
use std::path::Path;

use anyhow::Context;

/// Replaces one file, or leaves it as it was.
pub fn replace(path: &Path, content: &str) -> anyhow::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    let write = || -> std::io::Result<()> {
        let mut staged = tempfile::NamedTempFile::new_in(folder)?;
        staged.write_all(content.as_bytes())?;
        staged.persist(path)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}
