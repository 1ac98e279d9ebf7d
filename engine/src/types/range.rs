use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;
use std::sync::Arc;

use crate::error::Error;
use crate::eval::matcher::{Detail, Matcher};
use crate::eval::outline::Outline;
use crate::kit::dialect::Dialect;
use crate::kit::rules::Rules;
use crate::options::Options;
use crate::types::any::{AnyDialect, AnyRange};
use crate::types::handle::Handle;
use crate::types::set::Set;
use crate::types::text::Text;
use crate::types::version::Version;

/// A range of the dialect `D`: its text, the options that it was read with, and what it means.
///
/// It prints as it was written, and `Eq` and `Hash` go by text and options. To compare or combine
/// ranges by meaning, use their [`set`](Self::set).
#[derive(Clone)]
pub struct Range<D> {
    set: Set<D>,
    text: Text,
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

/// A range on its way out of the slow path, in words: see [`Returned`](crate::ir::key::Returned).
struct Words(u64, u64, u64, Option<Arc<Detail>>, Option<Arc<str>>);

#[inline(never)]
fn read_by_grammar(rules: &Rules, text: &str, options: Options) -> Result<Words, Error> {
    let Matcher { outline, detail } = rules.matcher(text, options)?;
    Ok(Words(
        outline.ranks.0,
        outline.ranks.1,
        outline.notes,
        detail,
        Text::spill(text),
    ))
}

impl<D: Handle> Range<D> {
    #[inline(always)]
    pub(crate) fn read(dialect: D, text: &str, options: Options) -> Result<Self, Error> {
        let rules = dialect.any().0;
        let (outline, detail, long) = match rules.scan.range(text, options) {
            Some(outline) => (outline, None, None),
            None => {
                let Words(first, second, notes, detail, long) =
                    read_by_grammar(rules, text, options)?;
                let outline = Outline {
                    ranks: (first, second),
                    notes,
                };
                (outline, detail, long)
            }
        };
        let matcher = Matcher { outline, detail };
        Ok(Range {
            set: Set { matcher, dialect },
            text: Text::new(text, long, options),
        })
    }

    /// Whether `version` is in the range.
    #[inline(always)]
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
        self.text.options()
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
