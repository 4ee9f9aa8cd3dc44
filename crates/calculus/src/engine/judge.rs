//! Compares the values of two formulas, and says what the result rests on.

use femtocheck_notation::{Formula, Relation};

use super::atoms::{Atom, Head};
use super::notes::Note;
use super::{Engine, Halt, Outcome};
use crate::value::{Value, members};
use crate::{Condition, Reason};

/// The first whole parameter is tried at this value, and each further one at the next.
const TRIAL_COUNT: i64 = 3;

pub(crate) struct Judged {
    pub outcome: crate::Outcome,
    pub conditions: Vec<Condition>,
    pub independent: bool,
    pub singular: Vec<Formula>,
}

impl Engine<'_> {
    pub fn judge(&self, left: &Formula, right: &Formula) -> Outcome<Judged> {
        self.notes.take();
        let difference = match [left, right].map(|side| self.value(side)) {
            [Ok(left), Ok(right)] => self.reduced(&(left - right))?,
            [_, Err(Halt::Failed(reason))] if reason.is_bad_input() => return Err(reason.into()),
            [Err(halt), _] | [_, Err(halt)] => return Err(halt),
        };
        let notes = self.notes_after(0);
        if self.are_at_odds(&notes) {
            return Err(Reason::MayDiverge.into());
        }
        let assumed: Vec<_> = notes.iter().flat_map(Note::margins).collect();
        let outcome = if self.vanishes(&difference, &assumed)? {
            crate::Outcome::Equal
        } else if !self.is_unsolved(&difference)
            || self.differs_for_small_counts(&difference, &assumed)
        {
            crate::Outcome::Different
        } else {
            let reason =
                if self.is_race(&difference) { Reason::Race } else { Reason::NoClosedForm };
            return Err(reason.into());
        };
        let notes = self.notes_after(0);
        Ok(Judged {
            outcome,
            conditions: notes.iter().filter_map(|note| self.condition(note)).collect(),
            independent: !self.holds(&difference, |atom| !self.is_independent(atom)),
            singular: notes.iter().filter_map(|note| self.singularity(note)).collect(),
        })
    }

    pub fn simplified(&self, formula: &Formula) -> Outcome<Option<Formula>> {
        self.notes.take();
        Ok(self.expressed(&self.reduced(&self.value(formula)?)?))
    }

    fn is_unsolved(&self, value: &Value) -> bool {
        self.holds(value, |atom| matches!(atom.head, Head::Formal(_)))
    }

    /// A sum up to n may have no closed form, yet it has one for each n.
    fn differs_for_small_counts(&self, difference: &Value, assumed: &[Value]) -> bool {
        let is_count = |atom: &Atom| matches!(atom.head, Head::Symbol(_)) && atom.is_integer;
        let counts = self.those(self.closure(difference.atoms()), is_count);
        let at_trial = |value: &Value| {
            let mut trials = members(counts).zip(TRIAL_COUNT..);
            trials.try_fold(value.clone(), |value, (n, trial)| {
                self.substitute(&value, n, &Value::integer(trial))
            })
        };
        let assumed: Vec<_> = assumed.iter().filter_map(|margin| at_trial(margin).ok()).collect();
        at_trial(difference)
            .is_ok_and(|it| !self.is_unsolved(&it) && self.vanishes(&it, &assumed) == Ok(false))
    }

    fn is_race(&self, value: &Value) -> bool {
        let is_of_law = |atom: &Atom| matches!(atom.head, Head::Density(_) | Head::Moment(_));
        self.holds(value, |atom| {
            matches!(atom.head, Head::Formal(_))
                && self.those(atom.parts[0].atoms(), is_of_law).count_ones() > 1
        })
    }

    /// The functions tᵏe^(−st) are linearly independent, so their means over a law that may be any
    /// fill an open set, and no rational relation ties them to each other or to the parameters.
    fn is_independent(&self, atom: &Atom) -> bool {
        let is_plain = |part: &Value| !self.holds(part, |it| !matches!(it.head, Head::Symbol(_)));
        let is_polynomial =
            |part: &Value| part.factors().all(|(it, power)| power > 0 || it.to_atom().is_some());
        match (&atom.head, &atom.parts[..]) {
            (Head::Symbol(_), _) => true,
            (Head::Exp, [exponent]) => {
                exponent.number().numerator().is_one()
                    && is_plain(exponent)
                    && is_polynomial(exponent)
            }
            (Head::Moment(_), [order, rate, above]) => {
                order.to_integer().is_some_and(|order| order >= 0)
                    && [rate, above]
                        .into_iter()
                        .all(|it| is_plain(it) && (it.is_zero() || self.is_positive(it)))
            }
            _ => false,
        }
    }

    fn condition(&self, note: &Note) -> Option<Condition> {
        let inequality = match note {
            Note::Positive(value) => self.compared_with_zero(value, Relation::Greater),
            Note::AtLeastZero(value) => self.compared_with_zero(value, Relation::AtLeast),
            Note::Small(ratio) => self.below_one(ratio),
            Note::Integer(value) => {
                return Some(self.expressed(value).map_or(Condition::Converges, Condition::Whole));
            }
            Note::Converges => None,
            Note::Finite => return Some(Condition::Finite),
            Note::Divisors => return Some(Condition::Divisors),
            Note::Divisor(_) | Note::MixedTimes => return None,
        };
        Some(inequality.map_or(Condition::Converges, Condition::Inequality))
    }

    fn singularity(&self, note: &Note) -> Option<Formula> {
        let Note::Divisor(divisor) = note else { return None };
        let is_declared = !self.holds(divisor, |atom| atom.is_random || self.is_opaque(atom));
        let can_be_zero = divisor.to_atom().is_none() && self.sign(divisor).is_none();
        self.compared_with_zero(divisor, Relation::Equal).filter(|_| is_declared && can_be_zero)
    }
}
