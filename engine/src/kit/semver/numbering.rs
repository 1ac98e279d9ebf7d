use super::Tuple;
use crate::ir::cut::Cut;
use crate::ir::key::{Key, KeyWriter, Number, Shape};
use crate::ir::region::Region;
use crate::ir::space::RELEASES;
use crate::kit::syntax::{Comparison, Fault};

/// Which versions a SemVer dialect has, and how they become keys.
#[derive(Debug, Clone, Copy)]
pub struct Numbering {
    /// A shorter version is padded to so many parts.
    pub min_parts: usize,
    pub max_parts: usize,
    pub max_part: Option<u64>,
    pub lanes: Lanes,
    /// Whether versions print with a `v`.
    pub prints_v: bool,
    /// Whether prereleases compare without regard to letter case.
    pub folds_case: bool,
    /// Whether a range can tell versions apart by their build metadata.
    pub build_breaks_ties: bool,
    /// Whether ranges convert to and from the other dialects that set this.
    pub converts: bool,
}

/// What sorts versions into lanes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Lanes {
    One,
    /// Releases, then prereleases.
    ByPrerelease,
    /// The same pair of lanes for each number of parts, from the least.
    ByLengthAndPrerelease,
}

impl Numbering {
    /// SemVer 2.0 with parts of 64 bits.
    pub const TRIPLE: Numbering = Numbering {
        min_parts: 3,
        max_parts: 3,
        max_part: Some(u64::MAX),
        lanes: Lanes::ByPrerelease,
        prints_v: false,
        folds_case: false,
        build_breaks_ties: false,
        converts: true,
    };

    pub(crate) const fn lane(&self, parts: usize, prerelease: bool) -> u8 {
        match self.lanes {
            Lanes::One => 0,
            Lanes::ByPrerelease => prerelease as u8,
            Lanes::ByLengthAndPrerelease => {
                2 * parts.saturating_sub(self.min_parts) as u8 + prerelease as u8
            }
        }
    }

    pub(crate) fn allows(&self, part: &Number) -> bool {
        self.max_part
            .is_none_or(|max| part.to_u64().is_some_and(|part| part <= max))
    }

    /// Refuses parts over the limit, in the version written at `at`.
    pub fn check<'a>(&self, tuple: &Tuple, at: &'a str) -> Result<(), Fault<'a>> {
        match tuple.parts.iter().all(|part| self.allows(part)) {
            true => Ok(()),
            false => Err(Fault::too_large(at, self.max_part.unwrap_or(u64::MAX))),
        }
    }

    pub fn padded(&self, tuple: Tuple) -> Tuple {
        let count = tuple.parts.len().max(self.min_parts);
        tuple.resized(count)
    }

    pub fn key(&self, tuple: &Tuple) -> Key {
        let count = tuple.parts.len().max(self.min_parts);
        let folded = (self.folds_case).then(|| tuple.prerelease.to_ascii_lowercase());
        let prerelease = folded.as_ref().unwrap_or(&tuple.prerelease);

        let mut writer = KeyWriter::new();
        writer.lane(self.lane(count, tuple.is_prerelease()));
        writer.release(&tuple.parts);
        if tuple.is_prerelease() {
            writer.prerelease().identifiers(prerelease, false);
        } else {
            writer.marker(0);
        }
        if self.build_breaks_ties && !tuple.build.is_empty() {
            writer.tie_break().identifiers(&tuple.build, true);
        }

        const U64_DIGITS: usize = 19;
        let spells_itself = tuple.build.is_empty()
            && *prerelease == tuple.prerelease
            && tuple.parts.iter().all(|part| part.to_u64().is_some())
            && prerelease.split('.').all(|id| id.len() <= U64_DIGITS);
        match Shape::of_parts(count).filter(|_| spells_itself) {
            Some(shape) => Key::bare(&writer, shape.with_v(self.prints_v)),
            None => {
                let v = if self.prints_v { "v" } else { "" };
                let text = format!("{v}{}", self.padded(tuple.clone()));
                Key::with_text(&writer, &text, tuple.build.len())
            }
        }
    }

    /// The cuts around the version, whatever its build metadata.
    pub fn around(&self, tuple: &Tuple) -> (Cut, Cut) {
        Cut::around(self.key(&tuple.clone().without_build()))
    }

    /// The cut below the version, whatever its build metadata.
    pub fn below(&self, tuple: &Tuple) -> Cut {
        Cut::below(self.key(&tuple.clone().without_build()))
    }

    /// The cut below the version's release and all prereleases of that.
    pub fn before(&self, tuple: &Tuple) -> Cut {
        Cut::below(self.key(&tuple.first_prerelease()))
    }

    /// The cut above all versions that share the first `depth` parts.
    pub fn beyond(&self, tuple: &Tuple, depth: usize) -> Cut {
        let next = self.next(tuple, depth);
        next.map_or_else(Cut::top, |next| self.before(&next))
    }

    /// The least release above all that share the first `depth` parts, with no fewer parts than
    /// `tuple`. A part at its limit carries; past the last version there is none.
    pub fn next(&self, tuple: &Tuple, depth: usize) -> Option<Tuple> {
        let count = tuple.parts.len().max(depth).max(self.min_parts);
        let mut next = tuple.release().resized(depth);
        loop {
            let part = next.parts.pop()?.next();
            if self.allows(&part) {
                next.parts.push(part);
                return Some(next.resized(count));
            }
        }
    }

    /// The versions that compare so to a whole version, by plain order.
    pub fn compare(&self, comparison: Comparison, bound: &Tuple) -> Region {
        match comparison {
            Comparison::AtLeast => Region::between(self.below(bound), Cut::top()),
            Comparison::Less => Region::between(Cut::bottom(), self.below(bound)),
            _ => comparison.region(self.around(bound)),
        }
    }

    /// The region's releases, and its prereleases that share their parts with one in `named`.
    pub fn gate<'a>(&self, region: Region, named: impl IntoIterator<Item = &'a Tuple>) -> Region {
        let mut named = named
            .into_iter()
            .filter(|tuple| tuple.is_prerelease())
            .peekable();
        if named.peek().is_none() {
            return region.in_lanes(RELEASES);
        }
        let admitted = Region::of_runs(named.map(|t| (self.before(t), self.below(&t.release()))));
        region.intersection(admitted.union(Region::all().in_lanes(RELEASES)))
    }
}
