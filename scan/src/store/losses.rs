//! The files, records and entries that could not be read, so that a scan may lack findings.

use std::path::is_separator;

use foldhash::HashMap;

use super::Serial;
use crate::SkippedAdvisory;
use crate::osv::Time;

/// Past this many, one line stands for the rest. A file of junk would otherwise fill the memory.
const MAX_LISTED: usize = 100_000;
/// A record with one id may be broken in any number of ways.
const MAX_PER_NAME: usize = 16;

#[derive(Clone)]
pub(super) struct Loss {
    pub(super) serial: Serial,
    pub(super) reason: String,
    /// The date of a broken record, if it could be read.
    pub(super) modified: Option<Time>,
}

/// By the record's id, or else by the name of the file and the place in it.
#[derive(Clone, Default)]
pub(crate) struct Losses(HashMap<String, Vec<Loss>>);

impl Losses {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn add(&mut self, mut name: String, mut loss: Loss) {
        if self.0.len() >= MAX_LISTED {
            name = "further advisories".into();
            loss.reason = format!("more than {MAX_LISTED} cannot be read");
            loss.modified = None;
        }
        let known = self.0.entry(name).or_insert_with(|| Vec::with_capacity(1));
        let same = known.iter().position(|own| own.reason == loss.reason);
        match same.or((known.len() == MAX_PER_NAME).then_some(0)) {
            // One line stands for both, until both are mended.
            Some(at) => {
                let both = known[at].modified.zip(loss.modified);
                known[at].modified = both.map(|(a, b)| a.max(b));
            }
            None => known.push(loss),
        }
    }

    /// Forgets the losses of a record that has now been read whole, unless this copy is older.
    pub(super) fn mend(&mut self, id: &str, modified: Option<Time>) {
        if let Some(known) = self.0.get_mut(id) {
            known.retain(|loss| modified.is_some() && loss.modified > modified);
            if known.is_empty() {
                self.0.remove(id);
            }
        }
    }

    /// Forgets the losses of records for which `is_outdated` holds, given their id and date.
    pub(super) fn forget_outdated(&mut self, is_outdated: impl Fn(&str, Option<Time>) -> bool) {
        self.0.retain(|id, known| {
            known.retain(|loss| !is_outdated(id, loss.modified));
            !known.is_empty()
        });
    }

    /// Forgets the losses in a file or a folder.
    pub(super) fn forget_under(&mut self, path: &str) {
        let is_inside = |rest: &str| {
            rest.is_empty()
                || rest.starts_with(", ")
                || rest.starts_with(is_separator)
                || path.ends_with(is_separator)
        };
        self.0
            .retain(|name, _| !name.strip_prefix(path).is_some_and(is_inside));
    }

    pub(crate) fn listed(&self) -> impl Iterator<Item = (Serial, SkippedAdvisory)> {
        self.0.iter().flat_map(|(name, known)| {
            known.iter().map(|loss| {
                let skipped = SkippedAdvisory {
                    advisory: name.clone(),
                    reason: loss.reason.clone(),
                    lost: true,
                };
                (loss.serial, skipped)
            })
        })
    }
}
