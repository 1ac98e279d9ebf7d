//! Where the cuts of a term lie, relative to its operand.

use crate::eval::landmarks::step;
use crate::eval::packed::PackedCut;
use crate::ir::key::rank;
use crate::options::Options;

/// How many parts of its operand a shorthand keeps fixed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Depth {
    /// All that are written: `1.2.x` keeps two.
    Written,
    /// Up to the first that is not 0: `^1.2.3` keeps one, and `^0.2.3` two.
    Caret,
    /// As a caret, but never more than two.
    Compatible,
    /// Two, or the only one: `~1.2.3` and `~1.2` keep two.
    Tilde,
    /// All but the last, or the only one: `~> 1.2.3` keeps two, and `~> 1` one.
    Pessimistic,
    /// All but the last, so that a single part has no upper bound.
    AllButLast,
    /// Three, however many are written: `=1.2` keeps `1.2.0`.
    Three,
    /// Two, however many are written: `^>= 1` keeps `1.0`.
    Two,
}

impl Depth {
    /// The number of parts, for an operand of `count` parts that starts with so many `zeros`.
    ///
    /// ```
    /// use polyver_engine::authoring::terms::Depth;
    ///
    /// assert_eq!(Depth::Caret.of(3, 1), 2); // ^0.2.3
    /// ```
    pub const fn of(self, count: usize, zeros: usize) -> usize {
        let wanted = match self {
            Depth::Three => return 3,
            Depth::Two => return 2,
            Depth::Written => count,
            Depth::Caret => zeros + 1,
            Depth::Compatible if zeros == 0 => 1,
            Depth::Compatible | Depth::Tilde => 2,
            Depth::Pessimistic if count == 1 => 1,
            Depth::Pessimistic | Depth::AllButLast => count.saturating_sub(1),
        };
        if wanted < count { wanted } else { count }
    }
}

/// The side of a release on which a cut lies, in ascending order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Side {
    Floor,
    First,
    Below,
    Above,
    Near,
    Far,
}

/// Where a term starts or ends: on some side of its operand, or of the release after it.
///
/// ```
/// use polyver_engine::authoring::terms::{Depth, Edge};
///
/// // For `^1.2.3`, this is just below `2.0.0` and all of its prereleases.
/// const END_OF_CARET: Edge = Edge::FLOOR.of_next(Depth::Caret);
/// ```
#[derive(Debug, Clone, Copy)]
pub struct Edge {
    pub(crate) side: Side,
    pub(crate) next: Option<Depth>,
    /// [`Depth::of`] in two bits each, at `2 * (4 * zeros + count)`.
    depths: u32,
    /// Beside a packed release `p`, the cut has the rank `3p + offset`, and this step.
    pub(crate) offset: u8,
    step: u8,
    /// Whether the next release prints without its trailing zeros.
    pub(crate) is_short: bool,
}

impl Edge {
    /// [`ABOVE`](Self::ABOVE) in a dialect whose versions may tie with a release.
    pub(super) const ABOVE_TIES: Edge = Edge {
        step: step::ABOVE_TIES,
        ..Edge::ABOVE
    };
    /// Below the release and its prereleases.
    pub const FLOOR: Edge = Edge::at(Side::Floor);
    /// [`BELOW`](Self::BELOW), but [`FLOOR`](Self::FLOOR) with `include_prerelease`.
    pub const FIRST: Edge = Edge::at(Side::First);
    /// Directly below the version.
    pub const BELOW: Edge = Edge::at(Side::Below);
    /// Directly above the version.
    pub const ABOVE: Edge = Edge::at(Side::Above);
    /// At the dialect's [`Landmark::Near`](super::Landmark::Near).
    pub const NEAR: Edge = Edge::at(Side::Near);
    /// At the dialect's [`Landmark::Far`](super::Landmark::Far).
    pub const FAR: Edge = Edge::at(Side::Far);

    const fn at(side: Side) -> Self {
        let (offset, step) = match side {
            Side::Floor => (rank::of_prereleases(0), 0),
            Side::First | Side::Below => (rank::of_packed(0), 0),
            Side::Above => (rank::of_gap_below(1), 0),
            Side::Near => (rank::of_gap_below(1), step::NEAR),
            Side::Far => (rank::of_gap_below(1), step::FAR),
        };
        Edge {
            offset: offset as u8,
            step,
            side,
            next: None,
            depths: 0,
            is_short: false,
        }
    }

    /// The same side of the next release: the first that differs from the operand in the parts that
    /// `depth` keeps fixed.
    #[must_use]
    pub const fn of_next(mut self, depth: Depth) -> Self {
        (self.next, self.depths) = (Some(depth), 0);
        let mut index = 0;
        while index < 16 {
            self.depths |= (depth.of(index % 4, index / 4) as u32) << (2 * index);
            index += 1;
        }
        self
    }

    /// The next release prints without trailing zeros: `~> 1.2.3` ends at `1.3`, not at `1.3.0`.
    #[must_use]
    pub const fn short(self) -> Self {
        Edge {
            is_short: true,
            ..self
        }
    }

    /// The cut at this side of a packed release that prints with so many parts.
    pub(super) fn beside(&self, release: u32, parts: u8) -> PackedCut {
        PackedCut::new(
            rank::of_gap_below(release) + u32::from(self.offset),
            self.step,
            parts,
        )
    }

    /// Whether the edge lies below the prereleases of its release.
    pub(super) fn is_floor(&self, options: Options) -> bool {
        self.side == Side::Floor || self.side == Side::First && options.include_prerelease
    }

    /// [`Depth::of`] for a packed release of up to three parts, if the edge lies at the next one.
    pub(super) fn packed_depth(&self, release: u32, count: u8) -> u8 {
        let zeros = rank::caret_depth(release) as u32 - 1;
        (self.depths >> (8 * zeros + 2 * u32::from(count))) as u8 & 3
    }

    /// How many parts the next release prints with, for an operand of `count` parts.
    pub(crate) const fn parts_of_next(&self, depth: usize, count: usize) -> usize {
        if self.is_short || depth > count {
            depth
        } else {
            count
        }
    }
}
