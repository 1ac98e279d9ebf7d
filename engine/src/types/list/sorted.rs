//! [`SortedList`]: the greatest or least match among many versions, by binary search.

use super::{ASIDE, PARTS_BITS, VersionList};
use crate::ir::key::Key;
use crate::types::handle::Handle;
use crate::types::set::Set;
use crate::types::version::Version;

/// Sorted versions, which find the greatest or least match of a set by binary search.
///
/// Among several matches of equal precedence, which one is returned is not specified.
///
/// ```
/// use polyver::npm::{Range, Version};
/// use polyver::{SortedList, VersionList};
///
/// let published = ["1.9.3", "2.0.0", "1.2.0"].map(Version::parse);
/// let sorted = SortedList::from(published.into_iter().collect::<Result<VersionList<_>, _>>()?);
/// assert_eq!(sorted.max_satisfying(Range::parse("^1")?.set()), Some("1.9.3".parse()?));
/// assert_eq!(sorted.max_satisfying(Range::parse("^3")?.set()), None);
/// # Ok::<(), polyver::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct SortedList<D> {
    /// Only packed versions, ascending.
    column: VersionList<D>,
    /// The other versions: for each lane, ascending.
    lanes: [Vec<Key>; 8],
}

impl<D: Handle> From<VersionList<D>> for SortedList<D> {
    fn from(mut column: VersionList<D>) -> Self {
        column.cells.retain(|&cell| cell != ASIDE);
        column.cells.sort_unstable();
        let mut lanes: [Vec<Key>; 8] = Default::default();
        for (_, key) in std::mem::take(&mut column.aside) {
            lanes[usize::from(key.lane())].push(key);
        }
        lanes.iter_mut().for_each(|keys| keys.sort());
        SortedList { column, lanes }
    }
}

impl<D: Handle> SortedList<D> {
    /// The greatest version that is in the set.
    ///
    /// ```
    /// # use polyver::npm::{Range, Version};
    /// # use polyver::{SortedList, VersionList};
    /// let versions = [Version::parse("1.9.3")?, Version::parse("1.2.0")?];
    /// let sorted = SortedList::from(VersionList::from_iter(versions));
    /// assert_eq!(sorted.max_satisfying(Range::parse("^1")?.set()), Some("1.9.3".parse()?));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`](crate::AnyDialect), if the dialects differ.
    pub fn max_satisfying(&self, set: &Set<D>) -> D::Checked<Option<Version<D>>> {
        self.column.dialect.check(set.dialect, || {
            self.ends(set).into_iter().max().map(|key| set.version(key))
        })
    }

    /// The least version that is in the set.
    ///
    /// ```
    /// # use polyver::npm::{Range, Version};
    /// # use polyver::{SortedList, VersionList};
    /// let versions = [Version::parse("1.9.3")?, Version::parse("1.2.0")?];
    /// let sorted = SortedList::from(VersionList::from_iter(versions));
    /// assert_eq!(sorted.min_satisfying(Range::parse("^1")?.set()), Some("1.2.0".parse()?));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`](crate::AnyDialect), if the dialects differ.
    pub fn min_satisfying(&self, set: &Set<D>) -> D::Checked<Option<Version<D>>> {
        self.column.dialect.check(set.dialect, || {
            self.ends(set).into_iter().min().map(|key| set.version(key))
        })
    }

    /// The list's first and last version within each interval of the set.
    fn ends(&self, set: &Set<D>) -> Vec<Key> {
        let (cells, mut ends) = (&self.column.cells, Vec::new());
        for (low, high) in set.matcher.packed_runs() {
            let below = |bound| cells.partition_point(|cell| cell >> PARTS_BITS < bound);
            let inside = &cells[below(low)..below(high)];
            let both = inside.first().into_iter().chain(inside.last());
            ends.extend(both.map(|&cell| self.column.unpack(cell)));
        }
        if self.lanes.iter().all(Vec::is_empty) {
            return ends;
        }
        for (low, high, lanes) in set.region().segments() {
            for lane in set.space().only(lanes).each_lane() {
                let keys = &self.lanes[usize::from(lane)];
                let start = keys.partition_point(|key| !low.is_below(key));
                let inside = &keys[start..keys.partition_point(|key| !high.is_below(key))];
                ends.extend(inside.first().into_iter().chain(inside.last()).cloned());
            }
        }
        ends
    }
}
