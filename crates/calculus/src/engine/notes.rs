//! What the working assumed, and which divisors it met.

use super::atoms::Head;
use super::{Engine, Outcome};
use crate::Reason;
use crate::value::{Id, Set, Value, complement};

#[derive(Debug, Clone)]
pub(crate) enum Note {
    Positive(Value),
    AtLeastZero(Value),
    /// Between −1 and 1.
    Small(Value),
    Integer(Value),
    Converges,
    Finite,
    /// A case was left out because a divisor is zero in it.
    Divisors,
    /// A factor of a written divisor that may be zero. This is no assumption.
    Divisor(Value),
    /// See [`Timing`](super::Timing). This is no assumption.
    MixedTimes,
}

impl Note {
    pub fn value(&self) -> Option<&Value> {
        match self {
            Self::Positive(value)
            | Self::AtLeastZero(value)
            | Self::Small(value)
            | Self::Integer(value)
            | Self::Divisor(value) => Some(value),
            Self::Converges | Self::Finite | Self::Divisors | Self::MixedTimes => None,
        }
    }

    fn with(&self, value: Value) -> Self {
        match self {
            Self::Positive(_) => Self::Positive(value),
            Self::AtLeastZero(_) => Self::AtLeastZero(value),
            Self::Small(_) => Self::Small(value),
            Self::Integer(_) => Self::Integer(value),
            Self::Divisor(_) => Self::Divisor(value),
            other => other.clone(),
        }
    }

    /// The values that it takes to be positive, or at least zero.
    pub fn margins(&self) -> Vec<Value> {
        match self {
            Self::Positive(value) | Self::AtLeastZero(value) => vec![value.clone()],
            Self::Small(ratio) => vec![complement(ratio), ratio + 1],
            _ => Vec::new(),
        }
    }

    fn is_same(&self, other: &Self) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
            && self.value().zip(other.value()).is_none_or(|(a, b)| a.same(b))
    }
}

impl Engine<'_> {
    /// Proves a condition, or else notes it as an assumption.
    ///
    /// It fails if the condition is false, or could be true only for negative values of
    /// undeclared names: ∫e^(λt) dt is far more often a slip than a claim about negative λ.
    pub(super) fn require(&self, note: Note) -> Outcome<()> {
        let margins = note.margins();
        let is_proved = match &note {
            Note::Integer(value) => self.is_integer(value),
            Note::AtLeastZero(value) => self.is_at_least_zero(value),
            Note::Divisor(value) => self.sign(value).is_some_and(|sign| sign.is_strict),
            _ => !margins.is_empty() && margins.iter().all(|margin| self.is_positive(margin)),
        };
        if is_proved {
            return Ok(());
        }
        if margins.iter().any(|margin| self.is_at_least_zero(&-margin)) {
            return Err(Reason::Diverges.into());
        }
        if margins.iter().any(Value::looks_negative) {
            return Err(Reason::MayDiverge.into());
        }
        if let Note::Integer(value) = &note
            && !self.holds(value, |atom| self.is_opaque(atom))
        {
            return Err(Reason::Count.into());
        }
        self.notes.borrow_mut().push(note);
        Ok(())
    }

    pub(super) fn note_divisor(&self, divisor: &Value) {
        for (factor, exponent) in divisor.factors() {
            if exponent > 0 && !self.sign(&factor).is_some_and(|sign| sign.is_strict) {
                self.notes.borrow_mut().push(Note::Divisor(factor));
            }
        }
    }

    /// The notes since the first `skipped`, each once.
    pub(super) fn notes_after(&self, skipped: usize) -> Vec<Note> {
        let mut distinct: Vec<Note> = Vec::new();
        for note in self.notes.borrow().iter().skip(skipped) {
            if !distinct.iter().any(|known| known.is_same(note)) {
                distinct.push(note.clone());
            }
        }
        distinct
    }

    /// Drops the notes on these atoms, and says whether none of them was an assumption.
    pub(super) fn forget_notes_on(&self, atoms: Set) -> bool {
        let is_on = |note: &mut Note| note.value().is_some_and(|value| value.atoms() & atoms != 0);
        let mut notes = self.notes.borrow_mut();
        let dropped: Vec<_> = notes.extract_if(.., is_on).collect();
        dropped.iter().all(|note| matches!(note, Note::Divisor(_)))
    }

    /// Turns what was assumed of the variable `t` into assumptions on its value.
    pub(super) fn move_notes(&self, t: Id, to: &Value) -> Outcome<()> {
        let is_on = |note: &mut Note| note.value().is_some_and(|value| self.depends(value, t));
        let moved: Vec<_> = self.notes.borrow_mut().extract_if(.., is_on).collect();
        for note in moved.iter().filter(|note| !matches!(note, Note::Divisor(_))) {
            if let Some(value) = note.value() {
                self.require(note.with(self.substitute(value, t, to)?))?;
            }
        }
        Ok(())
    }

    /// Fails if a written divisor is zero for a term of the sum over `index`, which may not show
    /// in the general term: i/i is 1.
    pub(super) fn check_divisors(&self, index: Id, count: &Value) -> Outcome<()> {
        for note in self.notes_after(0) {
            let Note::Divisor(divisor) = note else { continue };
            let root = self.line(&divisor, index).and_then(|line| line.root().ok());
            let place = root.unwrap_or(Value::integer(0));
            let is_inside = place.to_integer().is_some_and(|place| place >= 0)
                && (self.is_infinite(count) || !self.is_at_least_zero(&(&place - count)));
            if is_inside
                && self.depends(&divisor, index)
                && self.substitute(&divisor, index, &place).is_ok_and(|it| it.is_zero())
            {
                return Err(femtocheck_algebra::BadFormula::DivisionByZero.into());
            }
        }
        Ok(())
    }

    /// Whether two of the assumptions plainly cannot both be true.
    pub(super) fn are_at_odds(&self, notes: &[Note]) -> bool {
        let clash = |a: &Note, b: &Note| match (a, b) {
            (Note::Small(a), Note::Small(b)) if (a * b).raised(2).is_one() => true,
            _ => a.margins().iter().any(|x| {
                b.margins().iter().any(|y| {
                    (-x).over(y).is_ok_and(|ratio| self.is_positive(&ratio))
                        || self.is_positive(&-(x + y))
                })
            }),
        };
        notes.iter().enumerate().any(|(at, a)| notes[..at].iter().any(|b| clash(a, b)))
    }

    pub fn met_mixed_times(&self) -> bool {
        self.notes.borrow().iter().any(|note| matches!(note, Note::MixedTimes))
    }

    /// Whether an assumption since the first `skipped` notes is about a random time.
    pub(super) fn assumes_of_times(&self, skipped: usize) -> bool {
        self.notes_after(skipped).iter().any(|note| {
            let is_of_time = |value| self.holds(value, |atom| matches!(atom.head, Head::Time(_)));
            !matches!(note, Note::Divisor(_)) && note.value().is_some_and(is_of_time)
        })
    }
}
