//! Buffered streams of variates.

use femtocheck_model::{GeneralScenario, Layer, Threshold, TimerKind};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::CHUNK;
use super::sampler::Sampler;
use super::standard::Source;
use crate::instructions::Instructions;

/// An endless stream of draws from one law, with a generator of its own.
#[derive(Debug, Clone)]
pub(crate) struct Supply {
    sampler: Sampler,
    source: Box<Source>,
    instructions: Instructions,
    buffer: Vec<f64>,
    unread: std::ops::Range<usize>,
}

impl Supply {
    pub(super) fn new(
        sampler: Sampler,
        seeds: &mut Xoshiro256PlusPlus,
        instructions: Instructions,
    ) -> Self {
        let source = Box::new(Source::new(seeds));
        Self { sampler, source, instructions, buffer: Vec::new(), unread: 0..0 }
    }

    /// The next `count` draws.
    #[inline]
    pub(crate) fn take(&mut self, count: usize) -> &[f64] {
        if self.unread.len() < count {
            self.refill(count);
        }
        let start = self.unread.start;
        self.unread.start += count;
        &self.buffer[start..start + count]
    }

    pub(crate) fn draw(&mut self) -> f64 {
        self.take(1)[0]
    }

    #[inline(never)]
    fn refill(&mut self, count: usize) {
        if self.buffer.len() < count + CHUNK {
            self.buffer.resize(count + CHUNK, 0.0);
        }
        self.buffer.copy_within(self.unread.clone(), 0);
        let mut end = self.unread.len();
        while end < count {
            let chunk = self.buffer[end..].first_chunk_mut().expect("there is room for a chunk");
            let (sampler, source) = (self.sampler, &mut *self.source);
            end += self.instructions.run(
                #[inline(always)]
                || sampler.fill(source, chunk),
            );
        }
        self.unread = 0..end;
    }
}

/// Every random input of a scenario. Separate streams keep the stays the same under any threshold.
#[derive(Debug, Clone)]
pub(crate) struct Supplies {
    pub(crate) sessions: Supply,
    pub(crate) macro_stays: Supply,
    pub(crate) femto_stays: Supply,
    /// The whole of the stay in which a session starts, by layer.
    pub(crate) first_stays: [Supply; 2],
    /// Exponential with mean 1, for each threshold to scale. Fixed thresholds need no draws.
    pub(crate) timers: Supply,
    pub(crate) uniforms: Supply,
    /// The long-run share of time spent in femtocells.
    femto_share: f64,
}

impl Supplies {
    pub(crate) fn new(
        scenario: &GeneralScenario,
        thresholds: &[Threshold],
        seeds: &mut Xoshiro256PlusPlus,
        instructions: Instructions,
    ) -> Self {
        let (macrocell, femto) = (scenario.macrocell(), scenario.femto());
        let drawn = thresholds.iter().any(|each| each.kind() == TimerKind::Exponential);
        let mut supply = |sampler| Supply::new(sampler, seeds, instructions);
        Self {
            sessions: supply(Sampler::of(scenario.session())),
            macro_stays: supply(Sampler::of(macrocell)),
            femto_stays: supply(Sampler::of(femto)),
            first_stays: [macrocell, femto].map(|law| supply(Sampler::length_biased(law))),
            timers: supply(if drawn {
                Sampler::Exponential { mean: 1.0 }
            } else {
                Sampler::Fixed(1.0)
            }),
            uniforms: supply(Sampler::Uniform),
            femto_share: femto.mean() / (femto.mean() + macrocell.mean()),
        }
    }

    /// Starts `sessions` sessions at random instants, and counts those that begin in each layer.
    pub(crate) fn starts(&mut self, sessions: usize) -> [(Layer, usize); 2] {
        let mut in_femto = 0;
        for done in (0..sessions).step_by(CHUNK) {
            let draws = self.uniforms.take(CHUNK.min(sessions - done));
            in_femto += draws.iter().filter(|&&draw| draw < self.femto_share).count();
        }
        [(Layer::Macro, sessions - in_femto), (Layer::Femto, in_femto)]
    }
}
