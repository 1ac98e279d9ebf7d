//! Versions and sets as bytes that a database can index. `docs/storage.md` specifies them.
//!
//! Only this module decides what is stored. Ranks and packed forms never reach the bytes, so they
//! are free to change. A set is written from its meaning, so equal sets give equal segments however
//! they were parsed.

use crate::ir::cut::Cut;
use crate::ir::region::Region;
use crate::types::handle::Handle;
use crate::types::set::Set;
use crate::types::version::Version;

/// The first byte of every stored key and bound.
const FORMAT: u8 = 1;

/// A version for a database, from [`Version::sort_key`]. Keys of one dialect sort bytewise in that
/// dialect's order.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct SortKey {
    /// The bytes to index.
    pub key: Vec<u8>,
    /// The index of the version's [lane](crate::AnyDialect::lanes).
    pub lane: u8,
}

/// A piece of a set for a database, from [`Set::segments`]. A version is in the set exactly when,
/// for one of the set's segments, `key >= low AND key < high AND (lanes >> lane) & 1`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Segment {
    /// The lower bound, inclusive.
    pub low: Vec<u8>,
    /// The upper bound, exclusive.
    pub high: Vec<u8>,
    /// The lanes that it admits, with bit `n` for lane `n`.
    pub lanes: u8,
}

fn stored(bytes: &[u8]) -> Vec<u8> {
    [&[FORMAT], bytes].concat()
}

impl<D: Handle> Version<D> {
    /// The version as bytes that sort, in storage format 1.
    ///
    /// ```
    /// use polyver::npm::Version;
    ///
    /// let (nine, ten) = (Version::parse("1.9.0")?, Version::parse("1.10.0")?);
    /// assert!(nine.sort_key().key < ten.sort_key().key);
    /// assert_eq!(nine.sort_key().key, [0x01, 0x21, 0x29, 0x10]);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn sort_key(&self) -> SortKey {
        SortKey {
            key: stored(&self.key.bytes()),
            lane: self.key.lane(),
        }
    }
}

impl<D: Handle> Set<D> {
    /// The set as ascending segments that do not overlap, in storage format 1.
    ///
    /// ```
    /// use polyver::npm::{Range, Version};
    /// use polyver::{Segment, SortKey};
    ///
    /// // The condition of the join, as a database would run it.
    /// let joins = |row: &Segment, version: &SortKey| {
    ///     version.key >= row.low && version.key < row.high && (row.lanes >> version.lane) & 1 == 1
    /// };
    /// let rows = Range::parse("^1.2.3")?.set().segments();
    /// assert!(joins(&rows[0], &Version::parse("1.5.0")?.sort_key()));
    /// assert!(!joins(&rows[0], &Version::parse("1.5.0-beta")?.sort_key()));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn segments(&self) -> Vec<Segment> {
        let (space, region) = (self.space(), self.region());
        let canonical = Region::any_of(
            space
                .each_lane()
                .map(|lane| Region::of_runs(space.tight_runs(&region, lane)).in_lanes(1 << lane)),
        );
        // Two segments become one row if that admits no further version: a lane that has no
        // versions in an interval may as well be admitted there.
        let mut joined: Vec<(Cut, Cut, u8)> = Vec::new();
        for (low, high, lanes) in canonical.segments() {
            if space.only(lanes).is_void(&low, &high) {
                continue;
            }
            match joined.last_mut() {
                Some((start, end, admitted))
                    if space.only(lanes & !*admitted).is_void(start, end)
                        && space.only(*admitted & !lanes).is_void(&low, &high)
                        && space.only(*admitted | lanes).is_void(end, &low) =>
                {
                    (*end, *admitted) = (high, *admitted | lanes);
                }
                _ => joined.push((low, high, lanes)),
            }
        }
        let segment = |(low, high, lanes): (Cut, Cut, u8)| Segment {
            low: stored(&low.position()),
            high: stored(&high.position()),
            lanes,
        };
        joined.into_iter().map(segment).collect()
    }
}
