use std::fmt;
use std::sync::Arc;

use serde::ser::Error as _;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use crate::{Score, Severity};

/// The outcome of a scan. Every component is counted in `checked` or listed in `not_checked`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// How many components were checked against advisories of their ecosystem.
    pub checked: usize,
    /// Sorted by package, version and advisory.
    pub findings: Vec<Finding>,
    /// In the order of the SBOMs.
    pub not_checked: Vec<NotChecked>,
    /// The advisories that were lost, those on a component's package that were read only in part, and
    /// a line for each ecosystem that is not known.
    pub skipped_advisories: Vec<SkippedAdvisory>,
    /// The findings that [`ignore`](Self::ignore) and its like have set aside.
    pub ignored: Vec<Finding>,
}

impl Report {
    /// Whether every component was checked and no advisory was lost. If not, the lack of a finding
    /// proves little.
    ///
    /// ```
    /// use polyver_scan::{Component, Database};
    ///
    /// let mut database = Database::new();
    /// database.load_path("../examples/data/advisories.jsonl", |_| {})?;
    /// let components = [Component::from_purl("pkg:npm/widget@1.0.0")];
    /// assert!(database.scan(&components, None).is_complete());
    ///
    /// database.load(r#"[{"id": "DEMO-1", "aff"#.as_bytes(), "a broken download")?;
    /// assert!(!database.scan(&components, None).is_complete());
    /// # Ok::<(), polyver_scan::Error>(())
    /// ```
    pub fn is_complete(&self) -> bool {
        self.not_checked.is_empty() && !self.skipped_advisories.iter().any(|own| own.lost)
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
    /// The advisory's one-line summary.
    pub summary: Option<String>,
    /// The ids of the advisories that it derives from, as a distribution's does from a CVE.
    pub upstream: Vec<String>,
    /// By the [`score`](Self::score), or else by the database's own word.
    pub severity: Option<Severity>,
    /// The least fix above the version, or the witness, that no loaded advisory affects.
    pub safe: Option<String>,
    /// How much of the component is affected, if it is a range.
    pub extent: Option<Extent>,
    /// An affected version in the component, if it is a range. It need not have been published.
    pub witness: Option<String>,
    /// The highest CVSS score of the entry that matched and of the record as a whole.
    pub score: Option<Score>,
    /// The database's own word for that entry or else for the record, in lower case: Debian's
    /// urgency, Ubuntu's priority or GitHub's severity.
    pub priority: Option<String>,
    /// RustSec's word for a notice that is no vulnerability, such as `unmaintained`.
    pub informational: Option<String>,
    /// The record's `related` ids. AlmaLinux names its CVEs there.
    pub related: Vec<String>,
    /// The component's [`id`](crate::Component::id).
    pub component_id: Option<String>,
    /// The whole advisory as JSON on one line, if records are [kept](crate::Settings::keep_records).
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "as_json")]
    pub record: Option<Arc<str>>,
    /// The component's name, if that differs from `package`.
    #[serde(skip)]
    pub(crate) component_name: Option<Box<str>>,
    /// See `Ecosystem::has_errata`.
    #[serde(skip)]
    pub(crate) is_erratum: bool,
}

impl Finding {
    /// The ids that name the same flaw: its [`aliases`](Self::aliases), and for AlmaLinux and Rocky
    /// Linux the CVEs in [`related`](Self::related).
    ///
    /// ```
    /// # let mut database = polyver_scan::Database::new();
    /// # database.load_path("../examples/data/advisories.jsonl", |_| {})?;
    /// let component = polyver_scan::Component::from_purl("pkg:npm/@example/cart@2.1.0");
    /// let findings = database.affecting(&component, None)?;
    /// assert!(findings.iter().any(|own| own.other_ids().any(|id| id == "EXAMPLE-5")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn other_ids(&self) -> impl Iterator<Item = &String> {
        let cves = (self.related.iter()).filter(|id| self.is_erratum && id.starts_with("CVE-"));
        self.aliases.iter().chain(cves)
    }
}

/// Writes a record as the object that it is, and not as a string.
fn as_json<S: Serializer>(record: &Option<Arc<str>>, serializer: S) -> Result<S::Ok, S::Error> {
    let raw: Option<Result<&RawValue, _>> = record.as_deref().map(serde_json::from_str);
    raw.transpose()
        .map_err(S::Error::custom)?
        .serialize(serializer)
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
    /// The reason in a form for programs, which stays the same when the wording changes.
    pub kind: NotCheckedKind,
    /// The name of the [`Sbom`](crate::Sbom) that the component came from, which all its entries share.
    #[serde(serialize_with = "as_text")]
    pub sbom: Option<Arc<str>>,
    /// The component's [`id`](crate::Component::id).
    pub component_id: Option<String>,
}

fn as_text<S: Serializer>(text: &Option<Arc<str>>, serializer: S) -> Result<S::Ok, S::Error> {
    text.as_deref().serialize(serializer)
}

/// Why a component was not checked. It prints and serializes in snake case, as `no_purl`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum NotCheckedKind {
    /// It has no purl.
    NoPurl,
    /// Its purl is malformed, lacks a namespace, or has a name that no package can have.
    InvalidPurl,
    /// No known ecosystem has its purl type.
    UnknownType,
    /// It has no version.
    NoVersion,
    /// Its version, its range or its source's version has no place in the ecosystem's order.
    InvalidVersion,
    /// It is a system package, and nothing says of which release.
    NoDistro,
    /// It is a system package of a distribution that has no OSV ecosystem.
    UnknownDistro,
    /// No advisories are loaded for its ecosystem or release.
    NoAdvisories,
    /// A record may affect it, but cannot be read in full or cannot be placed.
    Undecided,
    /// Its version stands for several, and only some of them are affected.
    AmbiguousVersion,
}

impl fmt::Display for NotCheckedKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::NoPurl => "no_purl",
            Self::InvalidPurl => "invalid_purl",
            Self::UnknownType => "unknown_type",
            Self::NoVersion => "no_version",
            Self::InvalidVersion => "invalid_version",
            Self::NoDistro => "no_distro",
            Self::UnknownDistro => "unknown_distro",
            Self::NoAdvisories => "no_advisories",
            Self::Undecided => "undecided",
            Self::AmbiguousVersion => "ambiguous_version",
        })
    }
}

impl Serialize for NotCheckedKind {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// The kind and the reason of a [`NotChecked`].
#[derive(Clone)]
pub(crate) struct Obstacle(pub(crate) NotCheckedKind, pub(crate) String);

impl NotCheckedKind {
    pub(crate) fn because(self, reason: impl Into<String>) -> Obstacle {
        Obstacle(self, reason.into())
    }
}

/// An advisory that was passed over, in whole or in part.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct SkippedAdvisory {
    /// Its id, or else its file and line; or the name of an ecosystem that is not known.
    pub advisory: String,
    /// What is wrong with it.
    pub reason: String,
    /// Whether findings may be missing on any component. If not, only a part of the record is
    /// unreadable, and each component that this leaves undecided is listed as not checked; or the
    /// ecosystem is not known.
    pub lost: bool,
}
