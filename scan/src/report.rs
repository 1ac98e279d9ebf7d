use std::fmt;

use serde::Serialize;

use crate::Severity;

/// The outcome of a scan. Every component is counted in `checked` or listed in `not_checked`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// How many components were held against advisories of their ecosystem.
    pub checked: usize,
    /// Sorted by package, version and advisory.
    pub findings: Vec<Finding>,
    /// In the order of the SBOMs.
    pub not_checked: Vec<NotChecked>,
    /// Records that are broken, and those on a component's package that could not be evaluated.
    pub skipped_advisories: Vec<SkippedAdvisory>,
    /// The findings that [`ignore`](Self::ignore) has set aside.
    pub ignored: Vec<Finding>,
}

impl Report {
    /// Moves to `ignored` each finding that has this id, alias or upstream id, in any letter case.
    pub fn ignore(&mut self, id: &str) {
        let is_named = |finding: &mut Finding| {
            let others = finding.aliases.iter().chain(&finding.upstream);
            let mut ids = others.chain([&finding.advisory]);
            ids.any(|own| own.eq_ignore_ascii_case(id.trim()))
        };
        self.ignored.extend(self.findings.extract_if(.., is_named));
        self.ignored.sort();
    }
}

/// An advisory that affects a component.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The advisory's name for the package.
    pub package: String,
    /// The purl's version, percent-decoded, or else the component's own; or its range.
    pub version: String,
    /// The component's purl.
    pub purl: String,
    /// The advisory's id.
    pub advisory: String,
    /// Its other ids.
    pub aliases: Vec<String>,
    /// The least fix above the version, or the witness, that this advisory does not affect.
    pub fixed: Option<String>,
    /// The name of the [`Sbom`](crate::Sbom) that the component came from.
    pub sbom: Option<String>,
    /// The advisory's own line about itself.
    pub summary: Option<String>,
    /// The ids of the advisories that it derives from, as a distribution's does from a CVE.
    pub upstream: Vec<String>,
    /// By the highest CVSS score in the record, or else by its database's own word.
    pub severity: Option<Severity>,
    /// The least fix above the version, or the witness, that no loaded advisory affects.
    pub safe: Option<String>,
    /// How much of the component is affected, if it is a range.
    pub extent: Option<Extent>,
    /// An affected version in the component, if it is a range. It need not have been published.
    pub witness: Option<String>,
}

/// How much of a range an advisory affects.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Extent {
    /// Some versions in it, so it depends on which is installed.
    Some,
    /// Every version in it.
    All,
}

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Extent::Some => "some",
            Extent::All => "all",
        })
    }
}

/// A component that the scan cannot call clean. It may have findings, but may also have more.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, thiserror::Error)]
#[error("{component} is not checked: {reason}")]
#[non_exhaustive]
pub struct NotChecked {
    /// Its purl, or else its name and version.
    pub component: String,
    /// Why it was not checked. What follows the first `": "` is particular to the component.
    pub reason: String,
}

/// An advisory that was passed over, in whole or in part.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct SkippedAdvisory {
    /// Its id, or else where it stands.
    pub advisory: String,
    /// What is wrong with it.
    pub reason: String,
}
