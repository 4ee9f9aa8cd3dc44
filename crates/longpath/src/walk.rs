//! Walks the path, and plays each session that falls on it.
//!
//! Only durations are compared, never clock times, because a stay can be too short to move a clock.

use femtocheck_model::{GeneralScenario, Layer, TimerKind};
use rand::SeedableRng;

use crate::counts::Counts;
use crate::draw::{Draw, Random};
use crate::path::mean_cycle;
use crate::stays::Stays;
use crate::{Outcome, Path, PathError, STRETCHES};

/// Walks one path, on which sessions start at the instants of a Poisson process.
pub fn walk(scenario: &GeneralScenario, path: &Path) -> Result<Outcome, PathError> {
    path.check(scenario)?;
    let mut walker = Walker::new(scenario, path);
    let stretches = (0..STRETCHES).map(|_| walker.stretch(path.cycles / STRETCHES)).collect();
    Ok(Outcome { stretches, correlation: walker.neighbours.correlation() })
}

struct Walker {
    stays: Stays,
    session: Draw,
    timer: Draw,
    gap: Draw,
    random: Random,
    /// The time from the start of the current stay to that of the next session.
    next_session: f64,
    neighbours: Neighbours,
}

impl Walker {
    fn new(scenario: &GeneralScenario, path: &Path) -> Self {
        let mut random = Random::seed_from_u64(path.seed);
        let stays = Stays::new(scenario, path.correlation, random.clone());
        random.jump();
        let wait = scenario.threshold();
        let timer = match wait.kind() {
            TimerKind::Fixed => Draw::Fixed(wait.mean()),
            TimerKind::Exponential => Draw::Exponential { mean: wait.mean() },
        };
        // About one session touches each cycle. More would mostly repeat each other.
        let gap = Draw::Exponential { mean: scenario.session().mean() + mean_cycle(scenario) };
        let next_session = gap.sample(&mut random);
        let (session, neighbours) = (Draw::of(scenario.session()), Neighbours::default());
        Self { stays, session, timer, gap, random, next_session, neighbours }
    }

    fn stretch(&mut self, cycles: u64) -> Counts {
        let mut counts = Counts::default();
        for _ in 0..cycles {
            let cycle = self.stays.cycle(0);
            for (layer, stay) in [(Layer::Macro, cycle.macrocell), (Layer::Femto, cycle.femto)] {
                while self.next_session < stay {
                    self.play(layer, stay - self.next_session, &mut counts);
                    self.next_session += self.gap.sample(&mut self.random);
                }
                self.next_session -= stay;
            }
            self.neighbours.add(cycle.femto);
            self.stays.advance();
        }
        counts
    }

    /// Plays a session that starts `rest` seconds before the end of the current stay in `start`.
    fn play(&mut self, start: Layer, rest: f64, counts: &mut Counts) {
        let length = self.session.sample(&mut self.random);
        let mut left = length - rest;
        let mut ahead = 0;
        match start {
            Layer::Macro => counts.from_macro += 1.0,
            Layer::Femto => {
                counts.from_femto += 1.0;
                if left <= 0.0 {
                    counts.stayers_time += length;
                    return;
                }
                counts.leavers += 1.0;
                counts.leavers_time += rest;
                ahead = 1;
                left -= self.stays.cycle(ahead).macrocell;
            }
        }
        let (mut entries, mut end) = (0.0, Layer::Macro);
        while left > 0.0 {
            let stay = self.stays.cycle(ahead).femto;
            let inside = stay.min(left);
            let attached = inside - self.timer.sample(&mut self.random);
            let hand_in = f64::from(attached > 0.0);
            entries += 1.0;
            counts.entered_time += inside;
            counts.hand_ins += hand_in;
            counts.attached_time += attached.max(0.0);
            if left <= stay {
                end = Layer::Femto;
                break;
            }
            counts.exits += 1.0;
            counts.hand_outs += hand_in;
            ahead += 1;
            left = left - stay - self.stays.cycle(ahead).macrocell;
        }
        counts.entries[start as usize][end as usize] += entries;
    }
}

/// Sums for the correlation of each stay with the next. Stays are measured from the first.
#[derive(Default)]
struct Neighbours {
    first: Option<f64>,
    previous: f64,
    count: f64,
    sum: f64,
    squares: f64,
    products: f64,
}

impl Neighbours {
    fn add(&mut self, stay: f64) {
        let offset = stay - *self.first.get_or_insert(stay);
        self.count += 1.0;
        self.sum += offset;
        self.squares += offset * offset;
        self.products += offset * self.previous;
        self.previous = offset;
    }

    fn correlation(&self) -> Option<f64> {
        let of_mean = self.sum * self.sum / self.count;
        (self.squares > of_mean).then(|| (self.products - of_mean) / (self.squares - of_mean))
    }
}
