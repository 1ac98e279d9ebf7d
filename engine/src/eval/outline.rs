//! Up to four packed cuts, squeezed into three words.
//!
//! Most real ranges have no more, so they need no allocation, and a `Range` fits a cache line.
//!
//! ```text
//! ranks.0  | rank 1 | rank 0 |      A cut that is not there has the rank of the top,
//! ranks.1  | rank 3 | rank 2 |      and zeros in `notes`.
//! notes    | note 3 2 1 0 | lanes 3 2 1 0 |      one byte each
//! ```

use super::packed::PackedCut;
use crate::ir::key::rank;
use crate::ir::region::RELEASES;
use crate::ir::width::Width;

pub(crate) const OUTLINE_CUTS: usize = 4;
const STEPS: u64 = (u32::from_le_bytes([PackedCut::STEP_IN_NOTE; 4]) as u64) << 32;
/// A lane of a fourth cut that is not there, which no key ever reaches. It marks an outline that has
/// a step, so that one compare of the lanes tells a [span](Outline::as_span).
const NO_SPAN: u64 = 1 << 24;

/// The fields are whole words, as in a [`Key`](crate::ir::key::Key), because loading a word that
/// was stored in pieces stalls the processor.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Outline {
    pub(crate) ranks: (u64, u64),
    pub(crate) notes: u64,
}

impl Outline {
    pub(crate) const EMPTY: Outline = Outline {
        ranks: (u64::MAX, u64::MAX),
        notes: 0,
    };

    #[inline(always)]
    pub(crate) fn new([a, b, c, d]: [PackedCut; OUTLINE_CUTS]) -> Self {
        let pair =
            |low: PackedCut, high: PackedCut| u64::from(low.rank()) | u64::from(high.rank()) << 32;
        let notes = |cut: PackedCut| u64::from(cut.note()) << 32 | u64::from(cut.lanes());
        let notes = notes(a) | notes(b) << 8 | notes(c) << 16 | notes(d) << 24;
        let has_step = notes & STEPS != 0 && d.is_top();
        Outline {
            ranks: (pair(a, b), pair(c, d)),
            notes: notes | if has_step { NO_SPAN } else { 0 },
        }
    }

    /// The placeholder for a set with too many cuts, given its first two. It admits no lane, and
    /// records only the set's [`opening`](Self::opening).
    pub(super) fn blank(first: PackedCut, second: PackedCut) -> Self {
        let end = if first.lanes() & RELEASES != 0 {
            second
        } else {
            first
        };
        Outline {
            ranks: (
                u64::from(first.rank()) | u64::from(end.rank()) << 32,
                u64::MAX,
            ),
            notes: 0,
        }
    }

    /// The first interval of the set in lane 0, as two ranks. They are equal if the first cut does
    /// not admit lane 0.
    #[inline(always)]
    pub(super) fn opening(self) -> (u32, u32) {
        let [first, second, ..] = self.ranks();
        let is_admitted = self.notes == 0 || self.notes & u64::from(RELEASES) != 0;
        (
            first,
            if is_admitted {
                second.min(rank::END)
            } else {
                first
            },
        )
    }

    /// The outline of one interval, which admits `lanes`.
    #[inline]
    pub(crate) fn stretch(low: PackedCut, high: PackedCut, lanes: u8) -> Self {
        let top = PackedCut::TOP;
        Self::new([low.with_lanes(lanes), high.with_lanes(0), top, top])
    }

    #[inline]
    fn ranks(self) -> [u32; OUTLINE_CUTS] {
        let (first, second) = self.ranks;
        [first, first >> 32, second, second >> 32].map(|rank| rank as u32)
    }

    /// The cuts, padded with the top.
    #[inline(always)]
    pub(super) fn cuts(self) -> [PackedCut; OUTLINE_CUTS] {
        let ([a, b, c, d], bytes) = (self.ranks(), self.notes.to_le_bytes());
        let cut = |rank, index: usize| PackedCut::of_bytes(rank, bytes[4 + index], bytes[index]);
        [cut(a, 0), cut(b, 1), cut(c, 2), cut(d, 3)]
    }

    /// The two ranks, if the outline is one interval in lane 0, and ranks alone decide what it
    /// holds.
    #[inline]
    pub(super) fn as_span(self) -> Option<(u32, u32)> {
        let [low, high, ..] = self.ranks();
        (self.notes as u32 == RELEASES.into()).then_some((low, high))
    }

    /// The lanes that are admitted at `rank`: those of the last cut at or below it.
    #[inline(always)]
    pub(super) fn lanes_at(self, rank: u32) -> u8 {
        let passed: u32 = self
            .ranks()
            .into_iter()
            .map(|cut| u32::from(cut <= rank))
            .sum();
        (self.notes << 8 >> (8 * passed)) as u8
    }

    /// Whether some cut may lie among the versions of this rank.
    #[inline]
    pub(super) fn may_split(self, rank: u32) -> bool {
        self.notes & STEPS != 0 && self.ranks().contains(&rank)
    }

    /// The intersection, if both outlines are [spans](Self::as_span).
    #[inline(always)]
    pub(super) fn common_span(self, other: Self) -> Option<Self> {
        let ((a, b), (c, d)) = (self.as_span()?, other.as_span()?);
        let (low, high) = (a.max(c), b.min(d));
        let low_note = if a >= c { self } else { other }.notes & 0xFF << 32;
        let high_note = if b <= d { self } else { other }.notes & 0xFF << 40;
        Some(match low < high {
            true => Outline {
                ranks: (u64::from(low) | u64::from(high) << 32, u64::MAX),
                notes: low_note | high_note | u64::from(RELEASES),
            },
            false => Self::EMPTY,
        })
    }
}
