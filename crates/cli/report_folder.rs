//! Tells an earlier report from other people's files.

use std::fs;
use std::io::Read;
use std::path::Path;

use anyhow::bail;

pub const PAGE: &str = "index.html";
/// These name their generator in their first lines. A plot is ours only beside one of them.
pub const MAIN_FILES: [&str; 2] = [PAGE, "results.json"];

/// Fails if writing any of `names` would replace something that no report wrote.
pub fn spare_foreign_files<'a>(
    folder: &Path,
    names: impl IntoIterator<Item = &'a str>,
) -> anyhow::Result<()> {
    let holds_a_report = MAIN_FILES.iter().any(|name| names_us(&folder.join(name)));
    for name in names {
        let path = folder.join(name);
        let is_ours = match MAIN_FILES.contains(&name) {
            true => names_us(&path),
            false => holds_a_report && path.is_file(),
        };
        if !is_ours && path.symlink_metadata().is_ok() {
            let path = path.display();
            bail!("{path} is not from a femtocheck report: move it, or choose another --out");
        }
    }
    Ok(())
}

fn names_us(path: &Path) -> bool {
    let mut head = Vec::new();
    let read = path.is_file()
        && fs::File::open(path).and_then(|file| file.take(400).read_to_end(&mut head)).is_ok();
    let head = String::from_utf8_lossy(&head);
    read && head.contains("\"generator\"") && head.contains("\"femtocheck ")
}
