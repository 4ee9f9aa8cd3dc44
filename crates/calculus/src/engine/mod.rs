//! Works formulas out to exact values.
//!
//! `atoms` makes the building blocks, each in one standard form. `analysis` sums, integrates and
//! differentiates values. `reading` walks a formula and calls on both. `judge` compares the results.

mod analysis;
mod atoms;
mod cases;
mod express;
mod judge;
mod notes;
mod reading;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use femtocheck_algebra::BadFormula;
use femtocheck_notation::{Formula, Name};

use self::atoms::{Atom, Sign};
pub(crate) use self::judge::Judged;
use self::notes::Note;
use self::reading::Binding;
use crate::limits::MAX_DEPTH;
use crate::survey::{Presumed, Surveyor};
use crate::value::{Id, Value};
use crate::{Model, Reason, meter};

/// How to read T in ∫ Pr[X > T] dT, where T names both a random time and the variable of the
/// integral, and X is only a time: as the random time again, or as the variable.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Timing {
    RandomAgain,
    Bound,
}

/// Why the working stopped.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Halt {
    Failed(Reason),
    /// The sum over this index must take its even and odd terms apart.
    SplitByParity(Id),
}

type Outcome<T> = Result<T, Halt>;

impl Halt {
    pub fn into_reason(self) -> Reason {
        if let Self::Failed(reason) = self { reason } else { Reason::Count }
    }

    /// Whether a value is undefined at one point, where it may still have a limit.
    fn is_singular(&self) -> bool {
        use BadFormula::DivisionByZero;
        matches!(self, Self::Failed(Reason::NoValue | Reason::Arithmetic(DivisionByZero)))
    }
}

impl From<Reason> for Halt {
    fn from(reason: Reason) -> Self {
        Self::Failed(reason)
    }
}

impl From<BadFormula> for Halt {
    fn from(bad: BadFormula) -> Self {
        Self::Failed(bad.into())
    }
}

pub(crate) struct Engine<'m> {
    model: &'m Model,
    surveyor: Surveyor<'m>,
    presumed: Presumed,
    timing: Timing,
    /// What each number stands for. A variable's atoms are freed with it.
    atoms: RefCell<Vec<Option<Rc<Atom>>>>,
    /// The signs that have been found for sums.
    signs: RefCell<Vec<(Value, Option<Sign>)>>,
    notes: RefCell<Vec<Note>>,
    scope: RefCell<Vec<Binding>>,
    /// The definitions that are being written out.
    open: RefCell<Vec<Name>>,
    /// The values of formulas that rest on no bound name.
    memory: RefCell<HashMap<Formula, (Value, Vec<Note>)>>,
    /// How many variables are in use.
    level: Cell<usize>,
    depth: Cell<usize>,
}

impl<'m> Engine<'m> {
    pub fn new(model: &'m Model, presumed: Presumed, timing: Timing) -> Self {
        Self {
            model,
            surveyor: Surveyor::new(model),
            presumed,
            timing,
            atoms: RefCell::default(),
            signs: RefCell::default(),
            notes: RefCell::default(),
            scope: RefCell::default(),
            open: RefCell::default(),
            memory: RefCell::default(),
            level: Cell::new(0),
            depth: Cell::new(0),
        }
    }

    pub fn reads_as(&self, presumed: &Presumed, timing: Timing) -> bool {
        self.presumed == *presumed && self.timing == timing
    }

    /// Every recursion passes through here, which bounds both the stack and the time.
    fn deeper<T>(&self, job: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        meter::spend(4)?;
        if self.depth.get() >= MAX_DEPTH {
            return Err(Reason::Depth.into());
        }
        self.depth.set(self.depth.get() + 1);
        let result = job();
        self.depth.set(self.depth.get() - 1);
        result
    }
}
