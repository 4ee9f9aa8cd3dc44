//! Turns one line of JSON Lines into named cells.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::error::Fault;
use crate::table::row::Row;

/// Keys such as `cell.type` are followed no further than this, which also bounds the recursion.
const LONGEST_PATH: usize = 256;

/// An object's members, in order and as they are written. Parsed as a number, an identifier of
/// 20 digits would be rounded, and version 1.10 would become 1.1.
struct Members<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

/// Visits the text of each value that is not an object, under a key such as `cell.type`.
pub(super) fn for_each_cell(row: &Row, visit: &mut dyn FnMut(&str, &str)) -> Result<(), Fault> {
    let mut read = |text: &[u8]| descend(text, &mut String::new(), visit);
    read(&row.text).or_else(|_| read(&without_non_numbers(&row.text))).map_err(|error| {
        let fault = if error.is_eof() { "is cut short" } else { "cannot be read" };
        // serde_json's column counts bytes.
        let before = &row.text[..error.column().min(row.text.len())];
        let cause = format!(
            "each line of JSON Lines must be one object, and this one {fault} at character {}",
            String::from_utf8_lossy(before).chars().count()
        );
        Fault::at(row.line, cause)
    })
}

fn descend(
    object: &[u8],
    path: &mut String,
    visit: &mut dyn FnMut(&str, &str),
) -> serde_json::Result<()> {
    let parent = path.len();
    for (key, value) in serde_json::from_slice::<Members>(object)?.0 {
        path.push_str(&text_of(key));
        match value.get().as_bytes() {
            _ if path.len() > LONGEST_PATH => {}
            inner @ [b'{', ..] => {
                path.push('.');
                descend(inner, path, visit)?;
            }
            b"null" | [b'[', ..] => visit(path, ""),
            _ => visit(path, &text_of(value)),
        }
        path.truncate(parent);
    }
    Ok(())
}

/// A string without its quotes and escapes, or any other value as it is written. A string with
/// half a surrogate pair, which is how Python writes a stray byte, keeps its escapes.
fn text_of(value: &RawValue) -> Cow<'_, str> {
    let written = value.get();
    match written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) if inside.contains('\\') => {
            serde_json::from_str(written).map_or(inside.into(), Cow::Owned)
        }
        inside => inside.unwrap_or(written).into(),
    }
}

/// Python writes `NaN` and `Infinity`, which are not JSON. Each becomes `""`, padded to keep
/// the places that errors name.
fn without_non_numbers(text: &[u8]) -> Vec<u8> {
    let (mut text, mut at, mut is_quoted) = (text.to_vec(), 0, false);
    while at < text.len() {
        let mut words = ["NaN", "Infinity", "-Infinity"].into_iter();
        if let Some(word) = words.find(|word| !is_quoted && text[at..].starts_with(word.as_bytes()))
        {
            text[at..at + word.len()].fill(b' ');
            text[at..at + 2].fill(b'"');
        }
        is_quoted ^= text[at] == b'"';
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    text
}
