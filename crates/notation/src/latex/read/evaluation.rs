//! Evaluation bars: `f(s)|_{s=0}` and `[F(x)]_a^b`.

use std::ops::Range;
use std::slice;

use super::Reader;
use super::cursor::Cursor;
use super::variables::Variable;
use crate::Formula;
use crate::error::Fault;
use crate::latex::atom::{Atom, INVISIBLE, List, span_of};
use crate::latex::letters::Font;
use crate::latex::node::Node;
use crate::latex::shapes::{ends_term, is_evaluation_bar, outside};

/// The letters that a bar without a variable may be about, besides a manuscript's own.
const USUAL_VARIABLES: &str = "stuvwxyz";

impl Reader<'_> {
    /// The start of a term up to its last evaluation bar, if it has one.
    pub(super) fn up_to_bar(&mut self, rest: &mut Cursor) -> Result<Option<Node>, Fault> {
        let atoms = rest.atoms;
        let term = || outside(atoms).take_while(|&at| !ends_term(atoms, at));
        let Some(place) = term().filter(|&at| is_evaluation_bar(&atoms[at])).last() else {
            return Ok(None);
        };
        let bar = &atoms[place];
        let is_about_index = |sum: &Atom| {
            let index =
                sum.sub.as_ref().and_then(|below| below.atoms.iter().find(|it| it.is_letter()));
            index.is_some_and(|index| bar.holds(&|atom| atom.char() == index.char()))
        };
        // In `\sum_k f(s)|_{s=k}` the bar is inside the sum.
        if atoms[..place]
            .iter()
            .any(|it| matches!(it.char(), Some('∑' | '∏')) && is_about_index(it))
        {
            return Ok(None);
        }
        let (body, span) = (rest.take(place), span_of(&atoms[..=place]));
        rest.advance();
        let node = self.deeper(bar, |reader| reader.at(span, bar, body, Self::term))?;
        self.open_ended.extend(node.formula.binds().map(|name| (name.clone(), bar.span.clone())));
        Ok(Some(node))
    }

    /// Brackets, or `\left. … \right|`, with a subscript.
    pub(super) fn evaluated(&mut self, atom: &Atom, inside: &List) -> Result<Node, Fault> {
        let is_named =
            atom.sub.as_deref().is_some_and(|it| Cursor::from(it).assignment().0.is_some());
        let is_bar = atom.opening() == Some(INVISIBLE);
        if !is_bar && (atom.bracketed().is_none() || !(is_named || atom.sup.is_some())) {
            return Err(Fault::new(atom.span.clone(), "a subscript has no meaning here"));
        }
        self.at(atom.span.clone(), atom, inside.into(), Self::value)
    }

    /// `body` at the values in the scripts of `bar`.
    fn at(
        &mut self,
        span: Range<usize>,
        bar: &Atom,
        body: Cursor,
        read: fn(&mut Self, Cursor) -> Result<Node, Fault>,
    ) -> Result<Node, Fault> {
        self.count_operator(bar)?;
        let scripts = [&bar.sup, &bar.sub].into_iter().flatten();
        let limits: Vec<_> = scripts.map(|script| Cursor::from(&**script).assignment()).collect();
        let named = limits.iter().filter_map(|(named, _)| *named);
        let named =
            named.map(|word| self.variable(word, bar, false)).collect::<Result<Vec<_>, _>>()?;
        let is_plain = limits.iter().filter_map(|it| it.0?.last()).all(|it| it.sup.is_none());
        let variable = match &named[..] {
            [] if limits.len() == 2 => self.unnamed_variable(bar, body)?,
            [first, rest @ ..]
                if is_plain && bar.primes == 0 && rest.iter().all(|it| it.name == first.name) =>
            {
                first.clone()
            }
            _ => return Err(needs_variable(bar)),
        };
        let mut parts = vec![self.binding(&variable, |reader| read(reader, body))?];
        self.check_dependence(&parts[0], &variable, body)?;
        for (_, limit) in limits {
            parts.push(self.limit(limit)?);
        }
        Ok(Node::of_all(span, parts, |mut parts| {
            let lower = parts.split_off(2).pop().map(Box::new);
            let at = parts.remove(1);
            Formula::At(variable.name, Box::new(parts.remove(0)), Box::new(at), lower)
        }))
    }

    /// The variable of `x e^{-x}|_0^\infty`.
    fn unnamed_variable(&mut self, bar: &Atom, body: Cursor) -> Result<Variable, Fault> {
        let mut letters = Vec::new();
        bare_letters(body.atoms, &mut letters);
        let limits = [&bar.sub, &bar.sup].into_iter().flatten();
        letters.retain(|letter| {
            !self.is_value(letter)
                && !limits
                    .clone()
                    .any(|it| Cursor::from(&**it).holds(&|atom| atom.char() == letter.char()))
        });
        let is_sure = letters.len() == 1;
        let usage = self.spellings.usage();
        let is_usual = |c: char| USUAL_VARIABLES.contains(c) || usage.integrations_over(c) > 0;
        letters.retain(|letter| is_sure || letter.char().is_some_and(is_usual));
        letters.sort_by_key(|letter| letter.char().map(|c| usage.integrations_over(c)));
        let count = |letter: &Atom| letter.char().map(|c| usage.integrations_over(c));
        let letter = match letters[..] {
            [only] => only,
            [.., second, first] if count(first) > count(second) => first,
            _ => return Err(needs_variable(bar)),
        };
        let variable = self.variable(slice::from_ref(letter), bar, false)?;
        if !is_sure && self.spellings.is_open() {
            let taken = format!("limits for `{}`", variable.name);
            self.guess(bar.span.clone(), &taken, "for another letter")?;
        }
        Ok(variable)
    }
}

/// Collects the distinct italic letters that have no subscript or accent, except e.
fn bare_letters<'x>(atoms: &'x [Atom], found: &mut Vec<&'x Atom>) {
    for atom in atoms {
        let is_bare = atom.is_letter()
            && atom.font == Font::Math
            && atom.sub.is_none()
            && atom.accent.is_none();
        if is_bare && atom.char() != Some('e') && found.iter().all(|it| it.char() != atom.char()) {
            found.push(atom);
        }
        for list in atom.parts().iter().chain(atom.sup.as_deref()) {
            bare_letters(&list.atoms, found);
        }
    }
}

#[cold]
fn needs_variable(bar: &Atom) -> Fault {
    Fault::new(bar.span.clone(), "these limits need one variable, as in `|_{s=0}`")
}
