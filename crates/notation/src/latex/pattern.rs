//! Matches atoms against a spelling, in which `#` stands for an argument.

use super::atom::{Atom, GIVEN, Kind, List};
use super::letters::without_variant;
use super::shapes::{is, relation};

pub(super) struct Matcher<'a> {
    /// Whether a letter in another font is another letter.
    minds_fonts: bool,
    /// What each `#` matched, with the place of that `#` in its spelling.
    holes: Vec<(usize, &'a [Atom])>,
}

impl<'a> Matcher<'a> {
    pub fn new(minds_fonts: bool) -> Self {
        Self { minds_fonts, holes: Vec::new() }
    }

    /// What the holes matched, in the order in which the spelling has them.
    pub fn arguments(mut self) -> Vec<&'a [Atom]> {
        self.holes.sort_by_key(|(place, _)| *place);
        self.holes.into_iter().map(|(_, atoms)| atoms).collect()
    }

    pub fn atom(&mut self, wanted: &Atom, found: &'a Atom) -> bool {
        self.base(wanted, found) && self.script(wanted.sup.as_deref(), found.sup.as_deref())
    }

    /// Whether both are written alike up to the superscript.
    pub fn base(&mut self, wanted: &Atom, found: &'a Atom) -> bool {
        self.kind(wanted, found)
            && (wanted.accent, wanted.primes) == (found.accent, found.primes)
            && self.script(wanted.sub.as_deref(), found.sub.as_deref())
    }

    fn kind(&mut self, wanted: &Atom, found: &'a Atom) -> bool {
        let minds_fonts = self.minds_fonts;
        let is_same_font = || !minds_fonts || wanted.font.command() == found.font.command();
        match (&wanted.kind, &found.kind) {
            (Kind::Char(a), Kind::Char(b)) => {
                self.folded(*a) == self.folded(*b) && (!wanted.is_letter() || is_same_font())
            }
            (Kind::Number(a), Kind::Number(b)) => a == b,
            (Kind::Fenced(open, a, close), Kind::Fenced(other_open, b, other_close)) => {
                let are_brackets = wanted.bracketed().is_some() && found.bracketed().is_some();
                (are_brackets || (open, close) == (other_open, other_close))
                    && self.list(&a.atoms, &b.atoms)
            }
            (a, b) => {
                std::mem::discriminant(a) == std::mem::discriminant(b)
                    && wanted
                        .parts()
                        .iter()
                        .zip(found.parts())
                        .all(|(a, b)| self.list(&a.atoms, &b.atoms))
            }
        }
    }

    fn folded(&self, c: char) -> char {
        match c {
            GIVEN => '|',
            _ if self.minds_fonts => c,
            '·' => '*',
            _ => without_variant(c),
        }
    }

    fn script(&mut self, wanted: Option<&List>, found: Option<&'a List>) -> bool {
        match (wanted, found) {
            (Some(wanted), Some(found)) => self.list(&wanted.atoms, &found.atoms),
            (wanted, found) => wanted.is_none() && found.is_none(),
        }
    }

    /// A hole reaches to the next character of the spelling, and holds one value.
    fn list(&mut self, wanted: &[Atom], mut found: &'a [Atom]) -> bool {
        for (position, atom) in wanted.iter().enumerate() {
            let mut length = 1;
            if is(atom, "#") {
                length = match wanted.get(position + 1).map(Atom::char) {
                    Some(Some('#')) => found.len().min(1),
                    next => found
                        .iter()
                        .take_while(|it| !ends_argument(it) && Some(it.char()) != next)
                        .count(),
                };
                let bars =
                    found[..length].iter().filter(|it| it.char() == Some('|') && it.sub.is_none());
                if bars.count() % 2 == 1 {
                    return false;
                }
                self.holes.push((atom.span.start, &found[..length]));
            } else if !found.first().is_some_and(|first| self.atom(atom, first)) {
                return false;
            }
            if length == 0 {
                return false;
            }
            found = &found[length..];
        }
        found.is_empty()
    }
}

fn ends_argument(atom: &Atom) -> bool {
    is(atom, ",;∣∩∪∈") || relation(atom).is_some()
}
