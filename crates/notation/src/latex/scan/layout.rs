//! Skips the arguments of commands that only lay a formula out.

use super::Scanner;
use crate::error::{Fault, quoted};
use crate::latex::commands;

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// What may follow `\\`. Square brackets that hold anything but a length are mathematics.
    pub(super) fn skip_line_spacing(&mut self) {
        self.at += usize::from(self.rest().starts_with('*'));
        if self.peek() == Some('[')
            && let Some(after) = commands::after_length(&self.rest()[1..])
            && let Some(after) = after.trim_start().strip_prefix(']')
        {
            self.at = self.text.len() - after.len();
        }
    }

    pub(super) fn skip_length(&mut self) -> Result<(), Fault> {
        let after = commands::after_length(self.rest())
            .ok_or_else(|| Fault::new(self.at..self.at, "expected a length, such as `2pt`"))?;
        self.at = self.text.len() - after.len();
        Ok(())
    }

    /// `\quad (22)` would otherwise multiply by 22.
    pub(super) fn refuse_equation_number(&mut self) -> Result<(), Fault> {
        self.peek();
        let fonts = [r"\text{", r"\mathrm{", r"\mbox{", ""];
        let number =
            fonts.iter().find_map(|font| self.rest().strip_prefix(font)?.strip_prefix('('));
        let after =
            number.map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.'));
        match after {
            Some(after) if after.starts_with(')') => {
                let cause =
                    r"this could be an equation's number: drop it, or put `\cdot` before it";
                Err(Fault::new(self.at..self.text.len() - after.len() + 1, cause))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn environment(&mut self, begins: bool) -> Result<(), Fault> {
        let start = self.at;
        let name = self.verbatim()?;
        if begins && ["[t]", "[b]", "[c]"].iter().any(|place| self.rest().starts_with(place)) {
            self.at += "[t]".len();
        }
        match commands::layout_environment(name) {
            Some(true) if begins => self.verbatim().map(|_| ()),
            Some(_) => Ok(()),
            None => {
                let cause = format!("the environment {} is outside the notation", quoted(name));
                Err(Fault::new(start..self.at, cause))
            }
        }
    }

    /// The text of an argument that is not mathematics.
    pub(super) fn verbatim(&mut self) -> Result<&'a str, Fault> {
        if !self.eat('{') {
            return Err(Fault::new(self.at..self.at, "expected an argument in `{}`"));
        }
        let (start, mut open) = (self.at, 1);
        let length = self.text[start..].bytes().position(|byte| {
            open += i32::from(byte == b'{') - i32::from(byte == b'}');
            open == 0
        });
        let end = start + length.ok_or(Fault::new(start - 1..start, "this `{` is never closed"))?;
        self.at = end + 1;
        Ok(&self.text[start..end])
    }
}
