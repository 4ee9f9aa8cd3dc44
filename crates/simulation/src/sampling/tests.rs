//! Each sampler against statrs's distribution function and against rand_distr's draws.
//!
//! The two libraries differ: statrs's Gamma takes a rate and rand_distr's a scale, and their Weibull
//! laws take shape and scale in opposite orders. statrs raises the Weibull scale to the shape, which
//! overflows for large shapes unless the scale is near 1.

use femtocheck_model::Law;
use rand::SeedableRng;
use rand_distr::Distribution;
use rand_xoshiro::Xoshiro256PlusPlus;
use statrs::distribution::{self as exact, ChiSquared, ContinuousCDF};

use super::sampler::Sampler;
use super::supply::Supply;
use crate::instructions::Instructions;

const DRAWS: usize = 400_000;
/// Some 100 fits are tested, so that correct samplers fail one time in 10,000.
const SIGNIFICANCE: f64 = 1e-6;
/// Samplers round to zero at different points below this, where half of Gamma(0.001) lies.
const SMALLEST_CUT: f64 = 1e-290;

struct Reference {
    law: Law,
    cdf: Box<dyn Fn(f64) -> f64>,
    draws: Box<dyn Fn(u64, usize) -> Vec<f64>>,
}

impl Reference {
    fn new(
        law: &str,
        exact: impl ContinuousCDF<f64, f64> + 'static,
        sampler: impl Distribution<f64> + Copy + 'static,
    ) -> Self {
        let draws = move |seed, count| {
            sampler.sample_iter(Xoshiro256PlusPlus::seed_from_u64(seed)).take(count).collect()
        };
        let cdf = Box::new(move |x| exact.cdf(x));
        Self { law: law.parse().unwrap(), cdf, draws: Box::new(draws) }
    }

    fn gamma(shape: f64) -> Self {
        let law = format!("gamma:shape={shape},scale=4");
        let exact = exact::Gamma::new(shape, 0.25).unwrap();
        Self::new(&law, exact, rand_distr::Gamma::new(shape, 4.0).unwrap())
    }

    fn weibull(shape: f64) -> Self {
        let law = format!("weibull:shape={shape},scale=1.25");
        let exact = exact::Weibull::new(shape, 1.25).unwrap();
        Self::new(&law, exact, rand_distr::Weibull::new(1.25, shape).unwrap())
    }

    fn lognormal(sigma: f64) -> Self {
        let law = format!("lognormal:mu=2,sigma={sigma}");
        let exact = exact::LogNormal::new(2.0, sigma).unwrap();
        Self::new(&law, exact, rand_distr::LogNormal::new(2.0, sigma).unwrap())
    }

    /// Gamma shapes include both sides of each change of method. The others span the model's range.
    fn all() -> impl Iterator<Item = Self> {
        let exact = exact::Exp::new(0.125).unwrap();
        let exponential = Self::new("exp:8", exact, rand_distr::Exp::new(0.125).unwrap());
        let shapes = [1e-3, 0.01, 0.06, 0.149, 0.151, 0.5, 0.99, 1.0, 1.06, 3.0, 60.0, 1e3, 1e5];
        (shapes.map(Self::gamma).into_iter())
            .chain([0.09, 0.3, 1.0, 2.5, 40.0, 1200.0].map(Self::weibull))
            .chain([1.1e-3, 0.1, 1.0, 2.6, 3.7].map(Self::lognormal))
            .chain([exponential])
    }
}

fn draws(sampler: Sampler, seed: u64, count: usize, instructions: Instructions) -> Vec<f64> {
    let mut seeds = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut supply = Supply::new(sampler, &mut seeds, instructions);
    let mut draws = Vec::new();
    while draws.len() < count {
        draws.extend_from_slice(supply.take(777.min(count - draws.len())));
    }
    draws
}

fn ours(sampler: Sampler) -> Vec<f64> {
    draws(sampler, 1, DRAWS, Instructions::widest())
}

/// Edges of bins from a pilot sample: evenly filled in the body, and finer far into both tails.
fn cuts(mut pilot: Vec<f64>) -> Vec<f64> {
    pilot.sort_unstable_by(f64::total_cmp);
    let n = pilot.len();
    let tails = [8, 30, 100, 300].into_iter().flat_map(|rank| [rank, n - rank]);
    let mut ranks: Vec<usize> = (1..25).map(|i| i * n / 25).chain(tails).collect();
    ranks.sort_unstable();
    ranks.into_iter().map(|rank| pilot[rank]).filter(|&cut| cut > SMALLEST_CUT).collect()
}

fn counts(draws: &[f64], cuts: &[f64]) -> Vec<f64> {
    let mut counts = vec![0.0; cuts.len() + 1];
    for &draw in draws {
        assert!(draw.is_finite() && draw >= 0.0, "{draw}");
        counts[cuts.partition_point(|&cut| cut < draw)] += 1.0;
    }
    counts
}

fn p_value(terms: impl ExactSizeIterator<Item = f64>) -> f64 {
    ChiSquared::new(terms.len() as f64 - 1.0).unwrap().sf(terms.sum())
}

/// Pearson's test of counts against probabilities.
fn fit(counts: &[f64], chances: &[f64]) -> f64 {
    let total: f64 = counts.iter().sum();
    p_value(counts.iter().zip(chances).map(|(n, p)| (n - total * p).powi(2) / (total * p)))
}

/// The p-values of `draws` against statrs and against rand_distr.
fn compare(draws: &[f64], reference: &Reference) -> [f64; 2] {
    let cuts = cuts((reference.draws)(2, 30_000));
    let inner = cuts.iter().map(|&cut| (reference.cdf)(cut));
    let levels: Vec<f64> = [0.0].into_iter().chain(inner).chain([1.0]).collect();
    let chances: Vec<f64> = levels.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let (ours, theirs) = (counts(draws, &cuts), counts(&(reference.draws)(3, draws.len()), &cuts));
    let alike = p_value(ours.iter().zip(&theirs).map(|(a, b)| (a - b).powi(2) / (a + b)));
    [fit(&ours, &chances), alike]
}

#[test]
fn draws_follow_statrs_and_rand_distr() {
    for reference in Reference::all() {
        let p = compare(&ours(Sampler::of(reference.law)), &reference);
        assert!(p.iter().all(|&p| p > SIGNIFICANCE), "{}: {p:?}", reference.law);
    }
}

#[test]
fn a_shape_that_is_slightly_off_is_noticed() {
    for shape in [1e-3, 0.06, 1.0, 1e5] {
        let draws = ours(Sampler::Gamma { shape: 1.03 * shape, scale: 4.0 });
        let p = compare(&draws, &Reference::gamma(shape));
        assert!(p.iter().all(|&p| p < SIGNIFICANCE), "{shape}: {p:?}");
    }
}

/// The chances come from summing x·dF(x)/mean, not from the identities that the samplers use.
#[test]
fn first_stays_are_weighted_by_their_length() {
    const STEPS: u32 = 200;
    for Reference { law, cdf, .. } in Reference::all() {
        let sampler = Sampler::length_biased(law);
        let mut cuts = cuts(draws(sampler, 2, 30_000, Instructions::widest()));
        // So far out, a difference of two values of the plain distribution function has no digits.
        cuts.retain(|&cut| cdf(cut) < 1.0 - 1e-7);
        let weight = |pair: &[f64]| {
            let at = |step| pair[0] * libm::pow(pair[1] / pair[0], step / f64::from(STEPS));
            let piece = |step| at(step + 0.5) * (cdf(at(step + 1.0)) - cdf(at(step)));
            (0..STEPS).map(f64::from).map(piece).sum::<f64>() / law.mean()
        };
        let mut chances: Vec<f64> = cuts.windows(2).map(weight).collect();
        // Both tails share the last bin.
        chances.push(1.0 - chances.iter().sum::<f64>());
        let mut counts = counts(&ours(sampler), &cuts);
        counts[cuts.len()] += counts[0];
        let p = fit(&counts[1..], &chances);
        assert!(p > SIGNIFICANCE, "{law}: {p}");
    }
}

/// The lags are those at which draws share a generator, a normal pair or a place in a chunk.
#[test]
fn draws_do_not_depend_on_earlier_ones() {
    for Reference { law, cdf, .. } in
        [Reference::gamma(0.06), Reference::gamma(1.06), Reference::lognormal(1.0)]
    {
        let octiles: Vec<usize> =
            ours(Sampler::of(law)).iter().map(|&x| ((8.0 * cdf(x)) as usize).min(7)).collect();
        for lag in [1, 16, super::CHUNK / 2, super::CHUNK] {
            let mut pairs = [0.0; 64];
            for run in octiles.chunks_exact(2 * lag) {
                for (a, b) in run.iter().zip(&run[lag..]) {
                    pairs[8 * a + b] += 1.0;
                }
            }
            let p = fit(&pairs, &[1.0 / 64.0; 64]);
            assert!(p > SIGNIFICANCE, "{law} at lag {lag}: {p}");
        }
    }
}

#[test]
fn every_instruction_set_draws_the_same_bits() {
    for Reference { law, .. } in Reference::all() {
        for sampler in [Sampler::of(law), Sampler::length_biased(law)] {
            let portable = draws(sampler, 4, 20_000, Instructions::Portable);
            for set in Instructions::available() {
                assert!(draws(sampler, 4, 20_000, set) == portable, "{sampler:?} on {set:?}");
            }
        }
    }
}
