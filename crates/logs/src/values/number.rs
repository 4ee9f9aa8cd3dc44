//! Reads decimal numbers exactly.

use crate::limits::MAX_CLOCK;
use crate::micros::{Micros, SECOND};
use crate::options::{DecimalMark, Unit};
use crate::values::readings::Problem;

/// `digits` × 10^`exponent`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Number {
    digits: i128,
    exponent: i32,
}

/// Digits past this size are finer than any clock.
const MOST_DIGITS: i128 = 10i128.pow(30);

/// Spaces and apostrophes between thousands.
const GROUPERS: [&str; 6] = [" ", "'", "\u{a0}", "\u{202f}", "\u{2009}", "’"];

/// A shortcut for most cells: digits, perhaps with decimals, that are a whole number of
/// microseconds. Whatever it declines is for [`Number`] to read.
#[inline(always)]
pub(crate) fn plain_micros(cell: &[u8], unit: Unit, mark: Option<DecimalMark>) -> Option<Micros> {
    const POWERS: [Micros; 7] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000];
    let (1, power) = unit.scale() else { return None };
    if !(1..=18).contains(&cell.len()) {
        return None;
    }
    let (mut digits, mut decimals): (Micros, _) = (0, None);
    let mut taken = 0;
    if let Some(value) = cell.first_chunk().and_then(eight_digits) {
        (digits, taken) = (value, 8);
    }
    for (at, &byte) in cell.iter().enumerate().skip(taken) {
        match (byte, mark) {
            (b'0'..=b'9', _) => digits = 10 * digits + Micros::from(byte - b'0'),
            (b'.', Some(DecimalMark::Point)) | (b',', Some(DecimalMark::Comma))
                if at > 0 && decimals.is_none() =>
            {
                decimals = Some(cell.len() - at - 1);
            }
            _ => return None,
        }
    }
    let zeros = usize::try_from(power).ok()?.checked_sub(decimals.unwrap_or(0))?;
    digits.checked_mul(*POWERS.get(zeros)?).filter(|&micros| micros <= MAX_CLOCK as Micros * SECOND)
}

/// The value of eight digits, found by joining neighbours three times over.
#[inline]
fn eight_digits(text: &[u8; 8]) -> Option<Micros> {
    let each = |byte| u64::from_ne_bytes([byte; 8]);
    let digits = u64::from_le_bytes(*text) ^ each(b'0');
    if (digits | digits.wrapping_add(each(6))) & each(0xf0) != 0 {
        return None;
    }
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    Some(((fours * 10_000 + (fours >> 32)) & 0xffff_ffff) as Micros)
}

impl Number {
    /// Reads the number that `text` starts with, and returns what follows it.
    #[inline]
    pub fn read(text: &[u8], mark: Option<DecimalMark>) -> Result<(Self, &[u8]), Problem> {
        let (sign, mut rest) = match text {
            [b'-', rest @ ..] | [0xe2, 0x88, 0x92, rest @ ..] => (-1, rest),
            [b'+', rest @ ..] => (1, rest),
            _ => (1, text),
        };
        let mut number = Self { digits: 0, exponent: 0 };
        let mut count = number.append(&mut rest, 0);
        if !rest.is_empty() {
            let (decimal, thousands) = match (mark, rest[0]) {
                (None, b'.' | b',') => return Err(Problem::NeedsDecimalMark),
                (Some(DecimalMark::Comma), _) => (b',', "."),
                _ => (b'.', ","),
            };
            if rest[0] != decimal && count <= 3 && number.digits != 0 {
                number.append_groups(&mut rest, thousands);
                if mark.is_none() && matches!(rest, [b'.' | b',', ..]) {
                    return Err(Problem::NeedsDecimalMark);
                }
            }
            if rest.first() == Some(&decimal) {
                rest = &rest[1..];
                count += number.append(&mut rest, 1);
            }
            number.append_exponent(&mut rest);
        }
        number.digits *= sign;
        if count == 0 { Err(Problem::Unreadable) } else { Ok((number, rest)) }
    }

    /// Takes a run of digits, each of which lowers the exponent by `shift`, and counts them.
    #[inline]
    fn append(&mut self, rest: &mut &[u8], shift: i32) -> usize {
        let count = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let digits = rest[..count].iter().map(|digit| digit - b'0');
        if count <= 18 && self.digits < 1 << 60 {
            let value = digits.fold(0, |value, digit| 10 * value + i64::from(digit));
            self.digits = self.digits * i128::from(10i64.pow(count as u32)) + i128::from(value);
            self.exponent -= shift * count as i32;
        } else {
            for digit in digits {
                if self.digits < MOST_DIGITS {
                    self.digits = 10 * self.digits + i128::from(digit);
                    self.exponent -= shift;
                } else {
                    self.exponent += 1 - shift;
                }
            }
        }
        *rest = &rest[count..];
        count
    }

    fn append_groups(&mut self, rest: &mut &[u8], thousands: &str) {
        let is_group = |text: &&[u8]| text.iter().take_while(|b| b.is_ascii_digit()).count() == 3;
        let groupers = || GROUPERS.iter().chain([&thousands]).map(|grouper| grouper.as_bytes());
        while let Some(group) = groupers().find_map(|g| rest.strip_prefix(g).filter(is_group)) {
            *rest = group;
            self.append(rest, 0);
        }
    }

    fn append_exponent(&mut self, rest: &mut &[u8]) {
        let [b'e' | b'E', tail @ ..] = rest else { return };
        let length = tail.iter().take_while(|byte| b"+-0123456789".contains(byte)).count();
        let (power, after) = tail.split_at(length);
        if let Some(power) = str::from_utf8(power).ok().and_then(|p| p.parse::<i16>().ok()) {
            self.exponent += i32::from(power);
            *rest = after;
        }
    }

    pub fn magnitude(self) -> f64 {
        (self.digits as f64 * libm::exp10(self.exponent.into())).abs()
    }

    #[inline]
    pub fn in_micros(self, unit: Unit) -> Result<Micros, Problem> {
        let (factor, power) = unit.scale();
        let (digits, power) = (self.digits * factor, self.exponent + power);
        let scale = 10i128.checked_pow(power.unsigned_abs());
        let micros = match scale {
            _ if digits == 0 => Some(0),
            _ if power >= 0 => scale.and_then(|scale| digits.checked_mul(scale)),
            Some(scale) => Some((digits + scale / 2).div_euclid(scale)),
            None => Some(0),
        };
        let limit = MAX_CLOCK as u128 * SECOND as u128;
        let micros =
            micros.filter(|m| m.unsigned_abs() <= limit).ok_or(Problem::TooLarge)? as Micros;
        Ok(if unit == Unit::Days { self.without_rounding_noise(micros) } else { micros })
    }

    /// Rounds a spreadsheet's serial date to the second, or else the millisecond. It counts days in
    /// decimals, which cannot give a second exactly.
    fn without_rounding_noise(self, micros: Micros) -> Micros {
        let nearest = |step: Micros| (micros + step / 2).div_euclid(step) * step;
        let last_digit = 86_400e6 * libm::exp10(self.exponent.into());
        let is_whole_second = (nearest(SECOND) - micros).abs() as f64 <= last_digit;
        nearest(if is_whole_second { SECOND } else { SECOND / 1000 })
    }
}

#[cfg(test)]
mod tests {
    use super::DecimalMark::{Comma, Point};
    use super::*;

    fn micros(text: &str, mark: DecimalMark, unit: Unit) -> Result<Micros, Problem> {
        match Number::read(text.as_bytes(), Some(mark))? {
            (number, []) => number.in_micros(unit),
            _ => Err(Problem::Unreadable),
        }
    }

    #[test]
    fn every_spelling_gives_the_same_microseconds() {
        for text in ["1234.5", "+1,234.50", "1'234.5", "1.2345E3", "1234.4999999999998"] {
            assert_eq!(micros(text, Point, Unit::Seconds), Ok(1_234_500_000), "{text}");
        }
        for text in ["1234,5", "1.234,5", "1\u{a0}234,5", "12345e-1"] {
            assert_eq!(micros(text, Comma, Unit::Seconds), Ok(1_234_500_000), "{text}");
        }
        assert_eq!(micros("−.5", Point, Unit::Minutes), Ok(-30 * SECOND));
        assert_eq!(micros("1709546400123456789", Point, Unit::Nanoseconds), Ok(1709546400123457));
        assert_eq!(micros("1.0000115741", Point, Unit::Days), Ok(86_401 * SECOND));
    }

    #[test]
    fn the_shortcut_agrees_or_declines() {
        let mut taken = 0;
        for text in ["0", "7.", "12.5", "1,250", "1.2.3", ".", "0.0000005", "999999999999999999"] {
            for unit in [Unit::Nanoseconds, Unit::Milliseconds, Unit::Seconds, Unit::Minutes] {
                for mark in [Point, Comma] {
                    if let Some(quick) = plain_micros(text.as_bytes(), unit, Some(mark)) {
                        assert_eq!(micros(text, mark, unit), Ok(quick), "{text}");
                        taken += 1;
                    }
                }
            }
        }
        assert_eq!(taken, 10);
    }

    #[test]
    fn eight_digits_are_read_at_once_and_nothing_else_is() {
        for (place, byte) in (0..8).flat_map(|place| (0..=255).map(move |byte| (place, byte))) {
            let mut text = *b"98765909";
            text[place] = byte;
            let expected =
                byte.is_ascii_digit().then(|| str::from_utf8(&text).unwrap().parse().unwrap());
            assert_eq!(eight_digits(&text), expected);
        }
    }

    #[test]
    fn thousands_come_in_threes() {
        for text in ["1,23", "1,2345", "0,123", "1234,567", "1.2.3", ".", "-", "NaN", "1e"] {
            assert_eq!(micros(text, Point, Unit::Seconds), Err(Problem::Unreadable), "{text}");
        }
        for text in ["1e300", &"9".repeat(100)] {
            assert_eq!(micros(text, Point, Unit::Days), Err(Problem::TooLarge));
        }
    }
}
