//! Puts a record on the shelves, and takes out the one that it replaces.

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

use super::{EVERY_PACKAGE, Entry, Placed, ScopeId, Slot, Store};
use crate::ecosystem::Ecosystem;
use crate::osv::{Advisory, Affects, Record};

/// A package's ecosystem and normal name.
type Package<'a> = (Ecosystem, Cow<'a, str>);

/// Entries on their way to the shelves.
type Filed<'a> = SmallVec<[(Package<'a>, Entry); 2]>;

impl Store {
    pub(crate) fn add(&mut self, record: &Record<'_>) {
        let id = record.id();
        let scope_of = |(ecosystem, _, _)| self.scopes.named(ecosystem);
        let named: SmallVec<[ScopeId; 4]> = record.packages().map(scope_of).collect();
        let counted = if record.is_salvaged { &[][..] } else { &named };
        let scopes = self.scopes.count_record(counted);
        if self.keeps_all && !self.broken.is_empty() {
            self.broken.remove(id);
        }
        if let Some(fault) = record.fault() {
            self.skip(id.into(), fault);
        }
        let slot = match self.keeps_all {
            true => *self.slots.entry(id.into()).or_insert(self.advisories.len()),
            false => self.advisories.len(),
        };
        let (mut filed, is_new) = (Filed::new(), slot == self.advisories.len());
        self.read_entries(record, &named, slot, &mut filed);
        if filed.is_empty() && !self.keeps_all {
            return;
        }
        filed.sort_by(|a, b| a.0.cmp(&b.0));
        let advisory = match filed.is_empty() {
            true => Advisory::default(),
            false => record.advisory(&mut self.ratings),
        };
        let serial = self.next_serial();
        match self.advisories.get_mut(slot) {
            Some(earlier) => *earlier = (serial, advisory),
            None => self.advisories.push((serial, advisory)),
        }
        if self.keeps_all {
            let packages = filed.chunk_by(|a, b| a.0 == b.0).map(|same| &same[0].0);
            let placed = Placed {
                packages: packages
                    .map(|(own, name)| (*own, (&**name).into()))
                    .collect(),
                scopes,
                is_in_force: !record.is_withdrawn() && !record.is_salvaged,
            };
            self.place(slot, placed);
        }
        let mut filed = filed.drain(..).peekable();
        while let Some((package, first)) = filed.next() {
            let rest = std::iter::from_fn(|| Some(filed.next_if(|(own, _)| *own == package)?.1));
            let entries = std::iter::once(first).chain(rest);
            self.has_wildcards |= package.1 == EVERY_PACKAGE;
            let shelf = &mut self.shelves[package.0 as usize];
            match is_new {
                true => shelf.push(&package.1, entries),
                false => shelf.replace(&package.1, slot, entries),
            }
        }
    }

    /// Reads what the record says of each package that is to be kept.
    fn read_entries<'r>(
        &self,
        record: &'r Record<'_>,
        scopes: &[ScopeId],
        slot: Slot,
        filed: &mut Filed<'r>,
    ) {
        for ((_, spelled, affected), &scope) in record.packages().zip(scopes) {
            let Some((ecosystem, dialect, release)) = self.scopes.get(scope) else {
                continue;
            };
            let name = ecosystem.normal_name(spelled.into());
            if !self.keeps_all && !self.shelves[ecosystem as usize].is_wanted(&name, release) {
                continue;
            }
            let spelled = (name != spelled).then(|| spelled.into());
            let parts = match record.is_salvaged {
                true => smallvec![Affects::unknown(dialect, "the record is broken".into())],
                false => Affects::read(affected, dialect),
            };
            for affects in parts {
                let entry = Entry {
                    slot,
                    affects,
                    release: release.clone(),
                    spelled: spelled.clone(),
                };
                filed.push(((ecosystem, name.clone()), entry));
            }
        }
    }

    /// Notes where a record goes, and takes the slot's earlier one off the shelves where it does not.
    fn place(&mut self, slot: Slot, placed: Placed) {
        self.in_force += usize::from(placed.is_in_force);
        let Some(own) = self.placed.get_mut(slot) else {
            return self.placed.push(placed);
        };
        let earlier = std::mem::replace(own, placed);
        self.in_force -= usize::from(earlier.is_in_force);
        self.scopes.forget_record(&earlier.scopes);
        for package in &earlier.packages {
            if own.packages.binary_search(package).is_err() {
                self.shelves[package.0 as usize].remove(&package.1, slot);
            }
        }
    }
}
