//! Finds the few elements of a slice that need attention, with vector comparisons.

const WORD: usize = u64::BITS as usize;

/// Writes the positions of the `values` that are `wanted` to the front of `found`, in order.
#[inline(always)]
pub(crate) fn positions<'a>(
    values: &[f64],
    wanted: impl Fn(f64) -> bool,
    found: &'a mut [u16],
) -> &'a [u16] {
    let mut count = 0;
    for (word, values) in values.chunks(WORD).enumerate() {
        let mut mask = 0u64;
        for (bit, &value) in values.iter().enumerate() {
            mask |= u64::from(wanted(value)) << bit;
        }
        while mask != 0 {
            found[count] = (word * WORD) as u16 + mask.trailing_zeros() as u16;
            count += 1;
            mask &= mask - 1;
        }
    }
    &found[..count]
}
