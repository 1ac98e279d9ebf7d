//! [`PackedCut`]: a cut as one `u64`.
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

use std::cmp::Ordering;

use crate::ir::width::Width;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct PackedCut(u64);

impl PackedCut {
    const STEP_SHIFT: u32 = 12;
    const PREFIX: u64 = 1 << 11;
    /// The bits of a cut's [`note`](Self::note) that hold its step.
    pub(super) const STEP_IN_NOTE: u8 = 0xF0;

    /// A cut that admits no lane yet. `step` is at most 15, and `parts` at most 7.
    pub(crate) const fn new(rank: u32, step: u8, parts: u8) -> Self {
        Self::of_bytes(rank, step << 4 | parts, 0)
    }

    pub(super) const fn of_bytes(rank: u32, note: u8, lanes: u8) -> Self {
        PackedCut((rank as u64) << 32 | (note as u64) << 8 | lanes as u64)
    }

    /// Cuts are ordered by this number.
    const fn position(self) -> u64 {
        self.0 >> Self::STEP_SHIFT
    }

    /// The step and the spelling, as one byte.
    pub(super) const fn note(self) -> u8 {
        (self.0 >> 8) as u8
    }

    pub(super) const fn step(self) -> u8 {
        self.note() >> 4
    }

    pub(super) const fn parts(self) -> usize {
        self.note() as usize & 7
    }

    pub(super) const fn is_prefix(self) -> bool {
        self.0 & Self::PREFIX != 0
    }

    pub(super) const fn as_prefix(self) -> Self {
        PackedCut(self.0 | Self::PREFIX)
    }
}

impl Width for PackedCut {
    type Inline = [PackedCut; 16];
    /// No key has the rank 0.
    const BOTTOM: Self = PackedCut(0);
    const TOP: Self = PackedCut((u32::MAX as u64) << 32);

    fn order(&self, other: &Self) -> Ordering {
        self.position().cmp(&other.position())
    }

    /// This is quicker than comparing two positions.
    fn precedes(&self, other: &Self) -> bool {
        self.0 | ((1 << Self::STEP_SHIFT) - 1) < other.0
    }

    fn is_top(&self) -> bool {
        self.rank() == u32::MAX
    }

    fn rank(&self) -> u32 {
        (self.0 >> 32) as u32
    }

    fn lanes(&self) -> u8 {
        self.0 as u8
    }

    fn with_lanes(self, lanes: u8) -> Self {
        PackedCut(self.0 & !0xFF | u64::from(lanes))
    }
}
