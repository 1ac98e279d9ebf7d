//! Adds a record to the store, and takes out those that others replace.

use smallvec::smallvec;

use super::ledger::{Revision, State};
use super::losses::Remedy;
use super::scopes::{ScopeId, ScopeIds};
use super::{EVERY_PACKAGE, Entry, Serial, Slot, Store};
use crate::ecosystem::known::{GO, RED_HAT};
use crate::osv::{Advisory, Affects, Names, Record, SharedFixes, Time};

impl Store {
    pub(crate) fn add(&mut self, record: &Record<'_>) {
        let (serial, fault) = (self.next_serial(), record.fault());
        let state = match (record.is_stub(), record.is_withdrawn()) {
            (true, _) => State::Stub,
            (_, true) => State::Withdrawn,
            _ => State::InForce,
        };
        let named = self.scopes_of(record);
        let mut slot = self.keep(record, &named, serial);
        if let Some(fault) = fault {
            slot = slot.or_else(|| self.slot_for_loss(serial));
            (self.losses).add(serial, Remedy::Update, || (record.id().into(), fault));
        }
        let revision = Revision {
            modified: record.modified,
            slot,
            scopes: self.scopes.count_record(&named),
            state,
        };
        self.log(record.id(), revision);
    }

    /// Lists a record as lost, under the name and reason that `describe` gives. The packages that
    /// its outline names are left undecided.
    pub(crate) fn add_broken(
        &mut self,
        id: Option<&str>,
        modified: Option<Time>,
        outline: Option<&Record<'_>>,
        describe: impl FnOnce() -> (String, String),
    ) {
        let serial = self.next_serial();
        let slot = outline.and_then(|record| {
            let named = self.scopes_of(record);
            self.keep(record, &named, serial)
        });
        let Some(id) = id else {
            return self.losses.add(serial, Remedy::Reload(slot), describe);
        };
        let slot = slot.or_else(|| self.slot_for_loss(serial));
        self.losses.add(serial, Remedy::Update, describe);
        if slot.is_some() {
            let (scopes, state) = (self.scopes.count_record(&[]), State::Broken);
            self.log(
                id,
                Revision {
                    modified,
                    slot,
                    scopes,
                    state,
                },
            );
        }
    }

    /// A slot by which a record's loss can be found, when another record replaces it.
    fn slot_for_loss(&mut self, serial: Serial) -> Option<Slot> {
        (!self.losses.is_full()).then(|| self.records.add(serial, Advisory::default(), 0))
    }

    fn scopes_of(&mut self, record: &Record<'_>) -> ScopeIds {
        let scope_of = |(name, _, _)| self.scopes.named(name, &self.settings.ecosystems);
        record.packages().map(scope_of).collect()
    }

    fn log(&mut self, id: &str, revision: Revision) {
        self.ledger.note(id, revision);
        if self.keeps_all && self.ledger.is_due() {
            self.settle();
        }
    }

    /// Makes what is loaded ready for questions. What is loaded next is an update of it.
    pub(crate) fn end_load(&mut self) {
        self.settle();
        self.ledger.end_load();
        self.indexes = Default::default();
    }

    fn settle(&mut self) {
        for replaced in self.ledger.settle(self.keeps_all) {
            self.scopes.forget_record(replaced.scopes);
            if let Some(slot) = replaced.slot {
                self.losses.forget(self.records[slot].serial);
                self.records.take_out(slot);
            }
        }
        if self.keeps_all && self.records.need_sweeping() {
            for shelf in &mut self.shelves {
                shelf.sweep(|entry| self.records.counts(entry.slot));
            }
            self.records.note_swept();
        }
    }

    /// Shelves what the record says of each package that is wanted. None if there is none.
    fn keep(&mut self, record: &Record<'_>, named: &[ScopeId], serial: Serial) -> Option<Slot> {
        let (slot, mut entries) = (self.records.next_slot(), 0);
        let (mut on_record, mut shared_fixes) = (None, None);
        let scopes = &self.scopes;
        let packages = record.packages().zip(named);
        let placed =
            packages.flat_map(|(own, &scope)| scopes.places_of(scope).map(move |id| (own, id)));
        for ((_, spelled, affected), place_id) in placed {
            let place = scopes.place(place_id);
            let (ecosystem, dialect) = (place.applies_to, place.dialect);
            let shelf = &mut self.shelves[ecosystem.index()];
            if !self.keeps_all && !shelf.wants_place(place) {
                continue;
            }
            let mut others = match self.keeps_all || shelf.wants_other_names() {
                true if ecosystem == GO || ecosystem.is_distribution() => affected.other_names(),
                _ => Vec::new(),
            };
            others.retain(|other| self.keeps_all || shelf.wants_other_name(&other.name));
            let name = ecosystem.normal_name(spelled.into());
            if !self.keeps_all && others.is_empty() && !shelf.wants_package(&name) {
                continue;
            }
            let names = (name != spelled || !others.is_empty()).then(|| {
                let (package, others) = (spelled.into(), others.into());
                shelf.share(&name, Names { package, others })
            });
            let on_record = on_record
                .get_or_insert_with(|| record.stated(&mut self.ratings, ecosystem.has_errata()));
            let on_entry = affected.stated(&mut self.ratings);
            let rating = self.ratings.combine(on_entry, on_record);
            let covers_binaries = ecosystem != RED_HAT || {
                let release_of =
                    |&scope| Some(&*scopes.place(scopes.places_of(scope).next()?).release);
                let shared = shared_fixes
                    .get_or_insert_with(|| SharedFixes::of(record, named.iter().map(release_of)));
                !shared.has(&place.release, affected)
            };
            let (first, second) = match record.is_salvaged {
                true => (
                    smallvec![Affects::unknown(dialect, "the record is broken".into())],
                    None,
                ),
                false => (
                    Affects::read(affected, dialect),
                    Affects::second_reading(affected, ecosystem, dialect),
                ),
            };
            let mut shelve = |parts, is_second_reading| {
                for affects in parts {
                    let entry = Entry {
                        slot,
                        place: place_id,
                        affects,
                        rating: rating.clone(),
                        names: names.clone(),
                        is_second_reading,
                        covers_binaries,
                    };
                    shelf.push(&name, entry);
                    entries += 1;
                }
            };
            shelve(first, second.is_some().then_some(false));
            if let Some(parts) = second {
                shelve(parts, Some(true));
            }
            self.has_wildcards |= name == EVERY_PACKAGE;
        }
        let advisory = (entries > 0).then(|| record.advisory(self.settings.keeps_records))?;
        Some(self.records.add(serial, advisory, entries))
    }
}
