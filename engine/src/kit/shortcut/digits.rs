//! Parsing `1.2.3` into a packed release, all three numbers at once.
//!
//! The numbers' lengths vary too much for the processor to predict a loop over digits. So each
//! number is loaded as the four bytes that end with it, the bytes before it are masked off, and two
//! multiplications sum the digits of all three.
#![allow(unsafe_code)]

use crate::ir::key::rank;
use crate::kit::terms::packed_parts;

const ZEROS: u32 = 0x3030_3030;
/// In each byte, a bit that is set in every digit and clear in `.`.
const DIGIT_BITS: u32 = 0x1010_1010;

/// How to check three parts of given lengths.
#[repr(C, align(32))]
struct PartChecks {
    /// For each part, the bytes of its word that are its digits.
    masks: [u32; 4],
    /// For each part, the least value of that length. A lower one has a leading zero.
    least: [u32; 4],
}

/// The index has each of the three lengths, less one, in two bits.
static CHECKS: [PartChecks; 64] = {
    let mut table = [const {
        PartChecks {
            masks: [0; 4],
            least: [0; 4],
        }
    }; 64];
    let mut at = 0;
    while at < 3 * 64 {
        let (index, part) = (at / 3, at % 3);
        let extra_digits = index >> (2 * part) & 3;
        table[index].masks[part] = u32::MAX << (24 - 8 * extra_digits);
        table[index].least[part] = [0, 10, 100, 1000][extra_digits];
        at += 1;
    }
    table
};

/// Reads three parts of at most 1023, without branching on their lengths.
#[inline(always)]
pub(super) fn packed(text: &[u8]) -> Option<u32> {
    let (words, checks) = split(text)?;
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    return pack_sse2(words, checks);
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    return pack_portable(words, checks);
}

/// Finds the dots. Returns, for each part, the four bytes that end with it, and how to check them.
#[inline(always)]
fn split(text: &[u8]) -> Option<([u32; 3], &'static PartChecks)> {
    let len = text.len();
    if len < 5 {
        return None;
    }
    let (first, last) = (
        u32::from_le_bytes(*text.first_chunk()?),
        u32::from_le_bytes(*text.last_chunk()?),
    );
    let first_len = (!first & DIGIT_BITS).trailing_zeros() as usize / 8;
    let last_len = (!last & DIGIT_BITS).leading_zeros() as usize / 8;
    let last_dot = len - 1 - last_len;
    let extra_digits =
        [first_len, last_dot.wrapping_sub(first_len + 1), last_len].map(|n| n.wrapping_sub(1));
    if extra_digits[0] | extra_digits[1] | extra_digits[2] > 3 {
        return None;
    }
    if *text.get(last_dot)? != b'.' || text[first_len] != b'.' {
        return None;
    }
    // Only in `1.2.3` and its like do fewer than four bytes come before the last dot.
    let middle = u32::from_le_bytes(*text.get(..last_dot.max(4))?.last_chunk()?);
    let middle = if last_dot < 4 { middle << 8 } else { middle };
    let words = [first << (32 - 8 * first_len), middle, last];
    let checks = &CHECKS[extra_digits[0] + 4 * extra_digits[1] + 16 * extra_digits[2]];
    Some((words, checks))
}

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline(always)]
fn pack_portable(words: [u32; 3], checks: &PartChecks) -> Option<u32> {
    let mut faults = 0;
    let parts = std::array::from_fn(|part| {
        let digits = (words[part] ^ ZEROS) & checks.masks[part];
        let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF;
        let value = pairs.wrapping_mul(100 << 16 | 1) >> 16;
        faults |= (digits.wrapping_add(0x7676_7676) | digits) & 0x8080_8080;
        faults |= (value | value.wrapping_sub(checks.least[part])) & !rank::PART_MAX;
        value
    });
    (faults == 0).then(|| rank::pack(parts))
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
fn pack_sse2([major, minor, patch]: [u32; 3], checks: &PartChecks) -> Option<u32> {
    use std::arch::x86_64::*;

    // SAFETY: the function is compiled only for targets that have SSE2. Each of the two loads
    // reads one whole array of 16 bytes, which `PartChecks` aligns to 16.
    unsafe {
        let masks = _mm_load_si128(checks.masks.as_ptr().cast());
        let least = _mm_load_si128(checks.least.as_ptr().cast());
        let words = _mm_setr_epi32(major as i32, minor as i32, patch as i32, 0);
        let digits = _mm_and_si128(_mm_xor_si128(words, _mm_set1_epi32(ZEROS as i32)), masks);
        let pairs = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(10 << 8 | 1)), 8);
        let values = _mm_madd_epi16(pairs, _mm_set1_epi32(1 << 16 | 100));
        let not_digits = _mm_adds_epu8(digits, _mm_set1_epi8(0x76));
        let too_large = _mm_cmpgt_epi32(values, _mm_set1_epi32(rank::PART_MAX as i32));
        let faults = _mm_or_si128(
            _mm_or_si128(not_digits, too_large),
            _mm_cmpgt_epi32(least, values),
        );
        // One more multiply and add joins the minor and the patch.
        let weights = _mm_setr_epi16(1, 0, 1 << 10, 1, 0, 0, 0, 0);
        let halves = _mm_shufflelo_epi16(_mm_packs_epi32(values, values), 0b10_01_11_00);
        let joined = _mm_cvtsi128_si64(_mm_madd_epi16(halves, weights)) as u64;
        (_mm_movemask_epi8(faults) == 0).then_some((joined as u32) << 20 | (joined >> 32) as u32)
    }
}

/// Reads one or two parts of at most 1023, and counts them.
#[inline(always)]
pub(super) fn short(text: &[u8]) -> Option<(u32, usize)> {
    // Decline early where the length, or the last byte but one, shows another kind of text:
    // `1.2-0`, `1, <2`.
    if text.len() > "1023.1023".len() || matches!(text, [.., ..b'.' | b':'.., _]) {
        return None;
    }
    let (packed, count, end) = packed_parts(text, 0)?;
    (end == text.len()).then_some((packed, count))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn plainly(text: &[u8]) -> Option<u32> {
        let parts = text.split(|&byte| byte == b'.').map(|digits| {
            let part: u32 = std::str::from_utf8(digits).ok()?.parse().ok()?;
            (part <= rank::PART_MAX && part.to_string().as_bytes() == digits).then_some(part)
        });
        Some(rank::pack(
            parts.collect::<Option<Vec<_>>>()?.try_into().ok()?,
        ))
    }

    proptest! {
        #![proptest_config(crate::seeded(50_000))]

        #[test]
        fn vector_and_portable_readers_equal_a_plain_one(
            text in "((0|10|102)?[0-9]{1,2}\\.){2}(0|10|102)?[0-9]{1,2}",
            damage in any::<Option<(prop::sample::Index, u8)>>(),
        ) {
            let mut text = text.into_bytes();
            if let Some((at, byte)) = damage {
                *at.get_mut(&mut text) = byte;
            }
            let portable = split(&text).and_then(|(words, checks)| pack_portable(words, checks));
            prop_assert_eq!((packed(&text), portable), (plainly(&text), plainly(&text)));
        }
    }
}
