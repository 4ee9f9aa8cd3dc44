//! A manuscript that has been read, but not yet checked.

use std::path::{Path, PathBuf};

use crate::Error;
use crate::chains::{Chain, Sign, Split, split};
use crate::files::Files;
use crate::tex::{Display, Macros, scan};

/// The displays of a LaTeX file and of the files that it includes.
#[derive(Debug)]
pub struct Manuscript {
    pub(crate) files: Files,
    pub(crate) macros: Macros,
    pub(crate) displays: Vec<(Display, Split)>,
    /// The equations in the running text, each with the number of displays before it.
    pub(crate) inline: Vec<(usize, Chain)>,
    pub(crate) skipped: usize,
    pub(crate) warnings: Vec<String>,
}

impl Manuscript {
    /// Reads the file at `path`. It may include files from its own folder and from those in
    /// `allowed`. A file that is missing only gives a warning.
    ///
    /// # Errors
    /// A file is not text, is too large or lies elsewhere; inputs form a cycle; or a macro loops.
    pub fn open(path: &Path, allowed: &[PathBuf]) -> Result<Self, Error> {
        Self::of(Files::open(path, allowed)?)
    }

    /// Reads a manuscript that includes no other file. Results call it `name`.
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        Self::of(Files::of_bytes(name, bytes)?)
    }

    fn of(mut files: Files) -> Result<Self, Error> {
        let found = scan(&mut files)?;
        let inline = found.inline.iter().flat_map(|(before, formula)| {
            split(formula).chains.into_iter().map(|chain| (*before, chain))
        });
        let inline = inline.collect();
        let with_chains = |display| {
            let chains = split(&display);
            (display, chains)
        };
        Ok(Self {
            files,
            macros: found.macros,
            displays: found.displays.into_iter().map(with_chains).collect(),
            inline,
            skipped: found.skipped,
            warnings: found.warnings,
        })
    }

    /// The files that were read.
    pub fn paths(&self) -> Vec<PathBuf> {
        self.files.all().iter().map(|file| file.path.clone()).collect()
    }

    /// How often [`proofread`](crate::proofread) reports progress: once for each `=` of any kind.
    pub fn signs(&self) -> usize {
        self.chains().flat_map(|chain| &chain.links).filter(|link| link.sign != Sign::Other).count()
    }

    /// The chains of all displays.
    pub(crate) fn chains(&self) -> impl Iterator<Item = &Chain> {
        self.displays.iter().flat_map(|(_, split)| &split.chains)
    }
}
