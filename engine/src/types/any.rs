//! [`AnyDialect`]: a dialect as a value, for programs that learn it from their input.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::range::Range;
use super::set::Set;
use super::version::Version;
use crate::error::{Error, ErrorKind};
use crate::kit::dialect::Dialect;
use crate::kit::rules::Rules;
use crate::kit::runtime::RuntimeDialect;
use crate::options::Options;

/// A dialect chosen at run time.
///
/// Its versions, ranges and sets have the same methods as those of a dialect known at compile time.
/// A method that takes two of them returns a `Result`, which is the error
/// [`ErrorKind::MixedDialects`] if their dialects differ.
///
/// ```
/// use polyver::ErrorKind;
///
/// let (npm, pypi) = (polyver::dialect("npm")?, polyver::dialect("pypi")?);
/// let range = npm.range("^1.2")?;
/// assert!(range.matches(&npm.version("1.4.0")?)?);
///
/// let mixed = range.matches(&pypi.version("1.4.0")?);
/// assert_eq!(mixed.unwrap_err().kind(), ErrorKind::MixedDialects);
/// # Ok::<(), polyver::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct AnyDialect(pub(crate) &'static Rules);

// A dialect's hooks are a trait object, which would cost every version, range and set this trait.
impl std::panic::RefUnwindSafe for Rules {}

/// A version of a dialect chosen at run time.
///
/// `From` and `TryFrom` convert between this and a typed version. So it is with ranges and sets.
///
/// ```
/// use polyver::{AnyVersion, cargo, npm};
///
/// let any = AnyVersion::from(npm::Version::parse("1.2.3")?);
/// assert!(npm::Version::try_from(any.clone()).is_ok());
/// assert!(cargo::Version::try_from(any).is_err());
/// # Ok::<(), polyver::Error>(())
/// ```
pub type AnyVersion = Version<AnyDialect>;
/// A range of a dialect chosen at run time. [`AnyDialect::range`] parses one.
pub type AnyRange = Range<AnyDialect>;
/// A set of a dialect chosen at run time. [`Range::set`] of an [`AnyRange`] is one.
pub type AnySet = Set<AnyDialect>;

impl AnyDialect {
    /// The dialect `D`, as a value.
    ///
    /// ```
    /// use polyver::{AnyDialect, npm::Npm};
    ///
    /// assert_eq!(AnyDialect::of::<Npm>(), polyver::dialect("npm")?);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub const fn of<D: Dialect>() -> Self {
        AnyDialect(Rules::of::<D>())
    }

    /// A new dialect from data, which is equal only to itself. Its memory is never freed, so make
    /// each once and keep it.
    ///
    /// ```
    /// use polyver::authoring::{Cut, Fault, Gap, Key, KeyWriter, Number, RuntimeDialect};
    /// use polyver::{AnyDialect, Options};
    ///
    /// /// Releases that have names, from the oldest to the newest.
    /// struct Names(Vec<&'static str>);
    ///
    /// impl Names {
    ///     fn keys(&self) -> impl Iterator<Item = Key> {
    ///         let key = |(at, name)| KeyWriter::new().integer(at).marker(0).finish(name);
    ///         (1..).zip(self.0.iter().copied()).map(key)
    ///     }
    /// }
    ///
    /// impl RuntimeDialect for Names {
    ///     fn version<'a>(&self, text: &'a str, _: Options) -> Result<Key, Fault<'a>> {
    ///         let known = self.keys().find(|key| key.text() == text);
    ///         known.ok_or(Fault::expected(text, "the name of a release"))
    ///     }
    ///     fn gap(&self, low: &Cut, high: &Cut, _: u8) -> Gap {
    ///         Gap::starting_at(self.keys().find(|key| low.is_below(key)), high)
    ///     }
    ///     fn numbers(&self, version: &Key) -> Vec<Number> {
    ///         version.tokens().number().into_iter().collect()
    ///     }
    ///     fn release(&self, _: &Key, numbers: &[Number]) -> Option<Key> {
    ///         self.keys().find(|key| self.numbers(key) == numbers)
    ///     }
    /// }
    ///
    /// let debian = AnyDialect::leak("codenames", Names(vec!["buster", "bullseye", "bookworm"]));
    /// assert!(debian.range(">buster")?.matches(&debian.version("bookworm")?)?);
    /// assert!(debian.range(">buster, <bullseye")?.set().is_empty());
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn leak(name: &str, dialect: impl RuntimeDialect) -> Self {
        AnyDialect(Rules::leak(name, dialect))
    }

    /// The dialect's name.
    ///
    /// ```
    /// assert_eq!(polyver::dialect("RubyGems")?.name(), "gem");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// The other names that the dialect gives itself, such as purl types and OSV ecosystems.
    ///
    /// ```
    /// assert!(polyver::dialect("cargo")?.aliases().contains(&"crates.io"));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn aliases(self) -> &'static [&'static str] {
        self.0.aliases
    }

    /// The scheme of the `vers:` ranges that the dialect reads and writes, if it has one.
    ///
    /// ```
    /// assert_eq!(polyver::dialect("go")?.vers_scheme(), Some("golang"));
    /// assert_eq!(polyver::dialect("kong")?.vers_scheme(), None);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn vers_scheme(self) -> Option<&'static str> {
        self.0.scheme
    }

    /// The names of the dialect's lanes, by index.
    ///
    /// A lane is a class of versions that a range can admit apart from the others. npm's `^1.2.3`
    /// admits the releases between its bounds but not the prereleases, so npm has two lanes.
    ///
    /// ```
    /// assert_eq!(polyver::dialect("npm")?.lanes(), ["releases", "prereleases"]);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn lanes(self) -> &'static [&'static str] {
        self.0.lanes
    }

    /// Parses a version.
    ///
    /// ```
    /// let deb = polyver::dialect("deb")?;
    /// assert!(deb.version("1.0~rc1")? < deb.version("1.0")?);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Version::parse`].
    #[inline]
    pub fn version(self, text: &str) -> Result<AnyVersion, Error> {
        self.version_with(text, Options::new())
    }

    /// Parses a version with [`Options`].
    ///
    /// ```
    /// let loose = polyver::Options::new().loose(true);
    /// assert_eq!(polyver::dialect("npm")?.version_with("01.2.3", loose)?.to_string(), "1.2.3");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Version::parse`].
    #[inline]
    pub fn version_with(self, text: &str, options: Options) -> Result<AnyVersion, Error> {
        Version::read(self, text, options)
    }

    /// Parses a range in the dialect's own syntax, or a `vers:` range of its scheme.
    ///
    /// ```
    /// let maven = polyver::dialect("maven")?;
    /// assert!(maven.range("[1.0,2.0)")?.matches(&maven.version("1.5")?)?);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Range::parse`].
    #[inline]
    pub fn range(self, text: &str) -> Result<AnyRange, Error> {
        self.range_with(text, Options::new())
    }

    /// Parses a range with [`Options`].
    ///
    /// ```
    /// // GitHub's advisories write comparators, even where the ecosystem does not.
    /// let maven = polyver::dialect("maven")?;
    /// let options = polyver::Options::new().comparators(true);
    /// let range = maven.range_with(">= 2.0, < 2.15.0", options)?;
    /// assert!(range.matches(&maven.version("2.14.1")?)?);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Range::parse`].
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
        // Each crate may have its own copy of a dialect's `Rules`, so different addresses can still
        // be the same dialect.
        #[cold]
        #[inline(never)]
        fn is_copy(a: AnyDialect, b: AnyDialect) -> bool {
            a.0.hooks.id().is_some_and(|id| Some(id) == b.0.hooks.id())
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
