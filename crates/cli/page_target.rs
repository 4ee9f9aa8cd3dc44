//! Keeps `--html` from writing over users' data.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};

use crate::files;

const DATA_EXTENSIONS: [&str; 13] = [
    "csv", "tsv", "tab", "txt", "log", "dat", "out", "json", "jsonl", "ndjson", "gz", "toml", "tex",
];

/// Refuses a page that would replace data or cannot be written, before the long work starts.
pub fn check<'a>(page: &Path, inputs: impl IntoIterator<Item = &'a PathBuf>) -> anyhow::Result<()> {
    ensure!(page != Path::new("-"), "--html needs the name of a file, not `-`");
    // Only once its folders exist does a path such as `new/../claims.toml` resolve.
    let folder = page.parent().filter(|folder| !folder.as_os_str().is_empty());
    files::prepare_folder(folder.unwrap_or(Path::new(".")))?;
    let Ok(real) = fs::canonicalize(page) else {
        let target = files::destination(page);
        let folder = target.and_then(|target| fs::metadata(target.parent().unwrap_or(&target)));
        return folder.map(drop).with_context(|| format!("cannot write {}", page.display()));
    };

    let is_same = |input| fs::canonicalize(input).is_ok_and(|input| input == real);
    let page = page.display();
    ensure!(
        !inputs.into_iter().any(is_same),
        "--html {page} is one of the inputs, and would overwrite it; choose another name"
    );
    // `--html *.csv` makes the first log the page, and not an input.
    let extension = real.extension().unwrap_or_default();
    ensure!(
        !DATA_EXTENSIONS.iter().any(|data| extension.eq_ignore_ascii_case(data)),
        "--html {page} would replace a data file; choose a name ending in .html"
    );
    Ok(())
}
