//! [`Options`]: the switches of parsing.

/// How to parse a version or a range. A dialect ignores an option that it has no use for.
///
/// ```
/// use polyver::{Options, npm::Range};
///
/// let audit = Options::new().include_prerelease(true);
/// assert!(Range::parse_with("<2.0.0", audit)?.matches(&"1.5.0-beta".parse()?));
/// # Ok::<(), polyver::Error>(())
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
    ///
    /// ```
    /// assert_eq!(polyver::Options::new(), polyver::Options::default());
    /// ```
    pub const fn new() -> Self {
        Options {
            loose: false,
            include_prerelease: false,
            comparators: false,
        }
    }

    /// Sets [`loose`](field@Self::loose).
    ///
    /// ```
    /// use polyver::{Options, npm::Version};
    ///
    /// let version = Version::parse_with("1.2.3beta", Options::new().loose(true))?;
    /// assert_eq!(version.to_string(), "1.2.3-beta");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    #[must_use]
    pub const fn loose(self, loose: bool) -> Self {
        Options { loose, ..self }
    }

    /// Sets [`include_prerelease`](field@Self::include_prerelease).
    ///
    /// ```
    /// use polyver::{Options, pypi::Range};
    ///
    /// let range = Range::parse_with(">=1.0", Options::new().include_prerelease(true))?;
    /// assert!(range.matches(&"2.0rc1".parse()?));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    #[must_use]
    pub const fn include_prerelease(self, include_prerelease: bool) -> Self {
        Options {
            include_prerelease,
            ..self
        }
    }

    /// Sets [`comparators`](field@Self::comparators).
    ///
    /// ```
    /// use polyver::{Options, npm::Range};
    ///
    /// let range = Range::parse_with(">= 1.2, < 1.4.1", Options::new().comparators(true))?;
    /// assert!(range.matches(&"1.4.1-rc.1".parse()?));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    #[must_use]
    pub const fn comparators(self, comparators: bool) -> Self {
        Options {
            comparators,
            ..self
        }
    }

    pub(crate) const fn to_bits(self) -> u8 {
        self.loose as u8 | (self.include_prerelease as u8) << 1 | (self.comparators as u8) << 2
    }

    pub(crate) const fn from_bits(bits: u8) -> Self {
        Options {
            loose: bits & 1 != 0,
            include_prerelease: bits & 2 != 0,
            comparators: bits & 4 != 0,
        }
    }
}
