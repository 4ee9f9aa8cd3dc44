//! Interleaved streams of xoshiro256++: Blackman and Vigna, "Scrambled linear pseudorandom number
//! generators", ACM Transactions on Mathematical Software 47(4), 2021, doi:10.1145/3460772.

use rand::Rng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::Chunk;

const STREAMS: usize = 16;

/// Independent generators stepped side by side, which `rand_xoshiro` cannot do.
#[derive(Debug, Clone)]
pub(super) struct Uniforms {
    state: [[u64; STREAMS]; 4],
}

impl Uniforms {
    pub(super) fn new(seeds: &mut Xoshiro256PlusPlus) -> Self {
        Self { state: [(); 4].map(|()| [(); STREAMS].map(|()| seeds.next_u64())) }
    }

    /// Fills `chunk` with draws from the open interval (0, 1).
    #[inline(always)]
    pub(super) fn fill(&mut self, chunk: &mut Chunk) {
        let [mut a, mut b, mut c, mut d] = self.state;
        for row in chunk.as_chunks_mut::<STREAMS>().0 {
            for i in 0..STREAMS {
                row[i] = open_unit(a[i].wrapping_add(d[i]).rotate_left(23).wrapping_add(a[i]));
                let shifted = b[i] << 17;
                c[i] ^= a[i];
                d[i] ^= b[i];
                b[i] ^= c[i];
                a[i] ^= d[i];
                c[i] ^= shifted;
                d[i] = d[i].rotate_left(45);
            }
        }
        self.state = [a, b, c, d];
    }
}

/// The midpoint of one of 2⁵² equal parts of (0, 1), so that a logarithm is finite and not zero.
#[inline(always)]
fn open_unit(bits: u64) -> f64 {
    f64::from_bits(1f64.to_bits() | (bits >> 12)) - (1.0 - f64::EPSILON / 2.0)
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::super::CHUNK;
    use super::*;

    #[test]
    fn each_stream_is_xoshiro256_plus_plus() {
        let mut uniforms = Uniforms::new(&mut Xoshiro256PlusPlus::seed_from_u64(1));
        let mut references: [_; STREAMS] = std::array::from_fn(|stream| {
            let seed = uniforms.state.map(|words| words[stream].to_le_bytes());
            Xoshiro256PlusPlus::from_seed(seed.as_flattened().try_into().unwrap())
        });
        let mut chunk = [0.0; CHUNK];
        for _ in 0..3 {
            uniforms.fill(&mut chunk);
            for (i, &draw) in chunk.iter().enumerate() {
                assert_eq!(draw, open_unit(references[i % STREAMS].next_u64()));
            }
        }
    }

    #[test]
    fn the_ends_of_the_interval_are_never_drawn() {
        assert_eq!(open_unit(0), f64::EPSILON / 2.0);
        assert_eq!(open_unit(u64::MAX), 1.0 - f64::EPSILON / 2.0);
    }
}
