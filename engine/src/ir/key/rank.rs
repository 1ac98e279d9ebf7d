//! Where a key stands among the packed keys, as one `u32`.
//!
//! A packed key is a release of three parts up to 1023, in 10 + 10 + 10 bits. For each packed key
//! `p` the line has three stretches: `3p` is what lies between the previous packed key and the
//! prereleases of `p`, `3p + 1` is those prereleases, and `3p + 2` is `p` itself. Ranks never
//! contradict the order of the bytes, so two keys need their bytes only when their ranks are equal.

use super::token;

pub(crate) const PART_MAX: u32 = 1023;
/// How many packed keys there are.
pub(crate) const PACKED_END: u32 = 1 << 30;
/// Above the rank of every key.
pub(crate) const END: u32 = 3 * PACKED_END + 1;

#[inline]
#[allow(dead_code)] // With SSE2 only tests use it.
pub(crate) const fn pack([major, minor, patch]: [u32; 3]) -> u32 {
    major << 20 | minor << 10 | patch
}

#[inline]
pub(crate) const fn unpack(packed: u32) -> [u32; 3] {
    [packed >> 20, packed >> 10 & PART_MAX, packed & PART_MAX]
}

#[inline]
pub(crate) const fn of_packed(packed: u32) -> u32 {
    3 * packed + 2
}

#[inline]
pub(crate) const fn of_prereleases(packed: u32) -> u32 {
    3 * packed + 1
}

/// The rank of what lies just below `packed` and its prereleases.
#[inline]
pub(crate) const fn of_gap_below(packed: u32) -> u32 {
    3 * packed
}

/// The least packed key at or above `rank`, or [`PACKED_END`].
#[inline]
pub(crate) const fn ceiling(rank: u32) -> u32 {
    rank / 3
}

#[inline]
pub(crate) const fn is_packed(rank: u32) -> bool {
    rank % 3 == 2
}

pub(crate) fn of_bytes(mut bytes: &[u8]) -> u32 {
    let (mut packed, mut ends_in_zero) = (0, false);
    for shift in [20, 10, 0] {
        if bytes.first().is_none_or(|&byte| byte < token::ZERO) {
            break;
        }
        match token::decode(bytes) {
            Some((part, rest)) if part <= u64::from(PART_MAX) => {
                packed |= (part as u32) << shift;
                ends_in_zero = part == 0;
                bytes = rest;
            }
            _ => return of_gap_below(packed + ((PART_MAX + 1) << shift)),
        }
    }
    // A packed key drops its trailing zeros, so bytes that keep one lie above it.
    match bytes {
        _ if ends_in_zero => of_gap_below(packed + 1),
        [] | [..token::RELEASE, ..] => of_prereleases(packed),
        [token::RELEASE] => of_packed(packed),
        _ => of_gap_below(packed + 1),
    }
}

/// What [`of_bytes`] gives for a version of three parts; none if it is a packed one.
#[inline(always)]
pub(crate) fn of_wide_triple(parts: [u64; 3], is_prerelease: bool) -> Option<u32> {
    let mut packed = 0;
    for (part, shift) in parts.into_iter().zip([20, 10, 0]) {
        if part > u64::from(PART_MAX) {
            return Some(of_gap_below(packed + ((PART_MAX + 1) << shift)));
        }
        packed |= (part as u32) << shift;
    }
    is_prerelease.then_some(of_prereleases(packed))
}
