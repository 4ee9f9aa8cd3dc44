//! TOML in, formula trees out.

use std::collections::BTreeMap;
use std::ops::Range;

use femtocheck_model::Quantity;
use serde::Deserialize;
use toml::{Spanned, Value};

use super::{Claims, FORMAT_VERSION, MAX_ID_LENGTH, MAX_LINES, Stated, Step, Written};
use crate::error::{Error, clipped};
use crate::names::{lone_quantity, read_quantity};
use crate::notation::Notation;

#[derive(Deserialize)]
struct Versioned {
    version: Option<Spanned<Value>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RawFile {
    #[serde(rename = "version")]
    _version: Option<i64>,
    #[serde(default)]
    claim: Vec<Spanned<RawClaim>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a claim, under a header with double brackets: [[claim]]")]
struct RawClaim {
    id: Spanned<Value>,
    quantity: Spanned<String>,
    formula: Option<Spanned<String>>,
    latex: Option<Spanned<String>>,
    #[serde(default)]
    steps: Vec<Spanned<Value>>,
    #[serde(default)]
    definition: bool,
}

pub(super) fn read(text: &str) -> Result<Claims, Error> {
    Source { text, line_ends: text.match_indices('\n').map(|(at, _)| at).collect() }.claims()
}

struct Source<'a> {
    text: &'a str,
    line_ends: Vec<usize>,
}

impl<'a> Source<'a> {
    fn claims(&self) -> Result<Claims, Error> {
        // A newer file may have keys that are unknown here, so its version is looked at first.
        self.check_version(self.toml::<Versioned>()?)?;
        let raw = self.toml::<RawFile>()?.claim;
        if raw.is_empty() {
            return Err(Error::new("it holds no claim: each one starts with a line `[[claim]]`"));
        }
        if raw.iter().map(|claim| 1 + claim.get_ref().steps.len()).sum::<usize>() > MAX_LINES {
            return Err(Error::new(format!("it has more than the limit of {MAX_LINES} formulas")));
        }
        let mut first_lines = BTreeMap::new();
        let claims = raw.iter().map(|claim| {
            let line = self.line(claim.get_ref().id.span().start);
            let id = id(claim.get_ref().id.get_ref()).map_err(|error| error.at_line(line))?;
            let stated = match first_lines.insert(id.clone(), line) {
                Some(first) => {
                    Err(Error::new(format!("line {first} has this id too")).at_line(line))
                }
                None => self.claim(&id, claim),
            };
            stated.map_err(|error| error.in_claim(&id))
        });
        Ok(Claims { stated: Error::gather(claims)?, notes: Vec::new() })
    }

    fn check_version(&self, file: Versioned) -> Result<(), Error> {
        let Some(version) = file.version else { return Ok(()) };
        let cause = match version.get_ref().as_integer() {
            Some(1..=FORMAT_VERSION) => return Ok(()),
            Some(newer @ 1..) => format!(
                "the file has format version {newer}, and this femtocheck reads up to version \
                 {FORMAT_VERSION}: upgrade it"
            ),
            _ => format!(
                "the version must be a whole number with no quotes, such as {FORMAT_VERSION}"
            ),
        };
        Err(Error::new(cause).at_line(self.line(version.span().start)))
    }

    fn claim(&self, id: &str, raw: &Spanned<RawClaim>) -> Result<Stated, Error> {
        let refuse = |cause| Err(Error::new(cause).at_line(self.line(raw.span().start)));
        let RawClaim { quantity, formula, latex, steps, definition, .. } = raw.get_ref();
        let quantity = read_quantity(quantity.get_ref())
            .map_err(|error| error.at_line(self.line(quantity.span().start)))?;
        let (notation, text) = match (formula, latex) {
            (Some(text), None) => (Notation::Plain, text),
            (None, Some(text)) => (Notation::Latex, text),
            (Some(_), Some(_)) => return refuse("give either `formula` or `latex`, not both"),
            (None, None) => return refuse("the claim needs a `formula` or a `latex`"),
        };
        let last = self.formula(quantity, notation, text.get_ref(), text.span());
        let steps = steps.iter().map(|step| self.step(quantity, step, notation));
        let mut steps = Error::gather(steps.chain([last.map(Step::Formula)]))?;
        let Some(Step::Formula(formula)) = steps.pop() else { unreachable!("it was put last") };
        let (id, definition) = (id.to_owned(), *definition);
        Ok(Stated { id, quantity, definition, steps, formula, left: None })
    }

    fn step(
        &self,
        quantity: Quantity,
        step: &Spanned<Value>,
        of_claim: Notation,
    ) -> Result<Step, Error> {
        let read =
            |notation, text| self.formula(quantity, notation, text, step.span()).map(Step::Formula);
        let only_entry = step.get_ref().as_table().filter(|table| table.len() == 1);
        let entry = only_entry.and_then(|table| table.iter().next());
        match (step.get_ref(), entry.map(|(key, value)| (key.as_str(), value))) {
            (Value::String(text), _) if text.contains(['\\', '{']) => read(Notation::Latex, text),
            // Trying both notations is safe: a text that both accept has the same value in each.
            (Value::String(text), _) if of_claim == Notation::Latex => {
                read(Notation::Plain, text).or_else(|_| read(Notation::Latex, text))
            }
            (Value::String(text), _) | (_, Some(("formula", Value::String(text)))) => {
                read(Notation::Plain, text)
            }
            (_, Some(("latex", Value::String(text)))) => read(Notation::Latex, text),
            (_, Some(("unchecked", Value::String(reason)))) => Ok(Step::Unchecked(reason.clone())),
            _ => {
                let cause =
                    "a step is a formula in quotes, { latex = '…' } or { unchecked = 'why' }";
                Err(Error::new(cause).at_line(self.line(step.span().start)))
            }
        }
    }

    /// One line, which may start with the quantity and `=`.
    fn formula(
        &self,
        quantity: Quantity,
        notation: Notation,
        text: &str,
        span: Range<usize>,
    ) -> Result<Written, Error> {
        let written = self.text.get(span.clone()).unwrap_or_default();
        let line = self.line(span.start);
        let mut members =
            notation.read_equation(text).map_err(|error| match written.find(text) {
                Some(at) => Error::new(&error).at_line(self.line(span.start + at + error.offset())),
                None => Error::new(format!("{error}{}", quoting_hint(written))).at_line(line),
            })?;
        if members.len() > 1 && lone_quantity(&members[0]) == Some(quantity) {
            members.remove(0);
        }
        let Ok([tree]) = <[_; 1]>::try_from(members) else {
            let cause = format!(
                "a line is one formula, or `{quantity} =` and one formula: put earlier lines in \
                 `steps`"
            );
            return Err(Error::new(cause).at_line(line));
        };
        Ok(Written { tree, latex: (notation == Notation::Latex).then(|| text.to_owned()), line })
    }

    fn toml<T: Deserialize<'a>>(&self) -> Result<T, Error> {
        toml::from_str(self.text).map_err(|error| {
            let cause = clipped(error.message());
            let Some(span) = error.span() else { return Error::new(cause) };
            let line = self.line(span.start);
            let written = self.text.lines().nth(line - 1).unwrap_or_default();
            let (excerpt, hint) = (clipped(written.trim()), typing_hint(written));
            Error::new(format!("{cause}\n  {excerpt}{hint}")).at_line(line)
        })
    }

    fn line(&self, offset: usize) -> usize {
        1 + self.line_ends.partition_point(|end| *end < offset)
    }
}

fn id(value: &Value) -> Result<String, Error> {
    let id = match value {
        Value::String(text) => text.trim().to_owned(),
        Value::Integer(number) => number.to_string(),
        _ => String::new(),
    };
    if id.is_empty() || id.chars().count() > MAX_ID_LENGTH || id.contains(char::is_control) {
        let cause = format!("an id is one line of text, of 1 to {MAX_ID_LENGTH} characters");
        return Err(Error::new(cause));
    }
    Ok(id)
}

/// The usual slips of typing and pasting, some of which are hard to see.
fn typing_hint(written: &str) -> &'static str {
    if written.contains(['“', '”', '‘', '’']) {
        "\nThis line has curly quotes: use straight ones."
    } else if written.contains(|c: char| c.is_whitespace() && !c.is_ascii()) {
        "\nThis line has a no-break or other special space: use an ordinary one."
    } else if written.trim() == "[claim]" {
        "\nA claim's header has double brackets: [[claim]]."
    } else if written.starts_with("```") {
        "\nThis line is Markdown: remove it."
    } else {
        quoting_hint(written)
    }
}

/// In double quotes TOML reads `\frac` as a form feed and `rac`.
fn quoting_hint(written: &str) -> &'static str {
    let is_escaped = written.split_once('"').is_some_and(|(_, after)| after.contains('\\'));
    if is_escaped {
        "\nIn double quotes a backslash is an escape: put LaTeX in single quotes."
    } else {
        ""
    }
}
