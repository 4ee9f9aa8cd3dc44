//! What the logs say about each stay: an interval that holds its length, or a lower bound.

use femtocheck_logs::micros::{Micros, seconds};
use femtocheck_logs::{Place, Resolution};
use femtocheck_model::Layer;
use libm::log;

use crate::stays::Stays;

/// Neighbouring lengths are grouped until there are no more bins than this, so that a fit takes
/// the same time for any number of stays. The likelihood is then that of the grouped lengths.
const MOST_BINS: usize = 300;

/// Groups are never wider than a quarter of an octave.
const FEWEST_BITS: u32 = 3;

/// Nor are they so narrow that the logarithms of their edges run together.
const MOST_BITS: u32 = 24;

/// Stays of about one length.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Bin {
    /// The length as measured, in seconds.
    pub length: f64,
    pub bounds: Bounds,
    pub count: u64,
}

/// Bounds on the natural logarithm of a length in seconds.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Bounds {
    /// The stay ended. `ticks` is the logarithm of how many ticks of the clock were grouped.
    Between { low: f64, high: f64, ticks: f64 },
    /// The run ended first.
    Above(f64),
}

/// The stays whose entry was seen, shortest first.
///
/// A run's first stay is left out. A run is likelier to begin in a long stay than in a short one,
/// so counting what is left of it, even as a lower bound, would bias the fit.
pub(crate) fn bins(stays: &Stays, layer: Layer) -> Vec<Bin> {
    let with = |bits| {
        [Place::Whole, Place::Last].into_iter().flat_map(move |place| {
            let pools = stays.pools(layer, place);
            pools.flat_map(move |(resolution, lengths)| grouped(lengths, place, resolution, bits))
        })
    };
    let bits = (FEWEST_BITS..=MOST_BITS).rev().find(|&bits| with(bits).nth(MOST_BINS).is_none());
    let mut bins: Vec<_> = with(bits.unwrap_or(FEWEST_BITS)).collect();
    // The sort is stable, so a stay cut off at some length outlasts those that end there.
    bins.sort_by(|a, b| a.length.total_cmp(&b.length));
    bins
}

/// Groups rising lengths whose count of ticks has the same leading `bits`.
fn grouped(
    mut lengths: &[Micros],
    place: Place,
    Resolution { step, is_sampled, .. }: Resolution,
    bits: u32,
) -> impl Iterator<Item = Bin> {
    let fewest = Micros::from(is_sampled && place == Place::Whole);
    let ticks = move |length: Micros| ((length + step / 2) / step).max(fewest);
    let in_seconds = move |ticks: f64| ticks * seconds(step);
    std::iter::from_fn(move || {
        let shortest = ticks(*lengths.first()?);
        let width = 1 << (Micros::BITS - shortest.leading_zeros()).saturating_sub(bits);
        let first = shortest / width * width;
        let count = lengths.partition_point(|&length| ticks(length) < first + width);
        lengths = &lengths[count..];
        let length = in_seconds(first as f64 + (width - 1) as f64 / 2.0);
        let bounds = match place {
            Place::Whole => Bounds::Between {
                low: log(if first == fewest { 0.0 } else { in_seconds(first as f64 - 0.5) }),
                high: log(in_seconds((first + width) as f64 - 0.5)),
                ticks: log(width as f64),
            },
            Place::First | Place::Last | Place::Only => Bounds::Above(log(length)),
        };
        Some(Bin { length, bounds, count: count as u64 })
    })
}

impl Bin {
    pub fn has_ended(&self) -> bool {
        matches!(self.bounds, Bounds::Between { .. })
    }
}
