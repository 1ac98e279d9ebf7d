use std::io::Read;
use std::path::Path;

use crate::store::Store;
use crate::{Component, Distro, Error, Progress, Report, Settings, judge};

/// One scan. Advisories stream past, and only those on its components' packages are kept.
///
/// Of records with one id, the one with the later `modified` counts. If the dates do not tell, all
/// of them count, as they do within one load of a [`Database`](crate::Database).
///
/// ```
/// use polyver_scan::{Scanner, read_sbom};
///
/// let components = read_sbom("pkg:npm/widget@1.4.0".as_bytes())?;
/// let advisory = r#"{"id": "DEMO-1", "affected": [{
///     "package": {"ecosystem": "npm", "name": "widget"},
///     "ranges": [{"type": "SEMVER", "events": [{"introduced": "0"}, {"fixed": "1.4.2"}]}]}]}"#;
///
/// let mut scanner = Scanner::new(components, None);
/// scanner.load(advisory.as_bytes(), "an example")?;
/// let report = scanner.finish();
/// assert_eq!(report.findings[0].fixed.as_deref(), Some("1.4.2"));
/// assert!(report.not_checked.is_empty());
/// # Ok::<(), polyver_scan::Error>(())
/// ```
#[derive(Debug)]
pub struct Scanner {
    components: Vec<Component>,
    distro: Option<Distro>,
    store: Store,
}

impl Scanner {
    /// A scanner for these components. `distro` is used where a purl names no release.
    pub fn new(components: impl IntoIterator<Item = Component>, distro: Option<&Distro>) -> Self {
        Self::with_settings(components, distro, Settings::new())
    }

    /// Like [`new`](Self::new), for a scanner that keeps whole records or knows more ecosystems.
    pub fn with_settings(
        components: impl IntoIterator<Item = Component>,
        distro: Option<&Distro>,
        settings: Settings,
    ) -> Self {
        let components: Vec<_> = components.into_iter().collect();
        Scanner {
            store: Store::for_only(&components, distro, settings),
            distro: distro.cloned(),
            components,
        }
    }

    /// Loads what [`Database::load`](crate::Database::load) does.
    ///
    /// # Errors
    ///
    /// Only if the reader fails. Bad content is listed in the report.
    pub fn load(&mut self, reader: impl Read, origin: &str) -> Result<(), Error> {
        self.store.load(reader, origin)
    }

    /// Like [`load`](Self::load), for a file or a folder tree.
    ///
    /// ```
    /// use polyver_scan::{Sbom, Scanner};
    ///
    /// let sbom = Sbom::open("../examples/data/shop.cdx.json")?;
    /// let mut scanner = Scanner::new(sbom.components, None);
    /// scanner.load_path("../examples/data/advisories.jsonl", |_| {})?;
    /// assert_eq!(scanner.finish().findings.len(), 5);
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
        self.store.load_path(path.as_ref(), &mut progress)
    }

    /// The outcome, once all advisories are loaded.
    pub fn finish(mut self) -> Report {
        self.store.end_load();
        judge::report(&self.store, &self.components, self.distro.as_ref())
    }
}
