//! The inner loop of matching a list: which of many `u32` cells lie between two bounds.
#![allow(unsafe_code)]

/// Sets the bit of each cell from `first` to `last`. `words` has a bit for every cell.
pub(crate) fn mark(cells: &[u32], first: u32, last: u32, words: &mut [u64]) {
    #[cfg(target_arch = "x86_64")]
    if std::is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2, which is all that the function asks.
        return unsafe { mark_avx2(cells, first, last, words) };
    }
    mark_portable(cells, first, last, words);
}

fn mark_portable(cells: &[u32], first: u32, last: u32, words: &mut [u64]) {
    for (chunk, word) in cells.chunks(64).zip(words) {
        // First one byte for each cell, which the compiler turns into vector compares. Then each
        // multiplication gathers eight bytes into eight bits.
        let mut hits = [0u8; 64];
        for (hit, cell) in hits.iter_mut().zip(chunk) {
            *hit = u8::from(cell.wrapping_sub(first) <= last - first);
        }
        for eighth in 0..8 {
            let bytes = u64::from_le_bytes(std::array::from_fn(|at| hits[8 * eighth + at]));
            *word |= bytes.wrapping_mul(0x0102_0408_1020_4080) >> 56 << (8 * eighth);
        }
    }
}

/// # Safety
///
/// The processor must have AVX2.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
unsafe fn mark_avx2(cells: &[u32], first: u32, last: u32, words: &mut [u64]) {
    use std::arch::x86_64::*;

    let chunks = cells.chunks_exact(64);
    let (rest, done) = (chunks.remainder(), chunks.len());
    // SAFETY: the caller promises AVX2. Each load reads the eight cells of a slice of just that
    // length, and needs no alignment.
    unsafe {
        // AVX2 compares only signed numbers, so the start of the run is moved to the least of them.
        let offset = _mm256_set1_epi32((first ^ 1 << 31) as i32);
        let width = _mm256_set1_epi32(((last - first) ^ 1 << 31) as i32);
        // Packing works within each half of a vector, and this puts the cells back in order.
        let order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
        let misses = |cells: &[u32], at: usize| {
            let eight = _mm256_loadu_si256(cells[at..at + 8].as_ptr().cast());
            _mm256_cmpgt_epi32(_mm256_sub_epi32(eight, offset), width)
        };
        let misses_of_32 = |cells: &[u32]| {
            let low = _mm256_packs_epi32(misses(cells, 0), misses(cells, 8));
            let high = _mm256_packs_epi32(misses(cells, 16), misses(cells, 24));
            let bytes = _mm256_permutevar8x32_epi32(_mm256_packs_epi16(low, high), order);
            u64::from(_mm256_movemask_epi8(bytes) as u32)
        };
        for (chunk, word) in chunks.zip(&mut *words) {
            *word |= !(misses_of_32(&chunk[..32]) | misses_of_32(&chunk[32..]) << 32);
        }
    }
    mark_portable(rest, first, last, &mut words[done..]);
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    fn cell() -> impl Strategy<Value = u32> {
        let near =
            |edge: u32| (0..8u32).prop_map(move |step| edge.wrapping_add(step).wrapping_sub(4));
        prop_oneof![any::<u32>(), near(0), near(1 << 31)]
    }

    proptest! {
        #![proptest_config(crate::seeded(1000))]

        #[test]
        fn vector_and_portable_passes_equal_a_plain_loop(
            cells in prop::collection::vec(cell(), 0..300), a in cell(), b in cell(),
        ) {
            let (first, last) = (a.min(b), a.max(b));
            let mut expected = vec![0; cells.len().div_ceil(64)];
            for (index, cell) in cells.iter().enumerate() {
                expected[index / 64] |= u64::from((first..=last).contains(cell)) << (index % 64);
            }
            for pass in [super::mark, super::mark_portable] {
                let mut words = vec![0; expected.len()];
                pass(&cells, first, last, &mut words);
                prop_assert_eq!(&words, &expected);
            }
        }
    }
}
