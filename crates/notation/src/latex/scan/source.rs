//! Steps through the source, past spaces and comments.

use super::Scanner;
use crate::error::{Fault, quoted};
use crate::latex::commands::{self, Command};
use crate::latex::letters::Font;
use crate::nearest;

impl<'a> Scanner<'a> {
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The next character after spaces and comments.
    pub(super) fn peek(&mut self) -> Option<char> {
        let mut rest = self.rest().trim_start();
        if self.font == Font::Text && rest.len() < self.rest().len() {
            self.widen(commands::QUAD / 3);
        }
        while rest.starts_with('%') {
            rest = rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
        }
        self.at = self.text.len() - rest.len();
        rest.chars().next()
    }

    pub(super) fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        self.at += if found { wanted.len_utf8() } else { 0 };
        found
    }

    pub(super) fn at_number(&self) -> bool {
        let rest = self.rest();
        rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit())
    }

    /// Steps over one character or command, and returns its source.
    pub(super) fn token(&mut self) -> &'a str {
        let first = self.peek().map_or(0, char::len_utf8);
        let rest = self.rest();
        let name = rest.strip_prefix('\\').map_or(0, |name| {
            let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
            letters.max(name.chars().next().map_or(0, char::len_utf8))
        });
        self.at += first + name;
        &rest[..first + name]
    }

    /// Steps over the command that starts here.
    pub(super) fn command(&mut self) -> Result<Command, Fault> {
        let start = self.at;
        let name = &self.token()[1..];
        commands::command(name).ok_or_else(|| unknown_command(name, start))
    }

    /// Steps over an argument that is not mathematics, and returns it without its braces.
    pub(super) fn verbatim(&mut self) -> Result<&'a str, Fault> {
        let (first, start) = (self.token(), self.at);
        match first {
            "" | "}" => Err(Fault::new(start - first.len()..start, "expected an argument in `{}`")),
            "{" => {
                let (mut open, space) = (1_usize, self.space);
                while open > 0 {
                    match self.token() {
                        "" => return Err(Fault::new(start - 1..start, "this `{` is never closed")),
                        "{" => open += 1,
                        "}" => open -= 1,
                        _ => {}
                    }
                }
                self.space = space;
                Ok(&self.text[start..self.at - 1])
            }
            _ => Ok(first),
        }
    }
}

#[cold]
fn unknown_command(name: &str, start: usize) -> Fault {
    let hint = nearest(name, commands::common_commands())
        .filter(|best| name.len() > 3 && strsim::osa_distance(name, best) <= 1 + name.len() / 6)
        .map(|best| format!(r": did you mean `\{best}`?"));
    let command = quoted(&format!(r"\{name}"));
    let cause =
        format!("the command {command} is outside the notation{}", hint.unwrap_or_default());
    Fault::new(start..start + 1 + name.len(), cause)
}
