//! Sorting a list: a radix sort of the cells, merged with a comparison sort of the side list.

use super::{ASIDE, PARTS_BITS, VersionList};
use crate::ir::cut::Cut;
use crate::ir::key::rank;
use crate::ir::width::Width;
use crate::types::handle::Handle;

/// For shorter lists, setting up the radix sort's counters costs more than it saves.
const RADIX_FROM: usize = 512;

/// Sorts pairs of a packed key and an index by the key, and keeps the order of equal keys.
// Inline, so that a caller that is built for speed does not get a copy that is built for size.
#[inline]
fn sort_packed(mut entries: Vec<(u32, u32)>) -> Vec<(u32, u32)> {
    if entries.len() < RADIX_FROM {
        entries.sort_unstable_by_key(|&(packed, index)| u64::from(packed) << 32 | u64::from(index));
        return entries;
    }
    let mut starts = [[0u32; 1024]; 3];
    for &(packed, _) in &entries {
        for (counts, part) in starts.iter_mut().zip(rank::unpack(packed)) {
            counts[part as usize % 1024] += 1;
        }
    }
    let mut spare = vec![(0, 0); entries.len()];
    for (starts, shift) in starts.iter_mut().zip([20, 10, 0]).rev() {
        let mut total = 0;
        for start in starts.iter_mut() {
            total += std::mem::replace(start, total);
        }
        for &entry in &entries {
            let start = &mut starts[(entry.0 >> shift) as usize % 1024];
            spare[*start as usize] = entry;
            *start += 1;
        }
        std::mem::swap(&mut entries, &mut spare);
    }
    entries
}

impl<D: Handle> VersionList<D> {
    /// The indices of the versions in ascending order of precedence; equal ones keep their order.
    ///
    /// ```
    /// use polyver::{VersionList, npm::Version};
    ///
    /// let versions = ["1.10.0", "1.9.0", "1.10.0-rc.1"].map(Version::parse);
    /// let list = versions.into_iter().collect::<Result<VersionList<_>, _>>()?;
    /// assert_eq!(list.order(), [1, 2, 0]);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If the list has more than `u32::MAX` versions.
    pub fn order(&self) -> Vec<usize> {
        let packed = self.packed_order();
        let mut aside: Vec<_> = self.aside.iter().collect();
        aside.sort_by(|(_, a), (_, b)| a.cmp_precedence(b));

        let mut order = Vec::with_capacity(self.len());
        let mut packed = packed.iter().peekable();
        for (index, key) in aside {
            let place = (Cut::below_equals(key.clone()).rank(), *index);
            let is_before =
                |&&(packed, at): &&(u32, u32)| (rank::of_packed(packed), at as usize) < place;
            while let Some(&(_, at)) = packed.next_if(is_before) {
                order.push(at as usize);
            }
            order.push(*index);
        }
        order.extend(packed.map(|&(_, at)| at as usize));
        order
    }

    /// The column's packed keys, each with its index, ascending.
    pub(super) fn packed_order(&self) -> Vec<(u32, u32)> {
        let len = u32::try_from(self.len()).expect("too many versions to sort");
        let mut entries = Vec::with_capacity(self.len());
        let cells = self
            .cells
            .iter()
            .zip(0..len)
            .filter(|&(&cell, _)| cell != ASIDE);
        entries.extend(cells.map(|(cell, index)| (cell >> PARTS_BITS, index)));
        sort_packed(entries)
    }
}
