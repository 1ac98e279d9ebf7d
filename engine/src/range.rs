use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use crate::any::{AnyDialect, AnyRange};
use crate::dialect::Dialect;
use crate::error::Error;
use crate::handle::Handle;
use crate::matcher::Matcher;
use crate::options::Options;
use crate::set::Set;
use crate::text::Text;
use crate::version::Version;

/// A range of the dialect `D`: its text, the options that it was read with, and what it means.
///
/// It prints as it was written, and `Eq` and `Hash` go by text and options. To compare or combine
/// ranges by meaning, use their [`set`](Self::set).
#[derive(Clone)]
pub struct Range<D> {
    set: Set<D>,
    text: Text,
    options: Options,
}

impl<D: Dialect> Range<D> {
    /// Parses a range in the dialect's own syntax, or a `vers:` range of its scheme.
    #[inline]
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_with(text, Options::new())
    }

    /// Parses a range, with options.
    #[inline]
    pub fn parse_with(text: &str, options: Options) -> Result<Self, Error> {
        Self::read(D::default(), text, options)
    }
}

#[inline(never)]
fn by_grammar(dialect: AnyDialect, text: &str, options: Options) -> Result<Matcher, Error> {
    dialect.parse_region(text, options).map(Matcher::new)
}

impl<D: Handle> Range<D> {
    #[inline(always)]
    pub(crate) fn read(dialect: D, text: &str, options: Options) -> Result<Self, Error> {
        let matcher = match dialect.scanned_range(text, options) {
            Some(scanned) => Matcher::scanned(scanned),
            None => by_grammar(dialect.any(), text, options)?,
        };
        Ok(Range {
            set: Set { matcher, dialect },
            text: Text::new(text),
            options,
        })
    }

    /// Whether `version` is in the range.
    #[inline]
    pub fn matches(&self, version: &Version<D>) -> D::Checked<bool> {
        self.set.matches(version)
    }

    /// What the range means: the versions in it.
    #[inline]
    pub fn set(&self) -> &Set<D> {
        &self.set
    }

    /// The text, as it was written.
    pub fn as_str(&self) -> &str {
        self.text.as_str()
    }

    /// The options that the range was read with.
    pub fn options(&self) -> Options {
        self.options
    }

    /// The range's dialect.
    pub fn dialect(&self) -> D {
        self.set.dialect
    }

    fn with_dialect<E>(self, dialect: E) -> Range<E> {
        let matcher = self.set.matcher;
        Range {
            set: Set { matcher, dialect },
            text: self.text,
            options: self.options,
        }
    }
}

impl<D: Dialect> FromStr for Range<D> {
    type Err = Error;

    #[inline]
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
        self.dialect().is(other.dialect())
            && (&self.text, self.options) == (&other.text, other.options)
    }
}

impl<D: Handle> Eq for Range<D> {}

impl<D: Handle> Hash for Range<D> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.text, self.options).hash(state);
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
        if self.options != Options::new() {
            write!(f, ", {:?}", self.options)?;
        }
        f.write_str(")")
    }
}
