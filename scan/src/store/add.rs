//! Adds a record to the store, and takes out the one that it replaces.

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

use super::scopes::{ScopeId, ScopeIds};
use super::{EVERY_PACKAGE, Entry, Placed, Slot, State, Store};
use crate::ecosystem::Ecosystem;
use crate::ecosystem::known::RED_HAT;
use crate::osv::{Advisory, Affects, Record, SharedFixes};
use crate::rewrite::Rewrite;

/// A package's ecosystem and normal name.
type Package<'a> = (Ecosystem, Cow<'a, str>);

/// A record's entries, each with the package on whose shelf it belongs.
type Filed<'a> = SmallVec<[(Package<'a>, Entry); 2]>;

impl Store {
    pub(crate) fn add(&mut self, record: &Record<'_>) {
        let (id, serial, new_slot) = (
            record.id(),
            self.next_serial(),
            self.advisories.len() as Slot,
        );
        let slot = match self.keeps_all {
            true => *self.slots.entry(id.into()).or_insert(new_slot),
            false => new_slot,
        };
        let is_new = slot == new_slot;
        if !is_new && !self.is_replaced_by(slot, record) {
            return;
        }
        let ecosystems = &self.settings.ecosystems;
        let scope_of = |(ecosystem, _, _)| self.scopes.named(ecosystem, ecosystems);
        let named: ScopeIds = record.packages().map(scope_of).collect();
        let counted = if record.is_salvaged { &[][..] } else { &named };
        let scopes = self.scopes.count_record(counted);
        let mut filed = Filed::new();
        self.read_entries(record, &named, slot, &mut filed);
        filed.sort_by(|a, b| a.0.cmp(&b.0));
        if self.keeps_all || !filed.is_empty() {
            let mut advisory = match filed.is_empty() {
                true => Advisory::default(),
                false => record.advisory(self.settings.keeps_records),
            };
            advisory.modified = record.modified;
            match self.advisories.get_mut(slot as usize) {
                Some(earlier) => {
                    // An update without a date must not let an old copy of the record back in.
                    advisory.modified = advisory.modified.or(earlier.1.modified);
                    *earlier = (serial, advisory)
                }
                None => self.advisories.push((serial, advisory)),
            }
        }
        match record.modified.filter(|_| !record.is_salvaged) {
            _ if self.keeps_all => self.place(slot, record, &filed, scopes),
            Some(modified) => self.history.note(id, modified, scopes),
            None => {}
        }
        if let Some(fault) = record.fault() {
            self.lose_record(id.into(), fault, record.modified);
        }
        self.shelve(&mut filed, slot, is_new);
    }

    /// Whether a record takes the place of the one with its id.
    fn is_replaced_by(&self, slot: Slot, record: &Record<'_>) -> bool {
        let earlier = self.advisories[slot as usize].1.modified;
        match (self.placed[slot as usize].state, record.modified, earlier) {
            // Any whole record says more than a broken one.
            (State::InForce, ..) if record.is_salvaged => false,
            (State::Broken, ..) if !record.is_stub() => true,
            (_, Some(new), Some(old)) if new != old => new > old,
            _ => !record.is_stub(),
        }
    }

    /// Reads what the record says of each package that is to be kept.
    fn read_entries<'r>(
        &mut self,
        record: &'r Record<'_>,
        scopes: &[ScopeId],
        slot: Slot,
        filed: &mut Filed<'r>,
    ) {
        let (mut on_record, mut shared_fixes) = (None, None);
        for ((_, spelled, affected), &scope) in record.packages().zip(scopes) {
            let Some((ecosystem, dialect, release)) = self.scopes.get(scope) else {
                continue;
            };
            let name = ecosystem.normal_name(spelled.into());
            if !self.keeps_all && !self.shelves[ecosystem.index()].is_wanted(&name, release) {
                continue;
            }
            let on_record = on_record.get_or_insert_with(|| record.stated(&mut self.ratings));
            let on_entry = affected.stated(&mut self.ratings);
            let rating = self.ratings.combine(on_entry, on_record);
            let covers_binaries = ecosystem != RED_HAT || {
                let release_of = |&scope| Some(&**self.scopes.get(scope)?.2);
                let shared = shared_fixes
                    .get_or_insert_with(|| SharedFixes::of(record, scopes.iter().map(release_of)));
                !shared.has(release, affected)
            };
            let spelled = (name != spelled).then(|| spelled.into());
            let mut file = |parts, is_rewritten| {
                for affects in parts {
                    let entry = Entry {
                        slot,
                        affects,
                        rating: rating.clone(),
                        release: release.clone(),
                        spelled: spelled.clone(),
                        is_rewritten,
                        covers_binaries,
                    };
                    filed.push(((ecosystem, name.clone()), entry));
                }
            };
            if record.is_salvaged {
                let unknown = Affects::unknown(dialect, "the record is broken".into());
                file(smallvec![unknown], None);
                continue;
            }
            let rewritten = Rewrite::of(ecosystem)
                .and_then(|rewrite| Affects::read_rewritten(affected, dialect, rewrite));
            file(
                Affects::read(affected, dialect),
                rewritten.is_some().then_some(false),
            );
            if let Some(parts) = rewritten {
                file(parts, Some(true));
            }
        }
    }

    /// Notes where a record goes. The record that it replaces is taken off the shelves of the
    /// packages that the new one does not name; on the others, `shelve` overwrites it.
    fn place(&mut self, slot: Slot, record: &Record<'_>, filed: &Filed<'_>, scopes: ScopeIds) {
        let packages = filed.chunk_by(|a, b| a.0 == b.0).map(|same| &same[0].0);
        let placed = Placed {
            packages: packages
                .map(|(own, name)| (*own, (&**name).into()))
                .collect(),
            scopes,
            state: match (record.is_salvaged, record.is_withdrawn()) {
                (true, _) => State::Broken,
                (_, true) => State::Withdrawn,
                _ => State::InForce,
            },
        };
        if !record.is_salvaged && !self.losses.is_empty() {
            self.losses.mend(record.id(), record.modified);
        }
        self.in_force += usize::from(placed.state == State::InForce);
        let Some(own) = self.placed.get_mut(slot as usize) else {
            return self.placed.push(placed);
        };
        let earlier = std::mem::replace(own, placed);
        self.in_force -= usize::from(earlier.state == State::InForce);
        self.scopes.forget_record(&earlier.scopes);
        for package in &earlier.packages {
            if own.packages.binary_search(package).is_err() {
                self.shelves[package.0.index()].remove(&package.1, slot);
            }
        }
    }

    /// Moves entries, which are sorted by package, to their shelves.
    fn shelve(&mut self, filed: &mut Filed<'_>, slot: Slot, is_new: bool) {
        let mut filed = filed.drain(..).peekable();
        while let Some((package, first)) = filed.next() {
            let rest = std::iter::from_fn(|| Some(filed.next_if(|(own, _)| *own == package)?.1));
            let entries = std::iter::once(first).chain(rest);
            self.has_wildcards |= package.1 == EVERY_PACKAGE;
            let shelf = &mut self.shelves[package.0.index()];
            match is_new {
                true => shelf.push(&package.1, entries),
                false => shelf.replace(&package.1, slot, entries),
            }
        }
    }
}
