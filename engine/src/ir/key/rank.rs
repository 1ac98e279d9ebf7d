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

/// The packed key after all that share the first one to three parts, unless a part would carry.
#[inline(always)]
pub(crate) fn next(packed: u32, depth: usize) -> Option<u32> {
    let shift = 30 - 10 * depth;
    (packed >> shift & PART_MAX != PART_MAX).then(|| ((packed >> shift) + 1) << shift)
}

/// How many parts of a packed key lead up to the first that is not 0, or else all three.
#[inline(always)]
pub(crate) fn caret_depth(packed: u32) -> usize {
    1 + usize::from(packed < 1 << 20) + usize::from(packed < 1 << 10)
}

/// The rank of the cut directly above a key of this rank.
#[inline]
pub(crate) const fn above(rank: u32) -> u32 {
    rank + is_packed(rank) as u32
}

/// Whether a packed key has a rank from `low` up to `high`.
#[inline]
pub(crate) fn spans_packed(low: u32, high: u32) -> bool {
    ceiling(low) < ceiling(high.min(END))
}

#[inline]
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

/// Where a release of up to four parts stands.
#[derive(Clone, Copy)]
pub(crate) struct Parts {
    packed: u32,
    is_wide: bool,
}

impl Parts {
    #[inline(always)]
    pub(crate) fn of([a, b, c, d]: [u64; 4]) -> Self {
        if (a | b | c) <= PART_MAX.into() {
            let (packed, is_wide) = (pack([a as u32, b as u32, c as u32]), d != 0);
            return Parts {
                packed: packed + u32::from(is_wide),
                is_wide,
            };
        }
        // A part that is too large counts as one more in the part before it.
        let packed = match (a > PART_MAX.into(), b > PART_MAX.into()) {
            (true, _) => PACKED_END,
            (_, true) => pack([a as u32 + 1, 0, 0]),
            _ => pack([a as u32, b as u32, 0]) + PART_MAX + 1,
        };
        Parts {
            packed,
            is_wide: true,
        }
    }

    /// The parts, if they fit.
    #[inline(always)]
    pub(crate) fn packed(self) -> Option<u32> {
        (!self.is_wide).then_some(self.packed)
    }

    /// What [`of_bytes`] gives for the plain release, or for a prerelease of it.
    #[inline(always)]
    pub(crate) fn rank(self, is_prerelease: bool) -> u32 {
        match (self.is_wide, is_prerelease) {
            (true, _) => of_gap_below(self.packed),
            (false, true) => of_prereleases(self.packed),
            (false, false) => of_packed(self.packed),
        }
    }
}
