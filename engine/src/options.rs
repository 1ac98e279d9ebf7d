/// How to read a version or a range. A dialect ignores an option that it has no use for.
///
/// ```
/// # use polyver_engine::Options;
/// let audit = Options::new().include_prerelease(true);
/// assert!(audit.include_prerelease && !audit.loose);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub struct Options {
    /// Accept what the dialect's forgiving mode accepts, and unsorted or redundant `vers:` ranges.
    pub loose: bool,
    /// Match prereleases by plain order in a dialect that would otherwise keep them out.
    pub include_prerelease: bool,
    /// Read a range as `= != < <= > >=` comparators joined by commas, by plain order, whatever the
    /// dialect's own syntax. GitHub's advisories write every ecosystem so. A bound that is too short
    /// for the dialect is padded with zeros.
    pub comparators: bool,
}

impl Options {
    /// The default options: strict, and with the dialect's own rule for prereleases.
    pub const fn new() -> Self {
        Options {
            loose: false,
            include_prerelease: false,
            comparators: false,
        }
    }

    /// Sets [`loose`](field@Self::loose).
    #[must_use]
    pub const fn loose(self, loose: bool) -> Self {
        Options { loose, ..self }
    }

    /// Sets [`include_prerelease`](field@Self::include_prerelease).
    #[must_use]
    pub const fn include_prerelease(self, include_prerelease: bool) -> Self {
        Options {
            include_prerelease,
            ..self
        }
    }

    /// Sets [`comparators`](field@Self::comparators).
    #[must_use]
    pub const fn comparators(self, comparators: bool) -> Self {
        Options {
            comparators,
            ..self
        }
    }

    #[inline(always)]
    pub(crate) const fn to_bits(self) -> u8 {
        self.loose as u8 | (self.include_prerelease as u8) << 1 | (self.comparators as u8) << 2
    }

    #[inline(always)]
    pub(crate) const fn from_bits(bits: u8) -> Self {
        Options {
            loose: bits & 1 != 0,
            include_prerelease: bits & 2 != 0,
            comparators: bits & 4 != 0,
        }
    }
}
