//! Advisories by package, lowered to sets. A `Database` keeps all, a `Scanner` those that it needs.

mod scopes;
mod shelf;

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use foldhash::HashMap;
use smallvec::SmallVec;

use crate::SkippedAdvisory;
use crate::ecosystem::Ecosystem;
use crate::identity::Identity;
use crate::osv::{Advisory, Affects, Ratings, Record};
use scopes::{ScopeId, Scopes};
use shelf::Shelf;

/// A record's place in the order of loading. Records with one id share it.
pub(crate) type Serial = u64;

/// What an advisory says of one package in one range, or in its list of versions.
#[derive(Clone)]
pub(crate) struct Entry {
    pub(crate) serial: Serial,
    pub(crate) affects: Affects,
    /// Empty for every release.
    release: Arc<str>,
    /// As the advisory spells it.
    pub(crate) package: Arc<str>,
    pub(crate) advisory: Arc<Advisory>,
}

/// Where a record went, so that it can be taken out again.
#[derive(Clone)]
struct Placed {
    serial: Serial,
    packages: SmallVec<[(Ecosystem, Arc<str>); 1]>,
    scopes: SmallVec<[ScopeId; 4]>,
}

#[derive(Clone)]
pub(crate) struct Store {
    /// If not, it keeps only the packages on its shelves, and a record replaces no other.
    keeps_all: bool,
    shelves: Vec<Shelf>,
    scopes: Scopes,
    placed: HashMap<Arc<str>, Placed>,
    /// The faults that belong to no package, by the id or place of the record.
    broken: HashMap<String, Vec<(Serial, String)>>,
    ratings: Ratings,
    last_serial: Serial,
}

/// An entry on its way to a shelf, with its package's ecosystem and normal name.
type Filed<'a> = ((Ecosystem, Cow<'a, str>), Entry);

impl Store {
    pub(crate) fn for_all() -> Self {
        Store {
            keeps_all: true,
            shelves: vec![Shelf::default(); Ecosystem::COUNT],
            scopes: Scopes::default(),
            placed: HashMap::default(),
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

    pub(crate) fn len(&self) -> usize {
        self.placed.len()
    }

    /// The entries on a package in the identity's release, by serial.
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

    pub(crate) fn add(&mut self, record: &Record<'_>) {
        let id = record.id();
        let scope_of = |(ecosystem, _, _)| self.scopes.named(ecosystem);
        let named: SmallVec<[ScopeId; 4]> = record.packages().map(scope_of).collect();
        let scopes = self.scopes.count_record(&named);
        let mut filed = self.read_entries(record, &named);
        if self.keeps_all && !self.broken.is_empty() {
            self.broken.remove(id);
        }
        if let Some(fault) = record.fault() {
            self.skip(id.into(), fault);
        }
        if !self.keeps_all && filed.is_empty() {
            return;
        }
        filed.sort_by(|a, b| a.0.cmp(&b.0));
        let id = filed
            .first()
            .map_or_else(|| id.into(), |(_, entry)| entry.advisory.id.clone());
        let earlier = self.placed.remove(&id);
        let serial = match &earlier {
            Some(earlier) => earlier.serial,
            None => self.next_serial(),
        };
        if let Some(earlier) = earlier.filter(|_| self.keeps_all) {
            self.take_out(&earlier, &filed);
        }
        let packages = self.shelve(serial, filed);
        if !record.is_withdrawn() {
            self.placed.insert(
                id,
                Placed {
                    serial,
                    packages,
                    scopes,
                },
            );
        }
    }

    /// Lowers what the record says of each package that is to be kept.
    fn read_entries<'r>(&mut self, record: &'r Record<'_>, scopes: &[ScopeId]) -> Vec<Filed<'r>> {
        let (mut filed, mut advisory) = (Vec::new(), None);
        for ((_, spelled, affected), &scope) in record.packages().zip(scopes) {
            let Some((ecosystem, dialect, release)) = self.scopes.get(scope) else {
                continue;
            };
            let name = ecosystem.normal_name(spelled.into());
            if !self.keeps_all && !self.shelves[ecosystem as usize].is_wanted(&name, release) {
                continue;
            }
            let advisory =
                advisory.get_or_insert_with(|| Arc::new(record.advisory(&mut self.ratings)));
            let package = Arc::<str>::from(spelled);
            for affects in Affects::read(affected, dialect) {
                let entry = Entry {
                    serial: 0,
                    affects,
                    release: release.clone(),
                    package: package.clone(),
                    advisory: advisory.clone(),
                };
                filed.push(((ecosystem, name.clone()), entry));
            }
        }
        filed
    }

    /// Takes out an earlier record, except from the packages where `filed` will take its place.
    fn take_out(&mut self, earlier: &Placed, filed: &[Filed<'_>]) {
        self.scopes.forget_record(&earlier.scopes);
        for (ecosystem, spelled) in &earlier.packages {
            let key = (*ecosystem, ecosystem.normal_name(Cow::from(&**spelled)));
            if filed.binary_search_by(|(own, _)| own.cmp(&key)).is_err() {
                self.shelves[*ecosystem as usize].remove(&key.1, earlier.serial);
            }
        }
    }

    /// Puts sorted entries on their shelves, and says on which.
    fn shelve(
        &mut self,
        serial: Serial,
        filed: Vec<Filed<'_>>,
    ) -> SmallVec<[(Ecosystem, Arc<str>); 1]> {
        let mut packages = SmallVec::new();
        let mut filed = filed.into_iter().peekable();
        while let Some((key, first)) = filed.next() {
            packages.push((key.0, first.package.clone()));
            let rest = std::iter::from_fn(|| Some(filed.next_if(|(own, _)| *own == key)?.1));
            let entries = [first]
                .into_iter()
                .chain(rest)
                .map(|entry| Entry { serial, ..entry });
            self.shelves[key.0 as usize].put(&key.1, serial, entries, self.keeps_all);
        }
        packages
    }
}

impl fmt::Debug for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} records", self.len())
    }
}
