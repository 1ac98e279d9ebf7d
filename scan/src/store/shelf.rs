use std::ops::Range;

use compact_str::CompactString;
use foldhash::HashMap;

use super::{EVERY_PACKAGE, Entry, Slot};
use crate::distro;

/// The entries of one ecosystem, by a package's normal name and then by slot.
#[derive(Clone, Default)]
pub(super) struct Shelf {
    packages: HashMap<CompactString, Vec<Entry>>,
    wanted_releases: Vec<Box<str>>,
}

fn run_of(entries: &[Entry], slot: Slot) -> Range<usize> {
    let start = entries.partition_point(|entry| entry.slot < slot);
    start..entries.partition_point(|entry| entry.slot <= slot)
}

impl Shelf {
    pub(super) fn get(&self, name: &str) -> &[Entry] {
        self.packages.get(name).map_or(&[], Vec::as_slice)
    }

    /// Tells a `Scanner`'s shelf that a component has this name and release.
    pub(super) fn want(&mut self, name: &str, release: &str) {
        self.packages.entry(name.into()).or_default();
        if !self.wanted_releases.iter().any(|own| **own == *release) {
            self.wanted_releases.push(release.into());
        }
    }

    pub(super) fn is_wanted(&self, name: &str, release: &str) -> bool {
        (self.packages.contains_key(name) || name == EVERY_PACKAGE)
            && (self.wanted_releases.iter()).any(|own| distro::covers(release, own))
    }

    /// Adds the entries of a new record. Its slot is the highest, so they go last.
    pub(super) fn push(&mut self, name: &str, new: impl Iterator<Item = Entry>) {
        // Most packages have one advisory, so a vector's usual room for four would be wasted.
        let entries = self.packages.entry(name.into());
        entries.or_insert_with(|| Vec::with_capacity(1)).extend(new);
    }

    /// Replaces the entries of a slot. If their number stays the same, no other entry has to move,
    /// which matters for a kernel with thousands.
    pub(super) fn replace(&mut self, name: &str, slot: Slot, new: impl Iterator<Item = Entry>) {
        let entries = self.packages.entry(name.into()).or_default();
        entries.splice(run_of(entries, slot), new);
    }

    pub(super) fn retain(&mut self, keep: impl Fn(&Entry) -> bool) {
        for entries in self.packages.values_mut() {
            entries.retain(&keep);
        }
    }

    pub(super) fn remove(&mut self, name: &str, slot: Slot) {
        if let Some(entries) = self.packages.get_mut(name) {
            entries.drain(run_of(entries, slot));
            if entries.is_empty() {
                self.packages.remove(name);
            }
        }
    }
}
