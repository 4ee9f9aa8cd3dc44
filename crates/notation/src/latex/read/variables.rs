//! The variables of sums, integrals, limits and derivatives.

use super::Reader;
use crate::error::Fault;
use crate::latex::atom::{Atom, span_of};
use crate::latex::letters::Font;
use crate::latex::node::Guess;
use crate::latex::shapes::word_length;
use crate::latex::spellings::Meaning;
use crate::latex::template::spelt;
use crate::{Formula, Name};

#[derive(Clone)]
pub(super) struct Variable {
    /// One letter, or a word, without a superscript.
    word: Vec<Atom>,
    pub name: Name,
    /// Whether it runs over whole numbers, so that a subscript may stand for it.
    pub is_index: bool,
    /// Whether the spellings give it a meaning outside the operator too.
    pub is_spelt: bool,
}

impl Variable {
    pub fn length(&self) -> usize {
        self.word.len()
    }
}

impl Reader<'_> {
    /// The variable that is written as `word`, next to the operator `sign`.
    pub(super) fn variable(
        &self,
        word: &[Atom],
        sign: &Atom,
        is_index: bool,
    ) -> Result<Variable, Fault> {
        if !word.first().is_some_and(Atom::is_letter) || word_length(word) < word.len() {
            let span = if word.is_empty() { sign.span.clone() } else { span_of(word) };
            return Err(Fault::new(span, "expected one letter as the variable"));
        }
        let (span, mut word) = (span_of(word), word.to_vec());
        let last = word.len() - 1;
        word[last].sup = None;
        if word[0].is_joined {
            // The t of `\mathrm{dt}`.
            word[0].font = Font::Math;
        }
        let spelt_as = self.spellings.at_start_of(&word).into_iter().find_map(|it| {
            match &it.spelling.meaning {
                Meaning::Formula(Formula::Symbol(name))
                    if it.spelling.atoms.len() == word.len() =>
                {
                    Some(name.clone())
                }
                _ => None,
            }
        });
        let is_spelt = spelt_as.is_some();
        let name = spelt_as.unwrap_or_else(|| self.fresh_name(&word));
        let is_taken = is_index && (is_spelt || self.bound.iter().any(|outer| outer.name == name));
        if !self.spellings.is_open() && (is_taken || !is_spelt && self.spellings.has_name(&name)) {
            let cause =
                format!("{} already has a meaning: choose another index", self.quoted(&span));
            return Err(Fault::new(span, cause));
        }
        Ok(Variable { word, name, is_index, is_spelt })
    }

    /// A manuscript's names are LaTeX. Others suit the plain notation: `\ell_1` is `ell_1`.
    fn fresh_name(&self, word: &[Atom]) -> Name {
        let latex = spelt(word);
        if self.spellings.is_open() {
            return latex.into();
        }
        let latex = latex.replace(r"\mathit", "").replace(r"\mathrm", "").replace('\'', " prime");
        let parts = latex.split(|c: char| !c.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
        parts.collect::<Vec<_>>().join("_").into()
    }

    pub(super) fn binding<T>(
        &mut self,
        variable: &Variable,
        read: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        self.bound.push(variable.clone());
        let inside = read(self);
        self.bound.pop();
        inside
    }

    /// Whether `atoms` start with the variable, perhaps raised to a power.
    pub(super) fn starts_with(&self, atoms: &[Atom], variable: &Variable) -> bool {
        let is_whole = !self.spellings.is_open() || word_length(atoms) == variable.length();
        atoms.len() >= variable.length()
            && is_whole
            && variable
                .word
                .iter()
                .zip(atoms)
                .all(|(own, found)| self.spellings.same_base(own, found))
    }

    /// The innermost bound variable that `atoms` start with.
    pub(super) fn bound_at(&self, atoms: &[Atom]) -> Option<&Variable> {
        self.bound.iter().rev().find(|variable| self.starts_with(atoms, variable))
    }

    /// Whether the variable stands among `atoms`, other than as the subscript of a name.
    pub(super) fn mentions(&self, atoms: &[Atom], variable: &Variable) -> bool {
        atoms.iter().enumerate().any(|(at, atom)| {
            let below = atom.sub.as_deref().filter(|_| !atom.is_letter());
            let mut lists = atom.parts().iter().chain(below).chain(atom.sup.as_deref());
            (!atom.is_joined && self.starts_with(&atoms[at..], variable))
                || lists.any(|list| self.mentions(&list.atoms, variable))
        })
    }

    /// In `\sum_k a_k + b_k` the author may have meant the sum to reach further.
    pub(super) fn note_escaped_variables(&mut self) {
        for (name, span) in std::mem::take(&mut self.open_ended) {
            if self.spellings.is_open() && self.free.contains(&name) {
                let sign = self.quoted(&span);
                let words =
                    format!("`{name}` is read as outside {sign} too, but could be inside it");
                self.guesses.push(Guess { span, words });
            }
        }
    }
}

/// Whether `formula` has the symbol `name`.
pub(super) fn depends_on(formula: &Formula, name: &Name) -> bool {
    matches!(formula, Formula::Symbol(own) if own == name)
        || formula.children().into_iter().any(|child| depends_on(child, name))
}
