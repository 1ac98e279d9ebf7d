//! The union or intersection of many packed lists, in time `n log n`.

use std::mem;

use crate::eval::packed::{self, PackedCut, PackedCuts};

/// A list up to this length is cheap to merge again and again.
const SHORT: usize = 32;

/// Lists that are combined as they come: by union if `IS_UNION`, and else by intersection.
#[derive(Default)]
pub(super) struct Pile<const IS_UNION: bool> {
    /// The most recent lists, combined.
    latest: PackedCuts,
    is_started: bool,
    /// The earlier lists, partly combined. Each is more than twice as long as the next, as on the
    /// stack of a merge sort.
    earlier: Vec<PackedCuts>,
}

impl<const IS_UNION: bool> Pile<IS_UNION> {
    #[inline]
    pub(super) fn is_started(&self) -> bool {
        self.is_started
    }

    #[inline(always)]
    pub(super) fn add(&mut self, cuts: &[PackedCut]) {
        let ends_below = |last: &PackedCut| {
            let first = cuts.first().unwrap_or(&PackedCut::TOP);
            last.lanes() == 0 && last.is_below(*first)
        };
        if !self.is_started || IS_UNION && self.latest.last().is_none_or(ends_below) {
            self.is_started = true;
            cuts.iter().for_each(|&cut| self.latest.push(cut));
        } else {
            self.merge(cuts);
        }
    }

    #[inline(never)]
    fn merge(&mut self, cuts: &[PackedCut]) {
        if self.latest.len() > SHORT {
            return self.set_aside(cuts);
        }
        let earlier = mem::take(&mut self.latest);
        packed::merge_into(&mut self.latest, &earlier, cuts, Self::combine);
    }

    #[cold]
    fn set_aside(&mut self, cuts: &[PackedCut]) {
        let mut long = mem::replace(&mut self.latest, cuts.into());
        while let Some(last) = self.earlier.last().filter(|l| l.len() <= 2 * long.len()) {
            long = Self::merged(last, &long);
            self.earlier.pop();
        }
        self.earlier.push(long);
    }

    /// All the lists, combined. After using the result, [`clear`](Self::clear) the pile.
    #[inline]
    pub(super) fn sum(&mut self) -> &mut PackedCuts {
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

    #[inline]
    pub(super) fn clear(&mut self) {
        self.latest.clear();
        self.is_started = false;
    }

    fn merged(left: &[PackedCut], right: &[PackedCut]) -> PackedCuts {
        let mut merged = PackedCuts::new();
        packed::merge_into(&mut merged, left, right, Self::combine);
        merged
    }

    #[inline]
    fn combine(left: u8, right: u8) -> u8 {
        if IS_UNION { left | right } else { left & right }
    }
}
