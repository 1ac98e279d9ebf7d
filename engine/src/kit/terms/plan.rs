//! The two bounds of a usual term as a row of numbers, so that the 32-bit fold need not branch on
//! which operator it has. [`Edge::packed`] is the general way, and gives the same cuts.

use super::edge::{Edge, Side};
use super::symbol::Reach;
use crate::eval::landmarks::step;
use crate::eval::packed::PackedCut;
use crate::ir::key::rank::{self, PART_MAX};

/// What is special about a term or about how it is read, as a set of bits.
pub(super) mod mode {
    /// Set for every term, so that a plan can say that it fits none.
    pub(in super::super) const ANY: u8 = 1;
    pub(in super::super) const INCLUDE_PRERELEASE: u8 = 2;
    /// The operand ends in `-0`.
    pub(in super::super) const FLOOR_OPERAND: u8 = 4;
    /// The dialect has versions that tie with a release.
    pub(in super::super) const TIES: u8 = 8;
}

/// Each array has the lower bound, and then the upper one.
#[derive(Debug, Clone, Copy)]
pub(super) struct Plan {
    /// The bounds that the operand `0.0.0` would have. A real bound is this cut, raised by its
    /// packed release times its scale.
    cuts: [PackedCut; 2],
    /// The ranks for each packed release, which is 3; or 0 if the term has no such bound.
    scales: [u32; 2],
    /// The modes in which a bound moves from its release down to the floor of that.
    to_floor: [u8; 2],
    /// The modes that the plan does not cover.
    unfit: u8,
    /// `unfit` and `to_floor` together, so that the usual case takes one test.
    special: u8,
    /// If the upper bound lies at the next release, the fields of its [`Edge`]. Else 0 and false.
    depths: u32,
    is_short: bool,
}

impl Plan {
    pub(super) const RARE: Plan = Plan {
        scales: [0; 2],
        cuts: [PackedCut::BOTTOM, PackedCut::TOP],
        to_floor: [0; 2],
        unfit: mode::ANY,
        special: mode::ANY,
        depths: 0,
        is_short: false,
    };

    pub(super) const fn new(reach: Reach, run: [Edge; 2]) -> Self {
        let (bounds, mut plan, mut index) = (reach.bounds(run), Self::RARE, 0);
        if matches!(reach, Reach::Unknown) || matches!(bounds[0], Some(low) if low.next.is_some()) {
            return plan;
        }
        plan.unfit = 0;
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
                (plan.scales[index], plan.to_floor[index]) = (rank::of_gap_below(1), to_floor);
                (plan.depths, plan.is_short) = (edge.depths, edge.is_short);
                plan.unfit |= unfit;
            }
            index += 1;
        }
        plan.special = plan.unfit | plan.to_floor[0] | plan.to_floor[1];
        plan
    }

    /// The bounds for a packed release of `count` parts. None if the plan does not cover the case.
    #[inline(always)]
    pub(super) fn bounds(&self, release: u32, count: u8, modes: u8) -> Option<[PackedCut; 2]> {
        let mut cuts = self.cuts;
        if self.special & modes != 0 {
            if self.unfit & modes != 0 {
                return None;
            }
            for (cut, to_floor) in cuts.iter_mut().zip(self.to_floor) {
                if to_floor & modes != 0 {
                    *cut = PackedCut::new(rank::of_prereleases(0), 0, 0);
                }
            }
        }
        let (mut last, mut last_parts) = (release, count);
        if self.depths != 0 {
            let zeros = rank::caret_depth(release) as u32 - 1;
            let depth = self.depths >> (8 * zeros + 2 * u32::from(count)) & 3;
            let shift = 30 - 10 * depth;
            let raised = (release >> shift) + 1;
            if depth == 0 || raised & PART_MAX == 0 {
                return None;
            }
            (last, last_parts) = (
                raised << shift,
                if self.is_short { depth as u8 } else { count },
            );
        }
        Some([
            cuts[0].raised(release * self.scales[0], count),
            cuts[1].raised(last * self.scales[1], last_parts),
        ])
    }
}
