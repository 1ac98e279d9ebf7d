//! How a `Scanner` finds the records that later ones have replaced.
//!
//! The later record may come first, and need not name any package of the scan: it may be a
//! withdrawal. So the date of every record is logged, in 20 bytes, and the log is sorted once when
//! all is loaded. An id is logged as a 64-bit hash with a random key. Among a million records, two
//! ids share a hash in about one scan out of 40 million.

use std::hash::{BuildHasher, RandomState};

use foldhash::{HashMap, HashSet};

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
    /// The blocks of each bucket. None is empty.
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

    /// Sorts each bucket in its own blocks, and gives the records that later ones have replaced.
    fn sort(&mut self) -> Vec<Dated> {
        let (mut sorted, mut outdated) = (Vec::<Dated>::new(), Vec::new());
        for blocks in &mut self.buckets {
            sorted.clear();
            sorted.extend(blocks.iter().flatten());
            sorted.sort_unstable_by_key(|own| (own.id, own.modified));
            for (block, part) in blocks.iter_mut().zip(sorted.chunks(BLOCK)) {
                block.copy_from_slice(part);
            }
            for copies in sorted.chunk_by(|a, b| { a.id } == { b.id }) {
                let latest = copies[copies.len() - 1].modified;
                outdated.extend(copies.iter().filter(|own| { own.modified } < latest));
            }
        }
        outdated
    }

    /// Whether a record with this id has a later date. The log must be sorted.
    fn is_outdated(&self, id: &str, modified: Option<Time>) -> bool {
        let latest = || {
            let id = self.hasher.hash_one(id);
            let blocks = self.buckets.get(id as usize % BUCKETS)?;
            let block = blocks[..blocks.partition_point(|own| { own[0].id } <= id)].last()?;
            let last = block[..block.partition_point(|own| { own.id } <= id)].last()?;
            ({ last.id } == id).then_some(last.modified)
        };
        modified.is_some() && latest() > modified
    }
}

impl Store {
    /// Undoes the loading of each record that a later one has replaced.
    pub(crate) fn drop_outdated(&mut self) {
        let mut history = std::mem::take(&mut self.history);
        let replaced = history.sort();
        let mut scope_lists: Vec<_> = history.scope_lists.iter().collect();
        scope_lists.sort_unstable_by_key(|(_, number)| **number);
        for older in &replaced {
            self.scopes
                .forget_record(scope_lists[older.scopes as usize].0);
        }
        // Searching the log is slow. A record that is in it needs no search unless its id was
        // replaced. A broken record is not in it, but is among the losses.
        let replaced: HashSet<u64> = replaced.iter().map(|older| older.id).collect();
        let may_be_outdated = |id: &str| {
            !self.losses.is_empty()
                || !replaced.is_empty() && replaced.contains(&history.hasher.hash_one(id))
        };
        let outdated: Vec<_> = (self.advisories.iter())
            .map(|(_, own)| may_be_outdated(&own.id) && history.is_outdated(&own.id, own.modified))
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

#[test]
fn finds_the_latest_date_of_every_id_when_buckets_have_several_blocks() {
    let [early, late] = ["2024-01-01", "2025-01-01"].map(|text| Time::parse(text).unwrap());
    let (mut history, count) = (History::default(), 3 * BUCKETS * BLOCK);
    let is_updated = |number: &usize| number.is_multiple_of(3);
    for number in (0..count).filter(is_updated) {
        history.note(&number.to_string(), late, ScopeIds::new());
    }
    for number in 0..count {
        history.note(&number.to_string(), early, ScopeIds::new());
    }
    assert_eq!(history.sort().len(), count / 3);
    for number in 0..count {
        let id = number.to_string();
        assert_eq!(history.is_outdated(&id, Some(early)), is_updated(&number));
        assert!(!history.is_outdated(&id, Some(late)));
    }
    assert!(!history.is_outdated("unknown", Some(early)));
}
