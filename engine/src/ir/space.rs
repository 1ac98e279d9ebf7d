//! [`Space`]: questions about a region that depend on which versions a dialect has.
//!
//! An interval is *void* if no version lies in it, as between 1.2.3 and 1.2.4 among npm's releases.
//! Different cuts can therefore be the same bound. Start with [`Space::is_void`] and
//! [`Space::first`], on which the rest is built.

use std::fmt;

use crate::ir::cut::{Cut, Place};
use crate::ir::gap::{Gap, Gaps};
use crate::ir::key::{Key, rank};
use crate::ir::region::{ALL_LANES, PRERELEASES, RELEASES, Region, Run};
use crate::ir::width::Width;

/// [`Space::cover`] lists up to this many releases one by one. With more it gives up being exact.
const FEW: usize = 8;

/// The versions that a dialect has, as [`Dialect::gap`](crate::Dialect::gap) tells them. A printer
/// asks it what a [`Region`] cannot know, such as whether an interval holds any version.
#[derive(Clone, Copy)]
pub struct Space<'a> {
    /// A mask of the lanes that the space has.
    pub(crate) lanes: u8,
    /// Whether every packed key is a version in lane 0.
    pub(crate) has_triples: bool,
    pub(crate) gaps: &'a dyn Gaps,
}

pub(crate) const fn mask_of(lane_count: usize) -> u8 {
    ALL_LANES >> (8 - lane_count)
}

/// Prefers the version that the user wrote. Equal versions may be in different lanes, as Kong's
/// `1.2.3` and `1.2.3.0` are. If `low` was made from one that equals `found`, is in one of `lanes`
/// and prints no longer, this returns that one.
fn as_written(space: Space<'_>, low: &Cut, found: Key, lanes: u8) -> Key {
    let is_better = |own: &&Key| {
        own.lane() != found.lane()
            && lanes >> own.lane() & 1 == 1
            && **own == found
            && own.to_string().len() <= found.to_string().len()
            // During a conversion the cut is another dialect's, whose lanes may mean something else.
            && space.lane_gap(low, &Cut::above(found.clone()), own.lane()) != Gap::Empty
    };
    low.below_key().filter(is_better).cloned().unwrap_or(found)
}

impl Space<'_> {
    /// The same space with only some of its lanes.
    #[must_use]
    pub fn only(self, lanes: u8) -> Self {
        let lanes = self.lanes & lanes;
        Space { lanes, ..self }
    }

    pub(crate) fn each_lane(self) -> impl Iterator<Item = u8> {
        (0..8).filter(move |lane| self.lanes >> lane & 1 == 1)
    }

    fn lane_gap(self, low: &Cut, high: &Cut, lane: u8) -> Gap {
        if low < high {
            self.gaps.gap(low, high, lane)
        } else {
            Gap::Empty
        }
    }

    /// Whether no version lies between the cuts.
    pub fn is_void(self, low: &Cut, high: &Cut) -> bool {
        let has_packed = self.has_triples && self.lanes & RELEASES != 0;
        if has_packed && rank::spans_packed(low.rank(), high.rank()) {
            return false;
        }
        self.each_lane()
            .all(|lane| self.lane_gap(low, high, lane) == Gap::Empty)
    }

    /// Whether no version lies between the two cuts, so that either is the same bound as the other.
    pub fn are_alike(self, a: &Cut, b: &Cut) -> bool {
        self.is_void(a.min(b), a.max(b))
    }

    /// The version between the cuts, if there is just one.
    pub fn only_version(self, low: &Cut, high: &Cut) -> Option<Key> {
        match self.first(low, high) {
            Gap::Least(key) if self.is_void(&Cut::above(key.clone()), high) => Some(key),
            _ => None,
        }
    }

    /// The least version between the cuts in any lane of the space, or why there is none.
    pub fn first(self, low: &Cut, high: &Cut) -> Gap {
        let (mut least, mut crowded) = (None::<Key>, Vec::new());
        for lane in self.each_lane() {
            match self.lane_gap(low, high, lane) {
                Gap::Least(key) if least.as_ref().is_none_or(|l| key < *l) => least = Some(key),
                Gap::NoLeast(key) => crowded.push(key),
                _ => {}
            }
        }
        let Some(least) = least else {
            return crowded.into_iter().next().map_or(Gap::Empty, Gap::NoLeast);
        };
        let least = as_written(self, low, least, self.lanes);
        let below = Cut::below(least.clone());
        let mut earlier = crowded.iter().map(|k| self.lane_gap(low, &below, k.lane()));
        earlier
            .find(|gap| *gap != Gap::Empty)
            .unwrap_or(Gap::Least(least))
    }

    /// The start of the region: its least member, or some member if it has no least.
    pub(crate) fn start(self, region: &Region) -> Gap {
        let mut firsts = region
            .segments()
            .map(|(low, high, lanes)| self.only(lanes).first(&low, &high));
        firsts.find(|gap| *gap != Gap::Empty).unwrap_or(Gap::Empty)
    }

    /// A member of the region, from the lowest lane that has one.
    pub(crate) fn member(self, region: &Region) -> Option<Key> {
        let mut starts = self
            .each_lane()
            .map(|lane| self.only(1 << lane).start(region));
        let member = starts.find_map(Gap::into_version)?;
        let passed = region.cuts().partition_point(|cut| cut.is_below(&member));
        Some(match region.cuts()[..passed].last() {
            Some(low) => as_written(self, low, member, self.lanes & low.lanes()),
            None => member,
        })
    }

    pub(crate) fn is_empty(self, region: &Region) -> bool {
        region
            .segments()
            .all(|(low, high, lanes)| self.only(lanes).is_void(&low, &high))
    }

    /// Whether the region that `combine` would make of the two has a member. It builds no region.
    pub(crate) fn has_any(self, a: &Region, b: &Region, combine: impl Fn(u8, u8) -> u8) -> bool {
        let (top, mut cuts) = (Cut::top(), a.beside(b).peekable());
        while let Some((low, left, right)) = cuts.next() {
            let admitted = self.only(combine(left, right));
            let high = cuts.peek().map_or(&top, |next| next.0);
            if admitted.lanes != 0 && !admitted.is_void(low, high) {
                return true;
            }
        }
        false
    }

    pub(crate) fn is_subset(self, part: &Region, whole: &Region) -> bool {
        !self.has_any(part, whole, |part, whole| part & !whole)
    }

    /// Whether the regions have the same members.
    pub fn is_same(self, a: &Region, b: &Region) -> bool {
        !self.has_any(a, b, |a, b| a ^ b)
    }

    /// Moves a cut up until it is directly below the next version. Cuts that are
    /// [alike](Self::are_alike) then become equal: among npm's releases, `>1.2.3` becomes
    /// `>=1.2.4`.
    pub fn tighten(self, cut: Cut) -> Cut {
        match self.first(&cut, &Cut::top()) {
            Gap::Empty => Cut::top(),
            Gap::Least(next) => Cut::below(next),
            // There is no next version. If the cut is below a version of another lane, the cut
            // above that version is the same bound here, so always choose that one.
            Gap::NoLeast(_) => match cut.place() {
                Place::Below(key) if self.lanes >> key.lane() & 1 == 0 => Cut::above(key.clone()),
                _ => cut,
            },
        }
    }

    /// Tightens both ends of each run, so that equal sets give equal runs.
    pub(crate) fn tighten_all(self, runs: Vec<Run>) -> Vec<Run> {
        let tighten = |(low, high)| (self.tighten(low), self.tighten(high));
        runs.into_iter().map(tighten).collect()
    }

    /// The members of one lane as maximal intervals, whose ends are cuts of the region.
    pub(crate) fn runs(self, region: &Region, lane: u8) -> Vec<Run> {
        let in_lane = region.clone().in_lanes(1 << lane);
        self.only(1 << lane).join(&in_lane)
    }

    /// The members of one lane as maximal intervals, with each end [tightened](Self::tighten).
    pub fn tight_runs(self, region: &Region, lane: u8) -> Vec<Run> {
        self.only(1 << lane).tighten_all(self.runs(region, lane))
    }

    /// The region's intervals, without those that hold no version. Two are joined if no version
    /// lies between them.
    fn join(self, region: &Region) -> Vec<Run> {
        let mut runs: Vec<Run> = Vec::new();
        for (low, high, _) in region.segments() {
            if self.is_void(&low, &high) {
                continue;
            }
            match runs.last_mut() {
                Some((_, end)) if self.is_void(end, &low) => *end = high,
                _ => runs.push((low, high)),
            }
        }
        runs
    }

    /// Intervals that hold every member, for a syntax that cannot tell lanes apart. They are exact
    /// unless the region admits only some lanes of an interval.
    pub fn cover(self, region: &Region) -> Vec<Run> {
        let mut runs = Vec::new();
        for (low, high, lanes) in region.segments() {
            let admitted = self.only(lanes);
            if self.only(!lanes).is_void(&low, &high) {
                runs.push((low, high));
            } else if !admitted.is_void(&low, &high) {
                self.cover_mixed(low, high, lanes, &mut runs);
            }
        }
        let mut runs = self.join(&Region::of_runs(runs));
        for (low, high) in &mut runs {
            // End an interval of one version directly above it, so that printers write `=`.
            if let Place::Below(first) = low.place() {
                let above = Cut::above(first.clone());
                if above < *high && self.is_void(&above, high) {
                    *high = above;
                }
            }
        }
        runs
    }

    /// Covers an interval in which only some lanes are admitted.
    fn cover_mixed(self, mut low: Cut, high: Cut, lanes: u8, runs: &mut Vec<Run>) {
        let releases = self.only(RELEASES);
        match releases.few(&low, &high) {
            Some(few) if lanes & self.lanes == RELEASES => {
                runs.extend(few.into_iter().map(Cut::around));
            }
            Some(few) if !lanes & self.lanes == RELEASES => {
                for (below, above) in few.into_iter().map(Cut::around) {
                    runs.push((std::mem::replace(&mut low, above), below));
                }
                runs.push((low, high));
            }
            // People write `<2.0.0` where the set has `<2.0.0-0`.
            _ if lanes & RELEASES != 0 => {
                runs.push((self.only(lanes).tighten(low), releases.tighten(high)));
            }
            _ => runs.push((low, high)),
        }
    }

    /// Every version between the cuts, unless there are more than [`FEW`].
    fn few(self, low: &Cut, high: &Cut) -> Option<Vec<Key>> {
        let (mut found, mut low) = (Vec::new(), low.clone());
        while found.len() <= FEW {
            match self.first(&low, high) {
                Gap::Empty => return Some(found),
                Gap::NoLeast(_) => return None,
                Gap::Least(key) => {
                    low = Cut::above(key.clone());
                    found.push(key);
                }
            }
        }
        None
    }

    /// Like [`cover`](Self::cover), but only as far as it takes to hold the region's prereleases.
    /// It drops the intervals that have releases alone.
    pub fn cover_prereleases(self, region: &Region) -> Vec<Run> {
        let prereleases = self.only(PRERELEASES);
        let kept = region
            .segments()
            .filter(|(low, high, lanes)| lanes & PRERELEASES != 0 || prereleases.is_void(low, high))
            .map(|(low, high, lanes)| Region::between(low, high).in_lanes(lanes));
        let mut runs = self.cover(&Region::any_of(kept));
        runs.retain(|(low, high)| !prereleases.is_void(low, high));
        runs
    }

    /// The [tight runs](Self::tight_runs) of releases that still have a member outside `covered`.
    pub fn releases_beyond(self, region: &Region, covered: &[Run]) -> Vec<Run> {
        let covered = Region::of_runs(covered.iter().cloned());
        let left = self.runs(&region.clone().difference(covered), 0);
        let mut runs = self.tight_runs(region, 0);
        runs.retain(|(low, high)| {
            let next = left.get(left.partition_point(|(_, end)| end <= low));
            next.is_some_and(|(start, end)| {
                !self.only(RELEASES).is_void(start.max(low), end.min(high))
            })
        });
        runs
    }
}

impl fmt::Debug for Space<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut space = f.debug_struct("Space");
        space.field("lanes", &self.lanes).finish_non_exhaustive()
    }
}
