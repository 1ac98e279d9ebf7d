//! [`AllOf`]: comparators joined by AND, which make a *group*.

use super::any_of::AnyOf;
use super::cut::Cut;
use super::region::{ALL_LANES, Region};
use super::width::Width;

/// The intersection of the comparators in a group, built one comparator at a time.
///
/// Bounds are tightened in place, so the usual group allocates nothing. Of two cuts in one place
/// the first is kept, and with it the way that its version is written.
///
/// ```
/// use polyver_engine::authoring::{ALL_LANES, AllOf, Comparison, KeyWriter};
///
/// let key = |number| KeyWriter::new().integer(number).marker(0).finish_after(1, "");
/// let mut all = AllOf::new(ALL_LANES);
/// all.compare(Comparison::AtLeast, key(2));
/// all.compare(Comparison::Less, key(5));
/// let region = all.region();
/// assert!(region.contains(&key(2)) && !region.contains(&key(5)));
/// ```
#[derive(Debug, Clone)]
pub struct AllOf<C: Width = Cut> {
    low: C,
    high: C,
    /// The lanes that are admitted outside the windows.
    lanes: u8,
    /// The value of `lanes` that each new group starts with, and the mask of every lane.
    first_lanes: u8,
    all_lanes: u8,
    /// The first hole or window, while the group has no other.
    exception: Option<Exception<C>>,
    more: Option<Box<Exceptions<C>>>,
}

/// An interval in which a group admits other lanes than elsewhere within its bounds.
///
/// A *hole* closes lanes, as `!=` does. A *window* opens them: npm opens one for the prereleases of
/// `1.2.3` when a comparator names `1.2.3-rc.1`.
#[derive(Debug, Clone)]
pub(crate) struct Exception<C> {
    pub(crate) start: C,
    pub(crate) end: C,
    opens: u8,
    closes: u8,
}

impl<C> Exception<C> {
    /// The lanes that are admitted inside, given those that are admitted outside.
    pub(crate) fn lanes(&self, outside: u8) -> u8 {
        (outside | self.opens) & !self.closes
    }
}

/// Any number of holes and windows. Later bounds are holes too, so that all cuts are merged in the
/// order in which they came.
#[derive(Debug, Clone)]
struct Exceptions<C: Width> {
    holes: AnyOf<C>,
    windows: AnyOf<C>,
}

impl AllOf {
    /// A group with no comparators yet, which admits the lanes in the mask.
    pub fn new(lanes: u8) -> Self {
        Self::of_lanes(lanes, ALL_LANES)
    }

    /// Keeps what is in the region.
    pub fn and(&mut self, region: Region) {
        self.keep(&region);
    }

    /// Returns what the group admits, and resets it for the next group.
    #[inline(always)]
    pub fn region(&mut self) -> Region {
        let mut region = Region::empty();
        self.move_to(&mut region);
        region
    }
}

impl<C: Width> AllOf<C> {
    pub(crate) fn of_lanes(first_lanes: u8, all_lanes: u8) -> Self {
        AllOf {
            low: C::BOTTOM,
            high: C::TOP,
            lanes: first_lanes & all_lanes,
            first_lanes: first_lanes & all_lanes,
            all_lanes,
            exception: None,
            more: None,
        }
    }

    /// A group like this one, with no comparators yet.
    pub(super) fn sibling(&self) -> Self {
        Self::of_lanes(self.first_lanes, self.all_lanes)
    }

    /// Keeps what is above the cut.
    #[inline(always)]
    pub fn above(&mut self, low: C) {
        match self.low.rank() < low.rank() && !self.has_holes() {
            true => self.low = low,
            false => self.move_bound(low.clone(), false),
        }
    }

    /// Keeps what is below the cut.
    #[inline(always)]
    pub fn below(&mut self, high: C) {
        match high.rank() < self.high.rank() && !self.has_holes() {
            true => self.high = high,
            false => self.move_bound(high.clone(), true),
        }
    }

    fn has_exceptions(&self) -> bool {
        self.exception.is_some() || self.more.is_some()
    }

    fn has_holes(&self) -> bool {
        self.more.is_some() || self.exception.as_ref().is_some_and(|one| one.closes != 0)
    }

    /// Tightens a bound. It becomes a hole if an earlier cut may lie in the same place.
    #[inline(never)]
    fn move_bound(&mut self, bound: C, is_upper: bool) {
        let is_apart = |cut: &C| cut.order(&bound).is_ne();
        let is_beside = |hole: &Exception<C>| is_apart(&hole.start) && is_apart(&hole.end);
        let is_free = !self.has_holes() || self.exception.as_ref().is_some_and(is_beside);
        match is_upper {
            false if !self.low.precedes(&bound) => {}
            true if !bound.precedes(&self.high) => {}
            false if is_free => self.low = bound.clone(),
            true if is_free => self.high = bound.clone(),
            false => self.exclude((C::BOTTOM, bound), ALL_LANES),
            true => self.exclude((bound, C::TOP), ALL_LANES),
        }
    }

    /// Keeps what is between the cuts.
    #[inline]
    pub fn within(&mut self, (low, high): (C, C)) {
        self.above(low);
        self.below(high);
    }

    /// Keeps out what is between the cuts, in the lanes of the mask.
    ///
    /// ```
    /// use polyver_engine::authoring::{ALL_LANES, AllOf, Cut, KeyWriter, PRERELEASES};
    ///
    /// let key = |lane| KeyWriter::new().integer(2).marker(-1).lane(lane).finish("2b");
    /// let mut all = AllOf::new(ALL_LANES);
    /// all.exclude(Cut::around(key(1)), PRERELEASES);
    /// let region = all.region();
    /// assert!(region.contains(&key(0)) && !region.contains(&key(1)));
    /// ```
    pub fn exclude(&mut self, (start, end): (C, C), lanes: u8) {
        self.except(Exception {
            start,
            end,
            opens: 0,
            closes: lanes & self.all_lanes,
        });
    }

    #[inline(always)]
    fn except(&mut self, exception: Exception<C>) {
        match self.has_exceptions() {
            _ if !exception.start.precedes(&exception.end) => {}
            false => self.exception = Some(exception.clone()),
            true => self.more().add(&exception),
        }
    }

    #[inline(never)]
    fn more(&mut self) -> &mut Exceptions<C> {
        let more = self.more.get_or_insert_with(|| {
            Box::new(Exceptions {
                holes: AnyOf::none(),
                windows: AnyOf::none(),
            })
        });
        if let Some(first) = self.exception.take() {
            more.add(&first);
        }
        more
    }

    pub(super) fn keep(&mut self, region: &Region<C>) {
        match region.cuts() {
            [low] if low.lanes() == self.all_lanes => self.above(low.clone()),
            [low, high] if (low.lanes(), high.lanes()) == (self.all_lanes, 0) => {
                self.within((low.clone(), high.clone()));
            }
            cuts => self.keep_out(Region::outside(cuts, self.all_lanes)),
        }
    }

    pub(super) fn keep_out(&mut self, region: Region<C>) {
        self.more().holes.add(region);
    }

    /// Admits every lane between these cuts, as far as the comparators allow.
    #[inline]
    pub fn open_lanes_within(&mut self, (start, end): (C, C)) {
        if self.lanes != self.all_lanes {
            self.except(Exception {
                start,
                end,
                opens: self.all_lanes,
                closes: 0,
            });
        }
    }

    /// Admits every lane, as far as the comparators allow.
    pub fn open_lanes(&mut self) {
        self.lanes = self.all_lanes;
    }

    /// Stops admitting the lanes in the mask, where they were not opened between two cuts.
    pub fn close_lanes(&mut self, lanes: u8) {
        self.lanes &= !lanes;
    }

    pub(super) fn low(&self) -> &C {
        &self.low
    }

    /// The bounds, the lanes and the exception, unless the group has several of those.
    pub(crate) fn as_run(&self) -> Option<(&C, &C, u8, Option<&Exception<C>>)> {
        let run = (&self.low, &self.high, self.lanes, self.exception.as_ref());
        self.more.is_none().then_some(run)
    }

    /// Appends what the group admits to a region that ends below it, and starts the group anew.
    #[inline(always)]
    pub(super) fn move_to(&mut self, region: &mut Region<C>) {
        if self.has_exceptions() {
            self.copy_with_exceptions(region);
        } else {
            region.push_run(&self.low, &self.high, self.lanes);
        }
        (self.low, self.high, self.lanes) = (C::BOTTOM, C::TOP, self.first_lanes);
    }

    #[inline(never)]
    fn copy_with_exceptions(&mut self, region: &mut Region<C>) {
        let (low, high, lanes) = (&self.low, &self.high, self.lanes);
        match (&self.exception, self.more.take()) {
            (Some(one), _)
                if one.start.precedes(high) && low.precedes(&one.end) && low.precedes(high) =>
            {
                let inside = one.lanes(lanes);
                if low.precedes(&one.start) {
                    region.push(low, lanes);
                    region.push(&one.start, inside);
                } else {
                    region.push(low, inside);
                }
                if one.end.precedes(high) {
                    region.push(&one.end, lanes);
                }
                region.push(high, 0);
            }
            (_, Some(mut more)) => {
                let mut bounds = Region::none();
                bounds.push_run(low, high, self.all_lanes);
                let kept = bounds.merge(more.holes.sum(), |within, closed| within & !closed);
                region.append(match more.windows.sum() {
                    _ if lanes == self.all_lanes => kept,
                    windows => kept.merge(windows, |kept, opened| kept & (lanes | opened)),
                });
            }
            _ => region.push_run(low, high, lanes),
        }
        self.exception = None;
    }
}

impl<C: Width> Exceptions<C> {
    #[inline(never)]
    fn add(&mut self, one: &Exception<C>) {
        match one.opens {
            0 => self.holes.add_run(&one.start, &one.end, one.closes),
            _ => self.windows.add_run(&one.start, &one.end, one.opens),
        }
    }
}
