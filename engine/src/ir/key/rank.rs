//! Ranks: a `u32` for each key that sorts as the key does, so that most comparisons are one
//! instruction.
//!
//! Nearly all real versions are a release of three numbers up to 1023. Those fit in 30 bits, and
//! are called *packed*:
//!
//! ```text
//!  29      20 19      10 9        0
//! +----------+----------+----------+
//! |  major   |  minor   |  patch   |
//! +----------+----------+----------+
//! ```
//!
//! A rank places every other key among the packed ones. Each packed release `p` gets three ranks,
//! here for 1.2.3:
//!
//! ```text
//! ... 1.2.2 | 1.2.2.1  1.2.2.post1 | 1.2.3-0  1.2.3-rc.1 | 1.2.3  | ...
//!    3p - 1 |          3p          |       3p + 1        | 3p + 2 |
//!           |   the gap below p    |  prereleases of p   |   p    |
//! ```
//!
//! A number that is too large also falls in a gap: 1.2.5000 is in the gap below 1.3.0.
//!
//! Keys of different ranks compare as their ranks do. Only keys of the same rank need their bytes
//! compared, and not even those if the rank is a packed release's.

use super::token;

pub(crate) const PART_MAX: u32 = 1023;
/// How many packed keys there are.
pub(crate) const PACKED_END: u32 = 1 << 30;
/// Above the rank of every key.
pub(crate) const END: u32 = 3 * PACKED_END + 1;

pub(crate) const fn pack([major, minor, patch]: [u32; 3]) -> u32 {
    major << 20 | minor << 10 | patch
}

pub(crate) const fn unpack(packed: u32) -> [u32; 3] {
    [packed >> 20, packed >> 10 & PART_MAX, packed & PART_MAX]
}

pub(crate) const fn of_packed(packed: u32) -> u32 {
    3 * packed + 2
}

pub(crate) const fn of_prereleases(packed: u32) -> u32 {
    3 * packed + 1
}

/// The rank of the keys between the previous packed release and the prereleases of `packed`.
pub(crate) const fn of_gap_below(packed: u32) -> u32 {
    3 * packed
}

/// The least packed key at or above `rank`, or [`PACKED_END`].
pub(crate) const fn ceiling(rank: u32) -> u32 {
    rank / 3
}

pub(crate) const fn is_packed(rank: u32) -> bool {
    rank % 3 == 2
}

/// Adds one to the part at `depth` (1 is the major), and zeroes the later ones. `None` if that part
/// is already 1023.
pub(crate) fn next(packed: u32, depth: usize) -> Option<u32> {
    let shift = 30 - 10 * depth;
    (packed >> shift & PART_MAX != PART_MAX).then(|| ((packed >> shift) + 1) << shift)
}

/// How many parts a caret keeps fixed: up to and including the first that is not 0, or all three.
pub(crate) fn caret_depth(packed: u32) -> usize {
    1 + usize::from(packed < 1 << 20) + usize::from(packed < 1 << 10)
}

/// The rank of the cut directly above a key of this rank.
pub(crate) const fn above(rank: u32) -> u32 {
    rank + is_packed(rank) as u32
}

/// Whether some packed key has a rank in `low..high`.
#[inline]
pub(crate) fn spans_packed(low: u32, high: u32) -> bool {
    ceiling(low) < ceiling(high.min(END))
}

/// The rank of a key, from its bytes. This defines ranks; the other ways to get one are shortcuts.
#[inline]
pub(crate) fn of_bytes(mut bytes: &[u8]) -> u32 {
    let (mut packed, mut ends_in_zero) = (0, false);
    for shift in [20, 10, 0] {
        if bytes.first().is_none_or(|&byte| byte < token::ZERO) {
            break;
        }
        match token::decode_short(bytes) {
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

/// Where a release lies among the packed ones, worked out without its bytes.
#[derive(Clone, Copy)]
pub(crate) struct ReleaseRank {
    packed: u32,
    is_wide: bool,
}

impl ReleaseRank {
    /// `is_wide` tells whether some number after the first three is not 0.
    pub(crate) fn of([a, b, c]: [u64; 3], is_wide: bool) -> Self {
        if (a | b | c) <= PART_MAX.into() {
            let packed = pack([a as u32, b as u32, c as u32]) + u32::from(is_wide);
            return ReleaseRank { packed, is_wide };
        }
        // A release with too large a part lies in the gap below the next value of the part before
        // it: 1.2.5000 is just below 1.3.0.
        let packed = match (a > PART_MAX.into(), b > PART_MAX.into()) {
            (true, _) => PACKED_END,
            (_, true) => pack([a as u32 + 1, 0, 0]),
            _ => pack([a as u32, b as u32, 0]) + PART_MAX + 1,
        };
        ReleaseRank {
            packed,
            is_wide: true,
        }
    }

    /// The packed release, if the numbers fit one.
    pub(crate) fn packed(self) -> Option<u32> {
        (!self.is_wide).then_some(self.packed)
    }

    /// What [`of_bytes`] gives for the plain release, or for a prerelease of it.
    pub(crate) fn rank(self, is_prerelease: bool) -> u32 {
        match (self.is_wide, is_prerelease) {
            (true, _) => of_gap_below(self.packed),
            (false, true) => of_prereleases(self.packed),
            (false, false) => of_packed(self.packed),
        }
    }
}
