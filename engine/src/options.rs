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
}

impl Options {
    /// The default options: strict, and with the dialect's own rule for prereleases.
    pub const fn new() -> Self {
        Options {
            loose: false,
            include_prerelease: false,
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
}
