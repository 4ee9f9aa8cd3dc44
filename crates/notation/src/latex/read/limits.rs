//! `\lim`, which reaches to the end of its term.

use super::Reader;
use super::cursor::Cursor;
use crate::error::Fault;
use crate::latex::atom::{Atom, span_of};
use crate::latex::node::Node;
use crate::latex::shapes::{has, is, term_length};
use crate::{Builtin, Formula};

impl Reader<'_> {
    /// `\lim_{t \to \infty}`, of which `rest` follows the word.
    pub(super) fn tending(&mut self, word: &[Atom], rest: &mut Cursor) -> Result<Node, Fault> {
        let (sign, head) = (&word[word.len() - 1], span_of(word));
        let below = sign.sub.as_deref().filter(|_| sign.sup.is_none() && sign.primes == 0);
        let pieces = below.map(|below| Cursor::from(below).split(|atom| is(atom, "→↓↑")).0);
        let (Some(below), Some(&[letter, target])) = (below, pieces.as_deref()) else {
            return Err(needs_variable(head));
        };
        if letter.atoms.iter().any(|atom| atom.sup.is_some()) {
            return Err(needs_variable(head));
        }
        let variable = self.variable(letter.atoms, sign, false)?;
        let (target, has_side) = self.sided(target)?;
        let written = rest.take(term_length(rest.atoms));
        let body = self.binding(&variable, |reader| reader.term(written))?;
        self.check_dependence(&body, &variable, written)?;
        if (has_side || has(&below.atoms, "↓↑")) && self.may_jump(&body.formula) {
            return Err(Fault::new(head, "a limit from one side is read only of what cannot jump"));
        }
        self.open_ended.push((variable.name.clone(), head.clone()));
        let span = head.start..written.span().end;
        Ok(Node::of(span, [body, target], |[body, to]| Formula::Limit(variable.name, body, to)))
    }

    /// A point, and whether it is written with a side, as `0^+` and `0-` are.
    pub(super) fn sided(&mut self, mut point: Cursor) -> Result<(Node, bool), Fault> {
        match point.atoms {
            [only] if only.is_number() && only.has_side() => {
                let span = only.span.start..only.base_end.map_or(only.span.end, |end| end as usize);
                let plain = [Atom { sup: None, span, ..only.clone() }];
                Ok((self.limit(plain[..].into())?, true))
            }
            atoms => {
                let has_side = atoms.last().is_some_and(|last| is(last, "+-"));
                point.eat_last("+-");
                if atoms.last().is_some_and(Atom::has_side) {
                    return Err(self.ambiguous(
                        point.span(),
                        "a side of the point",
                        "a positive or negative part",
                    ));
                }
                Ok((self.limit(point)?, has_side))
            }
        }
    }

    /// Whether the limits of `formula` from the two sides of a point may differ.
    fn may_jump(&self, formula: &Formula) -> bool {
        match formula {
            Formula::Apply(
                Builtin::Abs | Builtin::Indicator | Builtin::Min | Builtin::Max | Builtin::Sqrt,
                _,
            )
            | Formula::Compare(..) => true,
            Formula::Call(name, _) | Formula::Derived(name, ..)
                if !self.spellings.has_name(name) && !name.ends_with('}') =>
            {
                true
            }
            _ => formula.children().into_iter().any(|child| self.may_jump(child)),
        }
    }
}

#[cold]
fn needs_variable(word: std::ops::Range<usize>) -> Fault {
    Fault::new(word, r"a limit needs its variable, as in `\lim_{t \to 0}`")
}
