//! Refuses what stands side by side but need not be a product.

use super::Reader;
use super::cursor::Cursor;
use crate::error::Fault;
use crate::latex::atom::{Atom, Gap, Kind, List, span_of};
use crate::latex::letters::Font;

use crate::Op;
use crate::latex::shapes::{LONGEST_WORD, has, is_equation_number, is_single, word_length};

impl Reader<'_> {
    /// Checks the factor that `rest` starts with. It follows `before`, whose last factor enters by `op`.
    pub(super) fn check_neighbours(
        &mut self,
        before: &[Atom],
        op: Op,
        rest: Cursor,
    ) -> Result<(), Fault> {
        let next = &rest.atoms[0];
        self.check_layout(before, rest)?;
        let is_whole = |list: &List| matches!(&list.atoms[..], [only] if only.is_number());
        let is_after_number = before.last().is_some_and(|it| it.is_number() && !it.has_scripts());
        let is_after_sign = before.last().is_some_and(Atom::has_side);
        let cause = match &next.kind {
            Kind::Char('∑' | '∫') if op == Op::Over && is_after_number => {
                return self.guess(next.span.clone(), "above the line", "below it");
            }
            _ if op == Op::Over => {
                r"after `/` this factor could be above or below the line: use `\frac` or brackets"
            }
            Kind::Number(_)
                if is_after_number && next.sub.is_none() && next.font != Font::Blackboard =>
            {
                r"two numbers side by side could be one number, or a product: put `\cdot` between"
            }
            Kind::Fenced('(', inside, _)
                if is_single(&inside.atoms)
                    && !next.has_scripts()
                    && before.last().is_some_and(may_be_function) =>
            {
                return self.guess(
                    next.span.clone(),
                    "a factor",
                    "an argument of what precedes it",
                );
            }
            Kind::Number(_) if is_after_sign => {
                "this number could be a factor, or part of the exponent: put that in `{}`"
            }
            Kind::Number(number) if number.to_string().starts_with('.') => {
                "this dot could be a decimal point, or a sign of multiplication"
            }
            Kind::Fraction(parts) if is_after_number && parts.iter().all(is_whole) => {
                r"this could be a mixed number, or a product: put `+` or `\cdot` before the fraction"
            }
            _ => return Ok(()),
        };
        Err(Fault::new(next.span.clone(), cause))
    }

    fn check_layout(&mut self, before: &[Atom], rest: Cursor) -> Result<(), Fault> {
        let next = &rest.atoms[0];
        let is_apart = next.gap >= Gap::Wide || next.font == Font::Text;
        let is_in_margin = is_apart || self.row_ends.binary_search(&next.span.end).is_ok();
        if is_in_margin && is_equation_number(next, next.gap) {
            return Err(self.in_margin(next));
        }
        let word = &rest.atoms[..word_length(rest.atoms)];
        let joined =
            before.iter().rev().take(LONGEST_WORD).take_while(|atom| atom.is_joined).count();
        let last_word = &before[before.len().saturating_sub(joined + 1)..];
        let span = span_of(word);
        match next.gap {
            Gap::Stacked => Err(self.ambiguous(
                span,
                "a factor of the row above",
                r"the lower half of a binomial coefficient: use `\cdot` or `\binom`",
            )),
            Gap::Wide => {
                let other = r"a remark set apart: remove it, or put `\cdot` before it";
                Err(self.ambiguous(span, "a factor", other))
            }
            _ if self.is_prose(word) => Err(self.ambiguous(span, "a name", "a remark in words")),
            _ if self.is_prose(last_word) => {
                Err(self.ambiguous(span_of(last_word), "a name", "a remark in words"))
            }
            Gap::Row if self.spellings.is_open() => {
                self.guess(span, "a factor of the row above", "the start of another formula")
            }
            _ => Ok(()),
        }
    }

    /// Refuses a formula that starts with what may be its number.
    pub(super) fn check_left_margin(&self, member: Cursor) -> Result<(), Fault> {
        match member.atoms {
            [first, next, ..] if next.gap >= Gap::Thin && is_equation_number(first, Gap::None) => {
                Err(self.in_margin(first))
            }
            _ => Ok(()),
        }
    }

    #[cold]
    fn in_margin(&self, number: &Atom) -> Fault {
        let other = r"an equation's number: remove it, or put `\cdot` beside it";
        self.ambiguous(number.span.clone(), "a factor", other)
    }

    /// Whether a word is text with a space in it or beside it, as `\text{ if }` is.
    fn is_prose(&self, word: &[Atom]) -> bool {
        word.len() > 1
            && word[0].font == Font::Text
            && (self.text[span_of(word)].contains([' ', '~'])
                || self.text[span_of(word).end..].starts_with(" $"))
    }

    /// Braces do not show in print, so they may hold only what needs no brackets: a product, or one
    /// factor if they are `tight` against a power or a division.
    pub(super) fn check_braces(&self, inside: &List, tight: bool) -> Result<(), Fault> {
        let atoms = &inside.atoms[..];
        let is_one_factor = || match atoms {
            [only] => only.char().is_none_or(|_| only.is_letter()),
            [head @ .., bracket] if bracket.bracketed().is_some() => self.is_one_call(head, atoms),
            _ => word_length(atoms) == atoms.len(),
        };
        if !has(atoms, "+-∧∨") && (!tight || is_one_factor()) {
            return Ok(());
        }
        let cause = "braces do not show in print, so they could group this or not: use brackets";
        Err(Fault::new(span_of(atoms), cause))
    }
}

/// Whether a bracket or a group has letters, as in `(f * g)(t)` and `\mathcal{L}\{f\}(s)`.
fn may_be_function(atom: &Atom) -> bool {
    matches!(atom.kind, Kind::Fenced(..) | Kind::Braced(_) | Kind::Accented(_))
        && atom.holds(&Atom::is_letter)
}
