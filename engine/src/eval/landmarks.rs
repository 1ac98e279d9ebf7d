//! Converting between a [`Cut`] and a [`PackedCut`].
//!
//! A *landmark* is a cut that a rank can place, as it lies right beside a packed release. The same
//! rank stands for different cuts in different dialects: the one below the prereleases of `2.0.0`
//! is `2.0.0-0` in npm and `2.0.0.dev0` in PyPI. [`Landmarks`] holds what a dialect says of that.

use super::packed::PackedCut;
use super::unpadded::{self, OtherLanes};
use crate::ir::cut::{Cut, Place};
use crate::ir::key::{Key, Shape, rank};
use crate::ir::region::Region;
use crate::ir::width::Width;

/// A cut beside a release that only the dialect can make. See
/// [`Syntax::with_landmarks`](crate::authoring::terms::Syntax::with_landmarks).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Landmark {
    /// Below the release, and below every other version that has the same three numbers.
    Floor,
    /// A little above the release, and below any release that has more parts.
    Near,
    /// Above [`Near`](Self::Near), and still below any release that has more parts.
    Far,
}

/// The steps of a [`PackedCut`] in the rank above a release, in their order.
pub(crate) mod step {
    /// Above the versions that tie with the release, where a dialect has ties.
    pub(crate) const ABOVE_TIES: u8 = 1;
    pub(crate) const NEAR: u8 = 2;
    pub(crate) const FAR: u8 = 3;
}

/// What a dialect has declared of its keys.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Landmarks {
    /// A mask of the lanes that it has.
    pub(crate) lanes: u8,
    /// Whether every packed key is a version in lane 0. If not, the dialect has no landmarks.
    pub(crate) has_triples: bool,
    /// Whether a version may equal a packed one and yet rank above it.
    pub(crate) has_ties: bool,
    /// A release prints with at least so many parts, and with a `v` or not.
    pub(crate) least_printed_parts: usize,
    pub(crate) prints_v: bool,
    /// The lane of `1.2.3-0`, if that is the dialect's floor of `1.2.3`.
    pub(crate) floor_lane: Option<u8>,
    pub(crate) own: Option<fn(&Key, Landmark) -> Cut>,
    /// Set if the dialect does not pad with zeros.
    pub(crate) unpadded: Option<OtherLanes>,
}

impl Landmarks {
    /// A term's bound in this dialect, given where it would lie if the dialect padded with zeros.
    #[inline(always)]
    pub(crate) fn place(&self, padded: PackedCut) -> PackedCut {
        match self.unpadded {
            Some(_) => unpadded::pack(padded),
            None => padded,
        }
    }

    /// The step of the cut directly above a release.
    pub(crate) const fn step_above(&self) -> u8 {
        if self.has_ties { step::ABOVE_TIES } else { 0 }
    }

    /// The packed form of a cut, if [`unpack`](Self::unpack) would give the same cut back.
    #[inline]
    pub(crate) fn pack(&self, cut: &Cut) -> Option<PackedCut> {
        let (key, step, is_prefix) = match cut.below_key() {
            _ if !self.has_triples => return None,
            Some(key) => (key, 0, false),
            None => match cut.place() {
                Place::Bottom => {
                    return Some(PackedCut::BOTTOM.with_lanes(cut.lanes() & self.lanes));
                }
                Place::Above(key) if key.shape().is_packed() => (key, self.step_above(), false),
                Place::BeforePrefix(key) if cut.is_before_packed() && cut.rank() > 1 => {
                    (key, 0, true)
                }
                _ => return None,
            },
        };
        let shape = key.shape();
        let is_usual = shape.is_bare_landmark()
            && shape.has(Shape::V) == self.prints_v
            && shape.parts() >= self.least_printed_parts
            && (shape.is_packed() || Some(key.lane()) == self.floor_lane);
        let packed = PackedCut::new(cut.rank(), step, shape.parts() as u8 & 7)
            .with_lanes(cut.lanes() & self.lanes);
        is_usual.then(|| {
            if is_prefix {
                packed.as_prefix()
            } else {
                packed
            }
        })
    }

    pub(crate) fn unpack(&self, cut: PackedCut) -> Cut {
        let parts = cut.parts().max(self.least_printed_parts);
        let shape = Shape::of_parts(parts).with(Shape::V, self.prints_v);
        let (packed, release) = (rank::ceiling(cut.rank()), |at| Key::packed(at, 0, shape));
        if cut.rank() == PackedCut::BOTTOM.rank() {
            Cut::bottom()
        } else if let Some(lanes) = self.unpadded.filter(|_| cut.step() > 0) {
            unpadded::unpack(cut, lanes)
        } else if rank::is_packed(cut.rank()) {
            Cut::below(release(packed))
        } else if cut.rank() == rank::of_gap_below(packed) {
            match (cut.step(), self.own) {
                (step::NEAR, Some(own)) => own(&release(packed - 1), Landmark::Near),
                (step::FAR, Some(own)) => own(&release(packed - 1), Landmark::Far),
                _ => Cut::above(release(packed - 1)),
            }
        } else {
            match (self.own, self.floor_lane) {
                (Some(own), _) if !cut.is_prefix() => own(&release(packed), Landmark::Floor),
                (_, Some(lane)) if !cut.is_prefix() => Cut::below(Key::floor(packed, lane, shape)),
                _ => Cut::before_release(release(packed)),
            }
        }
    }

    /// The region of a list of cuts, which may be padded with the top.
    pub(crate) fn region(&self, cuts: &[PackedCut]) -> Region {
        let mut region = Region::empty();
        for &cut in cuts.iter().take_while(|cut| !cut.is_top()) {
            region.push(&self.unpack(cut), cut.lanes());
        }
        region
    }
}
