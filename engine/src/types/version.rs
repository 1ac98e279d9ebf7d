//! [`Version`]: a parsed version, which is a [`Key`] and the dialect that it belongs to.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use crate::error::Error;
use crate::ir::key::{Key, KeyWriter, ReturnedKey};
use crate::kit::dialect::Dialect;
use crate::kit::rules::Rules;
use crate::options::Options;
use crate::types::any::{AnyDialect, AnyVersion};
use crate::types::handle::Handle;

/// A version of the dialect `D`. It prints as its canonical text.
///
/// `Eq`, `Ord` and `Hash` agree: they go by precedence, then by build metadata, then by lane (so a
/// dialect that tells `1.2.3` from `1.2.3.0` keeps them apart). For precedence alone there is
/// [`cmp_precedence`](Self::cmp_precedence). Versions of different dialects are unequal and have no
/// order, so an [`AnyVersion`] is not `Ord`.
///
/// Each dialect has an alias, such as `polyver::npm::Version`.
///
/// ```
/// use polyver::npm::Version;
///
/// let mut versions: [Version; 3] = ["1.10.0".parse()?, "v1.9.0".parse()?, "1.10.0-rc.1".parse()?];
/// versions.sort();
/// assert_eq!(versions.map(|version| version.to_string()), ["1.9.0", "1.10.0-rc.1", "1.10.0"]);
/// # Ok::<(), polyver::Error>(())
/// ```
#[derive(Clone)]
pub struct Version<D> {
    pub(crate) key: Key,
    pub(crate) dialect: D,
}

impl<D: Dialect> Version<D> {
    /// Parses a version.
    ///
    /// ```
    /// use polyver::{cargo, pypi};
    ///
    /// assert_eq!(pypi::Version::parse("1.0-RC1")?.to_string(), "1.0rc1");
    /// assert!(cargo::Version::parse("1.0").is_err());
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) if the text is not a version of the dialect.
    /// [`Limit`](crate::ErrorKind::Limit) if it is longer than [`Dialect::MAX_VERSION_LEN`], or has
    /// a number that is too large for the dialect.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_with(text, Options::new())
    }

    /// Parses a version with [`Options`], of which `loose` is the one that matters here.
    ///
    /// ```
    /// use polyver::{Options, npm::Version};
    ///
    /// assert!(Version::parse("01.2.3").is_err());
    /// assert_eq!(Version::parse_with("01.2.3", Options::new().loose(true))?.to_string(), "1.2.3");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse).
    pub fn parse_with(text: &str, options: Options) -> Result<Self, Error> {
        Self::read(D::default(), text, options)
    }
}

/// Runs the grammar with constant options, so that the compiler can drop the branches on them.
#[inline(never)]
fn read_by_default<D: Handle>(dialect: D, text: &str) -> Result<ReturnedKey, Error> {
    read_by_grammar(dialect.any().0, text, Options::new())
}

#[inline(never)]
fn read_with_options(rules: &Rules, text: &str, options: Options) -> Result<ReturnedKey, Error> {
    read_by_grammar(rules, text, options)
}

#[inline(always)]
fn read_by_grammar(rules: &Rules, text: &str, options: Options) -> Result<ReturnedKey, Error> {
    match rules.key(text, options) {
        Ok(key) => Ok(key.into()),
        Err(fault) => Err(fault.into_error(text, rules.name, &[])),
    }
}

impl<D: Handle> Version<D> {
    #[inline(always)]
    pub(crate) fn read(dialect: D, text: &str, options: Options) -> Result<Self, Error> {
        let key = match dialect.any().0.shortcut.version(text) {
            Some(key) => key,
            None if options == Options::new() => read_by_default(dialect, text)?.into(),
            None => read_with_options(dialect.any().0, text, options)?.into(),
        };
        Ok(Version { key, dialect })
    }

    /// The version's dialect.
    ///
    /// ```
    /// let version = polyver::dialect("Debian:12")?.version("1:2.3-1")?;
    /// assert_eq!(version.dialect().name(), "deb");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn dialect(&self) -> D {
        self.dialect
    }

    /// Whether the ecosystem counts the version as a prerelease.
    ///
    /// ```
    /// use polyver::pypi::Version;
    ///
    /// assert!(Version::parse("2.0rc1")?.is_prerelease());
    /// assert!(!Version::parse("2.0.post1")?.is_prerelease());
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn is_prerelease(&self) -> bool {
        self.key.is_prerelease()
    }

    /// The build metadata, without its `+`.
    ///
    /// ```
    /// use polyver::cargo::Version;
    ///
    /// assert_eq!(Version::parse("1.2.3+zstd.1.5")?.build(), Some("zstd.1.5"));
    /// assert_eq!(Version::parse("1.2.3")?.build(), None);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn build(&self) -> Option<&str> {
        self.key.build()
    }

    /// Compares by precedence alone, as the ecosystem's own tool does: build metadata is ignored.
    ///
    /// ```
    /// use polyver::cargo::Version;
    ///
    /// let (a, b) = (Version::parse("1.2.3+a")?, Version::parse("1.2.3+b")?);
    /// assert!(a.cmp_precedence(&b).is_eq());
    /// assert!(a < b);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`], if the dialects differ.
    pub fn cmp_precedence(&self, other: &Self) -> D::Checked<Ordering> {
        self.dialect
            .check(other.dialect, || self.key.cmp_precedence(&other.key))
    }
}

/// The order behind `Ord`: by key, then by build metadata, then by lane.
#[inline]
pub(crate) fn total_order(a: &Key, b: &Key) -> Ordering {
    a.cmp(b)
        .then_with(|| match a.build().is_some() || b.build().is_some() {
            true => cmp_builds(a, b).then(a.lane().cmp(&b.lane())),
            false => a.lane().cmp(&b.lane()),
        })
}

#[cold]
fn cmp_builds(a: &Key, b: &Key) -> Ordering {
    let (mut left, mut right) = (KeyWriter::new(), KeyWriter::new());
    left.identifiers(a.build().unwrap_or_default(), true);
    right.identifiers(b.build().unwrap_or_default(), true);
    left.bytes.cmp(&right.bytes)
}

impl<D: Dialect> FromStr for Version<D> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl<D: Dialect> From<Version<D>> for AnyVersion {
    fn from(Version { key, dialect }: Version<D>) -> Self {
        let dialect = dialect.into();
        Version { key, dialect }
    }
}

impl<D: Dialect> TryFrom<AnyVersion> for Version<D> {
    type Error = Error;

    fn try_from(Version { key, dialect: any }: AnyVersion) -> Result<Self, Error> {
        let dialect = D::default();
        AnyDialect::of::<D>().check(any, || Version { key, dialect })
    }
}

impl<D: Handle> PartialEq for Version<D> {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl<D: Handle> Eq for Version<D> {}

impl<D: Handle> PartialOrd for Version<D> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let comparable = self.dialect.is(other.dialect);
        comparable.then(|| total_order(&self.key, &other.key))
    }

    /// Sorting calls only `lt`. Comparing ranks nearly always settles it, and needs no branch on
    /// the result, which the processor could not predict.
    #[inline]
    fn lt(&self, other: &Self) -> bool {
        if self.key.rank() == other.key.rank() {
            return !other.key.is_bare() && self.partial_cmp(other) == Some(Ordering::Less);
        }
        self.dialect.is(other.dialect) & (self.key.rank() < other.key.rank())
    }
}

impl<D: Dialect> Ord for Version<D> {
    fn cmp(&self, other: &Self) -> Ordering {
        total_order(&self.key, &other.key)
    }
}

impl<D: Handle> Hash for Version<D> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.key, self.key.lane(), self.key.build()).hash(state);
    }
}

impl<D> fmt::Display for Version<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.key, f)
    }
}

impl<D: Handle> fmt::Debug for Version<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Version({} {self})", self.dialect.any())
    }
}
