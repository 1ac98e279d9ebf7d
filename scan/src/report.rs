use serde::Serialize;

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
}

/// An advisory that affects a component.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The advisory's name for the package.
    pub package: String,
    /// The purl's version, percent-decoded, or else the component's own.
    pub version: String,
    /// The component's purl.
    pub purl: String,
    /// The advisory's id.
    pub advisory: String,
    /// Its other ids.
    pub aliases: Vec<String>,
    /// The least fixing version above the component's.
    pub fixed: Option<String>,
}

/// A component about which the scan says nothing.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct NotChecked {
    /// Its purl, or else its name and version.
    pub component: String,
    /// Why it was not checked.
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
