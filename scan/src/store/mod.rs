//! Advisories by package. A `Database` keeps all of them, and a `Scanner` those that it needs.

mod add;
mod history;
mod losses;
mod scopes;
mod shelf;

use std::fmt;
use std::sync::Arc;

use compact_str::CompactString;
use foldhash::HashMap;
use smallvec::SmallVec;

use crate::ecosystem::{Ecosystem, Ecosystems};
use crate::identity::{Identity, identify};
use crate::osv::{Advisory, Affects, Rating, Ratings, Time};
use crate::{Component, Distro, Settings, distro};
use history::History;
use losses::{Loss, Losses};
use scopes::{ScopeIds, Scopes};
use shelf::Shelf;

/// The name by which a record means all packages of an ecosystem.
pub(crate) const EVERY_PACKAGE: &str = "*";

/// A record's index in the store. In a `Database`, an update of the record takes over its slot.
pub(crate) type Slot = u32;

/// Counts up as records and losses are loaded, so that reports can list them in that order.
pub(crate) type Serial = u64;

/// What an advisory says of one package in one part of a range, or in its list of versions.
#[derive(Clone)]
pub(crate) struct Entry {
    pub(crate) slot: Slot,
    pub(crate) affects: Affects,
    pub(crate) rating: Option<Arc<Rating>>,
    /// Empty if it applies to every release.
    release: Arc<str>,
    /// The advisory's name for the package, if that is not in normal form.
    pub(crate) spelled: Option<Arc<str>>,
    /// Whether its versions are rewritten (see `Rewrite`). None if that would change nothing.
    pub(crate) is_rewritten: Option<bool>,
    /// Whether it also applies to the binary packages that are built from the one that it names.
    pub(crate) covers_binaries: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    InForce,
    Withdrawn,
    /// Only the names of its packages could be read.
    Broken,
}

/// What a `Database` needs in order to replace a record.
#[derive(Clone)]
struct Placed {
    packages: SmallVec<[(Ecosystem, CompactString); 1]>,
    scopes: ScopeIds,
    state: State,
}

#[derive(Clone)]
pub(crate) struct Store {
    /// True in a `Database`. A `Scanner` keeps only the packages that its shelves were told to want.
    keeps_all: bool,
    settings: Settings,
    /// By ecosystem.
    shelves: Vec<Shelf>,
    scopes: Scopes,
    /// By slot.
    advisories: Vec<(Serial, Advisory)>,
    /// By slot. Only in a `Database`, like `slots` and `in_force`.
    placed: Vec<Placed>,
    slots: HashMap<CompactString, Slot>,
    in_force: usize,
    /// Only in a `Scanner`.
    history: History,
    /// Whether a record has named [`EVERY_PACKAGE`]. Few do, so most queries can skip that lookup.
    has_wildcards: bool,
    losses: Losses,
    ratings: Ratings,
    last_serial: Serial,
}

impl Store {
    pub(crate) fn for_all(settings: Settings) -> Self {
        Store {
            keeps_all: true,
            shelves: vec![Shelf::default(); settings.ecosystems.count()],
            settings,
            scopes: Scopes::default(),
            advisories: Vec::new(),
            placed: Vec::new(),
            slots: HashMap::default(),
            in_force: 0,
            history: History::default(),
            has_wildcards: false,
            losses: Losses::default(),
            ratings: Ratings::default(),
            last_serial: 0,
        }
    }

    pub(crate) fn for_only(
        components: &[Component],
        distro: Option<&Distro>,
        settings: Settings,
    ) -> Self {
        let mut store = Self::for_all(settings);
        store.keeps_all = false;
        let identity = |own| identify(own, distro, &store.settings.ecosystems).ok();
        for identity in components.iter().filter_map(identity) {
            for target in &identity.targets {
                store.shelves[identity.ecosystem.index()].want(&target.name, identity.release());
            }
        }
        store
    }

    pub(crate) fn keeps_all(&self) -> bool {
        self.keeps_all
    }

    pub(crate) fn ecosystems(&self) -> &Ecosystems {
        &self.settings.ecosystems
    }

    pub(crate) fn has_wildcards(&self) -> bool {
        self.has_wildcards
    }

    pub(crate) fn len(&self) -> usize {
        self.in_force
    }

    pub(crate) fn advisory(&self, entry: &Entry) -> &(Serial, Advisory) {
        &self.advisories[entry.slot as usize]
    }

    /// The entries on a package in the identity's release, sorted by slot.
    pub(crate) fn entries<'s>(
        &'s self,
        identity: &Identity<'_>,
        name: &str,
    ) -> impl Iterator<Item = &'s Entry> {
        let all = self.shelves[identity.ecosystem.index()].get(name);
        let release = identity.release();
        (all.iter()).filter(move |entry| distro::covers(&entry.release, release))
    }

    /// Whether the advisories of the identity's ecosystem and release are loaded.
    pub(crate) fn covers(&self, identity: &Identity<'_>) -> bool {
        self.scopes
            .is_loaded(identity.ecosystem, identity.release())
    }

    pub(crate) fn losses(&self) -> &Losses {
        &self.losses
    }

    /// A number that changes with each record that is read and each loss that is noted.
    pub(crate) fn activity(&self) -> Serial {
        self.last_serial
    }

    fn next_serial(&mut self) -> Serial {
        self.last_serial += 1;
        self.last_serial
    }

    /// Notes that a file, or a record without an id, cannot be read.
    pub(crate) fn lose(&mut self, place: String, reason: String) {
        self.lose_record(place, reason, None);
    }

    /// Notes that a record cannot be read. That does not matter if a later one has its id.
    pub(crate) fn lose_record(&mut self, id: String, reason: String, modified: Option<Time>) {
        let serial = self.next_serial();
        let slot = self.slots.get(id.as_str());
        let latest = slot.and_then(|&slot| self.advisories[slot as usize].1.modified);
        if modified.is_none() || modified >= latest {
            let loss = Loss {
                serial,
                reason,
                modified,
            };
            self.losses.add(id, loss);
        }
    }

    pub(crate) fn forget_losses_under(&mut self, path: &str) {
        self.losses.forget_under(path);
    }
}

impl fmt::Debug for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} records", self.len())
    }
}
