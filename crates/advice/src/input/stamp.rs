//! Reads dates and times of day.

use jiff::civil::Date;

use super::options::{DateOrder, Unit};
use super::readings::Problem::{self, Unreadable};
use crate::micros::{DAY, Micros, SECOND};

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// A time of day or an elapsed time, less its offset from UTC if it has one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct TimeOfDay {
    pub micros: Micros,
    pub zoned: bool,
}

/// Reads the date that `text` starts with. Returns its midnight, counted from 1970, and the rest.
pub(super) fn date(text: &[u8], order: Option<DateOrder>) -> Result<(Micros, &[u8]), Problem> {
    let mut cursor = Cursor(text);
    if cursor.name_in(&WEEKDAYS).is_some() {
        cursor.skip(b", .");
    }
    let (year, month, day) = match cursor.date_part()? {
        Part::Digits(packed, 8) => (packed / 10_000, packed / 100 % 100, packed % 100),
        Part::Digits(_, 14) => {
            let packed = Cursor(&text[..8]).digits().ok_or(Unreadable)?.0;
            cursor = Cursor(&text[8..]);
            (packed / 10_000, packed / 100 % 100, packed % 100)
        }
        first => in_order([first, cursor.next_date_part()?, cursor.next_date_part()?], order)?,
    };
    let civil =
        || Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok();
    let since_1970 = civil().ok_or(Unreadable)?.duration_since(Date::constant(1970, 1, 1));
    cursor.skip(b"Tt _,-:");
    Ok((since_1970.as_secs() * SECOND, cursor.0))
}

enum Part {
    /// A value and how many digits it has.
    Digits(i64, usize),
    Month(i64),
}

fn in_order(parts: [Part; 3], order: Option<DateOrder>) -> Result<(i64, i64, i64), Problem> {
    use Part::{Digits, Month};
    let full = |year| if year < 100 { 2000 + year } else { year };
    match parts {
        [Digits(year, 4), Digits(month, 1..=2) | Month(month), Digits(day, 1..=2)] => {
            Ok((year, month, day))
        }
        [Digits(day, 1..=2), Month(month), Digits(year, 2 | 4)]
        | [Month(month), Digits(day, 1..=2), Digits(year, 2 | 4)] => Ok((full(year), month, day)),
        [Digits(first, 1..=2), Digits(second, 1..=2), Digits(year, 2 | 4)] => match order {
            Some(DateOrder::DayFirst) => Ok((full(year), second, first)),
            Some(DateOrder::MonthFirst) => Ok((full(year), first, second)),
            None => Err(Problem::NeedsDateOrder),
        },
        _ => Err(Unreadable),
    }
}

/// Reads the time that follows a date: nothing means midnight, and `12:30` hours and minutes.
pub(super) fn time_after_date(text: &[u8]) -> Result<TimeOfDay, Problem> {
    if text.is_empty() {
        return Ok(TimeOfDay { micros: 0, zoned: false });
    }
    Cursor(text).time(Some(Unit::Hours), b":.-_", DAY + SECOND)
}

/// Reads a time that stands alone, and may pass 24 hours. `leading` is the unit of 12 in `12:30`.
pub(super) fn time_alone(text: &[u8], leading: Option<Unit>) -> Result<TimeOfDay, Problem> {
    Cursor(text).time(leading, b":.", Micros::MAX)
}

struct Cursor<'a>(&'a [u8]);

impl Cursor<'_> {
    fn time(
        &mut self,
        leading: Option<Unit>,
        marks: &[u8],
        most: Micros,
    ) -> Result<TimeOfDay, Problem> {
        let (first, length) = self.digits().filter(|&(_, length)| length <= 6).ok_or(Unreadable)?;
        let (second, third) = match self.0.first() {
            Some(&mark) if marks.contains(&mark) => {
                let second = self.sixtieths(mark).ok_or(Unreadable)?;
                (second, self.sixtieths(mark))
            }
            _ if length == 6 && most < Micros::MAX => (first / 100 % 100, Some(first % 100)),
            _ => return Err(Unreadable),
        };
        let mut first = if length == 6 && most < Micros::MAX { first / 10_000 } else { first };
        let fraction = self.fraction();
        let afternoon = self.afternoon();
        if let Some(afternoon) = afternoon {
            // Some loggers write `13:05 PM`, which can only mean one thing.
            first = match (first, afternoon) {
                (13..=23, true) => first,
                (0..=12, _) => first % 12 + if afternoon { 12 } else { 0 },
                _ => return Err(Unreadable),
            };
        }
        let whole = match (third, fraction, leading) {
            (Some(third), ..) => 3600 * first + 60 * second + third,
            (None, None, _) if afternoon.is_some() => 3600 * first + 60 * second,
            (None, None, Some(Unit::Hours)) => 3600 * first + 60 * second,
            (None, Some(_), _) if most < Micros::MAX => return Err(Unreadable),
            (None, Some(_), _) | (None, None, Some(Unit::Minutes)) => 60 * first + second,
            (None, None, _) if self.0.is_empty() => return Err(Problem::NeedsLeadingUnit),
            (None, None, _) => 3600 * first + 60 * second,
        };
        let micros = whole * SECOND + fraction.unwrap_or(0);
        let offset = self.offset()?;
        // Only seconds can read 60, in a leap second.
        if !self.0.is_empty() || micros >= most || second > 59 || third > Some(60) {
            return Err(Unreadable);
        }
        Ok(TimeOfDay { micros: micros - offset.unwrap_or(0), zoned: offset.is_some() })
    }

    fn sixtieths(&mut self, mark: u8) -> Option<i64> {
        let mut ahead = Cursor(self.0.strip_prefix(&[mark])?);
        let (value, _) = ahead.digits().filter(|&(_, length)| length <= 2)?;
        self.0 = ahead.0;
        Some(value)
    }

    fn fraction(&mut self) -> Option<Micros> {
        let [b'.' | b',' | b':', rest @ ..] = self.0 else { return None };
        let count = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        // After a colon, anything but milliseconds could be a count of frames.
        if count == 0 || self.0[0] == b':' && count != 3 {
            return None;
        }
        let digit = |place| if place < count { i64::from(rest[place] - b'0') } else { 0 };
        self.0 = &rest[count..];
        Some(((0..7).fold(0, |value, place| 10 * value + digit(place)) + 5) / 10)
    }

    fn afternoon(&mut self) -> Option<bool> {
        if self.0.is_empty() {
            return None;
        }
        self.skip(" \u{a0}\u{202f}".as_bytes());
        let forms = [("am", false), ("a.m.", false), ("pm", true), ("p.m.", true)];
        forms.into_iter().find(|(form, _)| self.eat(form)).map(|(_, afternoon)| afternoon)
    }

    fn offset(&mut self) -> Result<Option<Micros>, Problem> {
        if self.0.is_empty() {
            return Ok(None);
        }
        self.skip(b" ");
        let universal = ["z", "utc", "gmt"].into_iter().any(|name| self.eat(name));
        let sign = match self.0.first() {
            Some(b'+') => 1,
            Some(b'-') => -1,
            _ => return Ok(universal.then_some(0)),
        };
        self.0 = &self.0[1..];
        let (hours, minutes) = match self.digits() {
            Some((packed, 4)) => (packed / 100, packed % 100),
            Some((hours, 1..=2)) => (hours, self.sixtieths(b':').unwrap_or(0)),
            _ => return Err(Unreadable),
        };
        let is_valid = hours <= 18 && minutes < 60;
        is_valid.then_some(Some(sign * (60 * hours + minutes) * 60 * SECOND)).ok_or(Unreadable)
    }

    fn next_date_part(&mut self) -> Result<Part, Problem> {
        self.skip(b"-/., _");
        self.date_part()
    }

    fn date_part(&mut self) -> Result<Part, Problem> {
        let digits = self.digits().map(|(value, length)| Part::Digits(value, length));
        digits.or_else(|| Some(Part::Month(self.name_in(&MONTHS)? as i64 + 1))).ok_or(Unreadable)
    }

    /// Takes a name, or at least its first three letters.
    fn name_in(&mut self, names: &[&str]) -> Option<usize> {
        let length = self.0.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        let (word, rest) = self.0.split_at(length);
        let is_word = |name: &&str| {
            name.as_bytes().get(..length).is_some_and(|start| start.eq_ignore_ascii_case(word))
        };
        (length >= 3).then(|| names.iter().position(is_word))?.inspect(|_| self.0 = rest)
    }

    #[inline]
    fn digits(&mut self) -> Option<(i64, usize)> {
        let (mut value, mut length) = (0, 0);
        while let (Some(digit @ b'0'..=b'9'), 0..18) = (self.0.get(length), length) {
            (value, length) = (10 * value + i64::from(digit - b'0'), length + 1);
        }
        self.0 = &self.0[length..];
        (length > 0).then_some((value, length))
    }

    fn eat(&mut self, word: &str) -> bool {
        let split = self.0.split_at_checked(word.len());
        let found = split.filter(|(start, _)| start.eq_ignore_ascii_case(word.as_bytes()));
        found.inspect(|(_, rest)| self.0 = rest).is_some()
    }

    fn skip(&mut self, bytes: &[u8]) {
        self.0 = &self.0[self.0.iter().take_while(|byte| bytes.contains(byte)).count()..];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn instant(text: &str) -> Result<Micros, Problem> {
        let (midnight, rest) = date(text.as_bytes(), Some(DateOrder::DayFirst))?;
        Ok(midnight + time_after_date(rest)?.micros)
    }

    #[test]
    fn every_spelling_gives_the_same_instant() {
        for text in [
            "2024-03-04T13:05:09Z",
            "2024-03-04 18:35:09.000+05:30",
            "2024-03-04t08:05:09,0 -0500",
            "2024.03.04_13.05.09",
            "4/3/24 1:05:09\u{202f}PM",
            "04.03.2024, 13:05:09",
            "Mon, 4 Mar 2024 14:05:09 GMT+1",
            "March 4, 2024 01:05:09 p.m.",
            "20240304T130509",
            "20240304130509",
            "2024/03/04 13:05:08.9999999",
        ] {
            assert_eq!(instant(text), Ok(1_709_557_509 * SECOND), "{text}");
        }
        assert_eq!(instant("1970-01-01 12:00:01 AM"), Ok(SECOND));
        assert_eq!(instant("1970-01-01 12:00 PM"), Ok(DAY / 2));
        assert_eq!(instant("1970-01-02"), Ok(DAY));
    }

    #[test]
    fn impossible_instants_are_refused() {
        for time in ["25:00:00", "10:60:00", "10:00:61", "13:00:00 AM", "10:00:00+25", "10:00 x"] {
            assert_eq!(instant(&format!("2024-03-04 {time}")), Err(Unreadable), "{time}");
        }
        assert_eq!(instant("2023-02-29 10:00:00"), Err(Unreadable));
    }
}
