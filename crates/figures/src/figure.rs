//! What the report is given.

use femtocheck_model::Law;
use femtocheck_plot::Drawing;
use serde::{Deserialize, Serialize};

use crate::{Agreement, FigureClaim, Miss};

/// Every figure, in the order of the report.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Figures {
    /// The paper's eight, then those that go beyond it.
    pub figures: Vec<Figure>,
    /// How the simulated points of Figs. 5–7 agree with their curves.
    pub agreement: Agreement,
    /// The points that disagree.
    #[serde(default)]
    pub misses: Vec<Miss>,
    /// The parameters that the notes call inferred. Release 0.1.0 did not store them.
    #[serde(default)]
    pub assumed: Option<Assumed>,
}

/// What the figures take for the parameters that the paper does not state.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Assumed {
    /// Table II's mean session, in seconds.
    pub session: f64,
    /// The law of the stays on Fig. 8's green curve.
    pub stays: Law,
}

impl Figures {
    /// A sentence on the fault, if the figures assume another mean session or another law for
    /// Fig. 8's stays than those inferred from the paper's numbers.
    pub fn unconfirmed_parameters(&self, session: f64, stays: Law) -> Option<String> {
        let assumed = self.assumed.filter(|assumed| *assumed != Assumed { session, stays })?;
        Some(format!(
            "The figures assume a mean session of {} s and stays of {}, but the paper's numbers \
             give {session} s and {stays}.",
            assumed.session, assumed.stays
        ))
    }
}

/// A figure of one or more panels.
///
/// Its prose is plain text in which `η_f` and `N_{1,b}` stand for subscripts, as in the labels of
/// a [`Drawing`]. [`femtocheck_plot::label_html`] turns it into HTML.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Figure {
    /// A permanent name, fit for an anchor: `fig-5`, `trade-off`.
    pub id: String,
    /// The paper's number for it, or `None` if it goes beyond the paper.
    pub number: Option<u8>,
    /// A few words, with no full stop.
    pub title: String,
    /// What it shows. Every number in it is computed.
    pub caption: String,
    /// What the paper reads from it, tested on our curves.
    #[serde(default)]
    pub claims: Vec<FigureClaim>,
    /// The part of the caption that depends on the seed. It may be empty.
    #[serde(default)]
    pub simulated: String,
    /// How it was made, in one sentence for the coverage table.
    pub method: String,
    /// What the paper does not state.
    pub notes: Vec<Note>,
    /// The panels in reading order, laid out for two columns.
    pub panels: Vec<Panel>,
}

/// Something in a figure that does not come from the paper.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Note {
    /// Where it comes from instead.
    pub origin: Origin,
    /// One or two sentences.
    pub text: String,
}

/// The source of something that the paper does not state.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Origin {
    /// It was recovered from numbers that the paper prints.
    Inferred,
    /// It could not be recovered, so we chose it.
    OurChoice,
}

/// One picture.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Panel {
    /// The name of its SVG and CSV files without the extension, unique among all figures.
    pub stem: String,
    /// The picture.
    pub drawing: Drawing,
}

impl Figure {
    /// A figure of the paper's, still without words or panels.
    pub(crate) fn numbered(number: u8, title: &str) -> Self {
        Self { number: Some(number), ..Self::beyond(&format!("fig-{number}"), title) }
    }

    /// A figure of our own, still without words or panels.
    pub(crate) fn beyond(id: &str, title: &str) -> Self {
        Self {
            id: id.into(),
            number: None,
            title: title.into(),
            caption: String::new(),
            claims: Vec::new(),
            simulated: String::new(),
            method: String::new(),
            notes: Vec::new(),
            panels: Vec::new(),
        }
    }

    /// Adds a panel whose file is named after the figure and `part`, which may be empty.
    pub(crate) fn add(&mut self, part: &str, drawing: Drawing) {
        let stem = if part.is_empty() { self.id.clone() } else { format!("{}-{part}", self.id) };
        self.panels.push(Panel { stem, drawing });
    }

    /// The letter of the panel that is added next.
    pub(crate) fn next_letter(&self) -> char {
        ('a'..='z').nth(self.panels.len()).unwrap_or('z')
    }

    pub(crate) fn note(&mut self, origin: Origin, text: impl Into<String>) {
        self.notes.push(Note { origin, text: text.into() });
    }
}
