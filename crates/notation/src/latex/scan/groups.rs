//! Braces, `\left … \right` and environments: the groups of TeX.

use super::brackets::{self, STRETCHED_SLASH, open_characters};
use super::{Scanner, Space};
use crate::error::{Fault, quoted};
use crate::latex::atom::{Atom, Gap, INVISIBLE, Kind, List, closing, is_closing, span_of};
use crate::latex::commands::{self, Command, Environment};
use crate::latex::letters::{Font, canonical, character};
use crate::latex::shapes::starts_with_differential;

impl Scanner<'_> {
    /// Like `run`, for a group within the formula.
    fn boxed(
        &mut self,
        atoms: &mut Vec<Atom>,
        until: Option<Command>,
    ) -> Result<Option<usize>, Fault> {
        let was_in_box = std::mem::replace(&mut self.is_in_box, true);
        let closer = self.run(atoms, until)?;
        self.is_in_box = was_in_box;
        Ok(closer)
    }

    /// Scans `{…}` onto `atoms`.
    pub(super) fn group(&mut self, atoms: &mut Vec<Atom>) -> Result<(), Fault> {
        let opening = self.at..self.at + 1;
        self.at += 1;
        self.boxed(atoms, None)?;
        if !self.eat('}') {
            return Err(Fault::new(opening, "this `{` is never closed"));
        }
        Ok(())
    }

    /// Scans `{…}`. With a `font`, it is the argument of the font command at `start`.
    pub(super) fn braces(
        &mut self,
        atoms: &mut Vec<Atom>,
        start: usize,
        font: Option<Font>,
    ) -> Result<(), Fault> {
        let (first, outer) = (atoms.len(), self.font);
        let is_spaced = self.text[..start].ends_with(char::is_whitespace);
        self.is_in_word &= font.is_none();
        self.set_font(font.unwrap_or(outer));
        self.group(atoms)?;
        self.set_font(outer);
        self.is_in_word &= font.is_none();
        if let Some(atom) = atoms.get_mut(first).filter(|_| is_spaced) {
            atom.gap = atom.gap.max(Gap::Source);
        }
        self.close_group(atoms, first, start)
    }

    pub(super) fn in_font(
        &mut self,
        font: Font,
        start: usize,
        atoms: &mut Vec<Atom>,
    ) -> Result<(), Fault> {
        if self.peek() == Some('{') {
            return self.braces(atoms, start, Some(font));
        }
        let (gap, outer) = (self.take_gap(start), self.font);
        self.set_font(font);
        let mut argument = self.argument()?.atoms;
        self.set_font(outer);
        if let Some(first) = argument.first_mut() {
            (first.gap, first.span.start) = (gap, start);
        }
        atoms.append(&mut argument);
        Ok(())
    }

    /// Ends an invisible group of the atoms from `first` on. It becomes an atom only where
    /// dropping it could mislead.
    fn close_group(
        &mut self,
        atoms: &mut Vec<Atom>,
        first: usize,
        start: usize,
    ) -> Result<(), Fault> {
        let (end, space) = (self.at, self.space);
        let next = self.peek().map(canonical);
        (self.at, self.space) = (end, space);
        let (before, inside) = atoms.split_at(first);
        if inside.is_empty() {
            return Ok(());
        }
        if matters(before, inside, next) {
            let gap = inside[0].gap;
            let inside = Box::new(brackets::paired(atoms.split_off(first), end)?);
            atoms.push(Atom { gap, ..Atom::new(Kind::Braced(inside), start..end) });
        } else if inside[1..].iter().all(|atom| atom.is_joined) {
            let last = atoms.len() - 1;
            (atoms[first].span.start, atoms[last].span.end) = (start, end);
            atoms[last].base_end = atoms[last].base_end.filter(|_| atoms[last].sup.is_none());
        } else {
            self.groups.push(start..end);
        }
        Ok(())
    }

    /// `\underbrace{a + b}_{remark}`.
    pub(super) fn brace_with_remark(
        &mut self,
        start: usize,
        atoms: &mut Vec<Atom>,
    ) -> Result<(), Fault> {
        let gap = self.take_gap(start);
        let inside = Box::new(self.argument()?);
        let remark = if self.text[start..].starts_with(r"\under") { '_' } else { '^' };
        let mut end = self.at;
        if self.eat(remark) {
            if !self.verbatim()?.is_empty() && !self.text[..self.at].ends_with('}') {
                return Err(Fault::new(end..self.at, "put this remark in `{}`"));
            }
            end = self.at;
        }
        atoms.push(Atom { gap, ..Atom::new(Kind::Braced(inside), start..end) });
        Ok(())
    }

    /// The bracket, bar or slash after `\left`, `\big` and the like.
    pub(super) fn delimiter(&mut self) -> Result<char, Fault> {
        self.peek();
        let (start, token) = (self.at, self.verbatim()?.trim());
        let found = match token.strip_prefix('\\') {
            Some(name) => character(name),
            None => token.parse().ok(),
        };
        let is_delimiter =
            |c: &char| closing(*c).is_some() || is_closing(*c) || ".|∣/".contains(*c);
        found.filter(is_delimiter).ok_or_else(|| {
            Fault::new(start..self.at, format!("expected a bracket, found {}", quoted(token)))
        })
    }

    /// Scans from a `\left` at `start` through its `\right`. The brackets that they print are
    /// paired later, because a pair may be split over several rows.
    pub(super) fn left_to_right(
        &mut self,
        atoms: &mut Vec<Atom>,
        start: usize,
    ) -> Result<(), Fault> {
        let (first, open) = (atoms.len(), self.delimiter()?);
        self.push_delimiter(atoms, open, start);
        let inside = atoms.len();
        let Some(right) = self.boxed(atoms, Some(Command::Right))? else {
            return check_slash(&mut atoms[inside..], false);
        };
        let close = self.delimiter()?;
        check_slash(&mut atoms[inside..], open == '/' || close == '/')?;
        let end = self.at;
        let has_script = matches!(self.peek().map(canonical), Some('_' | '^' | '′' | '!'));
        self.at = end;
        let is_whole = match (open, close) {
            ('|', '|') => true,
            (INVISIBLE, '|' | INVISIBLE) => has_script,
            _ => false,
        };
        if is_whole {
            let gap = atoms.get(first).map_or(Gap::None, |atom| atom.gap);
            let list = Box::new(brackets::paired(atoms.split_off(inside), right)?);
            let kind =
                if close == '|' { Kind::Fenced(open, list, close) } else { Kind::Braced(list) };
            atoms.truncate(first);
            atoms.push(Atom { gap, ..Atom::new(kind, start..end) });
            self.space = Space::default();
        } else {
            self.push_delimiter(atoms, close, right);
            self.groups.extend((open == INVISIBLE || close == INVISIBLE).then_some(start..end));
        }
        Ok(())
    }

    /// Scans from a `\begin` at `start` through its `\end`.
    pub(super) fn environment(&mut self, atoms: &mut Vec<Atom>, start: usize) -> Result<(), Fault> {
        let name = self.verbatim()?;
        let header = start..self.at;
        let refusal = || {
            let cause = format!("the environment {} is outside the notation", quoted(name));
            Fault::new(header.clone(), cause)
        };
        let environment = commands::environment(name).ok_or_else(refusal)?;
        self.skip_placement();
        let has_columns = matches!(environment, Environment::Columns | Environment::Array);
        // `@{…}` and its kin print what they hold in every row.
        if has_columns && self.verbatim()?.replace("@{}", "").contains(['@', '!', '>', '<']) {
            return Err(refusal());
        }
        let is_outermost = !self.is_in_box && atoms.last().is_none_or(|it| it.bare() == Some('='));
        let first = atoms.len();
        let is_matrix = match environment {
            Environment::Rows | Environment::Columns => false,
            Environment::Array => !is_outermost,
            Environment::Matrix | Environment::RoundMatrix => true,
        };
        let gap = if is_matrix { self.take_gap(start) } else { Gap::None };
        let continues =
            is_outermost && matches!(environment, Environment::Rows | Environment::Columns);
        let until = Some(Command::End);
        if if continues { self.run(atoms, until)? } else { self.boxed(atoms, until)? }.is_some() {
            self.verbatim()?;
        }
        if !is_matrix {
            return self.close_group(atoms, first, start);
        }
        self.space = Space::default();
        let span = start..self.at;
        let rows =
            two_rows(atoms.split_off(first)).filter(|_| !self.text[span.clone()].contains('&'));
        let [above, below] = rows.ok_or_else(refusal)?.map(|row| brackets::paired(row, self.at));
        let mut kind = Kind::Stack(Box::new([above?, below?]));
        if environment == Environment::RoundMatrix {
            let stack = List::new(vec![Atom::new(kind, span.clone())], self.at);
            kind = Kind::Fenced('(', Box::new(stack), ')');
        }
        atoms.push(Atom { gap, ..Atom::new(kind, span) });
        Ok(())
    }
}

/// Whether a reader of the source might take an invisible group for brackets, with another result.
fn matters(before: &[Atom], inside: &[Atom], next: Option<char>) -> bool {
    if let [only] = inside {
        let is_label =
            only.sup.as_ref().is_some_and(|sup| sup.atoms.iter().all(|it| it.bare() == Some('*')));
        return only.sup.is_some() && (next == Some('^') || (next == Some('′') && !is_label));
    }
    let is_bold = |atom: &Atom| atom.is_letter() && atom.font == Font::Bold && !atom.has_scripts();
    let is_word = inside[1..].iter().all(|atom| atom.is_joined)
        || (next != Some('^') && inside.iter().all(is_bold));
    let is_integrand = before.last().is_some_and(|last| last.char() == Some('∫'))
        && inside.last_chunk::<2>().is_some_and(|last| starts_with_differential(last));
    let is_sentence = is_integrand || open_characters(inside).any(|c| "=<>≤≥≠,;.|∣".contains(c));
    let is_operand = before.last().is_some_and(|last| {
        (last.is_joined && last.font != Font::Text) || last.bare() == Some('/')
    });
    let has_terms = open_characters(inside).any(|c| matches!(c, '+' | '-'));
    !is_word
        && (matches!(next, Some('^' | '_' | '′' | '!'))
            || (!is_sentence && (has_terms || (is_operand && brackets::are_balanced(inside)))))
}

/// Refuses a slash that is stretched over terms, and makes any other an ordinary one.
fn check_slash(inside: &mut [Atom], is_at_edge: bool) -> Result<(), Fault> {
    let is_stretched = is_at_edge || inside.iter().any(|it| it.char() == Some(STRETCHED_SLASH));
    let has_terms = || {
        open_characters(inside)
            .skip(usize::from(inside[0].bare() == Some('-')))
            .any(|c| "+-·*/".contains(c))
    };
    if is_stretched && !inside.is_empty() && has_terms() {
        let cause = "a stretched slash could divide all that it spans, or only its neighbours: \
                     use `\\frac` or brackets";
        return Err(Fault::new(span_of(inside), cause));
    }
    for atom in inside.iter_mut().filter(|atom| atom.char() == Some(STRETCHED_SLASH)) {
        atom.kind = Kind::Char('/');
    }
    Ok(())
}

/// The rows of a matrix, if it has two and the second does not continue the first.
fn two_rows(mut atoms: Vec<Atom>) -> Option<[Vec<Atom>; 2]> {
    let second = atoms.iter().skip(1).position(|atom| atom.gap == Gap::Stacked)? + 1;
    let below = atoms.split_off(second);
    let is_last = below[1..].iter().all(|atom| atom.gap != Gap::Stacked);
    (is_last && !matches!(below[0].bare(), Some('+' | '-'))).then_some([atoms, below])
}
