use polyver::AnyDialect;

use crate::ecosystem::Ecosystems;

/// What a [`Database`](crate::Database) or a [`Scanner`](crate::Scanner) must know before it loads.
#[derive(Debug, Clone, Default)]
pub struct Settings {
    pub(crate) keeps_records: bool,
    pub(crate) ecosystems: Ecosystems,
}

impl Settings {
    /// The defaults: the built-in ecosystems, and no record kept whole.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives each finding its whole advisory, as [`record`](crate::Finding::record). The text of
    /// every record that may be needed then stays in memory.
    ///
    /// ```
    /// use polyver_scan::{Component, Database, Settings};
    ///
    /// let mut database = Database::with_settings(Settings::new().keep_records(true));
    /// database.load_path("../examples/data/advisories.jsonl", |_| {})?;
    /// let findings = database.affecting(&Component::from_purl("pkg:pypi/example-tax@1.0"), None)?;
    /// assert!(findings[0].record.as_ref().unwrap().starts_with(r#"{"id":"EXAMPLE-2","#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn keep_records(mut self, keep: bool) -> Self {
        self.keeps_records = keep;
        self
    }

    /// Adds an OSV ecosystem, whose components have this purl type and whose versions `dialect`
    /// orders. That may be a built-in dialect or your own.
    ///
    /// A package's name is the purl's namespace and name, joined by a slash, in any letter case.
    /// If the ecosystem's name or the purl type is already taken, it now means this ecosystem.
    ///
    /// ```
    /// use polyver_scan::{Component, Database, Settings};
    ///
    /// let settings = Settings::new().add_ecosystem("Acme", "acme", polyver::dialect("deb")?);
    /// let mut database = Database::with_settings(settings);
    /// let advisory = r#"{"id": "ACME-1", "affected": [{
    ///     "package": {"ecosystem": "Acme", "name": "tools/anvil"},
    ///     "ranges": [{"type": "ECOSYSTEM", "events": [{"introduced": "0"}, {"fixed": "2.0"}]}]}]}"#;
    /// database.load(advisory.as_bytes(), "an example")?;
    ///
    /// let anvil = Component::from_purl("pkg:acme/tools/anvil@2.0~rc1");
    /// assert_eq!(database.affecting(&anvil, None)?[0].advisory, "ACME-1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn add_ecosystem(
        mut self,
        name: &str,
        purl_type: &str,
        dialect: impl Into<AnyDialect>,
    ) -> Self {
        self.ecosystems.add(name, purl_type, dialect.into());
        self
    }
}
