//! A region, laid out for matching and for algebra.

use std::borrow::Cow;
use std::sync::Arc;

use super::outline::{Landmarks, OPEN, Outline};
use super::view::{self, PackedRuns, View};
use crate::ir::key::{Key, rank};
use crate::ir::region::Region;
use crate::ir::space::Space;

/// A set in the form that answers fastest.
#[derive(Debug, Clone)]
pub(crate) struct Matcher {
    /// The whole set if there is no detail; otherwise a sketch, or blank.
    pub(crate) outline: Outline,
    pub(crate) detail: Option<Arc<Detail>>,
}

#[derive(Debug)]
pub(crate) struct Detail {
    /// None if the sketch does its work.
    view: Option<View>,
    /// The lanes that are admitted anywhere.
    lanes: u8,
    region: Region,
}

impl Detail {
    #[inline(never)]
    fn new(region: &mut Region, has_sketch: bool) -> Arc<Self> {
        Arc::new(Detail {
            view: (!has_sketch).then(|| View::of(region)),
            lanes: region
                .cuts()
                .iter()
                .fold(0, |lanes, cut| lanes | cut.lanes()),
            region: std::mem::take(region),
        })
    }
}

impl From<Outline> for Matcher {
    #[inline(always)]
    fn from(outline: Outline) -> Self {
        Matcher {
            outline,
            detail: None,
        }
    }
}

impl Matcher {
    /// Takes the region only if it needs to, which spares the usual one a move.
    #[inline(always)]
    pub(crate) fn new(region: &mut Region, landmarks: Landmarks) -> Self {
        match Outline::of(region, landmarks) {
            Some(whole) if !whole.is_sketch() => whole.into(),
            sketch => Matcher {
                outline: sketch.unwrap_or(Outline::BLANK),
                detail: Some(Detail::new(region, sketch.is_some())),
            },
        }
    }

    #[inline(always)]
    pub(crate) fn contains(&self, key: &Key) -> bool {
        if let Some((low, high)) = self.outline.as_span() {
            return key.lane_and_rank().wrapping_sub(low.into()) < u64::from(high - low);
        }
        match self.detail.as_deref() {
            Some(Detail {
                view: Some(view), ..
            }) if key.shape().is_packed() => view.holds(key.rank()),
            Some(detail)
                if detail.view.is_some()
                    || self.outline.has_cut_at(key.rank()) && !key.shape().is_packed() =>
            {
                detail.lanes >> key.lane() & 1 == 1 && detail.region.contains(key)
            }
            _ => self.outline.holds(key.rank(), key.lane()),
        }
    }

    /// Answers for the rank of a packed key in lane 0.
    #[inline]
    pub(crate) fn view_holds(&self, rank: u32) -> bool {
        match self.detail.as_deref() {
            Some(Detail {
                view: Some(view), ..
            }) => view.holds(rank),
            _ => self.outline.holds(rank, 0),
        }
    }

    pub(crate) fn packed_runs(&self) -> PackedRuns {
        match self.detail.as_deref() {
            Some(detail) => view::packed_runs(&detail.region),
            None => view::round(self.outline.releases()),
        }
    }

    pub(crate) fn region(&self) -> Cow<'_, Region> {
        match self.detail.as_deref() {
            Some(detail) => Cow::Borrowed(&detail.region),
            None => Cow::Owned(self.outline.region()),
        }
    }

    /// Combines the masks of two outlines that are whole sets.
    #[inline(always)]
    fn merge_outlines(&self, other: &Self, combine: fn(u8, u8) -> u8) -> Option<Outline> {
        let are_whole = self.detail.is_none() && other.detail.is_none();
        are_whole.then(|| self.outline.merge(other.outline, combine))?
    }

    /// Combines the masks of two sets. `combine` must give 0 for two zeros.
    #[inline(never)]
    pub(crate) fn merge(
        &self,
        other: &Self,
        combine: fn(u8, u8) -> u8,
        landmarks: Landmarks,
    ) -> Self {
        match self.merge_outlines(other, combine) {
            Some(outline) => outline.into(),
            None => Self::new(
                &mut self.region().merge(&other.region(), combine),
                landmarks,
            ),
        }
    }

    #[inline(always)]
    pub(crate) fn intersection(&self, other: &Self, landmarks: Landmarks) -> Self {
        match self.outline.common_span(other.outline) {
            Some(outline) => outline.into(),
            None => {
                // Taken apart, so that the path above need not go through memory.
                let Matcher {
                    outline: Outline { ranks, notes },
                    detail,
                } = self.merge(other, |a, b| a & b, landmarks);
                Matcher {
                    outline: Outline { ranks, notes },
                    detail,
                }
            }
        }
    }

    /// Whether [`merge`](Self::merge) would leave a member. Ranks settle that unless all that is
    /// left lies between two packed keys.
    #[inline(always)]
    pub(crate) fn has_any(
        &self,
        other: &Self,
        combine: fn(u8, u8) -> u8,
        space: &Space<'_>,
    ) -> bool {
        match self.merge_outlines(other, combine) {
            Some(left) if left.is_nothing() => false,
            Some(left)
                if left
                    .releases()
                    .any(|(low, high)| rank::spans_packed(low, high)) =>
            {
                true
            }
            _ => self.regions_have_any(other, combine, space),
        }
    }

    #[inline(never)]
    fn regions_have_any(&self, other: &Self, combine: fn(u8, u8) -> u8, space: &Space<'_>) -> bool {
        space.has_any(&self.region(), &other.region(), combine)
    }

    /// No member ranks below the first or above the second.
    #[inline(always)]
    fn hull(&self) -> (u32, u32) {
        let cuts = self.detail.as_deref().map(|detail| detail.region.cuts());
        match cuts.and_then(|cuts| cuts.first().zip(cuts.last())) {
            Some((first, last)) => (
                first.rank(),
                if last.lanes() == 0 { last.rank() } else { OPEN },
            ),
            None => self.outline.hull(),
        }
    }

    #[inline(always)]
    pub(crate) fn intersects(&self, other: &Self, space: Space<'_>) -> bool {
        #[inline(never)]
        fn in_general(left: &Matcher, right: &Matcher, space: &Space<'_>) -> bool {
            let ((a, b), (c, d)) = (left.hull(), right.hull());
            a <= d && c <= b && left.has_any(right, |a, b| a & b, space)
        }
        if let (Some((a, b)), Some((c, d))) = (self.outline.as_span(), other.outline.as_span()) {
            let (low, high) = (a.max(c), b.min(d));
            // Any three ranks have a packed key among them.
            if !(1..3).contains(&high.saturating_sub(low)) {
                return low < high;
            }
        }
        in_general(self, other, &{ space })
    }

    #[inline(always)]
    pub(crate) fn is_subset(&self, other: &Self, space: Space<'_>) -> bool {
        #[inline(never)]
        fn in_general(part: &Matcher, whole: &Matcher, space: &Space<'_>) -> bool {
            let first = rank::of_packed(rank::ceiling(part.hull().0).min(rank::PACKED_END - 1));
            let sticks_out =
                space.has_triples && part.view_holds(first) && !whole.view_holds(first);
            !sticks_out && !part.has_any(whole, |a, b| a & !b, space)
        }
        if let (Some((a, b)), Some((c, d))) = (self.outline.as_span(), other.outline.as_span()) {
            // The longer stretch that sticks out, which has a packed key if it has three ranks.
            let outside = b.min(c).saturating_sub(a).max(b.saturating_sub(a.max(d)));
            if !(1..3).contains(&outside) {
                return outside == 0;
            }
        }
        in_general(self, other, &{ space })
    }
}
