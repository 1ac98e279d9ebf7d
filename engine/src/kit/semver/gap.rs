//! [`Dialect::gap`](crate::Dialect::gap) for every SemVer dialect: the next version above a cut.

use super::{Lanes, Numbering, Tuple};
use crate::ir::cut::{Cut, Place};
use crate::ir::gap::Gap;
use crate::ir::key::{Key, Shape, rank};
use crate::ir::width::Width;

/// The identifiers that come directly after these in SemVer's order: `rc.0` after `rc`.
fn appended(dotted: &str) -> String {
    match dotted {
        "" => "0".into(),
        _ => format!("{dotted}.0"),
    }
}

impl Numbering {
    /// The answer to [`Dialect::gap`](crate::Dialect::gap). The cuts may come from a dialect with
    /// more or larger parts.
    pub fn gap(&self, low: &Cut, high: &Cut, lane: u8) -> Gap {
        let (width, prerelease) = match self.lanes {
            Lanes::One => (self.max_parts, None),
            Lanes::ByPrerelease => (self.max_parts, Some(lane == 1)),
            Lanes::ByLengthAndPrerelease => {
                (self.min_parts + usize::from(lane / 2), Some(lane % 2 == 1))
            }
        };
        let place = low.place();
        if let Some(least) = self.least_nearby(low, lane, width) {
            return Gap::starting_at(Some(least), high);
        }
        let mut start = match low.version() {
            Some(key) => Tuple::from_key(key),
            None => Tuple::default().first_prerelease(),
        };
        if !(self.build_breaks_ties && low.splits_a_tie()) {
            start.build.clear();
        }
        let first = match (self.fitting_depth(&start, width), place) {
            (Some(depth), _) => self.after_all(&start, depth),
            (_, Place::Below(_) | Place::Bottom) => Some(start),
            (_, Place::AboveTie(_)) if self.build_breaks_ties => {
                start.build = appended(&start.build);
                Some(start)
            }
            _ if start.is_prerelease() => {
                start.prerelease = appended(&start.prerelease);
                Some(start)
            }
            _ if width == usize::MAX => return self.crowding(&start, low, high, prerelease),
            _ => self.after_all(&start, width),
        };
        if let (Some(first), Some(true), usize::MAX) = (&first, prerelease, width) {
            if !first.is_prerelease() {
                return self.crowding(first, low, high, prerelease);
            }
        }
        let in_lane = first.and_then(|first| match prerelease {
            Some(false) if first.is_prerelease() => Some(first.release()),
            Some(true) if !first.is_prerelease() => self.after_all(&first, width),
            _ => Some(first),
        });
        let sized = in_lane.map(|least| match self.lanes {
            Lanes::One => least,
            _ if width == usize::MAX => least,
            _ => least.resized(width),
        });
        Gap::starting_at(sized.map(|least| self.key_of(&least)), high)
    }

    /// The fast path: the least version of a lane above `low`, if the cut's rank is enough to tell.
    fn least_nearby(&self, low: &Cut, lane: u8, width: usize) -> Option<Key> {
        let packed = rank::ceiling(low.rank());
        if width != 3 || self.lanes == Lanes::One || low.rank() == rank::of_gap_below(packed) {
            return None;
        }
        match (lane, low.place()) {
            (0, _) => Some(self.packed(packed, 3, false)),
            (_, Place::Below(_)) if rank::is_packed(low.rank()) => {
                Some(self.packed(rank::next(packed, 3)?, 3, true))
            }
            (_, Place::Below(key)) if key.shape().has(Shape::FLOOR) && !low.splits_a_tie() => {
                Some(self.packed(packed, 3, true))
            }
            _ => None,
        }
    }

    /// The least version above all that share the first `depth` parts.
    fn after_all(&self, tuple: &Tuple, depth: usize) -> Option<Tuple> {
        self.next_tuple(tuple, depth)
            .map(|next| next.first_prerelease())
    }

    /// `None` if the dialect has a version with the parts of `tuple` and at most `width` parts.
    /// Otherwise, how many leading parts of `tuple` it can keep.
    fn fitting_depth(&self, tuple: &Tuple, width: usize) -> Option<usize> {
        let mut parts = tuple.parts.iter();
        let too_large = parts.by_ref().take(width).position(|p| !self.allows(p));
        too_large.or_else(|| parts.any(|part| !part.is_zero()).then_some(width))
    }

    /// The gap above a release, in a dialect with no limit on the number of parts. It has no least
    /// version, so this tries `1.3`, `1.2.1` and `1.2.0.1` above `1.2`, or the first prerelease of
    /// each.
    fn crowding(&self, release: &Tuple, low: &Cut, high: &Cut, prerelease: Option<bool>) -> Gap {
        let count = release.parts.len();
        let deepest = high.version().map_or(0, Key::spelled_parts);
        let depths = [count, count + 1, deepest.max(count) + 1];
        let mut nearby = depths.into_iter().filter_map(|depth| {
            let mut closer = release.release().resized(depth);
            let last = closer.parts.last_mut()?;
            *last = Some(last.next()).filter(|part| self.allows(part))?;
            Some(match prerelease {
                Some(true) => self.key_of(&closer.first_prerelease()),
                _ => self.key_of(&closer),
            })
        });
        let inside = nearby.find(|key| low.is_below(key) && !high.is_below(key));
        inside.map_or(Gap::Empty, Gap::NoLeast)
    }
}
