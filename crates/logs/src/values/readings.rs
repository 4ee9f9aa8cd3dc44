//! Follows both readings of `01/02/2024` or `1,234` until the data rule one out.
//!
//! The row that tells may be the last of millions, and a pipe cannot be read twice. So the work
//! done so far is copied when the first such cell turns up, and each copy goes on until it fails.

use femtocheck_text::words::quoted;

use crate::error::Fault;
use crate::options::{DateOrder, DecimalMark};
use crate::table::row::Row;

/// Why a cell has no value under a convention.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Problem {
    NeedsDateOrder,
    NeedsDecimalMark,
    NeedsUnit,
    NeedsLeadingUnit,
    MixedZones,
    TooLarge,
    Unreadable,
    UnreadableDate,
}

impl Problem {
    pub fn of_date(self) -> Self {
        if self == Self::Unreadable { Self::UnreadableDate } else { self }
    }

    /// `expected` says what the column should hold, and `unit_flag` which flag gives its unit.
    #[cold]
    pub fn stop(
        self,
        line: u64,
        cell: &[u8],
        column: &str,
        expected: &str,
        unit_flag: &str,
    ) -> Stop {
        let place = format!("{} in the column {}", quoted(cell), quoted(column));
        let cause = match self {
            Self::NeedsDateOrder | Self::NeedsDecimalMark => {
                return Stop::Fork(Fork { problem: self, line, cell: cell.to_vec() });
            }
            Self::NeedsUnit => format!(
                "{place} is too large for seconds and is no recent date in a smaller unit; \
                 pass {unit_flag} s, ms, us or ns"
            ),
            Self::NeedsLeadingUnit => format!(
                "{place} could be minutes and seconds, or hours and minutes; \
                 pass {unit_flag} min or {unit_flag} h"
            ),
            Self::MixedZones => {
                format!("{place}: some times have an offset from UTC and others have none")
            }
            Self::TooLarge => format!("{place} is too large for {expected}"),
            Self::Unreadable | Self::UnreadableDate => {
                return Stop::Unreadable(unreadable(line, cell, column, expected));
            }
        };
        Stop::Unreadable(Fault::at(line, cause))
    }
}

pub(crate) fn unreadable(line: u64, cell: &[u8], column: &str, expected: &str) -> Fault {
    let column = quoted(column);
    match cell {
        [] => Fault::at(line, format!("the column {column} is empty here")),
        _ => Fault::at(
            line,
            format!("cannot read {} in the column {column} as {expected}", quoted(cell)),
        ),
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Convention {
    pub dates: Option<DateOrder>,
    pub decimal: Option<DecimalMark>,
}

/// The first cell that called for a choice.
pub(crate) struct Fork {
    problem: Problem,
    line: u64,
    cell: Vec<u8>,
}

/// Why a reading cannot take a row. It must be left as it was before the row.
pub(crate) enum Stop {
    Fork(Fork),
    Unreadable(Fault),
    /// The cells can be read, but make no sense.
    Senseless(Fault),
}

/// Each convention not yet ruled out, with the work done under it.
type Alive<T> = Vec<(Convention, T)>;

pub(crate) struct Readings<T> {
    alive: Alive<T>,
    forks: Vec<Fork>,
    /// Whether some number was written without any mark, as `56` beside `1,234`.
    plain_numbers: bool,
}

impl<T: Clone> Readings<T> {
    pub fn new(convention: Convention, state: T) -> Self {
        Self { alive: vec![(convention, state)], forks: Vec::new(), plain_numbers: false }
    }

    /// Gives a row to every reading. Fails when none is left. `numbers` is the column that may
    /// hold decimal marks.
    #[inline]
    pub fn feed(
        &mut self,
        row: &Row,
        numbers: usize,
        mut take: impl FnMut(&mut T, Convention) -> Result<(), Stop>,
    ) -> Result<(), Fault> {
        let (mut at, mut failure) = (0, None);
        while let Some((convention, state)) = self.alive.get_mut(at) {
            match take(state, *convention) {
                Ok(()) => at += 1,
                Err(Stop::Fork(fork)) => self.fork(at, fork),
                Err(Stop::Unreadable(fault)) => {
                    failure.get_or_insert(fault);
                    self.alive.remove(at);
                }
                Err(Stop::Senseless(fault)) => {
                    failure = Some(fault);
                    self.alive.remove(at);
                }
            }
        }
        self.plain_numbers = self.plain_numbers || row.cell(numbers).iter().all(u8::is_ascii_digit);
        failure.filter(|_| self.alive.is_empty()).map_or(Ok(()), Err)
    }

    /// Lets each reading end its work. Fails when none is left.
    pub fn close(&mut self, end: impl Fn(&mut T) -> Result<(), Fault>) -> Result<(), Fault> {
        let mut failure = None;
        self.alive.retain_mut(|(_, state)| end(state).map_err(|f| failure = Some(f)).is_ok());
        failure.filter(|_| self.alive.is_empty()).map_or(Ok(()), Err)
    }

    #[cold]
    fn fork(&mut self, at: usize, fork: Fork) {
        let mut other = self.alive[at].clone();
        let first = &mut self.alive[at].0;
        if fork.problem == Problem::NeedsDateOrder {
            (first.dates, other.0.dates) = (Some(DateOrder::DayFirst), Some(DateOrder::MonthFirst));
        } else {
            (first.decimal, other.0.decimal) = (Some(DecimalMark::Point), Some(DecimalMark::Comma));
        }
        self.alive.insert(at + 1, other);
        self.forks.push(fork);
    }

    /// The readings that lasted, which differ in the order of dates alone, and the error to give
    /// if that difference turns out to matter.
    pub fn survivors(mut self, separator: u8) -> Result<(Alive<T>, Option<Fault>), Fault> {
        let fork = |problem| self.forks.iter().find(|fork| fork.problem == problem);
        let first_mark = self.alive.first().and_then(|(convention, _)| convention.decimal);
        if let Some(Fork { line, cell, .. }) = fork(Problem::NeedsDecimalMark)
            && self.alive.iter().any(|(convention, _)| convention.decimal != first_mark)
        {
            // Every mark had three digits after it, so it may group thousands. With semicolons
            // between the cells, it is decimal if every number has one. Otherwise only a point is.
            let mark = if cell.contains(&b',') { DecimalMark::Comma } else { DecimalMark::Point };
            let is_decimal =
                if separator == b';' { !self.plain_numbers } else { mark == DecimalMark::Point };
            if !is_decimal {
                let cause = format!(
                    "{} could have three decimals or be in the thousands; \
                     pass --decimal comma or --decimal point",
                    quoted(cell)
                );
                return Err(Fault::at(*line, cause));
            }
            self.alive.retain(|(convention, _)| convention.decimal == Some(mark));
        }
        let undecided = fork(Problem::NeedsDateOrder).map(|Fork { line, cell, .. }| {
            let cause = format!(
                "{} could have the day or the month first, and the stays differ; \
                 pass --dates day-first or --dates month-first",
                quoted(cell)
            );
            Fault::at(*line, cause)
        });
        Ok((self.alive, undecided))
    }
}
