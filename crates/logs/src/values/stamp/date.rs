//! Reads dates.

use jiff::civil::Date;

use super::cursor::Cursor;
use crate::micros::{Micros, SECOND};
use crate::options::DateOrder;
use crate::values::readings::Problem::{self, Unreadable};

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

const BEFORE_TIME: &[u8] = "Tt _,-:@\u{a0}\u{202f}".as_bytes();

pub struct Day {
    /// Counted from 1970.
    pub midnight: Micros,
    /// If not, as in system logs, it is placed in 2000, which has a 29 February.
    pub has_year: bool,
}

/// Reads the date that `text` starts with, and returns what follows it.
pub fn date(text: &[u8], order: Option<DateOrder>) -> Result<(Day, &[u8]), Problem> {
    let mut cursor = Cursor(text);
    if cursor.name_in(&WEEKDAYS).is_some() {
        cursor.skip(b", .");
    }
    let mut has_year = true;
    let (year, month, day) = match cursor.date_part()? {
        Part::Digits(packed, 8) => (packed / 10_000, packed / 100 % 100, packed % 100),
        Part::Digits(_, 14 | 17) => {
            let packed = Cursor(&text[..8]).digits().ok_or(Unreadable)?.0;
            cursor = Cursor(&text[8..]);
            (packed / 10_000, packed / 100 % 100, packed % 100)
        }
        first => {
            let second = cursor.next_date_part()?;
            let third = if cursor.is_at_time() {
                let year = closing_year(text);
                has_year = year.is_some();
                Part::Digits(year.unwrap_or(2000), 4)
            } else {
                cursor.next_date_part()?
            };
            in_order([first, second, third], order)?
        }
    };
    let civil =
        || Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok();
    let since_1970 = civil().ok_or(Unreadable)?.duration_since(Date::constant(1970, 1, 1));
    cursor.skip(BEFORE_TIME);
    if !cursor.0.first().is_some_and(u8::is_ascii_digit) && cursor.eat("at") {
        cursor.skip(b" ");
    }
    Ok((Day { midnight: since_1970.as_secs() * SECOND, has_year }, cursor.0))
}

enum Part {
    /// A value and how many digits it has.
    Digits(i64, usize),
    Month(i64),
}

/// The year that ends `Mon Mar 4 08:00:00 2024`.
fn closing_year(text: &[u8]) -> Option<i64> {
    let year = match text.last_chunk::<5>() {
        Some([b' ', year @ ..]) => Cursor(year).digits(),
        _ => None,
    };
    year.filter(|&(_, length)| length == 4).map(|(year, _)| year)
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
        [Digits(first, 1..=2), Digits(second, 1..=2), Digits(year, length @ (2 | 4))] => {
            match order {
                Some(DateOrder::DayFirst) => Ok((full(year), second, first)),
                Some(DateOrder::MonthFirst) => Ok((full(year), first, second)),
                Some(DateOrder::YearFirst) if length == 2 => Ok((full(first), second, year)),
                Some(DateOrder::YearFirst) => Err(Unreadable),
                None => Err(Problem::NeedsDateOrder),
            }
        }
        _ => Err(Unreadable),
    }
}

impl Cursor<'_> {
    /// Whether a space and an hour come next, where a year might.
    fn is_at_time(&self) -> bool {
        let mut ahead = Cursor(self.0);
        ahead.skip(b".,");
        let is_apart = ahead.eat(" ");
        ahead.skip(b" ");
        is_apart
            && matches!(ahead.digits(), Some((_, 1..=2)))
            && matches!(ahead.0, [b':' | b'.', b'0'..=b'9', ..])
    }

    fn next_date_part(&mut self) -> Result<Part, Problem> {
        self.skip(b"-/., _");
        self.date_part()
    }

    fn date_part(&mut self) -> Result<Part, Problem> {
        let digits = self.digits().map(|(value, length)| Part::Digits(value, length));
        digits.or_else(|| Some(Part::Month(self.name_in(&MONTHS)? as i64 + 1))).ok_or(Unreadable)
    }
}
