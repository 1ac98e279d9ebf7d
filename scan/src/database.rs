use std::io::Read;
use std::path::Path;

use crate::store::Store;
use crate::{
    Component, Distro, Error, Finding, NotChecked, Progress, Report, SkippedAdvisory, judge,
};

/// Advisories in memory, indexed by package: load them once, and ask often.
///
/// Questions take `&self`, so threads can share it. To follow updates, put it behind a `RwLock`
/// and load the records that changed: each replaces the one with its id, and a withdrawn one
/// removes it.
#[derive(Debug, Clone)]
pub struct Database {
    store: Store,
}

impl Database {
    /// A database without advisories.
    pub fn new() -> Self {
        let store = Store::for_all();
        Database { store }
    }

    /// Loads JSON, JSON Lines or YAML, plain or in gzip. `origin` names a broken record without an id.
    ///
    /// # Errors
    ///
    /// Only if the reader fails; the records before that stay. A broken record is no error, and is
    /// listed in [`skipped_advisories`](Self::skipped_advisories).
    pub fn load(&mut self, reader: impl Read, origin: &str) -> Result<(), Error> {
        self.store.load(reader, origin)
    }

    /// Like [`load`](Self::load), for a file, a zip archive or a folder tree.
    pub fn load_path(
        &mut self,
        path: impl AsRef<Path>,
        mut progress: impl FnMut(Progress),
    ) -> Result<(), Error> {
        self.store.load_path(path.as_ref(), &mut progress)
    }

    /// How many records it holds, not counting withdrawn ones.
    pub fn len(&self) -> usize {
        self.store.len()
    }

    /// Whether it holds no record.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The files, records and entries that were too broken to tell which package they are about.
    pub fn skipped_advisories(&self) -> Vec<SkippedAdvisory> {
        self.scan([], None).skipped_advisories
    }

    /// Holds components against the advisories. `distro` stands in where a purl names no release.
    pub fn scan<'a>(
        &self,
        components: impl IntoIterator<Item = &'a Component>,
        distro: Option<&Distro>,
    ) -> Report {
        judge::report(&self.store, components, distro)
    }

    /// The findings on one component. None means that it was checked and is clean.
    ///
    /// # Errors
    ///
    /// If the component cannot be checked in full. [`scan`](Self::scan) gives what was found even so.
    pub fn affecting(
        &self,
        component: &Component,
        distro: Option<&Distro>,
    ) -> Result<Vec<Finding>, NotChecked> {
        judge::findings(&self.store, component, distro)
    }
}

impl Default for Database {
    fn default() -> Self {
        Self::new()
    }
}
