use std::sync::Arc;

use compact_str::CompactString;
use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use super::{EVERY_PACKAGE, Entry};
use crate::flavour::{Build, Fit};
use crate::identity::{Identity, Role};
use crate::osv::Names;
use crate::place::Place;

/// The entries of one ecosystem, by a package's normal name and then in the order of loading.
#[derive(Clone, Default)]
pub(super) struct Shelf {
    packages: HashMap<CompactString, Vec<Entry>>,
    names: HashSet<Arc<Names>>,
    /// For each binary or import path, the packages whose entries have listed it.
    listed_by: HashMap<CompactString, SmallVec<[CompactString; 1]>>,
    /// What a `Scanner`'s components are, beside the keys of `packages`.
    wanted_places: Vec<(Box<str>, Build)>,
    wanted_other_names: HashSet<CompactString>,
}

impl Shelf {
    pub(super) fn get(&self, name: &str) -> &[Entry] {
        self.packages.get(name).map_or(&[], Vec::as_slice)
    }

    pub(super) fn packages_that_list(&self, name: &str) -> &[CompactString] {
        self.listed_by.get(name).map_or(&[], |all| all)
    }

    /// Tells a `Scanner`'s shelf of one of its components.
    pub(super) fn want(&mut self, identity: &Identity<'_>) {
        for target in &identity.targets {
            self.packages.entry((&*target.name).into()).or_default();
            if target.rules.role == Role::PackageOrPart {
                self.wanted_other_names.insert((&*target.name).into());
            }
        }
        let place = (identity.release(), identity.build);
        if !self
            .wanted_places
            .iter()
            .any(|own| (&*own.0, own.1) == place)
        {
            self.wanted_places.push((place.0.into(), place.1));
        }
    }

    pub(super) fn wants_place(&self, place: &Place) -> bool {
        (self.wanted_places.iter()).any(|(release, build)| place.fit(release, *build) != Fit::No)
    }

    pub(super) fn wants_package(&self, name: &str) -> bool {
        self.packages.contains_key(name) || name == EVERY_PACKAGE
    }

    pub(super) fn wants_other_names(&self) -> bool {
        !self.wanted_other_names.is_empty()
    }

    pub(super) fn wants_other_name(&self, name: &str) -> bool {
        self.wanted_other_names.contains(name)
    }

    /// The shared copy of an entry's names. `package` is the normal name.
    pub(super) fn share(&mut self, package: &str, names: Names) -> Arc<Names> {
        if let Some(known) = self.names.get(&names) {
            return known.clone();
        }
        for other in &names.others {
            let packages = self.listed_by.entry(other.name.clone()).or_default();
            if let Err(at) = packages.binary_search_by(|own| own.as_str().cmp(package)) {
                packages.insert(at, package.into());
            }
        }
        let names = Arc::new(names);
        self.names.insert(names.clone());
        names
    }

    pub(super) fn push(&mut self, name: &str, entry: Entry) {
        // Most packages have one advisory, so a vector's usual room for four would be wasted.
        let entries = self.packages.entry(name.into());
        entries.or_insert_with(|| Vec::with_capacity(1)).push(entry);
    }

    /// Only for a `Database`: a `Scanner` knows by the empty lists what it wants.
    pub(super) fn sweep(&mut self, keep: impl Fn(&Entry) -> bool) {
        self.packages.retain(|_, entries| {
            entries.retain(&keep);
            !entries.is_empty()
        });
        // A pass over a table takes as long as the table was ever large.
        self.packages.shrink_to(2 * self.packages.len());
        self.names.retain(|names| Arc::strong_count(names) > 1);
        self.names.shrink_to(2 * self.names.len());
    }
}
