//! Versions in bulk: parsed once, matched many times.

mod mask;
mod sort;
mod sorted;

pub use mask::Mask;
pub use sorted::SortedList;

use crate::eval::kernel;
use crate::eval::matcher::Matcher;
use crate::ir::key::{Key, Shape, rank};
use crate::kit::dialect::Dialect;
use crate::types::handle::Handle;
use crate::types::set::Set;
use crate::types::version::Version;

/// A cell is a packed key, and below it two bits for how many parts were written.
const PARTS_BITS: u32 = 2;
/// The cell of a version that is kept beside the column. No run of cells holds it.
const ASIDE: u32 = 0;
/// With more runs than this, a binary search for each version beats a pass for each run.
const MAX_PASSES: usize = 64;

/// A list of versions, for matching many at once.
///
/// A packed version takes four bytes, in one column that is matched with vector instructions. The
/// few others are kept beside it.
#[derive(Debug, Clone)]
pub struct VersionList<D> {
    cells: Vec<u32>,
    /// The shape that all packed versions in the column share, but for their number of parts.
    shape: Option<Shape>,
    /// Ascending by index.
    aside: Vec<(usize, Key)>,
    dialect: D,
}

impl<D: Handle> VersionList<D> {
    /// An empty list.
    pub fn new(dialect: D) -> Self {
        VersionList {
            cells: Vec::new(),
            shape: None,
            aside: Vec::new(),
            dialect,
        }
    }

    /// Appends a version.
    #[inline]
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
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    /// The version at `index`.
    pub fn get(&self, index: usize) -> Option<Version<D>> {
        let key = match *self.cells.get(index)? {
            ASIDE => self.key_aside(index).clone(),
            cell => self.unpack(cell),
        };
        let dialect = self.dialect;
        Some(Version { key, dialect })
    }

    /// All versions, in the list's order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Version<D>> + '_ {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    /// Which versions are in the set.
    pub fn matches(&self, set: &Set<D>) -> D::Checked<Mask> {
        self.dialect.check(set.dialect, || self.mask(&set.matcher))
    }

    /// How many versions are in the set.
    pub fn count(&self, set: &Set<D>) -> D::Checked<usize> {
        self.dialect
            .check(set.dialect, || self.mask(&set.matcher).count())
    }

    fn mask(&self, matcher: &Matcher) -> Mask {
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
            mask.insert_if(*index, matcher.contains(key));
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
