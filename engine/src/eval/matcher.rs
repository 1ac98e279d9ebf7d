//! A region, laid out for matching and for algebra.

use std::borrow::Cow;
use std::sync::Arc;

use super::outline::{Landmarks, Outline};
use super::view::{self, PackedRuns, View};
use crate::ir::key::{Key, rank};
use crate::ir::region::Region;
use crate::ir::space::Space;

/// A set in the form that answers fastest.
#[derive(Debug, Clone)]
pub(crate) struct Matcher {
    /// The whole set if there is no detail; otherwise the start of its packed view.
    pub(crate) outline: Outline,
    pub(crate) detail: Option<Arc<Detail>>,
}

#[derive(Debug)]
pub(crate) struct Detail {
    view: View,
    /// The lanes that are admitted anywhere.
    lanes: u8,
    region: Region,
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
        Outline::of(region, landmarks).map_or_else(|| Self::detailed(region), Self::from)
    }

    #[inline(never)]
    fn detailed(region: &mut Region) -> Self {
        let (view, outline) = View::of(region);
        let lanes = region
            .cuts()
            .iter()
            .fold(0, |lanes, cut| lanes | cut.lanes());
        let region = std::mem::take(region);
        let detail = Some(Arc::new(Detail {
            view,
            lanes,
            region,
        }));
        Matcher { outline, detail }
    }

    #[inline(always)]
    pub(crate) fn contains(&self, key: &Key) -> bool {
        if let Some((low, high)) = self.outline.as_span() {
            return key.lane_and_rank().wrapping_sub(low.into()) < u64::from(high - low);
        }
        match self.detail.as_deref() {
            None => self.outline.holds(key.rank(), key.lane()),
            Some(detail) if key.shape().is_packed() => detail.view.holds(self.outline, key.rank()),
            Some(detail) => detail.lanes >> key.lane() & 1 == 1 && detail.region.contains(key),
        }
    }

    /// Answers for the rank of a packed key in lane 0.
    #[inline]
    pub(crate) fn view_holds(&self, rank: u32) -> bool {
        let view = self
            .detail
            .as_deref()
            .map_or(&View::Outline, |detail| &detail.view);
        view.holds(self.outline, rank)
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
    #[inline(never)]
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
            _ => space.has_any(&self.region(), &other.region(), combine),
        }
    }

    /// Whether the sets share a member, if both are one stretch and ranks tell.
    #[inline(always)]
    pub(crate) fn spans_intersect(&self, other: &Self) -> Option<bool> {
        let ((a, b), (c, d)) = (self.outline.as_span()?, other.outline.as_span()?);
        let (low, high) = (a.max(c), b.min(d));
        let is_shared = rank::spans_packed(low, high);
        (is_shared | (low >= high)).then_some(is_shared)
    }

    /// Whether this set lies within the other, if both are one stretch and ranks tell.
    #[inline(always)]
    pub(crate) fn span_is_within(&self, other: &Self) -> Option<bool> {
        let ((a, b), (c, d)) = (self.outline.as_span()?, other.outline.as_span()?);
        let is_within = (c <= a) & (b <= d);
        let sticks_out = rank::spans_packed(a, b.min(c)) | rank::spans_packed(a.max(d), b);
        (is_within | sticks_out).then_some(is_within)
    }
}
