//! [`Range`]: a parsed range, which is its text and the [`Set`] that the text means.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use crate::error::Error;
use crate::eval::matcher::Matcher;
use crate::kit::dialect::Dialect;
use crate::options::Options;
use crate::types::any::{AnyDialect, AnyRange};
use crate::types::handle::Handle;
use crate::types::set::Set;
use crate::types::text::Text;
use crate::types::version::Version;

/// A range of the dialect `D`: its text, the options that it was parsed with, and what it means.
///
/// It prints as it was written, and `Eq` and `Hash` go by text and options. To compare or combine
/// ranges by meaning, use their [`set`](Self::set). Each dialect has an alias, such as
/// `polyver::npm::Range`.
///
/// ```
/// use polyver::npm::{Range, Version};
///
/// let range: Range = "^1.2 || 3.x".parse()?;
/// assert!(range.matches(&Version::parse("1.4.0")?));
/// assert_eq!(range.to_string(), "^1.2 || 3.x");
///
/// let (short, long) = (Range::parse("1.x")?, Range::parse(">=1.0.0 <2.0.0")?);
/// assert!(short != long && short.set() == long.set());
/// # Ok::<(), polyver::Error>(())
/// ```
#[derive(Clone)]
pub struct Range<D> {
    set: Set<D>,
    text: Text,
}

impl<D: Dialect> Range<D> {
    /// Parses a range in the dialect's own syntax, or a `vers:` range of its scheme.
    ///
    /// ```
    /// use polyver::pypi::Range;
    ///
    /// let native = Range::parse(">=1.2, <=2")?;
    /// assert!(native.matches(&"1.5".parse()?));
    /// assert!(Range::parse("vers:pypi/>=1.2|<=2")?.matches(&"1.5".parse()?));
    /// assert!(Range::parse("^1.2").is_err());
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Syntax`](crate::ErrorKind::Syntax) if the text is not a range of the dialect.
    /// [`Limit`](crate::ErrorKind::Limit) if it is longer than 1 MiB or nested too deeply, or if a
    /// version in it is too long or has too large a number.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_with(text, Options::new())
    }

    /// Parses a range with [`Options`].
    ///
    /// ```
    /// use polyver::Options;
    /// use polyver::npm::{Range, Version};
    ///
    /// let beta = Version::parse("1.5.0-beta")?;
    /// assert!(!Range::parse("^1.2.3")?.matches(&beta));
    /// let options = Options::new().include_prerelease(true);
    /// assert!(Range::parse_with("^1.2.3", options)?.matches(&beta));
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

impl<D: Handle> Range<D> {
    #[inline(always)]
    pub(crate) fn read(dialect: D, text: &str, options: Options) -> Result<Self, Error> {
        let rules = dialect.any().0;
        let (matcher, long) = match rules.shortcut.range(text, options) {
            Some(outline) => (Matcher::from(outline), None),
            None => (
                rules.hooks.matcher(text, options)?.into(),
                Text::spill(text),
            ),
        };
        Ok(Range {
            set: Set { matcher, dialect },
            text: Text::new(text, long, options),
        })
    }

    /// Whether `version` is in the range.
    ///
    /// ```
    /// use polyver::cargo::{Range, Version};
    ///
    /// let range = Range::parse("1.2")?;
    /// assert!(range.matches(&Version::parse("1.9.0")?));
    /// assert!(!range.matches(&Version::parse("2.0.0")?));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`], if the dialects differ.
    pub fn matches(&self, version: &Version<D>) -> D::Checked<bool> {
        self.set.matches(version)
    }

    /// What the range means: the set of versions that it matches.
    ///
    /// ```
    /// use polyver::npm::Range;
    ///
    /// assert!(Range::parse("~1.2.3")?.set().is_subset(Range::parse("^1")?.set()));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn set(&self) -> &Set<D> {
        &self.set
    }

    /// The text, as it was written.
    ///
    /// ```
    /// assert_eq!(polyver::npm::Range::parse(">= 1.2  <2")?.as_str(), ">= 1.2  <2");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn as_str(&self) -> &str {
        self.text.as_str()
    }

    /// The options that the range was parsed with.
    ///
    /// ```
    /// use polyver::{Options, npm::Range};
    ///
    /// assert!(Range::parse_with("^1.2", Options::new().loose(true))?.options().loose);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn options(&self) -> Options {
        self.text.options()
    }

    /// The range's dialect.
    ///
    /// ```
    /// let range = polyver::dialect("crates.io")?.range("^1.2")?;
    /// assert_eq!(range.dialect().name(), "cargo");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn dialect(&self) -> D {
        self.set.dialect
    }

    fn with_dialect<E>(self, dialect: E) -> Range<E> {
        let matcher = self.set.matcher;
        Range {
            set: Set { matcher, dialect },
            text: self.text,
        }
    }
}

impl<D: Dialect> FromStr for Range<D> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl<D> From<Range<D>> for Set<D> {
    fn from(range: Range<D>) -> Self {
        range.set
    }
}

impl<D: Dialect> From<Range<D>> for AnyRange {
    fn from(range: Range<D>) -> Self {
        range.with_dialect(AnyDialect::of::<D>())
    }
}

impl<D: Dialect> TryFrom<AnyRange> for Range<D> {
    type Error = Error;

    fn try_from(range: AnyRange) -> Result<Self, Error> {
        AnyDialect::of::<D>().check(range.dialect(), || range.with_dialect(D::default()))
    }
}

impl<D: Handle> PartialEq for Range<D> {
    fn eq(&self, other: &Self) -> bool {
        self.dialect().is(other.dialect()) && self.text == other.text
    }
}

impl<D: Handle> Eq for Range<D> {}

impl<D: Handle> Hash for Range<D> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

impl<D> fmt::Display for Range<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.text.as_str())
    }
}

impl<D: Handle> fmt::Debug for Range<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Range({} {:?}", self.dialect().any(), self.as_str())?;
        if self.options() != Options::new() {
            write!(f, ", {:?}", self.options())?;
        }
        f.write_str(")")
    }
}
