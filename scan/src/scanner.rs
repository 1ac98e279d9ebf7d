use std::io::Read;
use std::path::Path;

use crate::identity::identify;
use crate::store::Store;
use crate::{Component, Distro, Error, Progress, Report, judge};

/// One scan. Advisories stream past, and only those on its components' packages are kept.
///
/// Unlike in a [`Database`](crate::Database), records that share an id all count.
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
    /// A scanner for these components. `distro` stands in where a purl names no release.
    pub fn new(components: impl IntoIterator<Item = Component>, distro: Option<&Distro>) -> Self {
        let components: Vec<_> = components.into_iter().collect();
        let identities = components.iter().filter_map(|c| identify(c, distro).ok());
        Scanner {
            store: Store::for_only(identities),
            distro: distro.cloned(),
            components,
        }
    }

    /// Checks the advisories in JSON, JSON Lines or YAML, plain or in gzip. `origin` names a
    /// broken record that has no id.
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

    /// The outcome, once all advisories are loaded.
    pub fn finish(self) -> Report {
        judge::report(&self.store, &self.components, self.distro.as_ref())
    }
}
