//! A region, laid out for matching.

use std::borrow::Cow;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::cut::Cut;
use crate::key::{Key, Shape, rank};
use crate::region::Region;
use crate::semver;
use crate::space::RELEASES;

/// The ranks from `low` up to `low + len`.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Span {
    low: u32,
    len: u32,
}

impl Span {
    #[inline]
    pub(crate) fn new(low: u32, high: u32) -> Self {
        let len = high - low;
        Span { low, len }
    }

    #[inline]
    fn holds(self, rank: u32) -> bool {
        rank.wrapping_sub(self.low) < self.len
    }
}

/// What a range scanner makes: up to two stretches of lane 0, each from a packed release up to the
/// prereleases of another, or to the top. Ranks tell all of that, so it needs no cuts.
#[derive(Debug, Clone, Copy)]
pub struct Scanned(pub(crate) [Span; 2]);

/// Packed keys from the first up to the second.
pub(crate) type PackedRun = (u32, u32);

#[derive(Debug, Clone)]
pub(crate) struct Matcher {
    /// The whole set if there is no detail; otherwise the packed view, if that has room here.
    spans: [Span; 2],
    detail: Option<Arc<Detail>>,
}

/// So many bounds are counted all at once, in a few vector instructions.
const COUNTED: usize = 16;

#[derive(Debug)]
struct Detail {
    region: Region,
    /// The ascending ranks at which the packed view starts and stops; empty if the spans hold it.
    bounds: Vec<u32>,
}

impl Matcher {
    #[inline]
    pub(crate) fn scanned(Scanned(spans): Scanned) -> Self {
        Matcher {
            spans,
            detail: None,
        }
    }

    pub(crate) fn new(region: Region) -> Self {
        let runs = round_to_packed(&region);
        let (mut spans, mut bounds) = ([Span::default(); 2], Vec::new());
        if runs.len() <= spans.len() {
            for (span, (low, high)) in spans.iter_mut().zip(runs) {
                *span = Span::new(rank::of_gap_below(low), rank::of_gap_below(high));
            }
        } else {
            let ends = runs.into_iter().flat_map(|(low, high)| [low, high]);
            bounds.reserve(COUNTED);
            bounds.extend(ends.map(rank::of_gap_below));
            bounds.resize(bounds.len().max(COUNTED), u32::MAX);
        }
        let detail = Some(Arc::new(Detail { region, bounds }));
        Matcher { spans, detail }
    }

    #[inline]
    pub(crate) fn contains(&self, key: &Key) -> bool {
        match &self.detail {
            None => (key.lane() == 0) & self.spans_hold(key.rank()),
            Some(_) if key.shape().is_packed() => self.view_holds(key.rank()),
            Some(detail) => detail.region.contains(key),
        }
    }

    #[inline]
    fn spans_hold(&self, rank: u32) -> bool {
        self.spans[0].holds(rank) | self.spans[1].holds(rank)
    }

    /// Answers for the rank of a packed key, with integer compares alone.
    #[inline]
    pub(crate) fn view_holds(&self, rank: u32) -> bool {
        let bounds = self.detail.as_ref().map_or(&[][..], |d| &d.bounds);
        if bounds.is_empty() {
            return self.spans_hold(rank);
        }
        match <&[u32; COUNTED]>::try_from(bounds) {
            Ok(few) => few.iter().fold(0, |odd, &b| odd ^ u32::from(b <= rank)) == 1,
            Err(_) => bounds.partition_point(|&bound| bound <= rank) % 2 == 1,
        }
    }

    /// The packed view, as ascending runs that do not touch.
    pub(crate) fn packed_runs(&self) -> SmallVec<[PackedRun; 8]> {
        if let Some(detail) = &self.detail {
            return round_to_packed(&detail.region);
        }
        let mut spans = self.spans;
        spans.sort_by_key(|span| span.low);
        join_packed(spans.map(|span| (span.low, span.low + span.len)))
    }

    pub(crate) fn region(&self) -> Cow<'_, Region> {
        if let Some(detail) = &self.detail {
            return Cow::Borrowed(&detail.region);
        }
        let runs = self.spans.iter().filter(|span| span.len > 0).map(|span| {
            let low = Key::packed(rank::ceiling(span.low), Shape::TRIPLE);
            let high = match span.low + span.len {
                rank::END => Cut::top(),
                high => Cut::below(semver::first_prerelease(rank::ceiling(high))),
            };
            (Cut::below(low), high)
        });
        Cow::Owned(Region::of_runs(runs).in_lanes(RELEASES))
    }
}

fn round_to_packed(region: &Region) -> SmallVec<[PackedRun; 8]> {
    let steps = region.steps();
    let ends = steps.iter().skip(1).map(|step| step.cut.at.rank());
    let segments = steps.iter().zip(ends.chain([rank::END]));
    let in_lane_0 = segments.filter(|(step, _)| step.lanes & RELEASES != 0);
    join_packed(in_lane_0.map(|(step, end)| (step.cut.at.rank(), end)))
}

/// Rounds stretches of ranks, sorted by their start, to packed keys.
fn join_packed(ranks: impl IntoIterator<Item = (u32, u32)>) -> SmallVec<[PackedRun; 8]> {
    let mut runs = SmallVec::<[PackedRun; 8]>::new();
    for (low, high) in ranks {
        let (low, high) = (rank::ceiling(low), rank::ceiling(high));
        match runs.last_mut() {
            Some((_, end)) if low <= *end => *end = high.max(*end),
            _ if low < high => runs.push((low, high)),
            _ => {}
        }
    }
    runs
}
