//! Means over drawn times, and over the outcomes in a table.

use rand::SeedableRng;

use super::Machine;
use crate::plan::Outcome;
use crate::program::{Id, Mean, Slot, Tabled};
use crate::{Ball, Failure, Law, Random, SAMPLING_ERRORS};

/// The spread of fewer draws than this says too little.
const FEWEST_DRAWS: f64 = 200.0;

/// An outcome that is expected this often fails to occur about twice in a billion samples.
const UNSEEN: f64 = 20.0;

/// If one draw makes up more of the sum of squares than this, the mean may not exist.
const LARGEST_SHARE: f64 = 0.1;

/// The radius of a mean given a condition that no outcome meets. Only a factor of exactly 0
/// makes it harmless.
const UNBOUNDED: f64 = 1e100;

/// The relative error that is allowed for in a table's weights and averages.
const TABLE_ERROR: f64 = 1e-10;

impl Machine<'_> {
    pub(super) fn sampled(&mut self, id: Id, mean: &Mean, times: &[(Slot, &dyn Law)]) -> Outcome {
        let mut random = Random::seed_from_u64(self.plan.seed ^ (id as u64) << 32);
        let (mut count, mut sum, mut squares, mut carried, mut largest) = (0.0, 0.0, 0.0, 0.0, 0.0);
        let delay = self.delay;
        for _ in 0..self.plan.draws {
            self.spend(times.len() as u64)?;
            for (slot, law) in times {
                self.set(*slot, Ball::exact(law.draw(&mut random)));
            }
            match self.value(mean.given)? {
                Ball::ZERO => continue,
                Ball::ONE => {}
                _ => return Err(Failure::NoValue),
            }
            let Ball { centre, radius } = self.value(mean.of)?;
            (count, sum, squares) = (count + 1.0, sum + centre, squares + centre * centre);
            (carried, largest) = (carried + radius, centre.abs().max(largest));
        }
        self.delay = delay;
        let is_telling = largest > 0.0 && largest * largest <= LARGEST_SHARE * squares;
        if count < FEWEST_DRAWS || !(mean.is_probability || is_telling) {
            return Err(Failure::NoValue);
        }
        let centre = sum / count;
        let error = ((squares / count - centre * centre).max(0.0) / count).sqrt();
        let unseen = UNSEEN * if mean.is_probability { 1.0 } else { largest } / count;
        Ok(Ball::rounded(centre, (SAMPLING_ERRORS * error).max(unseen) + carried / count))
    }

    /// The sum of `body` over the outcomes, each times its weight.
    pub(super) fn tabled(&mut self, body: Id, tabled: &Tabled) -> Outcome {
        let Tabled { table, columns, key } = tabled;
        let every_row;
        let rows = match *key {
            Some((column, count)) => match self.whole(count)? {
                count @ ..0 => return Ok(self.zero_for(-count)),
                count => table.rows_with(column, count),
            },
            None => {
                every_row = Vec::from_iter(0..table.rows.len());
                &every_row
            }
        };
        self.spend(rows.len() as u64)?;
        let mut total = Ball::ZERO;
        'rows: for row in rows.iter().map(|number| &table.rows[*number]) {
            for &(slot, column) in columns {
                let Some(value) = row.values[column] else { continue 'rows };
                self.set(slot, Ball::exact(value));
            }
            if row.weight > 0.0 {
                let term = Ball::exact(row.weight) * self.value(body)?;
                total = if term == Ball::ZERO { total } else { total + term };
            }
        }
        Ok(total)
    }

    pub(super) fn share(&mut self, part: Id, weight: Id, is_probability: bool) -> Outcome {
        Ok(match (self.value(part)?, self.value(weight)?) {
            (_, Ball::ZERO) if is_probability => Ball::ANY_CHANCE,
            (_, Ball::ZERO) => Ball::ZERO.widened(UNBOUNDED),
            (Ball::ZERO, _) => Ball::ZERO,
            (part, weight) => part.widened(TABLE_ERROR * part.centre.abs()).over(weight),
        })
    }
}
