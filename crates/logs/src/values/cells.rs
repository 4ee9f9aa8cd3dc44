//! Reads a cell as a clock reading or as a duration.

use femtocheck_model::TIME_RANGE;

use crate::micros::{DAY, Micros, seconds};
use crate::options::{DecimalMark, Unit};
use crate::values::bare::Numbers;
use crate::values::number::{self, Number};
use crate::values::readings::{Convention, Problem};
use crate::values::stamp;
use crate::values::years::Years;

/// How a column writes its times. The first row sets it, and the others must keep to it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Form {
    Number(Unit),
    Dated,
    /// With the date in a column of its own.
    DateApart,
    TimeOfDay,
}

#[derive(Clone, Default)]
pub(crate) struct Clock {
    pub form: Option<Form>,
    pub numbers: Numbers,
    pub years: Years,
    zoned: Option<bool>,
    /// The text of the last date and its midnight, since most rows repeat it.
    last_date: (Vec<u8>, Micros),
}

impl Clock {
    #[inline(always)]
    pub fn read(
        &mut self,
        cell: &[u8],
        date_cell: &[u8],
        unit: Option<Unit>,
        convention: Convention,
    ) -> Result<Micros, Problem> {
        if let Some(Form::Number(unit)) = self.form
            && let Some(time) = number::plain_micros(cell, unit, convention.decimal)
        {
            self.numbers.see(time);
            return Ok(time);
        }
        self.read_any_form(cell, date_cell, unit, convention)
    }

    fn read_any_form(
        &mut self,
        cell: &[u8],
        date_cell: &[u8],
        unit: Option<Unit>,
        convention: Convention,
    ) -> Result<Micros, Problem> {
        let form = match self.form {
            Some(known) => known,
            None => form_of(cell, date_cell, unit, convention)?,
        };
        let (midnight, time) = match form {
            Form::Number(unit) => {
                let time = quantity(cell, unit, convention.decimal)?;
                self.form = Some(form);
                self.numbers.see(time);
                return Ok(time);
            }
            Form::Dated => {
                let (midnight, rest) = self.date(cell, convention)?;
                if rest.is_empty() {
                    self.form = Some(form);
                    return Ok(midnight);
                }
                (midnight, stamp::time_after_date(rest)?)
            }
            Form::DateApart if cell.is_empty() => return Err(Problem::Unreadable),
            Form::DateApart => {
                let date = stamp::date(date_cell, convention.dates).map_err(Problem::of_date)?;
                (date.0.midnight, stamp::time_after_date(cell)?)
            }
            Form::TimeOfDay => (0, stamp::time_alone(cell, unit)?),
        };
        if *self.zoned.get_or_insert(time.zoned) != time.zoned {
            return Err(Problem::MixedZones);
        }
        self.form = Some(form);
        Ok(midnight + time.micros)
    }

    /// The time from `start` to `end`, through midnight if they have no dates of their own.
    pub fn between(&self, start: Micros, end: Micros) -> Option<Micros> {
        let is_undated = matches!(self.form, Some(Form::TimeOfDay | Form::DateApart));
        let length = end - start;
        if is_undated && (-DAY..-DAY / 2).contains(&length) {
            return Some(length + DAY);
        }
        (length >= 0).then_some(length)
    }

    fn date<'a>(
        &mut self,
        cell: &'a [u8],
        convention: Convention,
    ) -> Result<(Micros, &'a [u8]), Problem> {
        let (text, midnight) = &mut self.last_date;
        if text.last().is_some_and(|last| !last.is_ascii_digit())
            && let Some(rest @ [b'0'..=b'9', ..]) = cell.strip_prefix(&text[..])
        {
            return Ok((*midnight, rest));
        }
        let (day, rest) = stamp::date(cell, convention.dates)?;
        *midnight = if day.has_year { day.midnight } else { self.years.place(day.midnight) };
        cell[..cell.len() - rest.len()].clone_into(text);
        Ok((*midnight, rest))
    }
}

/// Whether the cell is a time or a duration under some convention.
pub(crate) fn looks_like_time(cell: &[u8]) -> bool {
    [DecimalMark::Point, DecimalMark::Comma].into_iter().any(|mark| {
        let convention = Convention { dates: None, decimal: Some(mark) };
        Clock::default().read_any_form(cell, b"", None, convention) != Err(Problem::Unreadable)
            || duration(cell, None, convention) != Err(Problem::Unreadable)
    })
}

fn form_of(
    cell: &[u8],
    date_cell: &[u8],
    unit: Option<Unit>,
    convention: Convention,
) -> Result<Form, Problem> {
    let date = stamp::date(cell, convention.dates);
    let digits = cell.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let is_packed =
        matches!(digits, 14 | 17) && cell.starts_with(b"20") && date.is_ok() && unit.is_none();
    let whole = |mark| match Number::read(cell, Some(mark)) {
        Ok((number, [])) => Some((number, None)),
        Ok((number, rest)) => Unit::named(rest.trim_ascii()).map(|own| (number, Some(own))),
        Err(_) => None,
    };
    let marks = convention.decimal.into_iter().chain([DecimalMark::Point, DecimalMark::Comma]);
    if let Some((number, own)) = marks.filter_map(whole).next().filter(|_| !is_packed) {
        // Simulators give every time its unit, as in `+1.5e+10ns`.
        let unit = unit.or(own.map(|_| Unit::Seconds));
        return Ok(Form::Number(unit.map_or_else(|| epoch_unit(number), Ok)?));
    }
    if stamp::time_alone(cell, Some(Unit::Hours)).is_err() {
        return Ok(Form::Dated);
    }
    let has_date = stamp::date(date_cell, convention.dates).err() != Some(Problem::Unreadable);
    Ok(if has_date || convention.dates.is_some() && !date_cell.is_empty() {
        Form::DateApart
    } else {
        Form::TimeOfDay
    })
}

/// Counts since 1970 in different units lie far apart, for any date from 1973 to 2286.
fn epoch_unit(first: Number) -> Result<Unit, Problem> {
    match first.magnitude() {
        ..1e10 => Ok(Unit::Seconds),
        1e11..1e13 => Ok(Unit::Milliseconds),
        1e14..1e16 => Ok(Unit::Microseconds),
        1e17..1e19 => Ok(Unit::Nanoseconds),
        ..1e19 => Err(Problem::NeedsUnit),
        _ => Err(Problem::TooLarge),
    }
}

/// A number in `unit`, unless it names its own, as in `500 ms`.
#[inline]
fn quantity(cell: &[u8], unit: Unit, mark: Option<DecimalMark>) -> Result<Micros, Problem> {
    if let Some(micros) = number::plain_micros(cell, unit, mark) {
        return Ok(micros);
    }
    match Number::read(cell, mark)? {
        (number, []) => number.in_micros(unit),
        (number, rest) => {
            number.in_micros(Unit::named(rest.trim_ascii()).ok_or(Problem::Unreadable)?)
        }
    }
}

/// Reads `12.5`, `500 ms`, `00:01:30` or `2 days 00:01:30`, of either sign.
#[inline]
pub(crate) fn duration(
    cell: &[u8],
    unit: Option<Unit>,
    convention: Convention,
) -> Result<Micros, Problem> {
    let length = if cell.contains(&b':') {
        clock_duration(cell, unit)?
    } else {
        quantity(cell, unit.unwrap_or(Unit::Seconds), convention.decimal)?
    };
    if seconds(length) > *TIME_RANGE.end() { Err(Problem::TooLarge) } else { Ok(length) }
}

fn clock_duration(cell: &[u8], unit: Option<Unit>) -> Result<Micros, Problem> {
    let text = str::from_utf8(cell).map_err(|_| Problem::Unreadable)?;
    let (sign, text) = text.strip_prefix(['-', '−']).map_or((1, text), |rest| (-1, rest));
    let (days, text) = match text.split_once(" day") {
        Some((days, rest)) => {
            (days.parse::<u16>().ok(), rest.trim_start_matches(['s', ',', ' ', '+']))
        }
        None => (Some(0), text),
    };
    match (days, stamp::time_alone(text.as_bytes(), unit)?) {
        (Some(days), time) if !time.zoned => Ok(sign * (Micros::from(days) * DAY + time.micros)),
        _ => Err(Problem::Unreadable),
    }
}
