//! A region, laid out for matching.

use std::borrow::Cow;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::ir::cut::Cut;
use crate::ir::key::{Key, Shape, rank};
use crate::ir::region::Region;
use crate::ir::space::RELEASES;
use crate::kit::semver;

/// A stretch of ranks: its start in the low half, and its length in the high half.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Span(u64);

impl Span {
    /// Empty unless `low` is the lower.
    #[inline]
    pub(crate) fn new(low: u32, high: u32) -> Self {
        Span(u64::from(high.saturating_sub(low)) << 32 | u64::from(low))
    }

    #[inline]
    fn low(self) -> u32 {
        self.0 as u32
    }

    #[inline]
    fn len(self) -> u32 {
        (self.0 >> 32) as u32
    }

    #[inline]
    pub(crate) fn ends(self) -> (u32, u32) {
        (self.low(), self.low() + self.len())
    }

    #[inline]
    fn holds(self, rank: u32) -> bool {
        rank.wrapping_sub(self.low()) < self.len()
    }
}

/// So many spans are tried all at once, in a few vector instructions.
pub(crate) const MANY: usize = 8;

/// Spans in two columns, each number moved by 2³¹, as every processor can compare signed vectors.
#[derive(Debug)]
pub(crate) struct Columns {
    lows: [i32; MANY],
    lens: [i32; MANY],
}

impl Columns {
    fn new(spans: [Span; MANY]) -> Self {
        Columns {
            lows: spans.map(|span| span.low() as i32 ^ i32::MIN),
            lens: spans.map(|span| span.len() as i32 ^ i32::MIN),
        }
    }

    fn spans(&self) -> [Span; MANY] {
        std::array::from_fn(|index| {
            let low = (self.lows[index] ^ i32::MIN) as u32;
            Span::new(low, low + (self.lens[index] ^ i32::MIN) as u32)
        })
    }

    #[inline]
    fn holds(&self, rank: u32) -> bool {
        let columns = self.lows.iter().zip(&self.lens);
        columns.fold(false, |any, (&low, &len)| {
            any | ((rank as i32).wrapping_sub(low) < len)
        })
    }
}

/// Packed keys from the first up to the second.
pub(crate) type PackedRun = (u32, u32);

/// A set in the form that answers fastest.
#[derive(Debug, Clone)]
pub(crate) struct Matcher {
    /// The whole set if there is no detail; otherwise the packed view, if that has room here.
    pub(crate) spans: (Span, Span),
    pub(crate) detail: Option<Arc<Detail>>,
}

#[derive(Debug)]
pub(crate) enum Detail {
    /// The whole set, in more spans.
    Spans(Columns),
    Region {
        region: Region,
        view: View,
        outline: Option<Outline>,
    },
}

/// Where the packed view of a region is.
#[derive(Debug)]
pub(crate) enum View {
    Inline,
    Columns(Columns),
    /// The ascending ranks at which it starts and stops.
    Bounds(Vec<u32>),
}

/// The ranks of a region's few cuts, which settle every key that shares its rank with none.
#[derive(Debug)]
pub(crate) struct Outline {
    /// Padded with a rank above all keys.
    ranks: [u32; 5],
    /// The lanes admitted below each cut.
    lanes: [u8; 5],
}

impl Outline {
    fn new(region: &Region) -> Option<Self> {
        let (mut ranks, mut lanes) = ([u32::MAX; 5], [0; 5]);
        for (index, step) in region.steps().iter().enumerate() {
            *lanes.get_mut(index + 1)? = step.lanes;
            ranks[index] = step.cut.at.rank();
        }
        Some(Outline { ranks, lanes })
    }

    #[inline]
    fn contains(&self, key: &Key) -> Option<bool> {
        let passed = self.ranks[..4]
            .iter()
            .filter(|&&cut| cut < key.rank())
            .count();
        (self.ranks[passed] != key.rank()).then(|| self.lanes[passed] >> key.lane() & 1 == 1)
    }
}

impl Matcher {
    /// Stretches of lane 0, each from a packed release up to an [`upper_cut`]. Ranks
    /// tell all of that, so it needs no cuts.
    #[inline]
    pub(crate) fn of_two_spans(first: Span, second: Span) -> Self {
        let (spans, detail) = ((first, second), None);
        Matcher { spans, detail }
    }

    /// Likewise, for more stretches.
    pub(crate) fn of_many_spans(spans: [Span; MANY]) -> Self {
        Matcher {
            spans: Default::default(),
            detail: Some(Arc::new(Detail::Spans(Columns::new(spans)))),
        }
    }

    pub(crate) fn new(region: Region) -> Self {
        let runs = round_to_packed(&region);
        let span = |index: usize| {
            let (low, high) = runs.get(index).copied().unwrap_or_default();
            Span::new(rank::of_gap_below(low), rank::of_gap_below(high))
        };
        let view = match runs.len() {
            0..=2 => View::Inline,
            3..=MANY => View::Columns(Columns::new(std::array::from_fn(span))),
            _ => {
                let ends = runs.iter().flat_map(|&(low, high)| [low, high]);
                View::Bounds(ends.map(rank::of_gap_below).collect())
            }
        };
        let outline = Outline::new(&region);
        Matcher {
            spans: (span(0), span(1)),
            detail: Some(Arc::new(Detail::Region {
                region,
                view,
                outline,
            })),
        }
    }

    #[inline(always)]
    pub(crate) fn contains(&self, key: &Key) -> bool {
        if self.detail.is_none() && self.spans.1.len() == 0 {
            let (low, len) = (self.spans.0.low().into(), self.spans.0.len().into());
            return key.lane_and_rank().wrapping_sub(low) < len;
        }
        match self.detail.as_deref() {
            None => (key.lane() == 0) & self.spans_hold(key.rank()),
            Some(Detail::Spans(columns)) => (key.lane() == 0) & columns.holds(key.rank()),
            Some(_) if key.shape().is_packed() => self.view_holds(key.rank()),
            Some(Detail::Region {
                region, outline, ..
            }) => {
                let by_rank = outline.as_ref().and_then(|outline| outline.contains(key));
                by_rank.unwrap_or_else(|| region.contains(key))
            }
        }
    }

    #[inline]
    fn spans_hold(&self, rank: u32) -> bool {
        self.spans.0.holds(rank) | self.spans.1.holds(rank)
    }

    /// Answers for the rank of a packed key, with integer compares alone.
    #[inline]
    pub(crate) fn view_holds(&self, rank: u32) -> bool {
        match self.detail.as_deref() {
            None
            | Some(Detail::Region {
                view: View::Inline, ..
            }) => self.spans_hold(rank),
            Some(
                Detail::Spans(columns)
                | Detail::Region {
                    view: View::Columns(columns),
                    ..
                },
            ) => columns.holds(rank),
            Some(Detail::Region {
                view: View::Bounds(bounds),
                ..
            }) => is_within(bounds, rank),
        }
    }

    /// The region, or else the spans that are the whole set.
    fn meaning(&self) -> Result<&Region, SmallVec<[Span; MANY]>> {
        match self.detail.as_deref() {
            None => Err(SmallVec::from_slice(&[self.spans.0, self.spans.1])),
            Some(Detail::Spans(columns)) => Err(columns.spans().into()),
            Some(Detail::Region { region, .. }) => Ok(region),
        }
    }

    /// The packed view, as ascending runs that do not touch.
    pub(crate) fn packed_runs(&self) -> SmallVec<[PackedRun; 8]> {
        match self.meaning() {
            Ok(region) => round_to_packed(region),
            Err(mut spans) => {
                spans.sort_by_key(|span| span.low());
                join_packed(spans.into_iter().map(Span::ends))
            }
        }
    }

    pub(crate) fn region(&self) -> Cow<'_, Region> {
        let spans = match self.meaning() {
            Ok(region) => return Cow::Borrowed(region),
            Err(spans) => spans.into_iter().filter(|span| span.len() > 0),
        };
        let runs = spans.map(Span::ends).map(|(low, high)| {
            let low = Key::packed(rank::ceiling(low), Shape::TRIPLE);
            (Cut::below(low), upper_cut(high))
        });
        Cow::Owned(Region::of_runs(runs).in_lanes(RELEASES))
    }
}

/// The cut at which a scanned span ends: the top, below a release, or below its prereleases.
pub(crate) fn upper_cut(end: u32) -> Cut {
    match end {
        rank::END => Cut::top(),
        _ if rank::is_packed(end) => Cut::below(Key::packed(rank::ceiling(end), Shape::TRIPLE)),
        _ => Cut::below(semver::first_prerelease(rank::ceiling(end))),
    }
}

#[inline(never)]
fn is_within(bounds: &[u32], rank: u32) -> bool {
    bounds.partition_point(|&bound| bound <= rank) % 2 == 1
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
