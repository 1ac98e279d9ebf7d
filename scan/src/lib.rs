//! Matches SBOMs against OSV advisories, offline, with each ecosystem's own version order.
//!
//! ```
//! use polyver_scan::{Scanner, read_sbom};
//!
//! let components = read_sbom("pkg:npm/widget@1.4.0".as_bytes())?;
//! let advisory = r#"{"id": "DEMO-1", "affected": [{
//!     "package": {"ecosystem": "npm", "name": "widget"},
//!     "ranges": [{"type": "SEMVER", "events": [{"introduced": "0"}, {"fixed": "1.4.2"}]}]}]}"#;
//!
//! let mut scanner = Scanner::new(components, None);
//! scanner.load(advisory.as_bytes(), "an example")?;
//! let report = scanner.finish();
//! assert_eq!(report.findings[0].fixed.as_deref(), Some("1.4.2"));
//! assert!(report.not_checked.is_empty());
//! # Ok::<(), polyver_scan::Error>(())
//! ```

mod distro;
mod error;
mod identity;
mod osv;
mod report;
mod sbom;
mod scanner;
#[doc(hidden)]
pub mod text;

pub use distro::Distro;
pub use error::Error;
pub use osv::Progress;
pub use report::{Finding, NotChecked, Report, SkippedAdvisory};
pub use sbom::{Component, read_sbom};
pub use scanner::Scanner;
