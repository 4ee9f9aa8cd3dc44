//! Finds out what a letter starts, and reads the names that have a spelling or are bound.

use std::slice;

use super::application::Standing;
use super::arithmetic::has_call;
use super::cursor::{Cursor, base_span};
use super::{Base, Reader};
use crate::error::Fault;
use crate::latex::atom::{Atom, span_of};
use crate::latex::letters::Font;
use crate::latex::node::Node;
use crate::latex::shapes::{has, is, is_label, is_single, starts_with_differential, word_length};
use crate::latex::spellings::{Match, Meaning};
use crate::{Formula, Name, Op, Sign};

impl<'a> Reader<'a> {
    /// What `rest` starts with, if that is a name or a word of the notation.
    pub(super) fn named<'x>(&mut self, rest: &mut Cursor<'x>) -> Result<Option<Base<'x>>, Fault> {
        let first = &rest.atoms[0];
        let found = self.spelling_at(rest.atoms)?;
        if let Some(found) =
            found.as_ref().filter(|it| it.spelling.atoms.len() > 1 || !first.is_letter())
        {
            return self.spelt(found, rest).map(Some);
        }
        for read in [
            Self::indicator,
            Self::primed,
            Self::raised_function,
            Self::statistic,
            Self::function,
            Self::slashed_derivative,
        ] {
            if let Some(base) = read(self, rest)? {
                return Ok(Some(base));
            }
        }
        if !first.is_letter() {
            return Ok(None);
        }
        self.lettered(found, rest).map(Some)
    }

    /// The best spelling that `atoms` start with. Inside a sum over i, the i of `t_i` is the index,
    /// even if `t_i` is also spelt as a name.
    fn spelling_at<'x>(&mut self, atoms: &'x [Atom]) -> Result<Option<Match<'a, 'x>>, Fault> {
        let mut matches = self.spellings.at_start_of(atoms);
        let is_index = |atom: &Atom| {
            atom.font == Font::Math
                && self.bound_at(slice::from_ref(atom)).is_some_and(|it| it.is_index)
        };
        let has_index = |it: &Match| {
            let mut lists = it.spelling.atoms.iter().flat_map(Atom::lists);
            lists.any(|list| Cursor::from(list).holds(&is_index))
        };
        let longest = matches.first().map(|it| it.spelling.atoms.len());
        let best = matches
            .iter()
            .position(|it| Some(it.spelling.atoms.len()) == longest && !has_index(it));
        match (best, longest) {
            (Some(best), _) => Ok(Some(matches.swap_remove(best))),
            (None, Some(length)) if self.spellings.is_open() => {
                self.guess(
                    span_of(&atoms[..length]),
                    "a name with an index",
                    "the name that has a meaning",
                )?;
                Ok(None)
            }
            (None, _) => Ok(matches.into_iter().next()),
        }
    }

    /// A name of one letter or word, of which `found` is the spelling.
    fn lettered<'x>(
        &mut self,
        found: Option<Match<'_, 'x>>,
        rest: &mut Cursor<'x>,
    ) -> Result<Base<'x>, Fault> {
        let first = &rest.atoms[0];
        let is_upright_d =
            is(first, "d") && first.font != Font::Math && word_length(rest.atoms) == 1;
        if (is_upright_d && rest.atoms.len() > 1)
            || (self.has_integral && starts_with_differential(rest.atoms))
        {
            return Err(Fault::new(
                span_of(&rest.atoms[..2]),
                "this differential belongs to no integral",
            ));
        }
        if let Some(base) = self.bound_variable(rest)? {
            return Ok(base);
        }
        let is_open = self.spellings.is_open();
        let is_plain = word_length(rest.atoms) == 1
            && first.sub.is_none()
            && first.primes == 0
            && first.accent.is_none();
        match found {
            Some(found) if !is_open || !found.arguments.is_empty() => self.spelt(&found, rest),
            Some(_)
                if self.is_applied(&rest.atoms[..1], &rest.atoms[1..], Standing::Declared)? =>
            {
                self.unknown(rest, true)
            }
            Some(found) => self.spelt(&found, rest),
            None if first.char() == Some('e') && is_plain && is_euler(rest.atoms) => {
                Ok((self.exponential(rest.advance())?, None))
            }
            None if is_open => self.undeclared(rest),
            None => Err(self.unknown_name(rest.atoms)),
        }
    }

    fn bound_variable<'x>(&mut self, rest: &mut Cursor<'x>) -> Result<Option<Base<'x>>, Fault> {
        let Some((name, length)) =
            self.bound_at(rest.atoms).map(|it| (it.name.clone(), it.length()))
        else {
            return Ok(None);
        };
        let (word, after) = rest.atoms.split_at(length);
        let exponent = word[length - 1].sup.as_deref();
        // `x^*` is another name, but `x^+` and `x^-` depend on x.
        if self.spellings.is_open()
            && exponent.is_some_and(|it| is_label(it) && !has(&it.atoms, "+-"))
        {
            return Ok(None);
        }
        self.is_applied(word, after, Standing::Bound)?;

        rest.take(length);
        Ok(Some((Node::leaf(Formula::Symbol(name), base_span(word, exponent)), exponent)))
    }

    fn spelt<'x>(
        &mut self,
        found: &Match<'_, 'x>,
        rest: &mut Cursor<'x>,
    ) -> Result<Base<'x>, Fault> {
        let own = &found.spelling.atoms;
        let written = rest.take(own.len()).atoms;
        let exponent =
            written[own.len() - 1].sup.as_deref().filter(|_| own[own.len() - 1].sup.is_none());
        let span = base_span(written, exponent);
        let mut arguments = Vec::new();
        for argument in &found.arguments {
            arguments.push(self.argument((*argument).into())?);
        }
        let node = match &found.spelling.meaning {
            Meaning::Formula(formula) => {
                self.check_product(written, rest.atoms)?;

                if let Formula::Symbol(name) = formula {
                    self.free.insert(name.clone());
                }
                Node::leaf(formula.clone(), span)
            }
            Meaning::Function(name) => {
                Node::of_all(span, arguments, |all| Formula::Call(name.clone(), all))
            }
            Meaning::Mixture(parts) => Node::leaf(mixed(parts, &arguments, written)?, span),
        };
        Ok((node, exponent))
    }

    /// The argument of a function. A manuscript may write F(∞).
    pub(super) fn argument(&mut self, whole: Cursor) -> Result<Node, Fault> {
        if self.spellings.is_open() { self.limit(whole) } else { self.value(whole) }
    }

    /// A manuscript's name that has no spelling as it stands.
    fn undeclared<'x>(&mut self, rest: &mut Cursor<'x>) -> Result<Base<'x>, Fault> {
        let (word, after) = rest.atoms.split_at(word_length(rest.atoms));
        if let [head] = word
            && let Some(script) =
                head.sup.as_deref().filter(|it| matches!(&it.atoms[..], [only] if is(only, "+")))
            && after.first().is_none_or(|next| next.opening() != Some('('))
            && let Some(name) = self.spellings.symbol_at(&Atom { sup: None, ..head.clone() })
        {
            self.guess(head.span.clone(), "a positive part", "another name")?;
            let span = base_span(rest.take(1).atoms, Some(script));
            return Ok((Node::leaf(Formula::Symbol(name.clone()), span), Some(script)));
        }
        let is_applied = self.is_applied(word, after, Standing::Unknown)?;
        self.unknown(rest, is_applied)
    }

    /// Whether the name is bound, or spelt as a value.
    pub(super) fn is_value(&self, name: &Atom) -> bool {
        self.bound_at(slice::from_ref(name)).is_some() || self.spellings.symbol_at(name).is_some()
    }

    #[cold]
    fn unknown_name(&self, atoms: &[Atom]) -> Fault {
        let span = span_of(&atoms[..name_length(atoms)]);
        let name = &self.text[span.clone()];
        if matches!(name, "i" | "j" | "k" | "l" | "n") {
            let cause = format!("`{name}` is outside any sum over it: a sum ends at a `+` or `-`");
            return Fault::new(span, cause);
        }
        Fault::unknown(span, name, self.spellings.nearest(name).as_deref())
    }
}

/// A mixture written out. Its argument is copied, so nesting would double the tree at each level.
fn mixed(parts: &[(Name, Name)], arguments: &[Node], written: &[Atom]) -> Result<Formula, Fault> {
    let arguments: Vec<_> = arguments.iter().map(|it| (*it.formula).clone()).collect();
    if arguments.iter().any(has_call) {
        return Err(Fault::new(span_of(written), "this argument cannot hold another function"));
    }
    let terms = parts.iter().map(|(weight, function)| {
        let factors = [Formula::symbol(weight), Formula::Call(function.clone(), arguments.clone())];
        (Sign::Plus, Formula::factors(factors.map(|factor| (Op::Times, factor)).into()))
    });
    Ok(Formula::terms(terms.collect()))
}

/// How many atoms an unknown name has: its letters and, as in `g(…)`, a bracket straight after them.
fn name_length(atoms: &[Atom]) -> usize {
    let is_latin = |atom: &Atom| atom.char().is_some_and(|c| c.is_ascii_alphabetic());
    let touching = atoms.windows(2).take_while(|pair| {
        pair[0].bare().is_some()
            && pair.iter().all(is_latin)
            && pair[1].span.start <= pair[0].span.end
    });
    let letters = word_length(atoms).max(1 + touching.count());
    let takes_bracket = is_latin(&atoms[0]) && !matches!(atoms[0].bare(), Some('i'..='n'));
    letters
        + usize::from(
            takes_bracket && atoms.get(letters).is_some_and(|it| it.bracketed().is_some()),
        )
}

/// Whether the e that `atoms` start with is neither `e^*` nor the function `e(t)`.
fn is_euler(atoms: &[Atom]) -> bool {
    match atoms[0].sup.as_deref() {
        Some(script) => !is_label(script) || script.atoms[0].is_letter(),
        None => !atoms.get(1).and_then(Atom::bracketed).is_some_and(|it| is_single(&it.atoms)),
    }
}
