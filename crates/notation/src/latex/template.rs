//! The one way in which each of a manuscript's names is spelt.

use super::atom::{Atom, Gap, Kind, List};
use super::letters::{Accent, Font, command_for};
use super::scan::{Dialect, scan};
use super::shapes::word_length;
use crate::error::Fault;
use crate::{Name, SyntaxError};

/// The same name for all the ways of typing what TeX would set alike.
///
/// ```
/// use femtocheck_notation::canonical_name;
///
/// assert_eq!(&*canonical_name(r"{\widehat f}^\ast_m")?, r"\hat{f}_{m}^{*}");
/// # Ok::<(), femtocheck_notation::SyntaxError>(())
/// ```
///
/// # Errors
/// `latex` is empty, or has a command that the reader does not know, or unbalanced brackets.
pub fn canonical_name(latex: &str) -> Result<Name, SyntaxError> {
    let scanned = scan(latex, Dialect { is_open: true, has_increments: true });
    let atoms = scanned.map_err(|fault| fault.located_in(latex))?.list.atoms;
    if atoms.is_empty() {
        return Err(Fault::new(0..0, "the name is empty").located_in(latex));
    }
    Ok(spelt(&atoms).into())
}

pub(super) fn spelt(atoms: &[Atom]) -> String {
    let mut template = Template::default();
    template.atoms(atoms);
    template.text
}

/// LaTeX in which `#` stands for each argument.
#[derive(Default)]
pub(super) struct Template<'a> {
    pub text: String,
    /// Where to collect the italic letters, if each is to be an argument.
    pub letters: Option<Vec<&'a Atom>>,
}

impl<'a> Template<'a> {
    pub fn push(&mut self, text: &str) {
        let command = self.text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let ends_in_command = command.len() < self.text.len() && command.ends_with('\\');
        if ends_in_command && text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '#') {
            self.text.push(' ');
        }
        self.text.push_str(text);
    }

    pub fn character(&mut self, c: char) {
        match command_for(c) {
            Some(name) => self.push(&format!(r"\{name}")),
            None => self.push(c.encode_utf8(&mut [0; 4])),
        }
    }

    pub fn atoms(&mut self, mut atoms: &'a [Atom]) {
        while !atoms.is_empty() {
            let (word, rest) = atoms.split_at(word_length(atoms));
            let last = &word[word.len() - 1];
            match &mut self.letters {
                Some(letters) if last.is_letter() && last.font == Font::Math => {
                    letters.push(last);
                    self.push("#");
                }
                _ => {
                    self.nucleus(word);
                    self.script("_", last.sub.as_deref());
                    self.primes(last);
                    self.script("^", last.sup.as_deref());
                }
            }
            atoms = rest;
        }
    }

    pub fn primes(&mut self, atom: &Atom) {
        self.push(&"'".repeat(atom.primes.into()));
    }

    pub fn script(&mut self, sign: &str, script: Option<&'a List>) {
        if let Some(script) = script {
            self.push(sign);
            self.group(script);
        }
    }

    fn group(&mut self, list: &'a List) {
        self.push("{");
        self.atoms(&list.atoms);
        self.push("}");
    }

    /// A word or one atom, without its scripts.
    pub fn nucleus(&mut self, word: &'a [Atom]) {
        let first = &word[0];
        let is_prose =
            word[1..].iter().any(|it| it.gap >= Gap::Thin || !(it.is_letter() || it.is_number()));
        let font = match first.font {
            _ if is_prose => r"\text",
            Font::Italic if word.len() > 1 => r"\mathit",
            Font::Upright | Font::Text if first.is_number() => "",
            font if first.is_letter() || first.is_number() => font.command(),
            _ => "",
        };
        let accent = first.accent.map_or("", Accent::command);
        let is_prefix = first.accent == Some(Accent::Increment);
        self.push(if is_prefix { accent } else { "" });
        let wrappers = [if is_prefix { "" } else { accent }, font];
        let wrappers = wrappers.iter().filter(|command| !command.is_empty());
        wrappers.clone().for_each(|command| self.push(&format!("{command}{{")));
        for (position, atom) in word.iter().enumerate() {
            self.push(if position > 0 && atom.gap >= Gap::Thin { " " } else { "" });
            self.kind(&atom.kind);
        }
        wrappers.for_each(|_| self.push("}"));
    }

    fn kind(&mut self, kind: &'a Kind) {
        let (command, parts) = match kind {
            Kind::Char(c) => return self.character(*c),
            Kind::Number(number) => return self.push(&number.to_string()),
            Kind::Braced(inside) => return self.group(inside),
            Kind::Accented(inside) => return self.atoms(&inside.atoms),
            Kind::Fenced(open, inside, close) => {
                self.character(*open);
                self.atoms(&inside.atoms);
                return self.character(*close);
            }
            Kind::Root(parts) if parts[1].atoms.is_empty() => {
                self.push(r"\sqrt");
                return self.group(&parts[0]);
            }
            Kind::Root(parts) => {
                self.push(r"\sqrt[");
                self.atoms(&parts[1].atoms);
                self.push("]");
                return self.group(&parts[0]);
            }
            Kind::Fraction(parts) => (r"\frac", parts),
            Kind::Binom(parts) => (r"\binom", parts),
            Kind::Stack(parts) => (r"\genfrac{}{}{0pt}{}", parts),
        };
        self.push(command);
        parts.iter().for_each(|part| self.group(part));
    }
}
