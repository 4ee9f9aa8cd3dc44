//! Turns source into atoms, as TeX would. Layout is parsed too: it ends groups, and is kept as the
//! gap before each atom.

mod brackets;
mod dispatch;
mod groups;
mod layout;
mod scripts;
mod source;

use std::ops::Range;

use super::atom::{Atom, Gap, Kind, List, closing, is_closing};
use super::commands::{Command, Infix, QUAD};
use super::letters::{Accent, Font, canonical, is_letter};
use crate::error::Fault;
use crate::limits::{check_length, check_operators, too_deep};
use crate::{MAX_DEPTH, Number};

/// What the scanner needs to know of the names.
#[derive(Clone, Copy)]
pub(super) struct Dialect {
    /// Whether any name is allowed, so that `\underline{x}` is a name and `2e-1` has two readings.
    pub is_open: bool,
    /// Whether `\Delta t` is one name.
    pub has_increments: bool,
}

pub(super) struct Scanned {
    pub list: List,
    /// The source of each group that left no atom of its own, inner ones first.
    pub groups: Vec<Range<usize>>,
}

pub(super) fn scan(text: &str, dialect: Dialect) -> Result<Scanned, Fault> {
    check_length(text)?;
    let mut scanner = Scanner {
        text,
        dialect,
        at: 0,
        depth: 0,
        open_brackets: 0,
        integrals: 0,
        font: Font::Math,
        is_in_word: false,
        is_in_box: false,
        space: Space::default(),
        groups: Vec::new(),
    };
    let mut atoms = Vec::new();
    scanner.run(&mut atoms, None)?;
    if scanner.peek().is_some() {
        return Err(Fault::new(scanner.at..scanner.at + 1, "this `}` closes no brace"));
    }
    Ok(Scanned { list: brackets::paired(atoms, text.trim_end().len())?, groups: scanner.groups })
}

struct Scanner<'a> {
    text: &'a str,
    dialect: Dialect,
    at: usize,
    depth: usize,
    /// These two are counted so that a formula past a limit is not scanned to its end.
    open_brackets: usize,
    integrals: usize,
    font: Font,
    /// Whether the last atom is a letter that the next may join.
    is_in_word: bool,
    /// Whether a new row here would stack within the formula, rather than continue it.
    is_in_box: bool,
    space: Space,
    groups: Vec<Range<usize>>,
}

/// The layout since the last atom.
#[derive(Clone, Copy, Default)]
struct Space {
    width: i32,
    row: Option<Gap>,
}

/// The part of a group that `\over` divides: all of it, or one cell of an alignment.
struct Cell {
    first: usize,
    font: Font,
    /// The command that divides it, how many atoms precede that, and its source.
    infix: Option<(Infix, usize, Range<usize>)>,
}

impl Scanner<'_> {
    /// Scans onto `atoms` up to an unmatched `}`, the end, or the command `until`. Returns where
    /// that command starts, if it was met.
    fn run(
        &mut self,
        atoms: &mut Vec<Atom>,
        until: Option<Command>,
    ) -> Result<Option<usize>, Fault> {
        if self.depth > MAX_DEPTH {
            return Err(too_deep(self.at));
        }
        self.depth += 1;
        let mut cell = Cell { first: atoms.len(), font: self.font, infix: None };
        let mut closer = None;
        while let Some(c) = self.peek().filter(|c| *c != '}' && closer.is_none()) {
            let start = self.at;
            match canonical(c) {
                '^' | '_' | '′' => self.script(atoms[cell.start()..].last_mut())?,
                '{' => self.braces(atoms, start, None)?,
                '0'..='9' | '.' if self.at_number() => self.number(atoms)?,
                '$' if cell.font == Font::Text => self.toggle_math(),
                '&' | '$' => {
                    self.end_cell(atoms, &mut cell, start)?;
                    self.at += 1;
                    self.widen(if c == '&' { QUAD / 2 } else { QUAD });
                }
                '\\' => {
                    let command = self.command()?;
                    if Some(command) == until {
                        closer = Some(start);
                    } else {
                        self.command_in_cell(command, start, atoms, &mut cell)?;
                    }
                }
                _ => self.character(atoms),
            }
            self.check_limits(start)?;
        }
        self.end_cell(atoms, &mut cell, closer.unwrap_or(self.at))?;
        self.depth -= 1;
        Ok(closer)
    }

    fn check_limits(&self, start: usize) -> Result<(), Fault> {
        if self.open_brackets > MAX_DEPTH + 1 {
            return Err(too_deep(start));
        }
        check_operators(self.integrals, start..self.at)
    }

    fn end_cell(
        &mut self,
        atoms: &mut Vec<Atom>,
        cell: &mut Cell,
        end: usize,
    ) -> Result<(), Fault> {
        if let Some((infix, middle, bar)) = cell.infix.take() {
            let below = brackets::paired(atoms.split_off(middle), end)?;
            let above = brackets::paired(atoms.split_off(cell.first), bar.start)?;
            let (start, gap) = above
                .atoms
                .first()
                .map_or((bar.start, Gap::None), |first| (first.span.start, first.gap));
            let span = start..below.atoms.last().map_or(bar.end, |last| last.span.end);
            let kind = match infix {
                Infix::Over => Kind::Fraction,
                Infix::Choose => Kind::Binom,
                Infix::Atop => Kind::Stack,
            };
            atoms.push(Atom { gap, ..Atom::new(kind(Box::new([above, below])), span) });
        }
        cell.first = atoms.len();
        self.set_font(cell.font);
        Ok(())
    }

    fn set_font(&mut self, font: Font) {
        self.is_in_word &= font == self.font;
        self.font = font;
    }

    /// A `$` within text.
    fn toggle_math(&mut self) {
        self.at += 1;
        self.set_font(if self.font == Font::Text { Font::Math } else { Font::Text });
    }

    fn widen(&mut self, width: i32) {
        self.space.width = self.space.width.saturating_add(width);
    }

    /// Takes the layout that precedes an atom whose source starts at `start`.
    fn take_gap(&mut self, start: usize) -> Gap {
        const WIDE: i32 = 2 * QUAD / 3;
        let space = std::mem::take(&mut self.space);
        space.row.unwrap_or(match space.width {
            WIDE.. => Gap::Wide,
            1.. => Gap::Thin,
            _ if self.text[..start].ends_with(char::is_whitespace) => Gap::Source,
            _ => Gap::None,
        })
    }

    fn character(&mut self, atoms: &mut Vec<Atom>) {
        let (Some(c), start) = (self.peek(), self.at) else { return };
        self.at += c.len_utf8();
        match c {
            '~' => self.widen(QUAD / 3),
            _ => self.push(atoms, Kind::Char(canonical(c)), start),
        }
    }

    /// Appends a character or a number, whose source runs from `start` to here.
    fn push(&mut self, atoms: &mut Vec<Atom>, kind: Kind, start: usize) {
        let gap = self.take_gap(start);
        let mut atom = Atom { gap, font: self.font, ..Atom::new(kind, start..self.at) };
        match atom.char() {
            Some('∫') => self.integrals += 1,
            Some(c) if closing(c).is_some() => self.open_brackets += 1,
            Some(c) if is_closing(c) => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        let is_latin = atom.char().is_some_and(|c| c.is_ascii_alphabetic());
        let continues =
            self.font == Font::Text || (gap < Gap::Thin && (is_latin || atom.is_number()));
        atom.is_joined = self.is_in_word && continues;
        self.is_in_word = self.font.makes_words() && (is_latin || atom.is_joined);
        if self.dialect.has_increments
            && gap < Gap::Thin
            && atom.char().is_some_and(|c| is_letter(c) && !matches!(c, 'd' | 'e' | 'Δ'))
            && let Some(delta) = atoms.pop_if(|last| last.bare() == Some('Δ'))
        {
            (atom.accent, atom.gap) = (Some(Accent::Increment), delta.gap);
            atom.span.start = delta.span.start;
        }
        atoms.push(atom);
    }

    fn number(&mut self, atoms: &mut Vec<Atom>) -> Result<(), Fault> {
        let start = self.at;
        let (mut number, mut end) = Number::read(self.text, start)?;
        if self.text[..end].ends_with('.') {
            // That full stop ends the sentence.
            (number, end) = Number::read(&self.text[..end - 1], start)?;
        }
        if self.text[end..].starts_with('%') {
            let cause =
                "`%` starts a comment, but here it may mean per cent: put a space before it";
            return Err(Fault::new(end..end + 1, cause));
        }
        if self.dialect.is_open && self.text[start..end].contains(['e', 'E']) {
            let cause = "this could be a power of ten, or a product with the letter e";
            return Err(Fault::new(start..end, cause));
        }
        self.at = end;
        self.push(atoms, Kind::Number(number), start);
        Ok(())
    }
}

impl Cell {
    /// The first atom that a script here could belong to.
    fn start(&self) -> usize {
        self.infix.as_ref().map_or(self.first, |(_, middle, _)| *middle)
    }
}
