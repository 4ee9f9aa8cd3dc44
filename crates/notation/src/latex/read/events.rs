//! Events: comparisons, and what joins them.

use super::Reader;
use super::cursor::Cursor;
use crate::error::Fault;
use crate::latex::atom::{Atom, GIVEN, Kind};
use crate::latex::letters::Font;
use crate::latex::node::Node;
use crate::latex::shapes::{has_relation, is, relation, starts_with_word};
use crate::{Formula, Relation};

/// What joins events, loosest first: its signs, its word, and the event that it makes.
type Joint = (&'static str, &'static str, fn(Vec<Formula>) -> Formula);
const JOINTS: [Joint; 3] =
    [(",;", "", Formula::All), ("∪∨", "or", Formula::Any), ("∩∧", "and", Formula::All)];

impl Reader<'_> {
    pub(super) fn event(&mut self, whole: Cursor) -> Result<Node, Fault> {
        self.joined(whole, &JOINTS)
    }

    /// What follows the bar of `E[X | …]`. A nested bar, as in `(A | B)`, means both.
    pub(super) fn condition(&mut self, whole: Cursor) -> Result<Node, Fault> {
        let Some((event, given)) = sole_brackets(whole).and_then(split_at_given) else {
            return self.event(whole);
        };
        let both = vec![self.event(event)?, self.condition(given)?];
        let span = event.span().start..given.span().end;
        Ok(Node::of_all(span, both, Formula::All).bracketed(whole.span()))
    }

    fn joined(&mut self, whole: Cursor, joints: &[Joint]) -> Result<Node, Fault> {
        for (position, &(signs, word, join)) in joints.iter().enumerate() {
            let pieces = split_at_joints(whole, signs, word);
            // In `X \wedge T > t` the wedge is a minimum.
            let is_extremum = || {
                whole.atoms.iter().any(|atom| is(atom, "∧∨") && is(atom, signs))
                    && has_relation(whole.atoms)
                    && !pieces.iter().all(|(_, piece)| has_relation(piece.atoms))
            };
            if pieces.len() > 1 && !is_extremum() {
                let is_listed = |pair: &[(Cursor, Cursor)]| {
                    matches!(pair[0].1.atoms, [only] if self.is_value(only))
                        && has_relation(pair[1].1.atoms)
                };
                if word.is_empty() && pieces.windows(2).any(is_listed) {
                    return Err(self.ambiguous(
                        whole.span(),
                        "several events",
                        "one comparison of several values",
                    ));
                }
                let mut events = Vec::new();
                for (link, piece) in pieces {
                    events.push(self.joined(piece, &joints[position + 1..])?.linked(link.span()));
                }
                return Ok(Node::of_all(whole.span(), events, join));
            }
        }
        match sole_brackets(whole) {
            Some(inside) => Ok(self.event(inside)?.bracketed(whole.span())),
            None => self.comparison(whole),
        }
    }

    /// `X \in [a, b)`.
    fn membership(
        &mut self,
        whole: Cursor,
        value: &[Atom],
        interval: &Atom,
    ) -> Result<Node, Fault> {
        let ends = interval
            .parts()
            .first()
            .map(|inside| Cursor::from(inside).split(|atom| is(atom, ",")).0);
        let (Kind::Fenced(open @ ('(' | '['), _, close @ (')' | ']')), Some(&[from, to]), false) =
            (&interval.kind, ends.as_deref(), interval.has_scripts())
        else {
            return Err(Fault::new(
                interval.span.clone(),
                "expected an interval, such as `[a, b)`",
            ));
        };
        let below = |is_closed| if is_closed { Relation::AtMost } else { Relation::Less };
        let sides = [self.limit(from)?, self.value(value.into())?, self.limit(to)?];
        Ok(Node::of(whole.span(), sides, |[from, value, to]| {
            Formula::Compare(from, vec![(below(*open == '['), *value), (below(*close == ']'), *to)])
        }))
    }

    fn comparison(&mut self, whole: Cursor) -> Result<Node, Fault> {
        if let [value @ .., sign, interval] = whole.atoms
            && is(sign, "∈")
            && !value.is_empty()
        {
            return self.membership(whole, value, interval);
        }
        let (pieces, signs) = whole.split(|atom| relation(atom).is_some());
        if signs.is_empty() {
            if let [only] = whole.atoms
                && self.spellings.is_open()
                && only.is_letter()
                && only.sup.is_some()
                && !self.is_value(only)
            {
                // The c of `A^c` is no exponent.
                return self.labelled(only);
            }
            let named = self.value(whole)?;
            return match *named.formula {
                Formula::Symbol(_) | Formula::Compare(..) | Formula::All(_) | Formula::Any(_) => {
                    Ok(named)
                }
                Formula::Call(..) if self.spellings.is_open() => Ok(named),
                _ => Err(Fault::new(whole.span(), "expected an event, such as `a < b`")),
            };
        }
        let links = std::iter::once(0..0).chain(signs.iter().map(|sign| sign.span.clone()));
        let mut sides = Vec::new();
        for (piece, link) in pieces.into_iter().zip(links) {
            sides.push(self.limit(piece)?.linked(link));
        }
        Ok(Node::of_all(whole.span(), sides, |mut sides| {
            let first = Box::new(sides.remove(0));
            Formula::Compare(first, signs.into_iter().filter_map(relation).zip(sides).collect())
        }))
    }
}

/// What the brackets hold, if they are the whole of `whole`.
fn sole_brackets(whole: Cursor) -> Option<Cursor> {
    match whole.atoms {
        [only] if !only.has_scripts() => only.bracketed().map(Cursor::from),
        _ => None,
    }
}

/// Each piece between `signs` or `word`s, after the joint that precedes it.
fn split_at_joints<'x>(
    mut rest: Cursor<'x>,
    signs: &str,
    word: &str,
) -> Vec<(Cursor<'x>, Cursor<'x>)> {
    let joint_length = |atoms: &[Atom]| match &atoms[0] {
        sign if is(sign, signs) => Some(1),
        first if word.is_empty() || first.font == Font::Math || first.is_joined => None,
        _ => starts_with_word(atoms, word).then_some(word.len()),
    };
    let (mut pieces, mut joint) = (Vec::new(), rest.take(0));
    while let Some((at, length)) =
        (0..rest.atoms.len()).find_map(|at| Some((at, joint_length(&rest.atoms[at..])?)))
    {
        pieces.push((joint, rest.take(at)));
        joint = rest.take(length);
    }
    pieces.push((joint, rest));
    pieces
}

/// What stands before and after the bar that means "given". Other bars come in pairs.
pub(super) fn split_at_given(mut whole: Cursor) -> Option<(Cursor, Cursor)> {
    let atoms = whole.atoms;
    let is_bar = |at: &usize| atoms[*at].char() == Some('|') && atoms[*at].sub.is_none();
    let unpaired = || {
        let bars = (0..atoms.len()).filter(is_bar);
        let mut is_open = false;
        let mut candidates = bars.clone().filter(|&at| {
            let follows_operator =
                at == 0 || is(&atoms[at - 1], "+-·*/,") || relation(&atoms[at - 1]).is_some();
            let is_given = !is_open && !follows_operator;
            is_open = !is_open && follows_operator;
            is_given
        });
        candidates.next().filter(|at| bars.count() % 2 == 1 && !atoms[*at].has_scripts())
    };
    let place = atoms.iter().position(|atom| atom.bare() == Some(GIVEN)).or_else(unpaired)?;
    let before = whole.take(place);
    whole.advance();
    Some((before, whole))
}
