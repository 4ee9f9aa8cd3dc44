//! Sums and products, each of which reaches to the end of its term.

use super::Reader;
use super::cursor::Cursor;
use super::variables::{Variable, depends_on};
use crate::error::Fault;
use crate::latex::atom::Atom;
use crate::latex::node::Node;
use crate::latex::shapes::{ends_term, is, outside, relation};
use crate::{Accumulation, Formula, Relation, Sign};

impl Reader<'_> {
    /// A sum or product, of which `rest` follows the sign.
    pub(super) fn sum(
        &mut self,
        kind: Accumulation,
        sign: &Atom,
        rest: &mut Cursor,
    ) -> Result<Node, Fault> {
        let (index, from, to) = self.range(sign)?;
        let written = rest.take(self.reach(rest.atoms, &index));
        let body = self.binding(&index, |reader| reader.term(written))?;
        let span = sign.span.start..written.span().end;
        if let (Accumulation::Product, Formula::Mul(factors)) = (kind, &*body.formula)
            && written.atoms.len() > 1
            && factors.last().is_some_and(|(_, last)| !depends_on(last, &index.name))
        {
            self.guess(
                span.clone(),
                "a product of all its factors",
                "one that ends before the last",
            )?;
        }
        self.open_ended.push((index.name.clone(), sign.span.clone()));
        Ok(ranged(span, kind, index, [body, from, to]))
    }

    /// The index and the limits, from `i=0` and `n`, from `i > 0`, or from `0 \le i < n`.
    fn range(&mut self, sign: &Atom) -> Result<(Variable, Node, Node), Fault> {
        use Relation::{AtLeast, AtMost, Equal, Greater, Less};
        let malformed = || {
            let cause = r"a sum needs a letter and both limits, as in `\sum_{i=0}^{\infty}`";
            Fault::new(sign.span.clone(), cause)
        };
        let below = sign.sub.as_deref().filter(|_| sign.primes == 0).ok_or_else(malformed)?;
        let (pieces, signs) = Cursor::from(below).split(|atom| relation(atom).is_some());
        let relations: Vec<_> = signs.into_iter().filter_map(relation).collect();
        let above = sign.sup.as_deref().map(|above| Cursor::from(above).assignment());
        let (letter, from, to) = match (&relations[..], above) {
            (&[lower @ (Equal | AtLeast | Greater)], Some((_, to))) => {
                (pieces[0], (pieces[1], lower == Greater), Some((to, false)))
            }
            (&[lower @ (AtLeast | Greater)], None) => {
                (pieces[0], (pieces[1], lower == Greater), None)
            }
            (&[lower @ (Less | AtMost), upper @ (Less | AtMost)], None) => {
                (pieces[1], (pieces[0], lower == Less), Some((pieces[2], upper == Less)))
            }
            _ => return Err(malformed()),
        };
        let index = self.variable(letter.atoms, sign, true)?;
        let is_other =
            |named: &[Atom]| named.len() != index.length() || !self.starts_with(named, &index);
        if letter.atoms.iter().any(|it| it.sup.is_some())
            || above.and_then(|it| it.0).is_some_and(is_other)
        {
            return Err(malformed());
        }
        let from = self.bound_of_range(from, Sign::Plus)?;
        let to = match to {
            Some(to) => self.bound_of_range(to, Sign::Minus)?,
            None => Node::implied(Formula::Infinity),
        };
        if self.spellings.is_open()
            && above.is_none()
            && relations.len() == 1
            && !matches!(*from.formula, Formula::Number(_))
        {
            self.guess(sign.span.clone(), "a sum to infinity", "one whose end is understood")?;
        }
        Ok((index, from, to))
    }

    /// A limit, moved `inwards` by 1 if it is itself left out of the range.
    fn bound_of_range(
        &mut self,
        (written, is_strict): (Cursor, bool),
        inwards: Sign,
    ) -> Result<Node, Fault> {
        let limit = self.limit(written)?;
        if !is_strict || written.atoms.iter().any(|atom| is(atom, "∞")) {
            return Ok(limit);
        }
        if written.holds(&|atom| !atom.parts().is_empty() || is(atom, "/") || atom.is_decimal()) {
            return Err(Fault::new(
                written.span(),
                "after `<` or `>` a limit must be a whole number",
            ));
        }
        let moved = match (&*limit.formula, inwards) {
            (Formula::Number(number), Sign::Plus) => {
                number.to_u64().and_then(|it| it.checked_add(1))
            }
            (Formula::Number(number), Sign::Minus) => {
                number.to_u64().and_then(|it| it.checked_sub(1))
            }
            _ => None,
        };
        let one = Node::implied(Formula::integer(1));
        Ok(match moved {
            Some(moved) => Node::implied(Formula::integer(moved)),
            None => Node::terms(0..0, vec![(Sign::Plus, limit), (inwards, one)]),
        })
    }

    /// How many atoms a sum takes. It ends before another over the same index, as in
    /// `\sum_i a_i / \sum_i b_i`.
    fn reach(&self, atoms: &[Atom], index: &Variable) -> usize {
        let starts_again = |atom: &Atom| {
            let below = atom.sub.as_deref().map_or(&[][..], |list| &list.atoms);
            if !matches!(atom.char(), Some('∑' | '∏')) {
                return false;
            }
            let pieces = Cursor::from(below).split(|atom| relation(atom).is_some()).0;
            let own = pieces[usize::from(pieces.len() == 3)].atoms;
            self.starts_with(own, index)
                && pieces.iter().filter(|it| self.mentions(it.atoms, index)).count() == 1
                && !atom.sup.as_ref().is_some_and(|above| self.mentions(&above.atoms, index))
        };
        match outside(atoms)
            .find(|&at| ends_term(atoms, at) || (at > 0 && starts_again(&atoms[at])))
        {
            Some(at) if at > 0 && !ends_term(atoms, at) && is(&atoms[at - 1], "·*/") => at - 1,
            Some(at) => at,
            None => atoms.len(),
        }
    }
}

/// A sum, product or integral of a body, a lower limit and an upper limit.
pub(super) fn ranged(
    span: std::ops::Range<usize>,
    kind: Accumulation,
    variable: Variable,
    parts: [Node; 3],
) -> Node {
    Node::of(span, parts, |[body, from, to]| {
        Formula::ranged(kind, variable.name, *from, *to, *body)
    })
}
