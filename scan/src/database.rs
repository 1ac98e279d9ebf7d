use std::io::Read;
use std::path::Path;

use crate::store::Store;
use crate::{
    Component, Distro, Error, Finding, NotChecked, Progress, Report, Settings, SkippedAdvisory,
    judge,
};

/// Advisories in memory, indexed by package: load them once, and ask often.
///
/// Questions take `&self`, so threads can share it. To follow updates, put it behind a `RwLock`
/// and load the records that changed. Of records with one id, the one with the later `modified`
/// counts, even if it is a withdrawal. If the dates do not tell, a record replaces those of earlier
/// loads, and all that come in one load count.
#[derive(Debug, Clone)]
pub struct Database {
    store: Store,
}

impl Database {
    /// A database without advisories.
    pub fn new() -> Self {
        Self::with_settings(Settings::new())
    }

    /// A database without advisories, which keeps whole records or knows more ecosystems.
    pub fn with_settings(settings: Settings) -> Self {
        let store = Store::for_all(settings);
        Database { store }
    }

    /// Loads JSON, JSON Lines or YAML: plain, in gzip or in a zip archive. `origin` names the input
    /// in the list of what was skipped.
    ///
    /// ```
    /// let mut database = polyver_scan::Database::new();
    /// let advisory = r#"{"id": "DEMO-1", "affected": [{
    ///     "package": {"ecosystem": "npm", "name": "widget"}, "versions": ["1.4.0"]}]}"#;
    /// database.load(advisory.as_bytes(), "an example")?;
    /// assert_eq!(database.len(), 1);
    /// # Ok::<(), polyver_scan::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only if the reader fails; the records before that stay. Bad content is no error, so check
    /// [`is_complete`](Self::is_complete) afterwards.
    pub fn load(&mut self, reader: impl Read, origin: &str) -> Result<(), Error> {
        let loaded = self.store.load(reader, origin);
        self.store.end_load();
        loaded
    }

    /// Like [`load`](Self::load), for a file or a folder tree. Loading a path again clears the
    /// faults that were listed under its name, so a failed download can be retried.
    ///
    /// ```
    /// let mut database = polyver_scan::Database::new();
    /// database.load_path("../examples/data/advisories.jsonl", |progress| {
    ///     println!("{} of {} bytes", progress.done, progress.total);
    /// })?;
    /// assert_eq!(database.len(), 6);
    /// # Ok::<(), polyver_scan::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Path`] if a file or folder cannot be opened or read.
    pub fn load_path(
        &mut self,
        path: impl AsRef<Path>,
        mut progress: impl FnMut(Progress),
    ) -> Result<(), Error> {
        let loaded = self.store.load_path(path.as_ref(), &mut progress);
        self.store.end_load();
        loaded
    }

    /// How many records it holds, not counting withdrawn ones.
    pub fn len(&self) -> usize {
        self.store.len()
    }

    /// Whether it holds no record.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether no advisory was lost while loading. If one was, any answer may lack a finding.
    ///
    /// ```
    /// let mut database = polyver_scan::Database::new();
    /// database.load("<html>502 Bad Gateway</html>".as_bytes(), "all.zip")?;
    /// assert!(!database.is_complete());
    /// assert_eq!(database.skipped_advisories()[0].advisory, "all.zip");
    /// # Ok::<(), polyver_scan::Error>(())
    /// ```
    pub fn is_complete(&self) -> bool {
        self.store.is_complete()
    }

    /// The files, records and entries that were lost while loading, each with the reason. After
    /// them comes a line, without `lost`, for each ecosystem that has records and is not known.
    pub fn skipped_advisories(&self) -> Vec<SkippedAdvisory> {
        self.scan([], None).skipped_advisories
    }

    /// Checks components against the advisories. `distro` is used where a purl names no release.
    ///
    /// ```
    /// use polyver_scan::{Database, Sbom};
    ///
    /// let mut database = Database::new();
    /// database.load_path("../examples/data/advisories.jsonl", |_| {})?;
    /// let sbom = Sbom::open("../examples/data/shop.cdx.json")?;
    /// let report = database.scan(&sbom.components, None);
    /// assert_eq!((report.checked, report.not_checked.len(), report.findings.len()), (4, 1, 5));
    /// # Ok::<(), polyver_scan::Error>(())
    /// ```
    pub fn scan<'a>(
        &self,
        components: impl IntoIterator<Item = &'a Component>,
        distro: Option<&Distro>,
    ) -> Report {
        judge::report(&self.store, components, distro)
    }

    /// The findings on one component. An empty list means that it was checked and is clean.
    ///
    /// ```
    /// use polyver_scan::{Component, Database};
    ///
    /// let mut database = Database::new();
    /// database.load_path("../examples/data/advisories.jsonl", |_| {})?;
    /// let component = Component::from_purl("pkg:deb/debian/example@1.0-2");
    /// let findings = database.affecting(&component, Some(&"debian-12".parse()?))?;
    /// assert_eq!(findings[0].fixed.as_deref(), Some("1.0-2+deb12u1"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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
