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

use super::all_of::AllOf;
use super::any_of::AnyOf;
use super::cut::Cut;
use super::key::Key;
use super::width::Width;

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
pub struct Region<C: Width = Cut> {
    /// Strictly ascending, and without the top cut. Each cut changes the mask of lanes, which is 0
    /// below the first.
    cuts: SmallVec<C::Inline>,
    /// The lanes that are admitted above all cuts.
    last_lanes: u8,
}

impl Default for Region {
    #[inline]
    fn default() -> Self {
        Self::none()
    }
}

impl Region {
    /// No version.
    #[inline]
    pub fn empty() -> Self {
        Self::none()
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
        region.push_run(&low, &high, ALL_LANES);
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
        Self::outside(self.cuts(), ALL_LANES)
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

    pub(crate) fn of_runs(runs: impl IntoIterator<Item = Run>) -> Self {
        Self::any_of(runs.into_iter().map(|(low, high)| Self::between(low, high)))
    }

    pub(crate) fn symmetric_difference(self, other: Self) -> Self {
        self.merge(&other, |a, b| a ^ b)
    }

    /// Changes every mask. `map` must leave 0 as it is.
    pub(crate) fn map_lanes(self, map: impl Fn(u8) -> u8) -> Self {
        Self::merged(self.cuts(), &[], |lanes, _| map(lanes))
    }

    /// Walks two regions together: see [`beside`].
    #[inline]
    pub(crate) fn beside<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'a Cut, u8, u8)> {
        beside(self.cuts(), other.cuts())
    }
}

impl<C: Width> Region<C> {
    pub(crate) fn none() -> Self {
        let (cuts, last_lanes) = (SmallVec::new(), 0);
        Region { cuts, last_lanes }
    }

    /// The intervals between the cuts, ascending, each with the lanes that it admits. Those that
    /// admit no lane are left out.
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = (C, C, u8)> + '_ {
        let cuts = self.cuts.iter().enumerate();
        cuts.filter(|(_, cut)| cut.lanes() != 0)
            .map(|(index, low)| {
                let high = self.cuts.get(index + 1).cloned().unwrap_or(C::TOP);
                (low.clone(), high, low.lanes())
            })
    }

    pub(crate) fn cuts(&self) -> &[C] {
        &self.cuts
    }

    /// The lanes that are admitted at the rank of a packed key.
    pub(crate) fn lanes_at(&self, rank: u32) -> u8 {
        let passed = self.cuts.partition_point(|cut| cut.rank() <= rank);
        self.cuts[..passed].last().map_or(0, C::lanes)
    }

    /// Whether the region ends strictly below `cut`, so that an interval from `cut` can be
    /// appended.
    pub(super) fn ends_below(&self, cut: &C) -> bool {
        self.last_lanes == 0 && self.cuts.last().is_none_or(|last| last.precedes(cut))
    }

    /// Admits `lanes` from `cut` on. The cut must lie above all earlier ones.
    #[inline(always)]
    pub(crate) fn push(&mut self, cut: &C, lanes: u8) {
        debug_assert!(self.cuts.last().is_none_or(|last| last.precedes(cut)));
        if !cut.is_top() && lanes != self.last_lanes {
            self.last_lanes = lanes;
            if self.cuts.len() == self.cuts.capacity() {
                self.cuts.grow(3 * self.cuts.len());
            }
            self.cuts.push(cut.clone().with_lanes(lanes));
        }
    }

    /// Appends an interval above all earlier ones, unless it is empty or admits no lane.
    #[inline(always)]
    pub(super) fn push_run(&mut self, low: &C, high: &C, lanes: u8) {
        debug_assert!(self.ends_below(low));
        if lanes != 0 && low.precedes(high) {
            self.push(low, lanes);
            self.push(high, 0);
        }
    }

    /// Adds a region that this one [`ends_below`](Self::ends_below).
    pub(super) fn append(&mut self, other: Self) {
        if self.cuts.is_empty() {
            return *self = other;
        }
        for cut in other.cuts() {
            self.push(cut, cut.lanes());
        }
    }

    /// Adds an interval that touches no other, and tells whether it is one.
    #[inline]
    pub(super) fn insert_apart(&mut self, low: &C, high: &C) -> bool {
        let at = self.cuts.iter().take_while(|cut| cut.precedes(low)).count();
        let is_apart = self.cuts[..at]
            .last()
            .is_none_or(|before| before.lanes() == 0)
            && self.cuts.get(at).is_some_and(|after| high.precedes(after));
        if is_apart {
            self.cuts.insert(at, high.clone());
            self.cuts.insert(at, low.clone());
        }
        is_apart
    }

    /// Combines the masks of two regions. `combine` must give 0 for two zeros.
    pub(crate) fn merge(&self, other: &Self, combine: impl Fn(u8, u8) -> u8) -> Self {
        Self::merged(self.cuts(), other.cuts(), combine)
    }

    /// Like [`merge`](Self::merge), for two lists of cuts.
    #[inline(always)]
    pub(crate) fn merged(left: &[C], right: &[C], combine: impl Fn(u8, u8) -> u8) -> Self {
        let mut merged = Self::none();
        for (cut, left, right) in beside(left, right) {
            merged.push(cut, combine(left, right));
        }
        merged
    }

    /// What a list of cuts does not admit, in the lanes of the mask.
    #[inline]
    pub(crate) fn outside(cuts: &[C], lanes: u8) -> Self {
        let mut others = Self::none();
        if cuts.first().is_none_or(|first| C::BOTTOM.precedes(first)) {
            others.push(&C::BOTTOM, lanes);
        }
        for cut in cuts {
            others.push(cut, lanes & !cut.lanes());
        }
        others
    }
}

/// Walks two ascending lists of cuts together, which may be padded with the top. Yields every cut
/// of either, with the lanes that each list admits from there on. Where both have a cut, it yields
/// the left one.
pub(crate) fn beside<'a, C: Width>(
    left: &'a [C],
    right: &'a [C],
) -> impl Iterator<Item = (&'a C, u8, u8)> {
    let (mut left, mut right) = (left.iter(), right.iter());
    let (mut left_lanes, mut right_lanes) = (0, 0);
    std::iter::from_fn(move || {
        let order = match (left.as_slice().first(), right.as_slice().first()) {
            (Some(a), Some(b)) => a.order(b),
            (a, b) => b.is_some().cmp(&a.is_some()),
        };
        let a = order.is_le().then(|| left.next()).flatten();
        let b = order.is_ge().then(|| right.next()).flatten();
        left_lanes = a.map_or(left_lanes, C::lanes);
        right_lanes = b.map_or(right_lanes, C::lanes);
        Some((
            a.or(b).filter(|cut| !cut.is_top())?,
            left_lanes,
            right_lanes,
        ))
    })
}

impl<C: Width> Clone for Region<C> {
    fn clone(&self) -> Self {
        let cuts = self.cuts.clone();
        Region { cuts, ..*self }
    }
}

impl<C: Width> fmt::Debug for Region<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.segments()).finish()
    }
}
