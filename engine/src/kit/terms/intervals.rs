//! The usual union: a few intervals that do not touch. It needs no merge and nothing to free.

use std::mem;

use crate::eval::matcher::Matcher;
use crate::eval::outline::Outline;
use crate::eval::packed::{INLINE_CUTS, PackedCut, PackedCuts};

/// Ascending intervals, each as its two cuts.
pub(super) struct Intervals {
    cuts: [PackedCut; INLINE_CUTS],
    len: usize,
}

impl Intervals {
    #[inline]
    pub(super) fn new() -> Self {
        let cuts = [PackedCut::BOTTOM; INLINE_CUTS];
        Intervals { cuts, len: 0 }
    }

    /// Adds `lanes` from `low` to `high`, and tells whether it could. It cannot if there is no room,
    /// or if the interval touches another.
    #[inline]
    pub(super) fn add(&mut self, low: PackedCut, high: PackedCut, lanes: u8) -> bool {
        if lanes == 0 || !low.is_below(high) {
            return true;
        }
        let Some(cuts) = self.cuts.get_mut(..self.len + 2) else {
            return false;
        };
        let mut at = self.len;
        while at >= 2 && !cuts[at - 1].is_below(low) {
            if !high.is_below(cuts[at - 2]) {
                return false;
            }
            at -= 2;
        }
        // For so few, a loop is faster than a call that moves memory.
        let mut moved = (low.with_lanes(lanes), high.with_lanes(0));
        while at < self.len {
            moved.0 = mem::replace(&mut cuts[at], moved.0);
            moved.1 = mem::replace(&mut cuts[at + 1], moved.1);
            at += 2;
        }
        (cuts[self.len], cuts[self.len + 1]) = moved;
        self.len += 2;
        true
    }

    #[inline]
    pub(super) fn cuts(&self) -> &[PackedCut] {
        match &self.cuts[..self.len] {
            [cuts @ .., last] if last.is_top() => cuts,
            cuts => cuts,
        }
    }

    #[inline]
    pub(super) fn matcher(&self) -> Matcher {
        match Outline::of(&self.cuts[..self.len]) {
            Some(outline) => outline.into(),
            None => Matcher::of_many(PackedCuts::from_buf_and_len(self.cuts, self.cuts().len())),
        }
    }
}
