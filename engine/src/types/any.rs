use std::fmt;
use std::hash::{Hash, Hasher};

use super::range::Range;
use super::set::Set;
use super::version::Version;
use crate::error::{Error, ErrorKind};
use crate::kit::dialect::Dialect;
use crate::kit::rules::Rules;
use crate::options::Options;

/// A dialect chosen at run time.
///
/// Its versions, ranges and sets have the same methods as those of a dialect known at compile time.
/// Where two of them meet, the answer is a `Result`, which is an error if their dialects differ.
#[derive(Clone, Copy)]
pub struct AnyDialect(pub(crate) &'static Rules);

/// A version of a dialect chosen at run time.
pub type AnyVersion = Version<AnyDialect>;
/// A range of a dialect chosen at run time.
pub type AnyRange = Range<AnyDialect>;
/// A set of a dialect chosen at run time.
pub type AnySet = Set<AnyDialect>;

impl AnyDialect {
    /// The dialect `D`, as a value.
    pub const fn of<D: Dialect>() -> Self {
        AnyDialect(Rules::of::<D>())
    }

    /// The dialect's name.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// Its other names: purl types and OSV ecosystems.
    pub fn aliases(self) -> &'static [&'static str] {
        self.0.aliases
    }

    /// The scheme of the `vers:` ranges that it reads and writes.
    pub fn vers_scheme(self) -> Option<&'static str> {
        self.0.scheme
    }

    /// What the versions in each of its lanes are called, such as "releases" and "prereleases".
    pub fn lanes(self) -> &'static [&'static str] {
        self.0.lanes
    }

    /// Parses a version.
    #[inline]
    pub fn version(self, text: &str) -> Result<AnyVersion, Error> {
        self.version_with(text, Options::new())
    }

    /// Parses a version, with options.
    #[inline]
    pub fn version_with(self, text: &str, options: Options) -> Result<AnyVersion, Error> {
        Version::read(self, text, options)
    }

    /// Parses a range.
    #[inline]
    pub fn range(self, text: &str) -> Result<AnyRange, Error> {
        self.range_with(text, Options::new())
    }

    /// Parses a range, with options.
    #[inline]
    pub fn range_with(self, text: &str, options: Options) -> Result<AnyRange, Error> {
        Range::read(self, text, options)
    }

    pub(crate) fn error(self, kind: ErrorKind, message: impl fmt::Display) -> Error {
        Error::new(kind, format_args!("{self}: {message}"))
    }

    #[cold]
    pub(crate) fn mixed_with(self, other: Self) -> Error {
        let message = format!("cannot be used with a value of the dialect {other}");
        self.error(ErrorKind::MixedDialects, message)
    }
}

impl<D: Dialect> From<D> for AnyDialect {
    fn from(_: D) -> Self {
        Self::of::<D>()
    }
}

impl PartialEq for AnyDialect {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        // Each crate may have its own copy of a table, so unequal addresses prove nothing.
        #[cold]
        #[inline(never)]
        fn is_copy(a: AnyDialect, b: AnyDialect) -> bool {
            (a.0.id)() == (b.0.id)()
        }
        std::ptr::eq(self.0, other.0) || is_copy(*self, *other)
    }
}

impl Eq for AnyDialect {}

impl Hash for AnyDialect {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

impl fmt::Display for AnyDialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for AnyDialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "AnyDialect({self})")
    }
}
