//! Small steps back of the clock. Whether they are small is known only once its tick is.

use crate::error::Fault;
use crate::micros::{Micros, SECOND, in_seconds, seconds};
use crate::time::entry::Occurrences;

/// No clock ticks this slowly, so such a step back is refused at once.
const NEVER_JITTER: Micros = 3600 * SECOND;

#[derive(Clone, Copy)]
pub(crate) struct StepBack {
    pub by: Micros,
    pub line: u64,
    pub earlier_line: u64,
}

#[derive(Clone, Default)]
pub(crate) struct Jitter {
    pub steps: Occurrences,
    /// The steps that were longer than all before them. The first one too long is among these.
    records: Vec<StepBack>,
}

impl Jitter {
    pub fn add(&mut self, step: StepBack) -> Result<(), Fault> {
        const MOST_RECORDS: usize = 1000;
        if step.by >= NEVER_JITTER {
            return Err(step.refusal());
        }
        self.steps.add(step.line);
        if step.by > self.longest() {
            self.records.truncate(MOST_RECORDS);
            self.records.push(step);
        }
        Ok(())
    }

    pub fn longest(&self) -> Micros {
        self.records.last().map_or(0, |step| step.by)
    }

    pub fn check(&self, tick: Micros) -> Result<(), Fault> {
        self.records.iter().find(|step| step.by >= tick).map_or(Ok(()), |step| Err(step.refusal()))
    }
}

impl StepBack {
    pub fn refusal(&self) -> Fault {
        let cause = format!(
            "the clock runs backwards, by {} since line {}. If a time is mistyped, pass \
             --backwards drop. If the file mixes several phones or drives, name their column with \
             --run; if the column holds lengths of stays, name it with --duration; otherwise sort \
             the rows, or pass --split-backwards to start a new run here",
            in_seconds(seconds(self.by)),
            self.earlier_line,
        );
        Fault::at(self.line, cause)
    }
}
