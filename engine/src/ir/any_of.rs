//! [`AnyOf`]: groups joined by OR.

use std::mem;

use super::all_of::AllOf;
use super::cut::Cut;
use super::region::Region;
use super::width::Width;

/// A region of up to so many cuts is cheap to merge again and again.
const SHORT: usize = 32;

/// The union of several groups, built one group at a time in time `n log n`.
///
/// Groups that come in ascending order, as most do, are appended without a merge.
#[derive(Debug, Clone)]
pub struct AnyOf<C: Width = Cut> {
    /// The union of the most recent groups.
    latest: Region<C>,
    /// The unions of earlier ones. Each is more than twice as long as the next, as on the stack of
    /// a merge sort.
    earlier: Vec<Region<C>>,
}

impl Default for AnyOf {
    fn default() -> Self {
        Self::none()
    }
}

impl AnyOf {
    /// No group yet, and so no version.
    #[inline]
    pub fn new() -> Self {
        Self::none()
    }

    /// Adds what is in the region.
    #[inline]
    pub fn or(&mut self, region: Region) {
        self.add(region);
    }

    /// Returns what the groups admit, and leaves this union empty.
    #[inline]
    pub fn region(&mut self) -> Region {
        mem::take(self.sum())
    }
}

impl<C: Width> AnyOf<C> {
    #[inline]
    pub(crate) fn none() -> Self {
        AnyOf {
            latest: Region::none(),
            earlier: Vec::new(),
        }
    }

    /// Adds what a group admits, and resets `all` for the next group.
    #[inline]
    pub fn or_all(&mut self, all: &mut AllOf<C>) {
        if self.latest.ends_below(all.low()) {
            return all.move_to(&mut self.latest);
        }
        let mut group = Region::none();
        all.move_to(&mut group);
        self.add(group);
    }

    #[inline]
    pub(crate) fn add_run(&mut self, low: &C, high: &C, lanes: u8) {
        if self.latest.ends_below(low) {
            return self.latest.push_run(low, high, lanes);
        }
        let mut run = Region::none();
        run.push_run(low, high, lanes);
        self.add(run);
    }

    #[inline(never)]
    pub(super) fn add(&mut self, region: Region<C>) {
        let cuts = region.cuts();
        if cuts
            .first()
            .is_none_or(|first| self.latest.ends_below(first))
        {
            self.latest.append(region);
        } else if self.latest.cuts().len() <= SHORT {
            if !matches!(cuts, [low, high] if high.lanes() == 0 && self.latest.insert_apart(low, high))
            {
                self.latest = Self::merged(&self.latest, &region);
            }
        } else {
            let mut long = mem::replace(&mut self.latest, region);
            let is_near =
                |last: &Region<C>, long: &Region<C>| last.cuts().len() <= 2 * long.cuts().len();
            while let Some(last) = self.earlier.last().filter(|last| is_near(last, &long)) {
                long = Self::merged(last, &long);
                self.earlier.pop();
            }
            self.earlier.push(long);
        }
    }

    /// The union of all that has been added.
    pub(crate) fn sum(&mut self) -> &mut Region<C> {
        if !self.earlier.is_empty() {
            self.merge_earlier();
        }
        &mut self.latest
    }

    #[cold]
    fn merge_earlier(&mut self) {
        while let Some(last) = self.earlier.pop() {
            self.latest = Self::merged(&last, &self.latest);
        }
    }

    fn merged(left: &Region<C>, right: &Region<C>) -> Region<C> {
        left.merge(right, |a, b| a | b)
    }
}
