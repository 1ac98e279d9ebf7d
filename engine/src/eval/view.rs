//! The packed view of a region: its lane 0, rounded to packed keys.

use smallvec::SmallVec;

use super::outline::{OPEN, Outline};
use crate::ir::key::rank;
use crate::ir::region::{RELEASES, Region};

/// Packed keys from the first up to the second, ascending and not touching.
pub(crate) type PackedRuns = SmallVec<[(u32, u32); MANY]>;

/// So many runs are tried all at once, in a few vector instructions.
const MANY: usize = 8;

/// Where a packed view is.
#[derive(Debug)]
pub(super) enum View {
    /// In the outline that stands beside the region.
    Outline,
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
    /// The view, and an outline of its first two runs.
    #[inline(always)]
    pub(super) fn of(region: &Region) -> (Self, Outline) {
        let runs = packed_runs(region);
        let ranks = |&(low, high): &(u32, u32)| [low, high].map(rank::of_gap_below);
        let run = |index: usize| runs.get(index).map_or([OPEN; 2], ranks);
        let view = match runs.len() {
            0..=2 => View::Outline,
            3..=MANY => View::Columns {
                lows: std::array::from_fn(|index| run(index)[0] as i32 ^ i32::MIN),
                lens: std::array::from_fn(|index| {
                    (run(index)[1] - run(index)[0]) as i32 ^ i32::MIN
                }),
            },
            _ => View::Bounds(runs.iter().flat_map(ranks).collect()),
        };
        let ([a, b], [c, d]) = (run(0), run(1));
        (view, Outline::view([a, b, c, d]))
    }

    /// Answers for the rank of a packed key, with integer compares alone.
    #[inline(always)]
    pub(super) fn holds(&self, outline: Outline, rank: u32) -> bool {
        match self {
            View::Outline => outline.holds(rank, 0),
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

#[inline(always)]
pub(super) fn packed_runs(region: &Region) -> PackedRuns {
    let cuts = region.cuts();
    let end = |index: usize| cuts.get(index + 1).map_or(OPEN, |next| next.rank());
    let in_lane_0 = (0..cuts.len()).filter(|&index| cuts[index].lanes() & RELEASES != 0);
    round(in_lane_0.map(|index| (cuts[index].rank(), end(index))))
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
