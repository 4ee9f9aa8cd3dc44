//! The range of a sum: which terms are taken one by one, and which by the general term.

use super::affine::{Affine, COUNTERS};
use super::value::Value;
use super::{Evaluator, Halt, Outcome};
use crate::limits::MAX_SUM_TERMS;
use crate::model::Model;
use crate::scalar::Scalar;
use crate::stop::{BadFormula, Stop, Undecided};
use crate::tree::Id;

/// A numeric range of up to this many terms is quicker to add up than to sum in closed form.
const SHORT_RANGE: i64 = 6;

/// The most terms at either end of a series that may differ from its general term.
pub(super) const MAX_EDGE_TERMS: i64 = 100;

/// Splitting by parity and taking off the ends each happen once. This allows for a second round.
const MAX_RESHAPES: u8 = 4;

/// The indices `start + step·j`, for j from 0 to `last`.
#[derive(Clone, Copy)]
struct Range {
    start: Affine,
    step: i64,
    last: Option<Affine>,
    reshapes: u8,
}

impl Range {
    fn index(self, position: Affine) -> Affine {
        self.start + position.map(|each| each * self.step)
    }

    /// The range from position `skipped` on, with a new step and end.
    fn reshaped(self, skipped: i64, step: i64, last: Option<Affine>) -> Self {
        Self { start: self.start + skipped * self.step, step, last, reshapes: self.reshapes + 1 }
    }
}

impl<S: Scalar, M: Model<S>> Evaluator<'_, S, M> {
    pub(super) fn sum(&mut self, from: Id, to: Option<Id>, body: Id) -> Outcome<S> {
        let start = self.count(from, Undecided::Limit)?;
        let last = to.map(|to| self.count(to, Undecided::Limit)).transpose()?.map(|to| to - start);
        let range = Range { start, step: 1, last, reshapes: 0 };
        let Some(length) = last.and_then(Affine::to_number).map(|last| (last + 1).max(0)) else {
            return self.symbolic_range(body, range);
        };
        let enclosing = self.enclosing_terms;
        if enclosing * length > MAX_SUM_TERMS {
            return Err(BadFormula::SumRange.into());
        }
        self.enclosing_terms *= length;
        let total = self.numeric_range(body, range, length);
        self.enclosing_terms = enclosing;
        total
    }

    fn symbolic_range(&mut self, body: Id, range: Range) -> Outcome<S> {
        // Such a range is empty after the first terms of the outer series, which the guard makes
        // that series take one by one.
        if let Some(last) = range.last.filter(|last| last.never_rises()) {
            self.guard(Affine::number(-1) - last)?;
            return Ok(Value::integer(0));
        }
        self.series(body, range)
    }

    fn numeric_range(&mut self, body: Id, range: Range, length: i64) -> Outcome<S> {
        if length > SHORT_RANGE {
            let guards = self.guards.len();
            match self.series(body, range) {
                // The general term may divide by zero where no actual term does, so add them one by
                // one instead of giving up.
                Err(Halt::Stop(
                    Stop::Undecided(_)
                    | Stop::Bad(BadFormula::IndexDegree | BadFormula::DivisionByZero),
                )) => self.guards.truncate(guards),
                outcome => return outcome,
            }
        }
        self.one_by_one(body, range, (0..length).map(Affine::number))
    }

    fn one_by_one(
        &mut self,
        body: Id,
        range: Range,
        mut positions: impl Iterator<Item = Affine>,
    ) -> Outcome<S> {
        positions.try_fold(Value::integer(0), |total, position| {
            let term = self.term(body, range.index(position))?;
            Ok(total.plus(term, self.work)?)
        })
    }

    fn term(&mut self, body: Id, index: Affine) -> Outcome<S> {
        self.indices.push(index.bounded()?);
        let term = self.value(body);
        self.indices.pop();
        term
    }

    fn series(&mut self, body: Id, range: Range) -> Outcome<S> {
        let counter = self.open_series;
        if counter == COUNTERS {
            return Err(Undecided::Nesting.into());
        }
        if range.reshapes > MAX_RESHAPES {
            return Err(Undecided::NoGeneralTerm.into());
        }
        if let Some(last) = range.last {
            // The closed forms cover an empty range, but not a reversed one.
            self.guard(last + 1)?;
        }
        let outer_guards = self.guards.len();
        self.open_series += 1;
        let general = self.term(body, range.index(Affine::counter(counter, 1)));
        self.open_series -= 1;
        let guards = self.guards.split_off(outer_guards);
        let general = match general {
            Err(Halt::Parity(wanted)) if wanted == counter => return self.by_parity(body, range),
            other => other?,
        };
        match self.uncovered_ends(&guards, counter, range.last)? {
            (0, 0) => self.closed_form(general, counter, range.last),
            (front, back) => {
                self.guards.truncate(outer_guards);
                let last = range.last.map(|last| last - front - back);
                let middle = self.series(body, range.reshaped(front, range.step, last))?;
                let tail = range.last.into_iter().flat_map(|last| (0..back).map(move |n| last - n));
                let ends =
                    self.one_by_one(body, range, (0..front).map(Affine::number).chain(tail))?;
                Ok(middle.plus(ends, self.work)?)
            }
        }
    }

    fn by_parity(&mut self, body: Id, range: Range) -> Outcome<S> {
        (0..2).try_fold(Value::integer(0), |total, parity| {
            let last = range.last.map(|last| (last - parity).halved()).transpose();
            let half = range.reshaped(parity, 2 * range.step, last.map_err(Halt::Parity)?);
            let half = self.series(body, half)?;
            Ok(total.plus(half, self.work)?)
        })
    }

    /// How many terms at the front and at the back break a guard. What depends on outer counters
    /// becomes a guard of the outer series.
    fn uncovered_ends(
        &mut self,
        guards: &[Affine],
        counter: usize,
        last: Option<Affine>,
    ) -> Result<(i64, i64), Halt> {
        let (mut front, mut back) = (0, 0);
        for guard in guards {
            // A linear form is least at one end of the range.
            let slope = guard.slopes[counter];
            let (end, uncovered) = if slope < 0 {
                (last.ok_or(Undecided::NoGeneralTerm)?, &mut back)
            } else {
                (Affine::number(0), &mut front)
            };
            let least = guard.with(counter, end)?;
            match least.to_number() {
                Some(least @ ..0) if slope != 0 => {
                    *uncovered = (-least.div_euclid(slope.abs())).max(*uncovered);
                }
                _ => self.guard(least)?,
            }
        }
        if front.max(back) > MAX_EDGE_TERMS {
            return Err(Undecided::NoGeneralTerm.into());
        }
        Ok((front, back))
    }
}
