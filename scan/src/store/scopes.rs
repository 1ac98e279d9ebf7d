//! Which ecosystems and releases count as loaded.
//!
//! A scope is one value of a record's `ecosystem` field, such as `npm` or `Debian:12`.

use std::collections::BTreeMap;
use std::ops::Range;

use foldhash::HashMap;
use smallvec::SmallVec;

use crate::ecosystem::{Ecosystem, Ecosystems};
use crate::flavour::Flavour;
use crate::place::{Place, ecosystem_in, place};
use crate::{SkippedAdvisory, distro};

pub(super) type ScopeId = u32;
pub(super) type ScopeIds = SmallVec<[ScopeId; 4]>;
pub(super) type PlaceId = u32;

/// Stands for the list of scopes that a record was counted for.
#[derive(Clone, Copy)]
pub(super) struct Counted(u32);

#[derive(Clone)]
struct Scope {
    is_known: bool,
    export: Option<Ecosystem>,
    places: Range<PlaceId>,
    /// How many records are counted for it.
    records: usize,
}

#[derive(Clone, Default)]
pub(super) struct Scopes {
    ids: HashMap<Box<str>, ScopeId>,
    all: Vec<Scope>,
    places: Vec<Place>,
    /// For each ecosystem, its places that are about ordinary builds.
    ordinary: HashMap<Ecosystem, Vec<(ScopeId, PlaceId)>>,
    /// By the name of an ecosystem that is not known, the one scope for all of its suffixes.
    unknown: BTreeMap<Box<str>, ScopeId>,
    lists: Vec<ScopeIds>,
    list_ids: HashMap<ScopeIds, Counted>,
}

impl Scopes {
    pub(super) fn named(&mut self, name: &str, ecosystems: &Ecosystems) -> ScopeId {
        if let Some(&id) = self.ids.get(name) {
            return id;
        }
        let (mut id, first) = (self.all.len() as ScopeId, self.places.len() as PlaceId);
        let mut scope = Scope {
            is_known: false,
            export: None,
            places: first..first,
            records: 0,
        };
        if let Some(placed) = place(name, ecosystems) {
            (scope.is_known, scope.export) = (true, placed.export);
            for place in placed.places {
                if place.flavour == Flavour::Ordinary {
                    let all = self.ordinary.entry(place.ecosystem).or_default();
                    all.push((id, scope.places.end));
                }
                self.places.push(place);
                scope.places.end += 1;
            }
        } else {
            id = *self.unknown.entry(ecosystem_in(name).into()).or_insert(id);
        }
        if id as usize == self.all.len() {
            self.all.push(scope);
        }
        self.ids.insert(name.into(), id);
        id
    }

    pub(super) fn places_of(&self, id: ScopeId) -> Range<PlaceId> {
        self.all[id as usize].places.clone()
    }

    pub(super) fn place(&self, id: PlaceId) -> &Place {
        &self.places[id as usize]
    }

    /// Counts a record for the scopes that it shows to be loaded, and for those that are not known.
    ///
    /// A record about two ecosystems is in the export of each, so it does not show that either
    /// export is loaded.
    pub(super) fn count_record(&mut self, named: &[ScopeId]) -> Counted {
        let export_of = |id: &ScopeId| self.all[*id as usize].export;
        let mut exports: SmallVec<[_; 4]> = named.iter().map(export_of).collect();
        exports.sort_unstable();
        exports.dedup();
        let only = match exports[..] {
            [only] => only,
            [Some(a), Some(b)] if a.parent() == Some(b) => Some(a),
            [Some(a), Some(b)] if b.parent() == Some(a) => Some(b),
            _ => None,
        };
        let is_counted = |id: &ScopeId| {
            only.is_some() && export_of(id) == only || !self.all[*id as usize].is_known
        };
        let mut list: ScopeIds = named.iter().copied().filter(is_counted).collect();
        list.sort_unstable();
        list.dedup();
        for &id in &list {
            self.all[id as usize].records += 1;
        }
        *self.list_ids.entry(list).or_insert_with_key(|list| {
            self.lists.push(list.clone());
            Counted(self.lists.len() as u32 - 1)
        })
    }

    pub(super) fn forget_record(&mut self, counted: Counted) {
        for &id in &self.lists[counted.0 as usize] {
            self.all[id as usize].records -= 1;
        }
    }

    fn has_records(&self, id: ScopeId) -> bool {
        self.all[id as usize].records > 0
    }

    pub(super) fn is_loaded(&self, ecosystem: Ecosystem, release: &str) -> bool {
        let mut all = self.ordinary.get(&ecosystem).into_iter().flatten();
        all.any(|&(scope, place)| {
            self.has_records(scope) && distro::covers(&self.place(place).release, release)
        })
    }

    /// A line for each ecosystem that has records and is not known.
    pub(super) fn passed_over(&self) -> impl Iterator<Item = SkippedAdvisory> {
        let loaded = self.unknown.iter().filter(|(_, id)| self.has_records(**id));
        loaded.map(|(name, _)| SkippedAdvisory {
            advisory: name.to_string(),
            reason: format!("the ecosystem {name} is not known, so its records are passed over"),
            lost: false,
        })
    }
}
