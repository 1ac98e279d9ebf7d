//! Which copies of a record count, when several have its id.
//!
//! Each copy is shelved as it comes, and logged here. Settling sorts the log by id, and names the
//! copies to take out again. A `Database` settles as it goes and remembers the copies that are
//! left. A `Scanner` settles once, so the log is all that it spends on a record that it does not
//! need; that may still be the withdrawal of one that it does.
//!
//! An id is logged as a 64-bit hash with a random key. Among a million records, two ids share a
//! hash in about one ledger out of 40 million.

use std::hash::{BuildHasher, RandomState};

use foldhash::HashMap;
use smallvec::SmallVec;

use super::Slot;
use super::scopes::Counted;
use crate::osv::Time;

/// The log is split by hash into buckets, and each grows in blocks. One long vector would be copied
/// as it grows, which doubled the memory that the log takes.
const BUCKETS: usize = 64;
const BLOCK: usize = 256;
/// A record that stays broken comes again with each load, so only so many earlier ones are kept.
const MAX_EARLIER_BROKEN: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    InForce,
    Withdrawn,
    /// It has a date, and does not say what is affected.
    Stub,
    /// At most the names of its packages could be read.
    Broken,
}

/// One copy of a record, in as few bytes as will do.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub(super) struct Revision {
    pub(super) modified: Option<Time>,
    /// None if nothing of it is kept.
    pub(super) slot: Option<Slot>,
    pub(super) scopes: Counted,
    pub(super) state: State,
}

#[derive(Clone, Copy)]
#[repr(C, packed)]
struct Logged {
    id: u64,
    revision: Revision,
}

/// The revisions of one id that count, each with the number of the load that brought it.
type Current = SmallVec<[(u32, Revision); 1]>;

#[derive(Clone, Default)]
pub(super) struct Ledger {
    /// The blocks of each bucket.
    log: Vec<Vec<Vec<Logged>>>,
    logged: usize,
    settled: HashMap<u64, Current>,
    load: u32,
    /// How many ids have a revision in force.
    in_force: usize,
    hasher: RandomState,
}

impl Ledger {
    pub(super) fn in_force(&self) -> usize {
        self.in_force
    }

    /// Whether so much is logged that replaced records may hold a good share of the memory.
    pub(super) fn is_due(&self) -> bool {
        self.logged >= (BUCKETS * BLOCK).max(self.settled.len() / 8)
    }

    pub(super) fn note(&mut self, id: &str, revision: Revision) {
        let id = self.hasher.hash_one(id);
        self.log.resize_with(BUCKETS, Vec::new);
        let blocks = &mut self.log[id as usize % BUCKETS];
        if blocks.last().is_none_or(|last| last.len() == BLOCK) {
            blocks.push(Vec::with_capacity(BLOCK));
        }
        let last = blocks.len() - 1;
        blocks[last].push(Logged { id, revision });
        self.logged += 1;
    }

    /// What comes after this is an update of what came before. The log must be settled.
    pub(super) fn end_load(&mut self) {
        self.load += 1;
    }

    /// Empties the log, and gives the revisions that no longer count.
    pub(super) fn settle(&mut self, remembers: bool) -> Vec<Revision> {
        let is_in_force = |all: &Current| all.iter().any(|own| own.1.state == State::InForce);
        let mut replaced = Vec::new();
        for blocks in std::mem::take(&mut self.log) {
            let mut bucket = blocks.concat();
            bucket.sort_unstable_by_key(|own| own.id);
            for same in bucket.chunk_by(|a, b| { a.id } == { b.id }) {
                let mut forgotten = Current::new();
                let current = match remembers {
                    true => self.settled.entry(same[0].id).or_default(),
                    false => &mut forgotten,
                };
                self.in_force -= usize::from(is_in_force(current));
                current.extend(same.iter().map(|own| (self.load, own.revision)));
                if current.len() > 1 {
                    keep_current(current, self.load, &mut replaced);
                }
                self.in_force += usize::from(is_in_force(current));
            }
        }
        self.logged = 0;
        replaced
    }
}

/// The rule: moves out each revision that a later one replaces. Within a load, order plays no part.
fn keep_current(all: &mut Current, this_load: u32, replaced: &mut Vec<Revision>) {
    let latest = |all: &Current, loads_before: u32| {
        let readable =
            (all.iter()).filter(|own| own.0 < loads_before && own.1.state != State::Broken);
        readable.filter_map(|own| own.1.modified).max()
    };
    let is_update = |(load, own): &(u32, Revision)| {
        *load == this_load && matches!(own.state, State::InForce | State::Withdrawn)
    };
    // An update without a date takes that of what it replaces, or an old copy could get back in.
    let inherited = latest(all, this_load);
    for (_, own) in all.iter_mut().filter(|own| is_update(own)) {
        own.modified = { own.modified }.or(inherited);
    }
    let latest = latest(all, u32::MAX);
    let is_outdated = |own: &Revision| { own.modified }.is_some_and(|own| Some(own) < latest);
    let has_update = all.iter().any(|own| is_update(own) && !is_outdated(&own.1));
    let is_earlier_broken = |load, own: &Revision| load < this_load && own.state == State::Broken;
    let mut earlier_broken = all
        .iter()
        .filter(|own| is_earlier_broken(own.0, &own.1))
        .count();
    let mut has_stub = false;
    all.retain(|(load, own)| {
        // Only a broken revision can be later than all that are readable.
        let is_ahead = latest.is_some() && { own.modified } > latest;
        let is_surplus = is_earlier_broken(*load, own) && earlier_broken > MAX_EARLIER_BROKEN;
        earlier_broken -= usize::from(is_surplus);
        let counts = !is_outdated(own)
            && !is_surplus
            && (!has_update || *load == this_load || is_ahead)
            && (own.state != State::Stub || !std::mem::replace(&mut has_stub, true));
        if !counts {
            replaced.push(*own);
        }
        counts
    });
    all.shrink_to_fit();
}
