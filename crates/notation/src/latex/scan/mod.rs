//! Turns source into atoms, as TeX would, and drops what only changes the look.

mod layout;

use super::atom::{Atom, Kind, List, has_open_sign, push_char};
use super::commands::{self, Command};
use crate::error::{Fault, quoted};
use crate::limits::too_deep;
use crate::{MAX_DEPTH, Number, nearest};

pub(super) fn scan(text: &str) -> Result<List, Fault> {
    let mut scanner = Scanner { text, at: 0, depth: 0 };
    let mut atoms = Vec::new();
    scanner.until_brace(&mut atoms)?;
    match scanner.peek() {
        None => Ok(List { atoms, end: text.trim_end().len() }),
        Some(_) => Err(Fault::new(scanner.at..scanner.at + 1, "this `}` closes no brace")),
    }
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
}

impl<'a> Scanner<'a> {
    /// Scans to the next unmatched `}`, or the end. Tells whether it met a change of font.
    fn until_brace(&mut self, atoms: &mut Vec<Atom>) -> Result<bool, Fault> {
        let first = atoms.len();
        let (mut bar, mut is_text) = (None, false);
        while let Some(c) = self.peek().filter(|c| *c != '}') {
            let start = self.at;
            match c {
                '^' | '_' => self.script(c, atoms[first..].last_mut())?,
                '{' => self.braces(atoms, false)?,
                '0'..='9' | '.' if self.at_number() => atoms.push(self.number()?),
                _ => match self.token(atoms)? {
                    Some(Command::Over | Command::Choose) if bar.is_some() => {
                        return Err(Fault::new(
                            start..self.at,
                            "two bars in one group are ambiguous",
                        ));
                    }
                    Some(command @ (Command::Over | Command::Choose)) => {
                        bar = Some((command, atoms.len(), start));
                    }
                    Some(Command::FontSwitch) => is_text = true,
                    _ => {}
                },
            }
        }
        if let Some((command, middle, at)) = bar {
            let below = List { atoms: atoms.split_off(middle), end: self.at };
            let parts = Box::new([List { atoms: atoms.split_off(first), end: at }, below]);
            let kind = if command == Command::Over { Kind::Fraction } else { Kind::Binom };
            atoms.push(Atom::new(kind(parts), at..self.at));
        }
        Ok(is_text)
    }

    /// Scans `{…}` onto `atoms`. The braces are kept only where dropping them could mislead.
    fn braces(&mut self, atoms: &mut Vec<Atom>, is_text: bool) -> Result<(), Fault> {
        let (start, first) = (self.at, atoms.len());
        let is_text = self.group(atoms)? || is_text;
        let end = self.at;
        let takes_script = match (self.peek(), &atoms[first..]) {
            (Some('^'), [only]) => only.sup.is_some(),
            (Some('^' | '_'), [_, _, ..]) => true,
            _ => false,
        };
        // `a{-}b` only tightens the spacing.
        let has_terms = atoms.len() > first + 1 && has_open_sign(&atoms[first..]);
        if takes_script || (has_terms && !is_text) {
            let inside = List { atoms: atoms.split_off(first), end: end - 1 };
            atoms.push(Atom::new(Kind::Braced(Box::new(inside)), start..end));
        }
        Ok(())
    }

    fn group(&mut self, atoms: &mut Vec<Atom>) -> Result<bool, Fault> {
        let opening = self.at..self.at + 1;
        self.at += 1;
        let is_text = self.deeper(|scanner| scanner.until_brace(atoms))?;
        if self.peek().is_none() {
            return Err(Fault::new(opening, "this `{` is never closed"));
        }
        self.at += 1;
        Ok(is_text)
    }

    fn deeper<T>(&mut self, scan: impl FnOnce(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        if self.depth >= MAX_DEPTH {
            return Err(too_deep(self.at));
        }
        self.depth += 1;
        let scanned = scan(self);
        self.depth -= 1;
        scanned
    }

    fn script(&mut self, sign: char, base: Option<&mut Atom>) -> Result<(), Fault> {
        let span = self.at..self.at + 1;
        self.at += 1;
        let base = base.ok_or_else(|| Fault::new(span.clone(), "this script follows nothing"))?;
        let slot = if sign == '^' { &mut base.sup } else { &mut base.sub };
        if slot.is_some() {
            return Err(Fault::new(span, "a second script of one kind is ambiguous: add brackets"));
        }
        *slot = Some(Box::new(self.last_argument()?));
        base.span.end = self.at;
        Ok(())
    }

    /// An argument after which a digit would be misread: TeX sets `2^10` as 2¹·0.
    fn last_argument(&mut self) -> Result<List, Fault> {
        let is_digit = self.peek().is_some_and(|c| c.is_ascii_digit());
        let argument = self.argument()?;
        if is_digit && self.at_number() {
            let cause = "without braces TeX takes one digit only: put the whole number in `{}`";
            return Err(Fault::new(self.at - 1..self.at + 1, cause));
        }
        Ok(argument)
    }

    /// A group, or else one token.
    fn argument(&mut self) -> Result<List, Fault> {
        let mut atoms = Vec::new();
        let (next, start) = (self.peek(), self.at);
        match next {
            Some('{') => {
                self.group(&mut atoms)?;
                return Ok(List { atoms, end: self.at - 1 });
            }
            Some(digit @ '0'..='9') => {
                self.at += 1;
                let value = u64::from(digit as u8 - b'0');
                atoms.push(Atom::new(Kind::Number(value.into()), start..self.at));
            }
            None | Some('}' | '^' | '_') => {}
            Some(_) => _ = self.deeper(|scanner| scanner.token(&mut atoms))?,
        }
        if atoms.is_empty() {
            return Err(Fault::new(start..self.at, "expected an argument in `{}`"));
        }
        Ok(List { atoms, end: self.at })
    }

    fn at_number(&self) -> bool {
        let rest = &self.text[self.at..];
        rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit())
    }

    fn number(&mut self) -> Result<Atom, Fault> {
        let start = self.at;
        let (mut number, mut end) = Number::read(self.text, start)?;
        if self.text[..end].ends_with('.') {
            // That full stop ends the sentence.
            (number, end) = Number::read(&self.text[..end - 1], start)?;
        }
        if self.text[end..].starts_with('%') {
            let cause =
                "`%` starts a comment, but here it may mean per cent: put a space before it";
            return Err(Fault::new(end..end + 1, cause));
        }
        self.at = end;
        Ok(Atom::new(Kind::Number(number), start..end))
    }

    /// Scans one character or command onto `atoms`, and returns the command.
    fn token(&mut self, atoms: &mut Vec<Atom>) -> Result<Option<Command>, Fault> {
        let (Some(c), start) = (self.peek(), self.at) else { return Ok(None) };
        self.at += c.len_utf8();
        if c != '\\' {
            if !matches!(c, '&' | '~' | '$') {
                push_char(atoms, commands::canonical(c), start..self.at);
            }
            return Ok(None);
        }
        let name = self.command_name();
        let span = start..self.at;
        let command = commands::command(name).ok_or_else(|| unknown_command(name, start))?;
        match command {
            Command::Text(text) => text.chars().for_each(|c| push_char(atoms, c, span.clone())),
            Command::Fraction | Command::Binom => {
                let parts = Box::new([self.argument()?, self.last_argument()?]);
                let kind = if command == Command::Binom { Kind::Binom } else { Kind::Fraction };
                atoms.push(Atom::new(kind(parts), start..self.at));
            }
            Command::Font | Command::FontSwitch if self.peek() == Some('{') => {
                self.braces(atoms, true)?
            }
            Command::Font => atoms.append(&mut self.argument()?.atoms),
            Command::Size => _ = self.eat('.'),
            Command::LineBreak => self.skip_line_spacing(),
            Command::WideSpace => self.refuse_equation_number()?,
            Command::Kern => self.skip_length()?,
            Command::Environment => self.environment(name == "begin")?,
            Command::DebrisWithArgument => {
                self.eat('*');
                self.verbatim()?;
            }
            Command::Over | Command::Choose | Command::FontSwitch | Command::Debris => {}
        }
        Ok(Some(command))
    }

    fn command_name(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let length = letters.max(rest.chars().next().map_or(0, char::len_utf8));
        self.at += length;
        &rest[..length]
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        self.at += usize::from(found);
        found
    }

    /// The next character after spaces and comments.
    fn peek(&mut self) -> Option<char> {
        let mut rest = self.text[self.at..].trim_start();
        while rest.starts_with('%') {
            rest = rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
        }
        self.at = self.text.len() - rest.len();
        rest.chars().next()
    }
}

#[cold]
fn unknown_command(name: &str, start: usize) -> Fault {
    let hint = nearest(name, commands::common_commands())
        .filter(|best| strsim::osa_distance(name, best) <= 1 + name.len() / 6)
        .map(|best| format!(r": did you mean `\{best}`?"));
    let command = quoted(&format!(r"\{name}"));
    let cause =
        format!("the command {command} is outside the notation{}", hint.unwrap_or_default());
    Fault::new(start..start + 1 + name.len(), cause)
}
