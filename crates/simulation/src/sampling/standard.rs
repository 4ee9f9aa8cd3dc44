//! Normal and Gamma draws, from which the residence laws are made.

use std::f64::consts::E;
use std::hint::select_unpredictable;

use rand_xoshiro::Xoshiro256PlusPlus;

use super::elementary::{circle, exp, ln, raise, scaled_logs};
use super::uniform::Uniforms;
use super::{CHUNK, Chunk};
use crate::positions::positions;

/// Below this Gamma shape, Ahrens and Dieter's method is the faster.
const SMALL_SHAPE: f64 = 0.15;

const REJECTED: f64 = -1.0;

/// A generator, and the working space that it would otherwise have to clear for every chunk.
#[derive(Debug, Clone)]
#[repr(C, align(64))]
pub(super) struct Source {
    candidates: Chunk,
    levels: Chunk,
    margins: Chunk,
    doubtful: [u16; CHUNK],
    uniforms: Uniforms,
}

impl Source {
    pub(super) fn new(seeds: &mut Xoshiro256PlusPlus) -> Self {
        let [candidates, levels, margins] = [[0.0; CHUNK]; 3];
        Self { candidates, levels, margins, doubtful: [0; CHUNK], uniforms: Uniforms::new(seeds) }
    }

    /// Draws from the open interval (0, 1).
    #[inline(always)]
    pub(super) fn uniform(&mut self) -> &mut Chunk {
        self.uniforms.fill(&mut self.levels);
        &mut self.levels
    }

    /// Exponential draws, by inversion.
    #[inline(always)]
    pub(super) fn exponential(&mut self, mean: f64, out: &mut Chunk) {
        self.uniforms.fill(out);
        scaled_logs(out, -mean, &mut self.margins);
    }

    /// Replaces each x by `scale` · x^`power`.
    #[inline(always)]
    pub(super) fn raise(&mut self, values: &mut [f64], power: f64, scale: f64) {
        raise(values, power, scale, &mut self.margins);
    }

    /// Standard normal draws, by the method of Box and Muller, "A note on the generation of random
    /// normal deviates", Annals of Mathematical Statistics 29 (1958), 610–611.
    #[inline(always)]
    pub(super) fn normal(&mut self) -> &Chunk {
        self.uniforms.fill(&mut self.candidates);
        let (radii, turns) = self.candidates.split_at_mut(CHUNK / 2);
        scaled_logs(radii, -2.0, &mut self.margins);
        for (square, turn) in radii.iter_mut().zip(turns) {
            let (radius, (cos, sin)) = (square.sqrt(), circle(*turn));
            (*square, *turn) = (radius * cos, radius * sin);
        }
        &self.candidates
    }

    /// Writes Gamma draws to the front of `out`, and returns how many.
    #[inline(always)]
    pub(super) fn gamma(&mut self, shape: f64, scale: f64, out: &mut Chunk) -> usize {
        if shape < SMALL_SHAPE {
            return self.ahrens_dieter(shape, scale, out);
        }
        let count = self.marsaglia_tsang(if shape < 1.0 { shape + 1.0 } else { shape }, scale, out);
        if shape < 1.0 {
            // Gamma(k) is Gamma(k + 1) · U^(1/k).
            self.uniform();
            raise(&mut self.levels, 1.0 / shape, 1.0, &mut self.margins);
            for (x, factor) in out.iter_mut().zip(&self.levels) {
                *x *= factor;
            }
        }
        count
    }

    /// For a shape of at least 1: Marsaglia and Tsang, "A simple method for generating gamma
    /// variables", ACM Transactions on Mathematical Software 26 (2000), doi:10.1145/358407.358414.
    #[inline(always)]
    fn marsaglia_tsang(&mut self, shape: f64, scale: f64, out: &mut Chunk) -> usize {
        let d = shape - 1.0 / 3.0;
        let c = 1.0 / (9.0 * d).sqrt();
        self.normal();
        self.uniform();
        // With t = c·x, a candidate is accepted with probability exp(−3d ∫₀ᵗ s³/(1 + s) ds), which
        // is at least 1 − ¾·d·t⁴/min(1, 1 + t).
        for (i, out) in out.iter_mut().enumerate() {
            let t = c * self.candidates[i];
            let root = 1.0 + t;
            let least = if root < 1.0 { root } else { 1.0 };
            self.margins[i] = (1.0 - self.levels[i]) * least - 0.75 * d * (t * t) * (t * t);
            *out = d * scale * (root * root * root);
        }
        self.settle(
            out,
            #[inline(always)]
            |x, level| {
                let root = 1.0 + c * x;
                let v = root * root * root;
                let accepted = (v > 0.0) & (ln(level) < 0.5 * x * x + d * (1.0 - v + ln(v)));
                if accepted { d * scale * v } else { REJECTED }
            },
        )
    }

    /// For a shape k below 1: method GS of Ahrens and Dieter, "Computer methods for sampling from
    /// gamma, beta, Poisson and binomial distributions", Computing 12 (1974), 223–246. It bounds the
    /// density by x^(k − 1) up to 1, and by e^(−x) in the tail beyond.
    #[inline(always)]
    fn ahrens_dieter(&mut self, shape: f64, scale: f64, out: &mut Chunk) -> usize {
        let (mass, power) = (1.0 + shape / E, 1.0 / shape);
        self.uniforms.fill(&mut self.candidates);
        self.uniform();
        for (out, u) in out.iter_mut().zip(&self.candidates) {
            *out = mass * u;
        }
        scaled_logs(out, power, &mut self.margins);
        // Below 1 a candidate is accepted with probability e^(−x), which is at least 1 − x.
        for (i, out) in out.iter_mut().enumerate() {
            let x = exp(*out);
            self.margins[i] = 1.0 - x - self.levels[i];
            *out = scale * x;
        }
        self.settle(
            out,
            #[inline(always)]
            |u, level| {
                let in_tail = mass * u > 1.0;
                let log = ln(mass * if in_tail { (1.0 - u) * power } else { u });
                let x = select_unpredictable(in_tail, -log, exp(power * log));
                let bound = select_unpredictable(in_tail, (shape - 1.0) * ln(x), -x);
                if ln(level) < bound { scale * x } else { REJECTED }
            },
        )
    }

    /// A positive margin accepts a draw as it stands. This gives the few others to the `exact` test,
    /// closes the gaps that rejections leave in `out`, and returns the number of draws left.
    #[inline(always)]
    fn settle(&mut self, out: &mut Chunk, exact: impl Fn(f64, f64) -> f64) -> usize {
        let Self { candidates, levels, margins, doubtful, .. } = self;
        let doubtful = positions(margins, |margin| margin <= 0.0, doubtful);
        // Gathered at the front and padded to whole vectors, they can be tested side by side.
        for (front, &i) in doubtful.iter().enumerate() {
            (candidates[front], levels[front]) =
                (candidates[usize::from(i)], levels[usize::from(i)]);
        }
        for i in 0..doubtful.len().next_multiple_of(8).min(CHUNK) {
            candidates[i] = exact(candidates[i], levels[i]);
        }
        let mut count = CHUNK;
        for (&i, &draw) in doubtful.iter().zip(&*candidates).rev() {
            let (i, rejected) = (usize::from(i), draw == REJECTED);
            out[i] = draw;
            count -= usize::from(rejected);
            out[i] = out[select_unpredictable(rejected, count, i)];
        }
        count
    }
}
