//! Where the cuts of a term lie, relative to its operand.

use crate::eval::landmarks::{Landmarks, step};
use crate::eval::packed::PackedCut;
use crate::ir::key::rank;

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
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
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
    pub(super) depths: u32,
    /// Whether the next release prints without its trailing zeros.
    pub(crate) is_short: bool,
}

impl Edge {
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
        Edge {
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

    /// The cut for a packed operand of `count` parts. None if a part would outgrow its ten bits.
    #[inline]
    pub(super) fn packed(&self, release: u32, count: u8, sides: &Sides) -> Option<PackedCut> {
        let (release, parts) = match self.next {
            None => (release, count),
            Some(_) => {
                let zeros = rank::caret_depth(release) as u32 - 1;
                let depth = (self.depths >> (8 * zeros + 2 * u32::from(count))) as u8 & 3;
                if depth == 0 {
                    return Some(PackedCut::TOP);
                }
                let parts = if self.is_short { depth } else { count };
                (rank::next(release, depth.into())?, parts)
            }
        };
        let (offset, step) = sides.places[self.side as usize];
        let rank = rank::of_gap_below(release) + u32::from(offset);
        Some(PackedCut::new(rank, step, parts))
    }
}

/// Where the sides of a release lie in one dialect.
#[derive(Clone, Copy)]
pub(super) struct Sides {
    /// For each [`Side`] of a packed release `p`: its rank less `3p`, and its step.
    places: [(u8, u8); 6],
}

impl Sides {
    pub(super) const fn new(include_prerelease: bool, landmarks: &Landmarks) -> Self {
        let step_above = landmarks.step_above();
        let (floor, below) = ((1, 0), (2, 0));
        let first = if include_prerelease { floor } else { below };
        let (above, near, far) = ((3, step_above), (3, step::NEAR), (3, step::FAR));
        Sides {
            places: [floor, first, below, above, near, far],
        }
    }
}
