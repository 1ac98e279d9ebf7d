//! The next version at some level.

use std::fmt;

use super::level::Level;
use super::parts::SemVer;
use super::prerelease::Preid;
use crate::error::{Error, ErrorKind};
use crate::ir::key::Number;
use crate::kit::semver::Tuple;
use crate::kit::spelling::{dotted, raised, significant};
use crate::options::Options;
use crate::types::handle::Handle;
use crate::types::version::Version;

/// Each part takes two bytes of a version's 1,024.
const MAX_PARTS: usize = 512;

impl<D: Handle> Version<D> {
    /// The next version at `level`, by node-semver's rules. Build metadata is dropped.
    ///
    /// Beyond SemVer the same rules apply to the parts of the release, of which there stay as many
    /// where they can, and a new prerelease is in the dialect's own spelling.
    ///
    /// ```
    /// let version = polyver::pypi::Version::parse("1.4.2")?;
    /// assert_eq!(version.bump(polyver::Level::Minor)?.to_string(), "1.5.0");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a part would overflow, the version has no such part, or the dialect's versions are a
    /// distribution's and not upstream's.
    pub fn bump(&self, level: Level) -> Result<Self, Error> {
        self.bump_with(level, Preid::default())
    }

    /// Like [`bump`](Self::bump), with a name or a base for a new prerelease.
    ///
    /// ```
    /// use polyver::{Level, Preid};
    ///
    /// let version = polyver::npm::Version::parse("1.4.2")?;
    /// let next = version.bump_with(Level::PreMinor, Preid::new("rc").base(Some(1)))?;
    /// assert_eq!(next.to_string(), "1.5.0-rc.1");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`bump`](Self::bump), and if the name makes no prerelease in this dialect.
    pub fn bump_with(&self, level: Level, preid: Preid<'_>) -> Result<Self, Error> {
        let (dialect, text) = (self.dialect.any(), self.to_string());
        if !dialect.spelling().is_upstream {
            return Err(self.unsupported("its versions are not upstream's, and have no next one"));
        }
        if dialect.0.hooks.id().is_none() {
            return Err(self.unsupported("a dialect that is made at run time has no next version"));
        }
        let spelled = dialect.spelling().split(&text);
        let parts = dialect.release_of(&self.key);
        let (number, to_prerelease) = level.target(parts.len());
        let own_count = self.count_with_part(number, parts.len())?;
        let is_dotted = dialect.is_dotted(&self.key);
        let own = match is_dotted {
            true => format!("{}{}", spelled.start, spelled.resized(own_count)),
            false => self.release_text(&parts)?,
        };
        let precedes_own = self.is_prerelease() && self.key < self.respelled(&own)?.key;
        match level {
            Level::Release if !self.is_prerelease() => {
                return Err(self.unsupported(format_args!("{self} is not a prerelease")));
            }
            Level::Release if !precedes_own => return self.without_last_label(&text),
            Level::Prerelease if self.is_prerelease() => return self.next_prerelease(&own, preid),
            _ => {}
        }
        // A prerelease already leads to the next version at a level below which it has only zeros.
        if precedes_own && !to_prerelease && significant(&parts).len() <= number {
            return self.respelled(&own);
        }
        let next = raised(&parts, number, parts.len().max(number));
        let next = match is_dotted {
            true => format!("{}{}", spelled.start, dotted(&next)),
            false => self.release_text(&next)?,
        };
        let next = match to_prerelease {
            true => self.first_prerelease(&next, preid)?,
            false => self.respelled(&next)?,
        };
        match next.key > self.key {
            true => Ok(next),
            false => Err(self.unsupported(format_args!(
                "raising {self} gives {next}, which is not above it"
            ))),
        }
    }

    /// How the dialect writes the release with these numbers.
    fn release_text(&self, numbers: &[Number]) -> Result<String, Error> {
        match self.dialect.any().release_with(&self.key, numbers) {
            Some(release) => Ok(release.to_string()),
            None => {
                Err(self.unsupported(format!("no release has the numbers {}", dotted(numbers))))
            }
        }
    }

    /// Checks that a version of `count` parts can have the part `number`, and says with how many
    /// its own release is then written. Only a dialect with a numbering pads it.
    fn count_with_part(&self, number: usize, count: usize) -> Result<usize, Error> {
        let missing = |part| Err(self.unsupported(format_args!("{self} has no part {part}")));
        let Some(numbering) = self.dialect.any().0.numbering else {
            return match number {
                _ if count == 0 => missing(1),
                1..=MAX_PARTS => Ok(count),
                _ => missing(number),
            };
        };
        let padded = self.with_room_for(number)?.parts.len();
        match numbering.lane(padded, false) == numbering.lane(count, false) {
            true => Ok(padded),
            false => missing(number),
        }
    }

    /// Reads a text that was made from this version. An error shows that text.
    pub(crate) fn respelled(&self, text: &str) -> Result<Self, Error> {
        Self::read(self.dialect, text, Options::new())
            .map_err(|error| Error::new(error.kind(), format_args!("{error}, in {text:?}")))
    }

    pub(crate) fn unsupported(&self, why: impl fmt::Display) -> Error {
        self.dialect.any().error(ErrorKind::Unsupported, why)
    }

    /// The version's tuple, padded so that it has the part with this number.
    pub(crate) fn with_room_for(&self, number: usize) -> Result<Tuple, Error> {
        let Some(numbering) = self.dialect.any().0.numbering else {
            return Err(self.unsupported("its versions have no SemVer levels"));
        };
        if !(1..=numbering.max_parts.min(MAX_PARTS)).contains(&number) {
            return Err(self.unsupported(format_args!("its versions have no part {number}")));
        }
        let tuple = self.tuple();
        let count = tuple.parts.len().max(number);
        Ok(tuple.resized(count))
    }
}

impl<D: SemVer> Version<D> {
    /// The version with all below `level` set to zero or dropped, as node-semver's `truncate` has
    /// it. A level that leads to a prerelease drops only the build metadata.
    ///
    /// ```
    /// let version = polyver::npm::Version::parse("1.2.3-rc.1")?;
    /// assert_eq!(version.truncate(polyver::Level::Minor).to_string(), "1.2.0");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    #[must_use]
    pub fn truncate(&self, level: Level) -> Self {
        let tuple = self.tuple().without_build();
        let count = tuple.parts.len();
        match level.target(count) {
            (_, true) => self.reduced(&tuple),
            (kept, false) => self.reduced(&tuple.release().resized(kept.min(count)).resized(count)),
        }
    }
}
