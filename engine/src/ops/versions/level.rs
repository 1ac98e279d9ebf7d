//! The levels of `bump` and `diff`.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, ErrorKind};

/// What to increment, or in what two versions differ.
///
/// It parses from and prints as node-semver's names, `revision`, `last`, or a part's number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Level {
    /// The first part.
    Major,
    /// The second part.
    Minor,
    /// The third part.
    Patch,
    /// The fourth part.
    Revision,
    /// The last part that was written.
    Last,
    /// The part with this number, counting from 1.
    Part(usize),
    /// The first prerelease of the next major version.
    PreMajor,
    /// The first prerelease of the next minor version.
    PreMinor,
    /// The first prerelease of the next patch.
    PrePatch,
    /// The next prerelease; after a release, the first one of the next patch.
    Prerelease,
    /// The release that a prerelease leads to.
    Release,
}

const NAMES: [(&str, Level); 10] = [
    ("major", Level::Major),
    ("minor", Level::Minor),
    ("patch", Level::Patch),
    ("premajor", Level::PreMajor),
    ("preminor", Level::PreMinor),
    ("prepatch", Level::PrePatch),
    ("prerelease", Level::Prerelease),
    ("release", Level::Release),
    ("revision", Level::Revision),
    ("last", Level::Last),
];

impl Level {
    /// The number of the part that the level names among so many, and whether it leads to a prerelease.
    pub(crate) fn target(self, parts: usize) -> (usize, bool) {
        match self {
            Self::Major => (1, false),
            Self::Minor => (2, false),
            Self::Patch => (3, false),
            Self::Revision => (4, false),
            Self::Last | Self::Release => (parts, false),
            Self::Part(number) => (number, false),
            Self::PreMajor => (1, true),
            Self::PreMinor => (2, true),
            Self::PrePatch | Self::Prerelease => (3, true),
        }
    }

    pub(crate) fn of_part(number: usize, prerelease: bool) -> Self {
        match (number, prerelease) {
            (1, false) => Self::Major,
            (2, false) => Self::Minor,
            (3, false) => Self::Patch,
            (1, true) => Self::PreMajor,
            (2, true) => Self::PreMinor,
            (3, true) => Self::PrePatch,
            (4, _) => Self::Revision,
            _ => Self::Part(number),
        }
    }
}

impl FromStr for Level {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let named = NAMES.iter().find(|(name, _)| *name == text);
        let numbered = || text.parse().ok().filter(|&n| n > 0).map(Self::Part);
        let level = named.map(|&(_, level)| level).or_else(numbered);
        level.ok_or_else(|| {
            let names = NAMES.map(|(name, _)| name).join(", ");
            let message = format!("unknown level {text:?}; use {names} or a part's number from 1");
            Error::new(ErrorKind::Syntax, message)
        })
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let named = NAMES.iter().find(|(_, level)| level == self);
        match self {
            Self::Part(number) => number.fmt(f),
            _ => f.pad(named.map_or("", |named| named.0)),
        }
    }
}
