//! The bounds of a usual term, worked out at compile time but for its operand, so that the 32-bit
//! fold only has to add that. [`Edge::packed`] is the general way, and gives the same cuts.

use super::edge::{Edge, Side};
use super::symbol::Reach;
use crate::eval::landmarks::step;
use crate::eval::packed::PackedCut;
use crate::ir::key::rank::{self, PART_MAX};

/// What is special about a term or about how it is read, as a set of bits.
pub(super) mod mode {
    use crate::eval::landmarks::Landmarks;
    use crate::options::Options;

    /// Set for every term, so that a plan can say that it fits none.
    pub(super) const ANY: u8 = 1;
    /// The operand ends in `-0`.
    pub(in super::super) const FLOOR_OPERAND: u8 = 2;
    pub(super) const INCLUDE_PRERELEASE: u8 = 4;
    /// The dialect has versions that tie with a release.
    pub(super) const TIES: u8 = 8;

    /// The modes that all terms of a range have.
    #[inline]
    pub(in super::super) fn of_range(options: Options, landmarks: &Landmarks) -> u8 {
        let bit = |mode: u8, is_set: bool| mode * u8::from(is_set);
        ANY | bit(INCLUDE_PRERELEASE, options.include_prerelease) | bit(TIES, landmarks.has_ties)
    }
}

/// What a term admits.
pub(super) enum Admits {
    From(PackedCut),
    UpTo(PackedCut),
    Inside([PackedCut; 2]),
    Outside([PackedCut; 2]),
}

/// Each array has the lower bound, and then the upper one.
#[derive(Debug, Clone, Copy)]
pub(super) struct Plan {
    reach: Reach,
    /// The bounds that the operand `0.0.0` would have.
    cuts: [PackedCut; 2],
    /// The modes in which a bound moves from its release down to the floor of that.
    to_floor: [u8; 2],
    /// The modes that the plan does not cover.
    unfit: u8,
    /// If the upper bound lies at the next release, the fields of its [`Edge`]. Else 0 and false.
    depths: u32,
    is_short: bool,
}

impl Plan {
    pub(super) const RARE: Plan = Plan {
        reach: Reach::Unknown,
        cuts: [PackedCut::BOTTOM, PackedCut::TOP],
        to_floor: [0; 2],
        unfit: mode::ANY,
        depths: 0,
        is_short: false,
    };

    pub(super) const fn new(reach: Reach, run: [Edge; 2]) -> Self {
        let (bounds, mut plan, mut index) = (reach.bounds(run), Self::RARE, 0);
        match bounds {
            [None, None] | [Some(Edge { next: Some(_), .. }), _] => return plan,
            _ => (plan.reach, plan.unfit) = (reach, 0),
        }
        while index < 2 {
            if let Some(edge) = bounds[index] {
                let own_floor = if edge.next.is_none() {
                    mode::FLOOR_OPERAND
                } else {
                    0
                };
                let (offset, step, to_floor, unfit) = match edge.side {
                    Side::Floor => (1, 0, 0, 0),
                    Side::First => (2, 0, own_floor | mode::INCLUDE_PRERELEASE, 0),
                    Side::Below => (2, 0, own_floor, 0),
                    Side::Above => (3, 0, 0, own_floor | mode::TIES),
                    Side::Near => (3, step::NEAR, 0, own_floor),
                    Side::Far => (3, step::FAR, 0, own_floor),
                };
                plan.cuts[index] = PackedCut::new(offset, step, 0);
                plan.to_floor[index] = to_floor;
                (plan.depths, plan.is_short) = (edge.depths, edge.is_short);
                plan.unfit |= unfit;
            }
            index += 1;
        }
        plan
    }

    /// What the term admits, for a packed release of `count` parts. None if the plan does not cover
    /// the case.
    #[inline(always)]
    pub(super) fn admits(&self, release: u32, count: u8, modes: u8) -> Option<Admits> {
        if self.unfit & modes != 0 {
            return None;
        }
        let cut = |index: usize, release: u32, parts: u8| {
            let at_zero = match self.to_floor[index] & modes {
                0 => self.cuts[index],
                _ => PackedCut::new(rank::of_prereleases(0), 0, 0),
            };
            at_zero.raised(rank::of_gap_below(release), parts)
        };
        if matches!(self.reach, Reach::FromStart | Reach::FromEnd) {
            return Some(Admits::From(cut(0, release, count)));
        }
        let (last, last_parts) = self.last_release(release, count)?;
        let high = cut(1, last, last_parts);
        if matches!(self.reach, Reach::UpToStart | Reach::UpToEnd) {
            return Some(Admits::UpTo(high));
        }
        let run = [cut(0, release, count), high];
        Some(match self.reach {
            Reach::Outside => Admits::Outside(run),
            _ => Admits::Inside(run),
        })
    }

    /// The release beside which the upper bound lies, and how many parts it prints with.
    #[inline(always)]
    fn last_release(&self, release: u32, count: u8) -> Option<(u32, u8)> {
        if self.depths == 0 {
            return Some((release, count));
        }
        let zeros = rank::caret_depth(release) as u32 - 1;
        let depth = self.depths >> (8 * zeros + 2 * u32::from(count)) & 3;
        let shift = 30 - 10 * depth;
        let raised = (release >> shift) + 1;
        let parts = if self.is_short { depth as u8 } else { count };
        (depth != 0 && raised & PART_MAX != 0).then_some((raised << shift, parts))
    }
}
