//! Whether a name before a bracket is a function or a factor.

use super::cursor::Cursor;
use super::events::split_at_given;
use super::{Base, Reader};
use crate::Formula;
use crate::error::Fault;
use crate::latex::atom::{Atom, Gap, List, span_of};
use crate::latex::letters::Font;
use crate::latex::node::Node;
use crate::latex::shapes::{
    has, has_relation, is, is_label, is_single, starts_factor, starts_with_word, statistic_at,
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
        let Some((bracket, inside)) =
            bracket.and_then(|it| Some((it, &it.bracketed().or(it.half_open())?.atoms[..])))
        else {
            return Ok(false);
        };
        let name = &word[word.len() - 1];
        let is_operator = word.len() > 1 || matches!(name.font, Font::Blackboard | Font::Sans);
        let needs_function = has(inside, ",;∣")
            || inside.last().is_some_and(|last| is(last, "+-"))
            || has_relation(inside)
            || split_at_given(inside.into()).is_some();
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
                let is_likely = standing == Standing::Unknown
                    && is_mostly_function
                    && looks_like_argument(bracket);
                (uses.fits(inside) || is_likely, false)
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

    /// `f^2(x)`, `{f^*}^2(s)` or `f^{*2}(s)`, if `rest` starts with that and the function is spelt.
    pub(super) fn raised_function<'x>(
        &mut self,
        rest: &mut Cursor<'x>,
    ) -> Result<Option<Base<'x>>, Fault> {
        let [head, bracket, ..] = rest.atoms else { return Ok(None) };
        let argument = bracket.bracketed().filter(|it| {
            bracket.opening() == Some('(') && !bracket.has_scripts() && !has(&it.atoms, ",;|∣")
        });
        let (Some(script), Some(argument), true) =
            (head.sup.as_deref(), argument, self.spellings.is_open())
        else {
            return Ok(None);
        };
        let mut exponent = Cursor::from(script);
        let star =
            exponent.eat("*").map(|star| Box::new(List::new(vec![star.clone()], star.span.end)));
        let (is_starred, is_power) = (
            star.is_some(),
            exponent.first().is_some_and(|first| starts_factor(first) && first.font == Font::Math),
        );
        let function = match head.parts() {
            [inside]
                if head.sub.is_none()
                    && head.primes == 0
                    && !is_starred
                    && head.accent.is_none()
                    && inside.atoms.len() == 1 =>
            {
                inside.atoms[0].clone()
            }
            [] => Atom { sup: star, ..head.clone() },
            _ => return Ok(None),
        };
        let Some(name) = self.spellings.function_with_head(&function).filter(|_| is_power) else {
            return Ok(None);
        };
        let span = rest.take(2).span();
        if is_starred {
            self.guess(span.clone(), "a power", "a convolution")?;
        }
        let call = Node::of_all(0..0, vec![self.argument(argument.into())?], |all| {
            Formula::Call(name.clone(), all)
        });
        Ok(Some((Node::power(span, call, self.value(exponent)?), None)))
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

/// Whether a bracket is without powers, means and sums, as most arguments are.
fn looks_like_argument(bracket: &Atom) -> bool {
    !bracket.holds(&|atom| {
        atom.sup.is_some() || atom.font != Font::Math || matches!(atom.char(), Some('∑' | '∫'))
    })
}

fn is_function_letter(name: &Atom) -> bool {
    name.char().is_some_and(|c| FUNCTION_LETTERS.contains(c))
}
