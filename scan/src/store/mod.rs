//! Advisories by package. A `Database` keeps all of them, and a `Scanner` those that it needs.

mod add;
mod ledger;
mod losses;
mod records;
mod scopes;
mod shelf;

use std::fmt;
use std::sync::Arc;

use compact_str::CompactString;

use crate::ecosystem::Ecosystems;
use crate::identity::{Identity, identify};
use crate::judge::Indexes;
use crate::osv::{Affects, Names, Rating, Ratings};
use crate::place::Place;
use crate::{Component, Distro, Settings, SkippedAdvisory};
use ledger::Ledger;
use losses::{Losses, Remedy};
use records::{Records, Slot};
use scopes::{PlaceId, Scopes};
use shelf::Shelf;

pub(crate) use records::Kept;

/// The name by which a record means all packages of an ecosystem.
pub(crate) const EVERY_PACKAGE: &str = "*";

/// Counts up as records and losses are loaded, so that reports can list them in that order.
pub(crate) type Serial = u64;

/// What an advisory says of one package in one part of a range, or in its list of versions.
#[derive(Clone)]
pub(crate) struct Entry {
    slot: Slot,
    place: PlaceId,
    pub(crate) affects: Affects,
    pub(crate) rating: Option<Arc<Rating>>,
    /// None if it has only the normal name of its package.
    pub(crate) names: Option<Arc<Names>>,
    /// See `Affects::second_reading`. None if it has only one.
    pub(crate) is_second_reading: Option<bool>,
    /// Whether it also applies to the binary packages that are built from the one that it names.
    pub(crate) covers_binaries: bool,
}

#[derive(Clone)]
pub(crate) struct Store {
    /// True in a `Database`. A `Scanner` keeps only the packages that its shelves were told to want.
    keeps_all: bool,
    settings: Settings,
    /// By ecosystem.
    shelves: Vec<Shelf>,
    scopes: Scopes,
    records: Records,
    ledger: Ledger,
    pub(crate) indexes: Indexes,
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
            records: Records::default(),
            ledger: Ledger::default(),
            indexes: Indexes::default(),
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
            store.shelves[identity.ecosystem.index()].want(&identity);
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
        self.ledger.in_force()
    }

    pub(crate) fn record(&self, entry: &Entry) -> &Kept {
        &self.records[entry.slot]
    }

    /// Whether no other record has replaced the entry's.
    pub(crate) fn counts(&self, entry: &Entry) -> bool {
        self.records.counts(entry.slot)
    }

    pub(crate) fn place(&self, entry: &Entry) -> &Place {
        self.scopes.place(entry.place)
    }

    /// The entries on a package in the identity's ecosystem, in the order of loading. Some may be
    /// of records that no longer count.
    pub(crate) fn entries(&self, identity: &Identity<'_>, name: &str) -> &[Entry] {
        self.shelves[identity.ecosystem.index()].get(name)
    }

    /// The packages whose entries may list this binary or import path.
    pub(crate) fn packages_that_list(
        &self,
        identity: &Identity<'_>,
        name: &str,
    ) -> &[CompactString] {
        self.shelves[identity.ecosystem.index()].packages_that_list(name)
    }

    /// Whether the advisories of the identity's ecosystem and release are loaded.
    pub(crate) fn covers(&self, identity: &Identity<'_>) -> bool {
        self.scopes
            .is_loaded(identity.ecosystem, identity.release())
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.losses.is_empty()
    }

    /// What is lost, and after that the ecosystems that are not known.
    pub(crate) fn skipped(&self) -> impl Iterator<Item = (Serial, SkippedAdvisory)> {
        let unknown = self.scopes.passed_over().map(|own| (Serial::MAX, own));
        self.losses.listed().chain(unknown)
    }

    /// A number that changes with each record that is read and each loss that is noted.
    pub(crate) fn activity(&self) -> Serial {
        self.last_serial
    }

    fn next_serial(&mut self) -> Serial {
        self.last_serial += 1;
        self.last_serial
    }

    /// Notes that a file or a part of it cannot be read. `describe` gives the place and the reason.
    pub(crate) fn lose(&mut self, describe: impl FnOnce() -> (String, String)) {
        let serial = self.next_serial();
        self.losses.add(serial, Remedy::Reload(None), describe);
    }

    pub(crate) fn forget_losses_under(&mut self, path: &str) {
        for slot in self.losses.forget_under(path) {
            self.records.take_out(slot);
        }
    }
}

impl fmt::Debug for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} records", self.len())
    }
}
