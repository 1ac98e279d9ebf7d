//! Matches SBOMs against OSV advisories, offline, with each ecosystem's own version order.
//!
//! A [`Database`] loads advisories once and answers any number of questions, from any thread:
//!
//! ```
//! use polyver_scan::{Component, Database, Sbom};
//!
//! let advisory = r#"{"id": "DEMO-1", "affected": [{
//!     "package": {"ecosystem": "npm", "name": "widget"},
//!     "ranges": [{"type": "SEMVER", "events": [{"introduced": "0"}, {"fixed": "1.4.2"}]}]}]}"#;
//! let mut database = Database::new();
//! database.load(advisory.as_bytes(), "an example")?;
//!
//! let findings = database.affecting(&Component::from_purl("pkg:npm/widget@1.4.0"), None)?;
//! assert_eq!(findings[0].safe.as_deref(), Some("1.4.2"));
//!
//! let sbom = Sbom::read("pkg:npm/widget@2.0.0\npkg:gem/gadget@1.0".as_bytes(), "shop")?;
//! let report = database.scan(&sbom.components, None);
//! assert!(report.findings.is_empty());
//! assert_eq!(report.not_checked[0].reason, "no advisories loaded for RubyGems");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! For a single scan, a [`Scanner`] gives the same report in less time and memory.

mod database;
mod distro;
mod ecosystem;
mod error;
mod flavour;
mod identity;
mod ignore;
mod judge;
mod lookalike;
mod osv;
mod place;
mod purl;
mod range_index;
mod report;
mod rewrite;
mod sbom;
mod scanner;
mod settings;
mod severity;
mod store;
#[doc(hidden)]
pub mod text;
mod unpack;

pub use database::Database;
pub use distro::Distro;
pub use error::Error;
pub use osv::Progress;
pub use report::{Extent, Finding, NotChecked, NotCheckedKind, Report, SkippedAdvisory};
pub use sbom::{Component, Sbom, read_sbom};
pub use scanner::Scanner;
pub use settings::Settings;
pub use severity::{Score, Severity};

/// Runs the code in the manual.
#[cfg(doctest)]
#[doc = include_str!("../../docs/scanning.md")]
struct Manual;
