//! The files, records and entries that could not be read, so that a scan may lack findings.

use std::collections::BTreeMap;
use std::mem::take;
use std::path::is_separator;

use foldhash::HashSet;

use super::{Serial, Slot};
use crate::SkippedAdvisory;

/// Past this many, one line stands for the rest. A file of junk would otherwise fill the memory.
const MAX_LISTED: usize = 100_000;

/// What makes a loss go away.
#[derive(Clone, Copy)]
pub(super) enum Remedy {
    /// A record that replaces the one with its serial.
    Update,
    /// Loading its path again. The slot has what could be read of a record without an id.
    Reload(Option<Slot>),
}

#[derive(Clone)]
struct Loss {
    /// The record's id, or else the name of the file and the place in it.
    name: String,
    reason: String,
    remedy: Remedy,
}

#[derive(Clone, Default)]
pub(super) struct Losses {
    listed: BTreeMap<Serial, Loss>,
    /// The names and reasons of the files and places, as a feed may fail in one way again and again.
    places: HashSet<(String, String)>,
    has_overflowed: bool,
}

impl Losses {
    pub(super) fn is_empty(&self) -> bool {
        self.listed.is_empty() && !self.has_overflowed
    }

    pub(super) fn is_full(&self) -> bool {
        self.listed.len() >= MAX_LISTED
    }

    /// `describe` gives the name and the reason.
    pub(super) fn add(
        &mut self,
        serial: Serial,
        remedy: Remedy,
        describe: impl FnOnce() -> (String, String),
    ) {
        if self.is_full() {
            return self.has_overflowed = true;
        }
        let (name, reason) = describe();
        if matches!(remedy, Remedy::Reload(None))
            && !self.places.insert((name.clone(), reason.clone()))
        {
            return;
        }
        self.listed.insert(
            serial,
            Loss {
                name,
                reason,
                remedy,
            },
        );
    }

    pub(super) fn forget(&mut self, serial: Serial) {
        self.listed.remove(&serial);
    }

    /// Forgets the losses in a file or a folder, and gives the slots that go with them.
    pub(super) fn forget_under(&mut self, path: &str) -> Vec<Slot> {
        let is_inside = |rest: &str| {
            rest.is_empty()
                || rest.starts_with(", ")
                || rest.starts_with(is_separator)
                || path.ends_with(is_separator)
        };
        let mut slots = Vec::new();
        self.listed.retain(|_, loss| match loss.remedy {
            Remedy::Reload(slot) if loss.name.strip_prefix(path).is_some_and(is_inside) => {
                slots.extend(slot);
                self.places
                    .remove(&(take(&mut loss.name), take(&mut loss.reason)));
                false
            }
            _ => true,
        });
        slots
    }

    pub(super) fn listed(&self) -> impl Iterator<Item = (Serial, SkippedAdvisory)> {
        let lost = |advisory, reason| SkippedAdvisory {
            advisory,
            reason,
            lost: true,
        };
        let rest = self.has_overflowed.then(|| {
            let reason = format!("more than {MAX_LISTED} cannot be read");
            (Serial::MAX, lost("further advisories".into(), reason))
        });
        (self.listed.iter())
            .map(move |(serial, loss)| (*serial, lost(loss.name.clone(), loss.reason.clone())))
            .chain(rest)
    }
}
