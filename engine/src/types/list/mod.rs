//! Versions in bulk: parsed once, matched many times.
//!
//! A list keeps one `u32`, a *cell*, for each version, so that vector instructions can compare many
//! at once. A version that is not packed has the cell 0, and its key is kept in a side list.
//!
//! ```text
//!  31      22 21      12 11       2 1     0
//! +----------+----------+----------+-------+
//! |  major   |  minor   |  patch   | parts |   parts: how many were written, 1 to 3
//! +----------+----------+----------+-------+
//! ```

mod mask;
mod sort;
mod sorted;

pub use mask::Mask;
pub use sorted::SortedList;

use crate::eval::kernel;
use crate::ir::key::{Key, Shape, rank};
use crate::kit::dialect::Dialect;
use crate::types::handle::Handle;
use crate::types::set::Set;
use crate::types::version::Version;

/// How many low bits of a cell count the parts.
const PARTS_BITS: u32 = 2;
/// The cell of a version that is kept in the side list. A real cell has at least one part.
const ASIDE: u32 = 0;
/// Matching makes one pass over the cells for each interval of the set. With more intervals than
/// this, a binary search for each version is faster.
const MAX_PASSES: usize = 64;

/// A list of versions, for matching many at once.
///
/// A release of up to three numbers below 1024 takes four bytes, and is matched with vector
/// instructions. Other versions are matched one by one.
///
/// ```
/// use polyver::{VersionList, npm};
///
/// let published = ["0.9.0", "1.2.0", "1.3.0-beta", "1.9.3"].map(npm::Version::parse);
/// let list = published.into_iter().collect::<Result<VersionList<_>, _>>()?;
/// assert_eq!(list.count(npm::Range::parse("^1")?.set()), 2);
/// # Ok::<(), polyver::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct VersionList<D> {
    cells: Vec<u32>,
    /// How the versions in `cells` print, apart from their number of parts. They all share it.
    shape: Option<Shape>,
    /// The side list: the versions that fit no cell, each with its index, ascending by index.
    aside: Vec<(usize, Key)>,
    dialect: D,
}

impl<D: Handle> VersionList<D> {
    /// An empty list.
    ///
    /// ```
    /// let list = polyver::VersionList::new(polyver::dialect("pypi")?);
    /// assert!(list.is_empty());
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn new(dialect: D) -> Self {
        VersionList {
            cells: Vec::new(),
            shape: None,
            aside: Vec::new(),
            dialect,
        }
    }

    /// Appends a version.
    ///
    /// ```
    /// let pypi = polyver::dialect("pypi")?;
    /// let mut list = polyver::VersionList::new(pypi);
    /// list.push(pypi.version("2.1")?)?;
    /// assert_eq!(list.len(), 1);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`](crate::AnyDialect), if the dialects differ.
    pub fn push(&mut self, version: Version<D>) -> D::Checked<()> {
        self.dialect
            .check(version.dialect, || self.push_key(version.key))
    }

    #[inline]
    fn push_key(&mut self, key: Key) {
        let (parts, shared) = (key.shape().parts() as u32, key.shape().with_parts(0));
        let fits =
            shared.is_packed() && !shared.has_text() && (1..1 << PARTS_BITS).contains(&parts);
        if fits && *self.shape.get_or_insert(shared) == shared {
            self.cells
                .push(rank::ceiling(key.rank()) << PARTS_BITS | parts);
        } else {
            self.aside.push((self.cells.len(), key));
            self.cells.push(ASIDE);
        }
    }

    /// How many versions there are.
    ///
    /// ```
    /// use polyver::{VersionList, npm::Version};
    ///
    /// assert_eq!(VersionList::from_iter([Version::parse("1.0.0")?]).len(), 1);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// Whether the list has no versions.
    ///
    /// ```
    /// assert!(polyver::VersionList::new(polyver::npm::Npm).is_empty());
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// The version at `index`, or `None` past the end.
    ///
    /// ```
    /// use polyver::{VersionList, npm::Version};
    ///
    /// let list = VersionList::from_iter([Version::parse("1.0.0")?]);
    /// assert_eq!((list.get(0), list.get(1)), (Some("1.0.0".parse()?), None));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn get(&self, index: usize) -> Option<Version<D>> {
        let key = match *self.cells.get(index)? {
            ASIDE => self.key_aside(index).clone(),
            cell => self.unpack(cell),
        };
        let dialect = self.dialect;
        Some(Version { key, dialect })
    }

    /// All versions, in the list's order.
    ///
    /// ```
    /// use polyver::{VersionList, npm::Version};
    ///
    /// let list = VersionList::from_iter([Version::parse("2.0.0")?, Version::parse("1.0.0")?]);
    /// assert_eq!(list.iter().map(|v| v.to_string()).collect::<Vec<_>>(), ["2.0.0", "1.0.0"]);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Version<D>> + '_ {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    /// Which versions are in the set.
    ///
    /// ```
    /// use polyver::VersionList;
    /// use polyver::npm::{Range, Version};
    ///
    /// let list = VersionList::from_iter([Version::parse("2.0.0")?, Version::parse("1.4.0")?]);
    /// let mask = list.matches(Range::parse("^1.2")?.set());
    /// assert!(!mask.contains(0) && mask.contains(1));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`](crate::AnyDialect), if the dialects differ.
    pub fn matches(&self, set: &Set<D>) -> D::Checked<Mask> {
        self.dialect.check(set.dialect, || self.mask(set))
    }

    /// How many versions are in the set.
    ///
    /// ```
    /// use polyver::VersionList;
    /// use polyver::npm::{Range, Version};
    ///
    /// let list = VersionList::from_iter([Version::parse("2.0.0")?, Version::parse("1.4.0")?]);
    /// assert_eq!(list.count(Range::parse("^1.2")?.set()), 1);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`](crate::AnyDialect), if the dialects differ.
    pub fn count(&self, set: &Set<D>) -> D::Checked<usize> {
        self.dialect.check(set.dialect, || self.mask(set).count())
    }

    fn mask(&self, set: &Set<D>) -> Mask {
        let matcher = &set.matcher;
        let mut mask = Mask::new(self.len());
        let runs = matcher.packed_runs();
        if runs.len() <= MAX_PASSES {
            for &(low, high) in &runs {
                let first = low << PARTS_BITS | 1;
                let last = (high << PARTS_BITS).wrapping_sub(1);
                kernel::mark(&self.cells, first, last, mask.words_mut());
            }
        } else {
            for (index, &cell) in self.cells.iter().enumerate() {
                let rank = rank::of_packed(cell >> PARTS_BITS);
                mask.insert_if(index, cell != ASIDE && matcher.view_holds(rank));
            }
        }
        for (index, key) in &self.aside {
            mask.insert_if(*index, set.has_key(key));
        }
        mask
    }

    fn key_aside(&self, index: usize) -> &Key {
        &self.aside[self.aside.partition_point(|&(at, _)| at < index)].1
    }

    fn unpack(&self, cell: u32) -> Key {
        let parts = (cell % (1 << PARTS_BITS)) as usize;
        Key::packed(
            cell >> PARTS_BITS,
            0,
            self.shape.unwrap_or_default().with_parts(parts),
        )
    }
}

impl<D: Dialect> Default for VersionList<D> {
    fn default() -> Self {
        Self::new(D::default())
    }
}

impl<D: Dialect> Extend<Version<D>> for VersionList<D> {
    fn extend<I: IntoIterator<Item = Version<D>>>(&mut self, versions: I) {
        let versions = versions.into_iter();
        self.cells.reserve(versions.size_hint().0);
        versions.for_each(|version| self.push_key(version.key));
    }
}

impl<D: Dialect> FromIterator<Version<D>> for VersionList<D> {
    fn from_iter<I: IntoIterator<Item = Version<D>>>(versions: I) -> Self {
        let mut list = Self::default();
        list.extend(versions);
        list
    }
}
