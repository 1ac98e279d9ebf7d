use std::ops::Range;

use foldhash::HashMap;

use super::{Entry, Serial};

/// The entries of one ecosystem, by a package's normal name and then by serial.
#[derive(Clone, Default)]
pub(super) struct Shelf {
    packages: HashMap<Box<str>, Vec<Entry>>,
    wanted_releases: Vec<Box<str>>,
}

fn run_of(entries: &[Entry], serial: Serial) -> Range<usize> {
    if entries.last().is_none_or(|last| last.serial < serial) {
        return entries.len()..entries.len();
    }
    let start = entries.partition_point(|entry| entry.serial < serial);
    start..entries.partition_point(|entry| entry.serial <= serial)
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

    /// Adds a record's entries, after or in place of those with its serial. In place, an update
    /// moves none of the thousands that a kernel has.
    pub(super) fn put(
        &mut self,
        name: &str,
        serial: Serial,
        new: impl Iterator<Item = Entry>,
        replaces: bool,
    ) {
        let Some(entries) = self.packages.get_mut(name) else {
            // Most packages have one advisory, so a vector's usual room for four would be wasted.
            let mut entries = Vec::with_capacity(1);
            entries.extend(new);
            self.packages.insert(name.into(), entries);
            return;
        };
        let run = run_of(entries, serial);
        entries.splice(if replaces { run.start } else { run.end }..run.end, new);
    }

    pub(super) fn remove(&mut self, name: &str, serial: Serial) {
        if let Some(entries) = self.packages.get_mut(name) {
            entries.drain(run_of(entries, serial));
            if entries.is_empty() {
                self.packages.remove(name);
            }
        }
    }
}
