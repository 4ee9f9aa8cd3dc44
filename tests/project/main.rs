//! Holds the project to its own rules: its structure, its manual and its manners.

#[path = "../common/mod.rs"]
mod common;
mod manners;
mod manual;
mod proofread;
mod released;
mod structure;
mod writing;

use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Every file beneath a folder of the repository whose name ends in `.extension`.
fn files_in(folder: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in Path::new(ROOT).join(folder).read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files_in(&path, extension));
        } else if path.extension().is_some_and(|its| its == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}
