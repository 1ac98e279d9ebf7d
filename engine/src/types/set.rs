use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Bound, RangeBounds};

use crate::error::{Error, ErrorKind};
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
/// [`to_text`](Self::to_text) says whether it was.
#[derive(Clone)]
pub struct Set<D> {
    pub(crate) matcher: Matcher,
    pub(crate) dialect: D,
}

/// The side of a set on which a version lies.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Outside {
    /// Below every member.
    Below,
    /// Above every member.
    Above,
}

impl<D: Handle> Set<D> {
    pub(crate) fn new(dialect: D, mut region: Region) -> Self {
        let matcher = Matcher::new(&mut region, dialect.any().0.landmarks);
        Set { matcher, dialect }
    }

    /// The set of no versions.
    pub fn empty(dialect: D) -> Self {
        Self::new(dialect, Region::empty())
    }

    /// The set of all versions, prereleases included.
    pub fn all(dialect: D) -> Self {
        Self::new(dialect, Region::all())
    }

    /// The versions within `bounds` by precedence, prereleases included: `&low..&high`, `..=&last`.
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
    pub fn dialect(&self) -> D {
        self.dialect
    }

    /// Whether `version` is a member.
    #[inline(always)]
    pub fn matches(&self, version: &Version<D>) -> D::Checked<bool> {
        let is_member = self.matcher.contains(&version.key);
        self.dialect.check(version.dialect, || is_member)
    }

    /// The versions in either set.
    #[must_use]
    pub fn union(&self, other: &Self) -> D::Checked<Self> {
        self.merge(other, |a, b| a | b)
    }

    /// The versions in both sets.
    #[must_use]
    #[inline(always)]
    pub fn intersection(&self, other: &Self) -> D::Checked<Self> {
        let dialect = self.dialect;
        dialect.check(
            other.dialect,
            #[inline(always)]
            || {
                let matcher = self
                    .matcher
                    .intersection(&other.matcher, dialect.any().0.landmarks);
                Set { matcher, dialect }
            },
        )
    }

    /// The versions in this set and not in the other.
    #[must_use]
    pub fn difference(&self, other: &Self) -> D::Checked<Self> {
        self.merge(other, |a, b| a & !b)
    }

    /// The versions that are not in this set, prereleases included.
    #[must_use]
    pub fn complement(&self) -> Self {
        Self::new(self.dialect, self.region().into_owned().complement())
    }

    /// Whether no version is a member.
    pub fn is_empty(&self) -> bool {
        !self.has_any(self, |a, _| a)
    }

    /// Whether some version is in both sets.
    #[inline]
    pub fn intersects(&self, other: &Self) -> D::Checked<bool> {
        self.dialect.check(other.dialect, || {
            self.matcher.intersects(&other.matcher, self.space())
        })
    }

    /// Whether every member is in the other set too.
    #[inline]
    pub fn is_subset(&self, other: &Self) -> D::Checked<bool> {
        self.dialect.check(other.dialect, || {
            self.matcher.is_subset(&other.matcher, self.space())
        })
    }

    /// The least member, or `None` for the empty set.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NoLeast`] if there are members, but always a lesser one: above `1.2` come
    /// `1.2.1`, `1.2.0.1` and so on, where a version may have any number of parts.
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

    /// The side on which `version` lies, if it is so for every member. None for the empty set.
    pub fn outside(&self, version: &Version<D>) -> D::Checked<Option<Outside>> {
        self.dialect
            .check(version.dialect, || self.side_of(&version.key))
    }

    /// The greatest of `versions` that is a member; of several of equal precedence, the first.
    pub fn max_satisfying<'a>(
        &self,
        versions: impl IntoIterator<Item = &'a Version<D>>,
    ) -> D::Checked<Option<&'a Version<D>>> {
        self.furthest(versions, Ordering::Greater)
    }

    /// The least of `versions` that is a member; of several of equal precedence, the first.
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
            if self.matcher.contains(&version.key)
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

    /// A member of `region` to show to a person: a plain release, if one is near.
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

    fn merge(&self, other: &Self, combine: fn(u8, u8) -> u8) -> D::Checked<Self> {
        let dialect = self.dialect;
        dialect.check(other.dialect, || {
            let matcher = self
                .matcher
                .merge(&other.matcher, combine, dialect.any().0.landmarks);
            Set { matcher, dialect }
        })
    }

    fn has_any(&self, other: &Self, combine: fn(u8, u8) -> u8) -> bool {
        self.matcher.has_any(&other.matcher, combine, &self.space())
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
        self.matcher.region()
    }

    #[inline(always)]
    pub(crate) fn space(&self) -> Space<'static> {
        self.dialect.any().0.space()
    }

    pub(crate) fn version(&self, key: Key) -> Version<D> {
        let dialect = self.dialect;
        Version { key, dialect }
    }
}

impl<D: Handle> PartialEq for Set<D> {
    fn eq(&self, other: &Self) -> bool {
        self.dialect.is(other.dialect) && !self.has_any(other, |a, b| a ^ b)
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
