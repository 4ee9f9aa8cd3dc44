//! The lengths of stays, sorted by layer and by how a run's edges cut them.

use std::collections::BTreeMap;

use femtocheck_logs::micros::{Micros, SECOND};
use femtocheck_logs::{Logs, Place, Resolution};
use femtocheck_model::Layer;

/// The stays of all files, pooled where they were measured alike.
#[derive(Debug, Clone, Default)]
pub(crate) struct Stays {
    /// Rising lengths, by layer and then by place.
    pools: BTreeMap<Resolution, [[Vec<Micros>; 4]; 2]>,
}

impl Stays {
    pub fn in_logs(logs: &Logs) -> Self {
        let mut stays = Self::default();
        for run in logs.runs() {
            let pool = stays.pools.entry(run.resolution).or_default();
            for stay in run.stays() {
                pool[stay.layer as usize][stay.place as usize].push(stay.length);
            }
        }
        stays.pools.values_mut().flatten().flatten().for_each(|lengths| lengths.sort_unstable());
        stays
    }

    /// For each resolution, the lengths in rising order.
    pub fn pools(
        &self,
        layer: Layer,
        place: Place,
    ) -> impl Iterator<Item = (Resolution, &[Micros])> {
        let pools = self.pools.iter();
        pools.map(move |(&key, pool)| (key, &pool[layer as usize][place as usize][..]))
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
