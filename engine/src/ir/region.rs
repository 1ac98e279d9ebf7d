//! [`Region`]: a set of versions as a sorted list of cuts.
//!
//! Each cut carries a mask of the lanes that are admitted from there to the next cut. npm's
//! `^1.2.3-rc.1` is three cuts:
//!
//! ```text
//!          below 1.2.3-rc.1       below 1.2.3        below 2.0.0-0
//!   nothing       |     all lanes      |     releases      |     nothing
//! ```
//!
//! Union, intersection and difference are each one linear merge of two such lists.

use std::fmt;

use smallvec::SmallVec;

use super::cut::Cut;
use super::fold::{AllOf, AnyOf};
use super::key::Key;

/// An interval: everything between a lower and an upper cut.
pub type Run = (Cut, Cut);

/// The mask of every lane.
pub const ALL_LANES: u8 = u8::MAX;
/// The lane of releases, as a mask, in a dialect that keeps prereleases apart.
pub const RELEASES: u8 = 0b01;
/// The lane of prereleases, as a mask, in a dialect that keeps them apart.
pub const PRERELEASES: u8 = 0b10;

/// A set of versions: sorted cuts, and the lanes that are admitted from each cut to the next.
///
/// A region knows nothing of its dialect, so it cannot tell whether any version lies between two of
/// its cuts. A [`Set`](crate::Set) can.
#[derive(Clone, Default)]
pub struct Region {
    /// Strictly ascending, and without the top cut. Each cut changes the mask of lanes, which is 0
    /// below the first. Six hold two groups that each name a prerelease.
    cuts: SmallVec<[Cut; 6]>,
}

impl Region {
    /// No version.
    #[inline]
    pub fn empty() -> Self {
        Self::default()
    }

    /// Every version.
    #[inline]
    pub fn all() -> Self {
        Self::between(Cut::bottom(), Cut::top())
    }

    /// Every version from `low` to `high`, in all lanes.
    #[inline]
    pub fn between(low: Cut, high: Cut) -> Self {
        let mut region = Self::empty();
        region.push_run(low, high, ALL_LANES);
        region
    }

    /// The part of the region in the given lanes, a mask with bit `n` for lane `n`.
    #[must_use]
    pub fn in_lanes(self, lanes: u8) -> Self {
        self.map_lanes(|admitted| admitted & lanes)
    }

    /// What is in either region.
    #[must_use]
    #[inline]
    pub fn union(self, other: Self) -> Self {
        self.merge(&other, |a, b| a | b)
    }

    /// What is in both regions.
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        self.merge(&other, |a, b| a & b)
    }

    /// What is in this region and not in the other.
    #[must_use]
    pub fn difference(self, other: Self) -> Self {
        self.merge(&other, |a, b| a & !b)
    }

    /// What is not in the region.
    #[must_use]
    pub fn complement(self) -> Self {
        Self::all().difference(self)
    }

    /// What is in any of the regions, in time `n log n`.
    pub fn any_of(regions: impl IntoIterator<Item = Self>) -> Self {
        let mut any = AnyOf::new();
        regions.into_iter().for_each(|region| any.or(region));
        any.region()
    }

    /// What is in all of the regions, in time `n log n`.
    pub fn all_of(regions: impl IntoIterator<Item = Self>) -> Self {
        let mut all = AllOf::new(ALL_LANES);
        regions.into_iter().for_each(|region| all.and(region));
        all.region()
    }

    /// Whether the region holds `version`.
    #[inline]
    pub fn contains(&self, version: &Key) -> bool {
        let cuts = self.cuts();
        let passed = match cuts.len() {
            ..=4 => cuts.iter().filter(|cut| cut.is_below(version)).count(),
            _ => cuts.partition_point(|cut| cut.is_below(version)),
        };
        let last = cuts.get(passed.wrapping_sub(1));
        last.is_some_and(|cut| cut.lanes() >> version.lane() & 1 == 1)
    }

    /// The intervals between the cuts, ascending, each with the lanes that it admits. Those that
    /// admit no lane are left out.
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = (Cut, Cut, u8)> + '_ {
        let admitting = self
            .cuts
            .iter()
            .enumerate()
            .filter(|(_, cut)| cut.lanes() != 0);
        admitting.map(|(index, low)| {
            let high = self.cuts.get(index + 1).cloned().unwrap_or_else(Cut::top);
            (low.clone(), high, low.lanes())
        })
    }

    pub(crate) fn of_runs(runs: impl IntoIterator<Item = Run>) -> Self {
        Self::any_of(runs.into_iter().map(|(low, high)| Self::between(low, high)))
    }

    pub(crate) fn symmetric_difference(self, other: Self) -> Self {
        self.merge(&other, |a, b| a ^ b)
    }

    #[inline]
    pub(crate) fn cuts(&self) -> &[Cut] {
        &self.cuts
    }

    /// Changes every mask. `map` must leave 0 as it is.
    pub(crate) fn map_lanes(mut self, map: impl Fn(u8) -> u8) -> Self {
        let mut previous = 0;
        self.cuts.retain_mut(|cut| {
            cut.set_lanes(map(cut.lanes()));
            std::mem::replace(&mut previous, cut.lanes()) != cut.lanes()
        });
        self
    }

    /// The lanes that are admitted above all cuts.
    #[inline]
    fn last_lanes(&self) -> u8 {
        self.cuts.last().map_or(0, Cut::lanes)
    }

    /// Whether the region ends strictly below `cut`, so that an interval from `cut` can be
    /// appended.
    #[inline(always)]
    pub(super) fn ends_below(&self, cut: &Cut) -> bool {
        self.cuts
            .last()
            .is_none_or(|last| last.lanes() == 0 && last < cut)
    }

    /// Admits `lanes` from `cut` on. The cut must lie above all earlier ones.
    #[inline(always)]
    pub(crate) fn push(&mut self, mut cut: Cut, lanes: u8) {
        debug_assert!(self.cuts.last().is_none_or(|last| *last < cut));
        if !cut.is_top() && lanes != self.last_lanes() {
            cut.set_lanes(lanes);
            self.cuts.push(cut);
        }
    }

    /// Appends an interval above all earlier ones, unless it is empty or admits no lane.
    #[inline(always)]
    pub(super) fn push_run(&mut self, mut low: Cut, mut high: Cut, lanes: u8) {
        debug_assert!(self.ends_below(&low));
        if lanes != 0 && low < high {
            low.set_lanes(lanes);
            high.set_lanes(0);
            self.cuts.push(low);
            if !high.is_top() {
                self.cuts.push(high);
            }
        }
    }

    /// Adds a region that this one [`ends_below`](Self::ends_below).
    #[inline]
    pub(super) fn append(&mut self, other: &Self) {
        other
            .cuts
            .iter()
            .for_each(|cut| self.cuts.push(cut.clone()));
    }

    /// Walks two regions together. Yields every cut of either, ascending, with the lanes that each
    /// region admits from there on. Where both have a cut, it yields this region's.
    #[inline]
    pub(crate) fn beside<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'a Cut, u8, u8)> {
        let (mut left, mut right) = (self.cuts().iter(), other.cuts().iter());
        let (mut left_lanes, mut right_lanes) = (0, 0);
        std::iter::from_fn(move || {
            let order = match (left.as_slice().first(), right.as_slice().first()) {
                (Some(a), Some(b)) => a.cmp(b),
                (a, b) => b.is_some().cmp(&a.is_some()),
            };
            let a = order.is_le().then(|| left.next()).flatten();
            let b = order.is_ge().then(|| right.next()).flatten();
            left_lanes = a.map_or(left_lanes, Cut::lanes);
            right_lanes = b.map_or(right_lanes, Cut::lanes);
            Some((a.or(b)?, left_lanes, right_lanes))
        })
    }

    /// Combines the masks of two regions. `combine` must give 0 for two zeros.
    #[inline]
    pub(crate) fn merge(&self, other: &Self, combine: impl Fn(u8, u8) -> u8) -> Self {
        let (mut merged, mut last) = (Region::empty(), 0);
        for (cut, left, right) in self.beside(other) {
            let lanes = combine(left, right);
            if lanes != std::mem::replace(&mut last, lanes) {
                let mut cut = cut.clone();
                cut.set_lanes(lanes);
                merged.cuts.push(cut);
            }
        }
        merged
    }
}

impl fmt::Debug for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.segments()).finish()
    }
}
