//! Takes a column's name apart into words and a unit.

use unicode_normalization::UnicodeNormalization;

use crate::options::Unit;

/// Text without what people vary unawares: case, spacing, width and the coding of accents.
pub(crate) fn folded(text: &[u8]) -> String {
    if text.iter().all(u8::is_ascii_graphic) {
        return String::from_utf8_lossy(text).to_ascii_lowercase();
    }
    let text = String::from_utf8_lossy(text).nfkc().collect::<String>().to_lowercase();
    let text = text.replace(['\u{feff}', '\u{200b}'], "");
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The column, counted from 0, that the user means by a number counted from 1.
pub(crate) fn position(typed: &str) -> Option<usize> {
    // A larger number is more likely a name, such as a year.
    const LAST: usize = 999;
    typed.trim().parse::<usize>().ok().filter(|&number| number <= LAST)?.checked_sub(1)
}

// The names of columns that can have a unit, without punctuation, in ranks from the surest down.
pub(crate) const TIME_NAMES: [&str; 2] = [
    "time timestamp datetime t ts epoch epochtime unixtime unixtimestamp utc timeutc utctime \
         timestamputc localtime timeofday clock",
    "elapsed elapsedtime start starttime entry entrytime enter begin seconds date \
         measuredat recordedat loggedat startedat connectedat arrival",
];
pub(crate) const DURATION_NAMES: [&str; 2] = [
    "duration dur dwell dwelltime stay staytime stayduration visitduration residence \
         residencetime sojourn sojourntime",
    "length staylength visitlength timespent timeincell timeinlayer",
];
pub(crate) const SESSION_NAMES: [&str; 2] =
    ["duration sessionduration sessionlength callduration holdingtime", "length dur seconds"];

const STARTS: [&str; 4] = ["start", "begin", "entry", "enter"];
const OTHER_PAIRS: [(&str, &str); 4] = [
    ("connect", "disconnect"),
    ("attach", "detach"),
    ("assoc", "disassoc"),
    ("arrival", "departure"),
];

/// A column's name, taken apart.
#[derive(Clone)]
pub(crate) struct Name {
    pub written: String,
    pub words: Vec<String>,
    /// The words run together, without the unit or anything in brackets.
    pub stem: String,
    pub unit: Option<Unit>,
}

impl Name {
    pub fn new(cell: &[u8]) -> Self {
        let written = String::from_utf8_lossy(cell).into_owned();
        let lower = folded(cell);
        let words = words_of(&written);
        let mut stem = words_of(written.split(['(', '[']).next().unwrap_or_default());
        let mut unit = words.last().and_then(|word| Unit::named(word.as_bytes()));
        if stem.len() > 1 && stem.last().is_some_and(|word| Unit::named(word.as_bytes()).is_some())
        {
            stem.pop();
            stem.pop_if(|word| word == "in");
        }
        let mut stem = stem.concat();
        if let (None, Some((known, suffix))) = (unit, glued_unit(&stem)) {
            (stem, unit) = (known.to_owned(), Some(suffix));
        }
        match (lower.contains("h:mm"), lower.contains("m:ss")) {
            (true, false) => unit = Some(Unit::Hours),
            (false, true) => unit = Some(Unit::Minutes),
            _ => {}
        }
        Self { written, words, stem, unit }
    }

    pub fn has_word(&self, word: &str) -> bool {
        self.words.iter().any(|own| own == word)
    }

    /// Whether this reads like part of a title, such as `Export time 10:30`.
    pub fn is_prose(&self) -> bool {
        let is_figure = |word: &String| word.len() > 1 && word.bytes().all(|b| b.is_ascii_digit());
        self.words.len() > 5 || self.words.iter().any(is_figure)
    }

    /// Whether the name is one such as `start_time`.
    pub fn is_start(&self) -> bool {
        STARTS.iter().any(|start| self.stem.contains(start))
    }

    /// Whether the two are a pair such as `start_time` and `end_time`.
    pub fn is_ended_by(&self, other: &Self) -> bool {
        let (own, other) = (self.words.concat(), other.words.concat());
        let starts = STARTS.into_iter();
        let ends = ["end", "stop", "finish", "exit", "leave"];
        let pairs = starts.flat_map(|start| ends.map(|end| (start, end))).chain(OTHER_PAIRS);
        pairs.filter(|(start, _)| own.contains(start)).any(|(a, b)| own.replace(a, b) == other)
    }

    /// How well the name matches what the user typed: 0 is best.
    pub fn rank_as(&self, typed: &str) -> Option<usize> {
        let bare = words_of(typed).concat();
        let matches = [
            self.written == typed,
            folded(self.written.as_bytes()) == folded(typed.as_bytes()),
            !bare.is_empty() && self.words.concat() == bare,
            !bare.is_empty() && self.stem == bare,
            // The last part of a nested key, such as `cell.type`.
            self.written.rsplit_once('.').is_some_and(|(_, last)| last == typed)
                && position(typed).is_none(),
        ];
        matches.iter().position(|&matched| matched)
    }
}

/// Splits at punctuation and inside `camelCase`.
fn words_of(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in name.nfkc() {
        if c.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(if c.is_alphanumeric() { c } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// Takes `durationms` apart. One letter is too little to go by.
fn glued_unit(stem: &str) -> Option<(&'static str, Unit)> {
    let known = [TIME_NAMES, DURATION_NAMES, SESSION_NAMES].into_iter().flatten();
    known.flat_map(|list| list.split(' ')).filter(|name| name.len() > 2).find_map(|name| {
        let suffix = stem.strip_prefix(name).filter(|suffix| suffix.len() > 1)?;
        Some((name, Unit::named(suffix.as_bytes())?))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::roles::DURATION;

    #[test]
    fn a_unit_in_the_name_is_found_however_it_is_attached() {
        for name in ["duration_ms", "Duration (ms)", "durationMs", "DURATIONMS", "duration in ms"] {
            let name = Name::new(name.as_bytes());
            assert_eq!((DURATION.rank(&name), name.unit), (Some(0), Some(Unit::Milliseconds)));
        }
        assert_eq!(Name::new(b"Stay [mm:ss]").unit, Some(Unit::Minutes));
        for name in ["status", "items", "duration (hh:mm:ss)", "timestamps"] {
            assert_eq!(Name::new(name.as_bytes()).unit, None, "{name}");
        }
    }
}
