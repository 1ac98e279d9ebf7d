//! How a `Scanner` finds the records that later ones have replaced.
//!
//! The later record may come first, and need not name any package of the scan: it may be a
//! withdrawal. So the date of every record is logged, in 20 bytes, and the log is sorted once when
//! all is loaded. An id is logged as a 64-bit hash with a random key. Among a million records, two
//! ids share a hash in about one scan out of 40 million.

use std::hash::{BuildHasher, RandomState};

use foldhash::HashMap;

use super::Store;
use super::scopes::ScopeIds;
use crate::osv::Time;

#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Dated {
    id: u64,
    modified: Time,
    /// The number that `scope_lists` has for the scopes that the record was counted for.
    scopes: u32,
}

/// The log is split by hash into buckets, and each grows in blocks. One long vector would be copied
/// as it grows, which doubled the memory that the log takes.
const BUCKETS: usize = 64;
const BLOCK: usize = 256;

#[derive(Clone, Default)]
pub(super) struct History {
    /// The blocks of each bucket. After [`sort`](Self::sort), a bucket is one block.
    buckets: Vec<Vec<Vec<Dated>>>,
    scope_lists: HashMap<ScopeIds, u32>,
    hasher: RandomState,
}

impl History {
    pub(super) fn note(&mut self, id: &str, modified: Time, scopes: ScopeIds) {
        let (id, next) = (self.hasher.hash_one(id), self.scope_lists.len() as u32);
        let scopes = *self.scope_lists.entry(scopes).or_insert(next);
        self.buckets.resize_with(BUCKETS, Vec::new);
        let blocks = &mut self.buckets[id as usize % BUCKETS];
        if blocks.last().is_none_or(|last| last.len() == BLOCK) {
            blocks.push(Vec::with_capacity(BLOCK));
        }
        let last = blocks.len() - 1;
        blocks[last].push(Dated {
            id,
            modified,
            scopes,
        });
    }

    fn sort(&mut self) {
        for blocks in &mut self.buckets {
            let mut all = blocks.concat();
            all.sort_unstable_by_key(|own| (own.id, own.modified));
            *blocks = vec![all];
        }
    }

    /// Whether a record with this id has a later date. The log must be sorted.
    fn is_outdated(&self, id: &str, modified: Option<Time>) -> bool {
        let latest = || {
            let id = self.hasher.hash_one(id);
            let log = self.buckets.get(id as usize % BUCKETS)?.first()?;
            let last = log[..log.partition_point(|own| { own.id } <= id)].last()?;
            ({ last.id } == id).then_some(last.modified)
        };
        modified.is_some() && latest() > modified
    }
}

impl Store {
    /// Undoes the loading of each record that a later one has replaced.
    pub(crate) fn drop_outdated(&mut self) {
        let mut history = std::mem::take(&mut self.history);
        history.sort();
        let mut scope_lists: Vec<_> = history.scope_lists.iter().collect();
        scope_lists.sort_unstable_by_key(|(_, number)| **number);
        let logs = history.buckets.iter().flatten();
        for copies in logs.flat_map(|log| log.chunk_by(|a, b| { a.id } == { b.id })) {
            let latest = copies[copies.len() - 1].modified;
            for older in copies.iter().filter(|own| { own.modified } < latest) {
                self.scopes
                    .forget_record(scope_lists[older.scopes as usize].0);
            }
        }
        let outdated: Vec<_> = (self.advisories.iter())
            .map(|(_, advisory)| history.is_outdated(&advisory.id, advisory.modified))
            .collect();
        if outdated.contains(&true) {
            for shelf in &mut self.shelves {
                shelf.retain(|entry| !outdated[entry.slot as usize]);
            }
        }
        self.losses
            .forget_outdated(|id, modified| history.is_outdated(id, modified));
    }
}
