//! Reads times of day.

use super::cursor::Cursor;
use crate::micros::{DAY, Micros, SECOND};
use crate::options::Unit;
use crate::values::readings::Problem::{self, Unreadable};

/// Zones by name, in minutes ahead of UTC. Some names have several meanings, but stays depend only
/// on the hour between a zone's winter and summer time.
#[rustfmt::skip]
const ZONES: [(&str, i64); 25] = [
    ("z", 0), ("utc", 0), ("gmt", 0), ("bst", 60), ("wet", 0), ("west", 60), ("cet", 60),
    ("cest", 120), ("eet", 120), ("eest", 180), ("msk", 180), ("sgt", 480), ("hkt", 480),
    ("jst", 540), ("kst", 540), ("aest", 600), ("aedt", 660), ("est", -300), ("edt", -240),
    ("cst", -360), ("cdt", -300), ("mst", -420), ("mdt", -360), ("pst", -480), ("pdt", -420),
];

/// A time of day or an elapsed time, less its offset from UTC if it has one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TimeOfDay {
    pub micros: Micros,
    pub zoned: bool,
}

/// Reads the time that follows a date: nothing means midnight, and `12:30` hours and minutes.
pub fn time_after_date(text: &[u8]) -> Result<TimeOfDay, Problem> {
    if text.is_empty() {
        return Ok(TimeOfDay { micros: 0, zoned: false });
    }
    if text.len() == 9
        && let Some((millis, 9)) = Cursor(text).digits()
    {
        let whole = time_after_date(&text[..6])?;
        return Ok(TimeOfDay { micros: whole.micros + millis % 1000 * 1000, ..whole });
    }
    Cursor(text).time(Some(Unit::Hours), b":.-_", DAY + SECOND)
}

/// Reads a time that stands alone, and may pass 24 hours. `leading` is the unit of 12 in `12:30`.
pub fn time_alone(text: &[u8], leading: Option<Unit>) -> Result<TimeOfDay, Problem> {
    Cursor(text).time(leading, b":.", Micros::MAX)
}

impl Cursor<'_> {
    fn time(
        &mut self,
        leading: Option<Unit>,
        marks: &[u8],
        most: Micros,
    ) -> Result<TimeOfDay, Problem> {
        let (first, length) = self.digits().filter(|&(_, length)| length <= 6).ok_or(Unreadable)?;
        let is_packed = length == 6 && most < Micros::MAX;
        let (second, third) = match self.0.first() {
            _ if is_packed => (first / 100 % 100, Some(first % 100)),
            Some(&mark) if marks.contains(&mark) => {
                let second = self.sixtieths(mark).ok_or(Unreadable)?;
                (second, self.sixtieths(mark))
            }
            _ => return Err(Unreadable),
        };
        let mut first = if is_packed { first / 10_000 } else { first };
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
        self.skip_year();
        // Only seconds can read 60, in a leap second.
        if !self.0.is_empty() || micros >= most || second > 59 || third > Some(60) {
            return Err(Unreadable);
        }
        Ok(TimeOfDay { micros: micros - offset.unwrap_or(0), zoned: offset.is_some() })
    }

    /// Passes over the year that `date` has already taken from the end.
    fn skip_year(&mut self) {
        if let [b'1' | b'2', b'9' | b'0', b'0'..=b'9', b'0'..=b'9'] = self.0.trim_ascii_start() {
            self.0 = &[];
        }
    }

    /// After an offset, `CET`, `(Central European Time)` or `[Europe/Paris]` adds nothing.
    fn skip_name_of_zone(&mut self) {
        let rest = self.0.trim_ascii_start();
        let is_name = matches!(rest.len(), 3..=5) && rest.iter().all(u8::is_ascii_uppercase);
        if is_name || matches!(rest, [b'(', .., b')'] | [b'[', .., b']']) {
            self.0 = &[];
        }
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
        let named = ZONES.iter().find(|(name, _)| self.eat(name)).map(|&(_, minutes)| minutes);
        let sign = match self.0.first() {
            Some(b'+') if matches!(named, None | Some(0)) => 1,
            Some(b'-') if matches!(named, None | Some(0)) => -1,
            _ => return Ok(named.map(|minutes| minutes * 60 * SECOND)),
        };
        self.0 = &self.0[1..];
        let (hours, minutes) = match self.digits() {
            Some((packed, 4)) => (packed / 100, packed % 100),
            Some((hours, 1..=2)) => (hours, self.sixtieths(b':').unwrap_or(0)),
            _ => return Err(Unreadable),
        };
        self.skip_name_of_zone();
        let is_valid = hours <= 18 && minutes < 60;
        is_valid.then_some(Some(sign * (60 * hours + minutes) * 60 * SECOND)).ok_or(Unreadable)
    }
}
