//! Whether a name before a bracket is a function or a factor.

use super::Reader;
use super::events::split_at_given;
use crate::error::Fault;
use crate::latex::atom::{Atom, Gap, span_of};
use crate::latex::letters::Font;
use crate::latex::shapes::{
    has, has_relation, is, is_label, is_single, starts_with_word, statistic_at,
};
use crate::latex::usage::Uses;

/// The letters that are functions unless a manuscript shows otherwise.
const FUNCTION_LETTERS: &str = "fgFGΓΦ";

/// What is known of a name.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standing {
    /// It is the variable of an enclosing sum or integral, and so never a function.
    Bound,
    /// It has a spelling as a value.
    Declared,
    Unknown,
}

impl Reader<'_> {
    /// Whether a manuscript's name is applied to the bracket that `after` may start with.
    pub(super) fn is_applied(
        &mut self,
        word: &[Atom],
        after: &[Atom],
        standing: Standing,
    ) -> Result<bool, Fault> {
        let bracket = after
            .first()
            .filter(|it| self.spellings.is_open() && it.sub.is_none() && it.gap < Gap::Wide);
        let Some((bracket, inside)) = bracket.and_then(|it| Some((it, &it.bracketed()?.atoms[..])))
        else {
            return Ok(false);
        };
        let name = &word[word.len() - 1];
        let is_operator = word.len() > 1 || matches!(name.font, Font::Blackboard | Font::Sans);
        let needs_function =
            has(inside, ",;∣") || has_relation(inside) || split_at_given(inside.into()).is_some();
        if standing != Standing::Bound && needs_function {
            return Ok(true);
        }
        let none = Uses::default();
        let uses = self.spellings.usage().of(name).filter(|_| !is_operator).unwrap_or(&none);
        let (as_value, as_function) =
            (uses.as_value > 0 || standing != Standing::Unknown, uses.as_function > 0);
        let (is_applied, is_sure) = match standing {
            Standing::Bound => (false, !is_single(inside)),
            _ if is_single(inside) => (true, !as_value),
            _ if self.looks_like_product(name, after) => (false, as_value && !as_function),
            _ if as_value && as_function => {
                let is_mostly_function =
                    uses.as_function > uses.as_value || is_function_letter(name);
                (uses.fits(inside) || (standing == Standing::Unknown && is_mostly_function), false)
            }
            _ if as_value || as_function => (as_function, true),
            _ => (
                is_operator
                    || is_function_letter(name)
                    || self.spellings.usage().of(name).is_some(),
                false,
            ),
        };
        if !is_sure {
            let [taken, other] =
                if is_applied { ["a function", "a product"] } else { ["a product", "a function"] };
            self.guess(word[0].span.start..bracket.span.end, taken, other)?;
        }
        Ok(is_applied)
    }

    /// `p(1-p)`, `n(n-1)!` and `\rho^n (1 + a)`.
    fn looks_like_product(&self, name: &Atom, after: &[Atom]) -> bool {
        let inside = &after[0].parts()[0].atoms;
        let has_itself = (0..inside.len()).any(|at| {
            self.spellings.same_base(name, &inside[at])
                && inside.get(at + 1).is_none_or(|next| next.bracketed().is_none())
        });
        let is_raised = name.sup.as_deref().is_some_and(|script| !is_label(script));
        has_itself
            || after.get(1).is_some_and(|next| is(next, "!"))
            || (is_raised && !is_function_letter(name))
    }

    pub(super) fn looks_like_function(&self, name: &Atom) -> bool {
        name.char().is_some_and(char::is_uppercase)
            || is_function_letter(name)
            || self.spellings.function_with_head(name).is_some()
    }

    /// Whether `atoms`, which are `head` and a bracket, are surely one function with its argument.
    pub(super) fn is_one_call(&self, head: &[Atom], atoms: &[Atom]) -> bool {
        let inside = &atoms[head.len()].parts()[0].atoms;
        self.spellings.at_start_of(atoms).iter().any(|it| it.spelling.atoms.len() == atoms.len())
            || statistic_at(atoms).is_some_and(|(_, length)| length == head.len())
            || (head.len() == 3 && starts_with_word(head, "exp"))
            || (self.spellings.is_open()
                && matches!(head, [name] if name.is_letter() && is_single(inside) && self.bound_at(head).is_none()))
    }

    /// Refuses `\Theta(1)` and `\alpha(\eta_o)`, where a model's quantity may be meant as a function.
    pub(super) fn check_product(&self, written: &[Atom], after: &[Atom]) -> Result<(), Fault> {
        let Some((bracket, inside)) = after.first().and_then(|it| Some((it, it.bracketed()?)))
        else {
            return Ok(());
        };
        let is_function = matches!(written, [name] if self.spellings.applies(name));
        let is_argument =
            bracket.opening() == Some('(') && bracket.gap < Gap::Wide && is_single(&inside.atoms);
        if self.spellings.is_open() || !(is_function || is_argument) {
            return Ok(());
        }
        let span = span_of(written).start..bracket.span.end;
        Err(self.ambiguous(
            span,
            "a function at this argument",
            r"a product: put `\cdot` in a product",
        ))
    }
}

fn is_function_letter(name: &Atom) -> bool {
    name.char().is_some_and(|c| FUNCTION_LETTERS.contains(c))
}
