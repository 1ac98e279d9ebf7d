//! What the 32-bit fold has read so far: a union of groups, of which the last is still open.
//!
//! Most ranges are one group of bounds. Those need two cuts and a mask, and no list is set up.

use std::mem;

use super::intervals::Intervals;
use super::pile::Pile;
use super::report::MAX_NESTING;
use crate::eval::matcher::{Matcher, ReturnedMatcher};
use crate::eval::outline::Outline;
use crate::eval::packed::{self, PackedCut, PackedCuts};
use crate::ir::region::ALL_LANES;

const EVERYTHING: PackedCut = PackedCut::BOTTOM.with_lanes(ALL_LANES);

/// The whole range, or the inside of one pair of parentheses.
pub(super) struct PackedLevel {
    /// The bounds of the open group, and the lanes that it admits.
    low: PackedCut,
    high: PackedCut,
    pub(super) lanes: u8,
    /// The interval that the open group's first `!=` excludes, until it moves to the lists.
    hole: Option<[PackedCut; 2]>,
    /// Whether the fields above describe the whole open group, and no NOT is waiting.
    has_only_bounds: bool,
    /// The groups before the open one, until they move to the lists.
    intervals: Option<Intervals>,
    lists: Option<Lists>,
}

#[derive(Default)]
struct Lists {
    /// The open group as a list of cuts, once it has a term that the bounds cannot express.
    group: Pile<false>,
    /// The floor of a release whose prereleases the open group lets in, with all lanes.
    window: Option<PackedCut>,
    /// Whether a NOT waits for its term or parenthesis.
    is_negated: bool,
    /// The groups before the open one.
    union: Pile<true>,
    /// The level around this one, and how many there are.
    outer: Option<Box<PackedLevel>>,
    nesting: usize,
}

/// The list of `lanes` from `low` to `high`, written into `room`.
#[inline(always)]
fn stretch(room: &mut [PackedCut; 2], low: PackedCut, high: PackedCut, lanes: u8) -> &[PackedCut] {
    *room = [low.with_lanes(lanes), high.with_lanes(0)];
    match low.is_below(high) && lanes != 0 {
        true if high.is_top() => &room[..1],
        true => room,
        false => &[],
    }
}

impl PackedLevel {
    #[inline(always)]
    pub(super) fn new(lanes: u8) -> Self {
        PackedLevel {
            low: PackedCut::BOTTOM,
            high: PackedCut::TOP,
            lanes,
            hole: None,
            has_only_bounds: true,
            intervals: None,
            lists: None,
        }
    }

    #[inline]
    pub(super) fn has_only_bounds(&self) -> bool {
        self.has_only_bounds
    }

    /// Moves the lower bound up. Of equal bounds the first stays, with its spelling.
    #[inline(always)]
    pub(super) fn above(&mut self, low: PackedCut) {
        if self.low.is_below(low) {
            self.low = low;
        }
    }

    /// Moves the upper bound down, likewise.
    #[inline(always)]
    pub(super) fn below(&mut self, high: PackedCut) {
        if high.is_below(self.high) {
            self.high = high;
        }
    }

    #[inline]
    pub(super) fn within(&mut self, low: PackedCut, high: PackedCut) {
        self.above(low);
        self.below(high);
    }

    /// Switches the open group from two bounds to lists of cuts, and returns the lists.
    fn beyond_bounds(&mut self) -> Option<&mut Lists> {
        self.has_only_bounds = false;
        if let Some([start, end]) = self.hole.take() {
            // Of equal cuts the first keeps its spelling, and which was first is no longer known.
            let is_respelled =
                |a: PackedCut, b: PackedCut| a.position() == b.position() && a.note() != b.note();
            if is_respelled(self.low, end) || is_respelled(self.high, start) {
                return None;
            }
            self.exclude(start, end)?;
        }
        Some(self.lists())
    }

    #[inline(never)]
    fn lists(&mut self) -> &mut Lists {
        let lists = self.lists.get_or_insert_default();
        if let Some(intervals) = &self.intervals {
            lists.union.add(intervals.cuts());
            self.intervals = None;
        }
        lists
    }

    /// Keeps what is between the cuts.
    pub(super) fn narrow(&mut self, low: PackedCut, high: PackedCut) -> Option<()> {
        match &mut self.lists {
            Some(lists) if lists.group.is_started() => {
                lists
                    .group
                    .add(stretch(&mut [low; 2], low, high, ALL_LANES));
            }
            _ => self.within(low, high),
        }
        Some(())
    }

    /// Keeps what is not between the cuts.
    #[inline]
    pub(super) fn exclude(&mut self, start: PackedCut, end: PackedCut) -> Option<()> {
        if self.has_only_bounds && self.hole.is_none() {
            self.hole = Some([start, end]);
            return Some(());
        }
        let cuts = [EVERYTHING, start.with_lanes(0), end.with_lanes(ALL_LANES)];
        let first = if start.rank() == EVERYTHING.rank() {
            2
        } else {
            0
        };
        self.and(&cuts[first..if end.is_top() { 2 } else { 3 }])
    }

    /// Keeps what is in the list.
    #[inline(never)]
    fn and(&mut self, cuts: &[PackedCut]) -> Option<()> {
        let (low, high) = (self.low, self.high);
        let group = &mut self.beyond_bounds()?.group;
        if !group.is_started() && (low, high) != (PackedCut::BOTTOM, PackedCut::TOP) {
            group.add(stretch(&mut [low; 2], low, high, ALL_LANES));
        }
        group.add(cuts);
        Some(())
    }

    /// Admits the lanes of `floor` from there up to its release. A group can have one such window.
    pub(super) fn open_window(&mut self, floor: PackedCut) -> Option<()> {
        let window = self.beyond_bounds()?.window.get_or_insert(floor);
        (window.rank() == floor.rank()).then_some(())
    }

    /// Ends the open group, and starts one that admits `lanes`.
    #[inline(always)]
    pub(super) fn end_group(&mut self, lanes: u8) -> Option<()> {
        let (low, high) = (self.low, self.high);
        if !self.has_only_bounds || self.hole.is_some() {
            self.add_group_to_union()?;
        } else if low.rank() == PackedCut::BOTTOM.rank() && high.is_top() {
            // Dialects disagree on a union with an unbounded group: npm's `*` swallows the others.
            return None;
        } else if self.lists.is_some()
            || !(self.intervals.get_or_insert_with(Intervals::new)).add(low, high, self.lanes)
        {
            let room = &mut [low; 2];
            let group = stretch(room, low, high, self.lanes);
            self.lists().union.add(group);
        }
        (self.low, self.high) = (PackedCut::BOTTOM, PackedCut::TOP);
        (self.lanes, self.has_only_bounds) = (lanes, true);
        Some(())
    }

    #[inline(never)]
    fn add_group_to_union(&mut self) -> Option<()> {
        self.beyond_bounds()?;
        let (lists, room) = (self.lists.as_mut()?, &mut [self.low; 2]);
        let bounded = match lists.group.is_started() {
            true => lists.group.sum(),
            false => stretch(room, self.low, self.high, ALL_LANES),
        };
        let mut group = PackedCuts::new();
        if let Some(floor) = lists.window.take() {
            let release = PackedCut::new(floor.rank() + 1, 0, floor.note());
            let admitted = [
                PackedCut::BOTTOM.with_lanes(self.lanes),
                floor,
                release.with_lanes(self.lanes),
            ];
            packed::merge_into(&mut group, bounded, &admitted, |a, b| a & b);
        } else {
            let mut admitted = 0;
            for cut in bounded {
                let lanes = cut.lanes() & self.lanes;
                if mem::replace(&mut admitted, lanes) != lanes {
                    group.push(cut.with_lanes(lanes));
                }
            }
        }
        lists.union.add(&group);
        lists.group.clear();
        Some(())
    }

    pub(super) fn is_negated(&self) -> bool {
        self.lists.as_ref().is_some_and(|lists| lists.is_negated)
    }

    pub(super) fn negate(&mut self) -> Option<()> {
        self.beyond_bounds()?.is_negated ^= true;
        Some(())
    }

    /// Enters a parenthesis, whose first group admits `lanes`.
    pub(super) fn open(&mut self, lanes: u8) -> Option<()> {
        let nesting = 1 + self.lists.as_ref().map_or(0, |lists| lists.nesting);
        let outer = Box::new(mem::replace(self, PackedLevel::new(lanes)));
        let lists = self.lists.get_or_insert_default();
        (lists.outer, lists.nesting) = (Some(outer), nesting);
        (nesting <= MAX_NESTING).then_some(())
    }

    /// Leaves a parenthesis, and narrows the group around it by what the parenthesis admits.
    pub(super) fn close(&mut self) -> Option<()> {
        self.add_group_to_union()?;
        let mut inner = self.lists.take()?;
        *self = *inner.outer.take()?;
        if mem::take(&mut self.beyond_bounds()?.is_negated) {
            let mut others = PackedCuts::new();
            packed::merge_into(&mut others, &[EVERYTHING], inner.union.sum(), |all, own| {
                all & !own
            });
            self.and(&others)
        } else {
            self.and(inner.union.sum())
        }
    }

    /// The set of all that has been read.
    #[inline(always)]
    pub(super) fn finish(&mut self) -> Option<Matcher> {
        let PackedLevel {
            low, high, lanes, ..
        } = *self;
        let outline = match self.hole {
            _ if self.has_more() => return self.finish_union().map(Matcher::from),
            _ if !low.is_below(high) || lanes == 0 => Outline::EMPTY,
            None => Outline::stretch(low, high, lanes),
            Some([start, end]) if low.is_below(start) && end.is_below(high) => {
                Outline::new([low.with_lanes(lanes), start, end.with_lanes(lanes), high])
            }
            Some(_) => return self.finish_union().map(Matcher::from),
        };
        Some(outline.into())
    }

    #[inline(never)]
    fn finish_union(&mut self) -> Option<ReturnedMatcher> {
        self.end_group(0)?;
        match &self.intervals {
            Some(intervals) => Some(intervals.matcher().into()),
            None => Some(Matcher::of_packed(self.outermost_union()?).into()),
        }
    }

    /// Like [`finish`](Self::finish), for a caller that has more to do with the cuts.
    #[inline(always)]
    pub(super) fn with_cuts<T>(&mut self, then: impl FnOnce(&[PackedCut]) -> T) -> Option<T> {
        let room = &mut [self.low; 2];
        if !self.has_more() && self.hole.is_none() {
            return Some(then(stretch(room, self.low, self.high, self.lanes)));
        }
        self.end_group(0)?;
        Some(then(match &self.intervals {
            Some(intervals) => intervals.cuts(),
            None => self.outermost_union()?,
        }))
    }

    fn outermost_union(&mut self) -> Option<&mut PackedCuts> {
        let lists = self.lists.as_mut().filter(|lists| lists.outer.is_none())?;
        Some(lists.union.sum())
    }

    /// Whether anything has been read that the bounds and the hole do not show.
    #[inline]
    fn has_more(&self) -> bool {
        self.intervals.is_some() || self.lists.is_some()
    }
}
