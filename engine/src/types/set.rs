//! [`Set`]: a set of versions, with exact algebra. The work is done by its [`Matcher`].

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Bound, RangeBounds};

use crate::error::{Error, ErrorKind};
use crate::eval::landmarks::Landmarks;
use crate::eval::matcher::Matcher;
use crate::ir::cut::Cut;
use crate::ir::gap::Gap;
use crate::ir::key::{Key, rank};
use crate::ir::region::Region;
use crate::ir::space::Space;
use crate::kit::dialect::Dialect;
use crate::options::Options;
use crate::types::any::{AnyDialect, AnySet};
use crate::types::handle::Handle;
use crate::types::version::Version;

/// A set of versions: what a [`Range`](crate::Range) means, and what algebra returns.
///
/// Every answer is exact, and `==` goes by meaning. Not every set can be written as a range, so
/// [`to_text`](Self::to_text) also says whether its text is exact.
///
/// ```
/// use polyver::npm::Range;
///
/// let (wanted, vulnerable) = (Range::parse("^1.2.0")?, Range::parse("<1.4.1")?);
/// let safe = wanted.set().difference(vulnerable.set());
/// assert_eq!(safe.min_version()?, Some("1.4.1".parse()?));
/// assert_eq!(&safe, Range::parse("^1.4.1")?.set());
/// # Ok::<(), polyver::Error>(())
/// ```
#[derive(Clone)]
pub struct Set<D> {
    pub(crate) matcher: Matcher,
    pub(crate) dialect: D,
}

/// The side of a set on which a version lies: the answer of [`Set::outside`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Outside {
    /// Below every member.
    Below,
    /// Above every member.
    Above,
}

impl<D: Handle> Set<D> {
    pub(crate) fn new(dialect: D, mut region: Region) -> Self {
        let matcher = Matcher::of_region(&mut region, &dialect.any().0.landmarks);
        Set { matcher, dialect }
    }

    /// The set of no versions.
    ///
    /// ```
    /// use polyver::npm::{Npm, Set};
    ///
    /// assert!(Set::empty(Npm).is_empty());
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn empty(dialect: D) -> Self {
        Self::new(dialect, Region::empty())
    }

    /// The set of all versions, prereleases included.
    ///
    /// ```
    /// use polyver::npm::{Npm, Range, Set, Version};
    ///
    /// let beta = Version::parse("1.0.0-beta")?;
    /// assert!(Set::all(Npm).matches(&beta));
    /// assert!(!Range::parse("*")?.matches(&beta));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn all(dialect: D) -> Self {
        Self::new(dialect, Region::all())
    }

    /// The versions within `bounds` by precedence, prereleases included: `&low..&high`, `..=&last`.
    ///
    /// ```
    /// use polyver::npm::{Npm, Set, Version};
    ///
    /// let (low, high) = (Version::parse("1.0.0")?, Version::parse("2.0.0")?);
    /// let set = Set::between(Npm, &low..&high);
    /// assert!(set.matches(&"2.0.0-rc.1".parse()?) && !set.matches(&high));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`], if the dialects differ.
    pub fn between(dialect: D, bounds: impl RangeBounds<Version<D>>) -> D::Checked<Self> {
        let mut found = dialect;
        let mut around = |version: &Version<D>| {
            if !dialect.is(version.dialect) {
                found = version.dialect;
            }
            Cut::around(version.key.clone())
        };
        let low = match bounds.start_bound() {
            Bound::Included(version) => around(version).0,
            Bound::Excluded(version) => around(version).1,
            Bound::Unbounded => Cut::bottom(),
        };
        let high = match bounds.end_bound() {
            Bound::Included(version) => around(version).1,
            Bound::Excluded(version) => around(version).0,
            Bound::Unbounded => Cut::top(),
        };
        dialect.check(found, || Self::new(dialect, Region::between(low, high)))
    }

    /// The set's dialect.
    ///
    /// ```
    /// let none = polyver::Set::empty(polyver::dialect("rpm")?);
    /// assert_eq!(none.dialect().name(), "rpm");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn dialect(&self) -> D {
        self.dialect
    }

    /// Whether `version` is a member.
    ///
    /// ```
    /// let set = polyver::npm::Range::parse("1.x")?.set().complement();
    /// assert!(set.matches(&"2.0.0".parse()?));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`], if the dialects differ.
    #[inline(always)]
    pub fn matches(&self, version: &Version<D>) -> D::Checked<bool> {
        let is_member = self.has_key(&version.key);
        self.dialect.check(version.dialect, || is_member)
    }

    /// The versions in either set.
    ///
    /// ```
    /// use polyver::npm::Range;
    ///
    /// let either = Range::parse("1.x")?.set().union(Range::parse("2.x")?.set());
    /// assert_eq!(&either, Range::parse(">=1 <3")?.set());
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`], if the dialects differ.
    #[must_use]
    pub fn union(&self, other: &Self) -> D::Checked<Self> {
        self.merge(other, |a, b| a | b)
    }

    /// The versions in both sets.
    ///
    /// ```
    /// use polyver::npm::Range;
    ///
    /// let both = Range::parse("^1.2.3")?.set().intersection(Range::parse(">=1.5.0")?.set());
    /// assert_eq!(&both, Range::parse("^1.5.0")?.set());
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`], if the dialects differ.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> D::Checked<Self> {
        let dialect = self.dialect;
        dialect.check(other.dialect, || {
            let matcher = self.matcher.intersection(&other.matcher, self.landmarks());
            Set { matcher, dialect }
        })
    }

    /// The versions in this set and not in the other.
    ///
    /// ```
    /// use polyver::npm::Range;
    ///
    /// let rest = Range::parse("1.x")?.set().difference(Range::parse("1.2.x")?.set());
    /// assert_eq!(&rest, Range::parse("1.0.x || 1.1.x || ^1.3.0")?.set());
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`], if the dialects differ.
    #[must_use]
    pub fn difference(&self, other: &Self) -> D::Checked<Self> {
        self.merge(other, |a, b| a & !b)
    }

    /// The versions that are not in this set, prereleases included.
    ///
    /// ```
    /// let others = polyver::npm::Range::parse("^1.2.3")?.set().complement();
    /// assert!(others.matches(&"2.0.0".parse()?));
    /// assert!(others.matches(&"1.5.0-beta".parse()?));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    #[must_use]
    pub fn complement(&self) -> Self {
        let (matcher, dialect) = (self.matcher.complement(self.landmarks()), self.dialect);
        Set { matcher, dialect }
    }

    /// Whether no version is a member. This depends on which versions the dialect has.
    ///
    /// ```
    /// use polyver::{npm, pypi};
    ///
    /// assert!(npm::Range::parse(">1.2.3 <1.2.4")?.set().is_empty());
    /// // PyPI has 1.2.3.1.
    /// assert!(!pypi::Range::parse(">1.2.3, <1.2.4")?.set().is_empty());
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn is_empty(&self) -> bool {
        !self.has_any(self, |a, _| a)
    }

    /// Whether some version is in both sets.
    ///
    /// ```
    /// use polyver::npm::Range;
    ///
    /// let range = Range::parse("^1.2.3")?;
    /// assert!(range.set().intersects(Range::parse(">=1.9")?.set()));
    /// assert!(!range.set().intersects(Range::parse("2.x")?.set()));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`], if the dialects differ.
    pub fn intersects(&self, other: &Self) -> D::Checked<bool> {
        self.dialect.check(other.dialect, || {
            self.matcher
                .intersects(&other.matcher, self.landmarks(), self.space())
        })
    }

    /// Whether every member is in the other set too.
    ///
    /// ```
    /// use polyver::npm::Range;
    ///
    /// let (narrow, wide) = (Range::parse("~1.2.3")?, Range::parse("^1.0.0")?);
    /// assert!(narrow.set().is_subset(wide.set()));
    /// assert!(!wide.set().is_subset(narrow.set()));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`], if the dialects differ.
    pub fn is_subset(&self, other: &Self) -> D::Checked<bool> {
        self.dialect.check(other.dialect, || {
            self.matcher
                .is_subset(&other.matcher, self.landmarks(), self.space())
        })
    }

    /// The least member, or `None` for the empty set.
    ///
    /// ```
    /// use polyver::{ErrorKind, npm, pypi};
    ///
    /// assert_eq!(npm::Range::parse(">1.2.3")?.set().min_version()?, Some("1.2.4".parse()?));
    /// let error = pypi::Range::parse(">1.2")?.set().min_version().unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::NoLeast);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NoLeast`] if every member has a lesser one. That happens where a version may
    /// have any number of parts: above `1.2` come `1.2.1`, `1.2.0.1`, `1.2.0.0.1` and so on.
    pub fn min_version(&self) -> Result<Option<Version<D>>, Error> {
        match self.space().start(&self.region()) {
            Gap::Empty => Ok(None),
            Gap::Least(key) => Ok(Some(self.version(key))),
            Gap::NoLeast(key) => {
                let message = format!("the range has members, such as {key}, but no least");
                Err(self.dialect.any().error(ErrorKind::NoLeast, message))
            }
        }
    }

    /// Whether `version` is below every member or above every member. `None` if it is neither, or
    /// if the set is empty.
    ///
    /// ```
    /// use polyver::{Outside, npm::Range};
    ///
    /// let range = Range::parse("1.x || 3.x")?;
    /// assert_eq!(range.set().outside(&"4.0.0".parse()?), Some(Outside::Above));
    /// assert_eq!(range.set().outside(&"2.0.0".parse()?), None);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`], if the dialects differ.
    pub fn outside(&self, version: &Version<D>) -> D::Checked<Option<Outside>> {
        self.dialect
            .check(version.dialect, || self.side_of(&version.key))
    }

    /// The greatest of `versions` that is a member; of several of equal precedence, the first.
    ///
    /// To ask this of many ranges, sort the versions once into a [`SortedList`](crate::SortedList).
    ///
    /// ```
    /// use polyver::npm::{Range, Version};
    ///
    /// let published: [Version; 3] = ["1.2.0".parse()?, "1.9.3".parse()?, "2.0.0".parse()?];
    /// assert_eq!(Range::parse("^1")?.set().max_satisfying(&published), Some(&published[1]));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`], if the dialects differ.
    pub fn max_satisfying<'a>(
        &self,
        versions: impl IntoIterator<Item = &'a Version<D>>,
    ) -> D::Checked<Option<&'a Version<D>>> {
        self.furthest(versions, Ordering::Greater)
    }

    /// The least of `versions` that is a member; of several of equal precedence, the first.
    ///
    /// ```
    /// use polyver::npm::{Range, Version};
    ///
    /// let published: [Version; 3] = ["1.2.0".parse()?, "1.9.3".parse()?, "2.0.0".parse()?];
    /// assert_eq!(Range::parse(">1.5")?.set().min_satisfying(&published), Some(&published[1]));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`], if the dialects differ.
    pub fn min_satisfying<'a>(
        &self,
        versions: impl IntoIterator<Item = &'a Version<D>>,
    ) -> D::Checked<Option<&'a Version<D>>> {
        self.furthest(versions, Ordering::Less)
    }

    fn furthest<'a>(
        &self,
        versions: impl IntoIterator<Item = &'a Version<D>>,
        direction: Ordering,
    ) -> D::Checked<Option<&'a Version<D>>> {
        let mut best: Option<&Version<D>> = None;
        for version in versions {
            if !self.dialect.is(version.dialect) {
                return self.dialect.check(version.dialect, || None);
            }
            if self.has_key(&version.key)
                && best.is_none_or(|best| version.key.cmp_precedence(&best.key) == direction)
            {
                best = Some(version);
            }
        }
        self.dialect.check(self.dialect, || best)
    }

    pub(crate) fn side_of(&self, key: &Key) -> Option<Outside> {
        let (below, above) = Cut::around(key.clone());
        let has_any = |low, high| {
            let part = Region::between(low, high).intersection(self.region().into_owned());
            !self.space().is_empty(&part)
        };
        match (has_any(Cut::bottom(), above), has_any(below, Cut::top())) {
            (true, false) => Some(Outside::Above),
            (false, true) => Some(Outside::Below),
            _ => None,
        }
    }

    /// A member of `region` to show to a person. It prefers the release of a prerelease, if that is
    /// a member too.
    pub(crate) fn witness(&self, region: &Region) -> Option<Version<D>> {
        let member = self.space().member(region)?;
        let nearby = || {
            let [major, minor, patch] = rank::unpack(rank::ceiling(member.rank()));
            let text = format!("{major}.{minor}.{patch}");
            let key = self.dialect.any().0.key(&text, Options::new()).ok()?;
            region.contains(&key).then_some(key)
        };
        let release = member.is_prerelease().then(nearby).flatten();
        Some(self.version(release.unwrap_or(member)))
    }

    fn merge(&self, other: &Self, combine: impl Fn(u8, u8) -> u8) -> D::Checked<Self> {
        let dialect = self.dialect;
        dialect.check(other.dialect, || {
            let (matcher, landmarks) = (&self.matcher, self.landmarks());
            let matcher = matcher.merge(&other.matcher, combine, landmarks).into();
            Set { matcher, dialect }
        })
    }

    fn has_any(&self, other: &Self, combine: impl Fn(u8, u8) -> u8) -> bool {
        self.matcher
            .has_any(&other.matcher, combine, self.landmarks(), &self.space())
    }

    pub(crate) fn combine<T>(
        &self,
        other: &Self,
        combine: impl FnOnce(Region, Region) -> T,
    ) -> D::Checked<T> {
        self.dialect.check(other.dialect, || {
            combine(self.region().into_owned(), other.region().into_owned())
        })
    }

    pub(crate) fn region(&self) -> Cow<'_, Region> {
        self.matcher.region(self.landmarks())
    }

    #[inline(always)]
    pub(crate) fn has_key(&self, key: &Key) -> bool {
        self.matcher.contains(key, self.landmarks())
    }

    pub(crate) fn landmarks(&self) -> &'static Landmarks {
        &self.dialect.any().0.landmarks
    }

    pub(crate) fn space(&self) -> Space<'static> {
        self.dialect.any().0.space()
    }

    pub(crate) fn version(&self, key: Key) -> Version<D> {
        let dialect = self.dialect;
        Version { key, dialect }
    }
}

impl<D: Handle> PartialEq for Set<D> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let is_equal = self
            .matcher
            .is_plainly_equal(&other.matcher, self.landmarks());
        self.dialect.is(other.dialect)
            && is_equal.unwrap_or_else(|| !self.has_any(other, |a, b| a ^ b))
    }
}

impl<D: Handle> Eq for Set<D> {}

impl<D: Dialect> From<Set<D>> for AnySet {
    fn from(Set { matcher, dialect }: Set<D>) -> Self {
        let dialect = dialect.into();
        Set { matcher, dialect }
    }
}

impl<D: Dialect> TryFrom<AnySet> for Set<D> {
    type Error = Error;

    fn try_from(set: AnySet) -> Result<Self, Error> {
        let (matcher, dialect) = (set.matcher, D::default());
        AnyDialect::of::<D>().check(set.dialect, || Set { matcher, dialect })
    }
}
