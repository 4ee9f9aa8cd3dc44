//! A chain whose members have been read.

use femtocheck_notation::Spellings;

use crate::chains::{Chain, Split};
use crate::files::Files;
use crate::meanings::Role;
use crate::member::{Member, on_one_line};
use crate::{Expanded, Manuscript, Step, Verdict};

pub(crate) struct ReadChain<'a> {
    pub files: &'a Files,
    /// The number of its display.
    pub display: usize,
    /// Its number in that display.
    index: usize,
    pub split: &'a Split,
    pub chain: &'a Chain,
    pub members: Vec<Member<'a>>,
    /// What its first sign does for the name on its left.
    pub role: Option<Role>,
}

impl<'a> ReadChain<'a> {
    pub fn new(
        manuscript: &'a Manuscript,
        (number, index): (usize, usize),
        spellings: &Spellings,
        role: Option<Role>,
    ) -> Self {
        let (display, split) = &manuscript.displays[number];
        let chain = &split.chains[index];
        let members = chain.members.iter().enumerate().map(|(at, rendered)| {
            Member::read(display, rendered, chain.links[at.saturating_sub(1)].span, spellings)
        });
        let members = members.collect();
        Self { files: &manuscript.files, display: number, index, split, chain, members, role }
    }

    /// The line of the sign before a member, or the line on which the first member starts.
    pub fn line_of(&self, member: usize) -> usize {
        let sign = member.checked_sub(1).map(|link| self.chain.links[link].span);
        self.files.line(sign.unwrap_or(self.members[member].span))
    }

    /// The step that ends in the member `at`, with no verdict yet.
    pub fn step(&self, at: usize, shows_left_side: bool) -> Step {
        let (link, member) = (&self.chain.links[at - 1], &self.members[at]);
        let is_written = |member: &Member| !member.rendered.text.is_empty();
        let source = if is_written(member) { self.files.text(member.span) } else { "" };
        let before = if shows_left_side {
            self.members[at - 1].rendered.text.clone()
        } else {
            String::new()
        };
        Step {
            file: self.files.get(link.span.file).path.display().to_string(),
            line: self.files.line(link.span),
            label: link.label.clone(),
            latex: on_one_line(source),
            read_as: member.formula().map(ToString::to_string),
            verdict: Verdict::Inconclusive,
            reason: String::new(),
            conditions: Vec::new(),
            possible_slip: false,
            repairs: Vec::new(),
            edits: Vec::new(),
            counterexample: None,
            definitions: Vec::new(),
            undeclared: Vec::new(),
            compared_with: None,
            same_slip_as: None,
            also_in_lines: Vec::new(),
            display: self.display,
            chain: self.index,
            excerpt: self.files.excerpt(member.span),
            expanded: Expanded { before, after: member.rendered.text.clone(), repaired: None },
        }
    }
}
