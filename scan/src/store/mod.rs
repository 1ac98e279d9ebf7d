//! Advisories by package. A `Database` keeps all, a `Scanner` those that it needs.

mod add;
mod scopes;
mod shelf;

use std::fmt;
use std::sync::Arc;

use compact_str::CompactString;
use foldhash::HashMap;
use smallvec::SmallVec;

use crate::SkippedAdvisory;
use crate::ecosystem::Ecosystem;
use crate::identity::Identity;
use crate::osv::{Advisory, Affects, Ratings};
use scopes::{ScopeId, Scopes};
use shelf::Shelf;

/// The name by which a record means all packages of an ecosystem.
pub(crate) const EVERY_PACKAGE: &str = "*";

/// A record's place in the store. A later one with its id takes it over.
pub(crate) type Slot = usize;

/// Counts up as records and faults are loaded.
pub(crate) type Serial = u64;

/// What an advisory says of one package in one part of a range, or in its list of versions.
#[derive(Clone)]
pub(crate) struct Entry {
    pub(crate) slot: Slot,
    pub(crate) affects: Affects,
    /// Empty for every release.
    release: Arc<str>,
    /// The advisory's name for the package, if that is not in normal form.
    pub(crate) spelled: Option<Arc<str>>,
}

/// Where a record went, so that it can be taken out again.
#[derive(Clone, Default)]
struct Placed {
    packages: SmallVec<[(Ecosystem, CompactString); 1]>,
    scopes: SmallVec<[ScopeId; 4]>,
    is_in_force: bool,
}

#[derive(Clone)]
pub(crate) struct Store {
    /// If not, it keeps only the packages on its shelves, and a record replaces no other.
    keeps_all: bool,
    shelves: Vec<Shelf>,
    scopes: Scopes,
    /// By slot.
    advisories: Vec<(Serial, Advisory)>,
    /// By slot, and empty unless it keeps all.
    placed: Vec<Placed>,
    slots: HashMap<CompactString, Slot>,
    in_force: usize,
    /// Whether a record has named [`EVERY_PACKAGE`]. Few do, and this saves each query a look.
    has_wildcards: bool,
    /// The faults that belong to no package, by the id or place of the record.
    broken: HashMap<String, Vec<(Serial, String)>>,
    ratings: Ratings,
    last_serial: Serial,
}

impl Store {
    pub(crate) fn for_all() -> Self {
        Store {
            keeps_all: true,
            shelves: vec![Shelf::default(); Ecosystem::COUNT],
            scopes: Scopes::default(),
            advisories: Vec::new(),
            placed: Vec::new(),
            slots: HashMap::default(),
            in_force: 0,
            has_wildcards: false,
            broken: HashMap::default(),
            ratings: Ratings::default(),
            last_serial: 0,
        }
    }

    pub(crate) fn for_only<'a>(identities: impl Iterator<Item = Identity<'a>>) -> Self {
        let mut store = Store {
            keeps_all: false,
            ..Self::for_all()
        };
        for identity in identities {
            for target in &identity.targets {
                store.shelves[identity.ecosystem as usize].want(&target.name, identity.release());
            }
        }
        store
    }

    pub(crate) fn keeps_all(&self) -> bool {
        self.keeps_all
    }

    pub(crate) fn has_wildcards(&self) -> bool {
        self.has_wildcards
    }

    /// Whether a record with this id is in force, which a broken one must not replace.
    pub(crate) fn holds(&self, id: &str) -> bool {
        let slot = self.slots.get(id);
        slot.is_some_and(|&slot| self.placed[slot].is_in_force)
    }

    pub(crate) fn len(&self) -> usize {
        self.in_force
    }

    pub(crate) fn advisory(&self, entry: &Entry) -> &(Serial, Advisory) {
        &self.advisories[entry.slot]
    }

    /// The entries on a package in the identity's release, by slot.
    pub(crate) fn entries<'s>(
        &'s self,
        identity: &Identity<'_>,
        name: &str,
    ) -> impl Iterator<Item = &'s Entry> {
        let (all, release) = (
            self.shelves[identity.ecosystem as usize].get(name),
            identity.release(),
        );
        all.iter()
            .filter(move |entry| entry.release.is_empty() || *entry.release == *release)
    }

    /// Whether the advisories of the identity's ecosystem and release are loaded.
    pub(crate) fn covers(&self, identity: &Identity<'_>) -> bool {
        self.scopes
            .is_loaded(identity.ecosystem, identity.release())
    }

    pub(crate) fn broken(&self) -> impl Iterator<Item = (Serial, SkippedAdvisory)> {
        self.broken.iter().flat_map(|(advisory, faults)| {
            faults.iter().map(|(serial, reason)| {
                let (advisory, reason) = (advisory.clone(), reason.clone());
                (*serial, SkippedAdvisory { advisory, reason })
            })
        })
    }

    fn next_serial(&mut self) -> Serial {
        self.last_serial += 1;
        self.last_serial
    }

    /// Notes what cannot be read. An earlier record with that id stays, as the best that is known.
    pub(crate) fn skip(&mut self, advisory: String, reason: String) {
        let serial = self.next_serial();
        let faults = self.broken.entry(advisory).or_default();
        if !faults.iter().any(|(_, known)| *known == reason) {
            faults.push((serial, reason));
        }
    }
}

impl fmt::Debug for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} records", self.len())
    }
}
