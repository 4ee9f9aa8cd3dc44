//! Carries out each kind of command.

use super::{Cell, Scanner, brackets};
use crate::error::{Fault, quoted};
use crate::latex::atom::{Atom, GIVEN, Gap, INVISIBLE, Kind, List};
use crate::latex::commands::{Command, QUAD, environment};
use crate::latex::letters::{Accent, Font};
use crate::latex::shapes::starts_with_word;

impl Scanner<'_> {
    /// Carries out a command whose source starts at `start`, and which may end or divide `cell`.
    pub(super) fn command_in_cell(
        &mut self,
        command: Command,
        start: usize,
        atoms: &mut Vec<Atom>,
        cell: &mut Cell,
    ) -> Result<(), Fault> {
        match command {
            Command::Infix(_) if cell.infix.is_some() => {
                return Err(Fault::new(start..self.at, "two bars in one group are ambiguous"));
            }
            Command::Infix(infix) => cell.infix = Some((infix, atoms.len(), start..self.at)),
            Command::FontSwitch(font) => self.set_font(font),
            Command::Row => {
                self.end_cell(atoms, cell, start)?;
                self.space.row = Some(if self.is_in_box { Gap::Stacked } else { Gap::Row });
                self.skip_row_spacing();
            }
            Command::Boundary | Command::End => {
                self.end_cell(atoms, cell, start)?;
                self.widen(QUAD);
                if command == Command::End && environment(self.verbatim()?).is_none() {
                    return Err(Fault::new(
                        start..self.at,
                        "this environment is outside the notation",
                    ));
                }
            }
            Command::Middle => {
                self.end_cell(atoms, cell, start)?;
                let delimiter = match self.delimiter()? {
                    '|' => GIVEN,
                    '/' => brackets::STRETCHED_SLASH,
                    other => other,
                };
                self.push_delimiter(atoms, delimiter, start);
                cell.first = atoms.len();
            }
            Command::Left => self.left_to_right(atoms, start)?,
            Command::Begin => self.environment(atoms, start)?,
            _ => self.simple_command(command, start, atoms)?,
        }
        Ok(())
    }

    /// Carries out a command that needs no group around it, so that it can be an argument.
    pub(super) fn simple_command(
        &mut self,
        command: Command,
        start: usize,
        atoms: &mut Vec<Atom>,
    ) -> Result<(), Fault> {
        match command {
            Command::Character(c) => self.push(atoms, Kind::Char(c), start),
            Command::Word => self.word(atoms, start),
            Command::Fraction | Command::Binom | Command::Root => {
                self.two_parts(command, start, atoms)?;
            }
            Command::Font(font) => {
                self.at += usize::from(self.text[start..].starts_with(r"\operatorname*"));
                self.in_font(font, start, atoms)?;
            }
            // Outside a manuscript an underline marks a repair, and is no part of a name.
            Command::Accent(Accent::Underline) if !self.dialect.is_open => {}
            Command::Accent(accent) => self.accented(accent, start, atoms)?,
            Command::Size | Command::Right => {
                let delimiter = self.delimiter()?;
                self.push_delimiter(atoms, delimiter, start);
            }
            Command::Annotated => self.annotated(start, atoms)?,
            Command::Brace => self.brace_with_remark(start, atoms)?,
            Command::Not if self.eat('=') => self.push(atoms, Kind::Char('≠'), start),
            Command::Space(width) => self.widen(width),
            Command::Kern => self.kern()?,
            Command::Skip => self.skip()?,
            Command::Phantom => self.verbatim().map(|_| self.widen(QUAD))?,
            Command::Colour => self.colour(start)?,
            Command::Look(arguments) => self.skip_arguments(arguments)?,
            _ => {
                let cause = format!("{} cannot stand here", quoted(&self.text[start..self.at]));
                return Err(Fault::new(start..self.at, cause));
            }
        }
        Ok(())
    }

    pub(super) fn push_delimiter(&mut self, atoms: &mut Vec<Atom>, delimiter: char, start: usize) {
        if delimiter != INVISIBLE {
            self.push(atoms, Kind::Char(delimiter), start);
        }
    }

    fn word(&mut self, atoms: &mut Vec<Atom>, start: usize) {
        let gap = self.take_gap(start);
        for (position, letter) in self.text[start + 1..self.at].chars().enumerate() {
            atoms.push(Atom {
                font: Font::Upright,
                gap: if position == 0 { gap } else { Gap::None },
                is_joined: position > 0,
                ..Atom::new(Kind::Char(letter), start..self.at)
            });
        }
        self.is_in_word = false;
    }

    fn two_parts(
        &mut self,
        command: Command,
        start: usize,
        atoms: &mut Vec<Atom>,
    ) -> Result<(), Fault> {
        let gap = self.take_gap(start);
        let kind = if command == Command::Root {
            let degree = self.degree()?;
            Kind::Root(Box::new([self.last_argument()?, degree]))
        } else {
            let parts = Box::new([self.argument()?, self.last_argument()?]);
            if command == Command::Binom { Kind::Binom(parts) } else { Kind::Fraction(parts) }
        };
        atoms.push(Atom { gap, ..Atom::new(kind, start..self.at) });
        Ok(())
    }

    /// The `[3]` of a cube root, or else an empty list.
    fn degree(&mut self) -> Result<List, Fault> {
        let mut atoms = Vec::new();
        if self.eat('[') {
            self.peek();
            if self.at_number() {
                self.number(&mut atoms)?;
            } else {
                atoms = self.argument()?.atoms;
            }
            if !self.eat(']') {
                return Err(Fault::new(self.at..self.at, "put the degree of this root in `{}`"));
            }
        }
        Ok(List::new(atoms, self.at))
    }

    fn accented(
        &mut self,
        accent: Accent,
        start: usize,
        atoms: &mut Vec<Atom>,
    ) -> Result<(), Fault> {
        let gap = self.take_gap(start);
        let mut under = self.argument()?.atoms;
        match &mut under[..] {
            [only] if only.is_letter() && only.sup.is_none() && only.accent.is_none() => {
                (only.accent, only.gap, only.span) = (Some(accent), gap, start..self.at);
                only.is_joined = false;
                atoms.append(&mut under);
            }
            _ if accent == Accent::Underline => {
                let inside = Box::new(List::new(under, self.at));
                atoms.push(Atom { gap, ..Atom::new(Kind::Braced(inside), start..self.at) });
            }
            _ => {
                let under = Kind::Accented(Box::new(List::new(under, self.at)));
                atoms.push(Atom { gap, accent: Some(accent), ..Atom::new(under, start..self.at) });
            }
        }
        Ok(())
    }

    /// `\overset{(a)}{=}`, or `\underset{t \to 0}{\lim}`.
    fn annotated(&mut self, start: usize, atoms: &mut Vec<Atom>) -> Result<(), Fault> {
        let gap = self.take_gap(start);
        let remark = self.at;
        self.verbatim()?;
        let mut under = self.argument()?.atoms;
        if self.text[start..].starts_with(r"\underset")
            && under.len() == 3
            && starts_with_word(&under, "lim")
            && !under[2].has_scripts()
        {
            let end = std::mem::replace(&mut self.at, remark);
            under[2].sub = Some(Box::new(self.argument()?));
            (self.at, under[0].gap) = (end, gap);
            under.iter_mut().for_each(|letter| letter.span = start..end);
            atoms.append(&mut under);
            return Ok(());
        }
        match under[..] {
            [ref only] if matches!(only.bare(), Some('=' | '<' | '>' | '≤' | '≥')) => {
                atoms.push(Atom { gap, span: start..self.at, ..only.clone() });
                Ok(())
            }
            _ => Err(Fault::new(start..self.at, "a remark is read over a relation only")),
        }
    }
}
