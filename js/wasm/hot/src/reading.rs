//! A dialect and its options, as one number.

use polyver::{AnyDialect, AnyRange, AnyVersion, Error, Options};

/// How to read a text: three bits of options, and above them the number of a dialect.
#[derive(Debug, Clone, Copy)]
#[repr(transparent)]
pub struct Reading(usize);

impl Reading {
    /// The dialect.
    #[inline]
    pub fn dialect(self) -> AnyDialect {
        crate::dialects::numbered(self.0 >> 3)
    }

    /// The options.
    #[inline]
    pub fn options(self) -> Options {
        Options::new()
            .loose(self.0 & 1 != 0)
            .include_prerelease(self.0 & 2 != 0)
            .comparators(self.0 & 4 != 0)
    }

    /// Parses a version. All callers share this one copy of the parser's quick path.
    #[inline(never)]
    pub fn version(self, text: &str) -> Result<AnyVersion, Error> {
        self.version_inline(text)
    }

    #[inline(always)]
    pub(crate) fn version_inline(self, text: &str) -> Result<AnyVersion, Error> {
        self.dialect().version_with(text, self.options())
    }

    #[inline(never)]
    pub(crate) fn range(self, text: &str) -> Result<AnyRange, Error> {
        self.dialect().range_with(text, self.options())
    }
}
