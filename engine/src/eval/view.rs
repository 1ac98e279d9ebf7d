//! The packed view of a region: its lane 0, rounded to packed keys.

use smallvec::SmallVec;

use super::outline::OPEN;
use crate::ir::key::rank;
use crate::ir::region::{RELEASES, Region};

/// Packed keys from the first up to the second, ascending and not touching.
pub(crate) type PackedRuns = SmallVec<[(u32, u32); MANY]>;

/// So many runs are tried all at once, in a few vector instructions.
const MANY: usize = 8;

/// The packed view of a region that has too many cuts for an outline.
#[derive(Debug)]
pub(super) enum View {
    /// The start and the length of each run in ranks, moved by 2³¹, as every processor can compare
    /// signed vectors.
    Columns {
        lows: [i32; MANY],
        lens: [i32; MANY],
    },
    /// The ascending ranks at which it starts and stops.
    Bounds(Vec<u32>),
}

impl View {
    #[inline(never)]
    pub(super) fn of(region: &Region) -> Self {
        let (mut lows, mut lens, mut count) = ([0; MANY], [i32::MIN; MANY], 0);
        for (low, high) in releases(region) {
            if count == MANY {
                let ends = packed_runs(region)
                    .into_iter()
                    .flat_map(|(low, high)| [low, high]);
                return View::Bounds(ends.map(rank::of_gap_below).collect());
            }
            (lows[count], lens[count]) = (low as i32 ^ i32::MIN, (high - low) as i32 ^ i32::MIN);
            count += 1;
        }
        View::Columns { lows, lens }
    }

    /// Answers for the rank of a packed key, with integer compares alone.
    #[inline(always)]
    pub(super) fn holds(&self, rank: u32) -> bool {
        match self {
            View::Columns { lows, lens } => {
                let columns = lows.iter().zip(lens);
                columns.fold(false, |any, (&low, &len)| {
                    any | ((rank as i32).wrapping_sub(low) < len)
                })
            }
            View::Bounds(bounds) => is_within(bounds, rank),
        }
    }
}

#[inline(never)]
fn is_within(bounds: &[u32], rank: u32) -> bool {
    bounds.partition_point(|&bound| bound <= rank) % 2 == 1
}

pub(super) fn packed_runs(region: &Region) -> PackedRuns {
    round(releases(region))
}

/// The stretches of ranks in lane 0.
#[inline(always)]
fn releases(region: &Region) -> impl Iterator<Item = (u32, u32)> {
    let cuts = region.cuts();
    let end = |index: usize| cuts.get(index + 1).map_or(OPEN, |next| next.rank());
    let in_lane_0 = (0..cuts.len()).filter(|&index| cuts[index].lanes() & RELEASES != 0);
    in_lane_0.map(move |index| (cuts[index].rank(), end(index)))
}

/// Rounds ascending stretches of ranks to packed keys.
#[inline(always)]
pub(super) fn round(ranks: impl Iterator<Item = (u32, u32)>) -> PackedRuns {
    let mut runs = PackedRuns::new();
    for (low, high) in ranks {
        let (low, high) = (rank::ceiling(low), rank::ceiling(high.min(rank::END)));
        match runs.last_mut() {
            Some((_, end)) if low <= *end => *end = high,
            _ if low < high => runs.push((low, high)),
            _ => {}
        }
    }
    runs
}
