//! [`Matcher`]: a set, stored in whichever layout answers fastest.
//!
//! The layout depends on how many cuts the set has, and on whether they are all
//! [landmarks](super::landmarks), which fit in one word each:
//!
//! | the set's cuts | `outline` | `detail` |
//! |---|---|---|
//! | up to four, all landmarks | the whole set | none |
//! | more, all landmarks | [blank](Outline::blank) | [`Cuts::Packed`] |
//! | up to four, not all landmarks | their ranks, which answer for a key of any other rank | [`Cuts::Wide`] |
//! | more, not all landmarks | blank | [`Cuts::Wide`] |

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use super::landmarks::{Landmarks, step};
use super::outline::{OUTLINE_CUTS, Outline};
use super::packed::PackedCut;
use super::view::{self, Columns, PackedRuns};
use crate::ir::cut::Cut;
use crate::ir::key::{Key, rank};
use crate::ir::region::{RELEASES, Region, beside};
use crate::ir::space::Space;
use crate::ir::width::Width;

#[derive(Debug, Clone)]
pub(crate) struct Matcher {
    pub(crate) outline: Outline,
    pub(crate) detail: Option<Arc<Detail>>,
}

#[derive(Debug)]
pub(crate) struct Detail {
    cuts: Cuts,
    /// A vector form of a set with more cuts than the outline holds. It is built at the first
    /// match, so that a set that is only parsed or combined does not pay for it.
    columns: OnceLock<Option<Columns>>,
}

#[derive(Debug)]
enum Cuts {
    Packed(Region<PackedCut>),
    Wide(Region),
}

/// A [`Matcher`] as separate words, so that the shortcut's result can stay in registers where the
/// two meet: see [`ReturnedKey`](crate::ir::key::ReturnedKey).
pub(crate) struct ReturnedMatcher(u64, u64, u64, Option<Arc<Detail>>);

impl From<Matcher> for ReturnedMatcher {
    fn from(Matcher { outline, detail }: Matcher) -> Self {
        ReturnedMatcher(outline.ranks.0, outline.ranks.1, outline.notes, detail)
    }
}

impl From<ReturnedMatcher> for Matcher {
    fn from(ReturnedMatcher(first, second, notes, detail): ReturnedMatcher) -> Self {
        let ranks = (first, second);
        Matcher {
            outline: Outline { ranks, notes },
            detail,
        }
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
    /// The matcher of a region of packed cuts. It empties `region` only if that does not fit an
    /// outline.
    #[inline(always)]
    pub(crate) fn of_packed(region: &mut Region<PackedCut>) -> Self {
        match *region.cuts() {
            [first, second, _, _, _, ..] => Matcher {
                outline: Outline::blank(first, second),
                detail: Some(Detail::new(Cuts::Packed(std::mem::replace(
                    region,
                    Region::none(),
                )))),
            },
            ref few => Outline::new(std::array::from_fn(|at| {
                *few.get(at).unwrap_or(&PackedCut::TOP)
            }))
            .into(),
        }
    }

    /// The matcher of a region. It empties `region` only if some cut is not a landmark.
    #[inline(always)]
    pub(crate) fn of_region(region: &mut Region, landmarks: &Landmarks) -> Self {
        // Most regions come here because some bound did not fit, and its key shows that at once.
        let may_pack = |cut: &Cut| {
            cut.version()
                .is_none_or(|key| key.shape().is_bare_landmark())
        };
        if region.cuts().iter().all(may_pack) {
            if let Some(packed) = Self::of_landmarks(region, landmarks) {
                return packed.into();
            }
        }
        let cuts = region.cuts();
        // A step other than 0 tells matching that a key of this rank must be compared with the real
        // cut.
        let sketch = |cut: &Cut| {
            PackedCut::new(cut.rank(), step::FAR, 0).with_lanes(cut.lanes() & landmarks.lanes)
        };
        let sketched = |index: usize| cuts.get(index).map_or(PackedCut::TOP, sketch);
        Matcher {
            outline: match cuts.len() <= OUTLINE_CUTS {
                true => match Outline::new(std::array::from_fn(sketched)) {
                    // The last two cuts change only lanes that the dialect lacks. With them there is
                    // no room to mark the outline, and it would pass for a span.
                    outline if outline.as_span().is_some() => {
                        Outline::stretch(sketched(0), sketched(1), RELEASES)
                    }
                    outline => outline,
                },
                false => Outline::blank(sketched(0), sketched(1)),
            },
            detail: Some(Detail::new(Cuts::Wide(std::mem::take(region)))),
        }
    }

    #[inline(never)]
    fn of_landmarks(region: &Region, landmarks: &Landmarks) -> Option<ReturnedMatcher> {
        let mut packed = Region::none();
        for cut in region.cuts() {
            let cut = landmarks.pack(cut)?;
            packed.push(&cut, cut.lanes());
        }
        Some(Self::of_packed(&mut packed).into())
    }

    #[inline(always)]
    pub(crate) fn contains(&self, key: &Key, landmarks: &Landmarks) -> bool {
        if let Some((low, high)) = self.outline.as_span() {
            return key.lane_and_rank().wrapping_sub(low.into()) < u64::from(high - low);
        }
        let (rank, is_packed) = (key.rank(), key.shape().is_packed());
        match self.long_detail() {
            Some(detail) if is_packed => detail.view_holds(rank),
            None if is_packed || !self.outline.may_split(rank) => {
                self.outline.lanes_at(rank) >> key.lane() & 1 == 1
            }
            _ => self.contains_by_cuts(key, landmarks),
        }
    }

    #[inline(never)]
    fn contains_by_cuts(&self, key: &Key, landmarks: &Landmarks) -> bool {
        let by_packed = |cuts: &[PackedCut]| {
            let is_below = |&cut: &PackedCut| match cut.rank() == key.rank() && cut.step() > 0 {
                true => landmarks.unpack(cut).is_below(key),
                false => cut.rank() <= key.rank(),
            };
            let last = cuts[..cuts.partition_point(is_below)].last();
            last.is_some_and(|cut| cut.lanes() >> key.lane() & 1 == 1)
        };
        match self.cuts() {
            Some(Cuts::Wide(region)) => region.contains(key),
            Some(Cuts::Packed(region)) => by_packed(region.cuts()),
            None => by_packed(&self.outline.cuts()),
        }
    }

    /// The detail, if it has more cuts than the outline can show.
    #[inline]
    fn long_detail(&self) -> Option<&Detail> {
        self.detail.as_deref().filter(|_| self.outline.notes == 0)
    }

    /// Whether the set holds the packed release of this rank, in lane 0.
    #[inline]
    pub(crate) fn view_holds(&self, rank: u32) -> bool {
        match self.long_detail() {
            Some(detail) => detail.view_holds(rank),
            None => self.outline.lanes_at(rank) & RELEASES != 0,
        }
    }

    pub(crate) fn packed_runs(&self) -> PackedRuns {
        match self.cuts() {
            Some(cuts) => cuts.packed_runs(),
            None => view::packed_runs(&self.outline.cuts()),
        }
    }

    fn cuts(&self) -> Option<&Cuts> {
        self.detail.as_deref().map(|detail| &detail.cuts)
    }

    pub(crate) fn region(&self, landmarks: &Landmarks) -> Cow<'_, Region> {
        match self.cuts() {
            Some(Cuts::Wide(region)) => Cow::Borrowed(region),
            Some(Cuts::Packed(region)) => Cow::Owned(landmarks.region(region.cuts())),
            None => Cow::Owned(landmarks.region(&self.outline.cuts())),
        }
    }

    /// The set as a list of packed cuts, if it is one. An outline is spread out in `room`.
    #[inline(always)]
    fn as_packed<'a>(&'a self, room: &'a mut [PackedCut; OUTLINE_CUTS]) -> Option<&'a [PackedCut]> {
        match self.cuts() {
            Some(Cuts::Wide(_)) => None,
            Some(Cuts::Packed(region)) => Some(region.cuts()),
            None => {
                *room = self.outline.cuts();
                Some(room)
            }
        }
    }

    /// Combines the lanes of two sets. `combine` must give 0 for two zeros.
    #[inline(never)]
    pub(crate) fn merge(
        &self,
        other: &Self,
        combine: impl Fn(u8, u8) -> u8,
        landmarks: &Landmarks,
    ) -> ReturnedMatcher {
        let [left, right] = &mut [[PackedCut::TOP; OUTLINE_CUTS]; 2];
        let Some((left, right)) = self.as_packed(left).zip(other.as_packed(right)) else {
            let (left, right) = (self.region(landmarks), other.region(landmarks));
            let merged = &mut Region::merged(left.cuts(), right.cuts(), combine);
            return Self::of_region(merged, landmarks).into();
        };
        Self::of_packed(&mut Region::merged(left, right, combine)).into()
    }

    pub(crate) fn complement(&self, landmarks: &Landmarks) -> Self {
        let room = &mut [PackedCut::TOP; OUTLINE_CUTS];
        match self.as_packed(room) {
            Some(cuts) => Self::of_packed(&mut Region::outside(cuts, landmarks.lanes)),
            None => Self::of_region(
                &mut self.region(landmarks).into_owned().complement(),
                landmarks,
            ),
        }
    }

    #[inline(always)]
    pub(crate) fn intersection(&self, other: &Self, landmarks: &Landmarks) -> Self {
        match self.outline.common_span(other.outline) {
            Some(outline) => outline.into(),
            None => self.merge(other, |a, b| a & b, landmarks).into(),
        }
    }

    /// Whether the result of [`merge`](Self::merge) would have a member. Ranks settle that, unless
    /// the whole result lies between packed keys: only the dialect knows whether a version is
    /// there.
    #[inline(never)]
    pub(crate) fn has_any(
        &self,
        other: &Self,
        combine: impl Fn(u8, u8) -> u8,
        landmarks: &Landmarks,
        space: &Space<'_>,
    ) -> bool {
        let [left, right] = &mut [[PackedCut::TOP; OUTLINE_CUTS]; 2];
        if let Some((left, right)) = self.as_packed(left).zip(other.as_packed(right)) {
            let (mut start, mut lanes, mut is_blank) = (0, 0, true);
            for (cut, left, right) in beside(left, right) {
                if lanes & RELEASES != 0 && rank::spans_packed(start, cut.rank()) {
                    return true;
                }
                (start, lanes) = (cut.rank(), combine(left, right));
                is_blank &= lanes == 0;
            }
            if is_blank || lanes & RELEASES != 0 && rank::spans_packed(start, rank::END) {
                return !is_blank;
            }
        }
        space.has_any(&self.region(landmarks), &other.region(landmarks), &combine)
    }

    /// Whether the sets are equal, if that shows without a merge.
    #[inline]
    pub(crate) fn is_plainly_equal(&self, other: &Self, landmarks: &Landmarks) -> Option<bool> {
        let ((a, b), (c, d)) = (self.outline.opening(), other.outline.opening());
        // The sets differ if one admits three ranks in a row below the other's first cut, since one
        // of any three ranks is a packed release.
        if landmarks.has_triples && b.min(c).saturating_sub(a).max(d.min(a).saturating_sub(c)) >= 3
        {
            return Some(false);
        }
        match (self.cuts(), other.cuts()) {
            (None, None) if self.outline == other.outline => Some(true),
            (Some(Cuts::Packed(a)), Some(Cuts::Packed(b))) if a.cuts() == b.cuts() => Some(true),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn intersects(&self, other: &Self, landmarks: &Landmarks, space: Space<'_>) -> bool {
        if let (Some((a, b)), Some((c, d))) = (self.outline.as_span(), other.outline.as_span()) {
            let (low, high) = (a.max(c), b.min(d));
            // Any three ranks in a row have a packed key among them.
            if !(1..3).contains(&high.saturating_sub(low)) {
                return low < high;
            }
        }
        self.has_any(other, |a, b| a & b, landmarks, &{ space })
    }

    #[inline(always)]
    pub(crate) fn is_subset(&self, other: &Self, landmarks: &Landmarks, space: Space<'_>) -> bool {
        if let (Some((a, b)), Some((c, d))) = (self.outline.as_span(), other.outline.as_span()) {
            // The longer of the two parts of `self` outside `other`. If it has three ranks, it has
            // a packed release.
            let outside = b.min(c).saturating_sub(a).max(b.saturating_sub(a.max(d)));
            if !(1..3).contains(&outside) {
                return outside == 0;
            }
        }
        !self.has_any(other, |a, b| a & !b, landmarks, &{ space })
    }
}

impl Detail {
    #[inline]
    fn new(cuts: Cuts) -> Arc<Self> {
        let columns = OnceLock::new();
        Arc::new(Detail { cuts, columns })
    }

    /// Whether the set holds the packed release of this rank, in lane 0.
    #[inline(always)]
    fn view_holds(&self, rank: u32) -> bool {
        match self.columns.get() {
            Some(Some(columns)) => columns.holds(rank),
            _ => self.search(rank),
        }
    }

    /// The answer at the first match, and for a set that has too many runs for columns.
    #[inline(never)]
    fn search(&self, rank: u32) -> bool {
        self.columns
            .get_or_init(|| Columns::of(&self.cuts.packed_runs()));
        let lanes = match &self.cuts {
            Cuts::Packed(region) => region.lanes_at(rank),
            Cuts::Wide(region) => region.lanes_at(rank),
        };
        lanes & RELEASES != 0
    }
}

impl Cuts {
    fn packed_runs(&self) -> PackedRuns {
        match self {
            Cuts::Packed(region) => view::packed_runs(region.cuts()),
            Cuts::Wide(region) => view::packed_runs(region.cuts()),
        }
    }
}
