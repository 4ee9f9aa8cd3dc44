//! Scripts, primes, and the arguments of commands.

use super::{Scanner, Space, brackets};
use crate::MAX_DEPTH;
use crate::error::Fault;
use crate::latex::atom::{Atom, Kind, List};
use crate::latex::letters::canonical;
use crate::limits::too_deep;

impl Scanner<'_> {
    /// Scans a `^`, a `_` or a prime onto `base`.
    pub(super) fn script(&mut self, base: Option<&mut Atom>) -> Result<(), Fault> {
        let start = self.at;
        let sign = self.token().chars().map(canonical).next();
        let span = start..self.at;
        let is_detached = self.space.row.is_some() || self.space.width > 0;
        let Some(base) = base.filter(|_| !is_detached) else {
            return Err(Fault::new(span, "this script follows nothing"));
        };
        let follows_empty_group = self.text[..start].trim_end().ends_with("{}");
        let twice =
            || Fault::new(span.clone(), "a second script of one kind is ambiguous: add brackets");
        let mut script = if sign == Some('′') {
            List::new(vec![Atom::new(Kind::Char('′'), span.clone())], self.at)
        } else {
            self.last_argument()?
        };
        if sign == Some('_') {
            if base.sub.replace(Box::new(script)).is_some() {
                return Err(twice());
            }
            base.base_end = None;
        } else {
            let primes = take_primes(&mut script).ok_or_else(twice)?;
            base.primes = base.primes.checked_add(primes).ok_or_else(twice)?;
            match &mut base.sup {
                // `f^*{}'` and `f^*{}^{(2)}` are derivatives of f^*.
                Some(sup) if is_star(&sup.atoms) && script.atoms.iter().all(is_order) => {
                    sup.atoms.append(&mut script.atoms);
                    sup.height = sup.height.max(script.height);
                }
                Some(_) => return Err(twice()),
                None if script.atoms.is_empty() && primes > 0 => {}
                None => {
                    base.base_end = u32::try_from(base.span.end).ok();
                    base.sup = Some(Box::new(script));
                }
            }
        }
        base.span.end = self.at;
        if follows_empty_group && self.rest().starts_with(|c: char| c.is_ascii_uppercase()) {
            let cause = "this script could belong to what precedes it, or to what follows";
            return Err(Fault::new(start..self.at, cause));
        }
        Ok(())
    }

    /// An argument after which a digit would be misread: TeX sets `2^10` as 2¹·0.
    pub(super) fn last_argument(&mut self) -> Result<List, Fault> {
        let is_digit = self.peek().is_some_and(|c| c.is_ascii_digit());
        let argument = self.argument()?;
        if is_digit && self.at_number() {
            let rest = self.rest().trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
            let cause = "without braces TeX takes one digit only: put the whole number in `{}`";
            return Err(Fault::new(self.at - 1..self.text.len() - rest.len(), cause));
        }
        Ok(argument)
    }

    /// A group, or else one token.
    pub(super) fn argument(&mut self) -> Result<List, Fault> {
        let mut atoms = Vec::new();
        let (next, start) = (self.peek(), self.at);
        (self.space, self.is_in_word) = (Space::default(), false);
        match next {
            Some('{') => self.group(&mut atoms)?,
            Some(digit @ '0'..='9') => {
                self.at += 1;
                self.push(&mut atoms, Kind::Number(u64::from(digit as u8 - b'0').into()), start);
            }
            None | Some('}' | '^' | '_' | '&' | '$') => {}
            Some('\\') if self.depth > MAX_DEPTH => return Err(too_deep(start)),
            Some('\\') => {
                let command = self.command()?;
                self.depth += 1;
                self.simple_command(command, start, &mut atoms)?;
                self.depth -= 1;
            }
            Some(_) => self.character(&mut atoms),
        }
        if atoms.is_empty() && next != Some('{') {
            return Err(Fault::new(start..self.at, "expected an argument in `{}`"));
        }
        (self.space, self.is_in_word) = (Space::default(), false);
        brackets::paired(atoms, self.at - usize::from(next == Some('{')))
    }
}

fn is_star(atoms: &[Atom]) -> bool {
    matches!(atoms, [only] if only.bare() == Some('*'))
}

fn is_order(atom: &Atom) -> bool {
    atom.opening() == Some('(')
}

/// Removes the primes that a superscript starts with, or that follow its star, and counts them.
fn take_primes(script: &mut List) -> Option<u8> {
    let atoms = &mut script.atoms;
    let starred = usize::from(atoms.first().is_some_and(|first| first.char() == Some('*')));
    let count = atoms[starred..].iter().take_while(|atom| atom.bare() == Some('′')).count();
    atoms.drain(starred..starred + count);
    let on_star = atoms[..starred].first_mut().map_or(0, |star| std::mem::take(&mut star.primes));
    u8::try_from(count).ok()?.checked_add(on_star)
}
