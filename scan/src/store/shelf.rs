use std::ops::Range;

use compact_str::CompactString;
use foldhash::HashMap;

use super::{Entry, Slot};

/// The entries of one ecosystem, by a package's normal name and then by slot.
#[derive(Clone, Default)]
pub(super) struct Shelf {
    packages: HashMap<CompactString, Vec<Entry>>,
    wanted_releases: Vec<Box<str>>,
}

fn run_of(entries: &[Entry], slot: Slot) -> Range<usize> {
    if entries.last().is_none_or(|last| last.slot < slot) {
        return entries.len()..entries.len();
    }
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
        self.packages.contains_key(name) && (release.is_empty() || self.wants_release(release))
    }

    /// Adds a record's entries, in place of those with its slot. In place, an update
    /// moves none of the thousands that a kernel has.
    pub(super) fn put(&mut self, name: &str, slot: Slot, new: impl Iterator<Item = Entry>) {
        let Some(entries) = self.packages.get_mut(name) else {
            // Most packages have one advisory, so a vector's usual room for four would be wasted.
            let mut entries = Vec::with_capacity(1);
            entries.extend(new);
            self.packages.insert(name.into(), entries);
            return;
        };
        match run_of(entries, slot) {
            run if run.start == entries.len() => entries.extend(new),
            run => drop(entries.splice(run, new)),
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
