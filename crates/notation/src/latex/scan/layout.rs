//! The arguments of commands that only lay a formula out.

use super::Scanner;
use crate::error::Fault;
use crate::latex::commands::{Arguments, QUAD, length};

impl Scanner<'_> {
    /// What may follow `\\`. Square brackets that hold anything but a length are mathematics.
    pub(super) fn skip_row_spacing(&mut self) {
        self.at += usize::from(self.rest().starts_with('*'));
        self.skip_bracketed_length();
    }

    fn skip_bracketed_length(&mut self) {
        if self.peek() == Some('[')
            && let Some((_, after)) = length(&self.rest()[1..])
            && let Some(after) = after.trim_start().strip_prefix(']')
        {
            self.at = self.text.len() - after.len();
        }
    }

    /// The `[t]` and the width that may follow `\begin{…}`.
    pub(super) fn skip_placement(&mut self) {
        if ["[t]", "[b]", "[c]"].iter().any(|place| self.rest().starts_with(place)) {
            self.at += "[t]".len();
        }
        self.skip_bracketed_length();
    }

    /// The length after `\kern` or `\hskip`, and how far that may stretch and shrink.
    pub(super) fn kern(&mut self) -> Result<(), Fault> {
        self.peek();
        let (width, mut after) = length(self.rest())
            .ok_or_else(|| Fault::new(self.at..self.at, "expected a length, such as `2pt`"))?;
        for keyword in ["plus", "minus"] {
            if let Some(give) = after.trim_start().strip_prefix(keyword) {
                let cause = "expected a length, such as `2pt`";
                after = length(give).ok_or_else(|| Fault::new(self.at..self.at, cause))?.1;
            }
        }
        self.at = self.text.len() - after.len();
        self.widen(width);
        Ok(())
    }

    /// The argument of `\hspace`. A length that is not known counts as wide.
    pub(super) fn skip(&mut self) -> Result<(), Fault> {
        self.eat('*');
        let width = length(self.braced_verbatim()?).map_or(QUAD, |(width, _)| width);
        self.widen(width);
        Ok(())
    }

    pub(super) fn colour(&mut self, start: usize) -> Result<(), Fault> {
        self.skip_arguments(Arguments::Option)?;
        if self.braced_verbatim()?.trim().eq_ignore_ascii_case("white") {
            let cause = "what is white does not show in print, so it may or may not count";
            return Err(Fault::new(start..self.at, cause));
        }
        Ok(())
    }

    pub(super) fn skip_arguments(&mut self, arguments: Arguments) -> Result<(), Fault> {
        match arguments {
            Arguments::None => {}
            Arguments::Star => _ = self.eat('*'),
            Arguments::Option if self.eat('[') => {
                let after = self.rest().trim_start_matches(|c: char| c.is_ascii_alphanumeric());
                let Some(after) = after.strip_prefix(']') else {
                    let cause = "TeX takes this bracket for an option of the command before it";
                    return Err(Fault::new(self.at - 1..self.at, cause));
                };
                self.at = self.text.len() - after.len();
            }
            Arguments::Option => {}
            Arguments::Group => {
                self.eat('*');
                self.braced_verbatim()?;
            }
        }
        Ok(())
    }

    /// Without braces TeX would take one token, and the rest would be read as mathematics.
    fn braced_verbatim(&mut self) -> Result<&str, Fault> {
        if self.peek() != Some('{') {
            return Err(Fault::new(self.at..self.at, "expected an argument in `{}`"));
        }
        self.verbatim()
    }
}
