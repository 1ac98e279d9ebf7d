use std::ops::Range;

use compact_str::CompactString;
use foldhash::HashMap;

use super::{EVERY_PACKAGE, Entry, Slot};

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

    pub(super) fn want(&mut self, name: &str, release: &str) {
        self.packages.entry(name.into()).or_default();
        if !self.wants_release(release) {
            self.wanted_releases.push(release.into());
        }
    }

    fn wants_release(&self, release: &str) -> bool {
        self.wanted_releases.iter().any(|own| **own == *release)
    }

    pub(super) fn is_wanted(&self, name: &str, release: &str) -> bool {
        (self.packages.contains_key(name) || name == EVERY_PACKAGE)
            && (release.is_empty() || self.wants_release(release))
    }

    /// Adds the entries of a record that is the first in its slot, and so goes last.
    pub(super) fn push(&mut self, name: &str, new: impl Iterator<Item = Entry>) {
        // Most packages have one advisory, so a vector's usual room for four would be wasted.
        let entries = self.packages.entry(name.into());
        entries.or_insert_with(|| Vec::with_capacity(1)).extend(new);
    }

    /// Puts entries in place of those in their slot. If they are as many, that moves none of the
    /// thousands that a kernel has.
    pub(super) fn replace(&mut self, name: &str, slot: Slot, new: impl Iterator<Item = Entry>) {
        let entries = self.packages.entry(name.into()).or_default();
        entries.splice(run_of(entries, slot), new);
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
