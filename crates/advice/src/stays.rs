//! The lengths of stays, sorted by layer and by how a run's edges cut them.

use femtocheck_model::Layer;

use crate::micros::{Micros, SECOND};

/// Where a stay lies in its run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    /// Both its entry and its exit were seen.
    Whole,
    /// It was under way when the run began.
    First,
    /// It was still going on when the run ended.
    Last,
    /// It is the whole run.
    Only,
}

impl Place {
    pub const ALL: [Self; 4] = [Self::Whole, Self::First, Self::Last, Self::Only];
}

pub(crate) fn opposite(layer: Layer) -> Layer {
    match layer {
        Layer::Macro => Layer::Femto,
        Layer::Femto => Layer::Macro,
    }
}

/// How finely a file measures stays.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Resolution {
    pub step: Micros,
    /// The layer was only looked at once a step, so a shorter stay shows as one step or not at all.
    pub is_sampled: bool,
}

/// The stays of one file.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Tally {
    lengths: [[Vec<Micros>; 4]; 2],
    pub runs: u64,
}

impl Tally {
    /// Adds a run that begins in `layer` at `start` and changes layer at each of `changes`.
    pub fn add_run(
        &mut self,
        mut layer: Layer,
        mut start: Micros,
        changes: &[Micros],
        end: Micros,
    ) {
        let (mut place, mut closing) = (Place::First, Place::Only);
        for &change in changes {
            self.lengths[layer as usize][place as usize].push(change - start);
            (layer, start) = (opposite(layer), change);
            (place, closing) = (Place::Whole, Place::Last);
        }
        self.lengths[layer as usize][closing as usize].push(end - start);
        self.runs += 1;
    }

    pub fn count(&self) -> u64 {
        self.lengths.iter().flatten().map(|lengths| lengths.len() as u64).sum()
    }

    pub fn longest(&self) -> Micros {
        self.lengths.iter().flatten().flatten().copied().max().unwrap_or(0)
    }

    /// The tick of the clock, judged by what divides every length.
    pub fn tick(&self) -> Micros {
        /// Fewer lengths than this can share a divisor by chance.
        const CONVINCING: usize = 8;
        let all = || self.lengths.iter().flatten().flatten().copied();
        let divisor = all().fold(0, greatest_common_divisor);
        let mut distinct = Vec::new();
        let is_convincing = all().any(|length| {
            if !distinct.contains(&length) {
                distinct.push(length);
            }
            distinct.len() == CONVINCING
        });
        if is_convincing { divisor } else { greatest_common_divisor(divisor, SECOND) }
    }
}

fn greatest_common_divisor(a: Micros, b: Micros) -> Micros {
    if a == 0 { b } else { greatest_common_divisor(b % a, a) }
}

/// The stays of all files, pooled where they were measured alike.
#[derive(Debug, Clone, Default)]
pub(crate) struct Stays {
    pools: std::collections::BTreeMap<Resolution, Tally>,
    pub count: u64,
}

impl Stays {
    pub fn add(&mut self, tally: Tally, resolution: Resolution) {
        self.count += tally.count();
        let pool = self.pools.entry(resolution).or_default();
        let added = tally.lengths.into_iter().flatten();
        for (known, mut new) in pool.lengths.iter_mut().flatten().zip(added) {
            if known.len() < new.len() {
                std::mem::swap(known, &mut new);
            }
            known.append(&mut new);
        }
    }

    /// To be called once all files are in.
    pub fn sort(&mut self) {
        let lists = self.pools.values_mut().flat_map(|pool| pool.lengths.iter_mut().flatten());
        lists.for_each(|lengths| lengths.sort_unstable());
    }

    /// For each resolution, the lengths in rising order.
    pub fn pools(
        &self,
        layer: Layer,
        place: Place,
    ) -> impl Iterator<Item = (Resolution, &[Micros])> {
        let pools = self.pools.iter();
        pools.map(move |(&key, pool)| (key, &pool.lengths[layer as usize][place as usize][..]))
    }

    pub fn at(&self, layer: Layer, place: Place) -> impl Iterator<Item = Micros> {
        self.pools(layer, place).flat_map(|(_, lengths)| lengths).copied()
    }

    pub fn of(&self, layer: Layer) -> impl Iterator<Item = Micros> {
        Place::ALL.into_iter().flat_map(move |place| self.at(layer, place))
    }

    /// The coarsest resolution of any file.
    pub fn step(&self) -> Micros {
        self.pools.keys().map(|resolution| resolution.step).max().unwrap_or(SECOND)
    }
}
