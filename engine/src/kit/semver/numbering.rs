//! [`Numbering`]: the ways in which SemVer dialects differ in their versions, and making keys.

use super::Tuple;
use crate::ir::key::{Key, KeyWriter, Number, Shape, Stored, rank};
use crate::kit::spelling::significant;
use crate::kit::syntax::Fault;

/// Which versions a SemVer dialect has, and the arithmetic on their keys.
///
/// Start from [`SEMVER`](Self::SEMVER), and say how the dialect differs.
#[derive(Debug, Clone, Copy)]
pub struct Numbering {
    pub(crate) min_parts: usize,
    pub(crate) max_parts: usize,
    pub(crate) max_part: Option<u64>,
    pub(crate) lanes: Lanes,
    pub(crate) prints_v: bool,
    pub(crate) folds_case: bool,
    pub(crate) trims_zeros: bool,
    pub(crate) build_breaks_ties: bool,
    pub(crate) converts: bool,
}

/// How a [`Numbering`] divides versions into lanes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lanes {
    /// All versions are in lane 0.
    One,
    /// Releases are in lane 0, and prereleases in lane 1.
    ByPrerelease,
    /// A lane of releases and a lane of prereleases for each number of parts, starting with the
    /// fewest.
    ByLengthAndPrerelease,
}

impl Numbering {
    /// SemVer 2.0 with parts of 64 bits, and a lane for prereleases.
    pub const SEMVER: Numbering = Numbering {
        min_parts: 3,
        max_parts: 3,
        max_part: Some(u64::MAX),
        lanes: Lanes::ByPrerelease,
        prints_v: false,
        folds_case: false,
        trims_zeros: false,
        build_breaks_ties: false,
        converts: true,
    };

    /// A version has up to `max` parts, and one with fewer than `min` is padded with zeros.
    ///
    /// # Panics
    ///
    /// Unless `1 <= min <= 3 <= max`.
    #[must_use]
    pub const fn with_parts(self, min: usize, max: usize) -> Self {
        assert!(
            1 <= min && min <= 3 && 3 <= max,
            "three parts are a version"
        );
        Numbering {
            min_parts: min,
            max_parts: max,
            ..self
        }
    }

    /// Sets the greatest value of a part, or no limit.
    ///
    /// # Panics
    ///
    /// If it is under 1024.
    #[must_use]
    pub const fn with_max_part(self, max_part: Option<u64>) -> Self {
        assert!(!matches!(max_part, Some(..1024)), "a part may be 1024");
        Numbering { max_part, ..self }
    }

    /// Sets how versions are divided into lanes. It must agree with
    /// [`Dialect::LANES`](crate::Dialect::LANES).
    #[must_use]
    pub const fn with_lanes(self, lanes: Lanes) -> Self {
        Numbering { lanes, ..self }
    }

    /// Versions print with a `v`.
    #[must_use]
    pub const fn printing_v(self) -> Self {
        Numbering {
            prints_v: true,
            ..self
        }
    }

    /// Prereleases compare without regard to letter case.
    #[must_use]
    pub const fn folding_case(self) -> Self {
        Numbering {
            folds_case: true,
            ..self
        }
    }

    /// Beyond the least number of parts, trailing zeros do not print.
    #[must_use]
    pub const fn trimming_zeros(self) -> Self {
        Numbering {
            trims_zeros: true,
            ..self
        }
    }

    /// A range can tell versions apart by their build metadata.
    #[must_use]
    pub const fn breaking_ties_by_build(self) -> Self {
        Numbering {
            build_breaks_ties: true,
            ..self
        }
    }

    /// Conversions to and from the dialect are not judged on its prereleases.
    #[must_use]
    pub const fn converting_only_releases(self) -> Self {
        Numbering {
            converts: false,
            ..self
        }
    }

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

    /// Refuses a part over the limit, in the version that is written at `at`.
    #[inline]
    pub fn check<'a>(&self, version: &Key, at: &'a str) -> Result<(), Fault<'a>> {
        match version.packed_release().is_some() || version.parts().all(|part| self.allows(&part)) {
            true => Ok(()),
            false => Err(Fault::too_large(at, self.max_part.unwrap_or(u64::MAX))),
        }
    }

    /// The shape of a version of `count` parts, of which `significant` come before its trailing
    /// zeros.
    #[inline]
    pub(super) fn shape(&self, count: usize, significant: usize) -> Shape {
        let count = if self.trims_zeros { significant } else { count };
        Shape::of_parts(count.max(self.min_parts)).with(Shape::V, self.prints_v)
    }

    /// The key of a version. `prerelease` and `build` are dotted identifiers, or `""` for none.
    pub fn key(&self, parts: &[Number], prerelease: &str, build: &str) -> Key {
        let (mut writer, mut suffix) = (KeyWriter::new(), String::new());
        writer.release(parts);
        if prerelease.is_empty() {
            writer.marker(0);
        } else if self.folds(prerelease.as_bytes()) {
            writer.identifiers(&prerelease.to_ascii_lowercase(), false);
            suffix = format!("-{prerelease}+{build}");
        } else {
            writer.identifiers(prerelease, false);
        }
        let shape = self.shape(parts.len(), significant(parts).len());
        let suffix = suffix.trim_end_matches('+');
        self.finish(&mut writer, shape, prerelease, build, suffix)
    }

    /// Whether a key has the prerelease in other letters than it is written in.
    #[inline]
    pub(super) fn folds(&self, prerelease: &[u8]) -> bool {
        self.folds_case && prerelease.iter().any(u8::is_ascii_uppercase)
    }

    /// Ends a key whose tokens are written up to its build metadata. If the prerelease
    /// [`folds`](Self::folds), the key stores `suffix`, which is all that follows the parts.
    #[inline]
    pub(super) fn finish(
        &self,
        writer: &mut KeyWriter,
        shape: Shape,
        prerelease: &str,
        build: &str,
        suffix: &str,
    ) -> Key {
        let is_prerelease = !prerelease.is_empty();
        let lane = self.lane(shape.parts(), is_prerelease);
        if is_prerelease {
            writer.prerelease();
        }
        if self.build_breaks_ties && !build.is_empty() {
            writer.tie_break().identifiers(build, true);
        }
        let rank = rank::of_bytes(&writer.lane(lane).bytes);
        let is_least =
            is_prerelease && build.is_empty() && prerelease.bytes().all(|byte| byte == b'0');
        if is_least && rank::is_packed(rank + 1) {
            return Key::floor(rank::ceiling(rank), lane, shape);
        }
        let (shape, stored, text) = match self.folds(prerelease.as_bytes()) {
            true => (shape, Stored::Label, suffix),
            false => (
                shape.with(Shape::IDENTIFIERS, is_prerelease),
                Stored::Build,
                build,
            ),
        };
        writer.key(rank, shape, stored, text)
    }

    pub(crate) fn key_of(&self, tuple: &Tuple) -> Key {
        self.key(&tuple.parts, &tuple.prerelease, &tuple.build)
    }

    /// The dotted identifiers of the version's prerelease, or `""`.
    pub fn prerelease(&self, version: &Key) -> String {
        Tuple::from_key(version).prerelease
    }
}
