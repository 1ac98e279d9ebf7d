//! The ways to make room for a version.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, ErrorKind};

/// How [`Range::update`](crate::Range::update) makes room for a version. It parses from and prints
/// as its name in lower case.
///
/// | strategy | `^1.2.3` for 2.5.1 | `>=1.2 <2` |
/// |---|---|---|
/// | `Bump` | `^2.5.1` | `>=2.5 <3` |
/// | `Raise` | `^2.5.1` | `>=2.5.1 <3` |
/// | `Replace` | `^2.0.0` | `>=2.5 <3` |
/// | `Widen` | `^1.2.3 \|\| ^2.0.0` | `>=1.2 <3` |
/// | `Pin` | `2.5.1` | `2.5.1` |
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Strategy {
    /// The version becomes the floor, if the range has one.
    #[default]
    Bump,
    /// The range holds all that it held, and is unchanged if that includes the version.
    Widen,
    /// Exactly the version.
    Pin,
    /// What `Bump` gives, less all releases below the version. This is the one for a security fix.
    /// It never lowers: a range for which the installer takes only later versions is unchanged.
    Raise,
    /// The range is unchanged if the installer takes the version already. Otherwise it is bumped,
    /// but a shorthand starts at the first release of its series.
    Replace,
}

impl Strategy {
    pub(crate) const ALL: [Self; 5] = [
        Self::Bump,
        Self::Raise,
        Self::Replace,
        Self::Widen,
        Self::Pin,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Bump => "bump",
            Self::Raise => "raise",
            Self::Replace => "replace",
            Self::Widen => "widen",
            Self::Pin => "pin",
        }
    }
}

impl FromStr for Strategy {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let known = Self::ALL.into_iter().find(|known| known.name() == text);
        known.ok_or_else(|| {
            let message =
                format!("unknown strategy {text:?}; use bump, raise, replace, widen or pin");
            Error::new(ErrorKind::Syntax, message)
        })
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
