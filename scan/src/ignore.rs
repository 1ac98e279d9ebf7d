//! The ways to set findings aside.

use crate::ecosystem::BUILT_IN;
use crate::ecosystem::known::MAVEN;
use crate::purl::Purl;
use crate::{Finding, Report};

impl Report {
    /// Moves to `ignored` each finding that has this id, [other id](Finding::other_ids) or upstream
    /// id, in any letter case.
    ///
    /// ```
    /// # let mut database = polyver_scan::Database::new();
    /// # database.load_path("../examples/data/advisories.jsonl", |_| {})?;
    /// # let sbom = polyver_scan::Sbom::open("../examples/data/shop.cdx.json")?;
    /// let mut report = database.scan(&sbom.components, None);
    /// report.ignore("other-9");
    /// assert_eq!(report.ignored[0].advisory, "EXAMPLE-4");
    /// # Ok::<(), polyver_scan::Error>(())
    /// ```
    pub fn ignore(&mut self, id: &str) {
        self.ignore_if(|finding| {
            let others = finding.other_ids().chain(&finding.upstream);
            let mut ids = others.chain([&finding.advisory]);
            ids.any(|own| own.eq_ignore_ascii_case(id.trim()))
        });
    }

    /// Moves to `ignored` each finding whose component or advisory's package has this name, in any
    /// spelling that its ecosystem allows. A component is also named by its whole purl.
    ///
    /// ```
    /// # let mut database = polyver_scan::Database::new();
    /// # database.load_path("../examples/data/advisories.jsonl", |_| {})?;
    /// # let sbom = polyver_scan::Sbom::open("../examples/data/shop.cdx.json")?;
    /// let mut report = database.scan(&sbom.components, None);
    /// report.ignore_package("libexample1"); // built from the source package "example"
    /// assert_eq!(report.ignored[0].package, "example");
    /// # Ok::<(), polyver_scan::Error>(())
    /// ```
    pub fn ignore_package(&mut self, name: &str) {
        self.ignore_if(|finding| is_on_package(finding, name.trim()));
    }

    /// Moves to `ignored` each finding without a [`fixed`](Finding::fixed) version.
    ///
    /// ```
    /// # let mut database = polyver_scan::Database::new();
    /// # database.load_path("../examples/data/advisories.jsonl", |_| {})?;
    /// # let sbom = polyver_scan::Sbom::open("../examples/data/shop.cdx.json")?;
    /// let mut report = database.scan(&sbom.components, None);
    /// report.ignore_unfixed();
    /// assert_eq!((report.findings.len(), report.ignored.len()), (4, 1));
    /// # Ok::<(), polyver_scan::Error>(())
    /// ```
    pub fn ignore_unfixed(&mut self) {
        self.ignore_if(|finding| finding.fixed.is_none());
    }

    /// Moves to `ignored` each finding that is informational, or whose priority is `unimportant`
    /// or `negligible`, whatever its score.
    ///
    /// ```
    /// use polyver_scan::{Component, Database};
    ///
    /// let advisory = r#"{"id": "DEMO-1", "affected": [{
    ///     "package": {"ecosystem": "crates.io", "name": "widget"}, "versions": ["1.0.0"],
    ///     "database_specific": {"informational": "unmaintained"}}]}"#;
    /// let mut database = Database::new();
    /// database.load(advisory.as_bytes(), "an example")?;
    /// let mut report = database.scan([&Component::from_purl("pkg:cargo/widget@1.0.0")], None);
    /// report.ignore_unimportant();
    /// assert_eq!((report.findings.len(), report.ignored.len()), (0, 1));
    /// # Ok::<(), polyver_scan::Error>(())
    /// ```
    pub fn ignore_unimportant(&mut self) {
        self.ignore_if(|finding| {
            is_unimportant(
                finding.priority.as_deref(),
                finding.informational.as_deref(),
            )
        });
    }

    fn ignore_if(&mut self, is_ignored: impl Fn(&Finding) -> bool) {
        let moved = self.findings.extract_if(.., |finding| is_ignored(finding));
        self.ignored.extend(moved);
        self.ignored.sort();
    }
}

pub(crate) fn is_unimportant(priority: Option<&str>, informational: Option<&str>) -> bool {
    informational.is_some() || matches!(priority, Some("unimportant" | "negligible"))
}

fn is_on_package(finding: &Finding, name: &str) -> bool {
    let purl = Purl::parse(&finding.purl).ok();
    let ecosystem = (purl.as_ref()).and_then(|purl| BUILT_IN.of_purl_type(&purl.kind));
    let is_name = |own: &str| match ecosystem {
        Some(ecosystem) => ecosystem.normal_name(own.into()) == ecosystem.normal_name(name.into()),
        None => own.eq_ignore_ascii_case(name),
    };
    // In these the namespace is a vendor or a group, and people leave it out.
    let has_short_name = ecosystem.is_some_and(|own| own.is_distribution() || own == MAVEN);
    is_name(&finding.package)
        || finding.component_name.as_deref().is_some_and(is_name)
        || finding.purl == name
        || purl.is_some_and(|purl| is_name(&purl.path) || has_short_name && is_name(&purl.name()))
}
