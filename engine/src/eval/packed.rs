//! A cut as one `u64`, and algebra on lists of them.
//!
//! A [`Cut`](crate::ir::cut::Cut) takes four words and may own an allocation. But nearly all cuts
//! of real ranges lie right beside a packed release, and a rank is enough to place those. A set of
//! such cuts is a sorted list of integers, and union or intersection is a merge of two lists.
//!
//! ```text
//!  63            32 31     16 15  12    11    10  8 7     0
//! +----------------+---------+------+--------+-----+-------+
//! |      rank      |    0    | step | prefix |parts| lanes |
//! +----------------+---------+------+--------+-----+-------+
//!  \_______ where the cut lies ____/ \_ its text _/
//! ```
//!
//! - `step` is 0 if the cut lies below every version of its rank. Otherwise it lies among them,
//!   and a version of that same rank has to be compared with the real cut.
//! - `parts` and `prefix` say how the cut was written, so that `>= 1.2` never prints as `>= 1.2.0`.
//! - `lanes` are those that the set admits from this cut up to the next.

use std::ops::ControlFlow;

use smallvec::SmallVec;

/// Ascending cuts, each of which changes the lanes. No lane is admitted below the first.
pub(crate) type PackedCuts = SmallVec<[PackedCut; INLINE_CUTS]>;
pub(crate) const INLINE_CUTS: usize = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct PackedCut(u64);

impl PackedCut {
    const STEP_SHIFT: u32 = 12;
    const PREFIX: u64 = 1 << 11;
    /// The bits of a cut's [`note`](Self::note) that hold its step.
    pub(super) const STEP_IN_NOTE: u8 = 0xF0;

    /// Below every version. No key has the rank 0.
    pub(crate) const BOTTOM: Self = PackedCut(0);
    /// Above every version. Lists leave it out, but may be padded with it.
    pub(crate) const TOP: Self = PackedCut((u32::MAX as u64) << 32);

    /// A cut that admits no lane yet. `step` is at most 15, and `parts` at most 7.
    #[inline]
    pub(crate) const fn new(rank: u32, step: u8, parts: u8) -> Self {
        Self::of_bytes(rank, step << 4 | parts, 0)
    }

    #[inline]
    pub(super) const fn of_bytes(rank: u32, note: u8, lanes: u8) -> Self {
        PackedCut((rank as u64) << 32 | (note as u64) << 8 | lanes as u64)
    }

    #[inline]
    pub(crate) const fn rank(self) -> u32 {
        (self.0 >> 32) as u32
    }

    /// Cuts are ordered by this number.
    #[inline]
    pub(crate) const fn position(self) -> u64 {
        self.0 >> Self::STEP_SHIFT
    }

    /// Whether the cut lies below another. This is quicker than comparing two positions.
    #[inline]
    pub(crate) const fn is_below(self, other: Self) -> bool {
        self.0 | ((1 << Self::STEP_SHIFT) - 1) < other.0
    }

    /// The cut moved up by `ranks`, with its count of parts set. That count must still be 0.
    #[inline]
    pub(crate) const fn raised(self, ranks: u32, parts: u8) -> Self {
        PackedCut(self.0 + ((ranks as u64) << 32 | (parts as u64) << 8))
    }

    /// The step and the spelling, as one byte.
    #[inline]
    pub(crate) const fn note(self) -> u8 {
        (self.0 >> 8) as u8
    }

    #[inline]
    pub(super) const fn step(self) -> u8 {
        self.note() >> 4
    }

    #[inline]
    pub(super) const fn parts(self) -> usize {
        self.note() as usize & 7
    }

    pub(super) const fn is_prefix(self) -> bool {
        self.0 & Self::PREFIX != 0
    }

    pub(super) const fn as_prefix(self) -> Self {
        PackedCut(self.0 | Self::PREFIX)
    }

    #[inline]
    pub(crate) const fn lanes(self) -> u8 {
        self.0 as u8
    }

    #[inline]
    pub(crate) const fn with_lanes(self, lanes: u8) -> Self {
        PackedCut(self.0 & !0xFF | lanes as u64)
    }

    #[inline]
    pub(crate) const fn is_top(self) -> bool {
        self.rank() == u32::MAX
    }
}

/// Visits the cuts of the set that `combine` makes of two lists, until `visit` breaks.
///
/// `combine` must give 0 for two zeros. Of two cuts in one place the left one is kept, as in a
/// region.
#[inline(always)]
pub(crate) fn each_merged(
    left: &[PackedCut],
    right: &[PackedCut],
    combine: impl Fn(u8, u8) -> u8,
    mut visit: impl FnMut(PackedCut) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let (mut i, mut j) = (0, 0);
    let (mut left_lanes, mut right_lanes, mut merged_lanes) = (0, 0, 0);
    loop {
        let a = left.get(i).copied().unwrap_or(PackedCut::TOP);
        let b = right.get(j).copied().unwrap_or(PackedCut::TOP);
        let (takes_a, takes_b) = (a.position() <= b.position(), b.position() <= a.position());
        let cut = if takes_a { a } else { b };
        if cut.is_top() {
            return ControlFlow::Continue(());
        }
        left_lanes = if takes_a { a.lanes() } else { left_lanes };
        right_lanes = if takes_b { b.lanes() } else { right_lanes };
        (i, j) = (i + usize::from(takes_a), j + usize::from(takes_b));
        let lanes = combine(left_lanes, right_lanes);
        if lanes != merged_lanes {
            merged_lanes = lanes;
            visit(cut.with_lanes(lanes))?;
        }
    }
}

/// Appends to the empty `merged` the set that `combine` makes of two lists.
#[inline(always)]
pub(crate) fn merge_into(
    merged: &mut PackedCuts,
    left: &[PackedCut],
    right: &[PackedCut],
    combine: impl Fn(u8, u8) -> u8,
) {
    _ = each_merged(left, right, combine, |cut| {
        merged.push(cut);
        ControlFlow::Continue(())
    });
}
