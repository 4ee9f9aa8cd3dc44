//! Turns atoms into a tree, refusing what could be read in two ways.

use super::atom::{Atom, Kind, List, closing};
use super::grammar::{
    ambiguity, continues_product, exponent_of, is_infinity, mixed, name_span, starts_factor,
};
use super::scan::scan;
use super::spellings::{Meaning, Spelling, Spellings};
use crate::error::{Fault, quoted};
use crate::limits::{check_depth, check_length, too_deep};
use crate::{Expr, MAX_DEPTH, Op, Sign, Sum, SyntaxError};

/// Reads a right-hand side in LaTeX, as pasted from a manuscript.
///
/// A leading `=`, closing punctuation, alignment, spacing, labels and comments are ignored. A
/// `\sum` reaches to the next `+` or `-` outside brackets.
///
/// # Errors
/// Bad syntax, a name outside `spellings`, an ambiguous form such as `a/bc`, or input past one of
/// the crate's limits.
pub fn parse_latex(text: &str, spellings: &Spellings) -> Result<Expr, SyntaxError> {
    let read = || {
        check_length(text)?;
        let list = scan(text)?;
        let mut atoms = &list.atoms[..];
        if let [first, rest @ ..] = atoms
            && first.bare() == Some('=')
        {
            atoms = rest;
        }
        if let [rest @ .., last] = atoms
            && matches!(last.bare(), Some('.' | ',' | ';'))
        {
            atoms = rest;
        }
        if atoms.is_empty() {
            return Err(Fault::new(0..0, "the formula is empty"));
        }
        let mut reader =
            Reader { text, spellings, atoms, end: list.end, depth: 0, indices: vec![] };
        check_depth(reader.within(atoms, list.end, Reader::terms)?)
    };
    read().map_err(|fault| fault.located_in(text))
}

struct Reader<'a> {
    text: &'a str,
    spellings: &'a Spellings,
    /// What is left of the list being read, and where that ends.
    atoms: &'a [Atom],
    end: usize,
    depth: usize,
    indices: Vec<char>,
}

type Rule<'a> = fn(&mut Reader<'a>) -> Result<Expr, Fault>;

impl<'a> Reader<'a> {
    /// Reads the whole of another list.
    fn within(&mut self, atoms: &'a [Atom], end: usize, rule: Rule<'a>) -> Result<Expr, Fault> {
        let outer = (self.atoms, self.end);
        (self.atoms, self.end) = (atoms, end);
        let tree = rule(self)?;
        if !self.atoms.is_empty() {
            return Err(self.expected("an operator"));
        }
        (self.atoms, self.end) = outer;
        Ok(tree)
    }

    fn list(&mut self, list: &'a List) -> Result<Expr, Fault> {
        self.within(&list.atoms, list.end, Self::terms)
    }

    fn terms(&mut self) -> Result<Expr, Fault> {
        let mut terms = Vec::new();
        let mut next = self.sign().or(Some(Sign::Plus));
        while let Some(sign) = next {
            let term = match self.atoms {
                [
                    only @ Atom { kind: Kind::Braced(inside), sub: None, sup: None, .. },
                    rest @ ..,
                ] if sign == Sign::Plus && !rest.first().is_some_and(continues_product) => {
                    self.atoms = rest;
                    self.deeper(only, |reader| reader.list(inside))?
                }
                _ => self.factors()?,
            };
            terms.push((sign, term));
            next = self.sign();
        }
        Ok(Expr::terms(terms))
    }

    fn factors(&mut self) -> Result<Expr, Fault> {
        let mut factors = vec![(Op::Times, self.factor()?)];
        while let Some(next) = self.atoms.first().filter(|atom| continues_product(atom)) {
            factors.push(if self.eat('*') {
                (Op::Times, self.signed_factor()?)
            } else if self.eat('/') {
                (Op::Over, self.signed_factor()?)
            } else {
                let factor = self.factor()?;
                if let Some(cause) = factors.last().and_then(|last| ambiguity(last, next)) {
                    return Err(Fault::new(next.span.clone(), cause));
                }
                (Op::Times, factor)
            });
        }
        Ok(Expr::factors(factors))
    }

    fn signed_factor(&mut self) -> Result<Expr, Fault> {
        let sign = self.sign().unwrap_or(Sign::Plus);
        Ok(Expr::terms(vec![(sign, self.factor()?)]))
    }

    fn factor(&mut self) -> Result<Expr, Fault> {
        let Some(first) = self.atoms.first().filter(|atom| starts_factor(atom)) else {
            return Err(self.expected("a number, a name or a bracket"));
        };
        self.deeper(first, |reader| {
            let (base, exponent) = reader.base(first)?;
            match exponent {
                Some(exponent) => Ok(Expr::Pow(Box::new(base), Box::new(reader.list(exponent)?))),
                None => Ok(base),
            }
        })
    }

    fn deeper(
        &mut self,
        atom: &Atom,
        read: impl FnOnce(&mut Self) -> Result<Expr, Fault>,
    ) -> Result<Expr, Fault> {
        if self.depth > MAX_DEPTH {
            return Err(too_deep(atom.span.start));
        }
        self.depth += 1;
        let tree = read(self);
        self.depth -= 1;
        tree
    }

    /// A factor, with its exponent still unread.
    fn base(&mut self, first: &'a Atom) -> Result<(Expr, Option<&'a List>), Fault> {
        if let Some(spelling) = self.spellings.at_start_of(self.atoms) {
            return self.named(spelling);
        }
        let from_first = self.atoms;
        self.atoms = &from_first[1..];
        let base = match &first.kind {
            Kind::Char('∑') => return Ok((self.sum(first)?, None)),
            Kind::Char(c) if closing(*c).is_some() => return self.bracketed(first),
            Kind::Char(c) if self.indices.contains(c) && first.sub.is_none() => {
                Expr::symbol(&c.to_string())
            }
            Kind::Char(_) => return Err(self.unknown(from_first)),
            Kind::Number(number) => Expr::Number(number.clone()),
            Kind::Fraction(parts) => {
                let (above, below) = (self.list(&parts[0])?, self.list(&parts[1])?);
                Expr::factors(vec![(Op::Times, above), (Op::Over, below)])
            }
            Kind::Binom(parts) => {
                Expr::Binom(Box::new(self.list(&parts[0])?), Box::new(self.list(&parts[1])?))
            }
            Kind::Braced(inside) => self.within(&inside.atoms, inside.end, Self::lone_factor)?,
        };
        Ok((base, exponent_of(first)?))
    }

    /// The inside of braces that take part in a product, a difference or a power.
    fn lone_factor(&mut self) -> Result<Expr, Fault> {
        let span = self.atoms.first().map_or(self.end, |atom| atom.span.start)..self.end;
        let tree = self.signed_factor()?;
        if self.atoms.is_empty() && !self.text[span.clone()].starts_with(['+', '-', '−', '–']) {
            return Ok(tree);
        }
        Err(Fault::new(span, "braces do not show in print, so this is ambiguous: use brackets"))
    }

    fn named(&mut self, spelling: &'a Spelling) -> Result<(Expr, Option<&'a List>), Fault> {
        let (written, rest) = self.atoms.split_at(spelling.atoms.len());
        self.atoms = rest;
        let last = written.len() - 1;
        let opening = written.iter().rfind(|atom| atom.char().and_then(closing).is_some());
        let opening = opening.unwrap_or(&written[last]);
        match &spelling.meaning {
            Meaning::Formula(formula) => {
                let exponent = written[last].sup.as_deref();
                Ok((formula.clone(), exponent.filter(|_| spelling.atoms[last].sup.is_none())))
            }
            Meaning::Function(name) => {
                let (argument, exponent) = self.bracketed(opening)?;
                Ok((Expr::Call(name.clone(), Box::new(argument)), exponent))
            }
            Meaning::Mixture(parts) => {
                let (argument, exponent) = self.bracketed(opening)?;
                Ok((mixed(parts, &argument, opening)?, exponent))
            }
        }
    }

    /// What follows `opening`, through its closing bracket.
    fn bracketed(&mut self, opening: &Atom) -> Result<(Expr, Option<&'a List>), Fault> {
        let Some(wanted) = opening.bare().and_then(closing) else {
            return Err(Fault::new(opening.span.clone(), "an opening bracket takes no script"));
        };
        let inside = self.terms()?;
        match self.atoms {
            [] => Err(Fault::new(opening.span.clone(), "this bracket is never closed")),
            [last, rest @ ..] if last.char() == Some(wanted) => {
                self.atoms = rest;
                Ok((inside, exponent_of(last)?))
            }
            _ => Err(self.expected(&format!("an operator or `{wanted}`"))),
        }
    }

    fn sum(&mut self, sign: &'a Atom) -> Result<Expr, Fault> {
        let malformed = || {
            let cause = r"a sum needs a letter and both limits, as in `\sum_{i=0}^{\infty}`";
            Fault::new(sign.span.clone(), cause)
        };
        let below = sign.sub.as_ref().ok_or_else(malformed)?;
        let [letter, relation, from @ ..] = &below.atoms[..] else { return Err(malformed()) };
        let wanted = if sign.sup.is_some() { '=' } else { '≥' };
        let index =
            letter.bare().filter(|c| c.is_ascii_alphabetic() && relation.bare() == Some(wanted));
        let index = index.ok_or_else(malformed)?;
        if self.indices.contains(&index) || self.spellings.at_start_of(&below.atoms[..1]).is_some()
        {
            let cause = format!("`{index}` already has a meaning: choose another index");
            return Err(Fault::new(letter.span.clone(), cause));
        }
        let from = self.within(from, below.end, Self::terms)?;
        let above = sign.sup.as_deref().filter(|above| !is_infinity(above));
        let to = above.map(|above| self.list(above)).transpose()?;
        self.indices.push(index);
        let body = self.factors()?;
        self.indices.pop();
        Ok(Expr::Sum(Box::new(Sum { index: index.to_string().into(), from, to, body })))
    }

    fn sign(&mut self) -> Option<Sign> {
        self.eat('+').then_some(Sign::Plus).or_else(|| self.eat('-').then_some(Sign::Minus))
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.atoms.first().is_some_and(|atom| atom.bare() == Some(wanted));
        self.atoms = &self.atoms[usize::from(found)..];
        found
    }

    #[cold]
    fn expected(&self, wanted: &str) -> Fault {
        let Some(found) = self.atoms.first() else {
            return Fault::new(
                self.end..self.end,
                format!("expected {wanted}, but nothing follows"),
            );
        };
        let hint = match found.char() {
            Some('=') => ": give one right-hand side alone",
            Some('∞') => ", which can only be the upper limit of a sum",
            _ => "",
        };
        let written = quoted(&self.text[found.span.clone()]);
        Fault::new(found.span.clone(), format!("expected {wanted}, found {written}{hint}"))
    }

    #[cold]
    fn unknown(&self, atoms: &[Atom]) -> Fault {
        let span = name_span(atoms);
        let name = &self.text[span.clone()];
        if matches!(name, "i" | "j" | "k" | "l" | "n") {
            let cause = format!("`{name}` is outside any sum over it: a sum ends at a `+` or `-`");
            return Fault::new(span, cause);
        }
        Fault::unknown(span, name, self.spellings.nearest(name).as_deref())
    }
}
