//! Counts the steps of exact arithmetic on this thread, so that [`Value`](crate::value::Value) can
//! have plain operators.
//!
//! Once a limit is passed, every operation gives zero at once, and [`within`] discards the result.

use std::cell::RefCell;

use femtocheck_algebra::{BadFormula, Work};

struct Meter {
    work: Work,
    passed: Option<BadFormula>,
}

thread_local! {
    static METER: RefCell<Meter> = RefCell::new(Meter { work: Work::new(0), passed: None });
}

/// Runs `job` with at most `steps`. Returns its result, unless it passed a limit, and its steps.
pub(crate) fn within<T>(steps: u64, job: impl FnOnce() -> T) -> (Result<T, BadFormula>, u64) {
    let outer = METER.replace(Meter { work: Work::new(steps), passed: None });
    let result = job();
    let Meter { work, passed } = METER.replace(outer);
    (passed.map_or(Ok(result), Err), steps - work.left())
}

/// The result of `operation`, unless a limit is passed in it or was passed before.
pub(crate) fn metered<T>(operation: impl FnOnce(&mut Work) -> Result<T, BadFormula>) -> Option<T> {
    METER.with_borrow_mut(|meter| {
        if meter.passed.is_some() {
            return None;
        }
        operation(&mut meter.work).map_err(|bad| meter.passed = Some(bad)).ok()
    })
}

/// Counts `steps`, and fails if a limit has been passed.
pub(crate) fn spend(steps: usize) -> Result<(), BadFormula> {
    metered(|work| work.spend(steps)).ok_or(BadFormula::TooMuchWork)
}
