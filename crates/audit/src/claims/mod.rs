//! Claims that have been read, and not yet judged.

mod source;

use std::collections::BTreeMap;

use femtocheck_model::Quantity;
use femtocheck_notation::Formula;
use serde::Deserialize;

use crate::Note;
use crate::error::Error;

/// The newest format of claims files that is read.
pub const FORMAT_VERSION: i64 = 1;

/// The largest claims file, in bytes.
pub const MAX_FILE_BYTES: usize = 4_000_000;

/// The most lines in one file, counting each claim's formula and each of its steps.
pub const MAX_LINES: usize = 10_000;

/// The longest id, in characters.
pub const MAX_ID_LENGTH: usize = 200;

/// Claims that have been read, and not yet judged.
#[derive(Debug, Clone)]
pub struct Claims {
    pub(crate) stated: Vec<Stated>,
    pub(crate) notes: Vec<Note>,
}

#[derive(Debug, Clone)]
pub(crate) struct Stated {
    pub id: String,
    pub quantity: Quantity,
    pub definition: bool,
    pub steps: Vec<Step>,
    pub formula: Written,
    /// The left side as LaTeX, where it is printed otherwise than the quantity is named.
    pub left: Option<String>,
}

#[derive(Debug, Clone)]
pub(crate) enum Step {
    Formula(Written),
    Unchecked(String),
}

#[derive(Debug, Clone)]
pub(crate) struct Written {
    pub tree: Formula,
    /// Its text, if that is LaTeX.
    pub latex: Option<String>,
    /// Where it stands in the file.
    pub line: usize,
}

impl Claims {
    /// Reads a claims file in UTF-8, UTF-16 or Windows-1252.
    ///
    /// # Errors
    /// Anything but a well-formed file with at least one claim. The error names the line and claim
    /// of every formula that cannot be read.
    pub fn read(bytes: &[u8]) -> Result<Self, Error> {
        if bytes.len() > MAX_FILE_BYTES {
            return Err(Error::new(format!(
                "it is larger than the limit of {MAX_FILE_BYTES} bytes"
            )));
        }
        let text = femtocheck_text::decode(bytes).map_err(Error::new)?;
        source::read(&text.replace("\r\n", "\n").replace('\r', "\n"))
    }

    /// The paper's Eqs. (1)–(32) and X1–X3, as printed.
    pub fn paper() -> Self {
        #[derive(Deserialize)]
        struct Notes {
            left_sides: BTreeMap<String, String>,
            note: Vec<Note>,
        }
        let notes = toml::from_str::<Notes>(include_str!("../../claims/notes.toml"));
        let Notes { mut left_sides, note } = notes.expect("the notes are valid");
        let claims = Self::read(include_bytes!("../../claims/paper.toml"));
        let mut stated = claims.expect("the claims are valid").stated;
        stated.iter_mut().for_each(|claim| claim.left = left_sides.remove(&claim.id));
        Self { stated, notes: note }
    }

    /// This project's closed forms for the `specified` accounting.
    pub(crate) fn specified() -> Self {
        Self::read(include_bytes!("../../claims/specified.toml"))
            .expect("the embedded file is valid")
    }

    /// How many claims there are.
    pub fn count(&self) -> usize {
        self.stated.len()
    }

    pub(crate) fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.stated.iter().flat_map(Stated::formulas)
    }
}

impl Stated {
    /// Every line that has a formula, the last included, with its place among all lines from 1.
    pub fn numbered(&self) -> impl Iterator<Item = (usize, &Written)> {
        let earlier = (1..).zip(&self.steps).filter_map(|(number, step)| match step {
            Step::Formula(formula) => Some((number, formula)),
            Step::Unchecked(_) => None,
        });
        earlier.chain([(self.steps.len() + 1, &self.formula)])
    }

    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.numbered().map(|(_, written)| &written.tree)
    }
}
