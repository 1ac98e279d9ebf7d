//! Versions and sets as bytes that a database can index. `docs/storage.md` specifies them.
//!
//! Only this module decides what is stored. It sees neither ranks nor the packed form, and writes
//! a set from its meaning, so equal sets give equal segments however they were parsed.

use crate::ir::cut::Cut;
use crate::ir::region::Region;
use crate::types::handle::Handle;
use crate::types::set::Set;
use crate::types::version::Version;

/// The first byte of every stored key and bound.
const FORMAT: u8 = 1;

/// A version, for storing. Keys of one dialect sort bytewise in its order.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct SortKey {
    /// The bytes to index.
    pub key: Vec<u8>,
    /// The version's lane.
    pub lane: u8,
}

/// A piece of a set, for storing. A version is in the set exactly when, for one of its segments,
/// `key >= low AND key < high AND (lanes >> lane) & 1`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Segment {
    /// The least key that can be in the segment.
    pub low: Vec<u8>,
    /// The least key above it.
    pub high: Vec<u8>,
    /// The lanes that it admits, with bit `n` for lane `n`.
    pub lanes: u8,
}

fn stored(bytes: &[u8]) -> Vec<u8> {
    [&[FORMAT], bytes].concat()
}

impl<D: Handle> Version<D> {
    /// The version as bytes that sort, in storage format 1.
    pub fn sort_key(&self) -> SortKey {
        SortKey {
            key: stored(&self.key.bytes()),
            lane: self.key.lane(),
        }
    }
}

impl<D: Handle> Set<D> {
    /// The set as ascending segments that do not overlap, in storage format 1.
    pub fn segments(&self) -> Vec<Segment> {
        let (space, region) = (self.space(), self.region());
        let canonical = Region::any_of(
            space
                .each_lane()
                .map(|lane| Region::of_runs(space.tight_runs(&region, lane)).in_lanes(1 << lane)),
        );
        // A lane that is void in a stretch may as well be admitted there, if that saves a row.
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
