//! The packed view of a set: just the packed releases that it holds, as intervals of integers. Any
//! set has one, so a packed version can be matched with integer comparisons whatever the set's
//! cuts.

use smallvec::SmallVec;

use crate::ir::key::rank;
use crate::ir::region::RELEASES;
use crate::ir::width::Width;

/// Half-open intervals of packed releases, ascending and not touching.
pub(crate) type PackedRuns = SmallVec<[(u32, u32); COLUMNS]>;

/// Up to this many intervals are tested at once, in a few vector instructions.
const COLUMNS: usize = 8;

/// The start and the length of each interval, in ranks. Both are offset by 2³¹, because some
/// processors can compare only vectors of signed numbers.
#[derive(Debug)]
pub(super) struct Columns {
    lows: [i32; COLUMNS],
    lens: [i32; COLUMNS],
}

impl Columns {
    /// None if there are too many runs.
    pub(super) fn of(runs: &[(u32, u32)]) -> Option<Self> {
        let moved = |packed: u32| rank::of_gap_below(packed) as i32 ^ i32::MIN;
        let run = |index: usize| runs.get(index).copied().unwrap_or_default();
        (runs.len() <= COLUMNS).then(|| Columns {
            lows: std::array::from_fn(|index| moved(run(index).0)),
            lens: std::array::from_fn(|index| moved(run(index).1 - run(index).0)),
        })
    }

    /// Whether some interval holds the packed release of this rank.
    #[inline(always)]
    pub(super) fn holds(&self, rank: u32) -> bool {
        let columns = self.lows.iter().zip(&self.lens);
        columns.fold(false, |any, (&low, &len)| {
            any | ((rank as i32).wrapping_sub(low) < len)
        })
    }
}

/// The packed releases that a set holds in lane 0, given its cuts.
#[inline]
pub(super) fn packed_runs(cuts: &[impl Width]) -> PackedRuns {
    let (mut runs, mut cuts) = (PackedRuns::new(), cuts.iter().peekable());
    while let Some((low, lanes)) = cuts.next().map(|cut| (cut.rank(), cut.lanes())) {
        let high = cuts
            .peek()
            .map_or(rank::END, |next| next.rank().min(rank::END));
        let (low, high) = (rank::ceiling(low), rank::ceiling(high));
        match runs.last_mut() {
            _ if lanes & RELEASES == 0 => {}
            Some((_, end)) if low <= *end => *end = high,
            _ if low < high => runs.push((low, high)),
            _ => {}
        }
    }
    runs
}
