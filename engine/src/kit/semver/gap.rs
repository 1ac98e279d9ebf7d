//! The gap hook of every SemVer dialect.

use super::{Lanes, Numbering, Tuple};
use crate::ir::cut::{Cut, Place};
use crate::ir::gap::Gap;

fn appended(dotted: &str) -> String {
    match dotted {
        "" => "0".into(),
        _ => format!("{dotted}.0"),
    }
}

impl Numbering {
    /// What lies between two cuts, which may come from a dialect with more or larger parts.
    pub fn gap(&self, low: &Cut, high: &Cut, lane: u8) -> Gap {
        let (width, prerelease) = match self.lanes {
            Lanes::One => (self.max_parts, None),
            Lanes::ByPrerelease => (self.max_parts, Some(lane == 1)),
            Lanes::ByLengthAndPrerelease => {
                (self.min_parts + usize::from(lane / 2), Some(lane % 2 == 1))
            }
        };
        let place = low.place();
        if let Place::Below(key) = place {
            // The usual case needs no arithmetic: the cut lies below a small version of this lane.
            let is_small = key.shape().is_packed() && !key.is_long();
            if is_small && lane == 0 && usize::from(key.shape().parts()) == width {
                return Gap::starting_at(Some(key.clone()), high);
            }
        }
        let mut start = match low.version() {
            Some(key) => Tuple::from_key(key),
            None => Tuple::default().first_prerelease(),
        };
        let is_tie = low.at.shape().has_tie_break() || matches!(place, Place::AboveTie(_));
        if !(self.build_breaks_ties && is_tie) {
            start.build.clear();
        }
        let first = match (self.fitting_depth(&start, width), place) {
            (Some(depth), _) => self.after(&start, depth),
            (_, Place::Below(_) | Place::Bottom) => Some(start),
            (_, Place::AboveTie(_)) if self.build_breaks_ties => {
                start.build = appended(&start.build);
                Some(start)
            }
            _ if start.is_prerelease() => {
                start.prerelease = appended(&start.prerelease);
                Some(start)
            }
            _ if width == usize::MAX => return self.crowding(&start, low, high),
            _ => self.after(&start, width),
        };
        let in_lane = first.and_then(|first| match prerelease {
            Some(false) if first.is_prerelease() => Some(first.release()),
            Some(true) if !first.is_prerelease() => self.after(&first, width),
            _ => Some(first),
        });
        let sized = in_lane.map(|least| match self.lanes {
            Lanes::One => least,
            _ => least.resized(width),
        });
        Gap::starting_at(sized.map(|least| self.key(&least)), high)
    }

    /// The least version above all that share the first `depth` parts.
    fn after(&self, tuple: &Tuple, depth: usize) -> Option<Tuple> {
        self.next(tuple, depth).map(|next| next.first_prerelease())
    }

    /// If no version of `width` parts has all parts of `tuple`, how many of them one can have.
    fn fitting_depth(&self, tuple: &Tuple, width: usize) -> Option<usize> {
        let mut parts = tuple.parts.iter();
        let too_large = parts.by_ref().take(width).position(|p| !self.allows(p));
        too_large.or_else(|| parts.any(|part| !part.is_zero()).then_some(width))
    }

    /// Above a release with room for more parts: `1.3`, `1.2.1`, `1.2.0.1` and so on.
    fn crowding(&self, release: &Tuple, low: &Cut, high: &Cut) -> Gap {
        let count = release.parts.len();
        let deepest = high
            .version()
            .map_or(0, |key| Tuple::from_key(key).parts.len());
        let depths = [count, count + 1, deepest.max(count) + 1];
        let mut nearby = depths.into_iter().filter_map(|depth| {
            let mut closer = release.release().resized(depth);
            let last = closer.parts.last_mut()?;
            *last = Some(last.next()).filter(|part| self.allows(part))?;
            Some(self.key(&closer))
        });
        let inside = nearby.find(|key| low.is_below(key) && !high.is_below(key));
        inside.map_or(Gap::Empty, Gap::NoLeast)
    }
}
