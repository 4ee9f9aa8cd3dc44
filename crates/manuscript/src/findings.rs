//! What proofreading finds. This is also the form of `proofread --json`.

use std::fmt;

use serde::Serialize;

/// The verdict on one step.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// It is proved.
    Holds,
    /// It is proved false, and every symbol in it is declared or defined.
    Refuted,
    /// It is neither proved nor refuted.
    Inconclusive,
    /// It defines the symbol on its left.
    Definition,
    /// One of its two members could not be read.
    Unread,
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::Holds => "holds",
            Self::Refuted => "refuted",
            Self::Inconclusive => "inconclusive",
            Self::Definition => "definition",
            Self::Unread => "unread",
        })
    }
}

/// Where the symbols got their meaning.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Mode {
    /// They have none.
    None,
    /// From a symbols file.
    Symbols,
    /// From the paper that femtocheck reproduces.
    Paper,
}

/// The verdicts on a whole manuscript.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Proofreading {
    /// Where the symbols got their meaning.
    pub mode: Mode,
    /// Every step, in the order of the source.
    pub steps: Vec<Step>,
    /// How many steps have each verdict.
    pub summary: Summary,
    /// The declarations that would help most, the best first.
    pub hints: Vec<Hint>,
    /// How many displays the comment `% femtocheck: skip` left out.
    pub skipped_displays: usize,
    /// What was not read, such as a missing file, each with its place.
    pub warnings: Vec<String>,
}

/// One `=` at the top level of a display.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Step {
    /// The path by which the file was reached.
    pub file: String,
    /// The line on which the sign stands, counted from 1.
    pub line: usize,
    /// The `\label` of its equation.
    pub label: Option<String>,
    /// The member after the sign, as the author wrote it.
    pub latex: String,
    /// How that member was read, in the plain notation.
    pub read_as: Option<String>,
    /// The verdict.
    pub verdict: Verdict,
    /// Why, with any condition that a proof needs.
    pub reason: String,
    /// What a proof needs beyond the declarations.
    pub conditions: Vec<String>,
    /// Whether it is inconclusive, but one small edit would prove it or its numbers differ.
    pub possible_slip: bool,
    /// The faulty member with each proved repair, in the author's LaTeX.
    pub repairs: Vec<String>,
    /// What the first repair changes.
    pub edits: Vec<Edit>,
    /// Values at which the two members differ.
    pub counterexample: Option<String>,
    /// The definitions on which the verdict rests, each with its place.
    pub definitions: Vec<String>,
    /// The names that have no declaration.
    pub undeclared: Vec<String>,
    /// The line of the member that this one was compared with.
    pub compared_with: Option<usize>,
    /// The index in `steps` of an earlier step whose slip this one only carries.
    pub same_slip_as: Option<usize>,
    /// The lines of the later steps that carry this one's slip.
    pub also_in_lines: Vec<usize>,
    /// The number of its display, counted from 0.
    pub display: usize,
    /// The number of its chain in that display, counted from 0.
    pub chain: usize,
    /// What a diagnostic points at, if there is no edit to show.
    #[serde(skip)]
    pub excerpt: Excerpt,
    /// The step as LaTeX that needs none of the author's macros.
    #[serde(skip)]
    pub expanded: Expanded,
}

impl Proofreading {
    /// The refuted steps for which no repair was found.
    pub fn unrepaired(&self) -> impl Iterator<Item = &Step> {
        self.steps.iter().filter(|step| step.verdict == Verdict::Refuted && step.edits.is_empty())
    }
}

/// A step with the author's macros written out, for typesetting.
#[derive(Debug, Clone, Default, Serialize)]
#[non_exhaustive]
pub struct Expanded {
    /// What stands before the sign, or nothing if the step before has shown it.
    pub before: String,
    /// The member after the sign.
    pub after: String,
    /// The faulty member with its first repair.
    pub repaired: Option<String>,
}

/// A line of the source, cut in three.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Excerpt {
    /// The number of the line.
    pub line: usize,
    /// The column at which the marked part starts, in characters from 1.
    pub column: usize,
    /// The text before the marked part. A long one is shortened.
    pub before: String,
    /// The marked part, as far as it is on this line.
    pub marked: String,
    /// The text after it. A long one is shortened.
    pub after: String,
}

/// One change to the source.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Edit {
    /// Its line, with the text to replace marked.
    #[serde(flatten)]
    pub excerpt: Excerpt,
    /// What takes the place of the marked text.
    pub replacement: String,
    #[serde(skip)]
    pub(crate) span: crate::span::Span,
}

/// How many steps have each verdict.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// Steps that are proved.
    pub holds: usize,
    /// Steps that are refuted.
    pub refuted: usize,
    /// Steps that were read but not decided.
    pub inconclusive: usize,
    /// Steps that define a symbol.
    pub definition: usize,
    /// Steps that were not read.
    pub unread: usize,
}

/// Names that are all that some inconclusive steps lack.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Hint {
    /// The names, as LaTeX.
    pub declare: Vec<String>,
    /// How many more steps would have no undeclared name, once the hints before are followed too.
    pub steps: usize,
}

impl Summary {
    pub(crate) fn of(steps: &[Step]) -> Self {
        let count = |verdict| steps.iter().filter(|step| step.verdict == verdict).count();
        Self {
            holds: count(Verdict::Holds),
            refuted: count(Verdict::Refuted),
            inconclusive: count(Verdict::Inconclusive),
            definition: count(Verdict::Definition),
            unread: count(Verdict::Unread),
        }
    }

    /// The steps that are inconclusive or unread.
    pub fn undecided(&self) -> usize {
        self.inconclusive + self.unread
    }
}
